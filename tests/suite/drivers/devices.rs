//! Which driver is opened, and how it is let go.

use std::ffi::c_void;

use ledwall::{Engine, Size};

use crate::support::*;

/// The lines of `info` that list devices, as number and description.
fn devices(info: &str) -> Vec<(&str, &str)> {
    let (_, list) = info.split_once("Devices, for --device:\n").unwrap();
    list.lines().map(|line| line.trim().split_once("  ").unwrap()).collect()
}

fn renderer(info: &str) -> &str {
    info.lines().find_map(|line| line.strip_prefix("renderer")).unwrap().trim()
}

#[test]
fn each_device_that_info_lists_can_be_chosen_by_its_number() {
    let folder = Folder::with_card();
    let info = folder.ledwall("info").succeeds();
    let devices = devices(&info);
    assert!(devices.iter().any(|(_, device)| device.ends_with(renderer(&info))), "{info}");
    for (number, device) in &devices {
        let mut chosen = folder.ledwall(&format!("info --device {number}"));
        if device.ends_with("not available") {
            chosen.fails_saying(&["no OpenGL driver"]);
        } else {
            assert!(device.ends_with(renderer(&chosen.succeeds())), "{info}");
        }
    }
    let past_the_end = format!("render card.png -o out.png --device {}", devices.len());
    folder.ledwall(&past_the_end).fails_saying(&["no device", "ledwall info"]);
    folder.ledwall("info --device fastest").fails_saying(&["`software`, or a number"]);
}

#[test]
#[ignore = "needs Mesa"]
fn software_is_chosen_by_flag_or_by_variable_whatever_it_calls_itself() {
    let folder = Folder::new();
    for (arguments, always) in [("info --device software", "0"), ("info", "1")] {
        let info = folder.ledwall(arguments).env(SOFTWARE.0, always).succeeds();
        assert!(info.contains("software        yes"), "{info}");
    }
    let mut disguised = folder.ledwall("info --device software");
    assert_eq!(renderer(&disguised.env("force_gl_renderer", "Fake").succeeds()), "Fake");
}

#[test]
#[ignore = "needs Mesa and Xvfb"]
fn with_no_egl_driver_glx_draws_the_same() {
    let (folder, xvfb) = (Folder::with_card(), Xvfb::start(Size::new(64, 64)));
    let on_glx = |arguments: &str| {
        let mut command = folder.ledwall(arguments);
        command.env("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent").env("DISPLAY", &xvfb.display);
        command.envs([SOFTWARE]).succeeds()
    };
    let info = on_glx("info");
    let available = devices(&info).into_iter().filter(|(_, it)| !it.ends_with("not available"));
    assert!(available.map(|(_, it)| it).eq([format!("GLX: {}", renderer(&info))]), "{info}");

    for kind in ["compat", "core", "es3"] {
        on_glx(&format!("render card.png -o glx.png --gl {kind}"));
        folder
            .ledwall(&format!("render card.png -o egl.png --gl {kind}"))
            .envs([SOFTWARE])
            .succeeds();
        assert_eq!(folder.picture("glx.png"), folder.picture("egl.png"));
    }
}

/// AMD's driver crashes at exit if a context was destroyed while it was current.
#[test]
#[ignore = "needs Mesa"]
fn a_dropped_context_is_no_longer_current() {
    let current: extern "C" fn() -> *const c_void =
        unsafe { std::mem::transmute(egl_functions()(c"eglGetCurrentContext")) };
    let context = headless(Engine::Fast);
    assert!(!current().is_null());
    drop(context);
    assert!(current().is_null());
}
