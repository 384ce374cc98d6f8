//! The values beside the source, a variable as a picture, and the rows for a reader's own uniforms.

use ledwall::Size;

use super::driver::*;
use crate::support::*;

/// It fills the view, over the source.
const PICTURE: Size = Size::new(VIEW.width, VIEW.height / 2);

/// Its picture is plain grey, so each colour in the source's part of the window is a swatch.
const SHADER: &str = "uniform float depth; void main() {\n\
    vec3 place = vec3(floor(gl_TexCoord[0].st * 2.0), depth);\n\
    if (place.x > 0.5) { float ramp = 3.0 - 10.0 * gl_TexCoord[0].t; }\n\
    gl_FragColor = vec4(0.2, 0.2, 0.2, 1.0); }";

/// On the lines of `place` and `ramp`, among their values.
const PLACE: (u32, u32) = (400, 421);
const RAMP: (u32, u32) = (365, 436);
const DEPTH_SLIDER: (u32, u32) = (668, 423);

fn start(folder: &Folder) -> Demo<'_> {
    plain(folder, "in.png", PICTURE, [0.5; 3]);
    folder.write("mine/levels.frag", SHADER);
    let mut demo = Demo::start(
        folder,
        "in.png --zoom 1 --lesson 6 --shader-dir mine --set depth=0.6 --with source",
    );
    demo.view = PICTURE;
    demo
}

#[track_caller]
fn shows_swatch(demo: &Demo, color: [u8; 3]) {
    eventually(&format!("a swatch of {color:?}"), || {
        let source = crop(&demo.screen.screenshot(), 0, PICTURE.height, PICTURE);
        (count(&source, color) > 100).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn values_follow_the_pointer_until_a_click_and_then_the_sliders() {
    let folder = Folder::new();
    let demo = start(&folder);
    demo.point_at((239, 149));
    shows_swatch(&demo, [0, 255, 153]);
    demo.click((240, 150));
    shows_swatch(&demo, [255, 0, 153]);
    demo.point_at((100, 250));
    demo.drag(DEPTH_SLIDER, place(300, DEPTH_SLIDER.1));
    shows_swatch(&demo, [255, 0, 255]);
    demo.press("ctrl+z Escape");
    demo.point_at((100, 250));
    shows_swatch(&demo, [0, 0, 153]);

    folder.write("mine/levels.frag", SHADER.replace(", depth)", ", depth / 3.0)"));
    shows_swatch(&demo, [0, 0, 51]);
    sleeps(&demo.program, 500);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_variable_that_is_clicked_is_shown_over_its_range_until_escape() {
    let folder = Folder::new();
    let demo = start(&folder);
    // Away from the legend, and from the pixel's mark.
    let shows = |color: &dyn Fn(u32, u32) -> [f64; 4]| {
        demo.shows_where(PICTURE, |x, y| {
            (x > 20 && y > 100 && x.abs_diff(240) > 9).then(|| color(x, y))
        });
    };
    demo.click(PLACE);
    shows(&|x, y| {
        [f64::from(x >= 240), f64::from(y < 150), 153.0 / 255.0, 1.0].map(|it| (it as f32).into())
    });

    demo.click(RAMP);
    demo.rest();
    demo.press("s");
    let saved = eventually("a picture", || ledwall::Picture::open(folder.path("ledwall.png")).ok());
    assert_pixels(&saved, 1.0, "ramp", |x, y| {
        Some(if x < 240 { [0.0; 4] } else { grey(f64::from(y) / f64::from(PICTURE.height - 1)) })
    });
    demo.press("Escape");
    shows(&|_, _| grey(0.2f32.into()));
    shows_swatch(&demo, [255, 0, 153]);

    // It ends with the source too, and when an edit takes it away.
    demo.click(PLACE);
    for key in ["g", "g"] {
        demo.rest();
        demo.press(key);
    }
    shows(&|_, _| grey(0.2f32.into()));
    demo.click(PLACE);
    demo.rest();
    folder.write("mine/levels.frag", SHADER.replace("place", "other"));
    shows(&|_, _| grey(0.2f32.into()));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn own_uniforms_have_rows_and_the_copied_command_gives_the_same_picture() {
    let folder = Folder::with_card();
    let shader = "uniform sampler2D stencil; uniform float time; void main() {\n\
        gl_FragColor = texture2D(stencil, gl_TexCoord[0].st); gl_FragColor.b = fract(time); }";
    folder.write("mine/billboard1.frag", shader);
    let demo = Demo::start(&folder, "card.png --zoom 1 --lesson 1 --shader-dir mine");
    let blue = || at(&middle(&demo.view(), card().size()), 9, 9)[2];
    let before = blue();
    eventually("time to pass", || (blue() != before).then_some(()));
    demo.press("space c");
    demo.says("first choose a picture for `stencil`");

    folder.write("picked", folder.path("card.png").to_str().unwrap());
    demo.click(place(200, 203));
    demo.says("as stencil");
    demo.press("c");
    let copied = demo.says("Copied: ledwall render");
    folder.ledwall(copied.strip_prefix("Copied: ledwall").unwrap()).succeeds();
    let rendered = folder.picture("wall-1.png");
    demo.shows(&rendered);
    assert_eq!(at(&rendered, 40, 40)[..2], at(&card(), 40, 40)[..2]);
}
