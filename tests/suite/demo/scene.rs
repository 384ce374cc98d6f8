//! The billboard in its setting.

use ledwall::{Picture, Size};

use super::driver::*;
use crate::contexts::{COMPAT, CORE, ES_2, ES_3, GL_2_1};
use crate::support::*;

const SMALL: Size = Size::new(320, 240);

fn scene(folder: &Folder, arguments: &str) -> Picture {
    let command = format!("demo --view scene --bare --window {SMALL} --screenshot out.png");
    folder.ledwall(&format!("{command} {arguments}")).succeeds();
    folder.picture("out.png")
}

/// The places that have exactly this colour.
fn painted(picture: &Picture, [r, g, b]: [f64; 3]) -> Vec<(u32, u32)> {
    places(picture.size()).filter(|&(x, y)| at(picture, x, y) == [r, g, b, 1.0]).collect()
}

const RED: [f64; 3] = [1.0, 0.0, 0.0];
const GREEN: [f64; 3] = [0.0, 1.0, 0.0];
const BLUE: [f64; 3] = [0.0, 0.0, 1.0];

/// Red at the upper left, green at the upper right, and blue below.
fn with_flag() -> Folder {
    let folder = Folder::new();
    let color = |x, y| if y >= 32 { BLUE } else { [RED, GREEN][x as usize / 64] };
    let flag =
        picture(Size::new(128, 64), |x, y| [color(x, y)[0], color(x, y)[1], color(x, y)[2], 1.0]);
    flag.save(folder.path("flag.png")).unwrap();
    folder
}

#[test]
fn the_wall_stands_upright_in_perspective_and_is_dark_from_behind() {
    let folder = with_flag();
    let from = |camera| scene(&folder, &format!("flag.png -e billboard1 --camera {camera}"));
    let ahead = from("0,0,20");
    let [red, green, blue] = [RED, GREEN, BLUE].map(|color| painted(&ahead, color));
    assert!(red.iter().all(|at| at.0 < 160) && green.iter().all(|at| at.0 >= 160));
    assert!(red.last().unwrap().1 < blue[0].1);
    assert_eq!(red.len(), green.len());

    let aside = from("50,0,20");
    assert!(painted(&aside, GREEN).len() as f64 > 1.5 * painted(&aside, RED).len() as f64);
    assert_eq!(painted(&from("180,0,20"), BLUE), []);
}

#[test]
fn the_led_shader_runs_on_the_quad_so_dots_are_sharp_from_close_by() {
    let folder = with_flag();
    let dots = "-e billboard2:pixelRadius=0.3,tolerance=0";
    let close = scene(&folder, &format!("flag.png {dots} --camera 20,0,2"));
    let lit: usize = [RED, GREEN, BLUE].iter().map(|&color| painted(&close, color).len()).sum();
    let gaps = count(&close, [25; 3]) + count(&close, [26; 3]);
    assert!(lit > 10_000 && lit + gaps == 320 * 240, "{lit} lit and {gaps} in gaps");
}

#[test]
fn led_stands_in_the_scene_under_either_engine() {
    let folder = with_flag();
    let red = painted(&scene(&folder, "flag.png -e billboard1"), RED);
    for engine in ["reference", "fast"] {
        let wall = scene(&folder, &format!("flag.png -e led --engine {engine}"));
        let lead = |&(x, y): &(u32, u32)| at(&wall, x, y)[0] - at(&wall, x, y)[1];
        let (lit, gaps): (Vec<_>, Vec<_>) = red.iter().map(lead).partition(|&lead| lead > 0.7);
        assert!(lit.len() > red.len() / 3 && gaps.len() > red.len() / 20, "{engine}");
    }
}

#[test]
fn post_processing_covers_the_whole_scene_and_night_darkens_the_sky() {
    let folder = with_flag();
    let day = scene(&folder, "flag.png -e billboard1 --night 0");
    let inverted =
        scene(&folder, "flag.png --night 0 -e billboard1 -e levels:minOutput=1,maxOutput=0");
    assert_pixels(&inverted, 1.0, "inverted", |x, y| {
        let [r, g, b, _] = at(&day, x, y);
        Some([1.0 - r, 1.0 - g, 1.0 - b, 1.0])
    });
    let night = scene(&folder, "flag.png -e billboard1 --night 1");
    assert!(at(&day, 2, 2)[2] > 0.6 && at(&night, 2, 2)[2] < 0.3);
}

