//! Joins snippets into the body of one shader, and leaves out what it never calls.

use std::collections::{HashMap, HashSet};

use super::parse::{self, Item, Kind};
use super::{Snippet, preprocess};
use crate::gl::glsl::{replace_words, tokens, without_comments};
use crate::{Error, Result};

/// All of it is in the GLSL ES 1.00 subset, with `uv` running from the picture's lower left.
///
/// A wrapper declares the uniforms and varyings, defines `vec4 NAME(vec2 uv)` for each input, adds
/// the [`functions`](Self::functions), calls each of the `setups`, and then `vec4 shade(vec2 uv)`.
#[derive(Clone)]
pub(crate) struct Linked {
    pub(super) items: Vec<Item>,
    /// Functions of `uv` that fill the varyings, each of which is constant or linear in it. So
    /// they can run in a vertex shader, and spare every fragment that work.
    pub setups: Vec<String>,
}

/// The name of the `sampler2D` behind an input's function.
pub(crate) fn texture_of(input: &str) -> String {
    format!("{input}Texture")
}

impl Linked {
    /// `prefix` goes before every global name but the uniforms'.
    pub fn new(snippets: &[Snippet], prefix: &str) -> Result<Self> {
        let (mut items, mut setups) = (Vec::<Item>::new(), Vec::new());
        for (index, snippet) in snippets.iter().enumerate() {
            let fault = |cause: String| Error::file(snippet.file.path.as_ref(), cause);
            let mut parsed = parse::items(&preprocess::lines(snippet)?)?;

            // Each snippet has a `shade` of its own, so all but the last get their names numbered.
            let is_last = index + 1 == snippets.len();
            let number = if is_last { String::new() } else { format!("_{}", index + 1) };
            let names: HashMap<_, _> = (parsed.iter())
                .filter(|item| !item.included && !matches!(item.kind, Kind::Uniform | Kind::Input))
                .map(|item| (item.name.clone(), format!("{}{number}", item.name)))
                .chain(snippet.aliases.clone())
                .collect();
            if !names.contains_key("shade") {
                return Err(fault("it has no function called shade".into()));
            }
            setups.extend(names.get("setup").map(|setup| format!("{prefix}{setup}")));
            rename_all(&mut parsed, &names);

            if index > 0 {
                let first = parsed.iter().position(|item| item.kind == Kind::Input);
                let first = first.ok_or_else(|| fault("it has no input to be fused by".into()))?;
                let call = [(parsed[first].name.clone(), format!("shade_{index}"))];
                rename_all(&mut parsed, &call.into());
                parsed.remove(first);
            }
            for item in parsed {
                match items.iter().find(|known| known.name == item.name) {
                    None => items.push(item),
                    Some(known) if known.is_same(&item) => {}
                    Some(_) => return Err(fault(format!("`{}` has two meanings", item.name))),
                }
            }
        }

        let globals = items.iter().filter(|item| item.kind != Kind::Uniform);
        let names = globals.map(|item| (item.name.clone(), format!("{prefix}{}", item.name)));
        let names = names.collect();
        rename_all(&mut items, &names);
        let all = Self { items, setups };
        Ok(all.needed_by(all.setups.iter().cloned().chain([format!("{prefix}shade")])))
    }

    /// Just what these functions need.
    pub(super) fn needed_by(&self, functions: impl IntoIterator<Item = String>) -> Self {
        let mut needed: HashSet<String> = functions.into_iter().collect();
        // GLSL declares before use, so one walk backwards finds everything.
        let mut items: Vec<_> = self.items.clone();
        items.reverse();
        items.retain(|item| {
            let is_needed = needed.contains(&item.name);
            if is_needed {
                needed.extend(tokens(&without_comments(&item.code)).map(String::from));
            }
            is_needed
        });
        items.reverse();
        Self { items, setups: self.setups.clone() }
    }

    /// The type and name of each uniform that is read.
    pub fn uniforms(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.of_kind(Kind::Uniform)
    }

    pub fn varyings(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.of_kind(Kind::Varying)
    }

    /// The names of the functions by which it samples.
    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.of_kind(Kind::Input).map(|(_, name)| name)
    }

    /// The functions and constants, each before its first use.
    pub fn functions(&self) -> String {
        let code = self.items.iter().map(|item| item.code.as_str()).filter(|code| !code.is_empty());
        code.collect::<Vec<_>>().join("\n")
    }

    /// Leaves out the comments of the code from glsl/lib/, where they can be looked up.
    pub fn drop_library_comments(&mut self) {
        for item in self.items.iter_mut().filter(|item| item.included) {
            let lines = item.code.split_inclusive('\n');
            item.code = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        }
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = (&'static str, &str)> {
        let items = self.items.iter().filter(move |item| item.kind == kind);
        items.map(|item| (item.glsl_type, item.name.as_str()))
    }
}

/// Code from glsl/lib/ may call a snippet's functions, but sees none of its variables. A word there
/// that has a variable's name is a parameter or a local, and stays as it is.
pub(super) fn rename_all(items: &mut [Item], names: &HashMap<String, String>) {
    let mut in_library = names.clone();
    for variable in items.iter().filter(|it| matches!(it.kind, Kind::Uniform | Kind::Varying)) {
        in_library.remove(&variable.name);
    }
    for item in items {
        let names = if item.included { &in_library } else { names };
        let rename = |word: &str| names.get(word).cloned();
        item.code = replace_words(&item.code, rename);
        item.name = rename(&item.name).unwrap_or(item.name.clone());
    }
}

impl Item {
    fn is_same(&self, other: &Self) -> bool {
        (self.kind, self.glsl_type, &self.code) == (other.kind, other.glsl_type, &other.code)
    }
}
