//! `--shader-dir`, read again whenever a file in it is saved.

use std::path::Path;
use std::sync::Arc;

use notify::{RecursiveMode, Watcher};

use crate::gl::{Device, Program};
use crate::media::shader_dir;
use crate::shader::{Overrides, Shader, tutorial};
use crate::{Error, Result};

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

/// The shaders in `folder`, and the errors of those that the driver rejects. For each of these,
/// the one in `running` stays.
pub(super) fn reload(
    device: &Arc<Device>,
    folder: &Path,
    running: &Overrides,
) -> Result<(Overrides, Vec<Error>)> {
    let saved = shader_dir::read(folder)?;
    let build = |shaders: &Overrides, file| {
        let [vertex, fragment] = shaders.stages(&Shader::Whole(file), device.caps.on_cpu);
        Program::new(device, &vertex, &fragment).map(drop)
    };
    let [vertex, fragments @ ..] = tutorial::ALL;
    let (mut good, mut errors) = (saved.clone(), Vec::new());
    let mut keep_running = |good: &mut Overrides, name, error| {
        errors.push(error);
        match running.0.get(name) {
            Some(code) => good.0.insert(name, code.clone()),
            None => good.0.remove(name),
        };
    };
    // The vertex shader is judged beside a fragment shader that is known to be good.
    let mut vertex_alone = saved.clone();
    vertex_alone.0.retain(|name, _| *name == vertex.name());
    if let Err(error) = build(&vertex_alone, fragments[0]) {
        keep_running(&mut good, vertex.name(), error);
    }
    for file in fragments.into_iter().filter(|file| saved.0.contains_key(file.name())) {
        if let Err(error) = build(&good, file) {
            keep_running(&mut good, file.name(), error);
        }
    }
    Ok((good, errors))
}
