//! What draws a port.

use super::draw::Port;
use super::mistake::Mistake;
use crate::compare::area::Area;
use crate::compare::rounded;
use crate::compare::search::number;
use crate::compare::wall::{Axis, Dot, Grid};
use crate::{Effect, Engine, Picture, Renderer, Result};

/// A count of LEDs is a float, which leaves a whole pitch off beyond so many decimals.
const PITCH_DECIMALS: i32 = 4;

pub(crate) trait Painter {
    fn draw(&mut self, port: &Port, engine: Engine) -> Result<Picture>;

    /// Of its LEDs, if it has any, in the pixels that it draws.
    fn grid(&self, port: &Port) -> Option<Grid>;

    /// Their shape, if they are a billboard's.
    fn dot(&self, port: &Port) -> Option<Dot>;

    /// The mistakes that it can draw.
    fn mistakes(&self, port: &Port) -> Vec<Mistake>;

    /// See [`Port::bounds`].
    fn bounds(&mut self, port: &Port, ours: &Picture, by_pixel: bool) -> Result<Vec<Picture>>;

    /// Whether it can draw at another size, and with another grid.
    fn has_source(&self) -> bool;
}

impl Painter for Renderer {
    fn draw(&mut self, port: &Port, engine: Engine) -> Result<Picture> {
        port.draw(self, engine)
    }

    fn grid(&self, port: &Port) -> Option<Grid> {
        let wall = port.chain.effects.iter().rfind(|it| it.is_wall())?;
        let (counts, own) = (wall.grid(port.source.size())?, Area::from(port.size));
        let pitch = |i: usize| rounded(own.size[i] / f64::from(counts[i]), PITCH_DECIMALS);
        Some([(0, 0.0), (1, own.end(1))].map(|(i, origin)| Axis { origin, pitch: pitch(i) }))
    }

    fn dot(&self, port: &Port) -> Option<Dot> {
        let at = port.chain.effects.iter().rposition(Effect::is_wall)?;
        let [radius, tolerance] =
            ["pixelRadius", "tolerance"].map(|name| number(&port.chain, (at, name)));
        match port.chain.effects[at] {
            Effect::Led(_) => None,
            Effect::Billboard1(_) => Some(Dot::SQUARE),
            _ => Some(Dot { radius, tolerance }),
        }
    }

    fn mistakes(&self, port: &Port) -> Vec<Mistake> {
        Mistake::all(&port.chain)
    }

    fn bounds(&mut self, port: &Port, ours: &Picture, by_pixel: bool) -> Result<Vec<Picture>> {
        port.bounds(self, ours, by_pixel)
    }

    fn has_source(&self) -> bool {
        true
    }
}
