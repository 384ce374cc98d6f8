//! `--set`, for the uniforms that a user's shaders add.

use std::path::{Path, PathBuf};

use super::setting;
use crate::effect::Pattern;
use crate::engine::for_cli::{OwnUniform, OwnValue, OwnValues};
use crate::gl::{Scalar, UniformType};
use crate::shader::Overrides;
use crate::{Chain, Effect, Error, Result};

/// Names and values, as they were typed. Only the driver can tell their types.
#[derive(Debug, Clone, Default)]
pub(crate) struct OwnSettings(Vec<(String, String)>);

impl OwnSettings {
    /// Keeps a `[EFFECT.]NAME=VALUE` if it is for such a uniform, and says whether it was.
    pub fn take(&mut self, text: &str, overrides: &Overrides, chain: &Chain) -> Result<bool> {
        let Some((key, value)) = text.split_once('=') else { return Ok(false) };
        let named = key.split_once(['.', ':']).and_then(|(effect, name)| {
            Some((Some(Effect::named(effect.trim()).ok()?.name()), name.trim()))
        });
        let (effect, name) = named.unwrap_or((None, key.trim()));
        let owners = OwnUniform::owners_of(name, overrides, chain);
        let Some(owner) = owners.iter().find(|it| effect.is_none_or(|named| named == **it)) else {
            return Ok(false);
        };
        let mut rivals =
            chain.effects.iter().filter(|it| effect.is_none() && it.param(name).is_ok());
        if let Some(rival) = rivals.find(|it| !owners.contains(&it.name())) {
            return Err(Error::Invalid(format!(
                "--set {name}: it belongs to your {owner} and to {}, so say which, as in \
                 `--set {owner}.{name}=...`",
                rival.name()
            )));
        }
        self.0.push((name.into(), value.trim().into()));
        Ok(true)
    }

    /// Those that may be read.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.0.iter().map(|(_, text)| setting::file(text, Path::new(""))).filter(|it| it.exists())
    }

    /// The values of those of the `uniforms` that are set. The last setting counts.
    pub fn values(&self, uniforms: &[OwnUniform]) -> Result<OwnValues> {
        let mut values = OwnValues::new();
        for (key, text) in &self.0 {
            // A whole array is set by all of its numbers in a row.
            let is_element = |name: &str| {
                name.strip_prefix(key)?.strip_prefix('[')?.strip_suffix(']')?.parse().ok()
            };
            for uniform in uniforms {
                let element = is_element(&uniform.name);
                if uniform.name == *key || element.is_some() {
                    values.insert(uniform.name.clone(), parse(uniform, text, element)?);
                }
            }
        }
        Ok(values)
    }
}

/// With an `element`, the text is of the whole array.
fn parse(uniform: &OwnUniform, text: &str, element: Option<usize>) -> Result<OwnValue> {
    let refusal = || Error::file(&uniform.path, format!("{}, and not `{text}`", demand(uniform)));
    let (scalar, count) = match uniform.kind {
        UniformType::Numbers(scalar, count) => (scalar, count),
        UniformType::Sampler if element.is_none() && !text.is_empty() => {
            return Pattern::open(setting::file(text, Path::new(""))).map(OwnValue::Picture);
        }
        _ => return Err(refusal()),
    };
    let number = |word: &str| match (scalar, word.trim()) {
        (Scalar::Bool, "true" | "1") => Some(1.0),
        (Scalar::Bool, "false" | "0") => Some(0.0),
        (Scalar::Bool, _) => None,
        // It travels as a float, which must hold it exactly.
        (Scalar::Int, word) => {
            word.parse().ok().filter(|it: &i32| it.unsigned_abs() <= 1 << 24).map(|it| it as f32)
        }
        (Scalar::Float, word) => word.parse().ok().filter(|it: &f32| it.is_finite()),
    };
    let all: Vec<_> = text.split(',').map(number).collect::<Option<_>>().ok_or_else(refusal)?;
    let numbers = element.map_or(Some(&all[..]), |index| all.chunks(count).nth(index));
    numbers
        .filter(|it| it.len() == count)
        .map(|it| OwnValue::Numbers(it.into()))
        .ok_or_else(refusal)
}

/// Fails if there are any, and says how to set each.
pub(crate) fn refuse_unset<'a>(unset: impl IntoIterator<Item = &'a OwnUniform>) -> Result<()> {
    let unset: Vec<_> = unset.into_iter().collect();
    let files = unset.chunk_by(|a, b| a.path == b.path).map(|file| {
        let demands: String = file.iter().map(|it| format!("\n  {}", demand(it))).collect();
        let OwnUniform { path, beside, .. } = file[0];
        format!("{}: its pass sets {beside}. These uniforms are not set:{demands}", path.display())
    });
    let message = files.collect::<Vec<_>>().join("\n");
    if unset.is_empty() { Ok(()) } else { Err(Error::Invalid(message)) }
}

/// What a uniform takes, with an example.
fn demand(OwnUniform { name, kind, .. }: &OwnUniform) -> String {
    let (what, example) = match *kind {
        UniformType::Sampler => ("a picture file".into(), "picture.png".into()),
        UniformType::Numbers(scalar, count) => {
            let (what, example) = match scalar {
                Scalar::Float => ("number", "0.5"),
                Scalar::Int => ("whole number", "3"),
                Scalar::Bool => ("truth value", "true"),
            };
            let what = if count > 1 { format!("{count} {what}s") } else { format!("a {what}") };
            (what, vec![example; count].join(","))
        }
        UniformType::Other => {
            return format!("`{name}` must be a scalar, a vector or a sampler2D to be set");
        }
    };
    format!("`{name}` takes {what}, as in `--set {name}={example}`")
}
