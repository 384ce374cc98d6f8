//! Turns globals into arguments. A material is one function of its picture and settings, and one
//! of its hosts has no global variables at all.

use std::collections::HashMap;

use super::link::{Linked, rename_all};
use super::parse::Kind;
use crate::gl::glsl::{mentions, tokens, without_comments};

impl Linked {
    /// Gives new names, or expressions, to these uniforms and variables.
    pub fn rename(&mut self, names: &HashMap<String, String>) {
        rename_all(&mut self.items, names);
    }

    /// Puts `argument` first among the parameters of each function that uses it, and of all that
    /// call those. The last, which the host calls, always takes it. `inputs` are the host's functions
    /// that take it too.
    pub fn pass_down(&mut self, glsl_type: &str, argument: &str, inputs: &[&str]) {
        let mut takers: Vec<String> = inputs.iter().map(|&input| input.into()).collect();
        let mut functions = self.items.iter_mut().filter(|it| it.kind == Kind::Function).peekable();
        while let Some(item) = functions.next() {
            item.code = put_first(&item.code, &takers, argument);
            if functions.peek().is_none() || mentions(&without_comments(&item.code), argument) {
                let parameter = format!("{glsl_type} {argument}");
                item.code = put_first(&item.code, std::slice::from_ref(&item.name), &parameter);
                takers.push(item.name.clone());
            }
        }
    }
}

/// Puts `text` first in the brackets after each of these functions' names.
fn put_first(code: &str, functions: &[String], text: &str) -> String {
    let tokens: Vec<_> = tokens(code).collect();
    let (mut result, mut last_word) = (String::new(), "");
    for (index, &token) in tokens.iter().enumerate() {
        result += token;
        if token == "(" && functions.iter().any(|name| name == last_word) {
            let next = tokens[index + 1..].iter().find(|token| !token.trim().is_empty());
            result += &format!("{text}{}", if next == Some(&")") { "" } else { ", " });
        }
        if !token.trim().is_empty() {
            last_word = token;
        }
    }
    result
}
