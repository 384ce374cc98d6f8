//! `ledwall completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Arguments, Outcome, print};
use crate::Result;

const EXAMPLES: &str = "\
Examples:
  source <(ledwall completions bash)
  ledwall completions zsh > ~/.zfunc/_ledwall
  ledwall completions fish > ~/.config/fish/completions/ledwall.fish";

/// Print a script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell to write it for
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<Outcome> {
        // By way of memory, since `generate` panics if it cannot write.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "ledwall", &mut script);
        print(String::from_utf8_lossy(&script).trim_end())?;
        Ok(Outcome::Done)
    }
}
