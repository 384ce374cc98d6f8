//! The usual mistakes in porting the shaders, and how to draw each with ours.

use glam::Vec4;
use image::DynamicImage;

use crate::compare::cells::{light, stored};
use crate::compare::plane::to_picture;
use crate::geometry::places;
use crate::gl::Filter;
use crate::plan::Pass;
use crate::{Chain, Picture, Renderer, Result, Size};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Mistake {
    UpsideDown,
    GridOrigin,
    ChannelOrder,
    /// What was done to the source, and to the result.
    Srgb(Option<Curve>, Option<Curve>),
    Floor,
    Nearest,
    /// In texels, to the right and up.
    ShiftedSamples([f32; 2]),
    ShiftedCoordinates([f32; 2]),
    ShiftedResult([f32; 2]),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Curve {
    Encoded,
    Decoded,
}

impl Mistake {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let (encoded, decoded) = (Some(Curve::Encoded), Some(Curve::Decoded));
        let curves = [
            (None, encoded),
            (decoded, None),
            (decoded, encoded),
            (None, decoded),
            (encoded, None),
        ];
        let halves = [0.5, -0.5, 0.0];
        let shifts = halves
            .into_iter()
            .flat_map(move |x| halves.map(|y| [x, y]))
            .filter(|&it| it != [0.0; 2]);
        [Self::UpsideDown, Self::GridOrigin, Self::ChannelOrder, Self::Floor, Self::Nearest]
            .into_iter()
            .chain(curves.map(|(source, result)| Self::Srgb(source, result)))
            .chain(shifts.flat_map(|by| {
                [Self::ShiftedSamples(by), Self::ShiftedCoordinates(by), Self::ShiftedResult(by)]
            }))
    }

    /// Whether it changes the picture so much that it has to be looked for afresh.
    pub(super) fn hides_the_picture(self) -> bool {
        matches!(self, Self::UpsideDown | Self::GridOrigin | Self::ChannelOrder)
    }

    pub(super) fn render(
        self,
        renderer: &mut Renderer,
        chain: &Chain,
        source: &Picture,
        size: Size,
    ) -> Result<Picture> {
        let is_wall =
            |pass: &Pass| pass.inputs.iter().any(|input| input.name == "billboardTexture");
        Ok(match self {
            Self::UpsideDown => flipped(&renderer.render(chain, source, size)?),
            Self::GridOrigin => flipped(&renderer.render(chain, &flipped(source), size)?),
            Self::ChannelOrder => {
                mapped(&renderer.render(chain, source, size)?, |[r, g, b]| [b, g, r])
            }
            Self::Srgb(before, after) => {
                curved(renderer.render(chain, &curved(source.clone(), before), size)?, after)
            }
            Self::Floor => {
                let mut chain = chain.clone();
                for wall in &mut chain.effects {
                    if let (Some(steps @ 1.0..), Some(boost)) =
                        (wall.number("luminanceSteps"), wall.number("luminanceBoost"))
                    {
                        wall.set_nearest("luminanceBoost", boost - 1.0 / steps)?;
                    }
                }
                renderer.render(&chain, source, size)?
            }
            Self::Nearest => renderer.render_altered(chain, source, size, |pass| {
                if is_wall(pass) {
                    pass.inputs.iter_mut().for_each(|input| input.filter = Filter::Nearest);
                }
            })?,
            Self::ShiftedSamples(by) => renderer.render(chain, &shifted(source, by), size)?,
            Self::ShiftedCoordinates(by) => {
                renderer.render_altered(chain, source, size, |pass| {
                    if is_wall(pass) {
                        (0..2).for_each(|i| pass.window[i] += by[i] / source.size().to_f32()[i]);
                    }
                })?
            }
            Self::ShiftedResult(by) => shifted(&renderer.render(chain, source, size)?, by),
        })
    }
}

fn flipped(picture: &Picture) -> Picture {
    DynamicImage::from(picture.clone()).flipv().into()
}

fn mapped(picture: &Picture, change: impl Fn([f32; 3]) -> [f32; 3]) -> Picture {
    let pixel = |(x, y)| {
        let [r, g, b, alpha] = picture.pixel(x, y);
        glam::Vec3::from(change([r, g, b])).extend(1.0) * alpha
    };
    to_picture(picture.size(), true, places(picture.size()).map(pixel))
}

fn curved(picture: Picture, curve: Option<Curve>) -> Picture {
    let Some(curve) = curve else { return picture };
    let curve = if curve == Curve::Encoded { stored } else { light };
    mapped(&picture, |color| color.map(|value| curve(value.into()) as f32))
}

/// As bilinear lookups give it, clamped to the edge.
fn shifted(picture: &Picture, [right, up]: [f32; 2]) -> Picture {
    let pixel = |(x, y): (u32, u32)| {
        let (other_x, other_y) = (
            x.saturating_add_signed((2.0 * right) as i32),
            y.saturating_add_signed((-2.0 * up) as i32),
        );
        let mean = [(x, y), (other_x, y), (x, other_y), (other_x, other_y)]
            .map(|(x, y)| Vec4::from(picture.pixel(x, y)) / 4.0);
        let mean: Vec4 = mean.iter().sum();
        mean.with_w(1.0) * mean.w
    };
    to_picture(picture.size(), true, places(picture.size()).map(pixel))
}
