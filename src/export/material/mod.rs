//! A wall as one GLSL function of a picture and a place, for any mesh in somebody else's shader.

mod array;

use std::collections::HashMap;

use super::parameter::Parameter;
use super::pipeline::{Image, PREFIX, Pipeline, Sizing};
use super::{File, Files, glsl, text};
use crate::plan::Host;
use crate::shader::embed;
use crate::{Chain, Error, Result};

/// The uniforms that become arguments of `ledwall_wall`, and not settings or constants.
const ARGUMENTS: [&str; 3] = ["isLinear", "facing", "isSeeThrough"];

pub(super) fn files(chain: &Chain) -> Result<Files> {
    let material = Material::new(chain)?;
    let title = "An LED wall for any mesh. Call ledwall(picture, uv), at the end of this file.";
    let code = glsl::paragraphs(&[
        &text::heading("//", title, &material.pipeline.chain),
        &material.code("uv"),
        &material.defaults(),
        embed!("export/material-calls.glsl").text,
    ]);
    Ok(Files { files: vec![File::text("ledwall.glsl", compact(&code))], caveat: material.caveat })
}

/// People paste this file. So an opening brace takes no line of its own, a function or an `if` of one
/// statement takes one line, and a blank line stays only above a function's comment.
fn compact(code: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut source = code.lines().peekable();
    while let Some(line) = source.next() {
        let is_above_comment = source.peek().is_some_and(|it| it.starts_with("//"));
        match (line, &mut lines[..]) {
            ("", _) if !is_above_comment => {}
            ("{", [.., heading]) => *heading += " {",
            ("}", [.., heading, body]) if heading.ends_with(") {") && !heading.starts_with(' ') => {
                *heading += &format!(" {} }}", body.trim());
                lines.pop();
            }
            (_, [.., last]) if last.trim_start().starts_with("if (") && last.ends_with(')') => {
                *last += &format!(" {}", line.trim());
            }
            _ => lines.push(line.into()),
        }
    }
    lines.join("\n") + "\n"
}

/// A chain's first wall, with the colour effects before it.
pub(super) struct Material {
    /// It has one pass.
    pub pipeline: Pipeline,
    pub caveat: Option<String>,
}

impl Material {
    pub fn new(chain: &Chain) -> Result<Self> {
        let wall = chain.effects.iter().position(|effect| effect.is_wall()).ok_or_else(|| {
            Error::Invalid("a material needs a wall: add led, or one of billboard1 to 4".into())
        })?;
        let (mut kept, mut left_out) = (Chain::new(), Vec::new());
        for (index, effect) in chain.effects.iter().enumerate() {
            match index <= wall && !effect.inner().blurs() {
                true => kept.effects.push(effect.clone()),
                false => left_out.push(effect.name()),
            }
        }
        let host = Host { is_material: true, ..Host::for_export(true) };
        let pipeline = Pipeline::new(&kept, host, Sizing::ByHost)?;
        let mut notes = pipeline.notes.clone();
        if !left_out.is_empty() {
            let note = "The material has only the wall and the colour effects before it";
            notes.insert(0, format!("{note}. Left out: {}.", left_out.join(", ")));
        }
        Ok(Self { pipeline, caveat: (!notes.is_empty()).then(|| notes.join(" ")) })
    }

    pub fn parameters(&self) -> &[Parameter] {
        &self.pipeline.parameters
    }

    /// An expression for a `LedwallSettings`.
    pub fn settings(&self, indent: &str, value: impl Fn(&Parameter) -> String) -> String {
        let values: Vec<_> = self.parameters().iter().map(value).collect();
        let lines = values.chunks(4).map(|values| format!("\n{indent}    {}", values.join(", ")));
        format!("LedwallSettings({})", lines.collect::<Vec<_>>().join(","))
    }

