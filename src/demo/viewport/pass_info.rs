//! A pass, as the pass viewer and the source viewer show it.

use crate::Size;
use crate::gl::{Code, Uniform};
use crate::plan::{Frame, Image, Pass};
use crate::shader::{Overrides, Shader};

/// The two FBOs that passes go back and forth between.
pub(in crate::demo) const PING_PONG: [&str; 2] = ["ping", "pong"];

#[derive(Debug, Clone, PartialEq)]
pub(in crate::demo) struct PassInfo {
    pub label: String,
    /// FBOs, by name. Ramps, noise and the like are left out.
    pub reads: Vec<String>,
    pub writes: String,
    /// Of what it writes.
    pub size: Size,
    pub uniforms: Vec<(String, Uniform)>,
    shader: Shader,
    replacement: Option<Code>,
}

impl PassInfo {
    /// Adds a plan's passes to `list`. `fbos` has the number of the FBO of each but the last, and
    /// `source` and `target` name the plan's two ends.
    pub(super) fn extend(
        list: &mut Vec<Self>,
        (passes, fbos): (&[Pass], &[usize]),
        [source, target]: [&str; 2],
        frame: Frame,
        overrides: &Overrides,
    ) {
        let taken = list.iter().map(|pass| &*pass.writes).chain([source, target]);
        let names = fbo_names(passes, fbos, taken.map(String::from).collect());
        let written_by = |pass: usize| fbos.get(pass).map_or(target, |&fbo| &names[fbo]).to_owned();
        list.extend(passes.iter().enumerate().map(|(index, pass)| {
            let reads = pass.inputs.iter().filter_map(|input| match input.image {
                Image::Source => Some(source.into()),
                Image::Pass(earlier) => Some(written_by(earlier)),
                Image::Lookup(_) => None,
            });
            let uniforms = pass.uniforms.iter();
            let uniforms = uniforms
                .map(|(name, given)| (name.clone(), given.value(frame.source, frame.output)));
            Self {
                label: pass.label.clone(),
                reads: reads.collect(),
                writes: written_by(index),
                size: pass.extent.size(frame.source, frame.output),
                uniforms: uniforms.collect(),
                replacement: overrides.get(&pass.shader).cloned(),
                shader: pass.shader.clone(),
            }
        }));
    }

    /// The text to show for it.
    pub fn code(&self) -> Code {
        self.replacement.clone().unwrap_or_else(|| self.shader.listing())
    }
}

/// Where three passes in a row write one FBO, another, and the first again, those are ping and
/// pong. Any other goes by the name that its first reader has for it. None gets a name that is
/// `taken`.
fn fbo_names(passes: &[Pass], fbos: &[usize], mut taken: Vec<String>) -> Vec<String> {
    let turns = fbos.array_windows().filter(|[first, _, third]| first == third);
    let by_turns = turns.flat_map(|&[ping, pong, _]| [ping, pong].into_iter().zip(PING_PONG));
    let inputs = passes.iter().flat_map(|pass| &pass.inputs);
    let by_readers = inputs.filter_map(|input| match input.image {
        Image::Pass(writer) => Some((fbos[writer], input.name.as_str())),
        _ => None,
    });

    let mut names = vec![String::new(); fbos.len()];
    for (fbo, name) in by_turns.chain(by_readers) {
        if names[fbo].is_empty() {
            let mut candidates =
                std::iter::once(name.into()).chain((2..).map(|n| format!("{name} {n}")));
            names[fbo] = candidates.find(|name| !taken.contains(name)).unwrap_or_default();
            taken.push(names[fbo].clone());
        }
    }
    names
}
