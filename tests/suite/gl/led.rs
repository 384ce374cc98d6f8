//! `led`, seen square-on.

use ledwall::effect::{Led, Pattern};
use ledwall::glow::{self, HasContext};
use ledwall::{Chain, Engine, Picture, Size, Source, Target};

use crate::support::*;

pub const MID_GREY: f64 = 128.0 / 255.0;

/// LEDs that fill their cells, so that a pixel shows just what its LED gives.
pub const BARE: &str = "shape=square,pixelRadius=1,tolerance=0,compensation=0";

pub fn flat(width: u32, height: u32, color: [f64; 4]) -> Picture {
    picture(Size::new(width, height), |_, _| color)
}

pub fn each_engine(effects: &str, source: &Picture, scale: u32, check: impl Fn(&Picture, &str)) {
    let size = Size::new(source.size().width * scale, source.size().height * scale);
    let mut headless = headless(Engine::Reference);
    for engine in ENGINES {
        headless.renderer().unwrap().set_engine(engine);
        check(
            &headless.render(&chain(effects), source, size).unwrap(),
            &format!("{engine:?}, {effects}"),
        );
    }
}

/// The mean green light of a rectangle, given from the lower left. Pixels count by their overlap.
fn mean_light(wall: &Picture, [left, bottom, width, height]: [f64; 4]) -> f64 {
    let overlaps = |start: f64, length: f64| {
        let pixels = start.floor() as u32..(start + length).ceil() as u32;
        pixels.map(move |i| (i, f64::from(i + 1).min(start + length) - f64::from(i).max(start)))
    };
    let row = |y: u32| -> f64 {
        let y = (wall.size().height - 1).saturating_sub(y);
        overlaps(left, width).map(|(x, share)| share * light(at(wall, x, y)[1])).sum()
    };
    overlaps(bottom, height).map(|(y, share)| share * row(y)).sum::<f64>() / (width * height)
}

fn whole(wall: &Picture) -> [f64; 4] {
    [0.0, 0.0, wall.size().width.into(), wall.size().height.into()]
}

#[test]
fn up_close_each_shape_follows_its_formula() {
    let (color, gap, unlit) = ([0.8, 0.6, 0.2, 1.0], [0x10, 0x20, 0x30], [0x28, 0x00, 0x14]);
    let lit = |distance_squared: f64| {
        let t = ((distance_squared - 0.16 + 0.08) / 0.16).clamp(0.0, 1.0);
        1.0 - t * t * (3.0 - 2.0 * t)
    };
    let mask = |shape: &str, x: f64, y: f64, channel: usize| {
        let (xx, yy) = ((x - 0.5).powi(2), (y - 0.5).powi(2));
        match shape {
            "round" => lit(xx + yy).powi(2),
            "square" => lit(xx.max(yy)).powi(2),
            "rounded" => lit(xx.hypot(yy)).powi(2),
            _ => {
                f64::from((3.0 * x) as usize == channel)
                    * lit(((3.0 * x).fract() - 0.5).powi(2).max(yy))
            }
        }
    };
    for shape in ["round", "square", "rounded", "rgb"] {
        let effects = format!(
            "led:pixelSize=1,shape={shape},pixelRadius=0.4,tolerance=0.08,compensation=0,gapColor=102030,unlitColor=280014"
        );
        each_engine(&effects, &flat(1, 1, color), 96, |wall, what| {
            assert_pixels(wall, 2.0, what, |x, y| {
                let [r, g, b] = std::array::from_fn(|c| {
                    let place =
                        |pixel: u32, sample: u32| (f64::from(pixel * 8 + sample) + 0.5) / 768.0;
                    let samples = places(Size::new(8, 8))
                        .map(|(i, j)| mask(shape, place(x, i), place(y, j), c));
                    let mask = samples.sum::<f64>() / 64.0;
                    let [gap, unlit] = [gap, unlit].map(|color| light(f64::from(color[c]) / 255.0));
                    stored(gap * (1.0 - mask) + (unlit + light(color[c]) * (1.0 - unlit)) * mask)
                });
                Some([r, g, b, 1.0])
            });
        });
    }
}

