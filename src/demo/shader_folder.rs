//! `--shader-dir`, read again whenever a file in it is saved.

use std::path::PathBuf;
use std::sync::Arc;

use image::{Rgba, RgbaImage};

use crate::effect::Pattern;
use crate::engine::for_cli::{OwnUniform, OwnValue, OwnValues, lint};
use crate::gl::{Code, Device, Program, Scalar, UniformType};
use crate::media::own_settings::{OwnSettings, refuse_unset};
use crate::media::shader_dir;
use crate::shader::{Overrides, tutorial};
use crate::{Chain, Effect, Error, Picture, Result};

#[derive(Default)]
pub(crate) struct ShaderFolder {
    pub(super) path: PathBuf,
    /// Whether it was new or empty, and has been given the tutorial's files.
    pub(super) was_filled: bool,
    /// As they are on disk.
    pub(super) saved: Overrides,
    /// The last of each that compiled.
    pub(super) running: Overrides,
    /// What those add, for any effect.
    pub(super) uniforms: Vec<OwnUniform>,
    /// What the command line gave for them, as it was typed and as it is read.
    pub settings: OwnSettings,
    typed: OwnValues,
    /// The effects that they were last checked against.
    checked: Option<Vec<&'static str>>,
    warnings: Vec<String>,
}

impl ShaderFolder {
    /// A shader that does not compile can be mended while the demo runs. A wrong folder cannot.
    pub fn open(path: PathBuf) -> Result<Self> {
        let was_filled = shader_dir::fill_if_empty(&path)?;
        Ok(Self { saved: shader_dir::read(&path)?, path, was_filled, ..Self::default() })
    }

    /// The saved files that differ from ours. The others leave the fast engine free to run.
    fn edited(&self) -> Overrides {
        let mut edited = self.saved.clone();
        edited.0.retain(|name, code| {
            !shader_dir::our_files()
                .any(|it| it.name() == name && it.text.lines().eq(code.text.lines()))
        });
        edited
    }

    /// Returns the errors of the shaders that the driver rejects.
    pub(super) fn reload(&mut self, device: &Arc<Device>) -> Vec<Error> {
        self.saved = match shader_dir::read(&self.path) {
            Ok(saved) => saved,
            Err(error) => return vec![error],
        };
        let (edited, mut good, mut errors) = (self.edited(), Overrides::default(), Vec::new());
        // The two stages must fit each other, so they are taken or left together.
        for file in tutorial::FRAGMENTS.into_iter().filter(|&it| edited.apply_to(&it.into())) {
            let [vertex, fragment] = edited.stages(file);
            let [vertex, fragment] = match Program::of_user(device, &vertex, &fragment) {
                // A `quad.vert` need not suit our files. If one of those is drawn, that tells.
                Err(Error::Shader { path, .. }) if path == file.code().path => [vertex, fragment],
                Ok(_) => [vertex, fragment],
                Err(error) => {
                    errors.extend(Some(error).filter(|error| !errors.contains(error)));
                    self.running.stages(file)
                }
            };
            let theirs =
                |(_, code): &(String, Code)| shader_dir::our_files().all(|it| it.code() != *code);
            let pair = [(file.vertex_name(), vertex), (file.name().into(), fragment)];
            good.0.extend(pair.into_iter().filter(theirs));
        }
        self.uniforms = OwnUniform::all(device, &good, &Effect::all().into_iter().collect());
        (self.running, self.checked) = (good, None);
        errors.extend(self.settings.values(&self.uniforms).map(|it| self.typed = it).err());
        let is_unsettable =
            |it: &&OwnUniform| it.kind == UniformType::Other && it.is_unset(&self.typed);
        errors.extend(refuse_unset(self.uniforms.iter().filter(is_unsettable)).err());
        errors
    }

    /// The value that is `chosen` in the panel, or else typed, or else one that shows something.
    /// None for what follows the clock, or cannot be set.
    pub(super) fn value_of(&self, uniform: &OwnUniform, chosen: &OwnValues) -> Option<OwnValue> {
        let mut given = [chosen, &self.typed].into_iter().filter_map(|it| it.get(&uniform.name));
        given.find(|value| uniform.takes(value)).cloned().or_else(|| match uniform.kind {
            _ if uniform.is_time() => None,
            UniformType::Numbers(scalar, count) => {
                let usual = match scalar {
                    Scalar::Bool => 0.0,
                    // More are most often a colour to multiply by.
                    Scalar::Float if count < 3 => 0.5,
                    _ => 1.0,
                };
                Some(OwnValue::Numbers(uniform.initial.unwrap_or([usual; 4])[..count].into()))
            }
            UniformType::Sampler => {
                let white = Picture::from(RgbaImage::from_pixel(1, 1, Rgba([u8::MAX; 4])));
                Some(OwnValue::Picture(Pattern::from(white)))
            }
            UniformType::Other => None,
        })
    }

    /// The uniforms that `chain` reads, and their values.
    pub(super) fn own(&self, chain: &Chain, chosen: &OwnValues) -> (Vec<OwnUniform>, OwnValues) {
        let mut uniforms = self.uniforms.clone();
        uniforms.retain(|it| chain.effects.iter().any(|effect| effect.name() == it.effect));
        let values =
            uniforms.iter().filter_map(|it| Some((it.name.clone(), self.value_of(it, chosen)?)));
        let values = values.collect();
        (uniforms, values)
    }

    /// The warnings that did not hold at the last call.
    pub(super) fn new_warnings(&mut self, chain: &Chain) -> Vec<String> {
        let effects = Some(chain.effects.iter().map(Effect::name).collect());
        if self.checked == effects {
            return Vec::new();
        }
        let mut all = shader_dir::ignored(&self.path);
        all.extend(lint::unused(&self.edited(), chain));
        let new = all.iter().filter(|warning| !self.warnings.contains(warning)).cloned().collect();
        (self.checked, self.warnings) = (effects, all);
        new
    }
}
