//! Presets: chains as TOML files.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(crate) use super::presets::BUILT_IN;
use super::{output, setting, text};
use crate::effect::{Origin, Value};
use crate::{Chain, Effect, Error, Result, names};

/// The format that is written. Every version ever released must still open.
const VERSION: u32 = 1;

impl Chain {
    /// A built-in preset, such as `day` or `night`. `ledwall effects` lists them.
    pub fn preset(name: &str) -> Result<Self> {
        let preset = names::find("preset", name, BUILT_IN, |preset| preset.name)?;
        Reader { text: preset.text, path: Path::new(preset.name) }.chain()
    }

    /// Reads a preset file. Paths in it are relative to it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Reader { text: &text::read(path)?, path }.chain()
    }

    /// Writes a preset file, with every parameter spelt out. An existing file is replaced only
    /// once the new one is complete. Ramps and patterns must have come from a file or a name.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        output::replace(path, self.to_toml(output::folder_of(path))?.as_bytes())
    }

    /// A built-in preset if `argument` is the name of one, and otherwise a file.
    pub(crate) fn preset_or_file(argument: &Path) -> Result<Self> {
        let built_in = Self::preset(&argument.to_string_lossy());
        let bare_word = argument.extension().is_none() && argument.components().count() == 1;
        if bare_word && (built_in.is_ok() || !argument.exists()) {
            built_in
        } else {
            Self::open(argument)
        }
    }

    /// The text of a preset that is to lie in `folder`.
    pub(crate) fn to_toml(&self, folder: &Path) -> Result<String> {
        self.check()?;
        let mut text = format!("version = {VERSION}\n");
        for effect in &self.effects {
            text += &format!("\n[[effect]]\nname = \"{}\"\n", effect.name());
            for (param, value) in effect.settings() {
                let literal = match (&value, value.origin()) {
                    (Value::Pattern(None), _) => continue,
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
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    // Between two Windows drives there is no relative path.
    let way: PathBuf =
        if shared == 0 { file.clone() } else { up.chain(file.components().skip(shared)).collect() };
    let text =
        way.to_str().ok_or_else(|| Error::file(path, "a preset can hold only UTF-8 paths"))?;
    let text = if shared == 0 { text.into() } else { text.replace(std::path::MAIN_SEPARATOR, "/") };
    // A bare word could be taken for a built-in name.
    Ok(if text.contains(['.', '/']) { text } else { format!("./{text}") })
}

struct Reader<'a> {
    text: &'a str,
    path: &'a Path,
}

type Node<'a> = Spanned<DeValue<'a>>;

impl Reader<'_> {
    fn chain(&self) -> Result<Chain> {
        let root = DeTable::parse(self.text)
            .map_err(|error| self.fault(error.span().unwrap_or_default(), error.message()))?;
        self.check_version(root.get_ref())?;

        let mut chain = Chain::new();
        for (key, node) in root.get_ref() {
            let known = names::find("key", key.get_ref(), ["version", "effect"], |name| name);
            if known.map_err(|error| self.fault(key.span(), error))? == "effect" {
                let list = node.get_ref().as_array();
                for node in list
                    .ok_or_else(|| self.fault(key.span(), "write [[effect]], with two brackets"))?
                {
                    chain.effects.push(self.effect(node)?);
                }
            }
        }
        chain.check().map_err(|error| Error::file(self.path, error))?;
        Ok(chain)
    }

    fn check_version(&self, root: &DeTable) -> Result<()> {
        let node = find(root, "version").ok_or_else(|| {
            Error::file(self.path, format!("a preset begins with `version = {VERSION}`"))
        })?;
        let version = self.scalar(node)?;
        if version.parse() == Ok(f64::from(VERSION)) {
            return Ok(());
        }
        Err(self.fault(
            node.span(),
            format!("this ledwall reads preset version {VERSION}, not {version}"),
        ))
    }

    fn effect(&self, node: &Node) -> Result<Effect> {
        let no_name =
            || self.fault(node.span(), "each [[effect]] needs a name, such as name = \"bloom\"");
        let table = node.get_ref().as_table().ok_or_else(no_name)?;
        let name = find(table, "name").ok_or_else(no_name)?;
        let mut effect =
            Effect::named(&self.scalar(name)?).map_err(|error| self.fault(name.span(), error))?;
        let folder = self.path.parent().unwrap_or(Path::new(""));
        for (key, value) in table.iter().filter(|(key, _)| !names::same(key.get_ref(), "name")) {
            setting::apply(&mut effect, key.get_ref(), &self.scalar(value)?, folder)
                .map_err(|error| self.fault(key.span(), error))?;
        }
        effect.check().map_err(|error| self.fault(name.span(), error))?;
        Ok(effect)
    }

    /// A number or string, as the command line would write it.
    fn scalar(&self, node: &Node) -> Result<String> {
        match node.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Float(x) => Ok(x.as_str().into()),
            DeValue::Integer(n) => {
                Ok(i64::from_str_radix(n.as_str(), n.radix())
                    .map_or(n.to_string(), |n| n.to_string()))
            }
            other => Err(self.fault(
                node.span(),
                format!("expected a number or a string, found {}", other.type_str()),
            )),
        }
    }

    fn fault(&self, span: Range<usize>, cause: impl std::fmt::Display) -> Error {
        Error::at_line(self.path, text::line_at(self.text, span.start), cause)
    }
}

fn find<'t, 'a>(table: &'t DeTable<'a>, name: &str) -> Option<&'t Node<'a>> {
    table.iter().find(|(key, _)| names::same(key.get_ref(), name)).map(|(_, node)| node)
}