#[test]
fn flat_grey_gives_every_led_the_same_light_at_fractional_pitches() {
    for pitch in [2.5, 4.5, 7.3] {
        each_engine(
            &format!("led:pixelSize={pitch}"),
            &flat(160, 160, grey(MID_GREY)),
            1,
            |wall, what| {
                let cell = |(i, j): (u32, u32)| {
                    mean_light(wall, [f64::from(i) * pitch, f64::from(j) * pitch, pitch, pitch])
                };
                let (least, most) = places(Size::new(20, 20))
                    .map(cell)
                    .fold((1.0f64, 0.0f64), |(a, b), x| (a.min(x), b.max(x)));
                println!("{what}: {:.2}%", 100.0 * (most / least - 1.0));
                assert!(most / least < 1.02, "{what}: from {least} to {most}");
                // The dots are still there: it is not even by being blank.
                let row = wall.size().height - 1 - (pitch / 2.0) as u32;
                let (dark, bright) = (0..20)
                    .map(|x| light(at(wall, x, row)[1]))
                    .fold((1.0f64, 0.0f64), |(a, b), x| (a.min(x), b.max(x)));
                assert!(bright / dark > 1.5, "{what}: from {dark} to {bright}");
            },
        );
    }
}

#[test]
fn compensation_keeps_mid_greys_light_whatever_the_mask() {
    for settings in [
        "pixelSize=8",
        "pixelSize=2.5",
        "pixelSize=1.25",
        "shape=square,pixelRadius=0.3,tolerance=0",
        "shape=rounded,glow=1",
        "shape=rgb,pixelSize=12",
        "pixelRadius=0.35,tolerance=0,gapColor=303030,unlitColor=282828",
    ] {
        each_engine(
            &format!("led:{settings}"),
            &flat(120, 120, grey(MID_GREY)),
            1,
            |wall, what| {
                let kept = mean_light(wall, whole(wall)) / light(MID_GREY);
                println!("{what}: {:+.2}%", 100.0 * (kept - 1.0));
                assert!((kept - 1.0).abs() < 0.03, "{what}: {kept}");
            },
        );
    }
}

#[test]
fn with_no_swell_the_dots_keep_highlights_apart() {
    let steps = picture(Size::new(8, 1), |x, _| grey(0.65 + 0.05 * f64::from(x)));
    each_engine("led:pixelSize=1,swell=0", &steps, 9, |wall, what| {
        let centres: Vec<_> = (0..8).map(|led| at(wall, 9 * led + 4, 4)[0]).collect();
        assert!(
            centres.windows(2).all(|pair| pair[1] - pair[0] > 0.015) && centres[7] == 1.0,
            "{what}: {centres:?}"
        );
    });
}

#[test]
fn an_led_is_the_true_mean_of_its_area() {
    let source = Random::new(5).picture(Size::new(73, 45));
    each_engine(&format!("led:pixelSize=7.3,{BARE}"), &source, 1, |wall, what| {
        for (i, j) in places(Size::new(10, 6)) {
            let [left, bottom] = [i, j].map(|n| f64::from(n) * 7.3);
            let expected = stored(mean_light(&source, [left, bottom, 7.3, 7.3]));
            let actual = at(wall, (left + 3.6) as u32, 44 - (bottom + 3.6) as u32)[1];
            assert!(
                (actual - expected).abs() <= 1.0 / 255.0,
                "{what}: LED {i},{j} is {actual}, not {expected}"
            );
        }
    });
}

#[test]
fn a_thin_line_gives_the_same_light_wherever_it_falls() {
    let mut headless = headless(Engine::Fast);
    for position in 8..24 {
        let line = picture(Size::new(40, 10), |x, _| grey(f64::from(x == position)));
        let wall = headless
            .render(&chain(&format!("led:pixelSize=6.4,{BARE}")), &line, line.size())
            .unwrap();
        let total = 40.0 * mean_light(&wall, whole(&wall));
        assert!((total - 1.0).abs() < 0.02, "{total} at {position}");
    }
}

#[test]
fn the_largest_cells_are_averaged_to_their_far_corner() {
    for side in [448, 900] {
        let corner =
            picture(Size::new(side, side), |x, y| grey(f64::from(x >= side / 2 && y < side / 2)));
        let chain = chain(&format!("led:columns=1,{BARE}"));
        let wall = headless(Engine::Fast).render(&chain, &corner, Size::new(4, 4)).unwrap();
        assert_color(at(&wall, 2, 2), grey(stored(0.25)), 1.0);
    }
}

#[test]
fn columns_and_rows_set_the_grid() {
    let source = flat(100, 40, grey(0.7));
    for (grid, expected) in
        [("columns=20,rows=4", (20, 4)), ("columns=25", (25, 10)), ("rows=2", (5, 2))]
    {
        each_engine(&format!("led:{grid}"), &source, 3, |wall, what| {
            let dots = |line: Vec<f64>| {
                line.windows(2).filter(|pair| pair[0] < 0.8 && pair[1] >= 0.8).count()
            };
            let (x, y) = (150 / expected.0 as u32, 60 / expected.1 as u32);
            let across = dots((0..300).map(|x| at(wall, x, y)[0]).collect());
            let down = dots((0..120).map(|y| at(wall, x, y)[0]).collect());
            assert_eq!((across, down), expected, "{what}");
        });
    }
}

