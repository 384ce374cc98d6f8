//! The usual mistakes in porting the shaders.

use crate::compare::color::{light, stored};
use crate::effect::{Curves, Ramp};
use crate::{Chain, Effect, Result};

/// Colours in the ramp of an sRGB curve. Straight lines between them are within a tenth of a level.
const RAMP: u16 = 1021;

/// A nudge in texels that decides for a sample between two texels, and moves no other to the next.
const TIE: f64 = 0.01;

/// Shifts are in texels, to the right and up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Mistake {
    NoPicture,
    UpsideDown,
    GridOrigin,
    ChannelOrder,
    /// What was done to the source, and to the result.
    Srgb(Option<Curve>, Option<Curve>),
    Floor,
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
    pub(in crate::compare) const NEAREST: [Self; 4] =
        [Nearest([TIE, TIE]), Nearest([TIE, -TIE]), Nearest([-TIE, TIE]), Nearest([-TIE, -TIE])];

    /// Those that a port of this chain can make.
    pub(in crate::compare) fn all(chain: &Chain) -> Vec<Self> {
        let (up, down, halves) = (Some(Curve::Encoded), Some(Curve::Decoded), [0.5, -0.5]);
        let curves = [(None, up), (down, None), (down, up), (None, down), (up, None)];
        let shifts = halves.into_iter().flat_map(|by| [[by, 0.0], [0.0, by]]);
        let shifts = shifts.chain(halves.into_iter().flat_map(|x| halves.map(|y| [x, y])));
        let kinds = [ShiftedSamples, ShiftedCoordinates, ShiftedResult];
        let all = [NoPicture, UpsideDown, GridOrigin, ChannelOrder, Floor].into_iter();
        let all = all.chain(curves.map(|(source, result)| Srgb(source, result)));
        let all = all.chain(Self::NEAREST).chain(shifts.flat_map(|by| kinds.map(|kind| kind(by))));
        let applies = |mistake: &Self| match mistake {
            NoPicture | GridOrigin => chain.wall().is_some(),
            Floor => stepping(chain).is_some(),
            Nearest(_) | ShiftedCoordinates(_) => billboard(chain).is_some(),
            _ => true,
        };
        all.filter(applies).collect()
    }

    pub(in crate::compare) fn shift(self) -> Option<[f64; 2]> {
        match self {
            Nearest(by) | ShiftedSamples(by) | ShiftedCoordinates(by) | ShiftedResult(by) => {
                Some(by)
            }
            _ => None,
        }
    }

    /// If it shifts both across and up, each of those by itself.
    pub(in crate::compare) fn halves(self) -> Option<[Self; 2]> {
        let [x, y] = self.shift().filter(|by| !by.contains(&0.0))?;
        let halves = [[x, 0.0], [0.0, y]];
        match self {
            ShiftedSamples(_) => Some(halves.map(ShiftedSamples)),
            ShiftedCoordinates(_) => Some(halves.map(ShiftedCoordinates)),
            ShiftedResult(_) => Some(halves.map(ShiftedResult)),
            _ => None,
        }
    }

    /// The chain with this mistake, as far as effects can make it.
    pub(super) fn in_chain(self, chain: &Chain) -> Result<Chain> {
        let mut chain = chain.clone();
        match (self, stepping(&chain)) {
            (Srgb(before, after), _) => {
                let [before, after] = [before, after].map(|it| it.map(Curve::effect).transpose());
                chain = before?.into_iter().chain(chain.effects).chain(after?).collect();
            }
            (Floor, Some(at)) => {
                let wall = &mut chain.effects[at];
                let [steps, boost] = ["luminanceSteps", "luminanceBoost"]
                    .map(|name| wall.number(name).unwrap_or_default());
                wall.set_nearest("luminanceBoost", boost - 1.0 / steps)?;
            }
            _ => {}
        }
        Ok(chain)
    }
}

impl Curve {
    fn effect(self) -> Result<Effect> {
        let curve = if self == Self::Encoded { stored } else { light };
        let color = |i| [curve(f64::from(i) / f64::from(RAMP - 1)).clamp(0.0, 1.0) as f32; 3];
        Ok(Curves::default().ramp(Ramp::new((0..RAMP).map(color))?).into())
    }
}

/// The place of the chain's first wall, if that is one of the tutorial's.
pub(super) fn billboard(chain: &Chain) -> Option<usize> {
    let at = chain.effects.iter().position(Effect::is_wall)?;
    (!matches!(chain.effects[at], Effect::Led(_))).then_some(at)
}

/// The place of the first effect that has steps.
pub(super) fn stepping(chain: &Chain) -> Option<usize> {
    chain.effects.iter().position(|it| it.number("luminanceSteps").is_some_and(|steps| steps > 0.0))
}
