//! The flat view.
//!
//! While the zoomed picture is no larger than the view, it is drawn whole, exactly as `render`
//! draws it. Beyond that only the part in view is drawn. A blur would then be hundreds of pixels
//! wide and need LEDs from outside the view, so its glow is taken from the whole picture.

use std::sync::Arc;

use super::rig::{Rig, halves, passes};
use super::{BLACK, Drawn, Look, PassInfo, onto};
use crate::demo::Lens;
use crate::demo::brush::{Brush, sized};
use crate::demo::content::Content;
use crate::effect::Value;
use crate::gl::{Device, Filter, Framebuffer};
use crate::{Chain, Result, Size, Target};

pub(super) struct Flat {
    borrowed_glow: Brush,
    pub whole: Option<Framebuffer>,
    without_glow: Option<Framebuffer>,
    pub glowing_close_up: Option<Framebuffer>,
    /// What `whole` shows, with the lens left out, and whether `without_glow` goes with it.
    drawn: Option<(Look, bool, Vec<PassInfo>)>,
}

impl Flat {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            borrowed_glow: brush!(device, "borrowed-glow")?,
            whole: None,
            without_glow: None,
            glowing_close_up: None,
            drawn: None,
        })
    }

    pub fn draw(
        &mut self,
        rig: &mut Rig,
        look: &Look,
        content: &Content,
    ) -> Result<(Drawn, Vec<PassInfo>)> {
        let (picture, caps) = (content.size(), &rig.device.caps);
        let place = look.lens.place(picture, look.size);
        let fits = |size: Size| {
            size.pixels() <= picture.pixels().max(look.size.pixels())
                && caps.check_size(size).is_ok()
        };
        if fits(place.size) {
            return Ok((Drawn::Whole, self.draw_whole(rig, look, content, place.size, None)?));
        }
        let scales = (1..=64).map(|scale| picture.scaled(scale.into()));
        let coarse = scales.take_while(|&size| fits(size)).last().unwrap_or(picture);
        if look.pass.is_some() {
            return Ok((Drawn::Whole, self.draw_whole(rig, look, content, coarse, None)?));
        }

        let (wall, mut post) = halves(&look.chain);
        let screen = post.effects.iter().any(|e| e.get("blend") == Some(Value::Choice("screen")));
        post.effects.retain(|effect| effect.get("sigma").is_none());
        let unblurred: Chain = wall.effects.iter().chain(&post.effects).cloned().collect();
        let placement = onto(place, look.size);
        rig.canvas(look.size)?.bind();
        rig.device.clear(BLACK);
        let matrix = glam::Mat4::from_cols_array(&placement.matrix);
        let sharp_passes =
            rig.draw([&wall, &post], content, matrix, look, content.is_opaque(), None)?;
        if unblurred == look.chain {
            return Ok((Drawn::RigResult, sharp_passes));
        }

        let passes = self.draw_whole(rig, look, content, coarse, Some(&unblurred))?;
        sized(&mut self.glowing_close_up, &rig.device, look.size)?.bind();
        if let (Some(sharp), Some(with), Some(without)) =
            (&rig.result, &self.whole, &self.without_glow)
        {
            self.borrowed_glow
                .load(&[
                    ("sharp", &sharp.texture, Filter::Nearest),
                    ("withGlow", &with.texture, Filter::Linear),
                    ("withoutGlow", &without.texture, Filter::Linear),
                ])
                .set("screen", screen)
                .set("viewSize", look.size.to_f32())
                .draw(&placement);
        }
        Ok((Drawn::GlowingCloseUp, passes))
    }

    /// Does nothing if only the lens has moved.
    fn draw_whole(
        &mut self,
        rig: &mut Rig,
        look: &Look,
        content: &Content,
        size: Size,
        unblurred: Option<&Chain>,
    ) -> Result<Vec<PassInfo>> {
        let look = Look { lens: Lens::new(None), size, ..look.clone() };
        let drawn = self.drawn.take();
        let passes = match drawn.filter(|old| old.0 == look && old.1 == unblurred.is_some()) {
            Some((.., passes)) => passes,
            None => {
                let source = content.source();
                if let Some(chain) = unblurred {
                    let target = Target::ours(sized(&mut self.without_glow, &rig.device, size)?);
                    rig.spare.draw(chain, source, target)?;
                }
                let target = Target::ours(sized(&mut self.whole, &rig.device, size)?);
                rig.whole.draw_until(&look.chain, source, target, look.pass)?;
                passes(&rig.whole, &look.chain, source, target)?
            }
        };
        self.drawn = Some((look, unblurred.is_some(), passes.clone()));
        Ok(passes)
    }
}
