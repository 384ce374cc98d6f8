//! `diff`, `fit` and `verify`.

mod align;
mod diff;
mod fit;
mod fit_effects;
mod fit_random;
mod pinball;
mod report;
mod screenshots;
mod verify;
