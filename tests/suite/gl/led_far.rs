//! A wall that recedes to the right, from 9 pixels an LED to a quarter of a pixel.

use ledwall::{Engine, Headless, Picture, Size, Source, Target};

use super::led_swell::{assert_keeps_the_pictures_light, assert_shows_dots};
use crate::support::*;

const SCREEN: Size = Size::new(240, 64);
const SOURCE: Size = Size::new(640, 32);
const COLUMNS: f64 = 160.0;

/// How many times further away the right edge is than the left.
const DEPTH: f64 = 6.0;

fn draw(headless: &mut Headless, effect: &str, picture: &Picture, size: Size) -> Picture {
    let gl = headless.gl().clone();
    let host = Host::new(&gl);
    let (half_sum, half_difference) = (0.5 * (DEPTH + 1.0) as f32, 0.5 * (DEPTH - 1.0) as f32);
    let columns = [
        [half_sum, 0.0, 0.0, half_difference],
        [0.0, 1.0, 0.0, 0.0],
        [0.0; 4],
        [half_difference, 0.0, 0.0, half_sum],
    ];
    let (source, framebuffer) =
        (Source::new(host.texture(picture), SOURCE).top_down(), host.framebuffer(size));
    let target = Target::new(Some(framebuffer), size)
        .top_down()
        .placed(columns.as_flattened().try_into().unwrap());
    headless.renderer().unwrap().draw(&chain(effect), source, target).unwrap();
    host.read(framebuffer, size)
}

/// A pixel's distance, and its place on the wall: u in 0..1, v in -1..1.
fn on_wall(x: u32, y: u32) -> (f64, f64, f64) {
    let distance =
        1.0 / (1.0 - (1.0 - 1.0 / DEPTH) * (f64::from(x) + 0.5) / f64::from(SCREEN.width));
    let v = (2.0 * (f64::from(y) + 0.5) / f64::from(SCREEN.height) - 1.0) * distance;
    (distance, (distance - 1.0) / (DEPTH - 1.0), v)
}

fn hann(t: f64) -> f64 {
    if t.abs() < 1.0 { 1.0 + (std::f64::consts::PI * t).cos() } else { 0.0 }
}

fn pixels_per_led(distance: f64) -> f64 {
    f64::from(SCREEN.width) / COLUMNS * DEPTH / (distance * distance)
}

/// The PSNR of an effect against its own render with 16x16 samples a pixel, averaged as light,
/// where an LED is so many pixels wide.
fn against_supersampled<const N: usize>(
    engine: Engine,
    effect: &str,
    pitches: [std::ops::Range<f64>; N],
) -> [f64; N] {
    let (mut headless, source) = (headless(engine), Random::new(2).picture(SOURCE));
    let plain = draw(&mut headless, effect, &source, SCREEN);
    let fine =
        draw(&mut headless, effect, &source, Size::new(16 * SCREEN.width, 16 * SCREEN.height));
    let lights: Vec<f64> = (0..=255).map(|level| light(f64::from(level) / 255.0)).collect();
    pitches.map(|pitch| {
        let squares: Vec<f64> = places(SCREEN)
            .filter(|&(x, y)| {
                on_wall(x, y).2.abs() < 0.8 && pitch.contains(&pixels_per_led(on_wall(x, y).0))
            })
            .flat_map(|(x, y)| {
                let samples: Vec<_> = places(Size::new(16, 16))
                    .map(|(i, j)| at(&fine, 16 * x + i, 16 * y + j))
                    .collect();
                let mean = |c: usize| {
                    samples.iter().map(|s| lights[(s[c] * 255.0).round() as usize]).sum::<f64>()
                        / 256.0
                };
                [0, 1, 2].map(|c| (at(&plain, x, y)[c] - stored(mean(c))).powi(2))
            })
            .collect();
        assert!(squares.len() > 1000);
        -10.0 * (squares.iter().sum::<f64>() / squares.len() as f64).log10()
    })
}

#[test]
fn led_is_10_db_closer_to_the_truth_far_away_and_no_blurrier_up_close() {
    let [billboard] = against_supersampled(Engine::Fast, "billboard3:pixelSize=4", [0.0..2.0]);
    let [far, near] = against_supersampled(Engine::Fast, "led:pixelSize=4", [0.0..2.0, 4.0..10.0]);
    println!(
        "under 2 pixels an LED: led {far:.1} dB, billboard3 {billboard:.1} dB; over 4: led {near:.1} dB"
    );
    assert!(far >= billboard + 10.0, "led {far:.1} dB, billboard3 {billboard:.1} dB");
    assert!(near >= 40.0, "{near:.1} dB up close");
}

