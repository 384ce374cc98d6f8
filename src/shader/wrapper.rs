//! The engine's own wrapper for snippets: a vertex and a fragment shader in GLSL 1.10.

use super::link::{Linked, texture_of};
use super::snippet::{Snippet, paths};
use crate::gl::Code;

/// It never happens, but llvmpipe must then read the target before it writes. Reads that miss the
/// cache overlap with the shading, where writes that miss hold it up.
const READ_THE_TARGET: &str = "    if (gl_FragCoord.x < 0.0)\n        discard;\n";

/// The setups run in the vertex shader. llvmpipe checks bounds on every read of a uniform, and
/// repeats all arithmetic on them for every eight pixels: a quarter of a light shader's time.
pub(super) fn stages(snippets: &[Snippet], on_cpu: bool) -> [Code; 2] {
    let linked = Linked::new(snippets, "");
    let stage = |part: Linked, main: String| {
        let mut text = String::from("#version 110\n#define LW_UNCLAMPED\n\n");
        text.extend(part.uniforms().map(|(kind, name)| format!("uniform {kind} {name};\n")));
        text.extend(linked.varyings().map(|(kind, name)| format!("varying {kind} {name};\n")));
        for name in part.inputs() {
            let (texture, first) = (texture_of(name), &snippets[0]);
            let uv =
                if name == "scene" && first.top_down { "vec2(uv.x, 1.0 - uv.y)" } else { "uv" };
            let mut color = format!("texture2D({texture}, {uv})");
            if name == "scene" && first.opaque {
                color = format!("vec4({color}.rgb, 1.0)");
            }
            text += &format!(
                "uniform sampler2D {texture};\nvec4 {name}(vec2 uv) {{ return {color}; }}\n"
            );
        }
        text += &format!("\n{}\nvoid main()\n{{\n{main}}}\n", part.functions());
        Code { path: paths(snippets).into(), text: text.into() }
    };

    let setups = linked.setups.iter().map(|setup| format!("    {setup}(gl_MultiTexCoord0.st);\n"));
    let vertex = setups.collect::<String>()
        + "    gl_TexCoord[0] = gl_MultiTexCoord0;\n    gl_Position = ftransform();\n";
    let fragment = String::from(if on_cpu { READ_THE_TARGET } else { "" })
        + "    gl_FragColor = shade(gl_TexCoord[0].st);\n";
    [
        stage(linked.needed_by(linked.setups.clone()), vertex),
        stage(linked.needed_by(["shade".into()]), fragment),
    ]
}
