//! `ledwall fit`

use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde_json::{Map, Value, json};

use super::figures::{decibels, rect_json};
use super::files::{claim, mention_profiles, name_of, open, refuse_two_pipes};
use crate::cli::chain::refuse_preset;
use crate::cli::options::GlOptions;
use crate::cli::overwrite::{Force, Guard};
use crate::cli::{Outcome, print, say, table};
use crate::compare::diff::geometry;
use crate::compare::fit::{self, Question, Refusal};
use crate::compare::{Corners, Screenshot, check_searchable, rounded};
use crate::difference::psnr;
use crate::effect::Ramp;
use crate::media::output::{self, create_numbered};
use crate::picture::{Pixels, Rgba16Image, to_unorm16};
use crate::{Chain, Effect, Engine, Error, Picture, Result};

/// Recover the settings behind a screenshot
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Fit {
    /// A picture with a wall of LEDs somewhere in it; or - for stdin
    screenshot: PathBuf,

    /// The picture that the effect was applied to
    #[arg(long, value_name = "PICTURE")]
    source: Option<PathBuf>,

    /// Look for this effect: billboard1, 2, 3 or led; or with --source, billboard4, levels,
    /// brightness-contrast, curves or bloom
    #[arg(short, long, value_name = "NAME")]
    effect: Option<String>,

    /// The corners of a wall that is seen at an angle, in pixels: upper left first, clockwise
    #[arg(long, value_name = "X,Y,X,Y,X,Y,X,Y", allow_hyphen_values = true)]
    corners: Option<Corners>,

    /// Write the result as a preset. A ramp goes beside it, as NAME-ramp.png or the next free name
    #[arg(short, long, value_name = "PRESET")]
    output: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    force: Force,

    #[command(flatten)]
    gl: GlOptions,
}

/// Those of `led` that are looked for.
const LED_PARAMETERS: [&str; 7] =
    ["pixelSize", "shape", "pixelRadius", "tolerance", "compensation", "swell", "gapColor"];

const EXAMPLES: &str = "\
Exit status: 0 found, 1 no fit, 2 error.

Examples:
  ledwall fit screenshot.jpg -o theirs.toml
  ledwall fit after.png --source before.png --effect levels";

impl Fit {
    pub fn run(self) -> Result<Outcome> {
        self.effect.as_deref().map(refuse_preset).transpose()?;
        let wanted = self.effect.as_deref().map(Effect::named).transpose()?;
        if let Some(effect) = &wanted {
            fit::check_wanted(effect, self.source.is_some())?;
        }
        if let Some(path) = &self.output {
            self.check_output(path)?;
        }
        let (screenshot, source) = self.open()?;
        let mut headless = self.gl.headless(Engine::Reference, None)?;
        let (screenshot, source, engine) = (&screenshot, source.as_ref(), self.gl.engine);
        let question = Question { screenshot, source, wanted: wanted.as_ref(), engine };
        let mut found = match fit::fit(question, self.corners, headless.renderer()?)? {
            Ok(found) => found,
            Err(Refusal { reason, pitch }) => {
                say(format_args!("{}: {reason}", name_of(&self.screenshot)));
                if self.json {
                    let pitch = pitch.map(|pitch| rounded(pitch, 4));
                    let json = json!({ "effect": null, "reason": reason, "pitch": pitch, "warnings": [reason] });
                    print(format_args!("{json:#}"))?;
                }
                return Ok(Outcome::Negative);
            }
        };
        if let Some(path) = &self.output {
            self.save(&mut found.chain, path)?;
        }
        print(if self.json { format!("{:#}", to_json(&found, wanted)) } else { to_text(&found) })?;
        found.warnings.iter().for_each(|warning| say(format_args!("warning: {warning}")));
        Ok(Outcome::Done)
    }

    /// The first frame of each.
    fn open(&self) -> Result<(Screenshot, Option<Rc<Picture>>)> {
        let first = |path: &Path| {
            let (mut frames, is_lossy) = open(path, &check_searchable)?;
            let frame = frames.next().ok_or_else(|| Error::file(path, "it has no frames"))??;
            Result::Ok((frame.picture, is_lossy))
        };
        self.source.iter().try_for_each(|source| refuse_two_pipes([&self.screenshot, source]))?;
        let source = self.source.as_deref().map(first).transpose()?.map(|it| Rc::new(it.0));
        let (screenshot, is_lossy) = first(&self.screenshot)?;
        if let Some((source, path)) = source.as_ref().zip(self.source.as_ref()) {
            mention_profiles([&screenshot, source], [&self.screenshot, path]);
        } else if screenshot.profile.is_some() {
            let name = name_of(&self.screenshot);
            say(format_args!("note: {name} has a colour profile; its stored values are used"));
        }
        Ok((Screenshot::new(screenshot, is_lossy), source))
    }

