//! What only the `ledwall` program needs: parameters by name, and changing a wall's grid without
//! changing its look.

use super::{Chain, Effect, Kind, Value, grid};
use crate::plan::{Formula, Sizes};
use crate::{Error, Result, Size};

/// The tutorial's `pixelSize`, and so many pixels as an LED needs to look round.
pub(crate) const USUAL_PITCH: f32 = 8.0;

/// The parameters that are in pixels of the source, beside a wall's `pixelSize`.
const OTHER_LENGTHS: [&str; 1] = ["sigma"];

impl Effect {
    pub(crate) fn summary(&self) -> &'static str {
        self.inner().table().summary
    }

    pub(crate) fn get(&self, name: &str) -> Option<Value> {
        self.settings().find(|(param, _)| param.name == name).map(|(_, value)| value)
    }

    /// A numeric parameter, if the effect has it.
    pub(crate) fn number(&self, name: &str) -> Option<f32> {
        match self.get(name)? {
            Value::Int(n) => Some(n as f32),
            Value::Float(x) => Some(x),
            _ => None,
        }
    }

    /// Sets a numeric parameter, if the effect has it, to the nearest value that it can take.
    pub(crate) fn set_nearest(&mut self, name: &str, x: f32) -> Result<()> {
        match self.param(name).map(|param| param.kind) {
            Ok(Kind::Int(min, max)) => {
                self.set(name, Value::Int((x.round() as u32).clamp(min, max)))
            }
            Ok(Kind::Float(min, max)) => self.set(name, Value::Float(x.clamp(min, max))),
            _ => Ok(()),
        }
    }

    /// Whether this parameter is in pixels of the source.
    pub(crate) fn is_length(&self, name: &str) -> bool {
        name == "pixelSize" || OTHER_LENGTHS.contains(&name)
    }

    /// The side of a wall's cell, in pixels of the source.
    pub(crate) fn pitch(&self, source: Size) -> Option<f32> {
        self.grid(source).map(|[across, _]| source.width as f32 / across)
    }

    /// The parameter that is set, and takes the place of this one.
    pub(crate) fn overrider_of(&self, name: &str) -> Option<&'static str> {
        let is_set = |name: &&str| self.changed_settings().any(|(param, _)| param.name == *name);
        self.inner().overridden_by(name).iter().copied().find(is_set)
    }

    /// A wall's LEDs across and up.
    pub(crate) fn grid(&self, source: Size) -> Option<[f32; 2]> {
        let counts = ["columns", "rows"].map(|name| self.number(name).unwrap_or(0.0));
        let formula = |number: f32| Formula::Number(number.into());
        let cells = grid::cells(formula(self.number("pixelSize")?), counts.map(formula));
        Some(cells.map(|count| count.value(Sizes { source, output: source }) as f32))
    }
}

impl Chain {
    /// The wall that samples the picture.
    pub(crate) fn wall(&self) -> Option<&Effect> {
        self.effects.iter().find(|effect| effect.is_wall())
    }

    /// The same look with so many LEDs across. Other lengths keep their ratio to the wall's
    /// `pixelSize`, also where `columns` had overridden that: its pitch would depend on the picture.
    pub(crate) fn with_columns(mut self, columns: u32, source: Size) -> Result<Self> {
        let old_pitch = self.wall().and_then(|wall| wall.number("pixelSize"));
        let old_pitch = old_pitch.ok_or_else(|| {
            Error::Invalid("--columns needs a wall in the chain: add `-e led`".into())
        })?;
        for wall in self.effects.iter_mut().filter(|effect| effect.is_wall()) {
            let [across, up] = ["columns", "rows"].map(|name| wall.number(name).unwrap_or(0.0));
            wall.set_nearest(
                "rows",
                if across > 0.0 { up * columns as f32 / across } else { 0.0 },
            )?;
            wall.set_nearest("columns", columns as f32)?;
        }
        let pitch = self.wall().and_then(|wall| wall.pitch(source)).unwrap_or(old_pitch);
        self.scale_lengths(pitch / old_pitch)?;
        Ok(self)
    }

    /// Multiplies each length but a wall's `pixelSize`.
    pub(crate) fn scale_lengths(&mut self, factor: f32) -> Result<()> {
        for effect in &mut self.effects {
            for name in OTHER_LENGTHS {
                effect.set_nearest(name, effect.number(name).unwrap_or(0.0) * factor)?;
            }
        }
        Ok(())
    }
}

#[test]
fn at_either_end_of_a_usual_range_the_picture_can_still_be_made_out() {
    use super::Param;
    use crate::{Api, Engine, Headless, Picture};

    let half = |x| if x < 256 { 77 } else { 178 };
    let source =
        image::RgbaImage::from_fn(512, 128, |x, _| [half(x), half(x), half(x), 255].into());
    let source = Picture::from(source);
    let mut headless = Headless::new(Api::Auto, Engine::Fast).unwrap();
    for effect in Effect::all() {
        for (Param { name, usual, .. }, _) in effect.settings() {
            for end in usual.iter().flat_map(|range| [*range.start(), *range.end()]) {
                let mut effect = effect.clone();
                effect.set_nearest(name, end).unwrap();
                let chain = Chain::new().then(effect.clone());
                let result = headless.render(&chain, &source, source.size()).unwrap();
                let differences = crate::geometry::places(crate::Size::new(256, 128))
                    .map(|(x, y)| result.pixel(x + 256, y)[1] - result.pixel(x, y)[1]);
                let contrast = differences.sum::<f32>() / (256.0 * 128.0);
                assert!(contrast > 0.02, "{effect}: {contrast}");
            }
        }
    }
}
