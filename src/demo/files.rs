//! Telling what a file is for, saving a new one, and writing the `render` command that equals the demo.

use std::path::{Path, PathBuf};

use image::ImageFormat;

use super::content::Clip;
use crate::effect::{ColorTable, Ramp};
use crate::media::output::create_numbered;
use crate::{Api, Chain, Engine, Error, Picture, Result, shell};

/// What a file is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Whatever it turns out to be.
    Any,
    Screenshot,
    /// The parameter of this name, in the layer with this index.
    Parameter(usize, &'static str),
    /// A sampler that the user's shaders add, by its place among their uniforms.
    Uniform(usize),
}

pub(crate) enum Opened {
    Picture(Box<Clip>),
    Ramp(Ramp),
    Table(ColorTable),
    Preset(Chain),
}

impl Purpose {
    pub fn title(self) -> String {
        match self {
            Self::Any => "Open a picture, video, ramp, LUT or preset".into(),
            Self::Screenshot => "Compare with a screenshot".into(),
            Self::Parameter(_, name) => format!("Open a file for {name}"),
            Self::Uniform(_) => "Open a picture for your shader".into(),
        }
    }
}

impl Opened {
    /// The file's name and shape decide what it is.
    pub fn open(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        Ok(match extension.to_str() {
            Some("cube") => Self::open_cube(path)?,
            Some("toml") => Self::Preset(Chain::open(path)?),
            Some("acv" | "txt" | "curves") => Self::Ramp(Ramp::open(path)?),
            _ => match Clip::open(path)? {
                clip if clip.is_still && is_ramp(&clip.picture) => Self::Ramp(Ramp::open(path)?),
                clip => Self::Picture(clip.into()),
            },
        })
    }

    /// Of a file that is neither 1D nor 3D, the reader that got further has more to say.
    fn open_cube(path: &Path) -> Result<Self> {
        let line = |error: &Error| match error {
            Error::File { line, .. } => line.unwrap_or(usize::MAX),
            _ => 0,
        };
        ColorTable::open(path).map(Self::Table).or_else(|as_table| {
            Ramp::open(path)
                .map(Self::Ramp)
                .map_err(|as_ramp| std::cmp::max_by_key(as_table, as_ramp, line))
        })
    }
}

/// One row, or a thin strip whose rows are all the same.
fn is_ramp(picture: &Picture) -> bool {
    let size = picture.size();
    let same_as_first = |y| (0..size.width).all(|x| picture.pixel(x, y) == picture.pixel(x, 0));
    let thin = size.height == 1 || size.width / 8 >= size.height;
    size.width > 1 && thin && (1..size.height).all(same_as_first)
}

pub(super) fn create_png(name: &str, picture: &Picture) -> Result<PathBuf> {
    let name = Path::new(name);
    let bytes = picture.encode(ImageFormat::Png).map_err(|error| Error::file(name, error))?;
    create_numbered(name, &bytes)
}

/// What the command line needs, beside a picture and a chain, to draw as the demo does.
pub(super) struct Setup<'a> {
    pub scale: f64,
    pub engine: Engine,
    pub api: Api,
    pub shader_dir: Option<&'a Path>,
    /// For `--set`.
    pub settings: Vec<String>,
}

pub(super) fn render_command(input: &Path, output: &Path, chain: &Chain, setup: &Setup) -> String {
    let path = |path: &Path| match path.display().to_string() {
        text if text.starts_with('-') => format!("./{text}"),
        text => text,
    };
    let mut words = vec!["ledwall".into(), "render".into(), path(input), "-o".into(), path(output)];
    let mut option = |name: &str, value: String| words.extend([name.into(), value]);
    chain.effects.iter().for_each(|effect| option("-e", effect.to_string()));
    if chain.effects.is_empty() {
        // No effects at all would mean the `day` preset. This one changes nothing.
        option("-e", "brightness-contrast".into());
    }
    if setup.scale != 1.0 {
        option("--scale", setup.scale.to_string());
    }
    if setup.engine != Engine::default() {
        option("--engine", setup.engine.name().into());
    }
    if setup.api != Api::default() {
        option("--gl", format!("{:?}", setup.api).to_lowercase());
    }
    if let Some(folder) = setup.shader_dir {
        option("--shader-dir", path(folder));
    }
    setup.settings.iter().for_each(|text| option("--set", text.clone()));
    shell::line(words)
}