#[test]
fn it_starts_at_dusk_unless_a_preset_has_its_own_sky() {
    let folder = Folder::new();
    let [day, dusk, night] = ["-p day", "", "-p night"].map(|it| at(&scene(&folder, it), 2, 2)[2]);
    assert!(day > dusk + 0.1 && dusk > night + 0.05, "{day}, {dusk}, {night}");
}

#[test]
fn bloom_leaves_the_day_sky_its_colour() {
    let folder = with_flag();
    let sky = |chain| {
        crop(&scene(&folder, &format!("flag.png --night 0 {chain}")), 240, 0, Size::new(80, 40))
    };
    let plain = sky("-e billboard1");
    for chain in ["-p transit", "-p stadium", "-e led -e bloom:threshold=0.3,blend=screen"] {
        let decibels = psnr(&sky(chain), &plain, 0);
        assert!(decibels > 32.0, "{chain}: {decibels} dB");
    }
}

#[test]
fn the_reflection_is_dimmer_than_the_wall() {
    let folder = Folder::new();
    plain(&folder, "red.png", Size::new(896, 448), RED);
    for camera in ["0,0,20", "0,0,60", "40,-3,90", "0,20,40"] {
        let chain = "red.png -e led:shape=rgb,swell=0 -e bloom --night 1";
        let shown = scene(&folder, &format!("{chain} --camera {camera}"));
        let reds = (0..SMALL.height).map(|y| at(&shown, 160, y)[0]).collect::<Vec<_>>();
        let wall = reds.iter().position(|&red| red > 0.4).unwrap() + 2;
        let length = reds[wall..].iter().position(|&red| red < 0.3).unwrap();
        let mean = reds[wall..][..length].iter().sum::<f64>() / length as f64;
        let ground = reds[wall + length..].iter().copied().fold(0.0, f64::max);
        assert!(ground > 0.1 && ground < mean, "from {camera}: {ground} against {mean}");
    }
}

#[test]
fn colour_hidden_under_alpha_0_stays_hidden_with_no_led_effect() {
    let folder = Folder::new();
    let [red, green] = [RED, GREEN].map(|[r, g, b]| {
        picture(Size::new(16, 8), |_, _| [r, g, b, 0.0]).save(folder.path("clear.png")).unwrap();
        scene(&folder, "clear.png -e levels")
    });
    assert_same(&red, &green, 0.0, "the scene");
}

#[test]
#[ignore = "needs Mesa"]
fn the_scene_looks_the_same_on_every_kind_of_context() {
    let folder = Folder::new();
    let shots = [COMPAT, GL_2_1, CORE, ES_2, ES_3].map(|context| {
        let command = format!("demo --night 0.6 --bare --window {SMALL} --screenshot out.png");
        context.ledwall(&folder, &command).succeeds();
        (context.0, folder.picture("out.png"))
    });
    for (name, shot) in &shots[1..] {
        let decibels = psnr(shot, &shots[0].1, 0);
        assert!(decibels > 40.0, "{name}: {decibels} dB");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn dragging_walks_round_and_the_wheel_comes_closer() {
    let folder = with_flag();
    let demo = Demo::start(&folder, "flag.png -e billboard1 --camera 0,0,30");
    let areas = || {
        demo.rest();
        [RED, GREEN].map(|color| painted(&demo.view(), color).len() as f64)
    };
    let [start, _] = areas();
    demo.point_at((240, 500));
    demo.screen.xdotool("click --repeat 2 4");
    eventually("the wall to grow", || (areas()[0] > 1.5 * start).then_some(()));
    demo.drag((400, 500), (200, 500));
    eventually("its right half to come near", || {
        let [red, green] = areas();
        (green > 1.3 * red).then_some(())
    });
}
