//! `ledwall diff`

use std::path::Path;

use super::diff_options::Diff;
use super::{check_is_no_input, folders, frames, name_of, outcome, table};
use crate::cli::{Outcome, print, say};
use crate::compare::report::Report;
use crate::media::{encode, output};
use crate::{Error, Result};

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
        let Some(pair) = frames::compare(paths, &self.rules)? else {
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
