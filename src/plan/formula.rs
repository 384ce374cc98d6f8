//! Arithmetic on sizes and parameters, as data. The engine works a formula out, and an export
//! writes it in its host's language, so that passes follow the window and the sliders there too.

use crate::Size;

/// One of the two sizes that a host decides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Base {
    Source,
    Output,
}

/// Both of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Sizes {
    pub source: Size,
    pub output: Size,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Formula {
    Number(f64),
    /// The name of its uniform, and its value in the chain.
    Parameter(String, f32),
    /// The width (0) or height (1).
    Side(Base, usize),
    Floor(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    /// The second if the first, a parameter, is above 0. Otherwise the third.
    Choice(Box<[Self; 3]>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Multiply,
    Divide,
    Min,
    Max,
}

impl Base {
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Output => "output",
        }
    }

    pub fn side(self, axis: usize) -> Formula {
        Formula::Side(self, axis)
    }
}

impl Operator {
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

impl Formula {
    /// Rounds up, unless it is within 0.001 of the number below. A quotient that should be whole
    /// may come out a little over, and every host and shader must still agree on it.
    pub fn ceil(self) -> Self {
        Self::Floor((self + 0.999).into())
    }

    /// Rounds to the nearest. A half goes down, with the same margin.
    pub fn round(self) -> Self {
        Self::Floor((self + 0.499).into())
    }

    pub fn min(self, other: impl Into<Self>) -> Self {
        Self::Binary(Operator::Min, [self, other.into()].into())
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        Self::Binary(Operator::Max, [self, other.into()].into())
    }

    /// `then` if this parameter is above 0, or else `otherwise`.
    pub fn if_set(self, then: Self, otherwise: Self) -> Self {
        match self {
            Self::Number(0.0) => otherwise,
            _ => Self::Choice([self, then, otherwise].into()),
        }
    }

    pub fn value(&self, sizes: Sizes) -> f64 {
        let of = |formula: &Self| formula.value(sizes);
        match self {
            Self::Number(x) => *x,
            Self::Parameter(_, x) => (*x).into(),
            Self::Side(Base::Source, axis) => sizes.source.to_f32()[*axis].into(),
            Self::Side(Base::Output, axis) => sizes.output.to_f32()[*axis].into(),
            Self::Floor(x) => of(x).floor(),
            Self::Binary(operator, both) => operator.apply(of(&both[0]), of(&both[1])),
            Self::Choice(parts) => of(&parts[if of(&parts[0]) > 0.0 { 1 } else { 2 }]),
        }
    }
}

impl From<f64> for Formula {
    fn from(x: f64) -> Self {
        Self::Number(x)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl<T: Into<Formula>> std::ops::$trait<T> for Formula {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                Self::Binary(Operator::$operator, [self, other.into()].into())
            }
        }
    )*};
}

operators!(Add add Add, Mul mul Multiply, Div div Divide);
