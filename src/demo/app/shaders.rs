//! Running the user's shaders, with the uniforms that they add.

use std::path::Path;

use super::App;
use crate::effect::{Origin, Pattern};
use crate::engine::added::Added;
use crate::engine::for_cli::OwnValue;
use crate::gl::{StateGuard, UniformType};
use crate::{Error, Result};

impl App {
    pub fn shader_dir(&self) -> Option<&Path> {
        self.shaders.as_ref().map(|folder| &*folder.path)
    }

    pub fn reload_shaders(&mut self) {
        let Some(folder) = &mut self.shaders else { return };
        let (_guard, before) = (StateGuard::new(&self.device), folder.running.clone());
        self.notices.broken_shaders = folder.reload(&self.device);
        if folder.running != before {
            self.notices.hint(format!("Loaded the shaders in {}", folder.path.display()));
            self.viewport.change_shaders(|it| it.set_overrides(folder.running.clone()));
            (self.revision, self.shades) = (self.revision + 1, None);
        }
    }

    pub(super) fn set_own_uniforms(&mut self) {
        let Some(folder) = &self.shaders else { return };
        let (uniforms, values) = folder.own(&self.controls.stack.chain(), &self.controls.own);
        let mut added = Added::new(&uniforms, &values);
        added.time = added.time.and(Some(self.clock.as_secs_f32()));
        if added != self.added {
            self.viewport.change_shaders(|it| it.set_added(&added));
            (self.added, self.revision, self.shades) = (added, self.revision + 1, None);
        }
    }

    /// Gives a picture to the uniform with this index, and returns its name.
    pub(super) fn open_for_uniform(&mut self, index: usize, path: &Path) -> Result<String> {
        let uniform = self.shaders.as_ref().and_then(|folder| folder.uniforms.get(index));
        let uniform = uniform.filter(|it| it.kind == UniformType::Sampler);
        let gone = || Error::Invalid("the uniform that wanted a picture is gone".into());
        let name = uniform.ok_or_else(gone)?.name.clone();
        self.controls.own.insert(name.clone(), OwnValue::Picture(Pattern::open(path)?));
        Ok(name)
    }

    /// What `--set` needs for those that the chain reads.
    pub(super) fn own_settings(&self) -> Result<Vec<String>> {
        let Some(folder) = &self.shaders else { return Ok(Vec::new()) };
        let (chain, mut settings) = (self.controls.stack.chain(), Vec::new());
        let (uniforms, mut values) = folder.own(&chain, &self.controls.own);
        // A still picture is of this moment. An animation has a time of its own.
        let time = self.added.time.filter(|_| !self.content.is_animated());
        values.extend(time.map(|time| ("time".into(), OwnValue::Numbers(vec![time]))));
        for uniform in uniforms.iter().filter(|it| it.is_drawn) {
            let name = &uniform.name;
            let value = match values.remove(name) {
                None => continue,
                Some(OwnValue::Numbers(it)) => {
                    it.iter().map(f32::to_string).collect::<Vec<_>>().join(",")
                }
                Some(OwnValue::Picture(Pattern { origin: Origin::File(path), .. })) => {
                    path.display().to_string()
                }
                Some(_) => {
                    return Err(Error::Invalid(format!("first choose a picture for `{name}`")));
                }
            };
            let is_ambiguous = chain.effects.iter().any(|effect| effect.param(name).is_ok());
            let owner = if is_ambiguous { format!("{}.", uniform.effect) } else { String::new() };
            settings.push(format!("{owner}{name}={value}"));
        }
        Ok(settings)
    }
}
