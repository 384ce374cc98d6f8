//! The fast engine, judged by the reference engine.

use ledwall::effect::{Billboard3, Bloom};
use ledwall::{Chain, Effect, Engine, Headless, Picture, Size};

use crate::oracle::Expected;
use crate::support::*;

/// The reference engine's picture, and the fast engine's.
fn both(headless: &mut Headless, chain: &Chain, picture: &Picture, size: Size) -> [Picture; 2] {
    ENGINES.map(|engine| {
        headless.renderer().unwrap().set_engine(engine);
        headless.render(chain, picture, size).unwrap()
    })
}

#[test]
fn random_chains_of_leds_and_colours_match_within_2_levels() {
    let mut headless = headless(Engine::Fast);
    let (cases, mut excused) = (40, 0.0);
    for seed in 0..cases {
        let mut random = Random::new(seed);
        let mut names: Vec<_> = (0..random.int(0..=3)).map(|_| random.pick(&COLORS)).collect();
        if seed % 4 > 0 {
            names.insert(random.int(0..=names.len() as u32) as usize, random.pick(&WALLS));
        }
        let chain: Chain = names.iter().map(|name| random.effect(name)).collect();
        let source = random.odd_size();
        let (opaque, veiled) = (random.picture(source), seed % 5 == 0);
        let alpha = |x: u32| if veiled { 0.3 + 0.1 * f64::from(x % 8) } else { 1.0 };
        let picture = picture(source, |x, y| {
            std::array::from_fn(|c| if c < 3 { at(&opaque, x, y)[c] } else { alpha(x) })
        });
        let scale = random.pick(&[1.0, 1.0, 0.6, 2.0, 3.3]);
        let size =
            Size::new((source.width as f32 * scale) as u32, (source.height as f32 * scale) as u32);

        let formula = Expected::of(&chain, &picture, size);
        let [reference, fast] = both(&mut headless, &chain, &picture, size);
        let what = format!("seed {seed}, {chain:?}");
        assert_pixels(&fast, 2.0, &what, |x, y| {
            (!formula.excuses(x, y)).then(|| at(&reference, x, y))
        });
        excused += formula.excused_share() / cases as f64;
    }
    assert!(excused < 0.15, "{excused} of the pixels were excused");
}

#[test]
fn dark_leds_match_too_though_stepping_magnifies_their_errors() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    for effects in [
        "billboard3",
        "billboard3:pixelSize=5,luminanceBoost=0.25",
        "billboard4:pixelSize=6,burntOutPercent=0.3",
    ] {
        let formula = Expected::of(&chain(effects), &card, card.size());
        let [reference, fast] = both(&mut headless, &chain(effects), &card, card.size());
        assert_pixels(&fast, 2.0, effects, |x, y| {
            (!formula.excuses(x, y)).then(|| at(&reference, x, y))
        });
    }
}

#[test]
fn a_pixel_whose_centre_is_on_a_cells_edge_goes_to_the_later_cell() {
    let (mut headless, source) = (headless(Engine::Fast), Size::new(322, 202));
    for (pitch, halves) in sweep([(11, 3), (3, 5), (7, 7), (1, 3)]) {
        let shade = |across: u32, up: u32| grey(f64::from((across + 2 * up) % 4) / 3.0);
        let cells = picture(source, |x, y| shade(x / pitch, (source.height - 1 - y) / pitch));
        let size = Size::new(source.width * halves / 2, source.height * halves / 2);
        let cell = |pixel: u32| (2 * pixel + 1) / (pitch * halves);
        // Such a dot fills its cell. Cells of one pixel mix with their neighbours, alike in both.
        let effects = format!("billboard2:pixelSize={pitch},pixelRadius=1,tolerance=0");
        let [reference, fast] = both(&mut headless, &chain(&effects), &cells, size);
        assert_same(&fast, &reference, 2.0, &effects);
        if pitch > 1 {
            assert_pixels(&reference, 2.0, &effects, |x, y| {
                Some(shade(cell(x), cell(size.height - 1 - y)))
            });
        }
    }
}

#[test]
fn a_billboard_has_exactly_its_columns_in_both_engines() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    for (wall, columns, scale) in
        sweep([(1, 128, 1), (2, 46, 1), (3, 57, 2), (4, 7, 1), (1, 400, 3)])
    {
        let effect = format!("billboard{wall}:columns={columns}");
        let size = Size::new(322 * scale, 203 * scale);
        let formula = Expected::of(&chain(&effect), &card, size);
        let [reference, fast] = both(&mut headless, &chain(&effect), &card, size);
        formula.assert_matches(&reference, &effect);
        formula.assert_matches(&fast, &effect);
    }
}

#[test]
fn fused_effects_keep_each_ones_clamp() {
    let ramp = deep_picture(Size::new(64, 8), |x, _| grey(f64::from(x) / 63.0));
    let clipping = "brightness-contrast:contrast=4 brightness-contrast:contrast=0.25";
    for effects in
        [clipping.to_owned(), format!("billboard2 {clipping}"), "curves ".repeat(20) + clipping]
    {
        let fast = headless(Engine::Fast).render(&chain(&effects), &ramp, ramp.size()).unwrap();
        Expected::of(&chain(&effects), &ramp, ramp.size()).assert_matches(&fast, &effects);
    }
}

