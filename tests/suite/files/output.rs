//! Output is written whole or not at all, and goes where its name leads.
#![cfg(unix)]

use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;

use super::messages;
use crate::support::*;

fn with_old_output(name: &str) -> Folder {
    let folder = Folder::with_card();
    folder.write(name, "precious");
    folder
}

#[track_caller]
fn assert_untouched(folder: &Folder, name: &str) {
    assert_eq!(folder.read(name), b"precious");
    assert_eq!(folder.names(), ["card.png", name]);
}

#[test]
#[ignore = "needs bash"]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    for name in ["out.png", "out.gif"] {
        let folder = with_old_output(name);
        // The limit on a file's size stands in for a full disk. Mesa's cache would hit it first.
        let script = format!("trap '' XFSZ; ulimit -f 8; ledwall render card.png -o {name}");
        let mut command = folder.bash(&script);
        command.env("MESA_SHADER_CACHE_DISABLE", "true").fails_saying(&[name, "too large"]);
        assert_untouched(&folder, name);
    }
}

#[test]
#[ignore = "needs bash"]
fn a_signal_halfway_leaves_the_old_file_and_only_a_kill_leaves_the_draft() {
    for (signal, number) in [("INT", 2), ("TERM", 15), ("KILL", 9)] {
        let folder = with_old_output("out.gif");
        let patches = (0..20_000).map(|_| (0, &[1, 2, 3, 4][..], gif::DisposalMethod::Keep, 4));
        // A long GIF, whatever its name.
        folder.write("card.png", super::gifs::gif_of(4, gif::Repeat::Infinite, patches));
        let mut running =
            Running::start(&mut folder.ledwall("render card.png -o out.gif --size 200x200"));
        let draft = eventually("part of the output to be written", || {
            let draft = folder.names().into_iter().find(|name| name.ends_with(".part"))?;
            (folder.read(&draft).len() > 1000).then_some(draft)
        });
        folder.bash(&format!("kill -{signal} {}", running.0.id())).succeeds();
        // A shell ends its loop only if the program dies of the signal.
        assert_eq!(running.0.wait().unwrap().signal(), Some(number));
        if signal == "KILL" {
            std::fs::remove_file(folder.path(&draft)).unwrap();
        }
        assert_untouched(&folder, "out.gif");
    }
}

#[test]
#[ignore = "needs bash and Mesa"]
fn a_driver_out_of_memory_leaves_the_old_file() {
    let folder = with_old_output("out.png");
    // A software driver's textures count against the limit. These need 1 GB or 2 GB each.
    let script = "ulimit -d 2000000; ledwall render card.png -o out.png --size 16000x16000";
    folder.bash(script).envs([SOFTWARE]).fails_saying(&["memory"]);
    assert_untouched(&folder, "out.png");
}

#[test]
fn a_link_is_written_through_and_permissions_stay() {
    let folder = with_old_output("old.png");
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    std::fs::set_permissions(folder.path("old.png"), PermissionsExt::from_mode(0o640)).unwrap();
    for (link, target) in [("link.png", "old.png"), ("dangling.png", "new.png")] {
        symlink(target, folder.path(link)).unwrap();
        card().save(folder.path(link)).unwrap();
        assert!(folder.path(link).is_symlink());
        assert_eq!(folder.picture(target), card());
    }
    folder.write("usual", "");
    assert_eq!((mode("old.png"), mode("new.png")), (0o640, mode("usual")));
}

#[test]
#[ignore = "needs bash"]
fn pipes_and_devices_are_written_to_and_never_replaced() {
    let folder = Folder::with_card();
    let script = "
        ledwall render <(cat card.png) -e levels -o /dev/stdout | cat > piped.png
        { printf head; ledwall render card.png -e levels -o /dev/stdout; } > appended
        mkfifo fifo.bmp
        cat fifo.bmp > through.bmp &
        ledwall render card.png -e levels -o fifo.bmp
        wait
        ledwall render card.png --scale 3 --format bmp -o - | head -c 2 > start";
    assert_eq!(messages(&mut folder.bash(script), 0), "");
    assert_eq!([folder.picture("piped.png"), folder.picture("through.bmp")], [card(), card()]);
    assert_eq!(folder.read("appended"), [&b"head"[..], &folder.read("piped.png")].concat());
    assert!(folder.path("fifo.bmp").metadata().unwrap().file_type().is_fifo());
    assert_eq!(folder.read("start"), b"BM");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_stdout_is_an_error() {
    let folder = Folder::with_card();
    for arguments in ["render card.png -o -", "stream --size 2x2"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        folder
            .ledwall_from("card.png", arguments)
            .stdout(full)
            .fails_saying(&["stdout", "No space"]);
    }
}
