//! Turns globals into arguments. A material is one function of its picture and settings, and some
//! of its hosts have no global variables at all.

use std::collections::HashMap;

use super::link::Linked;
use super::parse::Kind;
use crate::gl::glsl::{mentions, without_comments};

impl Linked {
    /// Gives new names, or expressions, to these uniforms and variables.
    pub fn rename(&mut self, names: &HashMap<String, String>) {
        for item in self.items.iter_mut().filter(|item| !item.included) {
            item.code = item.renamed(names).code;
        }
    }

    /// Puts `argument` first among the parameters of each function that uses it, and of all that
    /// call those. `inputs` are the host's functions that take it too. Function names must have a
    /// prefix, so that none is the end of another.
    pub fn pass_down(&mut self, glsl_type: &str, argument: &str, inputs: &[&str]) {
        let mut takers: Vec<String> = inputs.iter().map(|&input| input.into()).collect();
        for item in self.items.iter_mut().filter(|item| item.kind == Kind::Function) {
            for taker in &takers {
                let call = format!("{taker}(");
                item.code = item.code.replace(&call, &format!("{call}{argument}, "));
            }
            if mentions(&without_comments(&item.code), argument) {
                let opening = format!("{}(", item.name);
                item.code =
                    item.code.replace(&opening, &format!("{opening}{glsl_type} {argument}, "));
                takers.push(item.name.clone());
            }
        }
    }
}
