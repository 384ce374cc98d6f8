//! The window itself: contexts, sizes, scales, sleep, and Wayland.

use ledwall::Size;

use super::driver::*;
use crate::contexts::{COMPAT, CORE, ES_2, ES_3, GL_2_1};
use crate::support::*;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn at_1_to_1_the_window_equals_render_on_every_kind_of_context() {
    let folder = Folder::with_card();
    for context in [COMPAT, GL_2_1, CORE, ES_2, ES_3] {
        let start = format!("demo card.png --preset night --window {WINDOW} --zoom 1");
        let demo = Demo::run(&folder, &mut context.ledwall(&folder, &start));
        demo.says("fast engine");
        for engine in ["fast", "reference"] {
            let render = format!("render card.png -o out.png --preset night --engine {engine}");
            context.ledwall(&folder, &render).succeeds();
            demo.shows(&folder.picture("out.png"));
            demo.press("e");
        }
        let panel = Size::new(PANEL_WIDTH, WINDOW.height);
        let panel = crop(&demo.screen.screenshot(), VIEW.width, 0, panel);
        assert!(count(&panel, [150, 98, 12]) > 1000, "no lit button on {}", context.0);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn where_egl_opens_and_then_fails_glx_draws_the_window() {
    let folder = Folder::with_card();
    let real = folder.command("cc", "-print-file-name=libEGL.so.1").succeeds();
    for refused in ["WindowSurface", "CreateContext"] {
        let defines = format!("-DREAL=\"{}\" -DREFUSED=\"{refused}\"", real.trim());
        let mut build = folder.command("cc", &format!("-Wall -Werror -shared -fPIC {defines}"));
        build
            .arg(in_repository("tests/broken-egl.c"))
            .args(["-o", "libEGL.so.1", "-ldl"])
            .succeeds();

        let start = format!("demo card.png --window {WINDOW} --zoom 1 --lesson 2");
        let demo =
            Demo::run(&folder, folder.ledwall(&start).env("LD_LIBRARY_PATH", folder.path("")));
        demo.says("EGL refuses");
        demo.shows_card("-e billboard2");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn the_software_device_is_mesas_though_another_vendors_driver_comes_first() {
    let (folder, screen) = (Folder::new(), Xvfb::start(WINDOW));
    for api in ["EGL", "GLX"] {
        let options =
            format!("-Wall -Werror -shared -fPIC -o lib{api}_other.so.0 -Wl,--no-as-needed");
        let mut build = folder.command("cc", &options);
        build
            .arg(in_repository("tests/other-vendor.c"))
            .arg(format!("-l:lib{api}_mesa.so.0"))
            .succeeds();
    }
    for (number, vendor) in [(10, "other"), (50, "mesa")] {
        let library = serde_json::json!({ "library_path": format!("libEGL_{vendor}.so.0") });
        let file = serde_json::json!({ "file_format_version": "1.0.0", "ICD": library });
        folder.write(&format!("egl/{number}_{vendor}.json"), file.to_string());
    }
    // With no vendor for EGL, the window is GLX's.
    for vendors in ["egl", "none"] {
        let beside_the_other = |arguments| {
            let mut command = folder.ledwall(arguments);
            command.env("DISPLAY", &screen.display).env("LD_LIBRARY_PATH", folder.path(""));
            command.env("__EGL_VENDOR_LIBRARY_DIRS", vendors).envs([SOFTWARE]);
            command.env("__GLX_VENDOR_LIBRARY_NAME", "other").succeeds()
        };
        assert!(beside_the_other("info").contains("Another vendor's GPU"), "{vendors}");
        beside_the_other("demo --device software --view flat --window 480x320 --frames 1");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_picture_follows_a_resize_and_survives_the_smallest_and_hiding() {
    let folder = Folder::with_card();
    let mut demo = Demo::on_card(&folder, "-e billboard2");
    demo.window("windowsize", "1000 500");
    demo.view = Size::new(1000 - PANEL_WIDTH, 500);
    demo.shows_card("-e billboard2");

    // Once in each view, with every overlay open.
    demo.press("g p h");
    for _ in 0..2 {
        for size in ["1 1", "450 1", "1 400", "800 600"] {
            demo.window("windowsize", size);
            demo.rest();
        }
        demo.press("v");
    }
    demo.press("Escape Escape Escape");
    demo.rest();
    demo.window("windowunmap", "");
    demo.rest();
    demo.window("windowmap", "");
    demo.view = VIEW;
    demo.shows_card("-e billboard2");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn on_a_scaled_display_the_picture_fills_the_window_and_the_mouse_is_true() {
    let (folder, size) = (Folder::new(), Size::new(900, 600));
    let white = plain(&folder, "white.png", size, [1.0; 3]);
    for scale in ["1.5", "2"] {
        let start = format!("demo white.png --window {size} --bare -e levels:maxOutput=0.2");
        let mut demo =
            Demo::run(&folder, folder.ledwall(&start).env("WINIT_X11_SCALE_FACTOR", scale));
        demo.view = size;
        demo.shows_where(size, |_, _| Some(grey(f64::from(51f32 / 255.0))));

        demo.press("b");
        demo.drag((450, 100), (702, 100));
        demo.shows_where(size, |x, y| match x {
            _ if y > 200 => None,
            ..=702 => Some(at(&white, x, y)),
            705.. => Some(grey(f64::from(51f32 / 255.0))),
            _ => None,
        });
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn on_a_scaled_display_the_window_opens_within_the_screen() {
    let folder = Folder::with_card();
    let demo = Demo::run(&folder, folder.ledwall("card.png").env("WINIT_X11_SCALE_FACTOR", "2"));
    let geometry = demo.screen.xdotool("search --name ^ledwall$ getwindowgeometry");
    // Nine tenths of 1024x768, in whole points.
    assert!(geometry.contains("920x690"), "{geometry}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_poster_moves_until_it_is_paused_and_then_the_program_sleeps() {
    let folder = Folder::new();
    let mut demo = Demo::start(&folder, "--view flat --bare -e billboard1");
    let moves = |demo: &Demo| {
        let first = demo.view();
        eventually("the poster to move", || (demo.view() != first).then_some(()));
    };
    moves(&demo);
    demo.press("space");
    sleeps(&demo.program, 1000);
    demo.press("space");
    moves(&demo);

    demo.press("q");
    assert!(eventually("Q to quit", || demo.program.0.try_wait().unwrap()).success());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_still_picture_costs_nothing_in_either_view_with_the_panel_open() {
    let folder = Folder::with_card();
    let demo = Demo::on_card(&folder, "-e levels -e billboard2 --with source,passes,split");
    sleeps(&demo.program, 1000);
    demo.press("v");
    sleeps(&demo.program, 1000);
}

/// With no input for a second, weston turns its screen off and stops asking for frames.
#[test]
#[ignore = "needs weston"]
fn on_wayland_it_draws_and_once_hidden_neither_spins_nor_hangs() {
    let folder = Folder::new();
    let demo = |name: &str, arguments: &str| {
        let mut demo = folder.ledwall(&format!("demo --window 480x320 {arguments}"));
        demo.env("XDG_RUNTIME_DIR", folder.path("")).env("WAYLAND_DISPLAY", name);
        demo
    };
    let awake = start_weston(&folder, "awake", None, "-i0");
    let report = demo("awake", "--frames 3").succeeds();
    assert!(report.contains("3 frames at 480x320"), "{report}");
    drop(awake);

    let _drowsy = start_weston(&folder, "drowsy", None, "-i1");
    folder.write("shaders/levels.frag", "void main() { gl_FragColor = vec4(1.0); }");
    let log = std::fs::File::create(folder.path("log")).unwrap();
    let moving = Running::start(demo("drowsy", "--shader-dir shaders -e levels").stderr(log));
    sleeps(&moving, 1000);
    folder.write("shaders/levels.frag", "broken");
    eventually("the hidden demo to see the shader", || {
        String::from_utf8_lossy(&folder.read("log")).contains("levels.frag").then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn frames_prints_their_median_time() {
    let (folder, screen) = (Folder::new(), Xvfb::start(WINDOW));
    let mut demo = folder.ledwall("demo --preset night --engine fast --window 480x320 --frames 5");
    let report = demo.env("DISPLAY", &screen.display).succeeds();
    let words: Vec<_> = report.split_whitespace().collect();
    let [milliseconds, rate] = [1, 3].map(|index| words[index].parse::<f64>().unwrap());
    assert!(
        words[0] == "median" && (1e3 / milliseconds - rate).abs() < 0.05 + rate / 100.0,
        "{report}"
    );
    assert!(report.contains("5 frames at 480x320, fast engine"), "{report}");
}
