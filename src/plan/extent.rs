//! The size of a pass, before anyone knows the source's or the output's.

use std::sync::Arc;

use super::formula::{Base, Formula};
use crate::Size;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Extent {
    /// The size of a picture.
    Full(Base),
    /// A size that an effect works out, such as its grid's.
    Derived(Arc<Derived>),
}

/// Shaders are told the size that they got, and make do if it is less than the formulas ask.
#[derive(Debug, PartialEq)]
pub(crate) struct Derived {
    /// Unique in the chain.
    pub name: String,
    /// Whole numbers, at least 1.
    pub sides: [Formula; 2],
    /// A host that cannot size a pass draws it in a corner of a target of this size.
    pub corner_of: Base,
}

impl Extent {
    pub fn name(&self) -> &str {
        match self {
            Self::Full(base) => base.name(),
            Self::Derived(derived) => &derived.name,
        }
    }

    pub fn derived(&self) -> Option<&Derived> {
        if let Self::Derived(derived) = self { Some(derived) } else { None }
    }

    /// The `vec2` that holds it in a shader.
    pub fn uniform(&self) -> String {
        format!("{}Size", self.name())
    }

    pub fn side(&self, axis: usize) -> Formula {
        match self {
            Self::Full(base) => base.side(axis),
            Self::Derived(derived) => derived.sides[axis].clone(),
        }
    }

    pub fn size(&self, source: Size, output: Size) -> Size {
        let [width, height] = [0, 1].map(|axis| self.side(axis).value(source, output) as u32);
        Size::new(width, height)
    }
}
