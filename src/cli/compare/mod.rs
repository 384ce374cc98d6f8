//! The commands that judge pictures.

mod cause;
mod diff;
mod diff_options;
mod fit;
mod folders;
mod frames;
mod lossy;
mod pair;
mod verify;

use std::path::Path;

use super::{Outcome, say, table};
use crate::cli::overwrite::{Guard, Name};
use crate::media::animation::read::Animation;
use crate::media::loss::{self, Loss};
use crate::media::{self, input, is_dash};
use crate::{Error, Picture, Rect, Result};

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

fn outcome(yes: bool) -> Outcome {
    if yes { Outcome::Done } else { Outcome::Negative }
}

fn name_of(path: &Path) -> String {
    input::name_of(path).display().to_string()
}

/// Two files' frames, as stored values, and what they have lost.
fn open_both(paths: [&Path; 2]) -> Result<[(Animation, Loss); 2]> {
    if paths.into_iter().all(is_dash) {
        return Err(Error::Invalid("only one picture can come from stdin".into()));
    }
    Ok([open(paths[0])?, open(paths[1])?])
}

/// It tells of what is amiss with the file, as `render` does.
fn open(path: &Path) -> Result<(Animation, Loss)> {
    let (frames, loss) = loss::open(path)?;
    frames.warnings.iter().for_each(|text| say(media::warning(path, text)));
    Ok((frames, loss))
}

fn first((mut frames, loss): (Animation, Loss), path: &Path) -> Result<(Picture, Loss)> {
    Ok((frames.next().ok_or_else(|| Error::file(path, "it has no frames"))??.picture, loss))
}

/// The first picture of each.
fn open_first(paths: [&Path; 2]) -> Result<[(Picture, Loss); 2]> {
    let [a, b] = open_both(paths)?;
    let [a, b] = [first(a, paths[0])?, first(b, paths[1])?];
    mention_profiles([&a.0, &b.0], paths);
    Ok([a, b])
}

fn mention_profiles([a, b]: [&Picture; 2], paths: [&Path; 2]) {
    if a.profile != b.profile {
        let [a, b] = paths.map(name_of);
        say(format_args!(
            "note: {a} and {b} have different colour profiles; stored values are compared"
        ));
    }
}

/// Claims a file that an option names.
fn claim(output: &Path, guard: &mut Guard) -> Result<()> {
    if is_dash(output) {
        return Err(Error::Invalid("stdout carries the result, so `-` cannot be an output".into()));
    }
    guard.claim(output, Name::Given, output)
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
