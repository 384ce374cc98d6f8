//! The commands that judge pictures. They parse and print; [`crate::compare`] does the rest.

mod cause;
mod diff;
mod diff_options;
mod figures;
mod files;
mod fit;
mod folders;
mod pair;
mod verify;

use super::Outcome;
use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Diff(Box<diff_options::Diff>),
    Fit(fit::Fit),
    Verify(verify::Verify),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Diff(command) => command.run(),
            Self::Fit(command) => command.run(),
            Self::Verify(command) => command.run(),
        }
    }
}
