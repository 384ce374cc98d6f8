//! One draw of the quad.

use super::extent::Extent;
use super::formula::Base;
use super::lookup::Lookup;
use crate::Size;
use crate::gl::{Filter, Placement, Uniform};
use crate::shader::{File, Shader, Snippet, texture_of};

/// The lookups of a pass with no loop that depends on a size.
const LIGHT_WORK: f64 = 9.0;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pass {
    /// What its result is, for people.
    pub label: String,
    pub shader: Shader,
    pub inputs: Vec<Input>,
    pub uniforms: Vec<(String, Given)>,
    pub extent: Extent,
    /// The quad's texture coordinates. See [`Placement::window`].
    pub window: [f32; 4],
    /// Whether its result must have just 8 bits a channel.
    pub eight_bit: bool,
    /// About how many texture lookups, or as much other work, each pixel takes at most.
    pub taps: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Input {
    pub name: String,
    pub image: Image,
    pub filter: Filter,
}

/// Something to sample.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Image {
    Source,
    /// The result of the pass with this index.
    Pass(usize),
    Lookup(Lookup),
}

/// What a uniform holds.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Given {
    /// The parameter of this name, of the effect with this index. A host may change it.
    Parameter {
        effect: usize,
        name: &'static str,
        value: Uniform,
    },
    Constant(Uniform),
    Size(Extent),
}

impl Given {
    pub fn value(&self, source: Size, output: Size) -> Uniform {
        match self {
            Self::Parameter { value, .. } | Self::Constant(value) => *value,
            Self::Size(extent) => extent.size(source, output).to_f32().into(),
        }
    }
}

impl Pass {
    /// The planner gives it its extent, and each parameter and size that the file declares.
    pub fn new(label: &str, file: File) -> Self {
        Self {
            label: label.into(),
            shader: file.into(),
            inputs: Vec::new(),
            uniforms: Vec::new(),
            extent: Extent::Full(Base::Output),
            window: Placement::FULL.window,
            eight_bit: false,
            taps: LIGHT_WORK,
        }
    }

    pub fn reads(mut self, name: &str, image: &Image, filter: Filter) -> Self {
        self.inputs.push(Input { name: name.into(), image: image.clone(), filter });
        self
    }

    pub fn with(mut self, name: &str, value: impl Into<Uniform>) -> Self {
        self.uniforms.push((name.into(), Given::Constant(value.into())));
        self
    }

    /// Says that its loops make about so many lookups for a pixel.
    pub fn looping(self, taps: f64) -> Self {
        Self { taps: taps.max(LIGHT_WORK), ..self }
    }

    pub fn define_if(mut self, on: bool, name: &'static str) -> Self {
        if let Some(snippet) = self.first_snippet().filter(|_| on) {
            snippet.defines.push(name);
        }
        self
    }

    /// Like `define_if`, where a slider decides. See [`Snippet::shortcuts`].
    pub fn shortcut_if(mut self, on: bool, name: &'static str) -> Self {
        if let Some(snippet) = self.first_snippet() {
            snippet.shortcuts.push((name, on));
        }
        self
    }

    /// The name of an input's `sampler2D`.
    pub fn sampler_of(&self, input: &Input) -> String {
        match self.shader {
            Shader::Whole(_) => input.name.clone(),
            Shader::Snippets(_) => texture_of(&input.name),
        }
    }

    pub(super) fn first_snippet(&mut self) -> Option<&mut Snippet> {
        match &mut self.shader {
            Shader::Whole(_) => None,
            Shader::Snippets(snippets) => snippets.first_mut(),
        }
    }

    /// One pass that does the work of both: `next` calls this one instead of its first input.
    pub(super) fn then(mut self, next: Self) -> Self {
        let (Shader::Snippets(snippets), Shader::Snippets(more)) = (&mut self.shader, next.shader)
        else {
            unreachable!("only the reference engine has whole shaders, and it fuses nothing")
        };
        snippets.extend(more);
        // All take a shortcut or none does, or each further snippet would double the variants.
        let mut declined: Vec<_> = snippets.iter().flat_map(|it| it.shortcuts.clone()).collect();
        declined.retain(|(_, taken)| !taken);
        for (name, taken) in snippets.iter_mut().flat_map(|snippet| &mut snippet.shortcuts) {
            *taken &= !declined.contains(&(name, false));
        }
        self.inputs.extend(next.inputs.into_iter().skip(1));
        for uniform in next.uniforms {
            if !self.uniforms.contains(&uniform) {
                self.uniforms.push(uniform);
            }
        }
        // A pass that loops runs the one before it for each tap.
        let taps = self.taps * (next.taps / LIGHT_WORK) + 3.0;
        let labels = [self.label, next.label].into_iter().filter(|label| !label.is_empty());
        Self { label: labels.collect::<Vec<_>>().join(" + "), extent: next.extent, taps, ..self }
    }
}
