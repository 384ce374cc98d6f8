//! A reader's own GLSL 1.10 runs on every kind of context, or gets a clear error.

use std::process::Command;

use ledwall::{Picture, Size};

use crate::contexts::{COMPAT, CORE, Context, ES_2, ES_3, GL_2_1};
use crate::support::*;

const CONTEXTS: [Context; 5] = [COMPAT, GL_2_1, CORE, ES_2, ES_3];
const SIZE: Size = Size::new(32, 16);

const COPY: &str = "void main() { gl_FragColor = texture2D(scene, gl_TexCoord[0].st); }";

/// `render -e levels` with these shaders, on a picture with no symmetry. No `vertex` is ours.
fn with_shaders(vertex: &str, fragment: &str) -> (Folder, Picture) {
    let (folder, source) = (Folder::new(), Random::new(1).picture(SIZE));
    source.save(folder.path("in.png")).unwrap();
    folder.write("mine/levels.frag", format!("uniform sampler2D scene;\n{fragment}"));
    if !vertex.is_empty() {
        folder.write("mine/levels.vert", vertex);
    }
    (folder, source)
}

fn render(context: &Context, folder: &Folder) -> Command {
    context.ledwall(folder, "render in.png -o out.png -e levels --shader-dir mine")
}

#[track_caller]
fn changes_nothing(vertex: &str, fragment: &str) {
    let (folder, source) = with_shaders(vertex, fragment);
    for context in &CONTEXTS {
        render(context, &folder).succeeds();
        let what = format!("{}: {vertex} {fragment}", context.0);
        assert_same(&folder.picture("out.png"), &source, 0.0, &what);
    }
}

#[track_caller]
fn is_refused(vertex: &str, fragment: &str, words: &[&str]) {
    let (folder, _) = with_shaders(vertex, fragment);
    CONTEXTS.iter().for_each(|context| render(context, &folder).fails_saying(words));
}

#[test]
#[ignore = "needs Mesa"]
fn up_is_up_however_a_shader_finds_its_place() {
    for body in [
        "gl_FragColor = texture2D(scene, gl_FragCoord.xy / vec2(32.0, 16.0));",
        "gl_FragColor = texture2D(scene, gl_TexCoord[0].st) * sign(dFdy(gl_TexCoord[0].t));",
        "gl_FragColor = texture2D(scene, gl_TexCoord[0].st) * float(gl_FrontFacing);",
    ] {
        changes_nothing("", &format!("void main() {{ {body} }}"));
    }
    let no_matrix = "void main() { gl_TexCoord[0] = gl_MultiTexCoord0; gl_Position = gl_Vertex; }";
    changes_nothing(no_matrix, COPY);
    changes_nothing(
        "attribute vec2 corner;\n\
         void main() { gl_TexCoord[0].st = 0.5 * corner + 0.5; gl_Position = vec4(corner, 0.0, 1.0); }",
        COPY,
    );
}

#[test]
#[ignore = "needs Mesa"]
fn the_fixed_functions_have_the_values_that_gl_starts_with() {
    let tinted = "void main() {\n\
        gl_FragColor = gl_Color * texture2D(scene, gl_TexCoord[0].st);\n\
        gl_FragColor.rgb += gl_SecondaryColor.rgb + gl_FogFragCoord; }";
    changes_nothing("", tinted);
    changes_nothing(
        "void main() {\n\
         gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;\n\
         gl_Position = gl_ProjectionMatrix * gl_ModelViewMatrix * gl_Vertex;\n\
         gl_TexCoord[0] = gl_TextureMatrix[0] * gl_MultiTexCoord0;\n\
         gl_FrontColor = gl_BackColor = 2.0 * gl_Color * (gl_NormalMatrix * gl_Normal).z; }",
        tinted,
    );
}

#[test]
#[ignore = "needs Mesa"]
fn texture_coordinates_may_be_several() {
    changes_nothing(
        "void main() { gl_Position = ftransform();\n\
         gl_TexCoord[0] = vec4(0.0); gl_TexCoord[2] = gl_MultiTexCoord1; }",
        "void main() { gl_FragColor = texture2DProj(scene, 2.0 * gl_TexCoord[2]); }",
    );
    changes_nothing(
        "#define UNIT 1\n\
         void main() { gl_Position = ftransform(); gl_TexCoord[UNIT] = gl_MultiTexCoord0; }",
        &COPY.replace("[0]", "[1]"),
    );
}

