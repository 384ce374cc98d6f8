//! A pass, as the pass viewer and the source viewer show it.

use crate::Size;
use crate::gl::{Code, Uniform};
use crate::plan::{Fbo, Image, Pass, Sizes};
use crate::shader::{Overrides, Shader};

#[derive(Debug, Clone, PartialEq)]
pub(in crate::demo) struct PassInfo {
    pub label: String,
    /// FBOs, by name. Ramps, noise and the like are left out.
    pub reads: Vec<String>,
    pub writes: String,
    /// Of what it writes.
    pub size: Size,
    /// Whether it draws the scene's whole view, and not the picture.
    pub is_in_view: bool,
    pub uniforms: Vec<(String, Uniform)>,
    pub shader: Shader,
    replacement: Option<Code>,
}

impl PassInfo {
    /// Adds a plan's passes to `list`. `source` and `target` name the plan's two ends.
    pub(super) fn extend(
        list: &mut Vec<Self>,
        passes: &[Pass],
        [source, target]: [&str; 2],
        sizes: Sizes,
        overrides: &Overrides,
    ) {
        let mut names: Vec<(&Fbo, String)> = Vec::new();
        for (index, pass) in passes.iter().enumerate() {
            let name_of = |fbo| names.iter().find(|it| it.0 == fbo).map(|it| it.1.clone());
            let reads = pass.inputs.iter().filter_map(|input| match &input.image {
                Image::Source => Some(source.into()),
                other => name_of(other.fbo()?),
            });
            let taken = list.iter().map(|pass| &*pass.writes).chain([source, target]).collect();
            let writes = match name_of(&pass.output) {
                _ if index + 1 == passes.len() => target.into(),
                known => known.unwrap_or_else(|| numbered(pass.output.name, taken)),
            };
            let uniforms = pass.uniforms.iter().map(|(name, it)| (name.clone(), it.at(sizes)));
            list.push(Self {
                label: pass.label.clone(),
                reads: reads.collect(),
                writes: writes.clone(),
                size: pass.output.extent.size(sizes),
                is_in_view: false,
                uniforms: uniforms.collect(),
                replacement: overrides.get(&pass.shader).cloned(),
                shader: pass.shader.clone(),
            });
            names.push((&pass.output, writes));
        }
    }

    /// The text to show for it: its files, one after the other.
    pub fn code(&self) -> Code {
        self.replacement.clone().unwrap_or_else(|| {
            let texts: Vec<_> = self.shader.snippets.iter().map(|it| it.file.text).collect();
            Code { path: self.shader.path().into(), text: texts.join("\n").into() }
        })
    }
}

/// Several effects may each have an FBO of one name.
fn numbered(name: &str, taken: Vec<&str>) -> String {
    let mut names = std::iter::once(name.into()).chain((2..).map(|n| format!("{name} {n}")));
    names.find(|name: &String| !taken.contains(&name.as_str())).unwrap_or_default()
}
