//! The commands that judge pictures.

mod diff;
mod diff_options;
mod fit;
mod folders;
mod pair;
mod verify;

use std::path::Path;

use super::{Outcome, say, table};
use crate::media::{input, is_dash};
use crate::{Error, Picture, Rect, Result};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Diff(diff_options::Diff),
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

fn outcome(yes: bool) -> Outcome {
    if yes { Outcome::Done } else { Outcome::Negative }
}

fn name_of(path: &Path) -> String {
    input::name_of(path).display().to_string()
}

/// Two pictures' stored values. Mentions it if those mean different colours.
fn open_both(paths: [&Path; 2]) -> Result<[Picture; 2]> {
    if paths.into_iter().all(is_dash) {
        return Err(Error::Invalid("only one picture can come from stdin".into()));
    }
    let [a, b] = [Picture::open_stored(paths[0])?, Picture::open_stored(paths[1])?];
    if a.profile != b.profile {
        let [a, b] = paths.map(name_of);
        say(format_args!(
            "note: {a} and {b} have different colour profiles; stored values are compared"
        ));
    }
    Ok([a, b])
}

fn check_is_no_input(output: &Path, inputs: &[&Path]) -> Result<()> {
    if is_dash(output) {
        return Err(Error::Invalid("stdout carries the result, so `-` cannot be an output".into()));
    }
    let real = output.canonicalize().ok();
    if real.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == real) {
        return Err(Error::file(output, "is an input, and would be overwritten"));
    }
    Ok(())
}

/// As `--crop` takes it.
fn geometry(Rect { x, y, size }: Rect) -> String {
    format!("{size}+{x}+{y}")
}

fn rect_json(Rect { x, y, size }: Rect) -> serde_json::Value {
    serde_json::json!([x, y, size.width, size.height])
}

fn decibels(psnr: Option<f64>) -> String {
    psnr.map_or("infinite".into(), |psnr| format!("{psnr:.2} dB"))
}
