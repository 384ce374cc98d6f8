//! `ledwall export`

use std::path::PathBuf;

use super::options::ChainOptions;
use super::{Outcome, say};
use crate::Result;
use crate::export::{self, ExportTarget};

const EXAMPLES: &str = "\
Examples:
  ledwall export --target mpv -o shaders --preset night
  ledwall export --target webgl -o site -e billboard3:pixelSize=6 -e bloom
  ledwall export --target three -o wall --preset close-up
  ledwall export --target glsl330 -o assets/wall -e curves:ramp=warm -e billboard4";

/// Write a chain as shaders for another program
///
/// The folder gets a README.md that says how to load them. No GL driver is needed.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Export {
    /// The program or dialect to write for
    #[arg(short, long, ignore_case = true)]
    target: ExportTarget,

    /// The folder to write to. It is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// Also replace files that were edited, or that no export wrote
    #[arg(long)]
    force: bool,

    #[command(flatten)]
    chain: ChainOptions,
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let export = export::Export::new(&self.chain.load()?, self.target)?;
        export.write(&self.output, self.force)?;
        let names: Vec<_> = export.files().map(|(name, _)| name).collect();
        say(format_args!("Wrote to {}: {}", self.output.display(), names.join(", ")));
        say(format_args!("From that folder: {}", export.hint()));
        export.caveat().into_iter().for_each(say);
        Ok(Outcome::Done)
    }
}
