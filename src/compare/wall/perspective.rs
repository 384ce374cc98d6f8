//! A wall that is seen at an angle, and straightening it.

use glam::{DMat3, DVec2, Vec4, dvec2};

use super::corners::{Corners, project};
use super::model::Shot;
use super::track;
use crate::compare::area::Area;
use crate::compare::plane::Image;
use crate::compare::resample::Kernel;
use crate::{Error, Picture, Result, Size};

/// Cells round those that were tracked, in which the wall's edge is then looked for.
const MARGIN: f64 = 8.0;

/// What lies outside the screenshot: a grey that no wall has for its gaps.
const BEYOND: Vec4 = Vec4::new(0.5, 0.5, 0.5, 1.0);

/// A straightened picture with more than this comes of a mistake.
const MOST_PIXELS: f64 = 16e6;

/// A straightened cell has at least so many pixels a side, and a wall so many cells.
const LEAST_PITCH: f64 = 6.0;
const LEAST_CELLS: f64 = 4.0;

/// A corner that was placed by eye is within this much of a cell of the true one.
const BY_EYE: f64 = 0.4;

/// A wall is seen at an angle if a side strays from its axis by more than this much of a cell.
const SKEWED: f64 = 0.4;

/// Reduced by so much, a wall is the same however a camera sampled it.
const REDUCTION: f64 = 4.0;

/// Places between two pixels for which a kernel is worked out.
const STEPS: usize = 64;

/// A four-sided part of a screenshot, and the size at which its cells are square.
pub(crate) struct Perspective {
    /// From the unit square to the screenshot.
    to_screenshot: DMat3,
    pub size: Size,
}

impl Perspective {
    /// Corners that were placed by eye are moved onto the wall's own grid, if one shows.
    pub fn of_corners(screenshot: &Picture, corners: Corners) -> Result<Self> {
        let (bounds, sides) = (corners.bounds(), screenshot.size().to_f32().map(f64::from));
        if (0..2).any(|i| bounds.start[i] < -sides[i] / 2.0 || bounds.end(i) > 1.5 * sides[i]) {
            return Err(Error::Invalid(format!(
                "the corners lie far outside the {} screenshot",
                screenshot.size()
            )));
        }
        let rough =
            Self { to_screenshot: corners.homography(), size: whole(corners.longest_sides()) };
        let brightness = Shot::new(&rough.straighten(screenshot, rough.size)).brightness();
        let Some((to_rough, _)) = track::lattice(&brightness) else { return Ok(rough) };

        let size = DVec2::from(rough.size.to_f32().map(f64::from));
        let in_cells = |corner: DVec2| project(&to_rough.inverse(), corner * size);
        let [a, b, c, d] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(in_cells);
        let snap = |at: f64| if (at - at.round()).abs() < BY_EYE { at.round() } else { at };
        let ends = [dvec2(a.x + d.x, a.y + b.y), dvec2(b.x + c.x, c.y + d.y)]
            .map(|sum| (sum / 2.0).map(snap));
        let lattice = rough.to_screenshot * DMat3::from_scale(size.recip()) * to_rough;
        Ok(Self::of_cells(lattice, ends).unwrap_or(rough))
    }

    /// None if no grid shows, or one that is seen from the front.
    pub fn find(screenshot: &Picture) -> Option<Self> {
        let (lattice, [first, last]) = track::lattice(&Shot::new(screenshot).brightness())?;
        let view = Self::of_cells(lattice, [first - MARGIN, last + MARGIN])?;
        let [a, b, c, d] = view.corners_of(view.whole()).0;
        let skews = [a.y - b.y, c.y - d.y, a.x - d.x, b.x - c.x];
        skews
            .iter()
            .any(|skew| skew.abs() > SKEWED * a.distance(b) / (last.x - first.x + 2.0 * MARGIN))
            .then_some(view)
    }

    /// A block of a lattice's cells. Each gets whole pixels, and no fewer than it has.
    fn of_cells(lattice: DMat3, [first, last]: [DVec2; 2]) -> Option<Self> {
        let cells = last - first;
        let to_screenshot = lattice * DMat3::from_translation(first) * DMat3::from_scale(cells);
        let corners = Corners(
            [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|it| project(&to_screenshot, it)),
        );
        let pitch = (corners.longest_sides() / cells).max_element().ceil().max(LEAST_PITCH);
        let is_sound = corners.is_convex()
            && cells.min_element() >= LEAST_CELLS
            && (cells * pitch).element_product() < MOST_PIXELS;
        is_sound.then(|| Self { to_screenshot, size: whole(cells * pitch) })
    }

    fn whole(&self) -> Area {
        self.size.into()
    }

    /// Where a part of the straightened picture lies in the screenshot.
    pub fn corners_of(&self, area: Area) -> Corners {
        let (start, size) = (DVec2::from(area.start), DVec2::from(area.size));
        let place = |corner: DVec2| {
            project(&self.to_screenshot, (start + corner * size) / DVec2::from(self.whole().size))
        };
        Corners([DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(place))
    }

    /// Pixels of the screenshot for each straightened one, on average.
    pub fn scale(&self) -> f64 {
        let [a, b, c, d] = self.corners_of(self.whole()).0;
        (0.5 * (c - a).perp_dot(d - b).abs() / self.size.pixels() as f64).sqrt()
    }

    /// Straightened to the shape of `ours`, and reduced until it does not matter how the camera
    /// sampled it.
    pub fn reduced(&self, screenshot: &Picture, ours: Size) -> Picture {
        let near = self.straighten(screenshot, self.size);
        let size = ours.scaled(
            (self.scale() * f64::from(self.size.width) / f64::from(ours.width)).min(1.0)
                / REDUCTION,
        );
        let sides = Area::from(size).size.map(|side| side as usize);
        Image::of_all(&near).resized(self.whole(), sides, Kernel::Mitchell).picture(false)
    }

    pub fn straighten(&self, screenshot: &Picture, size: Size) -> Picture {
        let kernels: Vec<_> = (0..STEPS)
            .map(|step| Kernel::CatmullRom.taps(0.5 + (step as f64 + 0.5) / STEPS as f64, 1.0))
            .collect();
        let taps = |place: f64, length: f64| {
            let place = (place - 0.5).clamp(0.0, length - 1.0);
            let kernel = kernels[(place.fract() * STEPS as f64) as usize].iter();
            kernel.map(move |(offset, weight)| {
                ((place as i64 + offset).max(0) as u32, *weight as f32)
            })
        };
        let [bounds, sides] =
            [screenshot.size(), size].map(|it| glam::Vec2::from(it.to_f32()).as_dvec2());
        let pixel = |x: usize, y: usize| {
            let place = project(&self.to_screenshot, (dvec2(x as f64, y as f64) + 0.5) / sides);
            if !(place.cmpgt(-DVec2::ONE).all() && place.cmplt(bounds + 1.0).all()) {
                return BEYOND;
            }
            let row = |y| {
                taps(place.x, bounds.x)
                    .map(|(x, weight)| weight * Vec4::from(screenshot.pixel(x, y)))
                    .sum::<Vec4>()
            };
            let color: Vec4 = taps(place.y, bounds.y).map(|(y, weight)| weight * row(y)).sum();
            (color * color.w).with_w(1.0)
        };
        Image::from_fn(size.width as usize, size.height as usize, pixel).picture(false)
    }
}

fn whole(sides: DVec2) -> Size {
    Size::new((sides.x.round() as u32).max(1), (sides.y.round() as u32).max(1))
}
