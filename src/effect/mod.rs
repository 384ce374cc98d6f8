//! The effects and their typed parameters.
//!
//! Start from an effect's `default()` and chain its setters, or parse the text that the command
//! line takes:
//!
//! ```
//! use ledwall::effect::{Bloom, Blur, Effect};
//!
//! let typed = Bloom::default().sigma(8.0).filter(Blur::Box);
//! assert_eq!(Effect::from(typed), "bloom:sigma=8,filter=box".parse()?);
//! # Ok::<(), ledwall::Error>(())
//! ```

#[macro_use]
mod declare;

mod billboard;
mod bloom;
mod brightness_contrast;
mod chain;
mod color_table;
mod curves;
#[cfg(feature = "cli")]
pub(crate) mod for_cli;
mod grid;
mod led;
mod levels;
mod lut;
mod param;
mod passes;
mod pattern;
mod ramp;
mod support;
mod table_layout;

pub use billboard::{Billboard1, Billboard2, Billboard3, Billboard4};
pub use bloom::{Blend, Bloom, Blur};
pub use brightness_contrast::BrightnessContrast;
pub use color_table::ColorTable;
pub use curves::Curves;
pub use led::{Led, Shape};
pub use levels::Levels;
pub use lut::Lut;
pub use pattern::Pattern;
pub use ramp::Ramp;
pub use table_layout::TableLayout;

pub use chain::Chain;
use param::{Field, Parameters, Table};
pub(crate) use param::{Kind, Param, Value};
use passes::Passes;
pub(crate) use ramp::Origin;

use crate::{Error, Result, names};

macro_rules! any_of {
    ($($type:ident),*) => {
        /// Any one effect. It parses from, and prints as, `name:parameter=value,...`.
        #[derive(Debug, Clone, PartialEq)]
        #[non_exhaustive]
        pub enum Effect {
            $(#[doc = concat!("See [`", stringify!($type), "`].")] $type($type),)*
        }

        $(impl From<$type> for Effect {
            fn from(effect: $type) -> Self {
                Self::$type(effect)
            }
        })*

        impl Effect {
            /// Every effect, at its defaults.
            pub(crate) fn all() -> Vec<Self> {
                vec![$($type::default().into()),*]
            }

            pub(crate) fn inner(&self) -> &dyn Passes {
                match self { $(Self::$type(effect) => effect),* }
            }

            fn inner_mut(&mut self) -> &mut dyn Passes {
                match self { $(Self::$type(effect) => effect),* }
            }
        }
    };
}

any_of!(
    Billboard1,
    Billboard2,
    Billboard3,
    Billboard4,
    Led,
    Levels,
    BrightnessContrast,
    Curves,
    Bloom,
    Lut
);

impl Effect {
    /// Its name on the command line and in presets.
    pub fn name(&self) -> &'static str {
        self.inner().table().name
    }

    /// The effect of this name, at its defaults.
    pub(crate) fn named(name: &str) -> Result<Self> {
        names::find("effect", name, Self::all(), Self::name)
    }

    /// The same effect, at its defaults.
    pub(crate) fn defaults(&self) -> Self {
        Self::named(self.name()).unwrap_or_else(|_| self.clone())
    }

    /// Whether it turns a picture into a wall of LEDs, which is opaque and sharp at any size.
    pub(crate) fn is_wall(&self) -> bool {
        self.inner().is_wall()
    }

    /// Each parameter with its current value, in table order.
    pub(crate) fn settings(&self) -> impl Iterator<Item = (&'static Param, Value)> + use<> {
        self.inner().table().params.iter().zip(self.inner().values())
    }

    /// The settings that differ from their defaults.
    pub(crate) fn changed_settings(&self) -> impl Iterator<Item = (&'static Param, Value)> + use<> {
        self.changed_since(&self.defaults())
    }

    /// The settings that differ from those of the same effect as it was `before`.
    pub(crate) fn changed_since(
        &self,
        before: &Self,
    ) -> impl Iterator<Item = (&'static Param, Value)> + use<> {
        let pairs = self.settings().zip(before.settings());
        pairs.filter_map(|(now, before)| (now != before).then_some(now))
    }

    /// The parameter of this name, in any spelling.
    pub(crate) fn param(&self, name: &str) -> Result<&'static Param> {
        let what = format!("{} parameter", self.name());
        names::find(&what, name, self.inner().table().params, |param| param.name)
    }

    /// Sets one parameter, if the value is in range. Rules between parameters wait for `check`.
    pub(crate) fn set(&mut self, name: &str, value: Value) -> Result<()> {
        let param = self.param(name)?;
        param.check(&value).map_err(|error| self.blame(error))?;
        self.inner_mut().store(param.name, value).ok_or_else(|| {
            self.blame(Error::Invalid(format!("{} takes {}", param.name, param.kind)))
        })
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.settings()
            .try_for_each(|(param, value)| param.check(&value))
            .and_then(|()| self.inner().check())
            .map_err(|error| self.blame(error))
    }

    /// Puts this effect's name before a complaint about one of its values.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match error {
            Error::Invalid(message) => Error::Invalid(format!("{}: {message}", self.name())),
            other => other,
        }
    }
}
