//! Mistakes in a command whose meaning is plain.

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, FromArgMatches};

use super::Arguments;
use super::chain::ChainOptions;
use super::typed::Typed;
use crate::{Chain, Effect};

/// clap takes an option that it does not know for a file's name, and says to put `--` before it.
pub(super) fn explained(mut error: clap::Error) -> clap::Error {
    let unknown = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let is_file = |word: std::ffi::OsString| {
        word.to_string_lossy().starts_with(&unknown) && std::path::Path::new(&word).exists()
    };
    if error.kind() != ErrorKind::UnknownArgument || std::env::args_os().any(is_file) {
        return error;
    }
    error.remove(ContextKind::Suggested);

    let mut typed = Typed::now();
    let causes = [mend_command(&mut typed), mend_parameters(&mut typed)];
    let cause = causes.into_iter().flatten().collect::<Vec<_>>().join(", and ");
    if cause.is_empty() {
        return error;
    }
    let works = Arguments::command().try_get_matches_from(typed.arguments()).is_ok();
    let advice = if works { format!("; try: {typed}") } else { String::new() };
    clap::Error::raw(ErrorKind::UnknownArgument, format!("{cause}{advice}\n"))
}

fn mend_command(typed: &mut Typed) -> Option<&'static str> {
    let names_output = |word: &String| word.starts_with("-o") || word.starts_with("--output");
    (typed.command == "demo" && typed.words.iter().any(names_output)).then(|| {
        typed.command = "render".into();
        "it is `ledwall render` that writes a file"
    })
}

/// Turns the like of `--pixelSize 6` into `--set pixelSize=6`.
fn mend_parameters(typed: &mut Typed) -> Option<&'static str> {
    let command = Arguments::command().find_subcommand(&typed.command)?.clone();
    let takes = |name: &str| command.get_arguments().any(|it| it.get_long() == Some(name));
    let names = typed.words.iter().filter_map(|it| it.strip_prefix("--")?.split('=').next());
    let owner = |name: &str| Effect::all().into_iter().find(|it| it.param(name).is_ok());
    let strays: Vec<_> = (names.filter(|name| takes("set") && !takes(name)))
        .filter_map(|name| Some((name.to_owned(), owner(name)?)))
        .collect();
    let values: Vec<_> = strays.iter().map(|it| typed.remove(&format!("--{}", it.0))).collect();

    for ((name, owner), values) in strays.iter().zip(values) {
        let lacks_it = |chain: &Chain| chain.effects.iter().all(|it| it.param(name).is_err());
        if let Some(options) = chain_options(typed)
            && options.build(None).as_ref().is_ok_and(lacks_it)
        {
            // Any `-e` takes the place of the default preset.
            if !options.is_given() && !owner.is_wall() {
                typed.add("--preset", "day");
            }
            typed.add("-e", owner.name());
        }
        values.iter().for_each(|value| typed.add("--set", format!("{name}={value}")));
    }
    (!strays.is_empty()).then_some("an effect's parameter is given with --set")
}

fn chain_options(typed: &Typed) -> Option<ChainOptions> {
    let matches = Arguments::command().try_get_matches_from(typed.arguments()).ok()?;
    ChainOptions::from_arg_matches(matches.subcommand()?.1).ok()
}
