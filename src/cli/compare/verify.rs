//! `ledwall verify`

use serde_json::json;

use super::outcome;
use crate::cli::options::GlOptions;
use crate::cli::{Outcome, print};
use crate::compare::rounded;
use crate::compare::verify::{self, Verdict};
use crate::{Engine, Result};

/// Check that this GL driver renders the tutorials' shaders right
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
Exit status: 0 every case matches, 1 some do not, 2 error.

Examples:
  ledwall verify
  ledwall verify --gl es2 --shader-dir my-shaders";

impl Verify {
    pub fn run(self) -> Result<Outcome> {
        let engine = self.gl.engine.unwrap_or(Engine::Reference);
        let mut headless = self.gl.headless(engine)?;
        let caps = &headless.device().caps;
        let (renderer, context) = (caps.renderer.clone(), caps.profile.name());
        let strict = renderer.contains("llvmpipe") && engine == Engine::Reference;
        let verdicts = verify::run(&mut headless, strict)?;
        let passed = verdicts.iter().filter(|verdict| verdict.passes()).count();

        if self.json {
            let json = json!({
                "renderer": renderer,
                "context": context,
                "engine": engine.name(),
                "passed": passed == verdicts.len(),
                "cases": verdicts.iter().map(to_json).collect::<Vec<_>>(),
            });
            print(format_args!("{json:#}"))?;
        } else {
            print(format_args!("{renderer}, {context} context, {} engine\n", engine.name()))?;
            print(line(
                ["case", "effect", "error", "allowed", "excused", "result"].map(Into::into),
            ))?;
            verdicts.iter().try_for_each(|verdict| print(to_line(verdict)))?;
            print(format_args!("\n{passed} of {} cases match", verdicts.len()))?;
        }
        Ok(outcome(passed == verdicts.len()))
    }
}

fn line([case, effect, error, allowed, excused, result]: [String; 6]) -> String {
    format!("{case:<23} {effect:<20} {error:>5} {allowed:>8} {excused:>8}  {result}")
}

fn to_line(verdict: &Verdict) -> String {
    line([
        verdict.case.clone(),
        verdict.effect.into(),
        rounded(verdict.max_error, 2).to_string(),
        verdict.allowed.to_string(),
        verdict.excused.to_string(),
        if verdict.passes() { "ok" } else { "FAILED" }.into(),
    ])
}

fn to_json(verdict: &Verdict) -> serde_json::Value {
    json!({
        "case": verdict.case,
        "effect": verdict.effect,
        "max_error": rounded(verdict.max_error, 3),
        "allowed": verdict.allowed,
        "excused_pixels": verdict.excused,
        "passed": verdict.passes(),
    })
}
