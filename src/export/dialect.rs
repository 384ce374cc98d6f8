//! The wrapper for plain GL, in four dialects. Pictures have their bottom row first.

use super::glsl;
use super::pipeline::{Input, PREFIX, Pass, Pipeline, Sizing};
use crate::gl::Filter;
use crate::plan::Extent;
use crate::shader::texture_of;

pub(super) struct Dialect {
    pub version: &'static str,
    es: bool,
    /// Whether it says `in`, `out` and `texture`.
    pub modern: bool,
    /// Whether every texture is filtered bilinearly, so that the nearest texel must be fetched.
    fetches: bool,
}

pub(super) const GLSL_110: Dialect =
    Dialect { version: "110", es: false, modern: false, fetches: false };
pub(super) const GLSL_330: Dialect = Dialect { version: "330 core", modern: true, ..GLSL_110 };
pub(super) const ES_100: Dialect = Dialect { version: "100", es: true, ..GLSL_110 };
pub(super) const ES_300: Dialect = Dialect { version: "300 es", es: true, ..GLSL_330 };
pub(super) const THREE: Dialect = Dialect { fetches: true, ..ES_300 };

const CORNERS: &str = "\
// A small pass needs only a corner of its target, and the square shrinks to that. Each such pass
// sets one of these to its target's size. The rest stay 0.
";

/// The uniform that tells the vertex shader that it draws a pass of this size.
pub(super) fn target_uniform(size: &Extent) -> String {
    format!("{}Target", size.name)
}

pub(super) fn filter_name(filter: Filter) -> &'static str {
    match filter {
        Filter::Nearest => "nearest",
        Filter::Linear => "linear",
    }
}

/// The size of the target that a derived size lies in a corner of.
fn target_of(size: &Extent) -> String {
    Extent::from(size.base).uniform()
}

impl Dialect {
    /// The lines that a fragment shader needs before any declaration.
    pub fn precision(&self) -> &'static str {
        match (self.es, self.modern) {
            (false, _) => "",
            (true, false) => glsl::PRECISION,
            (true, true) => {
                "precision highp float;\nprecision highp int;\nprecision highp sampler2D;\n"
            }
        }
    }

    /// What a fragment shader declares, and the variable that takes its colour.
    pub fn fragment_interface(&self) -> (&'static str, &'static str) {
        match self.modern {
            true => ("in vec2 texCoord;\nout vec4 fragColor;\n", "fragColor"),
            false => ("varying vec2 texCoord;\n", "gl_FragColor"),
        }
    }

    /// One shader serves every pass.
    pub fn vertex(&self, pipeline: &Pipeline) -> String {
        let (input, output) = if self.modern { ("in", "out") } else { ("attribute", "varying") };
        let mut corners = pipeline.derived_sizes();
        corners.retain(|_| pipeline.sizing == Sizing::InShader);

        let (mut uniforms, mut shrink) = (String::new(), String::new());
        if !corners.is_empty() {
            let parameters = pipeline.parameters.iter();
            let used =
                parameters.filter(|parameter| corners.iter().any(|size| parameter.decides(size)));
            uniforms = used.map(glsl::uniform).collect::<String>()
                + "uniform vec2 sourceSize, outputSize;\n\n"
                + CORNERS;
        }
        for size in corners {
            let (target, wanted) = (target_uniform(size), glsl::formula(size, None));
            uniforms += &format!("uniform vec2 {target};\n");
            // The extra texel is there for a filter that reads it with no weight.
            shrink += &format!(
                "    if ({target}.x > 0.0) texCoord *= min(({wanted} + 1.0) / {target}, 1.0);\n"
            );
        }
        glsl::paragraphs(&[
            &format!(
                "#version {}\n// Fills the viewport with a square whose corners are at -1 and 1.\n",
                self.version
            ),
            &format!("{input} vec2 corner;\n{output} vec2 texCoord;\n"),
            &uniforms,
            &format!(
                "void main()\n{{\n    texCoord = 0.5 * corner + 0.5;\n{shrink}    \
                 gl_Position = vec4(2.0 * texCoord - 1.0, 0.0, 1.0);\n}}\n"
            ),
        ])
    }

    pub fn fragment(&self, pipeline: &Pipeline, pass: &Pass, heading: &str) -> String {
        let (varyings, color) = self.fragment_interface();
        let result = &format!("{color} =");
        let in_shader = pipeline.sizing == Sizing::InShader;
        let given = pass.sizes.iter().filter(|size| !in_shader || size.derived().is_none());
        let given: String =
            given.map(|size| format!("uniform vec2 {}; // in pixels\n", size.uniform())).collect();
        let [derived, derive] = match in_shader {
            true => glsl::sizes_in_shader(pass, |size| Some(target_of(size))),
            false => Default::default(),
        };
        let draw = match pass.extent.derived().filter(|_| in_shader) {
            Some(size) => glsl::in_corner(
                size,
                &format!("texCoord * {}", target_of(size)),
                "pixel / size",
                result,
            ),
            None => format!("    {result} {PREFIX}pass(texCoord);\n"),
        };
        glsl::paragraphs(&[
            &format!("#version {}\n{heading}", self.version),
            self.precision(),
            &glsl::values(pass, glsl::uniform),
            &(given + &derived + varyings),
            &pass.inputs.iter().map(|input| self.sampler(pipeline, input)).collect::<String>(),
            &glsl::functions(pass),
            &format!("void main()\n{{\n{derive}{draw}}}\n"),
        ])
    }

    fn sampler(&self, pipeline: &Pipeline, input: &Input) -> String {
        let (name, uniform) = (&input.name, texture_of(&input.name));
        let extent =
            pipeline.size_of(input.from).ok().filter(|_| pipeline.sizing == Sizing::InShader);
        let uv = extent.as_ref().and_then(Extent::derived).map_or("uv".into(), |corner| {
            let size = format!("{}Size", corner.name);
            format!("clamp(uv * {size}, vec2(0.5), {size} - 0.5) / {}", target_of(corner))
        });
        let size = format!("textureSize({uniform}, 0)");
        let color = match (self.modern, self.fetches && input.filter == Filter::Nearest) {
            (_, true) => format!(
                "texelFetch({uniform}, clamp(ivec2(uv * vec2({size})), ivec2(0), {size} - 1), 0)"
            ),
            (true, _) => format!("texture({uniform}, {uv})"),
            (false, _) => format!("texture2D({uniform}, {uv})"),
        };
        format!(
            "uniform sampler2D {uniform}; // {}, clamped to the edge\n\
             vec4 {PREFIX}{name}(vec2 uv) {{ return {color}; }}\n",
            filter_name(input.filter),
        )
    }
}
