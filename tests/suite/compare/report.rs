//! The HTML report.

use ledwall::Size;

use crate::support::*;

/// Markup, if it is not escaped. Windows allows no angle brackets or quotes in a name.
const NAME: &str =
    if cfg!(windows) { "&lt;.png" } else { "\"><img src=x onerror=alert(1)>&lt;.png" };

/// A report on a red picture against a green one.
fn report() -> Folder {
    let folder = Folder::new();
    folder.save(NAME, &picture(Size::new(200, 100), |_, _| [1.0, 0.0, 0.0, 1.0]));
    folder.save("green.png", &picture(Size::new(200, 100), |_, _| [0.0, 1.0, 0.0, 1.0]));
    folder.ledwall("diff --report report.html").args([NAME, "green.png"]).exits(1);
    folder
}

#[test]
fn it_holds_its_pictures_and_keeps_names_as_text() {
    let html = String::from_utf8(report().read("report.html")).unwrap();
    assert_eq!(html.matches("<img").count(), 3);
    assert_eq!(html.matches("src=\"data:image/png;base64,").count(), 3);
    assert!(html.contains("&amp;lt;.png") && !html.contains(NAME) && !html.contains("http"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_shows_the_wipe_and_the_slider_moves_it() {
    let folder = report();
    let drag = "<script>addEventListener('load', () => {
        const slider = document.querySelector('.wipe input');
        slider.value = 25;
        slider.dispatchEvent(new Event('input'));
    })</script>";
    folder.write("dragged.html", [folder.read("report.html"), drag.into()].concat());
    let options = "--headless --no-sandbox --disable-gpu --disable-background-networking \
                   --user-data-dir=profile --window-size=900,1100 --screenshot=page.png";
    folder.command("chromium", options).arg(folder.path("dragged.html")).succeeds();

    let page = folder.picture("page.png");
    let count = |y: u32, color: [f64; 4]| (0..900).filter(|&x| at(&page, x, y) == color).count();
    let row = |y| [count(y, [1.0, 0.0, 0.0, 1.0]), count(y, [0.0, 1.0, 0.0, 1.0])];
    let rows: Vec<_> = (0..page.size().height).map(row).filter(|row| row[0] > 100).collect();
    // The wipe is 800 pixels wide, less its line. Below it the two pictures stand side by side.
    let ([red, green], [left, right]) = (rows[5], rows[rows.len() - 5]);
    assert!(red.abs_diff(200) <= 1 && green.abs_diff(600) <= 1, "{red} red and {green} green");
    assert!(left.abs_diff(right) <= 1, "{left} red and {right} green");
}
