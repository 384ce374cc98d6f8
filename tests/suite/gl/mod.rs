//! Tests of the library on a real context. `contexts` runs them again on every kind.

mod alpha;
mod bloom;
mod fast;
mod formulas;
mod frames;
mod led;
mod led_close;
mod led_far;
mod led_faults;
pub mod led_swell;
mod lut;
mod reduction;
mod reference_pictures;
mod tutorials;
