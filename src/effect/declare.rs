//! The macros by which a parameter is declared once.

/// Declares an effect: its struct, defaults, chainable setters and [`Parameters`](super::Parameters).
///
/// The first doc line of the effect is its summary, and each field's doc line is its help.
/// A range after a number's kind is its [`usual`](super::Param::usual) one.
/// Where several effects share one call, each also has the fields of those before it.
macro_rules! effect {
    (@option) => { None };
    (@option $value:expr) => { Some($value) };
    (@after [$($inherited:tt)*]) => {};
    (@after [$($inherited:tt)*]
        $(#[doc = $doc:literal])+ $type:ident $name:literal { $($own:tt)* } $($rest:tt)*
    ) => {
        effect!(@one $(#[doc = $doc])+ $type $name { $($inherited)* $($own)* });
        effect!(@after [$($inherited)* $($own)*] $($rest)*);
    };
    (@one #[doc = $summary:literal] $(#[doc = $doc:literal])* $type:ident $name:literal {$(
        #[doc = $help:literal]
        $field:ident $param:literal: $field_type:ty = $default:expr, $kind:expr $(, $usual:expr)?;
    )*}) => {
        #[doc = $summary]
        $(#[doc = $doc])*
        #[derive(Debug, Clone, PartialEq)]
        #[non_exhaustive]
        pub struct $type {$(
            #[doc = $help]
            #[doc = concat!("\n\nDefault `", stringify!($default), "`, of kind `", stringify!($kind), "`.")]
            pub $field: $field_type,
        )*}

        impl Default for $type {
            fn default() -> Self {
                Self { $($field: $default),* }
            }
        }

        impl $type {$(
            #[doc = concat!("Sets `", $param, "`.", $help)]
            #[must_use]
            pub fn $field(mut self, value: $field_type) -> Self {
                self.$field = value;
                self
            }
        )*}

        impl super::Parameters for $type {
            fn table(&self) -> super::Table {
                let params = const {
                    &[$(super::Param {
                        name: $param,
                        help: $help.trim_ascii(),
                        kind: $kind,
                        usual: effect!(@option $($usual)?),
                    }),*]
                };
                super::Table { name: $name, summary: $summary.trim_ascii(), params }
            }

            fn values(&self) -> Vec<super::Value> {
                vec![$(super::Field::to_value(&self.$field)),*]
            }

            fn store(&mut self, name: &str, value: super::Value) -> Option<()> {
                match name {
                    $($param => self.$field = super::Field::from_value(value)?,)*
                    _ => return None,
                }
                Some(())
            }
        }
    };
    ($($effects:tt)*) => {
        effect!(@after [] $($effects)*);
    };
}

/// Declares an enum that a parameter chooses from, with the word for each variant.
macro_rules! choice {
    ($(#[$doc:meta])* $type:ident { $($(#[$variant_doc:meta])* $variant:ident $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $type {
            pub(super) const CHOICE: super::Kind = super::Kind::Choice(&[$($word),*]);
        }

        impl super::Field for $type {
            fn to_value(&self) -> super::Value {
                super::Value::Choice(match self { $(Self::$variant => $word),* })
            }

            fn from_value(value: super::Value) -> Option<Self> {
                match value {
                    $(super::Value::Choice($word) => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}
