//! The source viewer.

use ledwall::Size;

use super::driver::*;
use crate::support::*;

/// Beside a line that is new in this part.
const MARK: [u8; 3] = [70, 200, 110];

#[test]
fn the_source_is_the_tutorials_in_either_engine_with_what_the_part_adds_marked() {
    let folder = Folder::with_card();
    let listing = |arguments: &str| {
        let start = "demo card.png --with source --window 1280x900 --screenshot out.png";
        folder.ledwall(&format!("{start} {arguments}")).succeeds();
        crop(&folder.picture("out.png"), 0, 490, Size::new(960, 410))
    };
    let dots = listing("-e billboard2 --engine fast");
    assert_same(&dots, &listing("-e billboard2 --engine reference"), 0.0, "the listing");
    assert!(count(&dots, MARK) > 40);
    assert_eq!(count(&listing("-e billboard1"), MARK), 0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_source_is_resized_and_jumps_to_an_error() {
    let (folder, file) = (Folder::with_card(), "shaders/levels.frag");
    let ending =
        |last| format!("void main() {{ gl_FragColor = vec4(1.0);{}{last}", "\n".repeat(200));
    folder.write(file, ending("}"));
    let mut demo = Demo::on_card(&folder, "-e levels --shader-dir shaders --with source");
    demo.drag((240, 304), (240, 400));
    demo.view = Size::new(VIEW.width, 400);
    demo.shows_where(card().size(), |_, _| Some(grey(1.0)));

    let red = || count(&crop(&demo.screen.screenshot(), 0, 400, Size::new(VIEW.width, 200)), ALARM);
    assert_eq!(red(), 0);
    folder.write(file, ending("oops }"));
    eventually("line 201 to come into view", || (red() > 3000).then_some(()));
}
