//! Comparing pictures: a verdict on a screenshot, and the settings behind one.
//!
//! There is one way through, for `diff`, `fit` and the demo alike:
//!
//! 1. A [`port`] is drawn: a chain on a source, perhaps with a mistake.
//! 2. It is found in the screenshot, by [`locate`]. With nothing to draw yet, [`wall`] finds LEDs by
//!    their grid.
//! 3. What was done to their picture is done to ours, by the model of [`loss`].
//! 4. What is left gets a [`verdict`].
//! 5. A [`search`] changes settings to leave less.
//!
//! A [`judge`] takes these steps. [`diff`] asks it about one chain and its rivals, and [`fit`] for the
//! best chain. All of it works on stored values. Each module imports only those declared above it.

// Numbers, places and pixels.
mod numbers;
mod solve;

mod area;
mod color;
mod plane;
mod resample;

// The steps.
mod wall;

mod locate;
mod loss;
mod search;
mod tone;
mod verdict;

mod port;

mod judge;

// What is written, and the commands.
pub(crate) mod heatmap;
pub(crate) mod report;

pub(crate) mod diff;
pub(crate) mod fit;
pub(crate) mod verify;

pub(crate) use locate::check_searchable;
pub(crate) use loss::Screenshot;
pub(crate) use numbers::rounded;
use numbers::{GOLDEN, LEVEL, TINY, best_run, cheapest, median};
pub(crate) use port::{Curve, Mistake};
pub(crate) use verdict::Stage;
pub(crate) use wall::Corners;
