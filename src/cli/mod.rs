//! The command line: one file for each command.

mod advice;
mod chain;
mod compare;
mod completions;
mod demo;
mod effects;
mod export;
mod info;
mod options;
mod overwrite;
mod progress;
mod render;
mod stream;
mod trace;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use crate::{Error, Result};

/// An LED billboard shader with levels, curves and bloom, in raw OpenGL.
///
/// With no command, opens the demo window, with any files and options that follow.
#[derive(Parser)]
#[command(name = "ledwall", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

const AFTER_HELP: &str = "\
Examples:
  ledwall photo.jpg --preset night
  ledwall render photo.jpg -o wall.png --preset night
  ledwall render photo.jpg -o wall.png -e levels:gamma=1.2 -e billboard3:pixelSize=6 -e bloom
  ledwall diff wall.png screenshot.png --tolerance 2
  ledwall export --target mpv -o shaders --preset night
  ledwall help render

Exit status: 0 done or same, 1 pictures differ or no fit found, 2 error.";

#[derive(Subcommand)]
enum Command {
    Demo(demo::Demo),
    Render(render::Render),
    Stream(stream::Stream),
    #[command(flatten)]
    Compare(compare::Command),
    Trace(trace::Trace),
    Export(export::Export),
    Effects(effects::Effects),
    Info(info::Info),
    Completions(completions::Completions),
}

/// How a command that met no error ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done = 0,
    /// The answer is no: the pictures differ, say.
    Negative = 1,
}

impl Outcome {
    fn of(yes: bool) -> Self {
        if yes { Self::Done } else { Self::Negative }
    }
}

/// Runs the `ledwall` program. This is not part of the library's interface.
pub fn main() -> ExitCode {
    let arguments = Arguments::try_parse_from(with_a_command(wild::args_os().collect()));
    let result = match arguments.unwrap_or_else(|error| with_our_tip(error).exit()).command {
        None => demo::Demo::default().run(),
        Some(Command::Demo(command)) => command.run(),
        Some(Command::Render(command)) => command.run(),
        Some(Command::Stream(command)) => command.run(),
        Some(Command::Compare(command)) => command.run(),
        Some(Command::Trace(command)) => command.run(),
        Some(Command::Export(command)) => command.run(),
        Some(Command::Effects(command)) => command.run(),
        Some(Command::Info(command)) => command.run(),
        Some(Command::Completions(command)) => command.run(),
    };
    ExitCode::from(result.map_or_else(
        |error| {
            let advice = ". Try again, or with `--device software`";
            say(format_args!(
                "error: {error}{}",
                if error == Error::ContextLost { advice } else { "" }
            ));
            2
        },
        |outcome| outcome as u8,
    ))
}

/// Puts `demo` before a first argument that is a file or an option. Any other word is left for clap,
/// which knows what command may have been meant.
fn with_a_command(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = arguments.get(1) else { return arguments };
    let word = first.to_string_lossy();
    let is_ours = ["help", "-h", "--help", "-V", "--version"].contains(&&*word)
        || Arguments::command().find_subcommand(first).is_some();
    if !is_ours
        && (word.starts_with('-') || word.contains(['.', '/', '\\']) || Path::new(first).is_file())
    {
        arguments.insert(1, "demo".into());
    }
    arguments
}

/// clap takes an option that it does not know for a file's name, and says to put `--` before it.
fn with_our_tip(mut error: clap::Error) -> clap::Error {
    const TIP: &str =
        "`ledwall render` writes a file, and `--set NAME=VALUE` gives an effect's parameter";
    if error.kind() == ErrorKind::UnknownArgument {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![TIP.into()]));
    }
    error
}

/// Tells the user something, on stderr. Unlike `eprintln!`, it survives a closed pipe.
fn say(message: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// Prints a command's result, on stdout.
fn print(text: impl std::fmt::Display) -> Result<()> {
    crate::media::unless_closed(writeln!(std::io::stdout(), "{text}"))
        .map_err(|error| Error::io("stdout".as_ref(), error))
}

/// Names and values, in two columns.
fn table(rows: &[(&str, String)]) -> String {
    let lines: Vec<_> = rows.iter().map(|(name, value)| format!("{name:<15} {value}")).collect();
    lines.join("\n")
}