#[test]
#[ignore = "needs Mesa"]
fn the_colour_may_go_to_frag_data() {
    changes_nothing("", &COPY.replace("gl_FragColor", "gl_FragData[0]"));
    changes_nothing(
        "",
        &COPY.replace("gl_FragColor", "gl_FragData[0].rgb").replace(");", ").rgb;"),
    );
}

#[test]
#[ignore = "needs Mesa"]
fn names_that_later_versions_took_are_free() {
    changes_nothing(
        "",
        "vec4 round(vec4 layout) { return floor(layout + 0.5); }\n\
         void main() {\n\
         float precision = 255.0, flat = 0.0; vec4 sample = texture2D(scene, gl_TexCoord[0].st);\n\
         gl_FragColor = round(sample * precision) / precision + flat; }",
    );
}

#[test]
#[ignore = "needs Mesa"]
fn an_input_that_nothing_feeds_is_named_unless_it_is_never_read() {
    let reads_uv = format!("varying vec2 uv;\n{}", COPY.replace("gl_TexCoord[0].st", "uv"));
    let place = "void main() { gl_Position = ftransform(); }";
    is_refused("", &reads_uv, &["levels.frag:2: ", "`uv`", "quad.vert never writes"]);
    is_refused(&format!("varying vec2 uv; {place}"), &reads_uv, &["`uv`", "levels.vert never"]);
    is_refused(place, COPY, &["`gl_TexCoord[0]`", "levels.vert never writes"]);
    is_refused("", &COPY.replace("[0]", "[1]"), &["`gl_TexCoord[1]`"]);
    is_refused(
        "attribute vec2 st; varying vec2 uv; void main() { uv = st; gl_Position = ftransform(); }",
        &reads_uv,
        &["levels.vert:1: ", "attribute `st`"],
    );
    is_refused("", "void main() {}", &["never writes gl_FragColor"]);
    let cube =
        "uniform samplerCube sky; void main() { gl_FragColor = textureCube(sky, vec3(1.0)); }";
    is_refused("", cube, &["`sky` must be a sampler2D"]);

    changes_nothing("", &format!("varying vec2 uv; float f(float uv) {{ return uv; }}\n{COPY}"));
    changes_nothing("", &format!("#if 0\n{reads_uv}\n#else\n{COPY}\n#endif"));
}

