//! `diff`, `fit` and `verify`.

mod align;
mod diff;
mod fit;
mod fit_angle;
mod fit_claims;
mod fit_effects;
mod fit_foreign;
mod fit_random;
mod lossy;
mod ports;
mod report;
mod screenshots;
mod tutorial_shots;
mod verify;
