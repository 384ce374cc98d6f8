//! Choosing a grid that suits the picture, where the user has chosen none.

use super::{Stack, rounded};
use crate::effect::for_cli::USUAL_PITCH;
use crate::effect::{Led, Value};
use crate::{Chain, Effect, Size};

/// The grid that a large picture is reduced to fit.
const LEDS: [f32; 2] = [128.0, 96.0];

/// The usual pitch stays if it gives so many LEDs along the picture.
const GOOD_COUNTS: std::ops::RangeInclusive<f32> = 32.0..=200.0;

fn pitch_for(picture: Size) -> f32 {
    let [width, height] = picture.to_f32();
    let (long, short) = (width.max(height), width.min(height));
    if (long <= 256.0 && short <= 128.0) || (long <= 1024.0 && short <= 64.0) {
        // It was drawn for a sign, with a pixel for each LED.
        1.0
    } else if GOOD_COUNTS.contains(&(long / USUAL_PITCH)) {
        USUAL_PITCH
    } else {
        (width / LEDS[0]).max(height / LEDS[1]).round().max(2.0)
    }
}

/// What lengths are multiplied by to suit a picture.
pub(super) fn scale_for(picture: Size) -> f32 {
    pitch_for(picture) / USUAL_PITCH
}

/// `effect` with its lengths multiplied.
pub(super) fn scaled(mut effect: Effect, factor: f32) -> Effect {
    for (param, _) in effect.settings() {
        if let Some(length) = effect.number(param.name).filter(|_| effect.is_length(param.name)) {
            let _ = effect.set_nearest(param.name, rounded(length * factor));
        }
    }
    effect
}

/// A chain on the grid that the demo would give it.
pub(crate) struct Suited {
    pub chain: Chain,
    /// How many times to enlarge the result.
    pub scale: f64,
    /// What was chosen, unless that is the usual grid.
    pub note: Option<String>,
}

impl Suited {
    pub fn new(chain: Chain, picture: Size) -> Self {
        let mut stack = Stack::from(chain).adaptive();
        let note = stack.adapt_to(picture);
        Self { chain: stack.chain(), scale: stack.enlargement(), note }
    }
}

impl Stack {
    /// Lets its grid follow the picture from now on.
    pub fn adaptive(self) -> Self {
        Self { scale: Some(1.0), ..self }
    }

    /// What its lengths have been multiplied by.
    pub(in crate::demo) fn scale(&self) -> f32 {
        self.scale.unwrap_or(1.0)
    }

    /// For a picture that is saved. At its own size, a sign's LEDs have too few pixels to be seen.
    pub(in crate::demo) fn enlargement(&self) -> f64 {
        self.wall().map_or(1.0, |_| self.scale().recip().ceil().into())
    }

    /// Says what it chose, if that is a change.
    pub(in crate::demo) fn adapt_to(&mut self, picture: Size) -> Option<String> {
        let scale = scale_for(picture);
        let factor = scale / self.scale.filter(|old| *old != scale)?;
        self.under_the_sun(|stack| {
            stack.scale = Some(scale);
            // The blog's lessons have no grid to keep in step with.
            if stack.lesson().is_none_or(|lesson| !lesson.is_the_blogs()) {
                let effects =
                    stack.layers.iter_mut().flat_map(|it| [&mut it.effect, &mut it.original]);
                effects.for_each(|effect| *effect = scaled(effect.clone(), factor));
            }
            match stack.remembered.get_mut("pixelSize") {
                Some(Value::Int(pitch)) => {
                    *pitch = ((*pitch as f32 * factor).round() as u32).max(1)
                }
                Some(Value::Float(pitch)) => *pitch = rounded(*pitch * factor).max(1.0),
                _ => {}
            }
        });
        // At this pitch a billboard's nine samples mix neighbouring pixels.
        if self.wall()?.number("pixelSize") == Some(1.0) && self.lesson().is_none() {
            self.swap_wall(Led::default().into(), picture);
        }
        self.describe_grid(picture)
    }

    /// None unless the grid is of our choosing.
    pub(in crate::demo) fn describe_grid(&self, picture: Size) -> Option<String> {
        let wall = self.scale.and(self.wall())?;
        let [across, up] = wall.grid(picture)?.map(f32::ceil);
        let by = wall.overrider_of("pixelSize").unwrap_or("pixelSize");
        let (name, value) = (wall.name(), wall.get(by)?);
        Some(format!("{across}x{up} LEDs for this {picture} picture: {name} with {by}={value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_suits_photos_and_signs_and_the_sun_still_moves_the_glow() {
        for (width, height, wall, pitch) in [
            (4032, 3024, "billboard3", 32.0),
            (3024, 4032, "billboard3", 42.0),
            (1280, 720, "billboard3", 8.0),
            (200, 200, "billboard3", 2.0),
            (128, 32, "led", 1.0),
            (1, 1, "led", 1.0),
        ] {
            let mut stack = Stack::from(Chain::preset("day").unwrap()).adaptive();
            stack.adapt_to(Size::new(2000, 2000));
            stack.adapt_to(Size::new(width, height));
            stack.set_night(1.0);
            let [led, bloom] = &stack.chain().effects[..] else { panic!() };
            assert_eq!((led.name(), led.number("pixelSize")), (wall, Some(pitch)));
            assert_eq!(bloom.number("sigma"), Some(10.0 * pitch / 8.0));
        }
    }
}
