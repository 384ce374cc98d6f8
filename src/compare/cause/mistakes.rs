//! The usual mistakes in porting the shaders, and how to draw each with ours.

use glam::{DVec3, Vec3};
use image::DynamicImage;

use crate::compare::cells::{self, light, stored};
use crate::compare::lossy::Scaling;
use crate::compare::plane::{Plane, to_picture};
use crate::compare::resample::{Area, Kernel};
use crate::geometry::places;
use crate::plan::Pass;
use crate::{Chain, Effect, Picture, Renderer, Result, Size};

/// Shifts are in texels, to the right and up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Mistake {
    UpsideDown,
    GridOrigin,
    ChannelOrder,
    /// What was done to the source, and to the result.
    Srgb(Option<Curve>, Option<Curve>),
    Floor,
    /// The shift decides for a sample that lies between two texels.
    Nearest([f64; 2]),
    ShiftedSamples([f64; 2]),
    ShiftedCoordinates([f64; 2]),
    ShiftedResult([f64; 2]),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Curve {
    Encoded,
    Decoded,
}

use Mistake::*;

impl Mistake {
    /// Rounding picks among these, for each LED anew.
    pub(super) const NEAREST: [Self; 4] =
        [Nearest([0.1, 0.1]), Nearest([0.1, -0.1]), Nearest([-0.1, 0.1]), Nearest([-0.1, -0.1])];

    /// But for `NEAREST`.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let (up, down, halves) = (Some(Curve::Encoded), Some(Curve::Decoded), [0.5, -0.5, 0.0]);
        let curves = [(None, up), (down, None), (down, up), (None, down), (up, None)];
        let shifts = halves.into_iter().flat_map(move |x| halves.map(|y| [x, y])).take(8);
        let kinds = [ShiftedSamples, ShiftedCoordinates, ShiftedResult];
        let shifts = shifts.flat_map(move |by| kinds.map(|kind| kind(by)));
        let others = [UpsideDown, GridOrigin, ChannelOrder, Floor].into_iter();
        others.chain(curves.map(|(source, result)| Srgb(source, result))).chain(shifts)
    }

    pub(super) fn render(
        self,
        gl: &mut Renderer,
        chain: &Chain,
        source: &Picture,
        size: Size,
    ) -> Result<Picture> {
        let mut draw = |source: &Picture| gl.render(chain, source, size);
        let flipped = |picture: &Picture| DynamicImage::from(picture.clone()).flipv().into();
        match self {
            UpsideDown => Ok(flipped(&draw(source)?)),
            GridOrigin => Ok(flipped(&draw(&flipped(source))?)),
            ChannelOrder => Ok(mapped(&draw(source)?, |[r, g, b]| [b, g, r])),
            Srgb(before, after) => Ok(curved(draw(&curved(source.clone(), before))?, after)),
            Nearest(by) => draw(
                &sampled(source, chain, |i, at| (at + by[i]).floor() + 0.5)
                    .unwrap_or(source.clone()),
            ),
            ShiftedSamples(by) => draw(
                &sampled(source, chain, |i, at| at + by[i]).unwrap_or_else(|| shifted(source, by)),
            ),
            ShiftedResult(by) => Ok(shifted(&draw(source)?, by)),
            ShiftedCoordinates(by) => gl.render_altered(chain, source, size, |pass: &mut Pass| {
                if pass.inputs.iter().any(|input| input.name == "billboardTexture") {
                    (0..2).for_each(|i| pass.window[i] += by[i] as f32 / source.size().to_f32()[i]);
                }
            }),
            Floor => {
                let mut chain = chain.clone();
                for wall in &mut chain.effects {
                    let Some(steps @ 1.0..) = wall.number("luminanceSteps") else { continue };
                    let boost = wall.number("luminanceBoost").unwrap_or(0.0);
                    wall.set_nearest("luminanceBoost", boost - 1.0 / steps)?;
                }
                gl.render(&chain, source, size)
            }
        }
    }
}

fn mapped(picture: &Picture, change: impl Fn([f32; 3]) -> [f32; 3]) -> Picture {
    let pixel = |[r, g, b, alpha]: [f32; 4]| Vec3::from(change([r, g, b])).extend(1.0) * alpha;
    to_picture(
        picture.size(),
        true,
        places(picture.size()).map(|(x, y)| pixel(picture.pixel(x, y))),
    )
}

fn curved(picture: Picture, curve: Option<Curve>) -> Picture {
    let Some(curve) = curve else { return picture };
    let curve = if curve == Curve::Encoded { stored } else { light };
    mapped(&picture, |color| color.map(|value| curve(value.into()) as f32))
}

/// As bilinear lookups give it.
fn shifted(picture: &Picture, [right, up]: [f64; 2]) -> Picture {
    let area = Area { start: [-right, up], size: picture.size().to_f32().map(f64::from) };
    Scaling::by(area, Some(Kernel::Triangle)).picture(picture, picture.size().into())
}

/// Each of a billboard's cells in the colour that it has once its samples are moved.
fn sampled(source: &Picture, chain: &Chain, moved: impl Fn(usize, f64) -> f64) -> Option<Picture> {
    let side = chain.wall().filter(|it| !matches!(it, Effect::Led(_)))?.number("pixelSize")?;
    let (planes, size, side) = (Plane::colors(source), source.size(), side as u32);
    let counts = Size::new(size.width.div_ceil(side), size.height.div_ceil(side));
    let color = |(x, y)| cells::samples(&planes, side, [x as i32, y as i32], &moved).1;
    let colors: Vec<DVec3> = places(counts).map(color).collect();
    let cell =
        |(x, y): (u32, u32)| ((size.height - 1 - y) / side * counts.width + x / side) as usize;
    Some(to_picture(size, true, places(size).map(|at| colors[cell(at)].as_vec3().extend(1.0))))
}
