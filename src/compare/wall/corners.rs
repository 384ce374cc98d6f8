//! The four corners of a wall in a screenshot.

use glam::{DMat3, DVec2, dvec2};

use crate::compare::area::Area;

/// In pixels: the upper left first, and then clockwise.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Corners(pub [DVec2; 4]);

pub(super) fn project(matrix: &DMat3, point: DVec2) -> DVec2 {
    let image = *matrix * point.extend(1.0);
    image.truncate() / image.z
}

impl Corners {
    /// From the unit square. Three corners, scaled so that they add up to the fourth, are its basis.
    pub(super) fn homography(&self) -> DMat3 {
        let basis = |[a, b, c, d]: [DVec2; 4]| {
            let three = DMat3::from_cols(a.extend(1.0), b.extend(1.0), d.extend(1.0));
            three * DMat3::from_diagonal(three.inverse() * c.extend(1.0))
        };
        basis(self.0) * basis([DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y]).inverse()
    }

    /// Of the two that run across, and of the two that run down.
    pub(super) fn longest_sides(&self) -> DVec2 {
        let [a, b, c, d] = self.0;
        dvec2(a.distance(b).max(d.distance(c)), a.distance(d).max(b.distance(c)))
    }

    /// Whether it turns clockwise at every corner.
    pub(super) fn is_convex(&self) -> bool {
        (0..4).all(|i| {
            let [a, b, c] = [i, i + 1, i + 2].map(|index| self.0[index % 4]);
            (b - a).perp_dot(c - b) > 1.0
        })
    }

    pub fn bounds(&self) -> Area {
        let [least, most] =
            [DVec2::min, DVec2::max].map(|pick| self.0.into_iter().fold(self.0[0], pick));
        Area { start: least.into(), size: (most - least).into() }
    }
}

impl std::str::FromStr for Corners {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        let numbers: Option<Vec<f64>> =
            words.map(|word| word.parse().ok().filter(|x: &f64| x.is_finite())).collect();
        let Some(([a, b, c, d], [])) = numbers.as_deref().map(<[f64]>::as_chunks::<2>) else {
            return Err("expected eight numbers: x and y of each corner");
        };
        let corners = Self([a, b, c, d].map(|corner| DVec2::from(*corner)));
        corners
            .is_convex()
            .then_some(corners)
            .ok_or("the corners must go clockwise, from the wall's upper left")
    }
}

impl std::fmt::Display for Corners {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.map(|corner| format!("{:.1},{:.1}", corner.x, corner.y)).join(","))
    }
}
