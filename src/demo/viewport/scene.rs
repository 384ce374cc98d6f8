//! The scene view: the LED shader on a quad in perspective, and the post-processing over it all.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3};

use super::exposure::{Exposure, Glow};
use super::renderers::{Renderers, halves};
use super::scenery::{Environment, Scenery};
use super::{DrawState, Drawn, PassInfo};
use crate::demo::content::Content;
use crate::demo::orbit::Board;
use crate::demo::quad_shader::QuadShader;
use crate::effect::{Billboard1, Value};
use crate::gl::{Device, Filter, Format, Framebuffer, Placement};
use crate::{Chain, Result, Size, Target};

/// Glare arises in the lens, so it follows the wall's size on screen only so far. As shares of the
/// view's height: the least that one pixel of `sigma` counts for, and the most that it grows to.
const LEAST_SCALE: f32 = 1.0 / 400.0;
const WIDEST_SIGMA: f32 = 1.0 / 36.0;

pub(super) struct Scene {
    pub scenery: Scenery,
    exposure: Exposure,
    copy: QuadShader,
    shrink: QuadShader,
    spill: QuadShader,
    /// The wall from the front, ever smaller. The ground is lit by the second and the last.
    lamps: [Framebuffer; 4],
}

impl Scene {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let lamp = |width| Framebuffer::new(device, Size::new(width, width / 2), Format::Unorm8);
        Ok(Self {
            scenery: Scenery::new(device)?,
            exposure: Exposure::new(device)?,
            copy: QuadShader::copy(device, true)?,
            shrink: quad_shader!(device, "shrink")?,
            spill: quad_shader!(device, "spill")?,
            lamps: [lamp(384)?, lamp(96)?, lamp(24)?, lamp(6)?],
        })
    }

    /// `intact` says that the canvas still holds the last frame.
    pub fn draw(
        &mut self,
        renderers: &mut Renderers,
        state: &DrawState,
        content: &Content,
        intact: bool,
        screen: Option<Target>,
    ) -> Result<(Drawn, Vec<PassInfo>)> {
        let board = Board::showing(content.size());
        let camera = state.orbit.camera(board, state.size);
        let (mut wall, post) = (halves(&state.chain).0, cameras_chain(state, content.size())?);
        if wall.effects.is_empty() && !content.is_opaque() {
            // Even with no LED effect, what is transparent is unlit.
            wall = wall.then(Billboard1::default().pixel_size(1));
        }
        self.light_lamps(renderers, &wall, content)?;

        let environment = Environment { camera, board, night: state.night, size: state.size };
        let scenery = self.scenery.update(environment)?;
        let glow = if state.is_literal { Glow::default() } else { Glow::of(&post, state.night) };
        let (scenery, changed) = self.exposure.apply(scenery, glow)?;
        let filter = if scenery.size == state.size { Filter::Nearest } else { Filter::Linear };
        renderers.canvas(state.size)?.bind();
        // A user's shader may leave pixels out, and the last frame's would show there.
        if changed || !intact || !renderers.front.overrides().0.is_empty() {
            self.copy.reading(scenery, filter).draw(&Placement::FULL);
        }
        let spill = self.spill.load(&[
            ("scenery", scenery, filter),
            ("blurred", &self.lamps[1].texture, Filter::Linear),
            ("averaged", &self.lamps[3].texture, Filter::Linear),
        ]);
        spill.set_vector("board", board.half.extend(board.middle));
        environment.cast_rays(spill, camera.horizon(), Vec2::ZERO);

        // From behind, the quad shrinks to nothing.
        let matrix = state.quad_matrix(content.size()).unwrap_or(Mat4::from_scale(Vec3::ZERO));
        renderers.draw([&wall, &post], content, matrix, state, true, screen)
    }

    fn light_lamps(
        &self,
        renderers: &mut Renderers,
        wall: &Chain,
        content: &Content,
    ) -> Result<()> {
        let first = &self.lamps[0];
        renderers.front.draw(wall, content.source(), Target::new(Some(first.raw), first.size()))?;
        for [large, small] in self.lamps.array_windows() {
            small.bind();
            self.shrink
                .reading(&large.texture, Filter::Linear)
                .set("texel", large.size().to_f32().map(f32::recip))
                .draw(&Placement::FULL);
        }
        Ok(())
    }
}

/// The effects after the wall, with each `sigma` turned from pixels of the picture into pixels of
/// the view.
pub(super) fn cameras_chain(state: &DrawState, picture: Size) -> Result<Chain> {
    let (mut chain, board) = (halves(&state.chain).1, Board::showing(picture));
    let camera = state.orbit.camera(board, state.size);
    let scale = camera.scale * 2.0 * board.half.x / picture.width as f32;
    let (scale, height) = (scale * state.scale, state.size.height as f32);
    for effect in chain.effects.iter_mut().filter(|_| !state.is_literal) {
        if let Some(sigma) = effect.number("sigma").map(|sigma| sigma / state.scale) {
            let scaled = sigma * scale.max(LEAST_SCALE * height);
            let scaled = scaled.min(sigma.max(WIDEST_SIGMA * height)).min(256.0);
            effect.set("sigma", Value::Float(scaled))?;
        }
    }
    Ok(chain)
}