#[test]
fn any_picture_can_be_the_mask_and_is_the_right_way_up() {
    let quarters =
        picture(Size::new(32, 32), |x, y| [f64::from(x < 16), f64::from(y < 16), 0.6, 1.0]);
    let led = Led::default().pixel_size(1.0).compensation(0.0).gap_color([0; 3]);
    let chain = Chain::new().then(led.mask(Some(Pattern::from(quarters.clone()))));
    for engine in ENGINES {
        let wall =
            headless(engine).render(&chain, &flat(2, 2, grey(1.0)), Size::new(64, 64)).unwrap();
        assert_pixels(&wall, 1.0, "mask", |x, y| {
            [x, y].iter().all(|n| !matches!(n % 32, 15 | 16)).then(|| at(&quarters, x % 32, y % 32))
        });
    }
}

#[test]
fn a_dark_icon_counts_by_its_alpha_and_a_mask_that_lights_nothing_is_refused() {
    let through = |color: &dyn Fn(f64) -> [f64; 4]| {
        let mask = picture(Size::new(8, 8), |x, y| color(f64::from(x * y % 6) / 5.0));
        let chain = Chain::new().then(Led::default().mask(Some(Pattern::from(mask))));
        headless(Engine::Fast).render(&chain, &flat(8, 8, grey(MID_GREY)), Size::new(32, 32))
    };
    let white = through(&|alpha| [1.0, 1.0, 1.0, alpha]).unwrap();
    assert_eq!(through(&|alpha| [0.0, 0.0, 0.0, alpha]).unwrap(), white);
    assert_eq!(through(&|alpha| [0.14, 0.12, 0.13, alpha]).unwrap(), white);
    assert_eq!(through(&|alpha| [f64::from(alpha == 0.0), 0.0, 0.0, alpha]).unwrap(), white);
    assert_ne!(through(&|alpha| [0.5, 0.0, 0.0, alpha]).unwrap(), white);
    for nothing in [grey(0.0), [1.0, 1.0, 1.0, 0.0]] {
        assert!(through(&|_| nothing).unwrap_err().to_string().contains("mask lights nothing"));
    }
}

#[test]
fn a_halo_has_its_masks_colour() {
    let red = picture(Size::new(4, 4), |x, _| [f64::from(x < 2), 0.0, 0.0, 1.0]);
    let led = Led::default().gap_color([0; 3]).mask(Some(Pattern::from(red)));
    for engine in ENGINES {
        let (chain, white) = (Chain::new().then(led.clone()), flat(8, 8, grey(1.0)));
        let [r, g, b, _] =
            at(&headless(engine).render(&chain, &white, white.size()).unwrap(), 6, 4);
        assert!(r > 0.6 && g + b == 0.0, "{engine:?}: {r}, {g}, {b}");
    }
}

#[test]
fn colour_hidden_under_a_masks_alpha_0_changes_nothing() {
    let [plain, loud] = [0.0, 1.0].map(|hidden| {
        let mask =
            picture(
                Size::new(2, 1),
                |x, _| if x == 0 { grey(0.4) } else { [hidden, hidden, 0.0, 0.0] },
            );
        let chain = Chain::new().then(Led::default().mask(Some(Pattern::from(mask))));
        headless(Engine::Fast).render(&chain, &flat(8, 8, grey(1.0)), Size::new(32, 32)).unwrap()
    });
    assert_eq!(loud, plain);
}

#[test]
fn a_single_colour_sign_shows_luminance_in_its_own_hue() {
    each_engine(
        &format!("led:ledColor=ff8000,monochrome=1,{BARE}"),
        &flat(8, 8, [0.0, 1.0, 0.0, 1.0]),
        1,
        |wall, _| {
            assert_color(
                at(wall, 4, 4),
                [stored(0.7152), stored(0.7152 * light(MID_GREY)), 0.0, 1.0],
                1.0,
            );
        },
    );
}

#[test]
fn stepping_and_transparency_are_the_billboards() {
    let veiled = flat(8, 8, [0.8, 0.6, 0.4, 0.6]);
    each_engine(
        &format!("led:luminanceSteps=2,luminanceBoost=0.1,{BARE}"),
        &veiled,
        1,
        |wall, _| {
            assert_color(at(wall, 4, 4), [0.8, 0.6, 0.4, 1.0], 1.0);
        },
    );
}

