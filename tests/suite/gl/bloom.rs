//! The ways in which bloom is known to go wrong.

use ledwall::{Engine, Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

fn each_engine(effects: &str, source: &Picture, check: impl Fn(&Picture, &str)) {
    for engine in ENGINES {
        let result = headless(engine).render(&chain(effects), source, source.size()).unwrap();
        check(&result, &format!("{engine:?}, {effects}"));
    }
}

#[test]
fn a_flat_field_stays_flat_into_the_corners() {
    let field = picture(Size::new(61, 37), |_, _| grey(0.6));
    for filter in ["gaussian", "box"] {
        each_engine(
            &format!("bloom:threshold=0.5,sigma=9,filter={filter}"),
            &field,
            |result, what| {
                assert_pixels(result, 1.0, what, |_, _| Some(grey(0.6 + 0.1 / 0.5)));
            },
        );
    }
}

#[test]
fn a_bright_left_column_leaves_the_right_edge_dark() {
    let column = picture(Size::new(64, 16), |x, _| grey(f64::from(x == 0)));
    each_engine("bloom:sigma=8", &column, |result, what| {
        assert!(at(result, 2, 8)[0] > 0.2, "{what}: no glow beside the column");
        assert_pixels(result, 0.0, what, |x, _| (x > 48).then_some(grey(0.0)));
    });
}

#[test]
fn one_bright_pixel_spreads_into_the_analytic_kernel() {
    let point = deep_picture(Size::new(41, 41), |x, y| grey(f64::from((x, y) == (20, 20))));
    let bell = |i: i32| if i.abs() <= 6 { (-f64::from(i * i) / 8.0).exp() } else { 0.0 };
    let gaussian = |i| bell(i) / (-6..=6).map(bell).sum::<f64>();
    let flat = |i: i32| f64::from(i.abs() <= 3) / 7.0;
    for (filter, weight) in [("gaussian", &gaussian as &dyn Fn(i32) -> f64), ("box", &flat)] {
        let result = render(&format!("bloom:sigma=2,intensity=16,filter={filter}"), &point);
        assert_pixels(&result, 0.5, filter, |x, y| {
            let glow = 16.0 * weight(x as i32 - 20) * weight(y as i32 - 20);
            Some(grey((at(&point, x, y)[0] + glow).min(1.0)))
        });
    }
}

#[test]
fn a_moving_line_keeps_its_total_glow() {
    for engine in ENGINES {
        let mut headless = headless(engine);
        for position in 56..72 {
            let line = deep_picture(Size::new(128, 8), |x, _| grey(0.5 * f64::from(x == position)));
            let result =
                headless.render(&chain("bloom:threshold=0.2,sigma=8"), &line, line.size()).unwrap();
            let glow = (0..128).map(|x| at(&result, x, 4)[0]).sum::<f64>() - 0.5;
            // Within 1% of the formula's, so within 2% of each other.
            assert!((glow / (0.3 / 0.8) - 1.0).abs() < 0.01, "{engine:?}: {glow} at {position}");
        }
    }
}

#[test]
fn scale_2_has_the_look_of_scale_1() {
    // Smooth, so that resampling the picture itself changes next to nothing.
    let blob = |x: u32, y: u32| {
        (-((f64::from(x) - 30.0).powi(2) + (f64::from(y) - 22.0).powi(2)) / 90.0).exp()
    };
    let source = picture(Size::new(64, 48), |x, y| grey(0.6 * blob(x, y)));
    for engine in ENGINES {
        let mut headless = headless(engine);
        for filter in ["gaussian", "box"] {
            let chain =
                chain(&format!("bloom:threshold=0.1,sigma=6,intensity=1.5,filter={filter}"));
            let once = headless.render(&chain, &source, source.size()).unwrap();
            let twice = headless.render(&chain, &source, Size::new(128, 96)).unwrap();
            let halved = deep_picture(once.size(), |x, y| {
                let block =
                    places(Size::new(2, 2)).map(|(i, j)| at(&twice, 2 * x + i, 2 * y + j)[0]);
                grey(block.sum::<f64>() / 4.0)
            });
            // Each engine by its own contract: the fast one's bloom is bounded in dB.
            match engine {
                Engine::Reference => assert_same(&once, &halved, 2.0, filter),
                _ => assert!(
                    psnr(&once, &halved, 0) >= 50.0,
                    "{filter}: {}",
                    psnr(&once, &halved, 0)
                ),
            }
        }
    }
}

#[test]
fn thin_pictures_and_a_sigma_larger_than_the_picture_work() {
    for size in [Size::new(1, 1), Size::new(1, 33), Size::new(33, 1), Size::new(7, 5)] {
        let source = Random::new(3).picture(size);
        for effects in ["bloom:threshold=0.3,sigma=3", "bloom:threshold=0.3,sigma=100"] {
            let expected = Expected::of(&chain(effects), &source, size);
            each_engine(effects, &source, |result, what| expected.assert_matches(result, what));
        }
    }
}
