//! Curves, from week 5 of the post-processing blog.

use super::{Kind, Ramp};

effect! {
    /// Looks each channel up in the same channel of a ramp.
    Curves "curves" {
        /// The new value for each old one, from input 0 on the left to 1 on the right.
        ramp "ramp": Ramp = Ramp::identity(), Kind::Ramp;
    }
}