#[test]
#[ignore = "needs Mesa"]
fn the_ready_files_for_other_programs_are_refused_with_what_to_use() {
    let folder = Folder::with_card();
    for ready in ["glsl/ready/glsl330", "glsl/ready/es300"] {
        folder.write("alone/levels.frag", text_of(&format!("{ready}/levels.frag")));
        for (context, shaders) in
            CONTEXTS.iter().flat_map(|it| [(it, in_repository(ready)), (it, "alone".into())])
        {
            let mut render = context.ledwall(&folder, "render card.png -o out.png -e levels");
            render.arg("--shader-dir").arg(shaders).fails_saying(&["GLSL 1.10", "glsl/tutorial/"]);
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_global_may_start_from_a_uniform_a_call_or_another_global() {
    let scaled = COPY.replace(");", ") * one;");
    for globals in [
        "uniform float gamma; float one = 1.0 / gamma;",
        "uniform float gamma; float f() { return gamma; }\nfloat a = f() +\n 1.0, b[2], c, one = a / 2.0;",
        "uniform float gamma;\n#if 0\nfloat no = gamma;\n#else\nfloat one = gamma;\n#endif",
        "uniform float gamma; struct S { float x; }; S s = S(gamma); float one = s.x;",
    ] {
        changes_nothing("", &format!("{globals}\n{scaled}"));
    }
    let mistaken =
        "uniform float gamma; float a = gamma, b = a;\nvoid main() {\ngl_FragColor = oops; }";
    is_refused("", mistaken, &["levels.frag:4: ", "oops"]);
}

#[test]
#[ignore = "needs Mesa"]
fn alpha_is_the_sources_wherever_a_shader_leaves_it_unwritten() {
    let rgb = "texture2D(scene, gl_TexCoord[0].st).rgb";
    for fragment in [
        format!("#define OUT gl_FragColor\nvoid main() {{ OUT.rgb = {rgb}; }}"),
        format!("#define SET(it, to) it.rgb = to\nvoid main() {{ SET(gl_FragColor, {rgb}); }}"),
        format!(
            "void main() {{\n#if 0\ngl_FragColor.a = 1.0;\n#endif\ngl_FragColor.rgb = {rgb}; }}"
        ),
        format!(
            "void main() {{ gl_FragColor.rgb = {rgb}; if (gl_FragCoord.x < 0.0) gl_FragColor.a = 1.0; }}"
        ),
    ] {
        let (folder, _) = with_shaders("", &fragment);
        let source = picture(SIZE, |x, y| [0.2, 0.4, 0.9, f64::from(1 + x + 3 * y) / 80.0]);
        source.save(folder.path("in.png")).unwrap();
        for context in &CONTEXTS {
            render(context, &folder).succeeds();
            assert_same(
                &folder.picture("out.png"),
                &source,
                0.0,
                &format!("{}: {fragment}", context.0),
            );
        }
    }
}

#[test]
fn a_result_that_cannot_be_seen_is_an_error_that_names_alpha() {
    let with_alpha = |alpha: &str| {
        let fragment = format!(
            "uniform float time; void main() {{ gl_FragColor = vec4(vec3(1.0), {alpha}); }}"
        );
        let (folder, source) = with_shaders("", &fragment);
        ["in1.png", "in2.png"].iter().for_each(|name| source.save(folder.path(name)).unwrap());
        folder
    };
    let render =
        |folder: &Folder, it: &str| folder.ledwall(&format!("render {it} --shader-dir mine"));
    let folder = with_alpha("0.0");
    for arguments in [
        "in.png -o out.png -e levels",
        "in.png -o out.jpg -e levels",
        "in.png -o out.png -e levels -e billboard3",
        "in%d.png -o out.gif -e levels",
    ] {
        render(&folder, arguments).fails_saying(&["levels.frag", "alpha"]);
    }
    let diff = "diff in.png --source in.png -e levels --shader-dir mine";
    folder.ledwall(diff).fails_saying(&["levels.frag", "alpha"]);
    assert_eq!(folder.names(), ["in.png", "in1.png", "in2.png", "mine"]);

    // One pixel is enough, and so is one frame. What was transparent may stay so.
    render(&with_alpha("float(gl_FragCoord.xy == vec2(20.5, 3.5))"), "in.png -o out.png -e levels")
        .succeeds();
    render(&with_alpha("25.0 * time"), "in%d.png -o out.gif -e levels").succeeds();
    picture(SIZE, |_, _| [0.0; 4]).save(folder.path("in.png")).unwrap();
    render(&folder, "in.png -o out.png -e levels").succeeds();
}

#[test]
fn a_discarded_pixel_is_transparent_and_shows_nothing_of_an_earlier_pass() {
    let upper_half = COPY.replace('{', "{ if (gl_TexCoord[0].t < 0.5) discard;");
    let (folder, source) = with_shaders("", &upper_half);
    let chain = "-e curves -e curves -e levels -e curves";
    folder.ledwall(&format!("render in.png -o out.png {chain} --shader-dir mine")).succeeds();
    assert_pixels(&folder.picture("out.png"), 1.0, "discarded", |x, y| {
        Some(if y < SIZE.height / 2 { at(&source, x, y) } else { [0.0; 4] })
    });
}

#[test]
#[ignore = "needs Mesa"]
fn a_later_version_that_does_not_translate_is_named() {
    let (folder, _) = with_shaders("", "");
    folder.write("mine/levels.frag", "#version 120\nvoid main() { gl_FragColor = vec4(0.5) * 2; }");
    render(&COMPAT, &folder).succeeds();
    render(&ES_2, &folder).fails_saying(&["levels.frag:2: ", "only GLSL 1.10 is translated"]);

    let initialized = "#version 120\nuniform float a = 0.5; float b[] = float[](0.2, 0.4);\n\
        void main() { gl_FragColor = vec4(a, b[0], b[1], 1.0); }";
    folder.write("mine/levels.frag", initialized);
    for context in [COMPAT, CORE] {
        render(&context, &folder).succeeds();
        assert_color(at(&folder.picture("out.png"), 1, 1), [0.5, 0.2, 0.4, 1.0], 1.0);
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_driver_skips_the_includes_of_library_files_that_are_pasted_in_order() {
    let pasted = ["dot", "led-shape", "led-mask"]
        .map(|name| text_of(&format!("glsl/lib/{name}.glsl")))
        .concat();
    assert!(pasted.contains("#include"));
    // The middle of a dot is fully lit.
    let lit = COPY.replace(");", ") * ledShape(vec2(0.5), dotRim(0.45, 0.1)).g;");
    changes_nothing("", &(pasted + &lit));
}
