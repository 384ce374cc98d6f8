//! What the split shows left of its line: the content with no effects, or a screenshot.

use std::sync::Arc;

use glam::{Mat4, Vec2};

use super::DrawState;
use super::reduction::Reduction;
use crate::demo::content::{Content, Screenshot};
use crate::demo::controls::View;
use crate::demo::pan_zoom::extent;
use crate::gl::{Device, Filter, Placement, Texture};
use crate::{Result, Size};

pub(super) struct Before {
    reduction: Reduction,
    /// The texture, revision and size that it holds, if it is in use.
    reduced: Option<(glow::Texture, u64, Size)>,
}

/// How to draw it.
pub(super) struct Overlay<'a> {
    pub texture: &'a Texture,
    pub opaque: bool,
    pub filter: Filter,
    /// None from behind the wall.
    pub placement: Option<Placement>,
}

impl Before {
    pub fn new(device: &Arc<Device>) -> Self {
        Self { reduction: Reduction::new(device), reduced: None }
    }

    pub fn prepare<'a>(
        &mut self,
        state: &DrawState,
        content: &'a Content,
        screenshot: Option<&'a Screenshot>,
    ) -> Result<Overlay<'a>> {
        let (texture, opaque) = match screenshot {
            Some(Screenshot { still, .. }) => (&still.texture, still.opaque),
            None => (content.texture(), content.is_opaque()),
        };
        let part = screenshot.and_then(|screenshot| screenshot.part);
        let [left, top, across, down] = part.unwrap_or([0.0, 0.0, 1.0, 1.0]);
        let texels = extent(texture.size) * Vec2::new(across, down);
        // A screenshot that is not lined up keeps its shape.
        let stretch = part.map_or(texels / extent(content.size()), |_| Vec2::ONE);
        let shape = stretch / stretch.max_element();

        let width = match state.view {
            View::Flat => state.pan_zoom.place(content.size(), state.size).size.width,
            View::Scene => state.size.width,
        };
        let shown = width as f32 * shape.x;
        let size = texture.size.scaled((shown / texels.x).into());
        let wanted = (shown < texels.x - 0.5).then_some((texture.raw, state.revision, size));
        if wanted.is_some() && wanted != self.reduced {
            self.reduction.draw(texture, size, None)?;
        }
        self.reduced = wanted;

        // Magnified in the flat view, the pixels themselves are what one wants to see.
        let is_magnified = state.view == View::Flat && wanted.is_none();
        let placement = state.quad_matrix(content.size()).map(|quad| Placement {
            matrix: (quad * Mat4::from_scale(shape.extend(1.0))).to_cols_array(),
            window: [left, top + down, across, -down],
        });
        let filter = if is_magnified { Filter::Nearest } else { Filter::Linear };
        Ok(Overlay { texture, opaque, filter, placement })
    }

    /// Its reduction of `texture`, where that is shown smaller than it is.
    pub fn reduced_or<'a>(&'a self, texture: &'a Texture) -> &'a Texture {
        let reduction = self.reduced.and(self.reduction.result.as_ref());
        reduction.map_or(texture, |reduction| &reduction.texture)
    }
}