#[test]
fn glow_lights_the_neighbours_and_makes_no_light() {
    let one_led = picture(Size::new(7, 7), |x, y| grey(f64::from((x, y) == (3, 3))));
    let [plain, glowing] = [0, 1].map(|glow| {
        let effects = format!("led:pixelSize=1,gapColor=000000,glow={glow}");
        headless(Engine::Fast).render(&chain(&effects), &one_led, Size::new(84, 84)).unwrap()
    });
    assert_eq!(at(&plain, 54, 42), grey(0.0));
    assert!(at(&glowing, 54, 42)[0] > 0.1);
    let kept = mean_light(&glowing, whole(&glowing)) / mean_light(&plain, whole(&plain));
    assert!((kept - 1.0).abs() < 0.02, "{kept}");
}

#[test]
fn the_engines_agree_on_random_walls() {
    let mut headless = headless(Engine::Fast);
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let (fraction, glow) = (random.float(1.0..=12.0), random.float(0.0..=1.0));
        let effects = format!(
            "levels:gamma=1.2 led:pixelSize={},shape={},pixelRadius={},tolerance={},glow={},dead=0.1 brightness-contrast:contrast=0.9",
            random.pick(&[fraction, fraction.round()]),
            random.pick(&["round", "square", "rounded"]),
            random.float(0.3..=0.6),
            random.float(0.05..=0.2),
            random.pick(&[glow, 0.0]),
        );
        let source = random.odd_size();
        let (picture, scale) = (random.picture(source), random.int(1..=3));
        let [reference, fast] = ENGINES.map(|engine| {
            headless.renderer().unwrap().set_engine(engine);
            headless
                .render(
                    &chain(&effects),
                    &picture,
                    Size::new(source.width * scale, source.height * scale),
                )
                .unwrap()
        });
        assert_same(&fast, &reference, 2.0, &effects);
    }
}

#[test]
fn the_ends_of_every_range_give_a_flat_fields_own_light() {
    for settings in [
        "pixelSize=4096",
        "pixelSize=1",
        "columns=4096",
        "columns=1,rows=1",
        "glow=1",
        "luminanceSteps=1024",
    ] {
        each_engine(
            &format!("led:{settings},{BARE}"),
            &flat(300, 3, grey(MID_GREY)),
            1,
            |wall, what| {
                assert_pixels(wall, 1.0, what, |_, _| Some(grey(MID_GREY)));
            },
        );
    }
    each_engine("led:pixelRadius=0,tolerance=0", &flat(9, 9, grey(1.0)), 1, |wall, what| {
        assert_pixels(wall, 1.0, what, |_, _| Some(grey(0.102)));
    });
}

#[test]
fn a_float_source_above_1_gives_fully_lit_leds() {
    for engine in ENGINES {
        let mut headless = headless(engine);
        let (gl, size) = (headless.gl().clone(), Size::new(3, 1));
        let (host, is_es_2) = (Host::new(&gl), gl.version().is_embedded && gl.version().major == 2);
        let (texture, framebuffer) = (host.texture(&flat(3, 1, grey(0.0))), host.framebuffer(size));
        let texels = [[1.5f32, 6.0, 500.0, 1.0], [1e30, 7.0, 64.0, 1.0], [9.0, -3.0, 9.0, 1.0]];
        let format = if is_es_2 { glow::RGBA } else { glow::RGBA32F } as i32;
        unsafe {
            let data = glow::PixelUnpackData::Slice(Some(bytemuck::cast_slice(&texels)));
            gl.bind_texture(glow::TEXTURE_2D, Some(texture));
            gl.tex_image_2d(glow::TEXTURE_2D, 0, format, 3, 1, 0, glow::RGBA, glow::FLOAT, data);
        }
        let (source, target) = (Source::new(texture, size), Target::new(Some(framebuffer), size));
        headless
            .renderer()
            .unwrap()
            .draw(&chain(&format!("led:pixelSize=1,{BARE}")), source, target)
            .unwrap();
        assert_pixels(&host.read(framebuffer, size), 1.0, "led", |x, _| {
            Some([1.0, f64::from(x < 2), 1.0, 1.0])
        });
    }
}

#[test]
fn at_one_led_a_pixel_a_dot_lights_no_neighbour() {
    let dot = picture(Size::new(3, 3), |x, y| grey(f64::from((x, y) == (1, 1))));
    each_engine("led:pixelSize=1", &dot, 10, |wall, what| {
        assert_pixels(wall, 0.0, what, |x, y| {
            (x % 10 == 5 && y % 10 == 5).then(|| at(&dot, x / 10, y / 10))
        });
    });
}
