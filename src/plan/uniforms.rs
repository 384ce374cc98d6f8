//! Gives each pass the uniforms that its file declares, and checks that the two agree.
//!
//! Fused passes share a shader, and an export's host sets parameters by name. So where two effects
//! use one name, the later one's is numbered: `gamma`, `gamma2`.

use std::collections::{HashMap, HashSet};

use super::{Base, Extent, Image, Pass, UniformValue};
use crate::gl::Uniform;
use crate::{Error, Result};

/// An effect's parameters. Those that are numbers or colours have a value.
#[derive(Default)]
pub(crate) struct Settings {
    /// The effect's place in the chain.
    pub effect: usize,
    pub values: Vec<(&'static str, Option<Uniform>)>,
}

/// For each name, how many of the effects so far have used it.
#[derive(Default)]
pub(super) struct Names(HashMap<String, usize>);

impl Names {
    /// The next effect's form of this name.
    pub fn unique(&self, name: &str) -> String {
        format!("{name}{}", self.number(name))
    }

    fn number(&self, name: &str) -> String {
        self.0.get(name).map_or(String::new(), |uses| (uses + 1).to_string())
    }

    /// Completes one effect's passes. `scene` is the size of the picture that it starts from.
    pub fn bind(
        &mut self,
        mut passes: Vec<Pass>,
        settings: &Settings,
        scene: Base,
    ) -> Result<Vec<Pass>> {
        let mut used: HashSet<String> = settings.values.iter().map(|it| it.0.into()).collect();
        let pictures = [("source", Base::Source), ("output", Base::Output), ("scene", scene)];
        let mut sizes = pictures.map(|(name, base)| (format!("{name}Size"), base.into())).to_vec();
        for pass in &passes {
            used.extend(pass.uniforms.iter().map(|(name, _)| name.clone()));
            if let Some(extent) = pass.output.extent.derived() {
                let name = extent.name.trim_end_matches(char::is_numeric);
                used.insert(name.into());
                sizes.push((format!("{name}Size"), extent.clone()));
            }
        }
        for pass in &mut passes {
            supply(pass, settings, &sizes)?;
            // A whole shader is never fused or exported, so it keeps its names.
            if pass.shader.whole().is_none() {
                self.number_names(pass);
            }
        }
        used.into_iter().for_each(|name| *self.0.entry(name).or_default() += 1);
        Ok(passes)
    }

    fn number_names(&self, pass: &mut Pass) {
        let aliases = &mut pass.shader.snippets[0].aliases;
        let mut rename = |name: &mut String, new: String| {
            aliases.push((std::mem::replace(name, new.clone()), new));
        };
        let mut uniforms = std::mem::take(&mut pass.uniforms);
        for (name, value) in &mut uniforms {
            match value {
                UniformValue::Size(extent) => rename(name, extent.uniform()),
                _ => rename(name, self.unique(name)),
            }
        }
        for input in pass.inputs.iter_mut().filter(|it| matches!(it.image, Image::Lookup(_))) {
            // A texture takes the number of the parameter that it comes from: `maskMap2`, `mask2`.
            let new = format!("{}{}", input.name, self.number(input.name.trim_end_matches("Map")));
            rename(&mut input.name, new);
        }
        pass.add_uniforms(uniforms);
    }
}

/// Each uniform comes from the pass itself, or else is a parameter or a size of that name.
fn supply(pass: &mut Pass, settings: &Settings, sizes: &[(String, Extent)]) -> Result<()> {
    let [samplers, mut names] = pass.shader.interface()?;
    let fault = |cause: String| Error::file(pass.shader.path().as_ref(), cause);
    let inputs: Vec<_> = pass.inputs.iter().map(|input| input.name.as_str()).collect();
    if inputs != samplers {
        return Err(fault(format!("it samples {samplers:?}, but is given {inputs:?}")));
    }
    if let Some((name, _)) = pass.uniforms.iter().find(|it| !names.contains(&&*it.0)) {
        return Err(fault(format!("it is given `{name}`, but declares no such uniform")));
    }

    let mut offered = pass.uniforms.clone();
    offered.extend(settings.values.iter().filter_map(|&(name, value)| {
        let value = UniformValue::Parameter { of: (settings.effect, name), value: value? };
        Some((name.into(), value))
    }));
    if pass.shader.whole().is_some() {
        // A user's file may take its place, and may ask for any of the effect's parameters.
        let others = settings.values.iter().filter_map(|&(name, value)| value.and(Some(name)));
        names.extend(others.filter(|name| !names.contains(name)).collect::<Vec<_>>());
    }
    offered.extend(sizes.iter().map(|(name, it)| (name.clone(), UniformValue::Size(it.clone()))));

    let uniforms = names.into_iter().map(|name| {
        let found = offered.iter().find(|(known, _)| known == name).cloned();
        found.ok_or_else(|| fault(format!("nothing sets its uniform `{name}`")))
    });
    pass.uniforms = uniforms.collect::<Result<_>>()?;
    Ok(())
}
