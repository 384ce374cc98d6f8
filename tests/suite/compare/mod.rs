//! `diff`, `fit` and `verify`.

mod accuracy;
mod align;
mod diff;
mod fit;
mod fit_angle;
mod fit_claims;
mod fit_effects;
mod fit_foreign;
mod fit_random;
mod losses;
mod lossy;
mod port;
mod ports;
mod report;
mod screenshots;
mod tutorial_shots;
mod verdicts;
mod verify;
