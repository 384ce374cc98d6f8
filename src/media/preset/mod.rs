//! Presets: chains as TOML files.

mod built_in;
mod migrate;
pub(super) mod read;

use std::path::Path;

pub(crate) use built_in::BUILT_IN;

use super::{output, ramp, text};
use crate::effect::{Origin, Value};
use crate::{Chain, Error, Result, names};

/// The format that is written. Every version ever released must still open.
const VERSION: u32 = 2;

impl Chain {
    /// A built-in preset, such as `day` or `night`. `ledwall effects` lists them.
    pub fn preset(name: &str) -> Result<Self> {
        let preset = names::find("preset", name, BUILT_IN, |preset| preset.name)?;
        read::chain(preset.text, Path::new(preset.name))
    }

    /// Reads a preset file. Paths in it are relative to it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        read::chain(&text::read(path)?, path)
    }

    /// Writes a preset file, with every parameter spelt out. An existing file is replaced only
    /// once the new one is complete. Ramps, tables and patterns must have come from a file or a name.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        output::replace(path, self.to_toml(output::folder_of(path))?.as_bytes())
    }

    /// The text of a preset that is to lie in `folder`.
    pub(crate) fn to_toml(&self, folder: &Path) -> Result<String> {
        self.check()?;
        let mut text = format!("version = {VERSION}\n");
        for effect in &self.effects {
            text += &format!("\n[[effect]]\nname = \"{}\"\n", effect.name());
            for (param, value) in effect.settings() {
                let literal = match (&value, value.origin()) {
                    (Value::Pattern(None) | Value::Table(None), _) => continue,
                    (Value::Int(n), _) => n.to_string(),
                    (Value::Float(x), _) => format!("{x:?}"),
                    (_, Some(Origin::File(path))) => {
                        toml::Value::from(relative(path, folder)?).to_string()
                    }
                    (_, Some(Origin::Memory)) => {
                        let complaint =
                            format!("{} has no file, so no preset can name it", param.name);
                        return Err(effect.blame(Error::Invalid(complaint)));
                    }
                    _ => toml::Value::from(value.to_string()).to_string(),
                };
                text += &format!("{} = {literal}\n", param.name);
            }
        }
        Ok(text)
    }
}

/// The way from `folder` to the file at `path`, with forward slashes.
fn relative(path: &Path, folder: &Path) -> Result<String> {
    let real = |path: &Path| path.canonicalize().map_err(|error| Error::io(path, error));
    let (file, folder) = (real(path)?, real(folder)?);
    // Between two Windows drives there is no relative path.
    let is_on_one_drive = file.components().next() == folder.components().next();
    let way = pathdiff::diff_paths(&file, folder).filter(|_| is_on_one_drive);
    let text = (way.as_ref().unwrap_or(&file).to_str())
        .ok_or_else(|| Error::file(path, "a preset can hold only UTF-8 paths"))?;
    let text =
        if is_on_one_drive { text.replace(std::path::MAIN_SEPARATOR, "/") } else { text.into() };
    // A bare word could be taken for a built-in name, and `1/2` for a control point.
    let is_clear = text.contains(['.', '/']) && !ramp::points::is_meant(&text);
    Ok(if is_clear { text } else { format!("./{text}") })
}
