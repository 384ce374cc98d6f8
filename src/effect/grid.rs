//! A wall's grid of LEDs on a picture, and changing it without changing the look.

use super::{Chain, Effect, Kind, Value};
use crate::{Error, Result, Size};

/// The tutorial's `pixelSize`, and so many pixels as an LED needs to look round.
pub(crate) const USUAL_PITCH: f32 = 8.0;

impl Effect {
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
        name == "pixelSize" || self.passes().lengths().contains(&name)
    }

    /// The side of a wall's cell, in pixels of the source.
    pub(crate) fn pitch(&self, source: Size) -> Option<f32> {
        self.grid(source).map(|[across, _]| source.width as f32 / across)
    }

    /// The parameter that is set, and takes the place of this one.
    pub(crate) fn overrider_of(&self, name: &str) -> Option<&'static str> {
        let is_set = |name: &&str| self.changed_settings().any(|(param, _)| param.name == *name);
        self.overridden_by(name).iter().copied().find(is_set)
    }

    /// A wall's LEDs across and up.
    pub(crate) fn grid(&self, source: Size) -> Option<[f32; 2]> {
        let ([width, height], pitch) = (source.to_f32(), self.number("pixelSize")?);
        Some(match ["columns", "rows"].map(|name| self.number(name).filter(|count| *count > 0.0)) {
            [Some(columns), Some(rows)] => [columns, rows],
            [Some(columns), None] => [columns, columns * height / width],
            [None, Some(rows)] => [rows * width / height, rows],
            [None, None] => [width / pitch, height / pitch],
        })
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
        let (width, columns) = (source.width as f32, columns as f32);
        for wall in self.effects.iter_mut().filter(|effect| effect.is_wall()) {
            let Some((old_columns, rows)) = wall.number("columns").zip(wall.number("rows")) else {
                wall.set_nearest("pixelSize", width / columns)?;
                continue;
            };
            wall.set_nearest(
                "rows",
                if old_columns > 0.0 { rows * columns / old_columns } else { 0.0 },
            )?;
            wall.set_nearest("columns", columns)?;
        }
        let pitch = self.wall().and_then(|wall| wall.pitch(source)).unwrap_or(old_pitch);
        for effect in &mut self.effects {
            for name in effect.passes().lengths() {
                effect.set_nearest(name, effect.number(name).unwrap_or(0.0) * pitch / old_pitch)?;
            }
        }
        Ok(self)
    }
}
