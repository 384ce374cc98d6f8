//! The flat view.
//!
//! Zoomed out, it is a reduction of what `render` draws. Zoomed in, it is drawn whole, as `render`
//! would at that scale, while it is no larger than the view. Beyond that only the part in view is
//! drawn. A blur would then be hundreds of pixels wide and need LEDs from outside the view, so its
//! glow is taken from the whole picture.

use std::sync::Arc;

use super::reduction::Reduction;
use super::renderers::{Renderers, halves, passes};
use super::{BLACK, DrawState, Drawn, PassInfo, onto};
use crate::demo::PanZoom;
use crate::demo::content::Content;
use crate::demo::quad_shader::{QuadShader, sized};
use crate::effect::Value;
use crate::gl::{Device, Filter, Framebuffer};
use crate::{Chain, Result, Size, Target};

pub(super) struct Flat {
    borrowed_glow: QuadShader,
    pub whole: Option<Framebuffer>,
    pub reduction: Reduction,
    /// Whether that was made from `whole` as it is now.
    is_reduced: bool,
    without_glow: Option<Framebuffer>,
    pub glowing_close_up: Option<Framebuffer>,
    /// What `whole` shows, with pan and zoom left out, and whether `without_glow` goes with it.
    drawn: Option<(DrawState, bool, Vec<PassInfo>)>,
}

impl Flat {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            borrowed_glow: quad_shader!(device, "borrowed-glow")?,
            whole: None,
            reduction: Reduction::new(device),
            is_reduced: false,
            without_glow: None,
            glowing_close_up: None,
            drawn: None,
        })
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
        if place.size.pixels() < picture.pixels() {
            let passes = self.draw_whole(renderers, state, content, picture, None)?;
            self.reduce(&state.chain, place.size)?;
            return Ok((Drawn::Reduced, passes));
        }
        if fits(place.size) {
            return Ok((
                Drawn::Whole,
                self.draw_whole(renderers, state, content, place.size, None)?,
            ));
        }
        let scales = (1..=64).map(|scale| picture.scaled(scale.into()));
        let coarse = scales.take_while(|&size| fits(size)).last().unwrap_or(picture);
        if state.pass.is_some() {
            return Ok((Drawn::Whole, self.draw_whole(renderers, state, content, coarse, None)?));
        }

        let (wall, mut post) = halves(&state.chain);
        let screen = post.effects.iter().any(|e| e.get("blend") == Some(Value::Choice("screen")));
        post.effects.retain(|effect| effect.get("sigma").is_none());
        let unblurred: Chain = wall.effects.iter().chain(&post.effects).cloned().collect();
        let placement = onto(place, state.size);
        renderers.canvas(state.size)?.bind();
        renderers.device.clear(BLACK);
        let matrix = glam::Mat4::from_cols_array(&placement.matrix);
        let sharp_passes =
            renderers.draw([&wall, &post], content, matrix, state, content.is_opaque(), None)?;
        if unblurred == state.chain {
            return Ok((Drawn::PostProcessed, sharp_passes));
        }

        let passes = self.draw_whole(renderers, state, content, coarse, Some(&unblurred))?;
        sized(&mut self.glowing_close_up, &renderers.device, state.size)?.bind();
        if let (Some(sharp), Some(with), Some(without)) =
            (&renderers.result, &self.whole, &self.without_glow)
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
        Ok((Drawn::GlowingCloseUp, passes))
    }

    fn reduce(&mut self, chain: &Chain, size: Size) -> Result<()> {
        let has_size = self.reduction.result.as_ref().is_some_and(|old| old.size() == size);
        if let Some(whole) = self.whole.as_ref().filter(|_| !(self.is_reduced && has_size)) {
            let zoom = size.width as f32 / whole.size().width as f32;
            let pitch = chain.wall().and_then(|wall| Some(zoom * wall.pitch(whole.size())?));
            self.reduction.draw(&whole.texture, size, pitch)?;
        }
        self.is_reduced = true;
        Ok(())
    }

    /// Does nothing if only the pan or zoom has changed.
    fn draw_whole(
        &mut self,
        renderers: &mut Renderers,
        state: &DrawState,
        content: &Content,
        size: Size,
        unblurred: Option<&Chain>,
    ) -> Result<Vec<PassInfo>> {
        let state = DrawState { pan_zoom: PanZoom::default(), size, ..state.clone() };
        let drawn = self.drawn.take();
        let passes = match drawn.filter(|old| old.0 == state && old.1 == unblurred.is_some()) {
            Some((.., passes)) => passes,
            None => {
                let source = content.source();
                self.is_reduced = false;
                if let Some(chain) = unblurred {
                    let target =
                        Target::ours(sized(&mut self.without_glow, &renderers.device, size)?);
                    renderers.scratch.draw(chain, source, target)?;
                }
                let target = Target::ours(sized(&mut self.whole, &renderers.device, size)?);
                renderers.whole.draw_until(&state.chain, source, target, state.pass)?;
                passes(&renderers.whole, state.engine, &state.chain, source, target)?
            }
        };
        self.drawn = Some((state, unblurred.is_some(), passes.clone()));
        Ok(passes)
    }
}
