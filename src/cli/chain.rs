//! The options that make a chain.

use std::path::{Path, PathBuf};

use super::options::GlOptions;
use super::{advice, say};
use crate::demo::Suited;
use crate::effect::Origin;
use crate::effect::for_cli::USUAL_PITCH;
use crate::media::setting;
use crate::{Chain, Effect, Error, Result, Size, names, shell};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Chain (the `day` preset if none is given)")]
pub(super) struct ChainOptions {
    /// Start with a built-in preset, or one from a TOML file
    #[arg(short, long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,

    /// Add an effect; repeat for more, in order. `ledwall effects` lists them
    #[arg(short, long = "effect", value_name = "EFFECT[:name=value,...]")]
    effects: Vec<String>,

    /// Change a parameter of an effect in the chain, or a uniform that your shader adds; repeat for more
    #[arg(long = "set", value_name = "[EFFECT.]NAME=VALUE")]
    settings: Vec<String>,

    /// Have N LEDs across, with the same look at any size of picture
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub columns: Option<u32>,
}

impl ChainOptions {
    /// Whether any effect is named.
    pub fn is_given(&self) -> bool {
        self.preset.is_some() || !self.effects.is_empty()
    }

    /// Whether none of these options is given.
    pub fn is_empty(&self) -> bool {
        !self.is_given() && self.settings.is_empty() && self.columns.is_none()
    }

    /// Whether the grid is ours to choose: no chain is given, and nothing that is counted in LEDs or pixels.
    pub fn leaves_grid_open(&self) -> bool {
        let sets_grid = ["pixelSize", "columns", "sigma"].into_iter().any(|name| self.names(name));
        !self.is_given() && self.columns.is_none() && !sets_grid
    }

    /// Whether this parameter was typed.
    fn names(&self, parameter: &str) -> bool {
        let mut typed =
            self.effects.iter().chain(&self.settings).flat_map(|text| text.split([':', ',', '.']));
        typed.any(|it| it.split_once('=').is_some_and(|it| names::same(it.0.trim(), parameter)))
    }

    /// The built-in preset that the chain starts with, if it does.
    pub fn built_in(&self) -> Option<Chain> {
        let name = self.preset.as_deref().or((!self.is_given()).then_some("day".as_ref()))?;
        Chain::preset(name.to_str()?).ok()
    }

    /// The chain as it is before `--columns`, which needs a picture. `gl` gets the settings that
    /// are for its shaders.
    pub fn load(&self, gl: &mut GlOptions) -> Result<Chain> {
        self.load_after(None, gl)
    }

    /// It tells the user of what looks like a mistake.
    pub fn load_after(&self, start: Option<Chain>, gl: &mut GlOptions) -> Result<Chain> {
        let chain = self.build(start, gl)?;
        advice::on_chain(&chain, self.names("pixelSize"), self.columns).into_iter().for_each(say);
        Ok(chain)
    }

    pub fn build(&self, start: Option<Chain>, gl: &mut GlOptions) -> Result<Chain> {
        let mut chain = match start {
            None if !self.is_given() => Chain::preset("day")?,
            start => start.unwrap_or_default(),
        };
        if let Some(preset) = &self.preset {
            chain.effects.extend(preset_or_file(preset)?.effects);
        }
        for text in &self.effects {
            refuse_preset(text.split(':').next().unwrap_or(text))?;
            chain.effects.push(text.parse()?);
        }
        let overrides = if self.settings.is_empty() { Default::default() } else { gl.overrides()? };
        for text in &self.settings {
            if !gl.own.take(text, &overrides, &chain)? {
                set(&mut chain, text, gl.shader_dir.as_deref())?;
            }
        }
        chain.check()?;
        // A chain that `--columns` cannot apply to fails before any file is touched.
        self.fitted(&chain, Size::new(1, 1))?;
        Ok(chain)
    }

    /// Gives `gl` the settings that are for the user's shaders of an effect that will come later.
    pub fn hand_over(&mut self, effect: Effect, gl: &mut GlOptions) -> Result<()> {
        let (chain, overrides) = (Chain::new().then(effect), gl.overrides()?);
        for text in std::mem::take(&mut self.settings) {
            if !gl.own.take(&text, &overrides, &chain)? {
                self.settings.push(text);
            }
        }
        Ok(())
    }

    /// The files that `chain` was read from: its preset's, its ramps and the like.
    pub fn files(&self, chain: &Chain) -> Vec<PathBuf> {
        let values = chain.effects.iter().flat_map(Effect::settings);
        let files = values.filter_map(|(_, value)| match value.origin()? {
            Origin::File(path) => Some(path.clone()),
            _ => None,
        });
        files.chain(self.preset.clone().filter(|_| self.built_in().is_none())).collect()
    }

