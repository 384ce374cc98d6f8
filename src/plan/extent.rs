//! The size of an FBO, as a formula of the source's size, the output's, and parameters.

use std::sync::Arc;

use super::{Base, Formula, Sizes};
use crate::Size;

/// The size of the source or of the output, or one that an effect derives, such as its grid's.
///
/// A host may give a pass a smaller target than a derived size asks for, so shaders are told the
/// size that they really got.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Extent {
    /// Unique in the chain.
    pub name: String,
    /// Whole numbers, at least 1.
    pub sides: Arc<[Formula; 2]>,
    /// A host that cannot make a target of a derived size draws in a corner of one of this size.
    pub base: Base,
}

impl Extent {
    /// Itself, unless it is just the size of its base.
    pub fn derived(&self) -> Option<&Self> {
        Some(self).filter(|_| self.name != self.base.name())
    }

    /// The `vec2` that holds it in a shader.
    pub fn uniform(&self) -> String {
        format!("{}Size", self.name)
    }

    pub fn side(&self, axis: usize) -> Formula {
        self.sides[axis].clone()
    }

    pub fn size(&self, sizes: Sizes) -> Size {
        Size::new(self.sides[0].value(sizes) as u32, self.sides[1].value(sizes) as u32)
    }
}

impl From<Base> for Extent {
    fn from(base: Base) -> Self {
        Self { name: base.name().into(), sides: [base.side(0), base.side(1)].into(), base }
    }
}