    /// All of its maths, ending in `ledwall_wall`. `in_texture` is an expression for the texture
    /// coordinates of `uv`, which runs from the picture's lower left.
    pub fn code(&self, in_texture: &str) -> String {
        let pass = &self.pipeline.passes[0];
        let mut code = pass.code.clone();
        let is_argument = |name: &str| ARGUMENTS.contains(&name) || name == "sourceSize";
        let arguments = code.uniforms().filter(|(_, name)| is_argument(name));
        let mut state: Vec<_> = arguments.chain(code.varyings()).collect();
        state.sort_by_key(|(kind, _)| *kind);
        let constants = pass.constants.iter().filter(|(name, _)| !is_argument(name));

        let field = |name: &str| name.trim_start_matches(PREFIX).to_owned();
        let names: HashMap<String, String> = (self.parameters().iter())
            .map(|it| (it.name.clone(), format!("settings.{}", it.name)))
            .chain(state.iter().map(|&(_, name)| (name.into(), format!("state.{}", field(name)))))
            .chain(constants.clone().map(|(name, _)| (name.clone(), format!("{PREFIX}{name}"))))
            .collect();
        let fields = state.chunk_by(|a, b| a.0 == b.0).map(|same_kind| {
            let names: Vec<_> = same_kind.iter().map(|(_, name)| field(name)).collect();
            format!("    {} {};\n", same_kind[0].0, names.join(", "))
        });
        let fields: String = fields.collect();
        let starts = state.iter().map(|&(kind, name)| match name {
            "sourceSize" => "vec2(textureSize(picture, 0))".into(),
            _ if is_argument(name) => name.into(),
            _ => format!("{kind}(0.0)"),
        });
        let starts = starts.collect::<Vec<_>>().join(", ");

        let scene = format!("{PREFIX}scene");
        code.drop_library_comments();
        code.rename(&names);
        code.pass_down("ledwall_State", "state", &[&scene]);
        code.pass_down("LedwallSettings", "settings", &[]);
        code.pass_down("sampler2D", "picture", &[&scene]);

        let arrays = pass.inputs.iter().filter_map(|input| match input.from {
            Image::Texture(index) => Some(array::sampler(input, &self.pipeline.textures[index])),
            _ => None,
        });
        let constants = constants.map(|(name, value)| glsl::constant(&names[name], *value));
        glsl::paragraphs(&[
            &self.declaration(),
            &format!(
                "// What functions hand on to those that they call.\nstruct ledwall_State {{\n{fields}}};\n"
            ),
            &constants.collect::<String>(),
            &format!(
                "vec4 {scene}(sampler2D picture, ledwall_State state, vec2 uv)\n{{\n    \
                 return textureLod(picture, {in_texture}, state.level);\n}}\n"
            ),
            &arrays.collect::<Vec<_>>().join("\n"),
            "// The functions that have no comment here have one in ledwall's glsl/lib/.\n",
            &code.functions(),
            &format!(
                "// The wall's linear light and alpha. isLinear is 1 if the picture holds linear light.\n\
                 // facing is the cosine of the angle that the wall is seen at, or -1 to judge that by how uv is\n\
                 // foreshortened. isSeeThrough is 1 to give each LED its cell's alpha, and 0 to lay the picture over black.\n\
                 vec4 {PREFIX}wall(sampler2D picture, vec2 uv, LedwallSettings settings, float isLinear, float facing, float isSeeThrough)\n{{\n    \
                 return {PREFIX}shade(picture, settings, ledwall_State({starts}), uv);\n}}\n"
            ),
        ])
    }

    fn declaration(&self) -> String {
        let fields = self.parameters().iter().map(|parameter| {
            let (kind, [min, max, _]) = (parameter.value.glsl_type(), parameter.range());
            format!("    {kind} {}; // {min}..{max}. {}\n", parameter.name, parameter.param.help)
        });
        format!("struct LedwallSettings {{\n{}}};\n", fields.collect::<String>())
    }

    fn defaults(&self) -> String {
        let set = |it: &Parameter| format!("settings.{} = {};", it.name, glsl::literal(it.value));
        let statements: Vec<_> = self.parameters().iter().map(set).collect();
        let lines = statements.chunks(4).map(|line| format!("    {}\n", line.join(" ")));
        format!(
            "// The settings that were exported.\nLedwallSettings ledwallDefaults()\n{{\n    \
             LedwallSettings settings;\n{}    return settings;\n}}\n",
            lines.collect::<String>()
        )
    }
}
