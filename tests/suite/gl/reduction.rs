//! A result that is smaller than its source.

use ledwall::{Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

#[test]
fn it_is_the_mean_of_the_full_size_result() {
    let noise = Random::new(1).picture(Size::new(64, 30));
    let holed =
        picture(
            noise.size(),
            |x, y| if x % 3 == 0 { [0.0, 1.0, 0.0, 0.0] } else { at(&noise, x, y) },
        );
    for engine in ENGINES {
        let mut gl = headless(engine);
        for effects in ["", "levels:gamma=2 bloom:sigma=2", "billboard2:pixelSize=4 bloom"] {
            for source in [&noise, &holed] {
                let full = gl.render(&chain(effects), source, source.size()).unwrap();
                for size in [Size::new(16, 10), Size::new(23, 30), Size::new(1, 7)] {
                    let small = gl.render(&chain(effects), source, size).unwrap();
                    Expected::of(&chain(""), &full, size).assert_matches(&small, effects);
                }
            }
        }
    }
}

#[test]
fn stripes_become_their_mean_even_where_the_other_side_grows() {
    let stripes = picture(Size::new(64, 32), |x, _| grey(f64::from(x % 4 == 0)));
    for (engine, height) in ENGINES.into_iter().flat_map(|engine| [(engine, 8), (engine, 50)]) {
        let small =
            headless(engine).render(&chain("levels"), &stripes, Size::new(16, height)).unwrap();
        assert_pixels(&small, 1.0, "stripes", |_, _| Some(grey(0.25)));
    }
}

#[test]
fn led_keeps_its_mean_light_however_many_leds_a_pixel_sees() {
    let bands = Picture::open(in_repository("tests/inputs/bands-phase-32.png")).unwrap();
    let white = picture(bands.size(), |_, _| grey(1.0));
    for engine in sweep(ENGINES) {
        let [fine, coarse, all_lit] =
            [(1, &bands), (4, &bands), (4, &white)].map(|(pitch, source)| {
                let wall = chain(&format!("led:pixelSize={pitch},gapColor=000000"));
                headless(engine).render(&wall, source, Size::new(32, 1)).unwrap()
            });
        assert_same(&fine, &coarse, 2.0, "128 LEDs to a pixel, and 32");
        let half = stored(0.5 * light(at(&all_lit, 16, 0)[0]));
        assert_color(at(&fine, 16, 0), grey(half), 2.0);
    }
}
