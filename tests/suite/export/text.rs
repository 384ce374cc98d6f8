//! What exported files say.

use crate::support::*;

/// Each text file of an export, by name.
fn exported(target: &str, effect: &str, folder: &Folder) -> Vec<(String, String)> {
    folder.ledwall(&format!("export --target {target} -o {target} -e")).arg(effect).succeeds();
    let paths = folder.path(target).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths
        .map(|path| (path.file_name().unwrap().to_str().unwrap().to_owned(), path))
        .filter(|(name, _)| !name.starts_with('.') && !name.ends_with(".png"))
        .map(|(name, path)| (name, std::fs::read_to_string(path).unwrap()))
        .collect();
    files.sort();
    files
}

#[test]
#[cfg(unix)]
fn a_files_name_stays_text_and_its_folder_stays_private() {
    let folder = Folder::new();
    let awkward = "private/!HOOK\n#error `x` ${y} \"é\" <b> *\\.png";
    let encoded = "%21HOOK%0A%23error %60x%60 %24%7By%7D %22%C3%A9%22 %3Cb%3E %2A%5C.png";
    for name in [awkward, "plain.png"] {
        folder.write(name, std::fs::read(card_path()).unwrap());
    }
    for target in super::all_targets() {
        let plain = exported(target, "billboard4:noise=plain.png", &folder);
        assert!(plain.iter().any(|(_, text)| text.contains("plain.png")));
        let renamed =
            plain.into_iter().map(|(name, text)| (name, text.replace("plain.png", encoded)));
        let odd = exported(target, &format!("billboard4:noise={awkward}"), &folder);
        assert!(renamed.eq(odd), "{target}");
    }
}

/// Every effect, so every file of glsl/passes/ that an export can hold.
const EVERYTHING: &str = "levels brightness-contrast curves lut billboard4 bloom led";

/// The shaders of an export, each as its code without comments.
fn shaders(target: &str, effects: &str) -> Vec<String> {
    let files = effects.split(' ').flat_map(|effect| exported(target, effect, &Folder::new()));
    let texts =
        files.filter(|(name, text)| !name.ends_with(".html") && text.contains("ledwall_pass("));
    let code = |text: &str| {
        assert!(text.contains("lighthouse3d.com") && text.contains("thatgamedev"));
        assert!(!text.contains("Needs") && !text.contains("#include \""));
        // mpv and the JavaScript modules have all of their passes in one file.
        let passes = text
            .split("//!DESC")
            .flat_map(|part| part.split(".frag\": `"))
            .flat_map(|part| part.split("const MATERIAL ="))
            .filter(|part| part.contains("ledwall_pass("));
        passes
            .map(|pass| {
                pass.lines()
                    .map(|line| line.split("//").next().unwrap().to_owned() + "\n")
                    .collect()
            })
            .collect::<Vec<_>>()
    };
    texts.flat_map(|(_, text)| code(&text)).collect()
}

#[test]
fn every_function_is_called_and_has_the_prefix() {
    for target in super::TARGETS {
        let shaders = shaders(target, EVERYTHING);
        assert!(shaders.len() >= 16, "{target}");
        for shader in shaders {
            let starts = ["float ", "bool ", "void ", "vec2 ", "vec3 ", "vec4 "];
            let defined = shader.lines().filter_map(|line| {
                starts.iter().find_map(|start| line.strip_prefix(start))?.split_once('(')
            });
            for (name, _) in defined.filter(|(name, _)| !["main", "hook", "effect"].contains(name))
            {
                assert!(name.starts_with("ledwall_"), "{target}: {name}");
                assert!(
                    shader.matches(&format!("{name}(")).count() > 1,
                    "{target} never calls {name}"
                );
            }
        }
    }
}

#[test]
fn the_maths_is_the_librarys_own_text() {
    let library = |name| text_of(&format!("glsl/lib/{name}.glsl"));
    for target in super::TARGETS {
        let all = shaders(target, EVERYTHING).concat().replace("ledwall_", "");
        for name in [
            "cell-mean",
            "dot",
            "stepping",
            "wear",
            "levels",
            "led-area",
            "led-drive",
            "led-faults",
            "srgb",
        ] {
            // Its includes and their guards have done their work.
            let text = library(name);
            let code = text.lines().filter(|line| !line.starts_with('#'));
            for line in code.map(|line| line.split("//").next().unwrap()) {
                assert!(all.contains(line), "{target} lacks `{line}` of {name}");
            }
        }
    }
}

#[test]
fn leds_face_has_no_loop_in_any_host() {
    for target in super::TARGETS {
        let faces: Vec<_> = shaders(target, "led:glow=0.5")
            .into_iter()
            .filter(|code| code.contains("halosAndDots"))
            .collect();
        assert!(faces.len() == 1 && !faces[0].contains("for ("), "{target}");
    }
}

/// Direct3D gives up on a long loop with implicit gradients, and on a phone LÖVE's `Texel` has too
/// little precision. Neither can be run here.
#[test]
fn mpv_samples_an_explicit_level_and_love_goes_round_texel() {
    for (target, wanted, unwanted) in
        [("mpv", "textureLod(", "_tex("), ("love", "love_texture2D", " Texel(")]
    {
        for shader in shaders(target, "bloom led") {
            assert!(!shader.contains(unwanted), "{target}");
            assert_eq!(shader.contains(wanted), shader.contains("At(uv"), "{target}");
        }
    }
}

/// RetroArch rounds each side up to a power of two, and its floats take 16 bytes a pixel.
#[test]
fn retroarchs_framebuffers_take_under_256_mb_at_4k() {
    for preset in ["night", "stadium"] {
        let folder = Folder::new();
        folder.ledwall(&format!("export --target retroarch -o . --preset {preset}")).succeeds();
        let text = String::from_utf8(folder.read("ledwall.glslp")).unwrap();
        let setting =
            |name: String| text.lines().find_map(|line| line.strip_prefix(&format!("{name} = ")));
        let bytes = (0..).map_while(|pass| {
            let side =
                |axis, source: u64, viewport| match setting(format!("scale_type_{axis}{pass}"))? {
                    "source" => Some(source),
                    "viewport" => Some(viewport),
                    _ => setting(format!("scale_{axis}{pass}"))?.parse().ok(),
                };
            let depth = if setting(format!("float_framebuffer{pass}"))? == "true" { 16 } else { 4 };
            Some(
                side("x", 320, 3840)?.next_power_of_two()
                    * side("y", 240, 2160)?.next_power_of_two()
                    * depth,
            )
        });
        let megabytes = bytes.sum::<u64>() >> 20;
        assert!((64..256).contains(&megabytes), "{preset}: {megabytes} MB");
    }
}

#[test]
fn a_texture_is_numbered_as_its_parameter_is() {
    let folder = Folder::with_card();
    folder
        .ledwall(
            "export --target es100 -o . -e billboard3 -e billboard4 -e led -e led:mask=card.png",
        )
        .succeeds();
    let json: serde_json::Value = serde_json::from_slice(&folder.read("passes.json")).unwrap();
    assert!(json["textures"].as_object().unwrap().keys().eq(["noiseMap", "maskMap2"]));
}
