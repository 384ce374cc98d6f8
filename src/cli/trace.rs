//! `ledwall trace`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::chain::ChainOptions;
use super::options::{self, GlOptions};
use super::{Outcome, print, say};
use crate::demo::Suited;
use crate::engine::for_cli::{Probe, Reading, Tracer};
use crate::gl::{StateGuard, Texture};
use crate::media::animation::read::Animation;
use crate::media::own_settings::refuse_unset;
use crate::media::sequence::USUAL_RATE;
use crate::shader::watch::Site;
use crate::{Effect, Engine, Error, Result, Source, limits, media};

const EXAMPLES: &str = "\
Examples:
  ledwall trace photo.jpg --at 100,60 -e billboard3
  ledwall trace photo.jpg --at 100,60 -e levels --shader-dir mine --set depth=0.5 --json";

/// Print what each variable of the chain's shaders holds at one pixel
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Trace {
    /// The file to read; - is stdin. Of an animation, the first frame
    picture: PathBuf,

    /// The pixel of what `render` would draw, from 0,0 at the upper left
    #[arg(long, value_name = "X,Y", value_parser = pixel, allow_hyphen_values = true)]
    at: [u32; 2],

    /// Take the result to be N times as large as the picture, from 1 up
    #[arg(long, value_name = "N", value_parser = options::positive, allow_negative_numbers = true)]
    scale: Option<f64>,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

/// What one pass holds at its pixel.
struct Traced {
    label: String,
    file: PathBuf,
    at: [u32; 2],
    values: Vec<(Site, Vec<f32>)>,
}

fn pixel(text: &str) -> Result<[u32; 2], &'static str> {
    let numbers = text.split_once(',').map(|(x, y)| [x, y].map(|it| it.trim().parse()));
    let Some([Ok(x), Ok(y)]) = numbers else { return Err("expected a pixel, such as 100,60") };
    Ok([x, y])
}

impl Trace {
    pub fn run(mut self) -> Result<Outcome> {
        if self.gl.engine == Some(Engine::Fast) {
            let cause = "the fast engine does not run the tutorials' shaders. Leave out --engine";
            return Err(Error::Invalid(cause.into()));
        }
        if self.scale.is_some_and(|scale| scale < 1.0) {
            let cause = "under --scale 1, a pixel is the mean of several that the shaders draw";
            return Err(Error::Invalid(format!("{cause}. Leave it out")));
        }
        let passes = self.trace()?;
        print(if self.json { format!("{:#}", as_json(&passes)) } else { as_text(&passes) })?;
        Ok(Outcome::Done)
    }

    fn trace(&mut self) -> Result<Vec<Traced>> {
        let chain = self.chain.load(&mut self.gl)?;
        let mut frames =
            Animation::open_checked(&self.picture, USUAL_RATE, &limits::check_picture)?;
        frames.warnings.iter().for_each(|text| say(media::warning(&self.picture, text)));
        let no_frame = || Error::file(&self.picture, "it has no frame");
        let picture = frames.next().ok_or_else(no_frame)??.picture;
        let Suited { chain, scale, note } = self.chain.suited(&chain, picture.size())?;
        note.iter().for_each(say);
        let (size, [x, y]) = (picture.size().scaled(self.scale.unwrap_or(scale)), self.at);
        if x >= size.width || y >= size.height {
            return Err(Error::Invalid(format!("--at {x},{y} is outside the {size} result")));
        }
        let place = [(x, size.width), (y, size.height)]
            .map(|(at, of)| (f64::from(at) + 0.5) / f64::from(of));

        let (mut headless, unset) = self.gl.headless_and_unset(Engine::Reference, Some(&chain))?;
        refuse_unset(&unset)?;
        let (device, mut traced) = (headless.device().clone(), Vec::new());
        let mut tracer = Tracer::like(headless.renderer()?)?;
        let _guard = StateGuard::new(&device);
        options::check_sizes(&device.caps, picture.size(), size)?;
        let texture = Texture::from_picture(&device, &picture)?;
        let source = Source::ours(&texture, picture.is_opaque());
        let passes = tracer.load(&chain, source, size)?.to_vec();
        for (index, pass) in passes.into_iter().enumerate() {
            if pass.shader.whole().is_some() {
                traced.push(Traced::of(&tracer.probe(index, source)?, pass.label, place)?);
            }
        }
        if traced.is_empty() {
            let cause = "this chain runs none of the tutorials' shaders, and only those can be traced. Try `-e billboard3`";
            return Err(Error::Invalid(cause.into()));
        }
        for effect in
            chain.effects.iter().filter(|it| matches!(it, Effect::Led(_) | Effect::Lut(_)))
        {
            say(format_args!("note: {} is left out: {}", effect.name(), Reading::NOT_WHOLE));
        }
        Ok(traced)
    }
}

impl Traced {
    /// It tells the user of what has no value.
    fn of(probe: &Probe, label: String, place: [f64; 2]) -> Result<Self> {
        let (file, at, mut values) = (&probe.code().path, probe.pixel_at(place), Vec::new());
        let path = file.display();
        for (site, reading) in probe.read(at)? {
            match reading {
                Reading::Numbers(numbers) => values.push((site, numbers)),
                Reading::Unreached => {}
                Reading::Beyond => {
                    say(format!("note: {path}:{}: `{}` {}", site.line, site.name, Reading::BEYOND))
                }
            }
        }
        if values.is_empty() {
            say(format_args!("note: {path} {}", Reading::NOTHING));
        }
        Ok(Self { label, file: file.clone(), at, values })
    }
}

fn as_text(passes: &[Traced]) -> String {
    let section = |Traced { label, file, at: [x, y], values }: &Traced| {
        let width = values.iter().map(|(site, _)| site.name.len()).max().unwrap_or(0);
        let rows = values.iter().map(|(Site { line, name, .. }, numbers)| {
            let numbers: Vec<_> = numbers.iter().map(f32::to_string).collect();
            format!("\n{line:5}  {name:width$}  {}", numbers.join(", "))
        });
        format!("{label}: {} at {x},{y}{}", file.display(), rows.collect::<String>())
    };
    passes.iter().map(section).collect::<Vec<_>>().join("\n\n")
}

fn as_json(passes: &[Traced]) -> Value {
    // By way of text, so that 0.45 does not widen. JSON has no NaN and no infinity but as text.
    let number = |x: &f32| x.to_string().parse().unwrap_or(Value::String(x.to_string()));
    let values = passes.iter().flat_map(|pass| {
        pass.values.iter().map(move |(site, numbers)| {
            let value = match &numbers[..] {
                [one] => number(one),
                several => several.iter().map(number).collect(),
            };
            let (file, Site { line, name, .. }) = (pass.file.to_string_lossy(), site);
            json!({ "pass": pass.label, "file": file, "line": line, "name": name, "value": value })
        })
    });
    json!({ "values": values.collect::<Value>() })
}