    /// `chain` as it is to be drawn on a source of this size.
    pub fn fitted(&self, chain: &Chain, source: Size) -> Result<Chain> {
        match self.columns {
            Some(columns) => chain.clone().with_columns(columns, source),
            None => Ok(chain.clone()),
        }
    }

    /// The same, with the scale at which its LEDs look round if `--columns` has set their count.
    pub fn enlarged(&self, chain: &Chain, source: Size) -> Result<Suited> {
        let chain = self.fitted(chain, source)?;
        let grid = self.columns.and(chain.wall()).and_then(|wall| wall.grid(source));
        let scale =
            grid.map(|[across, _]| f64::from(USUAL_PITCH * across) / f64::from(source.width));
        Ok(Suited { chain, scale: scale.unwrap_or(1.0).max(1.0), note: None })
    }

    /// The same, unless the grid is left open. It then suits the source.
    pub fn suited(&self, chain: &Chain, source: Size) -> Result<Suited> {
        match self.leaves_grid_open() {
            true => Ok(Suited::new(chain.clone(), source)),
            false => self.enlarged(chain, source),
        }
    }
}

/// For a name that was given as an effect's.
pub(super) fn refuse_preset(name: &str) -> Result<()> {
    let meaning = match Chain::preset(name.trim()) {
        Ok(chain) => {
            let effects: String = chain.effects.iter().map(|it| format!(" -e {it}")).collect();
            format!(", which stands for{effects}")
        }
        Err(_) if name.to_lowercase().ends_with(".toml") => String::new(),
        Err(_) => return Ok(()),
    };
    Err(Error::Invalid(format!(
        "{name} is a preset, not an effect. Render it with `--preset {name}`{meaning}",
        name = shell::quoted(name)
    )))
}

/// Where the chain has an effect twice, both are set.
fn set(chain: &mut Chain, text: &str, shader_dir: Option<&Path>) -> Result<()> {
    let (key, value) = text.split_once('=').ok_or_else(|| {
        Error::Invalid(format!("--set takes NAME=VALUE, such as sigma=8, and not `{text}`"))
    })?;
    let (owner, name) = match key.split_once(['.', ':']) {
        Some((effect, name)) => (Effect::named(effect.trim())?.name(), name.trim()),
        None => (owner_of(key.trim(), chain, shader_dir)?, key.trim()),
    };
    if chain.effects.iter().all(|effect| effect.name() != owner) {
        return Err(Error::Invalid(format!(
            "--set {owner}.{name}: the chain has no {owner}. Add one with `-e {owner}`"
        )));
    }
    let mut owners = chain.effects.iter_mut().filter(|effect| effect.name() == owner);
    owners.try_for_each(|effect| setting::apply(effect, name, value, Path::new("")))
}

/// The one effect of the chain that has this parameter.
fn owner_of(name: &str, chain: &Chain, shader_dir: Option<&Path>) -> Result<&'static str> {
    let having = |effects: &[Effect]| {
        let mut owners: Vec<_> =
            effects.iter().filter(|it| it.param(name).is_ok()).map(Effect::name).collect();
        owners.sort();
        owners.dedup();
        owners
    };
    match (&having(&chain.effects)[..], &having(&Effect::all())[..]) {
        ([owner], _) => Ok(owner),
        ([], []) => {
            let known =
                chain.effects.iter().flat_map(|effect| effect.settings().map(|it| it.0.name));
            let theirs = shader_dir.map_or(String::new(), |folder| {
                format!(", or a uniform that a shader in {} adds to this chain", folder.display())
            });
            names::find("parameter", name, known.collect::<Vec<_>>(), |name| name)
                .map_err(|error| Error::Invalid(format!("{error}{theirs}")))
        }
        ([], others) => Err(Error::Invalid(format!(
            "--set {name}: no effect in the chain has it. It belongs to {}",
            others.join(", ")
        ))),
        (owners @ [first, ..], _) => Err(Error::Invalid(format!(
            "--set {name}: it belongs to {}, so say which, as in `--set {first}.{name}=...`",
            owners.join(" and ")
        ))),
    }
}

/// A built-in preset if `argument` is the name of one, and otherwise a file.
fn preset_or_file(argument: &Path) -> Result<Chain> {
    let built_in = Chain::preset(&argument.to_string_lossy());
    let bare_word = argument.extension().is_none() && argument.components().count() == 1;
    if let Ok(effect) = argument.to_string_lossy().parse::<Effect>()
        && !argument.exists()
    {
        let (name, effect) = (effect.name(), shell::quoted(&effect.to_string()));
        Err(Error::Invalid(format!("`{name}` is an effect, not a preset. Use `-e {effect}`")))
    } else if bare_word && (built_in.is_ok() || !argument.exists()) {
        built_in
    } else {
        Chain::open(argument)
    }
}
