//! Parameters as data: what the command line, presets, panel and exports know of an effect.

use std::ops::RangeInclusive;

use super::{ColorTable, Pattern, Ramp};
use crate::plan::Uniform;
use crate::{Error, Result};

/// The parameters that other programs have as 0..255.
const LEVELS: [&str; 6] =
    ["minInput", "maxInput", "minOutput", "maxOutput", "brightness", "threshold"];

/// What `effect!` was told of an effect.
#[derive(Debug, PartialEq)]
pub(crate) struct Table {
    /// The name on the command line and in presets.
    pub name: &'static str,
    /// One line on what it does.
    pub summary: &'static str,
    pub params: &'static [Param],
}

/// One row of an effect's table.
#[derive(Debug, PartialEq)]
pub(crate) struct Param {
    /// The tutorials' uniform name, where they have one.
    pub name: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// The part of a number's range that is worth a slider. Beyond it, little of the picture is
    /// left. A length's is for a picture 1024 pixels long.
    pub usual: Option<RangeInclusive<f32>>,
}

/// A parameter's type, with the values it may take. Ranges include both ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Int(u32, u32),
    Float(f32, f32),
    Choice(&'static [&'static str]),
    Color,
    Ramp,
    Pattern,
    Table,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Value {
    Int(u32),
    Float(f32),
    Choice(&'static str),
    /// Red, green and blue, sRGB-encoded.
    Color([u8; 3]),
    Ramp(Ramp),
    /// None leaves the effect to its built-in pattern.
    Pattern(Option<Pattern>),
    Table(Option<ColorTable>),
}

impl Value {
    /// As a shader takes it, if it is a number or a colour.
    pub(super) fn uniform(&self) -> Option<Uniform> {
        match *self {
            Self::Int(n) => Some(Uniform::Float(n as f32)),
            Self::Float(x) => Some(Uniform::Float(x)),
            Self::Color(color) => Some(Uniform::Vec3(color.map(|level| f32::from(level) / 255.0))),
            _ => None,
        }
    }
}

impl Param {
    pub fn check(&self, value: &Value) -> Result<()> {
        match (self.kind, value) {
            (Kind::Int(min, max), &Value::Int(n)) if !(min..=max).contains(&n) => {
                Err(self.out_of_range(n))
            }
            (Kind::Float(min, max), &Value::Float(x)) if !(min..=max).contains(&x) => {
                Err(self.out_of_range(x))
            }
            _ => Ok(()),
        }
    }

    pub fn out_of_range(&self, value: impl std::fmt::Display) -> Error {
        let (name, range) = (self.name, self.kind);
        let hint = match value.to_string().parse::<f32>() {
            Ok(x) if LEVELS.contains(&name) && x.fract() == 0.0 && (4.0..=255.0).contains(&x) => {
                format!(" (on the 0..1 scale, {x} of 255 is {:.3})", x / 255.0)
            }
            _ => format!(". {}", self.help),
        };
        Error::Invalid(format!("{name}={value} is outside the range {range}{hint}"))
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Int(min, max) => write!(f, "{min}..{max}"),
            Self::Float(min, max) => write!(f, "{min}..{max}"),
            Self::Choice(options) => f.write_str(&options.join(" | ")),
            Self::Color => f.write_str("rrggbb in hex"),
            Self::Ramp => f.write_str("file or name"),
            Self::Pattern => f.write_str("picture file"),
            Self::Table => f.write_str("LUT file"),
        }
    }
}

/// A type that an effect's field may have.
pub(crate) trait Field: Sized {
    fn to_value(&self) -> Value;
    fn from_value(value: Value) -> Option<Self>;
}

macro_rules! fields {
    ($($variant:ident: $type:ty),*) => {$(
        impl Field for $type {
            fn to_value(&self) -> Value {
                Value::$variant(self.clone())
            }

            fn from_value(value: Value) -> Option<Self> {
                if let Value::$variant(inner) = value { Some(inner) } else { None }
            }
        }
    )*};
}

fields!(Int: u32, Float: f32, Color: [u8; 3], Ramp: Ramp, Pattern: Option<Pattern>, Table: Option<ColorTable>);

/// An effect's fields, reached through its table.
pub(crate) trait Parameters {
    fn table(&self) -> Table;
    /// The current values, in the table's order.
    fn values(&self) -> Vec<Value>;
    /// Stores a value unchecked. None if there is no such name, or the type is wrong.
    fn store(&mut self, name: &str, value: Value) -> Option<()>;
}
