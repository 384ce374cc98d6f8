//! `ledwall diff`

use std::path::{Path, PathBuf};

use super::pair::{Pair, Rules};
use super::{check_is_no_input, folders, name_of, outcome, table};
use crate::cli::{Outcome, print, say};
use crate::compare::report::Report;
use crate::media::{encode, output};
use crate::{Error, Result};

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

impl Diff {
    pub fn run(self) -> Result<Outcome> {
        let inputs = [self.a.as_path(), self.b.as_path()];
        for output in self.heatmap.iter().chain(&self.report) {
            check_is_no_input(output, &inputs)?;
        }
        if let Some(report) = self.report.as_ref().filter(|path| !is_html(path)) {
            return Err(Error::file(report, "a report's name must end in .html"));
        }
        match inputs.map(Path::is_dir) {
            [true, true] => folders::compare(&self),
            [false, false] => self.files(inputs),
            [a_is_folder, _] => {
                let (folder, other) =
                    if a_is_folder { (&self.a, &self.b) } else { (&self.b, &self.a) };
                Err(Error::file(folder, format!("is a folder, but {} is not", name_of(other))))
            }
        }
    }

    fn files(&self, paths: [&Path; 2]) -> Result<Outcome> {
        self.heatmap.as_deref().map(encode::format_of).transpose()?;
        let Some(pair) = Pair::open(paths, &self.rules)? else {
            let [a, b] = paths.map(name_of);
            say(format_args!("neither {a} nor {b} was found in the other"));
            if self.json {
                print(format_args!(
                    "{:#}",
                    serde_json::json!({ "same": false, "found_in": null })
                ))?;
            }
            return Ok(Outcome::Negative);
        };
        if let Some(path) = &self.heatmap {
            pair.heatmap().save(path)?;
        }
        if let Some(path) = &self.report {
            let mut report = Report::default();
            report.add(&pair.names.join(" against "), pair.is_same(), &pair.facts());
            report.show(&pair.names, &pair.pictures, &pair.heatmap())?;
            output::replace(path, report.html().as_bytes())?;
        }
        print(if self.json { format!("{:#}", pair.json()) } else { table(&pair.facts()) })?;
        Ok(outcome(pair.is_same()))
    }
}

fn is_html(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("html") || extension.eq_ignore_ascii_case("htm")
}