#[test]
fn bloom_is_at_50_db_inside_and_42_db_overall() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    for seed in sweep(0..16) {
        let mut random = Random::new(seed);
        let Effect::Bloom(bloom) = random.effect("bloom") else { unreachable!() };
        let bloom: Bloom = bloom.sigma(random.float(1.0..=20.0));
        let scale = random.pick(&[1.0, 1.0, 1.5]);
        let size = Size::new((322.0 * scale) as u32, (203.0 * scale) as u32);
        let border = (3.0 * bloom.sigma * scale).ceil() as u32;

        // The wall is drawn once, so that both engines bloom the same LEDs.
        let wall = Chain::new().then(Billboard3::default().pixel_size(random.int(3..=12)));
        for (picture, kind) in
            [(card.clone(), "card"), (headless.render(&wall, &card, card.size()).unwrap(), "LEDs")]
        {
            let [reference, fast] =
                both(&mut headless, &Chain::new().then(bloom.clone()), &picture, size);
            let (inside, overall) = (psnr(&fast, &reference, border), psnr(&fast, &reference, 0));
            assert!(
                inside >= 50.0 && overall >= 42.0,
                "{inside:.1} and {overall:.1} dB on the {kind}: {bloom:?}"
            );
        }
    }
}

#[test]
fn the_presets_match_as_whole_chains() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    for name in sweep(["day", "night"]) {
        let [reference, fast] =
            both(&mut headless, &Chain::preset(name).unwrap(), &card, card.size());
        let (inside, overall) = (psnr(&fast, &reference, 30), psnr(&fast, &reference, 0));
        assert!(inside >= 50.0 && overall >= 42.0, "{name}: {inside:.1} and {overall:.1} dB");
    }
}

#[test]
fn moving_a_slider_compiles_nothing() {
    let mut headless = headless(Engine::Fast);
    let (gl, size) = (headless.gl().clone(), Size::new(64, 48));
    let host = Host::new(&gl);
    let (source, target) = host.source_and_target(size);

    let mut programs = None;
    for (n, x) in [(1, 0.0), (2, 0.1), (7, 0.5), (16, 0.9)] {
        let effects = format!(
            "bloom:sigma={},passes={n},threshold={x} levels:minInput={x},gamma={} lut:amount={x} levels \
             billboard4:pixelSize={n},tolerance={x},seed={n} brightness-contrast:contrast={x} \
             led:pixelSize={n},glow={x},dead={x},core={x},seam={x} curves",
            x * 40.0,
            1.0 + x
        );
        headless.renderer().unwrap().draw(&chain(&effects), source, target).unwrap();
        let now = host.live_objects().programs;
        assert_eq!(&now, programs.get_or_insert(now.clone()), "{effects}");
    }
}

#[test]
fn led_is_at_45_db_from_many_leds_a_pixel_to_a_few_a_picture() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    let noise = Random::new(1).picture(card.size());
    for (settings, scale) in sweep([
        ("pixelSize=2,glow=1", 0.1),
        ("pixelSize=3.3,glow=1,dead=0.2,shape=rgb", 0.25),
        ("pixelSize=1.2,glow=0.5,shape=square,pixelRadius=0.5", 1.0),
        ("pixelSize=7.3,glow=1,gapColor=000000,tolerance=0,shape=rgb", 1.0),
        ("columns=500,rows=7,glow=0.6", 1.0),
        ("pixelSize=41.3,glow=1,tolerance=0,gapColor=000000", 1.3),
        ("pixelSize=90.7,glow=0.2,tolerance=0,shape=rgb", 3.0),
        ("pixelSize=700.5,glow=0.2,tolerance=0", 1.0),
    ]) {
        for picture in [&card, &noise] {
            let size = Size::new((322.0 * scale) as u32, (203.0 * scale) as u32);
            let [reference, fast] =
                both(&mut headless, &chain(&format!("led:{settings}")), picture, size);
            let psnr = psnr(&fast, &reference, 0);
            println!("{psnr:.1} dB: {settings}");
            assert!(psnr >= 45.0, "{psnr:.1} dB: {settings}");
        }
    }
}

#[test]
fn the_led_presets_match_as_whole_chains() {
    let (mut headless, card) = (headless(Engine::Fast), card());
    for name in sweep(["stadium", "transit", "pinball", "worn", "close-up"]) {
        let [reference, fast] =
            both(&mut headless, &Chain::preset(name).unwrap(), &card, Size::new(600, 380));
        assert!(psnr(&fast, &reference, 0) >= 45.0, "{name}: {:.1} dB", psnr(&fast, &reference, 0));
    }
}

/// White on black shows every tap of the mask's filter.
#[test]
fn led_is_at_45_db_however_sharp_its_rim() {
    let (mut headless, white) =
        (headless(Engine::Fast), picture(Size::new(700, 180), |_, _| grey(1.0)));
    for seed in sweep(0..40) {
        let mut random = Random::new(seed);
        let pitch = random.float(0.0..=5.0).exp();
        let effect = format!(
            "led:pixelSize={pitch},shape={},pixelRadius={},tolerance={},gapColor=000000",
            ["round", "square", "rounded", "rgb"][seed as usize % 4],
            random.float(0.1..=0.6),
            [0.0, 0.004, 0.01, 0.03, 0.1][seed as usize % 5],
        );
        let [reference, fast] = both(&mut headless, &chain(&effect), &white, white.size());
        let psnr = psnr(&fast, &reference, 0);
        println!("{psnr:.1} dB: {effect}");
        assert!(psnr >= 45.0, "{psnr:.1} dB: {effect}");
    }
}
