//! An assembled fragment shader, in parts that any host can wrap.

use std::borrow::Cow;

use crate::gl::Code;

/// All of it is in the GLSL ES 1.00 subset, with `uv` running from the picture's lower left.
///
/// A wrapper declares the uniforms, defines `vec4 NAME(vec2 uv)` for each sampler, adds
/// [`functions`](Self::functions), and calls `vec4 shade(vec2 uv)`. It holds no values, so one
/// program serves every setting of the sliders.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    pub samplers: Vec<String>,
    /// GLSL type and name.
    pub uniforms: Vec<(&'static str, String)>,
    /// Files of glsl/lib/, and any functions that they need, each before its first use.
    pub(super) parts: Vec<Cow<'static, str>>,
    /// The statements of `shade`, which leave its result in `color`.
    pub(super) steps: Vec<String>,
    /// Values that `shade` sees, worked out at the quad's corners: type, name and expression.
    /// Only the fast planner has any.
    pub(super) varyings: Vec<(&'static str, String, String)>,
    /// Files that those expressions need.
    pub(super) vertex_parts: Vec<&'static str>,
    /// Whether the texture behind `scene` has its top row first.
    pub(in crate::engine) scene_top_down: bool,
    /// Whether a CPU draws it.
    pub(in crate::engine) on_cpu: bool,
}

impl Recipe {
    /// The library code, and `shade` after it.
    pub fn functions(&self) -> String {
        let parts: String = self.parts.iter().map(|part| format!("{part}\n")).collect();
        let steps: String = self
            .steps
            .iter()
            .flat_map(|step| step.lines())
            .map(|line| format!("    {line}\n"))
            .collect();
        format!("{parts}vec4 shade(vec2 uv)\n{{\n{steps}    return color;\n}}\n")
    }

    /// The name of the `sampler2D` behind a sampler's function.
    pub fn texture_of(sampler: &str) -> String {
        format!("{sampler}Texture")
    }

    /// The engine's own wrapper: a vertex and a fragment shader in GLSL 1.10.
    pub fn stages(&self) -> [Code; 2] {
        let mut head =
            String::from("#version 110\n// Assembled from glsl/lib/.\n#define LW_UNCLAMPED\n\n");
        for (glsl_type, name) in &self.uniforms {
            head += &format!("uniform {glsl_type} {name};\n");
        }
        for (glsl_type, name, _) in &self.varyings {
            head += &format!("varying {glsl_type} {name};\n");
        }

        let mut vertex = format!("{head}\n{}\nvoid main()\n{{\n", self.vertex_parts.join("\n"));
        vertex += "    vec2 uv = gl_MultiTexCoord0.st;\n";
        for (_, name, expression) in &self.varyings {
            vertex += &format!("    {name} = {expression};\n");
        }
        vertex += "    gl_TexCoord[0] = gl_MultiTexCoord0;\n    gl_Position = ftransform();\n}\n";

        let mut fragment = head;
        for name in &self.samplers {
            let uv = if self.scene_top_down && name == "scene" {
                "vec2(uv.x, 1.0 - uv.y)"
            } else {
                "uv"
            };
            let texture = Self::texture_of(name);
            fragment += &format!("uniform sampler2D {texture};\n");
            fragment += &format!("vec4 {name}(vec2 uv) {{ return texture2D({texture}, {uv}); }}\n");
        }
        fragment += &format!("\n{}\n", self.functions());
        fragment += "void main()\n{\n";
        if self.on_cpu {
            // It never happens, but llvmpipe must then read the target before it writes. Reads
            // that miss the cache overlap with the shading, where writes that miss hold it up.
            fragment += "    if (gl_FragCoord.x < 0.0)\n        discard;\n";
        }
        fragment += "    gl_FragColor = shade(gl_TexCoord[0].st);\n}\n";

        [vertex, fragment]
            .map(|text| Code { path: "assembled from glsl/lib".into(), text: text.into() })
    }
}
