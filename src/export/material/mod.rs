//! A wall as one GLSL function of a picture and a place, for any mesh in somebody else's shader.

mod array;

use std::collections::HashMap;

use super::parameter::Parameter;
use super::pipeline::{Image, PREFIX, Pipeline, Sizing};
use super::{File, Files, glsl, text};
use crate::plan::Host;
use crate::shader::embed;
use crate::{Chain, Error, Result};

/// Many Adreno phones keep a struct's members in 16 bits, which count only to 2048. These settings
/// may be larger, so `ledwall_wall` takes them as a `vec4` of their own.
pub(super) const LARGE: [&str; 4] = ["pixelSize", "columns", "rows", "seed"];

/// How functions share variables. A struct will not do, for the same reason.
#[derive(Clone, Copy)]
pub(super) enum Variables {
    Global,
    /// For a host that has no global variables.
    Arguments,
}

/// What `ledwall_wall` gives a uniform that is neither a member of `settings` nor a constant.
fn given(uniform: &str) -> Option<String> {
    match uniform {
        "isLinear" | "facing" | "isSeeThrough" => Some(uniform.into()),
        "sourceSize" => Some("vec2(textureSize(picture, 0))".into()),
        _ => LARGE.iter().position(|name| *name == uniform).map(|index| format!("large[{index}]")),
    }
}

