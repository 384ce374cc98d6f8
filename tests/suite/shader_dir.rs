//! `--shader-dir`, and the shader files themselves.

use crate::contexts::{COMPAT, CORE, ES_2, ES_3, GL_2_1};
use crate::support::*;

/// In the manner of the blog's listings: no `#version`, no alpha written, no-break spaces.
const SWAP_RED_AND_BLUE: &str = "\u{feff}/* Caf\u{e9} */\r\nuniform sampler2D scene;\r\nuniform float brightness;\r\n\
    void main(void)\r\n{\r\n\u{a0} gl_FragColor.rgb = texture2D(scene, gl_TexCoord[0].st).bgr + brightness;\r\n}";

const BROKEN_ON_LINE_5: &str =
    "#version 110\n/* two\nlines */\nvoid main() {\n  float offset = vec2(1.0);\n}\n";

#[test]
#[ignore = "needs Mesa"]
fn a_users_shader_runs_with_or_without_a_version_line() {
    let folder = Folder::new();
    let source = picture(ledwall::Size::new(9, 3), |x, _| [0.2, 0.4, 0.9, f64::from(x) / 8.0]);
    source.save(folder.path("in.png")).unwrap();
    folder.write("bare/brightness-contrast.frag", SWAP_RED_AND_BLUE);
    folder.write(
        "versioned/brightness-contrast.frag",
        SWAP_RED_AND_BLUE.replace('\u{feff}', "#version 110\n"),
    );
    // Unused, so never compiled.
    folder.write("bare/levels.frag", BROKEN_ON_LINE_5);
    for context in [COMPAT, GL_2_1, CORE, ES_2, ES_3] {
        for shaders in ["bare", "versioned"] {
            let effects = "-e brightness-contrast:brightness=0.2 -e curves";
            context
                .ledwall(
                    &folder,
                    &format!("render in.png -o out.png {effects} --shader-dir {shaders}"),
                )
                .succeeds();
            assert_pixels(&folder.picture("out.png"), 1.0, context.0, |x, y| {
                Some([1.0, 0.6, 0.4, at(&source, x, y)[3]])
            });
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_compile_error_gives_file_line_and_the_drivers_words() {
    let folder = Folder::with_card();
    folder.write("mine/billboard2.frag", BROKEN_ON_LINE_5);
    for context in [COMPAT, GL_2_1, CORE, ES_2, ES_3] {
        let mut command =
            context.ledwall(&folder, "render card.png -o out.png -e billboard2 --shader-dir mine");
        command.fails_saying(&["mine/billboard2.frag:5: ", "cannot be assigned"]);
    }
    assert!(!folder.path("out.png").exists());
}

#[test]
#[ignore = "needs Mesa"]
fn a_compatibility_context_gets_the_files_unchanged() {
    let folder = Folder::with_card();
    folder.write("dump/.keep", "");
    let mut command = COMPAT.ledwall(&folder, "render card.png -o out.png -e billboard3");
    command
        .env("MESA_SHADER_CAPTURE_PATH", folder.path("dump"))
        .env("MESA_SHADER_CACHE_DISABLE", "true")
        .succeeds();

    let files = folder.path("dump").read_dir().unwrap();
    let received: String =
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    for name in ["quad.vert", "billboard3.frag"] {
        let ours = std::fs::read_to_string(in_repository("glsl/tutorial").join(name)).unwrap();
        assert!(received.contains(&ours), "the driver did not get {name} as it is");
    }
}

#[test]
fn a_users_vertex_shader_replaces_ours() {
    let folder = Folder::with_card();
    let mirror = "void main() { gl_TexCoord[0] = gl_MultiTexCoord0; gl_TexCoord[0].s = 1.0 - gl_TexCoord[0].s;\n\
                  gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex; }";
    folder.write("mine/quad.vert", mirror);
    folder.ledwall("render card.png -o out.png -e levels --shader-dir mine").succeeds();
    let card = card();
    assert_pixels(&folder.picture("out.png"), 1.0, "mirror", |x, y| {
        Some(at(&card, card.size().width - 1 - x, y))
    });
}

const PASS_ON: &str =
    "void main()\n{\n gl_TexCoord[0] = gl_MultiTexCoord0;\n gl_Position = ftransform();\n}\n";

#[test]
fn a_vertex_shader_goes_with_the_fragment_shader_of_its_name() {
    let folder = Folder::with_card();
    let hands_on = |red| format!("varying float red;\n{}", PASS_ON.replace('}', red));
    folder.write("mine/quad.vert", hands_on("red = 0.2; }"));
    folder.write("mine/billboard2.vert", hands_on("red = 0.8; }"));
    for (effect, red) in [("billboard1", 0.2), ("billboard2", 0.8)] {
        let paints = "varying float red; void main() { gl_FragColor = vec4(red, 0.0, 0.0, 1.0); }";
        folder.write(&format!("mine/{effect}.frag"), paints);
        let command = format!("render card.png -o out.png -e {effect} --shader-dir mine");
        assert_eq!(warnings(&folder, &command), [""; 0]);
        assert_color(at(&folder.picture("out.png"), 9, 9), [red, 0.0, 0.0, 1.0], 1.0);
    }
}

fn warnings(folder: &Folder, arguments: &str) -> Vec<String> {
    let said = String::from_utf8(folder.ledwall(arguments).exits(0).stderr).unwrap();
    said.lines()
        .filter_map(|line| Some(line.split_once("warning: ")?.1.replace('\\', "/")))
        .collect()
}

#[test]
fn ignored_files_and_a_folder_that_replaces_nothing_are_warned_of() {
    let folder = Folder::with_card();
    folder.write("mine/levels.frag", "void main() { gl_FragColor = vec4(1.0); }");
    for name in ["bilboard2.frag", "curves.vs", "water.glsl", "notes.txt", ".levels.frag"] {
        folder.write(&format!("mine/{name}"), "");
    }
    let ignored = [
        "mine/bilboard2.frag is ignored: is it billboard2.frag?",
        "mine/curves.vs is ignored: is it curves.vert?",
        "mine/water.glsl is ignored: no shader of ours has its name",
    ];
    for command in
        ["render card.png -o out.png", "demo card.png --window 64x64 --screenshot out.png"]
    {
        let said = warnings(&folder, &format!("{command} -e billboard1 --shader-dir mine"));
        assert_eq!(said[..3], ignored);
        assert_eq!(said[3..], ["mine replaces nothing: this chain does not run levels.frag"]);
    }
}

#[test]
fn our_own_files_draw_no_warning() {
    let ours = in_repository("glsl/tutorial");
    let said = Folder::new().ledwall("info --shader-dir").arg(ours).exits(0).stderr;
    assert_eq!(String::from_utf8_lossy(&said), "");
}

#[test]
#[ignore = "needs Mesa"]
fn both_stages_in_one_file_get_a_hint_and_no_error_has_a_name_of_ours() {
    let folder = Folder::with_card();
    let paints = "void main() { gl_FragColor = vec4(1.0); }\n";
    for (text, words) in [
        (format!("{PASS_ON}{paints}"), ["billboard2.frag:6: ", "Split it", "billboard2.vert"]),
        (paints.repeat(2), ["billboard2.frag:2: ", "`main'", "redefined"]),
    ] {
        folder.write("mine/billboard2.frag", text);
        for context in [COMPAT, CORE, ES_2] {
            let arguments = "render card.png -o out.png -e billboard2 --shader-dir mine";
            let said = String::from_utf8(context.ledwall(&folder, arguments).exits(2).stderr);
            let said = said.unwrap();
            assert!(words.iter().all(|it| said.contains(it)) && !said.contains("lw_"), "{said}");
        }
    }
}

#[test]
fn a_folder_with_nothing_to_use_is_an_error() {
    let folder = Folder::with_card();
    folder.write("mine/Billboard.fs", "");
    folder
        .ledwall("render card.png -o out.png --shader-dir mine")
        .fails_saying(&["mine", "billboard3.frag"]);
    folder.ledwall("render card.png -o out.png --shader-dir absent").fails_saying(&["absent"]);
}

#[test]
#[ignore = "needs glslangValidator"]
fn glslang_accepts_every_shader() {
    let files = ["glsl/tutorial", "glsl/support"].into_iter().flat_map(|folder| {
        let names = [".vert", ".frag"].map(|stage| names_in(folder, stage)).concat();
        names.into_iter().map(move |name| in_repository(folder).join(name))
    });
    let files: Vec<_> = files.collect();
    assert_eq!(files.len(), 13);
    for file in files {
        assert!(std::fs::read_to_string(&file).unwrap().starts_with("#version 110\n"));
        std::process::Command::new("glslangValidator").arg(file).succeeds();
    }
}
