//! Joins snippets into the body of one shader, and leaves out what it never calls.

use std::collections::{HashMap, HashSet};

use super::parse::{self, Item, Kind};
use super::snippet::Snippet;
use crate::gl::glsl::{tokens, without_comments};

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
    pub fn new(snippets: &[Snippet], prefix: &str) -> Self {
        let mut items: Vec<Item> = Vec::new();
        let mut setups = Vec::new();
        for (index, snippet) in snippets.iter().enumerate() {
            let parsed = parse::items(snippet.file.text, &|name| snippet.is_defined(name));
            // The last snippet's own names stay as they are, and the others' are numbered.
            let suffix =
                if index + 1 < snippets.len() { format!("_{}", index + 1) } else { "".into() };
            let mut names: HashMap<_, _> = (parsed.iter())
                .filter(|item| !item.included && !matches!(item.kind, Kind::Uniform | Kind::Input))
                .map(|item| (item.name.clone(), format!("{}{suffix}", item.name)))
                .chain(snippet.aliases.clone())
                .collect();
            setups.extend(names.get("setup").map(|setup| format!("{prefix}{setup}")));
            if let Some(first) = parsed.iter().find(|item| item.kind == Kind::Input && index > 0) {
                names.insert(first.name.clone(), format!("shade_{index}"));
            }
            // The library sees no variables of a snippet's, but may call its functions.
            let mut calls = names.clone();
            calls
                .retain(|name, _| parsed.iter().any(|item| item.name == *name && item.is_called()));

            for item in parsed {
                let item = item.renamed(if item.included { &calls } else { &names });
                if items.iter().all(|known| known.name != item.name) {
                    items.push(item);
                }
            }
        }

        let prefixed = |with_varyings: bool| -> HashMap<_, _> {
            (items.iter())
                .filter(|item| item.kind != Kind::Uniform)
                .filter(|item| item.kind != Kind::Varying || with_varyings)
                .map(|item| (item.name.clone(), format!("{prefix}{}", item.name)))
                .collect()
        };
        let (names, shared) = (prefixed(true), prefixed(false));
        let items =
            items.iter().map(|item| item.renamed(if item.included { &shared } else { &names }));
        let items = items.collect();
        let all = Self { items, setups };
        all.needed_by(all.setups.iter().cloned().chain([format!("{prefix}shade")]))
    }

    /// Just what these functions need.
    pub(super) fn needed_by(&self, functions: impl IntoIterator<Item = String>) -> Self {
        let mut needed: HashSet<String> = functions.into_iter().collect();
        // GLSL declares before use, so one walk backwards finds everything.
        let mut items: Vec<_> = self.items.clone();
        items.reverse();
        items.retain(|item| {
            let is_needed = needed.contains(&item.name);
            if is_needed && item.has_code() {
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
        let code = self.items.iter().filter(|item| item.has_code()).map(|item| item.code.as_str());
        code.collect::<Vec<_>>().join("\n")
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = (&'static str, &str)> {
        let items = self.items.iter().filter(move |item| item.kind == kind);
        items.map(|item| (item.glsl_type, item.name.as_str()))
    }
}

impl Item {
    fn is_called(&self) -> bool {
        matches!(self.kind, Kind::Input | Kind::Function)
    }

    fn has_code(&self) -> bool {
        matches!(self.kind, Kind::Constant | Kind::Function)
    }

    /// Comments keep their words.
    pub(super) fn renamed(&self, names: &HashMap<String, String>) -> Self {
        let rename = |word| names.get(word).map_or(word, String::as_str);
        let mut code = String::new();
        for line in self.code.split_inclusive('\n') {
            let (statement, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
            code.extend(tokens(statement).map(rename).chain([comment]));
        }
        Self { name: rename(&self.name).into(), code, ..*self }
    }
}
