//! Plain shaders in four dialects, with a JSON list of passes for any GL program to follow.

use serde_json::{Map, Value, json};

use super::glsl::filter_name;
use super::parameter::Parameter;
use super::pipeline::{Pass, Pipeline};
use super::wrapper::{Wrapper, target_uniform};
use super::{File, Files, text};
use crate::Result;
use crate::gl::dialect::Dialect;
use crate::shader::texture_of;

const MANUAL: &str = "\
`passes.json` lists the passes in the order they run. For each one:

1. Link `quad.vert` with the pass's `shader`.
2. Bind a framebuffer of its `size`: the source picture's, or your output's. The last pass draws to
   your output. For the others, 16 bits a channel are best and 8 will do.
3. Bind each of its `inputs` to that `uniform`, with that `filter`, clamped to the edge. `from` is
   `source`, an earlier pass's `name`, or a name under `textures`.
4. Set its `uniforms`, to the `value` given or to the `size` named, in pixels. Skip any that is
   inactive, since a driver drops a uniform that has no effect on the result. Its location is then
   -1, which GL ignores but some bindings do not: moderngl raises `KeyError`.
5. With blending off, draw the `corners` as a triangle strip, through the attribute `corner`.

Every picture has its bottom row at texture coordinate 0, so flip the source and the PNG files as
you load them. Alpha is not premultiplied, and no texture is decoded from sRGB.

A pass with little to draw, such as each LED's colour, uses only the lower left corner of its
framebuffer. `quad.vert` and the shaders see to that. Give each pass a program of its own, or one
for each `shader`, and set no uniforms but those that it lists.

`parameters` gives the range of each uniform that you may change from frame to frame.
";

const SHARING: &str = "\
### Sharing framebuffers

A framebuffer for each pass always works. To save memory, a pass may take over an earlier one's of
the same `size`, if neither it nor any later pass has an input `from` that one. None needs clearing.
These are enough for this chain:

| Framebuffer's size | Passes that draw to it |
|---|---|
";

pub(super) fn manual(pipeline: &Pipeline) -> String {
    let rows = pipeline.framebuffers.iter().map(|passes| {
        let names: Vec<_> =
            passes.iter().map(|&it| format!("`{}`", pipeline.passes[it].name)).collect();
        format!("| {} | {} |\n", pipeline.passes[passes[0]].extent.base.name(), names.join(", "))
    });
    match rows.collect::<String>() {
        rows if rows.is_empty() => MANUAL.into(),
        rows => format!("{MANUAL}\n{SHARING}{rows}"),
    }
}

pub(super) fn files(pipeline: &Pipeline, dialect: Dialect) -> Result<Files> {
    let wrapper = Wrapper::new(dialect);
    let (mut files, shaders) = pipeline.shader_files("frag", |_, pass| {
        let heading = text::heading("//", &format!("Pass: {}.", pass.label), &pipeline.chain);
        wrapper.fragment(pipeline, pass, &heading)
    });
    let textures = pipeline.textures.iter().map(|texture| {
        let size = texture.picture.size();
        let about = json!({ "file": texture.file(), "width": size.width, "height": size.height });
        (texture.name.clone(), about)
    });
    let passes = pipeline.passes.iter().zip(shaders);
    let parameters = pipeline.parameters.iter().map(|it| (it.name.clone(), it.about()));
    let list = json!({
        "version": 1,
        "glsl": dialect.version(),
        "chain": pipeline.chain.effects.iter().map(text::describe).collect::<Value>(),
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
        "parameters": parameters.collect::<Map<_, _>>(),
    });
    files.insert(0, File::text("passes.json", format!("{list:#}\n")));
    files.push(File::text("quad.vert", wrapper.vertex(pipeline)));
    files.extend(pipeline.texture_files()?);
    Ok(files.into())
}

fn pass_json(pipeline: &Pipeline, pass: &Pass, shader: &str) -> Value {
    let inputs = pass.inputs.iter().map(|input| {
        json!({
            "uniform": texture_of(&input.name),
            "from": pipeline.name_of(input.from),
            "filter": filter_name(input.filter),
        })
    });
    let corner = pass.extent.derived();
    let sizes = pass.sizes.iter().filter(|size| size.derived().is_none());
    let sizes = (sizes.map(|size| (size.uniform(), size.name.as_str())))
        .chain(corner.map(|corner| (target_uniform(corner), corner.base.name())))
        .map(|(name, size)| json!({ "name": name, "type": "vec2", "size": size }));
    let parameters = pass.parameters.iter().map(|parameter| {
        let Parameter { name, value, .. } = parameter;
        json!({ "name": name, "type": value.glsl_type(), "value": parameter.value_json() })
    });
    json!({
        "name": pass.name,
        "shader": shader,
        "size": pass.extent.base.name(),
        "inputs": inputs.collect::<Value>(),
        "uniforms": sizes.chain(parameters).collect::<Value>(),
    })
}
