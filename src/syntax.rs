//! Effects as the command line writes them: `name:parameter=value,...`.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::effect::Kind;
use crate::media::setting;
use crate::{Effect, Error, Result};

/// Reads any files that the text names, such as a ramp.
impl FromStr for Effect {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        if let Some((name, list)) = name.split_once([',', ' ']).filter(|_| name.contains('=')) {
            return Err(Error::Invalid(format!(
                "a colon comes after the effect's name: `{name}:{list}`"
            )));
        }
        let mut effect = Self::named(name.trim())?;
        let mut seen = Vec::new();
        for (name, value) in split_settings(&effect, list)? {
            let name = effect.param(name)?.name;
            if seen.contains(&name) {
                return Err(effect.blame(Error::Invalid(format!("{name} is given twice"))));
            }
            seen.push(name);
            setting::apply(&mut effect, name, &value, Path::new(""))?;
        }
        effect.check()?;
        Ok(effect)
    }
}

/// A comma separates only where `name=` follows it. Any other belongs to the value before it,
/// which lets a path have commas, and a decimal comma get its own message.
fn split_settings<'a>(effect: &Effect, list: &'a str) -> Result<Vec<(&'a str, String)>> {
    let is_file = |name: &str| {
        effect.param(name).is_ok_and(|p| matches!(p.kind, Kind::Ramp | Kind::Pattern | Kind::Table))
    };
    let mut settings: Vec<(&str, String)> = Vec::new();
    for piece in
        list.trim_end().trim_end_matches(',').split(',').filter(|_| !list.trim().is_empty())
    {
        let in_path = settings.last().is_some_and(|(name, _)| is_file(name));
        // After the whole name of a file, even a misspelt name begins the next setting.
        let ends_path = |name: &str| {
            effect.param(name).is_ok()
                || settings.last().is_some_and(|(_, path)| Path::new(path.trim()).is_file())
        };
        let setting = piece.split_once('=').filter(|(name, _)| !in_path || ends_path(name));
        match (setting, settings.last_mut()) {
            (Some((name, value)), _) => settings.push((name.trim(), value.into())),
            (None, Some((_, value))) if in_path || effect.param(piece).is_err() => {
                *value += &format!(",{piece}")
            }
            (None, _) => {
                return Err(effect.blame(Error::Invalid(format!("`{piece}` is not name=value"))));
            }
        }
    }
    Ok(settings)
}

/// Lists only the parameters that differ from their defaults.
impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        for (index, (param, value)) in self.changed_settings().enumerate() {
            write!(f, "{}{}={value}", if index == 0 { ':' } else { ',' }, param.name)?;
        }
        Ok(())
    }
}
