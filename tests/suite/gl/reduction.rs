//! A result that is smaller than its source.

use ledwall::{Picture, Size};

use crate::support::*;

/// The mean of the pixels under one of `size`, each by its share of that one and by its alpha.
fn mean_under(full: &Picture, size: Size, x: u32, y: u32) -> [f64; 4] {
    let share = |from: u32, of: u32, to: u32, among: u32| {
        let [start, end] = [from, from + 1].map(|it| f64::from(it * among) / f64::from(of));
        (end.min(f64::from(to + 1)) - start.max(f64::from(to))).max(0.0)
    };
    let sum = places(full.size()).fold([0.0; 4], |sum, (i, j)| {
        let area = share(i, full.size().width, x, size.width)
            * share(j, full.size().height, y, size.height);
        let [r, g, b, alpha] = at(full, i, j);
        std::array::from_fn(|c| sum[c] + area * alpha * [r, g, b, 1.0][c])
    });
    [sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3], sum[3]]
}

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
                    assert_pixels(&small, 2.0, effects, |x, y| Some(mean_under(&full, size, x, y)));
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
