//! `diff`, `fit` and `verify`.

mod align;
mod diff;
mod fit;
mod fit_angle;
mod fit_claims;
mod fit_effects;
mod fit_foreign;
mod fit_random;
mod pinball;
mod report;
mod screenshots;
mod verify;
