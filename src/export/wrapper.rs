//! The wrapper for plain GL, in four dialects. Pictures have their bottom row first.

use super::glsl;
use super::pipeline::{Input, PREFIX, Pass, Pipeline, Sizing};
use crate::gl::Filter;
use crate::gl::dialect::{Dialect, Stage};
use crate::gl::glsl::replace_words;
use crate::plan::Extent;
use crate::shader::texture_of;

/// How a shader with no fixed functions hands on its texture coordinate.
pub(super) const TEX_COORD: &str = "varying vec2 texCoord;\n";

pub(super) struct Wrapper {
    pub dialect: Dialect,
    /// Whether every texture is filtered bilinearly, so that the nearest texel must be fetched.
    pub fetches: bool,
}

const CORNERS: &str = "\
// A small pass needs only a corner of its target, and the square shrinks to that. Each such pass
// sets one of these to its target's size. The rest stay 0.
";

/// The uniform that tells the vertex shader that it draws a pass of this size.
pub(super) fn target_uniform(size: &Extent) -> String {
    format!("{}Target", size.name)
}

/// The size of the target that a derived size lies in a corner of.
fn target_of(size: &Extent) -> String {
    Extent::from(size.base).uniform()
}

/// A whole shader in `dialect`, from GLSL 1.10 that declares [`TEX_COORD`]. Its comments stay, as
/// it is meant to be read.
pub(super) fn shader(dialect: Dialect, stage: Stage, heading: &str, parts: &[&str]) -> String {
    let (mut code, is_fragment) = (glsl::paragraphs(parts), stage == Stage::Fragment);
    if is_fragment && dialect.is_modern() {
        code = code
            .replace(TEX_COORD, &format!("{TEX_COORD}out vec4 fragColor;\n"))
            .replace("gl_FragColor", "fragColor");
    }
    glsl::paragraphs(&[
        &format!("#version {}\n{heading}", dialect.version()),
        if is_fragment { dialect.precision() } else { "" },
        &replace_words(&code, |word| Some(dialect.word(word, stage).into())),
    ])
}

impl Wrapper {
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, fetches: false }
    }

    /// One shader serves every pass.
    pub fn vertex(&self, pipeline: &Pipeline) -> String {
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
        let heading = "// Fills the viewport with a square whose corners are at -1 and 1.\n";
        let main = format!(
            "void main()\n{{\n    texCoord = 0.5 * corner + 0.5;\n{shrink}    \
             gl_Position = vec4(2.0 * texCoord - 1.0, 0.0, 1.0);\n}}\n"
        );
        let interface = format!("attribute vec2 corner;\n{TEX_COORD}");
        shader(self.dialect, Stage::Vertex, heading, &[&interface, &uniforms, &main])
    }

    pub fn fragment(&self, pipeline: &Pipeline, pass: &Pass, heading: &str) -> String {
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
                "gl_FragColor =",
            ),
            None => format!("    gl_FragColor = {PREFIX}pass(texCoord);\n"),
        };
        let parts: [&str; _] = [
            &glsl::values(pass, glsl::uniform),
            &(given + &derived + TEX_COORD),
            &pass.inputs.iter().map(|input| self.sampler(pipeline, input)).collect::<String>(),
            &glsl::functions(pass),
            &format!("void main()\n{{\n{derive}{draw}}}\n"),
        ];
        shader(self.dialect, Stage::Fragment, heading, &parts)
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
        let color = match self.fetches && input.filter == Filter::Nearest {
            true => format!(
                "texelFetch({uniform}, clamp(ivec2(uv * vec2({size})), ivec2(0), {size} - 1), 0)"
            ),
            false => format!("texture2D({uniform}, {uv})"),
        };
        format!(
            "uniform sampler2D {uniform}; // {}, clamped to the edge\n\
             vec4 {PREFIX}{name}(vec2 uv) {{ return {color}; }}\n",
            glsl::filter_name(input.filter),
        )
    }
}
