//! One parameter's value, from and to text. The command line and presets both come through here.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::effect::{ColorTable, Kind, Origin, Param, Pattern, Ramp, Value};
use crate::{Effect, Error, Result, names};

/// Sets a parameter from text. A file that it names is looked for from `folder`.
pub(crate) fn apply(effect: &mut Effect, name: &str, text: &str, folder: &Path) -> Result<()> {
    let param = effect.param(name)?;
    let value = parse(param, text.trim(), folder).map_err(|error| effect.blame(error))?;
    effect.set(param.name, value)
}

fn parse(param: &Param, text: &str, folder: &Path) -> Result<Value> {
    if text.is_empty() {
        return Err(Error::Invalid(format!(
            "{} has no value; it takes {}",
            param.name, param.kind
        )));
    }
    Ok(match param.kind {
        Kind::Int(..) => match number::<f64>(param, text)? {
            x if x.fract() != 0.0 && x.is_finite() => {
                return Err(Error::Invalid(format!(
                    "{}={text} must be a whole number",
                    param.name
                )));
            }
            x if (0.0..=f64::from(u32::MAX)).contains(&x) => Value::Int(x as u32),
            _ => return Err(param.out_of_range(text)),
        },
        Kind::Float(..) => Value::Float(number(param, text)?),
        Kind::Choice(options) => {
            Value::Choice(names::find(param.name, text, options, |word| **word)?)
        }
        Kind::Color => Value::Color(color(param, text)?),
        Kind::Ramp => Value::Ramp(Ramp::resolve(text, folder)?),
        Kind::Pattern => Value::Pattern(Some(Pattern::open(file(text, folder))?)),
        Kind::Table => Value::Table(Some(ColorTable::open(file(text, folder))?)),
    })
}

/// The file that `text` names from `folder`. A path written on Windows finds it anywhere, and
/// `~/` is the home folder, as no shell has seen it.
pub(crate) fn file(text: &str, folder: &Path) -> PathBuf {
    let (as_written, slashed) = (folder.join(text), text.replace('\\', "/"));
    if as_written.exists() {
        return as_written;
    }
    match std::env::home_dir().zip(slashed.strip_prefix("~/")) {
        Some((home, rest)) => home.join(rest),
        None => Some(folder.join(slashed)).filter(|path| path.exists()).unwrap_or(as_written),
    }
}

fn color(param: &Param, text: &str) -> Result<[u8; 3]> {
    let digits = text.trim_start_matches('#');
    let six_digits = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    match u32::from_str_radix(digits, 16).map(u32::to_be_bytes) {
        Ok([_, r, g, b]) if six_digits => Ok([r, g, b]),
        _ => Err(Error::Invalid(format!("{}={text} is not a colour such as ffb000", param.name))),
    }
}

fn number<T: std::str::FromStr>(param: &Param, text: &str) -> Result<T> {
    text.parse().map_err(|_| {
        let advice = super::text::decimal_comma(text)
            .unwrap_or_else(|| format!("is not a number in {}", param.kind));
        Error::Invalid(format!("{}={text} {advice}", param.name))
    })
}

impl Value {
    /// Where it came from, if it is a ramp, a pattern or a table.
    pub(crate) fn origin(&self) -> Option<&Origin> {
        match self {
            Self::Ramp(ramp) => Some(&ramp.origin),
            Self::Pattern(pattern) => pattern.as_ref().map(|pattern| &pattern.origin),
            Self::Table(table) => table.as_ref().map(|table| &table.origin),
            _ => None,
        }
    }
}

/// The text that parses back to this value, where there is one.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.origin()) {
            (Self::Int(n), _) => n.fmt(f),
            (Self::Float(x), _) => x.fmt(f),
            (Self::Choice(word), _) => word.fmt(f),
            (Self::Color([r, g, b]), _) => write!(f, "{r:02x}{g:02x}{b:02x}"),
            (_, Some(Origin::Text(text))) => text.fmt(f),
            (_, Some(Origin::File(path))) => path.display().fmt(f),
            (_, Some(Origin::Memory)) => "(in memory)".fmt(f),
            (Self::Table(_), None) => "(none)".fmt(f),
            (_, None) => "(built in)".fmt(f),
        }
    }
}

impl Value {
    pub(crate) fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Int(n) => (*n).into(),
            // By way of text, so that 0.45 does not widen to 0.44999998807907104.
            Self::Float(x) => x.to_string().parse::<f64>().ok().into(),
            Self::Pattern(None) | Self::Table(None) => serde_json::Value::Null,
            _ => self.to_string().into(),
        }
    }
}
