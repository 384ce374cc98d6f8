//! Recovering the settings behind a screenshot.
//!
//! Measurements propose chains. Each is then drawn, tuned and judged as `diff` would judge it. The
//! plainest good one is the answer.

mod answer;
mod billboard;
mod bloom;
mod candidate;
mod choose;
mod effects;
mod led;
mod mapping;
mod stand_in;
mod swollen;
mod view;
mod wear;

pub(crate) use answer::{Fit, Question, check_wanted};
pub(crate) use view::{fit, line_up};

pub(crate) use super::wall::Refusal;
