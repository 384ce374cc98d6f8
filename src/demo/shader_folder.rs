//! `--shader-dir`, read again whenever a file in it is saved.

use std::path::PathBuf;
use std::sync::Arc;

use crate::engine::for_cli::lint;
use crate::gl::{Code, Device, Program};
use crate::media::shader_dir;
use crate::shader::{Overrides, tutorial};
use crate::{Chain, Effect, Error, Result};

#[derive(Default)]
pub(crate) struct ShaderFolder {
    pub(super) path: PathBuf,
    /// Whether it was new or empty, and has been given the tutorial's files.
    pub(super) was_filled: bool,
    /// As they are on disk.
    pub(super) saved: Overrides,
    /// The last of each that compiled.
    pub(super) running: Overrides,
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
            let [vertex, fragment] = match Program::new(device, &vertex, &fragment) {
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
        (self.running, self.checked) = (good, None);
        errors
    }

    /// The warnings that did not hold at the last call.
    pub(super) fn new_warnings(&mut self, device: &Arc<Device>, chain: &Chain) -> Vec<String> {
        let effects = Some(chain.effects.iter().map(Effect::name).collect());
        if self.checked == effects {
            return Vec::new();
        }
        let mut all = shader_dir::ignored(&self.path);
        all.extend(lint(device, &self.edited(), chain));
        let new = all.iter().filter(|warning| !self.warnings.contains(warning)).cloned().collect();
        (self.checked, self.warnings) = (effects, all);
        new
    }
}
