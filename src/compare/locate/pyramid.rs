//! A grey picture at every size.

use glam::Vec4;
use rustfft::num_complex::Complex32;

use crate::Picture;
use crate::compare::LEVEL;
use crate::compare::area::Area;
use crate::compare::plane::Plane;
use crate::compare::resample::Kernel;

/// Red and blue count alike, so a port that swaps them is still found.
pub(super) const GREY: Vec4 = Vec4::new(0.25, 0.5, 0.25, 0.0);

/// A slope of less than this for each pixel may be noise, and counts for less.
const FAINT: f32 = 3.0 * LEVEL as f32;

/// The picture, and its halvings.
pub(super) struct Pyramid(Vec<Plane>);

impl Pyramid {
    /// `behind` is the grey that shows through it.
    pub fn new(picture: &Picture, behind: f32) -> Self {
        let grey = |pixel: Vec4| pixel.dot(GREY) + behind * (1.0 - pixel.w);
        let halved = |plane: &Plane| {
            let sides = plane.sides().map(|side| side / 2);
            (!sides.contains(&0))
                .then(|| plane.resized(Area::whole(plane.sides()), sides, Kernel::Mitchell))
        };
        let whole = Plane::of(picture, picture.size().into(), grey);
        Self(std::iter::successors(Some(whole), halved).collect())
    }

    pub fn base(&self) -> &Plane {
        &self.0[0]
    }

    pub fn area(&self) -> Area {
        Area::whole(self.base().sides())
    }

    /// A part of the picture at a new size. It is made from a level that is twice as fine, since a
    /// coarser one has some of the picture's dots as false, slower waves.
    pub fn resized(&self, part: Area, sides: [usize; 2]) -> Plane {
        let on = |level: &Plane| part.mapped(self.area(), Area::whole(level.sides()));
        let is_fine = |level: &&Plane| (0..2).all(|i| on(level).size[i] >= 2.0 * sides[i] as f64);
        let level = self.0.iter().rfind(is_fine).unwrap_or(self.base());
        level.resized(on(level), sides, Kernel::Mitchell)
    }
}

/// The direction of the slope at each corner between pixels. Its length is 1 unless it is faint.
pub(super) fn slopes(plane: &Plane) -> Plane<Complex32> {
    Plane::from_fn(plane.width - 1, plane.height - 1, |x, y| {
        let falling = plane.at(x + 1, y + 1) - plane.at(x, y);
        let rising = plane.at(x + 1, y) - plane.at(x, y + 1);
        let slope = Complex32::new(falling, rising);
        slope / (slope.norm_sqr() + 2.0 * FAINT * FAINT).sqrt()
    })
}

/// From 0 to 1, for the same slopes or the opposite ones. It takes sums over so many places: of their
/// products, and of each picture's squares.
pub(super) fn agreement(products: f32, squares: [f32; 2], count: usize) -> f64 {
    /// Squares that each place is taken to have at least, so that flat pictures agree with nothing.
    const FLOOR: f32 = 1e-3;
    let [a, b] = squares.map(|sum| sum + FLOOR * (count + 1) as f32);
    (products.abs() / (a * b).sqrt()).into()
}
