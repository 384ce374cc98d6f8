//! Paints what egui has laid out. The panel's thousands of small triangles cost a driver on the CPU
//! several milliseconds, so its pixels are kept for as long as it stays the same.

use std::sync::Arc;

use egui::epaint::Primitive;
use egui::{ClippedPrimitive, TexturesDelta};

use super::BACKGROUND;
use crate::demo::quad_shader::{QuadShader, sized};
use crate::gl::{Device, Filter, Framebuffer, Placement, StateGuard, bind_target};
use crate::{Error, Rect, Result, Size};

pub(super) struct Painter {
    device: Arc<Device>,
    painter: egui_glow::Painter,
    copy: QuadShader,
    /// As large as the window, with only the panel in it.
    cache: Option<Framebuffer>,
    /// What that was painted from, at what scale and size.
    painted: Option<(Vec<ClippedPrimitive>, f32, Size)>,
}

impl Painter {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let painter = egui_glow::Painter::new(device.gl.clone(), "", None, false)
            .map_err(|error| Error::Gl(format!("the panel cannot be drawn: {error}")))?;
        let copy = QuadShader::copy(device, true)?;
        Ok(Self { device: device.clone(), painter, copy, cache: None, painted: None })
    }

    pub fn update_textures(&mut self, delta: &mut TexturesDelta) {
        for (id, changes) in delta.set.drain() {
            changes.iter().for_each(|change| self.painter.set_texture(id, change));
            self.painted = None;
        }
        // The font atlas is the only texture, and is not freed in a frame that uses it.
        delta.free.drain().for_each(|id| self.painter.free_texture(id));
    }

    /// The panel is all that is right of `left`. `scale` is pixels to a point.
    pub fn paint(
        &mut self,
        primitives: Vec<ClippedPrimitive>,
        scale: f32,
        (screen, size): (Option<glow::Framebuffer>, Size),
        left: u32,
    ) -> Result<()> {
        if !self.device.has_wide_indices() {
            return Ok(());
        }
        let pixels = [size.width, size.height];
        let in_panel = |part: &ClippedPrimitive| part.clip_rect.left() * scale > left as f32 - 1.0;
        // Menus and tooltips come later, and lie over both.
        let mut panel = primitives;
        let rest = panel.split_off(panel.iter().take_while(|part| in_panel(part)).count());

        let painted = self.painted.take();
        let cache = sized(&mut self.cache, &self.device, size)?;
        if !painted.is_some_and(|old| (old.1, old.2) == (scale, size) && same(&old.0, &panel)) {
            let _guard = StateGuard::new(&self.device);
            cache.bind();
            self.device.clear(BACKGROUND.to_normalized_gamma_f32());
            self.painter.paint_primitives(pixels, scale, &panel);
        }
        self.painted = Some((panel, scale, size));

        bind_target(&self.device, screen, size.into());
        let beside = Rect::new(left as i32, 0, size.width.saturating_sub(left), size.height);
        self.device.within(beside, || {
            self.copy.reading(&cache.texture, Filter::Nearest).draw(&Placement::FULL);
        });
        self.painter.paint_primitives(pixels, scale, &rest);
        Ok(())
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        self.painter.destroy();
    }
}

fn same(old: &[ClippedPrimitive], new: &[ClippedPrimitive]) -> bool {
    let same_part =
        |(a, b): (&ClippedPrimitive, &ClippedPrimitive)| match (&a.primitive, &b.primitive) {
            (Primitive::Mesh(x), Primitive::Mesh(y)) => a.clip_rect == b.clip_rect && x == y,
            _ => false,
        };
    old.len() == new.len() && old.iter().zip(new).all(same_part)
}
