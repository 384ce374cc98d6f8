//! Plain shaders in four dialects, with a JSON list of passes for any GL program to follow.

use serde_json::{Map, Value, json};

use super::pipeline::{Parameter, Pass, Pipeline};
use super::{File, Host, glsl, text};
use crate::Result;
use crate::engine::assembly::Recipe;
use crate::gl::Filter;

const MANUAL: &str = "\
`passes.json` lists the passes in the order they run. For each one:

1. Link `quad.vert` with the pass's `shader`.
2. Bind a framebuffer of its `size`: the source picture's, or your output's. The last pass draws to
   your output. For the others, 16 bits a channel are best and 8 will do.
3. Bind each of its `inputs` to that `uniform`, with that `filter`, clamped to the edge. `from` is
   `source`, an earlier pass's `name`, or a name under `textures`.
4. Set its `uniforms`, to the `value` given or to the `size` named, in pixels.
5. With blending off, draw the `corners` as a triangle strip, through the attribute `corner`.

Every picture has its bottom row at texture coordinate 0, so flip the source and the PNG files as
you load them. Alpha is not premultiplied, and no texture is decoded from sRGB.

`parameters` gives the range of each uniform that you may change from frame to frame.
";

pub(super) struct Dialect {
    version: &'static str,
    es: bool,
    /// Whether it says `in`, `out` and `texture`.
    modern: bool,
}

pub(super) const GLSL_110: Dialect = Dialect { version: "110", es: false, modern: false };
pub(super) const GLSL_330: Dialect = Dialect { version: "330 core", es: false, modern: true };
pub(super) const ES_100: Dialect = Dialect { version: "100", es: true, modern: false };
pub(super) const ES_300: Dialect = Dialect { version: "300 es", es: true, modern: true };

pub(super) fn host(files: fn(&Pipeline) -> Result<Vec<File>>) -> Host {
    Host { opaque: false, hint: "run the passes that passes.json lists", manual: MANUAL, files }
}

pub(super) fn files(pipeline: &Pipeline, dialect: &Dialect) -> Result<Vec<File>> {
    let (mut files, shaders) = pipeline.shader_files("frag", |_, pass| {
        dialect.fragment(pass, &text::heading("//", &format!("Pass: {}.", pass.label), pipeline))
    });
    let textures = pipeline.textures.iter().map(|texture| {
        let size = texture.picture.size();
        let about = json!({ "file": texture.file(), "width": size.width, "height": size.height });
        (texture.name.clone(), about)
    });
    let passes = pipeline.passes.iter().zip(shaders);
    let list = json!({
        "version": 1,
        "glsl": dialect.version,
        "chain": pipeline.chain,
        "origin": "lower left",
        "wrap": "clamp to edge",
        "vertex": {
            "shader": "quad.vert",
            "attribute": "corner",
            "primitive": "triangle strip",
            "corners": [[-1, -1], [1, -1], [-1, 1], [1, 1]],
        },
        "textures": textures.collect::<Map<_, _>>(),
        "passes": passes.map(|(pass, shader)| pass_json(pipeline, pass, &shader)).collect::<Value>(),
        "parameters": parameters_json(pipeline),
    });
    files.insert(0, File::text("passes.json", format!("{list:#}\n")));
    files.push(File::text("quad.vert", dialect.vertex()));
    files.extend(pipeline.texture_files()?);
    Ok(files)
}

impl Dialect {
    pub fn vertex(&self) -> String {
        let (input, output) = if self.modern { ("in", "out") } else { ("attribute", "varying") };
        format!(
            "#version {}\n// Fills the viewport with a square whose corners are at -1 and 1.\n\n\
             {input} vec2 corner;\n{output} vec2 texCoord;\n\n\
             void main()\n{{\n    texCoord = 0.5 * corner + 0.5;\n    \
             gl_Position = vec4(corner, 0.0, 1.0);\n}}\n",
            self.version
        )
    }

    pub fn fragment(&self, pass: &Pass, heading: &str) -> String {
        let (ends, texture, result) = if self.modern {
            ("in vec2 texCoord;\nout vec4 fragColor;\n", "texture", "fragColor")
        } else {
            ("varying vec2 texCoord;\n", "texture2D", "gl_FragColor")
        };
        let precision = match (self.es, self.modern) {
            (false, _) => "",
            (true, false) => glsl::PRECISION,
            (true, true) => {
                "precision highp float;\nprecision highp int;\nprecision highp sampler2D;\n"
            }
        };
        let sizes = pass
            .sizes
            .iter()
            .map(|size| format!("uniform vec2 {}; // in pixels\n", size.uniform()));
        let samplers = pass.inputs.iter().map(|input| {
            let (name, uniform) = (&input.name, Recipe::texture_of(&input.name));
            format!(
                "uniform sampler2D {uniform}; // {}, clamped to the edge\n\
                 vec4 {name}(vec2 uv) {{ return {texture}({uniform}, uv); }}\n",
                filter_name(input.filter)
            )
        });
        glsl::paragraphs(&[
            &format!("#version {}\n{heading}", self.version),
            precision,
            &glsl::values(pass, glsl::uniform),
            &sizes.chain([ends.into()]).collect::<String>(),
            &samplers.collect::<String>(),
            &pass.functions,
            &format!("void main()\n{{\n    {result} = shade(texCoord);\n}}\n"),
        ])
    }
}

pub(super) fn filter_name(filter: Filter) -> &'static str {
    match filter {
        Filter::Nearest => "nearest",
        Filter::Linear => "linear",
    }
}

fn pass_json(pipeline: &Pipeline, pass: &Pass, shader: &str) -> Value {
    let inputs = pass.inputs.iter().map(|input| {
        json!({
            "uniform": Recipe::texture_of(&input.name),
            "from": pipeline.name_of(input.from),
            "filter": filter_name(input.filter),
        })
    });
    let sizes = pass
        .sizes
        .iter()
        .map(|size| json!({ "name": size.uniform(), "type": "vec2", "size": size.name() }));
    let parameters = pass.parameters.iter().map(|parameter| {
        let Parameter { name, value, .. } = parameter;
        json!({ "name": name, "type": value.glsl_type(), "value": value_json(parameter) })
    });
    json!({
        "name": pass.name,
        "shader": shader,
        "size": pass.extent.name(),
        "inputs": inputs.collect::<Value>(),
        "uniforms": sizes.chain(parameters).collect::<Value>(),
    })
}

pub(super) fn parameters_json(pipeline: &Pipeline) -> Map<String, Value> {
    let entry = |parameter: &Parameter| {
        let [min, max, step] = parameter.range().map(number);
        let (effect, help, value) = (parameter.effect, parameter.param.help, value_json(parameter));
        let about = json!({
            "effect": effect, "value": value, "min": min, "max": max, "step": step, "help": help,
        });
        (parameter.name.clone(), about)
    };
    pipeline.parameters.iter().map(entry).collect()
}

fn value_json(parameter: &Parameter) -> Value {
    match parameter.value.components() {
        [x] => number(*x),
        vector => vector.iter().copied().map(number).collect(),
    }
}

fn number(x: f32) -> Value {
    crate::effect::Value::Float(x).to_json()
}