    fn check_output(&self, path: &Path) -> Result<()> {
        let inputs = [&self.screenshot].into_iter().chain(&self.source).cloned();
        claim(path, &mut Guard::new(inputs.chain(self.gl.files()), self.force))?;
        if image::ImageFormat::from_path(path).is_ok() {
            return Err(Error::file(path, "fit writes a preset, not a picture; name it .toml"));
        }
        let folder = output::folder_of(path);
        folder.metadata().map(drop).map_err(|error| Error::io(folder, error))
    }

    fn save(&self, chain: &mut Chain, path: &Path) -> Result<()> {
        for effect in &mut chain.effects {
            if let Effect::Curves(curves) = effect {
                let mut name = path.file_stem().unwrap_or_default().to_owned();
                name.push("-ramp.png");
                let file = path.with_file_name(name);
                let png = picture_of(&curves.ramp).encode(image::ImageFormat::Png);
                let png = png.map_err(|error| Error::file(&file, error))?;
                let is_there = std::fs::read(&file).is_ok_and(|old| old == png);
                curves.ramp =
                    Ramp::open(if is_there { file } else { create_numbered(&file, &png)? })?;
            }
        }
        chain.save(path)
    }
}

fn picture_of(ramp: &Ramp) -> Picture {
    let pixel = |x: u32, _| {
        let [r, g, b] = ramp.colors()[x as usize];
        image::Rgba([r, g, b, 1.0].map(to_unorm16))
    };
    Pixels::Sixteen(Rgba16Image::from_fn(ramp.colors().len() as u32, 1, pixel)).into()
}

fn to_text(found: &fit::Fit) -> String {
    let spelt_out = |effect: &Effect| {
        let settings = effect.settings().filter(|(param, _)| match effect {
            Effect::Led(_) => LED_PARAMETERS.contains(&param.name),
            _ => !["noise", "columns"].contains(&param.name),
        });
        let settings = settings.map(|(param, value)| format!("{}={value}", param.name));
        let settings = settings.collect::<Vec<_>>().join(",");
        let advice = if settings.contains("(in memory)") { "; -o saves it" } else { "" };
        ("effect", format!("{}:{settings}{advice}", effect.name()))
    };
    let mut rows: Vec<_> = found.chain.effects.iter().map(spelt_out).collect();
    rows.extend(found.pitch.map(|pitch| ("pitch", format!("{} pixels", rounded(pitch, 3)))));
    rows.extend(found.leds.map(|[across, up]| ("LEDs", format!("{across}x{up}"))));
    rows.extend(found.burnt_out.map(|share| ("burnt out", format!("{:.1}%", 100.0 * share))));
    rows.push(("region", geometry(found.region)));
    rows.extend(found.corners.map(|corners| ("corners", corners.to_string())));
    rows.push(("PSNR", decibels(psnr(found.rmse))));
    rows.extend(
        found.undetermined.iter().map(|d| ("undetermined", format!("{}: {}", d.name, d.why))),
    );
    table(&rows)
}

fn to_json(found: &fit::Fit, wanted: Option<Effect>) -> Value {
    let described = |effect: &Effect| {
        let settings = effect.settings().map(|(param, value)| (param.name.into(), value.to_json()));
        let mut json = json!({ "effect": effect.name(), "parameters": Map::from_iter(settings) });
        if let Effect::Curves(curves) = effect {
            let colors = curves.ramp.colors().iter().map(|c| c.map(|c| rounded(c.into(), 4)));
            json["ramp"] = json!(colors.collect::<Vec<_>>());
        }
        json
    };
    let effects = &found.chain.effects;
    let is_wanted = |effect: &&Effect| wanted.as_ref().is_none_or(|w| w.name() == effect.name());
    let mut json = effects.iter().find(is_wanted).map_or(json!({}), described);
    json["pitch"] = found.pitch.map(|pitch| rounded(pitch, 4)).into();
    json["region"] = rect_json(found.region);
    json["leds"] = json!(found.leds);
    json["corners"] =
        json!(found.corners.map(|it| it.0.map(|corner| corner.to_array().map(|x| rounded(x, 2)))));
    json["burnt_out"] = found.burnt_out.map(|share| rounded(share, 4)).into();
    json["warnings"] = json!(found.warnings);
    json["psnr"] = psnr(found.rmse).into();
    let open = found.undetermined.iter().map(|it| (it.name.into(), it.why.as_str().into()));
    json["undetermined"] = Map::from_iter(open).into();
    json["chain"] = effects.iter().map(described).collect();
    json
}
