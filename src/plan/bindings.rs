//! Gives a pass the uniforms that its file declares, under names that are unique in the chain.

use std::collections::HashMap;
use std::sync::Arc;

use super::extent::{Derived, Extent};
use super::formula::{Base, Formula};
use super::pass::{Given, Image, Pass};
use crate::gl::Uniform;

/// What the effect that is being planned can offer its files.
#[derive(Default)]
pub(super) struct Bindings {
    /// Its place in the chain.
    effect: usize,
    /// By the names that files use.
    offered: Vec<(String, Given)>,
    /// For each name, the effects that have used it so far.
    users: HashMap<String, Vec<usize>>,
}

impl Bindings {
    /// Moves on to an effect. A parameter has a value if it is a number or a colour.
    pub fn begin(
        &mut self,
        effect: usize,
        parameters: impl Iterator<Item = (&'static str, Option<Uniform>)>,
    ) {
        self.effect = effect;
        self.offered.clear();
        for (name, value) in parameters {
            self.unique(name);
            self.offered
                .extend(value.map(|value| (name.into(), Given::Parameter { effect, name, value })));
        }
    }

    pub fn parameter(&mut self, name: &str) -> Formula {
        match self.find(name) {
            Some(Given::Parameter { value: Uniform::Float(x), .. }) => {
                Formula::Parameter(self.unique(name), x)
            }
            _ => unreachable!("formulas name numeric parameters only"),
        }
    }

    /// Files then get it as `NAMESize`.
    pub fn derive(&mut self, name: &str, corner_of: Base, sides: [Formula; 2]) -> Extent {
        let extent =
            Extent::Derived(Arc::new(Derived { name: self.unique(name), sides, corner_of }));
        self.offered.push((format!("{name}Size"), Given::Size(extent.clone())));
        extent
    }

    /// `scene` is the size of the picture so far.
    pub fn bind(&mut self, mut pass: Pass, scene: Base) -> Pass {
        let Some(declared) = pass.first_snippet().map(|snippet| snippet.uniforms()) else {
            // A whole shader stands alone, and may be a user's: it gets all, by their own names.
            let mut parameters = self.offered.clone();
            parameters.retain(|(name, _)| pass.uniforms.iter().all(|(given, _)| given != name));
            pass.uniforms.extend(parameters);
            return pass;
        };
        let constants = std::mem::take(&mut pass.uniforms);
        let mut aliases = Vec::new();
        for name in declared {
            let given = match name {
                "sourceSize" => Given::Size(Extent::Full(Base::Source)),
                "outputSize" => Given::Size(Extent::Full(Base::Output)),
                "sceneSize" => Given::Size(Extent::Full(scene)),
                _ => match constants.iter().find(|(known, _)| known == name) {
                    Some((_, constant)) => constant.clone(),
                    // What is missing is read only under defines that this effect does not set.
                    None => match self.find(name) {
                        Some(given) => given,
                        None => continue,
                    },
                },
            };
            let alias =
                if let Given::Size(extent) = &given { extent.uniform() } else { self.unique(name) };
            if pass.uniforms.iter().all(|(known, _)| *known != alias) {
                pass.uniforms.push((alias.clone(), given));
            }
            aliases.push((name.into(), alias));
        }
        // Results are read by one snippet of a pass, but each may bring a texture of its own.
        for input in pass.inputs.iter_mut().filter(|input| matches!(input.image, Image::Lookup(_)))
        {
            // It is numbered as the parameter that it comes from: `maskMap2` goes with `mask2`.
            let parameter = input.name.trim_end_matches("Map");
            let alias = self.unique(parameter).replacen(parameter, &input.name, 1);
            aliases.push((std::mem::replace(&mut input.name, alias.clone()), alias));
        }
        aliases.retain(|(name, alias)| name != alias);
        if let Some(snippet) = pass.first_snippet() {
            snippet.aliases = aliases;
        }
        pass
    }

    fn find(&self, name: &str) -> Option<Given> {
        self.offered.iter().find(|(known, _)| known == name).map(|(_, given)| given.clone())
    }

    /// `name` itself for the first effect that uses it, and then `name2`, `name3` and so on.
    fn unique(&mut self, name: &str) -> String {
        let users = self.users.entry(name.into()).or_default();
        if users.last() != Some(&self.effect) {
            users.push(self.effect);
        }
        if users.len() == 1 { name.into() } else { format!("{name}{}", users.len()) }
    }
}
