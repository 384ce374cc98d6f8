//! All that the picture depends on.

use glam::Mat4;

use super::{PassInfo, onto};
use crate::demo::controls::{Controls, View};
use crate::demo::lessons::Lesson;
use crate::demo::orbit::{Board, Orbit};
use crate::demo::pan_zoom::PanZoom;
use crate::{Chain, Engine, Size};

#[derive(Debug, Clone, PartialEq)]
pub(in crate::demo) struct DrawState {
    pub chain: Chain,
    /// What the chain's lengths have been multiplied by to suit the picture.
    pub scale: f32,
    /// Those of the wall and of the camera.
    pub engines: [Engine; 2],
    /// Whether the chain is to run just as it is given, as in the blog's lessons. The flat view is
    /// then drawn at the picture's size whatever the zoom, and the scene makes no allowance for bloom.
    pub is_literal: bool,
    /// How many times the picture's size `render` would draw.
    pub enlargement: f64,
    pub view: View,
    pub pan_zoom: PanZoom,
    pub orbit: Orbit,
    pub night: f32,
    pub pass: Option<usize>,
    pub size: Size,
    /// Goes up when the content or a shader changes.
    pub revision: u64,
}

impl DrawState {
    pub fn new(controls: &Controls, size: Size, revision: u64) -> Self {
        let Controls { ref stack, view, pan_zoom, orbit, night, pass, .. } = *controls;
        Self {
            chain: stack.chain(),
            scale: stack.scale(),
            engines: controls.engines(view),
            is_literal: stack.lesson().is_some_and(Lesson::is_the_blogs),
            enlargement: stack.enlargement(),
            view,
            pan_zoom,
            orbit,
            night,
            pass,
            size,
            revision,
        }
    }

    /// Takes the quad to the picture's place in the view. None from behind the wall.
    pub fn quad_matrix(&self, picture: Size) -> Option<Mat4> {
        if self.view == View::Flat {
            let place = self.pan_zoom.place(picture, self.size);
            return Some(Mat4::from_cols_array(&onto(place, self.size).matrix));
        }
        let board = Board::showing(picture);
        let camera = self.orbit.camera(board, self.size);
        (camera.eye.z > 0.0).then(|| camera.world_to_clip * board.matrix())
    }

    /// The pass to show in place of the result, if it is one of these and not the last.
    pub(super) fn pass_among(&self, passes: &[PassInfo]) -> Option<usize> {
        self.pass.filter(|index| index + 1 < passes.len())
    }
}
