//! `ledwall verify`

use serde_json::json;

use super::outcome;
use crate::cli::options::GlOptions;
use crate::cli::{Outcome, info, print, table};
use crate::compare::rounded;
use crate::compare::verify::{self, Verdict};
use crate::{Engine, Error, Result};

/// Check that this GL driver draws every effect right, in both engines
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Verify {
    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    gl: GlOptions,
}

const EXAMPLES: &str = "\
Exit status: 0 every case matches, 1 some do not, 2 error, or some could not be drawn.

Examples:
  ledwall verify
  ledwall verify --gl es2 --shader-dir my-shaders";

impl Verify {
    pub fn run(self) -> Result<Outcome> {
        let engines = self.gl.engine.map_or(vec![Engine::Reference, Engine::Fast], |one| vec![one]);
        let mut headless = self.gl.headless(Engine::Reference, None)?;
        let verdicts = verify::run(&mut headless, &engines)?;
        let passed = verdicts.iter().filter(|verdict| verdict.passes()).count();
        let (caps, driver) = (&headless.device().caps, info::describe(headless.device()));

        if self.json {
            let driver =
                driver.into_iter().map(|(name, value)| (name.replace(' ', "_"), value.into()));
            let json = json!({
                "renderer": caps.renderer,
                "context": caps.profile.name(),
                "engine": self.gl.engine.map_or("both", Engine::name),
                "driver": driver.collect::<serde_json::Map<_, _>>(),
                "passed": passed == verdicts.len(),
                "cases": verdicts.iter().map(to_json).collect::<Vec<_>>(),
            });
            print(format_args!("{json:#}"))?;
        } else {
            print(format_args!("{}\n", table(&driver)))?;
            print(line(
                ["case", "effect", "engine", "error", "allowed", "excused", "result"]
                    .map(Into::into),
            ))?;
            verdicts.iter().try_for_each(|verdict| print(to_line(verdict)))?;
            print(format_args!("\n{passed} of {} cases match", verdicts.len()))?;
        }
        match verdicts.iter().find_map(|verdict| verdict.failure.clone()) {
            Some(failure) => Err(Error::Gl(failure)),
            None => Ok(outcome(passed == verdicts.len())),
        }
    }
}

fn line([case, effect, engine, error, allowed, excused, result]: [String; 7]) -> String {
    format!("{case:<22} {effect:<20} {engine:<10} {error:>6} {allowed:>8} {excused:>8}  {result}")
}

fn to_line(verdict: &Verdict) -> String {
    let result = match &verdict.failure {
        Some(failure) => format!("NOT DRAWN: {}", failure.lines().next().unwrap_or_default()),
        None => if verdict.passes() { "ok" } else { "FAILED" }.into(),
    };
    line([
        verdict.case.clone(),
        verdict.effect.into(),
        verdict.engine.name().into(),
        rounded(verdict.max_error, 2).to_string(),
        verdict.allowed.to_string(),
        verdict.excused.to_string(),
        result,
    ])
}

fn to_json(verdict: &Verdict) -> serde_json::Value {
    json!({
        "case": verdict.case,
        "effect": verdict.effect,
        "engine": verdict.engine.name(),
        "failure": verdict.failure,
        "max_error": rounded(verdict.max_error, 3),
        "allowed": verdict.allowed,
        "excused_pixels": verdict.excused,
        "passed": verdict.passes(),
    })
}