#[test]
fn the_mean_light_is_steady_from_near_to_far() {
    for (engine, effect) in [
        (Engine::Reference, "led:pixelSize=4"),
        (Engine::Fast, "led:pixelSize=4,tolerance=0,glow=0.5"),
    ] {
        for value in [0.5, 1.0] {
            let wall =
                draw(&mut headless(engine), effect, &picture(SOURCE, |_, _| grey(value)), SCREEN);
            // Smooth windows of 16 LEDs along the wall. A pixel covers distance³ of its area.
            let means = (1..20).map(|window| {
                let (sum, total) = places(SCREEN).fold((0.0, 0.0), |(sum, total), (x, y)| {
                    let (distance, u, v) = on_wall(x, y);
                    let weight =
                        hann(20.0 * u - f64::from(window)) * hann(v / 0.75) * distance.powi(3);
                    (sum + weight * light(at(&wall, x, y)[1]), total + weight)
                });
                sum / total
            });
            let (least, most) = means.fold((1.0f64, 0.0f64), |(a, b), x| (a.min(x), b.max(x)));
            println!("{effect} on {value}: {:.2}%", 100.0 * (most / least - 1.0));
            assert!(most / least < 1.02, "{effect} on {value}: from {least} to {most}");
        }
    }
}

#[test]
fn in_perspective_it_keeps_the_pictures_light_and_white_shows_dots() {
    for engine in ENGINES {
        let mut headless = headless(engine);
        let mut wall = |color| draw(&mut headless, "led", &picture(SOURCE, |_, _| color), SCREEN);
        // An LED is 18 pixels wide at the left edge, and under one at the right.
        for pixels in [0..120, 120..200, 200..232] {
            assert_keeps_the_pictures_light(&format!("{engine:?}, {pixels:?}"), |color| {
                let (wall, mut sums, mut total) = (wall(color), [0.0; 3], 0.0);
                for (x, y) in places(SCREEN).filter(|(x, _)| pixels.contains(x)) {
                    let along = (f64::from(x - pixels.start) + 0.5) / pixels.len() as f64;
                    let weight = hann(2.0 * along - 1.0) * hann(on_wall(x, y).2);
                    sums = [0, 1, 2].map(|c| sums[c] + weight * light(at(&wall, x, y)[c]));
                    total += weight;
                }
                sums.map(|sum| sum / total)
            });
        }
        let white = wall(grey(1.0));
        assert_shows_dots(&picture(Size::new(40, 24), |x, y| at(&white, x, y + 20)), "near by");
    }
}

#[test]
fn the_engines_agree_in_perspective() {
    let source = Random::new(4).picture(SOURCE);
    for effect in ["billboard2:pixelSize=16", "led:pixelSize=16", "levels:gamma=1.3"] {
        let [reference, fast] =
            ENGINES.map(|engine| draw(&mut headless(engine), effect, &source, SCREEN));
        // A billboard samples one point. On the wall's very edge, rounding picks its cell.
        let is_tie =
            |x, y| effect.starts_with("billboard") && (on_wall(x, y).2.abs() - 1.0).abs() < 1e-6;
        assert_pixels(&fast, 2.0, effect, |x, y| (!is_tie(x, y)).then(|| at(&reference, x, y)));
    }
}

#[test]
fn the_fast_engine_is_at_45_db_however_many_leds_a_pixel_sees() {
    let mut headless = headless(Engine::Fast);
    let source = Random::new(4).picture(SOURCE);
    for settings in [
        "pixelSize=4",
        "pixelSize=2,glow=1",
        "pixelSize=1,glow=0.3,dead=0.1",
        "pixelSize=9.5,glow=0.6",
        "pixelSize=8,shape=smd,core=0.5,glow=0.3,moduleSize=3,seam=1,falloff=1,emission=2",
    ] {
        for size in [SCREEN, Size::new(60, 64), Size::new(240, 12), Size::new(40, 12)] {
            let [reference, fast] = ENGINES.map(|engine| {
                headless.renderer().unwrap().set_engine(engine);
                draw(&mut headless, &format!("led:{settings}"), &source, size)
            });
            let psnr = psnr(&fast, &reference, 0);
            println!("{psnr:.1} dB: {settings} at {size}");
            assert!(psnr >= 45.0, "{psnr:.1} dB: {settings} at {size}");
        }
    }
}

#[test]
fn falloff_dims_a_wall_by_how_far_it_is_foreshortened() {
    let (white, size) = (picture(Size::new(64, 64), |_, _| grey(1.0)), Size::new(64, 64));
    let wall = chain(&format!("led:{},falloff=0.8", super::led::BARE));
    for (engine, cosine) in [(Engine::Reference, 0.3), (Engine::Fast, 0.3), (Engine::Fast, 1.0f32)]
    {
        let mut headless = headless(engine);
        let gl = headless.gl().clone();
        let host = Host::new(&gl);
        let framebuffer = host.framebuffer(size);
        let turned =
            [[cosine, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
        let target =
            Target::new(Some(framebuffer), size).placed(turned.as_flattened().try_into().unwrap());
        headless
            .renderer()
            .unwrap()
            .draw(&wall, Source::new(host.texture(&white), size), target)
            .unwrap();
        let expected = 1.0 - 0.8 * f64::from(1.0 - cosine).powi(2);
        assert_color(at(&host.read(framebuffer, size), 32, 32), grey(stored(expected)), 2.0);
    }
}
