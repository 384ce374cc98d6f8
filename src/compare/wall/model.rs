//! A screenshot, and what its pixels are taken to be.

use glam::Vec3;

use super::grid::{Dot, GAP, Grid, Patch};
use crate::Picture;
use crate::compare::LEVEL;
use crate::compare::color::LUMA;
use crate::compare::plane::Plane;
use crate::compare::solve::Line;
use crate::effect::Shape as Outline;

/// Gaps within this of the billboard's grey have that, but for compression.
const GREY: f64 = 8.0 * LEVEL;

/// A screenshot's red, green, blue and luma.
pub(crate) struct Shot {
    pub planes: [Plane; 4],
}

impl Shot {
    pub const LUMA: usize = 3;

    pub fn new(picture: &Picture) -> Self {
        let mixes = [Vec3::X, Vec3::Y, Vec3::Z, LUMA.into()].map(|mix| mix.extend(0.0));
        Self {
            planes: mixes.map(|mix| Plane::of(picture, picture.size().into(), |it| it.dot(mix))),
        }
    }

    pub fn sides(&self) -> [usize; 2] {
        self.planes[0].sides()
    }

    /// The mean of the channels, in which blue shows as well as green.
    pub fn brightness(&self) -> Plane {
        let [r, g, b, _] = &self.planes;
        let mean = |i: usize| (r.values[i] + g.values[i] + b.values[i]) / 3.0;
        Plane { values: (0..r.values.len()).map(mean).collect(), ..*r }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Model {
    pub grid: Grid,
    pub dot: Dot,
    pub outline: Outline,
    /// The gaps' value in each plane, above the billboard's grey.
    pub gap: [f64; 4],
    /// Whether each cell may lie on a floor of its own, as it does after bloom.
    pub glow: bool,
}

impl Model {
    /// Round dots on the billboard's grey.
    pub fn billboard(grid: Grid, dot: Dot, glow: bool) -> Self {
        Self { grid, dot, outline: Outline::Round, gap: [0.0; 4], glow }
    }

    pub fn is_mosaic(&self) -> bool {
        self.dot == Dot::SQUARE
    }

    pub fn has_grey_gaps(&self) -> bool {
        self.gap.iter().all(|above| above.abs() < GREY)
    }

    pub fn gap_color(&self) -> [f64; 3] {
        [0, 1, 2].map(|channel| (self.gap[channel] + GAP).clamp(0.0, 1.0))
    }

    /// How much of the LED's colour shows at these offsets from its centre.
    #[inline]
    pub fn cover(&self, u: f64, v: f64) -> f64 {
        let (uu, vv) = (u * u, v * v);
        self.dot.cover_at(match self.outline {
            Outline::Square => uu.max(vv),
            Outline::Rounded => (uu * uu + vv * vv).sqrt(),
            _ => uu + vv,
        })
    }

    /// A cell's values in one plane, above the gaps', against the cover.
    #[inline]
    pub fn line(&self, shot: &Shot, patch: &Patch, plane: usize) -> Line {
        patch
            .line(&self.grid, &shot.planes[plane], |u, v| self.cover(u, v))
            .lowered(self.gap[plane])
    }

    /// An LED's value above the gap's, and the glow on its cell.
    pub fn value_and_floor(&self, line: &Line) -> (f64, f64) {
        if self.glow { (line.slope(), line.intercept()) } else { (line.ratio(), 0.0) }
    }

    pub fn misfit(&self, line: &Line) -> f64 {
        if self.glow && line.intercept() > 0.0 { line.misfit() } else { line.ratio_misfit() }
    }
}
