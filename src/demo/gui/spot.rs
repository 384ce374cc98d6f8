//! The pixel that is traced: it follows the pointer until a click pins it.

use egui::{Color32, Rect, Ui};
use glam::{Mat4, Vec2};

use super::region::Region;
use super::{GuiFrame, style};
use crate::demo::PanZoom;
use crate::demo::controls::View;
use crate::demo::pan_zoom::extent;
use crate::demo::viewport::{Answer, DrawState, Question, Variable};

/// In points. A pixel that is smaller than this on screen is marked by a square of this side.
const MARK: f32 = 9.0;

#[derive(Default)]
pub(super) struct Spot {
    /// Its place in the picture, and in the view: from the middle, in shares of each.
    places: [Vec2; 2],
    pub is_pinned: bool,
    /// The one on view, with the pass that it is of.
    pub variable: Option<(usize, Variable)>,
}

/// Around the pixel that was traced.
fn mark_of(answer: &Answer, picture: &Region) -> Option<Rect> {
    let ([x, y], size) = (answer.at, extent(answer.size));
    let pixel = picture.part(Vec2::new(x as f32, size.y - 1.0 - y as f32) / size, size.recip());
    let bounds = Rect::from_two_pos(pixel.point(Vec2::ZERO)?, pixel.point(Vec2::ONE)?);
    Some(Rect::from_center_size(bounds.center(), bounds.size().max(egui::Vec2::splat(MARK))))
}

impl GuiFrame<'_> {
    /// Asks what a pass of the reference engine holds there, and marks the place.
    pub(super) fn trace(&mut self, ui: &Ui, view: Rect, pass: Option<usize>) -> Option<Question> {
        let answer = self.facts.answer.and_then(Result::ok);
        let is_gone = answer.is_some_and(|it| it.lacks_variable);
        self.spot.variable.take_if(|(owner, _)| Some(*owner) != pass || is_gone);
        let (pass, has_source) = (pass?, self.controls.shown.source);

        let quads = [self.quad_of_picture(), Some(Mat4::IDENTITY)];
        let regions = quads.map(|quad| Some(Region::of_quad(ui.painter_at(view), quad?)));
        let pointer = self.hover.map(|at| at + egui::Vec2::splat(0.5 / ui.pixels_per_point()));
        let pointed = regions.each_ref().map(|region| region.as_ref()?.coords_at(pointer?));
        let which = usize::from(self.facts.reference_passes[pass].is_in_view);
        let (traced, is_pointed) = (answer.zip(regions[which].as_ref()), pointed[which].is_some());
        let mark = traced.and_then(|(answer, region)| mark_of(answer, region));

        let spot = &mut *self.spot;
        let clicks = has_source && ui.input(|input| input.pointer.primary_clicked());
        if is_pointed && (clicks || !spot.is_pinned) {
            let is_on_mark = mark.zip(pointer).is_some_and(|(mark, at)| mark.contains(at));
            spot.is_pinned = clicks && !(spot.is_pinned && is_on_mark);
            spot.places = [0, 1].map(|it| pointed[it].map_or(spot.places[it], |at| at - 0.5));
        }
        let (at, is_pinned) = (spot.places[which] * Vec2::new(1.0, -1.0) + 0.5, spot.is_pinned);
        let variable = spot.variable.clone().map(|(_, variable)| variable);

        if let Some((answer, region)) = traced.filter(|_| is_pinned || is_pointed) {
            let wall = self.controls.stack.wall().filter(|_| self.figure_pass() == Some(pass));
            wall.inspect(|wall| _ = region.figure(answer, wall.number("tolerance")));
            let color = if is_pinned { style::AMBER } else { Color32::WHITE };
            mark.filter(|_| has_source).inspect(|mark| region.mark(*mark, color));
        }
        (has_source || is_pointed).then_some(Question { pass, at, variable, quad: quads[which] })
    }

    /// The wall's pass, where a lesson draws its figure over that.
    pub(super) fn figure_pass(&self) -> Option<usize> {
        let (controls, stack) = (&*self.controls, &self.controls.stack);
        let wall = stack.lesson().filter(|it| it.has_tutorial()).and(stack.wall())?;
        let is_magnified = controls.view == View::Scene
            || controls.pan_zoom.zoom(self.facts.picture, self.view) > 1.0;
        let passes =
            (is_magnified && controls.pass.is_none()).then(|| &**self.facts.reference_passes)?;
        passes.iter().rposition(|pass| pass.label.contains(wall.name()))
    }

    fn quad_of_picture(&self) -> Option<Mat4> {
        let mut state = DrawState::new(self.controls, self.view, 0);
        let chosen = state.pass.and_then(|index| self.facts.passes.get(index));
        // The scene shows a pass from before its wall by itself.
        if state.view == View::Scene && chosen.is_some_and(|pass| !pass.is_in_view) {
            (state.view, state.pan_zoom) = (View::Flat, PanZoom::default());
        }
        state.quad_matrix(self.facts.picture)
    }
}
