//! How far a right port's pixels may be from ours.
//!
//! Another driver may have an LED's colour a level off, and stepping makes much of that: the LED
//! flips to the next step, or a dark one changes its hue. So ours is drawn with each such error.

use glam::Vec4;

use super::draw::Port;
use super::mistake::{Mistake, stepping};
use crate::compare::LEVEL;
use crate::compare::area::spanning;
use crate::compare::plane::Plane;
use crate::compare::search::{number, with};
use crate::effect::{Curves, Ramp};
use crate::{Effect, Engine, Picture, Renderer, Result};

/// An error of a level shows this much by itself. Any verdict allows for that, so it is not leeway.
const DIRECT: f32 = 1.5 * LEVEL as f32;

/// Ports round at other places than we would, so what 8-bit FBOs do to any pixel they may do to all.
/// Beyond this, an effect has magnified their error, and only in some pixels.
const MOST_ROUNDING: f32 = 2.0 * LEVEL as f32;

/// Shifted by half a texel, pixels lie on the borders of cells. A nudge of so many texels decides which
/// cell they show, as a driver's rounding does.
const HAIR: f64 = 0.002;

/// The least and the most that each pixel may be.
type Range = Plane<(Vec4, Vec4)>;

impl Port {
    /// The darkest and the lightest picture that is as right as `ours`, or none if that is all.
    /// Rounding between passes counts only where the verdict may go by the pixel.
    pub fn bounds(
        &self,
        gl: &mut Renderer,
        ours: &Picture,
        by_pixel: bool,
    ) -> Result<Vec<Picture>> {
        let has_fbos = self.chain.effects.len() > 1 || self.blurs();
        let others = self.others()?;
        if others.is_empty() && !(by_pixel && has_fbos) {
            return Ok(Vec::new());
        }
        // The others are drawn by the fast engine, so they are taken as changes to its picture.
        let plain = self.draw(gl, Engine::Fast)?;
        let mut range = Plane::of(&plain, self.size.into(), |pixel| (pixel, pixel));
        for other in others {
            update(&mut range, [&other.draw(gl, Engine::Fast)?], |range, [pixel]| {
                widen(range, pixel)
            });
        }
        if let Some((share, [smooth, higher])) = self.past_white(gl)? {
            update(&mut range, [&plain, &smooth, &higher], |range, [plain, smooth, higher]| {
                let [added, step] = [smooth, higher].map(|it| (it - plain).abs().element_sum());
                widen(range, if added <= share * step { higher } else { plain });
            });
        }
        update(&mut range, [&plain, ours], |(low, high), [plain, ours]| {
            *low = ours + (*low - plain + DIRECT).min(Vec4::ZERO);
            *high = ours + (*high - plain - DIRECT).max(Vec4::ZERO);
        });

        let mut slack = Vec4::ZERO;
        if by_pixel && has_fbos {
            let rounded =
                Self { has_8_bit_fbos: true, ..self.clone() }.draw(gl, Engine::Reference)?;
            update(&mut range, [&rounded], |range, [pixel]| {
                slack = slack.max(range.0 - pixel).max(pixel - range.1);
                widen(range, pixel);
            });
        }
        let slack = Vec4::splat(slack.max_element().min(MOST_ROUNDING)).with_w(0.0);
        let end = |pick: fn((Vec4, Vec4)) -> Vec4, by| {
            range.map(|it| pick(it) + by).picture(ours.is_deep())
        };
        Ok(vec![end(|it| it.0, -slack), end(|it| it.1, slack)])
    }

    pub fn blurs(&self) -> bool {
        self.chain.effects.iter().any(|effect| effect.inner().blurs())
    }

    /// Pure colours lie on a step's boundary, and no curve can take them past it. They are the LEDs to
    /// which stepping adds under a level. This gives that as a share of a step, the picture with no
    /// steps, and the one with each LED a step higher.
    fn past_white(&self, gl: &mut Renderer) -> Result<Option<(f32, [Picture; 2])>> {
        let port = match self.mistake {
            Some(Mistake::Floor) => {
                self.with_chain(Mistake::Floor.in_chain(&self.chain)?).with_mistake(None)
            }
            _ => self.clone(),
        };
        let Some(at) = stepping(&port.chain) else { return Ok(None) };
        let [steps, boost] = [(at, "luminanceSteps"), (at, "luminanceBoost")];
        let step = number(&port.chain, steps).recip();
        let mut with = |change| port.with_chain(with(&port.chain, [change])).draw(gl, Engine::Fast);
        let pictures =
            [with((steps, f64::MAX))?, with((boost, number(&port.chain, boost) + step))?];
        Ok(Some(((LEVEL / step) as f32, pictures)))
    }

    /// Itself on other drivers.
    fn others(&self) -> Result<Vec<Self>> {
        let mut others = Vec::new();
        if let Some(Mistake::Nearest(_)) = self.mistake {
            others.extend(Mistake::NEAREST.map(|it| self.with_mistake(Some(it))));
        }
        if let Some(Mistake::ShiftedCoordinates([x, y])) = self.mistake {
            let nudged = [[HAIR, HAIR], [HAIR, -HAIR], [-HAIR, HAIR], [-HAIR, -HAIR]];
            let mistakes = nudged.map(|by| Mistake::ShiftedCoordinates([x + by[0], y + by[1]]));
            others.extend(mistakes.map(|it| self.with_mistake(Some(it))));
        }
        let Some(at) = stepping(&self.chain) else { return Ok(others) };
        for corner in 0..8 {
            let mut other = self.clone();
            other.chain.effects.insert(at, a_level_off([1, 2, 4].map(|bit| corner & bit > 0))?);
            others.push(other);
        }
        Ok(others)
    }
}

/// Moves each channel a level up or down. Zero stays zero, on any driver.
fn a_level_off(is_up: [bool; 3]) -> Result<Effect> {
    let moved = |level: u8, is_up: bool| match level {
        0 => 0,
        _ if is_up => level.saturating_add(1),
        _ => level - 1,
    };
    let colors = (0..=u8::MAX).map(|level| is_up.map(|it| f32::from(moved(level, it)) / 255.0));
    Ok(Curves::default().ramp(Ramp::new(colors)?).into())
}

fn widen((low, high): &mut (Vec4, Vec4), pixel: Vec4) {
    (*low, *high) = (low.min(pixel), high.max(pixel));
}

/// Changes each pixel's range by that pixel of some pictures.
fn update<const N: usize>(
    range: &mut Range,
    pictures: [&Picture; N],
    mut change: impl FnMut(&mut (Vec4, Vec4), [Vec4; N]),
) {
    for (y, ranges) in range.values.chunks_mut(range.width).enumerate() {
        let row = spanning([0..ranges.len(), y..y + 1]);
        let rows = pictures.map(|picture| Plane::of(picture, row, |pixel| pixel).values);
        for (x, range) in ranges.iter_mut().enumerate() {
            change(range, std::array::from_fn(|i| rows[i][x]));
        }
    }
}
