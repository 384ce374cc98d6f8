//! The flat view.
//!
//! Zoomed out, it is a reduction of what `render` draws. Zoomed in, it is drawn whole, as `render`
//! would at that scale, while it is no larger than the view. Beyond that only the part in view is
//! drawn. A blur would then be hundreds of pixels wide and need LEDs from outside the view, so its
//! glow is taken from the whole picture.

use std::sync::Arc;

use super::renderers::{Job, Renderers, halves};
use super::{BLACK, DrawState, Drawn, PassInfo, onto};
use crate::demo::PanZoom;
use crate::demo::content::Content;
use crate::demo::quad_shader::{QuadShader, sized};
use crate::effect::Value;
use crate::gl::{Device, Filter, Framebuffer};
use crate::{Chain, Result, Size, Target};

pub(super) struct Flat {
    borrowed_glow: QuadShader,
    without_glow: Option<Framebuffer>,
    pub glowing_close_up: Option<Framebuffer>,
    /// What `Renderers::whole` shows, with pan and zoom left out, and whether `without_glow` goes
    /// with it.
    pub drawn: Option<(DrawState, bool)>,
}

impl Flat {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let borrowed_glow = quad_shader!(device, "borrowed-glow")?;
        Ok(Self { borrowed_glow, without_glow: None, glowing_close_up: None, drawn: None })
    }

    pub fn draw(
        &mut self,
        renderers: &mut Renderers,
        state: &DrawState,
        content: &Content,
    ) -> Result<(Drawn, Vec<PassInfo>)> {
        let (picture, caps) = (content.size(), &renderers.device.caps);
        let place = state.pan_zoom.place(picture, state.size);
        let fits = |size: Size| {
            size.pixels() <= picture.pixels().max(state.size.pixels())
                && caps.check_size(size).is_ok()
        };
        let (size, is_close_up) = if state.is_literal || place.size.pixels() < picture.pixels() {
            (picture, false)
        } else if fits(place.size) {
            (place.size, false)
        } else {
            let scales = (1..=64).map(|scale| picture.scaled(scale.into()));
            (scales.take_while(|&size| fits(size)).last().unwrap_or(picture), true)
        };
        let (source, target) = (content.source(), Target::new(None, size));
        let job = Job { chain: &state.chain, source, target };
        let passes = job.passes(&renderers.front, state.engines[1])?;

        let stop = state.pass_among(&passes);
        let whole = DrawState { pan_zoom: PanZoom::default(), pass: stop, size, ..state.clone() };
        if is_close_up && stop.is_none() {
            let state = DrawState { pass: None, ..state.clone() };
            return Ok((self.draw_close_up(renderers, &state, content, whole)?, passes));
        }
        unless_drawn(&mut self.drawn, (whole, false), || match stop {
            Some(index) => {
                let copy = renderers.whole.target(passes[index].size)?;
                job.draw_pass(&mut renderers.front, index, copy)
            }
            None => renderers.front.draw(job.chain, source, renderers.whole.target(size)?),
        })?;
        let zoom = place.size.width as f32 / picture.width as f32;
        let pitch = state.chain.wall().and_then(|wall| Some(zoom * wall.pitch(picture)?));
        renderers.whole.show_at(place.size, pitch)?;
        Ok((Drawn::Whole(place), passes))
    }

    /// The glow, if there is any, comes from the `whole` picture.
    fn draw_close_up(
        &mut self,
        renderers: &mut Renderers,
        state: &DrawState,
        content: &Content,
        whole: DrawState,
    ) -> Result<Drawn> {
        let (wall, mut post) = halves(&state.chain);
        let screen = post.effects.iter().any(|e| e.get("blend") == Some(Value::Choice("screen")));
        post.effects.retain(|effect| effect.get("sigma").is_none());
        let unblurred: Chain = wall.effects.iter().chain(&post.effects).cloned().collect();
        let placement = onto(state.pan_zoom.place(content.size(), state.size), state.size);
        renderers.canvas(state.size)?.bind();
        renderers.device.clear(BLACK);
        let matrix = glam::Mat4::from_cols_array(&placement.matrix);
        renderers.draw([&wall, &post], content, matrix, state, content.is_opaque(), None)?;
        if unblurred == state.chain {
            return Ok(Drawn::PostProcessed);
        }

        let (source, size) = (content.source(), whole.size);
        let without_glow = sized(&mut self.without_glow, &renderers.device, size)?;
        unless_drawn(&mut self.drawn, (whole, true), || {
            renderers.scratch.draw(&unblurred, source, Target::ours(without_glow))?;
            renderers.front.draw(&state.chain, source, renderers.whole.target(size)?)
        })?;
        sized(&mut self.glowing_close_up, &renderers.device, state.size)?.bind();
        if let (Some(sharp), Some(with), Some(without)) =
            (&renderers.result, &renderers.whole.buffer, &self.without_glow)
        {
            self.borrowed_glow
                .load(&[
                    ("sharp", &sharp.texture, Filter::Nearest),
                    ("withGlow", &with.texture, Filter::Linear),
                    ("withoutGlow", &without.texture, Filter::Linear),
                ])
                .set("screen", screen)
                .set("viewSize", state.size.to_f32())
                .draw(&placement);
        }
        Ok(Drawn::GlowingCloseUp)
    }
}

/// Runs `draw`, unless what is `wanted` is what was last `drawn`.
fn unless_drawn<T: PartialEq>(
    drawn: &mut Option<T>,
    wanted: T,
    draw: impl FnOnce() -> Result<()>,
) -> Result<()> {
    if drawn.take().as_ref() != Some(&wanted) {
        draw()?;
    }
    *drawn = Some(wanted);
    Ok(())
}
