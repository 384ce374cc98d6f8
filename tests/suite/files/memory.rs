//! Large pictures, and too little memory.

use ledwall::{Engine, Size};

use crate::support::*;

/// Past 2^24 pixels, each texture is freed as soon as it can be.
const LARGE: Size = Size::new(4200, 4000);

#[test]
fn a_large_picture_is_drawn_as_a_part_of_it_would_be() {
    let tile = Random::new(1).picture(Size::new(40, 40));
    let tiled = |size: Size| {
        let veil = |y| if y % 40 < 8 { 0.5 } else { 1.0 };
        picture(size, |x, y| {
            std::array::from_fn(|c| if c < 3 { at(&tile, x % 40, y % 40)[c] } else { veil(y) })
        })
    };
    let (chain, mut headless) = (chain("levels:gamma=1.2 bloom:sigma=1"), headless(Engine::Fast));
    let [large, small] =
        [LARGE, Size::new(80, 80)].map(|size| headless.render(&chain, &tiled(size), size).unwrap());
    assert_pixels(&small, 1.0, "the corner", |x, y| (x.max(y) < 70).then(|| at(&large, x, y)));
}

#[test]
#[ignore = "needs GNU time, ffmpeg and Mesa"]
fn the_fast_engine_takes_under_20_bytes_a_pixel() {
    let folder = Folder::new();
    folder.command("ffmpeg", "-v error -f lavfi -i testsrc2=7000x5000 -frames 1 in.jpg").succeeds();
    folder
        .bash("command time -f %M -o peak ledwall render in.jpg -o out.jpg --engine fast")
        .succeeds();
    assert!(folder.peak_megabytes() < 35 * 20, "{} MB", folder.peak_megabytes());
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs bash and Mesa"]
fn running_out_of_memory_is_a_message_and_status_2() {
    let folder = Folder::with_card();
    let limited = |megabytes: u32, arguments: &str| {
        let mut command = folder.bash(&format!("ulimit -v {megabytes}000; ledwall {arguments}"));
        command.envs([SOFTWARE]);
        command
    };
    ledwall::Picture::from(ledwall::image::RgbaImage::new(6000, 6000))
        .save(folder.path("big.tga"))
        .unwrap();
    for arguments in ["diff big.tga big.tga", "fit big.tga"] {
        limited(150, arguments).fails_saying(&["out of memory"]);
    }
    limited(2000, "stream --size 16384x16384 -e levels").fails_saying(&["memory"]);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs bash"]
fn no_other_crash_is_called_a_lack_of_memory() {
    use std::os::unix::process::ExitStatusExt;
    let folder = Folder::new();
    // It waits for the FIFO, with too little room left for any large mapping.
    let script = "mkfifo in.png; ulimit -c 0 -v 90000; exec ledwall diff in.png in.png";
    let mut running = Running::start(&mut folder.bash(script));
    let open = || std::fs::File::options().write(true).open(folder.path("in.png")).ok();
    let _fifo = eventually("the program to open its input", open);
    folder.bash(&format!("kill -ABRT {}", running.0.id())).succeeds();
    assert_eq!(running.0.wait().unwrap().signal(), Some(6));
}
