//! The demo window.

use ledwall::Size;

use crate::support::*;

#[test]
#[ignore = "needs Xvfb"]
fn the_windows_pixels_equal_renders() {
    let folder = Folder::with_card();
    for gl in ["compat", "core", "es2"] {
        folder.ledwall(&format!("render card.png -o out.png --preset night --gl {gl}")).succeeds();
        let (expected, screen) = (folder.picture("out.png"), Xvfb::start(Size::new(400, 300)));
        let mut demo = folder.ledwall(&format!("demo card.png --preset night --gl {gl}"));
        let _demo = Running::start(demo.env("DISPLAY", &screen.display));
        eventually("the window to show the picture", || {
            let shot = screen.screenshot();
            places(expected.size())
                .all(|(x, y)| shot.pixel(x, y) == expected.pixel(x, y))
                .then_some(())
        });
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_demo_writes_its_picture_and_overwrites_nothing() {
    let folder = Folder::new();
    folder.write("ledwall.png", "precious");
    let message = String::from_utf8(folder.ledwall("").exits(0).stderr).unwrap();
    assert!(message.contains("no display") && message.contains("ledwall-2.png"), "{message}");
    assert_eq!(folder.read("ledwall.png"), b"precious");

    let wall = folder.picture("ledwall-2.png");
    assert!(places(wall.size()).any(|(x, y)| at(&wall, x, y) == grey(0.0)), "no true black");
    assert!(places(wall.size()).any(|(x, y)| at(&wall, x, y)[0] == 1.0), "no highlight");
}
