//! `ledwall diff`

use std::path::Path;

use super::diff_options::Diff;
use super::files::{claim, name_of};
use super::{figures, folders, pair};
use crate::cli::overwrite::Guard;
use crate::cli::{Outcome, print, say, table};
use crate::compare::report::Report;
use crate::media::{encode, output};
use crate::{Error, Result};

impl Diff {
    pub fn run(self) -> Result<Outcome> {
        let other = self.b.as_ref().or(self.source.as_ref()).unwrap_or(&self.a);
        let inputs = [self.a.as_path(), other];
        if self.source.is_none() && !(self.chain.is_empty() && self.gl.is_empty()) {
            return Err(Error::Invalid(
                "only --source renders, so a chain and OpenGL options need it".into(),
            ));
        }
        if let Some(report) = self.report.as_ref().filter(|path| !is_html(path)) {
            return Err(Error::file(report, "a report's name must end in .html"));
        }
        match inputs.map(Path::is_dir) {
            [false, false] => self.files(inputs),
            [is_folder, _] if self.source.is_some() => Err(Error::file(
                inputs[usize::from(!is_folder)],
                "is a folder, but --source compares one picture",
            )),
            [true, true] => folders::compare(&self, inputs),
            [a_is_folder, _] => {
                let (folder, other) = if a_is_folder { (&self.a, other) } else { (other, &self.a) };
                Err(Error::file(folder, format!("is a folder, but {} is not", name_of(other))))
            }
        }
    }

    fn files(&self, paths: [&Path; 2]) -> Result<Outcome> {
        if self.heatmap.is_some() || self.report.is_some() {
            let mut gl = self.gl.clone();
            let read = [self.chain.files(&self.chain.build(None, &mut gl)?), gl.files()].concat();
            let mut guard = Guard::new(read.iter().map(|it| &**it).chain(paths), self.force);
            self.heatmap.iter().chain(&self.report).try_for_each(|it| claim(it, &mut guard))?;
        }
        self.heatmap.as_deref().map(encode::format_of).transpose()?;
        let [a, b] = paths.map(name_of);
        let (pair, missing, names) = match &self.source {
            Some(source) => (
                pair::of_source(self, source)?,
                format!("{a} does not show {b}"),
                [a, format!("the render of {b}")],
            ),
            None => (
                pair::of_pictures(paths, self.rules.get())?,
                format!("neither {a} nor {b} was found in the other"),
                [a, b],
            ),
        };
        let Some(pair) = pair else {
            say(missing);
            if self.json {
                let mut json = serde_json::json!({ "same": false, "found_in": null });
                if self.source.is_some() {
                    (json["cause"], json["stage"]) = ("unknown".into(), serde_json::Value::Null);
                }
                print(format_args!("{json:#}"))?;
            }
            return Ok(Outcome::Negative);
        };
        let facts = figures::facts(&pair, &names);
        if let Some(path) = &self.heatmap {
            pair.heatmap().save(path)?;
        }
        if let Some(path) = &self.report {
            let mut report = Report::default();
            report.add(&names.join(" against "), pair.is_same, &facts);
            report.show(&names, &pair.pictures, &pair.heatmap())?;
            output::replace(path, report.html().as_bytes())?;
        }
        print(if self.json { format!("{:#}", figures::json(&pair)) } else { table(&facts) })?;
        Ok(Outcome::of(pair.is_same))
    }
}

fn is_html(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("html") || extension.eq_ignore_ascii_case("htm")
}
