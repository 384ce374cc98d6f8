//! What an export does to its folder.

use crate::support::*;

fn export(folder: &Folder, arguments: &str) -> std::process::Command {
    folder.ledwall(&format!("export -o . --target {arguments}"))
}

#[test]
fn every_target_needs_no_driver_and_says_how_to_load_it() {
    for target in super::all_targets() {
        let folder = Folder::new();
        let mut command = folder.ledwall(&format!("export --target {target} -o new/folder"));
        let output = command.env("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent").exits(0);
        assert!(String::from_utf8(output.stderr).unwrap().contains("From that folder: "));
        let readme = String::from_utf8(folder.read("new/folder/README.md")).unwrap();
        assert!(readme.contains("    billboard3") && readme.contains("Jason Gorski"), "{readme}");
    }
}

#[test]
fn a_size_needs_no_columns() {
    let folder = Folder::new();
    export(&folder, "glsl330 -p stadium --size 640x360").succeeds();
    assert!(folder.path("passes.json").exists());
}

#[test]
fn exporting_again_replaces_the_last_export_and_nothing_else() {
    let folder = Folder::new();
    folder.write("notes.txt", "mine");
    export(&folder, "mpv").succeeds();
    export(&folder, "glsl330 -e bloom").succeeds();
    folder.write("3-highlights.frag", "edited");
    export(&folder, "glsl330 -e billboard1").succeeds();

    let shaders =
        ["1-over-black.frag", "2-LED-colours.frag", "3-billboard1.frag", "3-highlights.frag"];
    let others = ["README.md", "ledwall.glsl", "notes.txt", "passes.json", "quad.vert"];
    assert_eq!(folder.names(), [&[".ledwall-export.json"][..], &shaders, &others].concat());
    assert_eq!(folder.read("3-highlights.frag"), b"edited");
}

#[test]
fn edits_and_other_peoples_files_are_replaced_only_by_force() {
    for exported_before in [false, true] {
        let folder = Folder::new();
        if exported_before {
            export(&folder, "mpv").succeeds();
        }
        folder.write("README.md", "mine");
        let all = || folder.names().iter().map(|name| folder.read(name)).collect::<Vec<_>>();
        let before = all();
        export(&folder, "mpv -e levels").fails_saying(&["README.md", "--force"]);
        assert_eq!(all(), before);

        export(&folder, "mpv -e levels --force").succeeds();
        assert!(folder.read("README.md").starts_with(b"# ledwall for mpv"));
    }
}

#[test]
fn a_record_cannot_reach_out_of_its_folder() {
    let folder = Folder::new();
    folder.ledwall("export --target mpv -o out").succeeds();
    folder.write("precious.glsl", folder.read("out/ledwall.glsl"));
    let record = String::from_utf8(folder.read("out/.ledwall-export.json")).unwrap();
    folder.write("out/.ledwall-export.json", record.replace("ledwall.glsl", "../precious.glsl"));
    folder.ledwall("export --target mpv -o out").succeeds();
    assert!(folder.path("precious.glsl").exists());
}

#[test]
fn what_cannot_be_done_is_refused_and_writes_nothing() {
    let folder = Folder::new();
    let blooms = " -e bloom:passes=16".repeat(4);
    export(&folder, &format!("retroarch {blooms}")).fails_saying(&["RetroArch", "64 passes", "77"]);
    export(&folder, "mpv -e bloom:sigma=999").fails_saying(&["sigma"]);
    export(&folder, "vlc").fails_saying(&["vlc", "gstreamer"]);
    folder.ledwall("export --target mpv -o -").fails_saying(&["needs a folder"]);
    assert!(folder.names().is_empty());

    folder.write("file", "mine");
    folder.ledwall("export --target mpv -o file").fails_saying(&["file", "needs a folder"]);
    folder.write("README.md/inside", "mine");
    export(&folder, "mpv --force").fails_saying(&["README.md", "a folder is in the way"]);
    assert_eq!(folder.names(), ["README.md", "file"]);
}

#[test]
fn a_chain_that_only_a_newer_retroarch_takes_comes_with_a_warning() {
    let ramps: String = (1..=9).map(|n| format!(" -e curves:ramp=0/0,1/0.{n}")).collect();
    let blooms = " -e bloom:passes=16".repeat(2);
    for (chain, words) in [(&ramps, "at most 8 ramps"), (&blooms, "at most 26 passes")] {
        let folder = Folder::new();
        let said = export(&folder, &format!("retroarch {chain}")).exits(0).stderr;
        for text in [said, folder.read("README.md")].map(|bytes| String::from_utf8(bytes).unwrap())
        {
            assert!(text.contains(&format!("RetroArch 1.14 takes {words}")), "{text}");
        }
    }
}
