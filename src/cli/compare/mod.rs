//! The commands that judge pictures.

mod diff;

use super::Outcome;
use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Diff(diff::Diff),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Diff(command) => command.run(),
        }
    }
}
