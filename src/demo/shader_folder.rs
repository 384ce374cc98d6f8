//! `--shader-dir`, read again whenever a file in it is saved.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use notify::{RecursiveMode, Watcher};

use crate::engine::lint;
use crate::gl::{Device, Program};
use crate::media::shader_dir;
use crate::shader::{Overrides, Shader, tutorial};
use crate::{Chain, Effect, Error, Result};

#[derive(Default)]
pub(super) struct ShaderFolder {
    pub path: PathBuf,
    /// As they are on disk.
    pub saved: Overrides,
    /// The last of each that compiled.
    pub running: Overrides,
    /// The effects that they were last checked against.
    checked: Option<Vec<&'static str>>,
    warnings: Vec<String>,
}

/// Calls `changed`, from another thread, for as long as the result lives. It watches the folder
/// rather than its files, since many editors save by renaming.
pub(super) fn watch(
    folder: &Path,
    changed: impl Fn() + Send + 'static,
) -> Result<notify::RecommendedWatcher> {
    let fault = |error| Error::file(folder, format!("cannot be watched for changes: {error}"));
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            changed();
        }
    })
    .map_err(fault)?;
    watcher.watch(folder, RecursiveMode::NonRecursive).map_err(fault)?;
    Ok(watcher)
}

impl ShaderFolder {
    pub fn new(path: PathBuf) -> Self {
        Self { path, ..Self::default() }
    }

    /// Returns the errors of the shaders that the driver rejects.
    pub fn reload(&mut self, device: &Arc<Device>) -> Vec<Error> {
        self.saved = match shader_dir::read(&self.path) {
            Ok(saved) => saved,
            Err(error) => return vec![error],
        };
        // Each vertex shader is judged beside our own fragment shader, and so they come first.
        let (vertex, fragment): (Vec<_>, Vec<_>) =
            self.saved.0.iter().partition(|(name, _)| name.ends_with(".vert"));
        let (mut good, mut errors) = (Overrides::default(), Vec::new());
        for (name, code) in vertex.into_iter().chain(fragment) {
            let file = tutorial::FRAGMENTS.into_iter().find(|file| file.name() == name);
            let [vertex, fragment] = match file {
                Some(file) => {
                    let [vertex, _] = good.stages(&Shader::Whole(file), device.caps.on_cpu);
                    [vertex, code.clone()]
                }
                None => [code.clone(), tutorial::LEVELS.code()],
            };
            let error = Program::new(device, &vertex, &fragment).err();
            let kept = if error.is_some() { self.running.0.get(name) } else { Some(code) };
            good.0.extend(kept.map(|code| (name.clone(), code.clone())));
            errors.extend(error);
        }
        (self.running, self.checked) = (good, None);
        errors
    }

    /// The warnings that did not hold at the last call.
    pub fn new_warnings(&mut self, device: &Arc<Device>, chain: &Chain) -> Vec<String> {
        let effects = Some(chain.effects.iter().map(Effect::name).collect());
        if self.checked == effects {
            return Vec::new();
        }
        let mut all = shader_dir::ignored(&self.path);
        all.extend(lint(device, &self.saved, chain));
        let new = all.iter().filter(|warning| !self.warnings.contains(warning)).cloned().collect();
        (self.checked, self.warnings) = (effects, all);
        new
    }
}
