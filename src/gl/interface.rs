//! What a shader reads, and whether anything writes it.
//!
//! To most drivers an input that nothing feeds is no error, and the picture comes out black or
//! flat. Here it gets what the fixed functions would have given it, or else is an error.

use std::borrow::Cow;

use super::Code;
use super::dialect::Stage;
use super::glsl::{self, declared, mentions, tex_coords, tokens, without_comments, words};
use crate::{Error, Result};

/// A fragment shader's input, the vertex shader's output behind it, and the attribute that the
/// fixed functions would copy there.
const HANDED_ON: [[&str; 3]; 3] = [
    ["gl_Color", "gl_FrontColor", "gl_Color"],
    ["gl_SecondaryColor", "gl_FrontSecondaryColor", "gl_SecondaryColor"],
    ["gl_FogFragCoord", "gl_FogFragCoord", "gl_FogCoord"],
];

/// The vertex shader, with what it lacks to run beside `fragment`. No line of it moves.
pub(super) fn complete<'a>(vertex: &'a Code, fragment: &Code) -> Cow<'a, Code> {
    let (code, reader) = (without_comments(&vertex.text), without_comments(&fragment.text));
    let missing = HANDED_ON
        .iter()
        .filter(|[input, output, _]| mentions(&reader, input) && !mentions(&code, output));
    let mut setup: String = missing.map(|[_, to, from]| format!("{to} = {from}; ")).collect();
    let position = own_position(&code);
    setup.extend(position.map(|(kind, name)| format!("{name} = {kind}(gl_Vertex); ")));

    let rename = |token| match token {
        "attribute" if position.is_some() => "",
        "main" if !setup.is_empty() => "lw_original",
        // Every texture lies over the quad in the same way.
        _ if str::starts_with(token, "gl_MultiTexCoord") => "gl_MultiTexCoord0",
        _ => token,
    };
    let mut text: String = tokens(&code).map(rename).collect();
    if text == code {
        return Cow::Borrowed(vertex);
    }
    if !setup.is_empty() {
        text += &format!("\nvoid main() {{ {setup}lw_original(); }}\n");
    }
    Cow::Owned(Code { path: vertex.path.clone(), text: text.into() })
}

/// Both stages, changed so that the colour starts as the texel of the first input. The blog's
/// listings write only `.rgb`, and so keep its alpha. A compiler drops the lookup where all is written.
pub(super) fn starting_from_the_input(vertex: &Code, fragment: &Code) -> Option<[Code; 2]> {
    let wrapped = |code: &Code, declarations: &str, start: &str| {
        let text = glsl::with_main_renamed(&code.text, "lw_started")
            + &format!("\nvarying vec2 lw_place; {declarations}")
            + &format!("void main() {{ {start} lw_started(); }}\n");
        Code { path: code.path.clone(), text: text.into() }
    };
    let color = glsl::color_output(&without_comments(&fragment.text))?;
    let lookup = format!("{color} = texture2D(lw_input, lw_place);");
    Some([
        wrapped(vertex, "", "lw_place = gl_MultiTexCoord0.st;"),
        wrapped(fragment, "uniform sampler2D lw_input; ", &lookup),
    ])
}

/// The type and name of a shader's only attribute, if it has no other way to know the position.
fn own_position(code: &str) -> Option<(&str, &str)> {
    let [(_, name)] = declared(code, "attribute")[..] else { return None };
    let kind = words(code).take_while(|word| *word != name).last()?;
    (!mentions(code, "gl_Vertex") && !mentions(code, "ftransform")).then_some((kind, name))
}

/// Fails if a stage reads what nothing feeds. Both have compiled, and `compiles` says whether
/// another stage would, beside its partner.
pub(super) fn check(
    vertex: &Code,
    fragment: &Code,
    compiles: impl Fn(Stage, &Code, &Code) -> bool,
) -> Result<()> {
    let [writer, reader] = [vertex, fragment].map(|code| without_comments(&code.text));
    if !["gl_FragColor", "gl_FragData", "out"].iter().any(|output| mentions(&reader, output)) {
        let log = "it never writes gl_FragColor".into();
        return Err(Error::Shader { path: fragment.path.clone(), line: None, log });
    }

    let attributes = ["attribute", "in"].into_iter().flat_map(|word| declared(&writer, word));
    let attributes = attributes.map(|(place, name)| {
        let advice = "The quad has gl_Vertex and gl_MultiTexCoord0";
        (Stage::Vertex, place, format!("nothing feeds the attribute `{name}`. {advice}"))
    });
    let varyings = unwritten(&writer, &reader).into_iter().map(|(place, name)| {
        let log = format!("it reads `{name}`, which {} never writes", vertex.path.display());
        (Stage::Fragment, place, log)
    });
    for (stage, place, log) in attributes.chain(varyings) {
        let (code, text, partner) = match stage {
            Stage::Vertex => (vertex, &writer, fragment),
            Stage::Fragment => (fragment, &reader, vertex),
        };
        // Only the compiler knows of scopes and `#if`: the word counts if it cannot do without.
        let without =
            tokens(text).enumerate().map(|(at, it)| if at == place { "lw_gone" } else { it });
        if !compiles(stage, &Code { path: code.path.clone(), text: without.collect() }, partner) {
            let line = 1 + tokens(text).take(place).filter(|token| *token == "\n").count();
            return Err(Error::Shader { path: code.path.clone(), line: Some(line), log });
        }
    }
    Ok(())
}

/// The fragment shader's varyings that the vertex shader at most declares: each one's place among
/// the `reader`'s tokens, and its name.
fn unwritten(writer: &str, reader: &str) -> Vec<(usize, String)> {
    let mut own = [declared(reader, "varying"), declared(reader, "in")].concat();
    own.retain(|(_, name)| tokens(writer).filter(|token| token == name).count() < 2);

    // An index that is worked out may be any.
    let (written, mut read) = (tex_coords(writer), tex_coords(reader));
    read.retain(|(_, a)| written.iter().all(|(_, b)| a.zip(*b).is_some_and(|(a, b)| a != b)));
    let built_in = read.into_iter().map(|(place, index)| {
        (place, index.map_or("gl_TexCoord".into(), |index| format!("gl_TexCoord[{index}]")))
    });
    own.into_iter().map(|(place, name)| (place, name.into())).chain(built_in).collect()
}
