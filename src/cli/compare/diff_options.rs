//! The arguments of `ledwall diff`.

use std::path::PathBuf;

use super::pair::Rules;

/// Compare two pictures, or two folders of them by file name
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Diff {
    /// A picture, a folder, or - for stdin
    pub(super) a: PathBuf,

    /// The one to compare it with
    pub(super) b: PathBuf,

    #[command(flatten)]
    pub(super) rules: Rules,

    /// Write a picture of where they differ. For two folders, this is a folder
    #[arg(long, value_name = "FILE")]
    pub(super) heatmap: Option<PathBuf>,

    /// Write one web page with both pictures, a wipe between them and the heat map
    #[arg(long, value_name = "FILE.html")]
    pub(super) report: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    pub(super) json: bool,
}

const EXAMPLES: &str = "\
Exit status: 0 same, 1 different, 2 error.

Examples:
  ledwall diff ours.png theirs.png --tolerance 1 --heatmap heat.png
  ledwall diff ours.png screenshot.jpg --align --report diff.html";
