//! `ledwall verify`

use serde_json::json;

use crate::cli::options::GlOptions;
use crate::cli::{Outcome, info, print, table};
use crate::compare::rounded;
use crate::compare::verify::{self, Verdict};
use crate::{Api, Engine, Error, Result};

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

/// How the cases came out on one context.
struct Report {
    renderer: String,
    context: &'static str,
    driver: Vec<(&'static str, String)>,
    verdicts: Vec<Verdict>,
}

impl Verify {
    pub fn run(self) -> Result<Outcome> {
        let report = Report::of(&self.gl)?;
        // On macOS `auto` is the legacy profile, which a window cannot have: it gets core.
        let window = (cfg!(target_os = "macos") && self.gl.gl == Api::Auto)
            .then(|| Report::of(&GlOptions { gl: Api::Core, ..self.gl.clone() }))
            .transpose()?;
        let reports = || std::iter::once(&report).chain(&window);
        let passed = reports().all(Report::passes);

        if self.json {
            let mut json = report.to_json(self.gl.engine);
            json["passed"] = passed.into();
            if let Some(window) = &window {
                json["window"] = window.to_json(self.gl.engine);
            }
            print(format_args!("{json:#}"))?;
        } else {
            print(reports().map(Report::to_text).collect::<Vec<_>>().join("\n\n"))?;
        }
        match reports().flat_map(|it| &it.verdicts).find_map(|verdict| verdict.failure.clone()) {
            Some(failure) => Err(Error::Gl(failure)),
            None => Ok(Outcome::of(passed)),
        }
    }
}

impl Report {
    fn of(gl: &GlOptions) -> Result<Self> {
        let engines = gl.engine.map_or(vec![Engine::Reference, Engine::Fast], |one| vec![one]);
        let mut headless = gl.headless(Engine::Reference, None)?;
        let verdicts = verify::run(&mut headless, &engines)?;
        let (caps, driver) = (&headless.device().caps, info::describe(headless.device()));
        Ok(Self { renderer: caps.renderer.clone(), context: caps.profile.name(), driver, verdicts })
    }

    fn passes(&self) -> bool {
        self.verdicts.iter().all(Verdict::passes)
    }

    fn to_json(&self, engine: Option<Engine>) -> serde_json::Value {
        let driver = self.driver.iter();
        let driver = driver.map(|(name, value)| (name.replace(' ', "_"), value.as_str().into()));
        json!({
            "renderer": self.renderer,
            "context": self.context,
            "engine": engine.map_or("both", Engine::name),
            "driver": driver.collect::<serde_json::Map<_, _>>(),
            "passed": self.passes(),
            "cases": self.verdicts.iter().map(to_json).collect::<Vec<_>>(),
        })
    }

    fn to_text(&self) -> String {
        let heading = ["case", "effect", "engine", "error", "allowed", "excused", "result"];
        let (driver, heading) = (table(&self.driver), line(heading.map(Into::into)));
        let cases: String = self.verdicts.iter().map(|verdict| to_line(verdict) + "\n").collect();
        let passed = self.verdicts.iter().filter(|verdict| verdict.passes()).count();
        format!("{driver}\n\n{heading}\n{cases}\n{passed} of {} cases match", self.verdicts.len())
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
