//! The colours behind a wall whose bright LEDs have swollen.
//!
//! Their dots are all at full, so only the light of a whole cell tells them apart, and some of that
//! is a neighbour's halo. So the colours are guessed, drawn, and corrected by what came out.

use std::rc::Rc;

use glam::{DVec3, Vec4};

use crate::compare::color::{light, stored, to_light};
use crate::compare::judge::Judge;
use crate::compare::plane::Image;
use crate::compare::port::Port;
use crate::compare::wall::Leds;
use crate::effect::Led;
use crate::{Chain, Result};

const ROUNDS: usize = 12;

/// Pixels along an LED's side, in the walls that are drawn on the way.
const SIDE: usize = 4;

/// `leds` come with the mean light of their cells, and get the colours that `wall` turns into that.
pub(super) fn undo(judge: &mut Judge, leds: &mut Leds, wall: &Led) -> Result<()> {
    let ([columns, rows], chain) = (leds.counts(), Chain::new().then(wall.clone().pixel_size(1.0)));
    let shown: Vec<_> = leds.all.iter().map(|led| led.color.map(light)).collect();
    for _ in 0..ROUNDS {
        let color =
            |x: usize, y: usize| DVec3::from(leds.all[y * columns + x].color).as_vec3().extend(1.0);
        let source = Rc::new(Image::from_fn(columns, rows, color).picture(true));
        let port = Port::new(chain.clone(), &source, source.size().scaled(SIDE as f64));
        let mut drawn = Image::of_all(&judge.sketch(&port)?);
        to_light(&mut drawn.values);
        for (index, (led, shown)) in leds.all.iter_mut().zip(&shown).enumerate() {
            let cell = [index % columns, index / columns].map(|it| SIDE * it..SIDE * (it + 1));
            let mean = drawn.part(cell).values.iter().sum::<Vec4>() / (SIDE * SIDE) as f32;
            let corrected = |c: usize| light(led.color[c]) + shown[c] - f64::from(mean[c]);
            led.color = [0, 1, 2].map(|c| stored(corrected(c).clamp(0.0, 1.0)));
        }
    }
    Ok(())
}
