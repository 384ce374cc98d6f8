//! A finished picture in place of a source and a chain, with no GL.
//!
//! If it shows a billboard, that is measured. Its LEDs can then be given another dot or boost, which
//! is enough to ask whether a screenshot has those.

use std::rc::Rc;

use glam::{DVec3, Vec4};

use super::draw::Port;
use super::mistake::Mistake;
use super::painter::Painter;
use crate::compare::LEVEL;
use crate::compare::color::luminance;
use crate::compare::plane::Image;
use crate::compare::search::number;
use crate::compare::wall::{Dot, GAP, Grid, Leds, Shot, Wall};
use crate::effect::Billboard3;
use crate::{Chain, Engine, Picture, Result};

/// An LED that reads darker than this is off.
const OFF: f64 = 2.0 * LEVEL;

pub(crate) struct Render {
    /// The picture as it is. Its chain has the measured dot, and no boost.
    pub port: Port,
    wall: Option<Wall>,
    leds: Option<Leds>,
}

impl Render {
    pub fn new(picture: &Picture) -> Self {
        let shot = Shot::new(picture);
        let wall = Wall::find(&shot).ok();
        let billboard = wall.as_ref().and_then(|wall| Some((wall, wall.billboard.as_ref()?)));
        let billboard = billboard.filter(|(_, shape)| shape.dot != Dot::SQUARE);
        let effect = billboard.map(|(_, shape)| {
            let Dot { radius, tolerance } = shape.dot;
            Billboard3::default().pixel_radius(radius as f32).tolerance(tolerance as f32).into()
        });
        let leds = billboard.map(|(wall, shape)| Leds::of_billboard(&shot, wall, shape, None));
        let port = Port::new(Chain::from_iter(effect), &Rc::new(picture.clone()), picture.size());
        Self { port, wall, leds }
    }
}

impl Painter for Render {
    fn draw(&mut self, port: &Port, _: Engine) -> Result<Picture> {
        let settings = |chain: &Chain| {
            let [radius, tolerance, boost] =
                ["pixelRadius", "tolerance", "luminanceBoost"].map(|name| number(chain, (0, name)));
            (Dot { radius, tolerance }, boost)
        };
        let ((old, _), (new, boost)) = (settings(&self.port.chain), settings(&port.chain));
        let is_changed = old != new || boost != 0.0 || port.blackens;
        let Some(leds) = self.leds.as_ref().filter(|_| is_changed) else {
            return Ok(port.read_back(port.source.as_ref().clone()));
        };
        let mut image = Image::of_all(&port.source);
        for led in &leds.all {
            let (color, brightness) = (DVec3::from(led.color), luminance(led.color));
            let boosted = color * (1.0 + if brightness > OFF { boost / brightness } else { 0.0 });
            let [columns, rows] =
                [0, 1].map(|i| leds.grid[i].pixels(led.cell[i], 0..image.sides()[i]));
            for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
                let [u, v] = [(0, x), (1, y)].map(|(i, at)| leds.grid[i].offset(led.cell[i], at));
                let [was, is] = [(color, old), (boosted, new)]
                    .map(|(color, dot)| ((color - GAP) * dot.cover(u, v) + GAP).min(DVec3::ONE));
                let pixel = &mut image.values[y * image.width + x];
                *pixel += (is - was).as_vec3().extend(0.0);
                if port.blackens && brightness <= OFF {
                    *pixel = Vec4::W;
                }
            }
        }
        Ok(port.read_back(image.picture(port.source.is_deep())))
    }

    fn grid(&self, _: &Port) -> Option<Grid> {
        Some(self.wall.as_ref()?.grid)
    }

    fn dot(&self, _: &Port) -> Option<Dot> {
        Some(self.wall.as_ref()?.billboard.as_ref()?.dot)
    }

    fn mistakes(&self, port: &Port) -> Vec<Mistake> {
        use Mistake::*;
        let mut all = Mistake::all(&port.chain);
        all.retain(|it| matches!(it, UpsideDown | ChannelOrder | ShiftedResult(_)));
        all
    }

    fn bounds(&mut self, _: &Port, _: &Picture, _: bool) -> Result<Vec<Picture>> {
        Ok(Vec::new())
    }

    fn has_source(&self) -> bool {
        false
    }
}
