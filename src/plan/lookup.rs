//! Textures that come from a parameter: ramps, tables, noise and masks.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use crate::Picture;

/// A description of a texture. It is quick to compare, so the texels are made only when it changes.
pub(crate) trait Texels: Any + Debug + Send + Sync {
    /// With the row at texture coordinate 0 first.
    fn texels(&self) -> Picture;
}

#[derive(Debug, Clone)]
pub(crate) struct Lookup {
    description: Arc<dyn Texels>,
    equals: fn(&dyn Any, &dyn Any) -> bool,
}

impl Lookup {
    pub fn new<T: Texels + PartialEq>(description: T) -> Self {
        let equals = |a: &dyn Any, b: &dyn Any| a.downcast_ref::<T>() == b.downcast_ref::<T>();
        Self { description: Arc::new(description), equals }
    }

    pub fn texels(&self) -> Picture {
        self.description.texels()
    }
}

impl PartialEq for Lookup {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(&*self.description, &*other.description)
    }
}