pub(super) fn files(chain: &Chain) -> Result<Files> {
    let material = Material::new(chain)?;
    let title = "An LED wall for any mesh. Call ledwall(picture, uv), at the end of this file.";
    let code = glsl::paragraphs(&[
        &text::heading("//", title, &material.pipeline.chain),
        &material.code("uv", Variables::Global),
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

    /// An expression for the `vec4` of the [`LARGE`] settings. One that the wall lacks is 0.
    pub fn large(&self, value: impl Fn(&Parameter) -> String) -> String {
        let find = |name| self.parameters().iter().find(|it| it.name == name);
        format!("vec4({})", LARGE.map(|name| find(name).map_or("0.0".into(), &value)).join(", "))
    }

    /// All of its maths, ending in `ledwall_wall`. `in_texture` is an expression for the texture
    /// coordinates of `uv`, which runs from the picture's lower left.
    pub fn code(&self, in_texture: &str, variables: Variables) -> String {
        let pass = &self.pipeline.passes[0];
        let (shared, mut code) = (self.shared(), pass.code.clone());
        let constants = pass.constants.iter().filter(|(name, _)| given(name).is_none());
        let own =
            |name: &str| (name.into(), format!("{PREFIX}{}", name.trim_start_matches(PREFIX)));
        let names: HashMap<String, String> = (self.parameters().iter())
            .map(|it| (it.name.clone(), format!("settings.{}", it.name)))
            .chain(shared.iter().map(|(_, name)| own(name)))
            .chain(constants.clone().map(|(name, _)| own(name)))
            .collect();
        code.drop_library_comments();
        code.rename(&names);

        let (scene, level) = (format!("{PREFIX}scene"), format!("{PREFIX}level"));
        let (mut globals, mut setup, mut arguments, mut scene_level) = Default::default();
        match variables {
            Variables::Global => {
                let lines = shared.chunk_by(|a, b| a.0 == b.0).map(|same_kind| {
                    let list: Vec<_> = same_kind.iter().map(|(_, name)| &*names[*name]).collect();
                    format!("{} {};\n", same_kind[0].0, list.join(", "))
                });
                globals = lines.collect::<String>();
                let set =
                    |(_, name): &(_, &str)| Some(format!(" {} = {};", names[*name], given(name)?));
                let statements: Vec<_> = shared.iter().filter_map(set).collect();
                setup = statements
                    .chunks(4)
                    .map(|line| format!("   {}\n", line.concat()))
                    .collect::<String>();
            }
            Variables::Arguments => {
                for &(kind, name) in shared.iter().rev() {
                    let takers: &[&str] = if name == level { &[&scene] } else { &[] };
                    code.pass_down(kind, &names[name], takers);
                }
                let start = |&(kind, name): &(_, &str)| {
                    given(name).unwrap_or(format!("{kind}(0.0)")) + ", "
                };
                arguments = shared.iter().map(start).collect::<String>();
                scene_level = format!("float {level}, ");
            }
        }
        code.pass_down("LedwallSettings", "settings", &[]);
        code.pass_down("sampler2D", "picture", &[&scene]);

        let arrays = pass.inputs.iter().filter_map(|input| match input.from {
            Image::Texture(index) => Some(array::sampler(input, &self.pipeline.textures[index])),
            _ => None,
        });
        let constants = constants.map(|(name, value)| glsl::constant(&names[name], *value));
        glsl::paragraphs(&[
            &self.declaration(),
            "// What has no comment here has one in ledwall's glsl/lib/ or glsl/passes/.\n",
            &globals,
            &constants.collect::<String>(),
            &format!(
                "vec4 {scene}(sampler2D picture, {scene_level}vec2 uv)\n{{\n    \
                 return textureLod(picture, {in_texture}, {level});\n}}\n"
            ),
            &arrays.collect::<Vec<_>>().join("\n"),
            &code.functions(),
            &format!(
                "// The wall's linear light and alpha. large is pixelSize, columns, rows and seed, as many Adreno phones keep a struct in 16 bits.\n\
                 // isLinear is 1 if the picture holds linear light. facing is the cosine of the angle that the wall is seen at, or -1 to judge\n\
                 // that by how uv is foreshortened. isSeeThrough is 1 to give each LED its cell's alpha, and 0 to lay the picture over black.\n\
                 vec4 {PREFIX}wall(sampler2D picture, vec2 uv, LedwallSettings settings, vec4 large, float isLinear, float facing, float isSeeThrough)\n{{\n\
                 {setup}    return {PREFIX}shade(picture, settings, {arguments}uv);\n}}\n"
            ),
        ])
    }

    /// The type and name of each variable that its functions share, in the order of their types.
    fn shared(&self) -> Vec<(&str, &str)> {
        let code = &self.pipeline.passes[0].code;
        let uniforms = code.uniforms().filter(|(_, name)| given(name).is_some());
        let mut shared: Vec<_> = uniforms.chain(code.varyings()).collect();
        shared.sort_by_key(|(kind, _)| *kind);
        shared
    }

    fn declaration(&self) -> String {
        let fields = self.parameters().iter().map(|parameter| {
            let (kind, [min, max, _]) = (parameter.value.glsl_type(), parameter.range());
            format!("    {kind} {}; // {min}..{max}. {}\n", parameter.name, parameter.param.help)
        });
        format!("struct LedwallSettings {{\n{}}};\n", fields.collect::<String>())
    }

    /// `ledwall_large` knows a setting that is unchanged by its rounded value, and gives the exact one.
    fn defaults(&self) -> String {
        let set = |it: &Parameter| format!("settings.{} = {};", it.name, glsl::literal(it.value));
        let statements: Vec<_> = self.parameters().iter().map(set).collect();
        let lines = statements.chunks(6).map(|line| format!("    {}\n", line.join(" ")));
        format!(
            "// The settings that were exported.\nLedwallSettings ledwallDefaults()\n{{\n    \
             LedwallSettings settings;\n{}    return settings;\n}}\n\n\
             vec4 {PREFIX}rounded(LedwallSettings settings)\n{{\n    return {};\n}}\n\n\
             vec4 {PREFIX}large(LedwallSettings settings)\n{{\n    \
             return mix({PREFIX}rounded(settings), {}, equal({PREFIX}rounded(settings), {PREFIX}rounded(ledwallDefaults())));\n}}\n",
            lines.collect::<String>(),
            self.large(|it| format!("settings.{}", it.name)),
            self.large(|it| glsl::literal(it.value)),
        )
    }
}
