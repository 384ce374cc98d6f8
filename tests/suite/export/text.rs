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
    for target in super::TARGETS {
        let plain = exported(target, "billboard4:noise=plain.png", &folder);
        assert!(plain.iter().any(|(_, text)| text.contains("plain.png")));
        let renamed =
            plain.into_iter().map(|(name, text)| (name, text.replace("plain.png", encoded)));
        let odd = exported(target, &format!("billboard4:noise={awkward}"), &folder);
        assert!(renamed.eq(odd), "{target}");
    }
}

#[test]
fn the_maths_is_the_librarys_own_text_with_its_credits() {
    let uses = [
        ("billboard4", &["cell-mean", "dot", "stepping", "wear"][..]),
        ("bloom", &["bloom", "blur"]),
        ("levels", &["levels"]),
        ("led", &["led-area", "led-drive", "led-faults", "led-filter", "srgb"]),
    ];
    for target in super::TARGETS {
        for (effect, parts) in uses {
            let files = exported(target, effect, &Folder::new());
            for part in parts {
                let code = std::fs::read_to_string(in_repository(&format!("glsl/lib/{part}.glsl")))
                    .unwrap();
                assert!(
                    files.iter().any(|(_, text)| text.replace("\\`", "`").contains(&code)),
                    "{target} lacks {part}"
                );
            }
            for (name, text) in files.iter().filter(|(_, text)| text.contains("vec4 shade(")) {
                assert!(
                    text.contains("lighthouse3d.com") && text.contains("thatgamedev"),
                    "{name}"
                );
            }
        }
    }
}
