//! The engine's own wrapper for snippets: a vertex and a fragment shader in GLSL 1.10.

use super::{Linked, Shader, texture_of};
use crate::Result;
use crate::gl::Code;

/// This never discards. But as it might, llvmpipe reads the target before it writes there, and that
/// is quicker: a read that misses the cache overlaps with the shading, and a write does not.
const READ_THE_TARGET: &str = "    if (gl_FragCoord.x < 0.0)\n        discard;\n";

/// The setups run in the vertex shader. llvmpipe checks bounds on every read of a uniform, and
/// repeats all arithmetic on them for every eight pixels: a quarter of a light shader's time.
pub(crate) fn stages(shader: &Shader, on_cpu: bool) -> Result<[Code; 2]> {
    let linked = Linked::new(&shader.snippets, "")?;
    let stage = |part: Linked, main: String| {
        let mut text = String::from("#version 110\n#define LW_UNCLAMPED\n\n");
        text.extend(part.uniforms().map(|(kind, name)| format!("uniform {kind} {name};\n")));
        text.extend(linked.varyings().map(|(kind, name)| format!("varying {kind} {name};\n")));
        for name in part.inputs() {
            let (texture, is_scene) = (texture_of(name), name == "scene");
            let uv = if is_scene && shader.top_down { "vec2(uv.x, 1.0 - uv.y)" } else { "uv" };
            let mut color = format!("texture2D({texture}, {uv})");
            if is_scene && shader.opaque {
                color = format!("vec4({color}.rgb, 1.0)");
            }
            text += &format!(
                "uniform sampler2D {texture};\nvec4 {name}(vec2 uv) {{ return {color}; }}\n"
            );
        }
        text += &format!("\n{}\nvoid main()\n{{\n{main}}}\n", part.functions());
        Code { path: shader.path().into(), text: text.into() }
    };

    let setups = linked.setups.iter().map(|setup| format!("    {setup}(gl_MultiTexCoord0.st);\n"));
    let vertex = setups.collect::<String>()
        + "    gl_TexCoord[0] = gl_MultiTexCoord0;\n    gl_Position = ftransform();\n";
    let fragment = String::from(if on_cpu { READ_THE_TARGET } else { "" })
        + "    gl_FragColor = shade(gl_TexCoord[0].st);\n";
    Ok([
        stage(linked.needed_by(linked.setups.clone()), vertex),
        stage(linked.needed_by(["shade".into()]), fragment),
    ])
}
