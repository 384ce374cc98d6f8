//! `--target material`, on a mesh in plain GL.

use std::f64::consts::PI;

use ledwall::glow::{CURRENT_PROGRAM, HasContext, RGBA8, SRGB8_ALPHA8};
use ledwall::image::{DynamicImage, Rgba32FImage};
use ledwall::{Api, Engine, Export, ExportTarget, Headless, Picture, Size};

use super::cases::{Case, SOURCE, flags};
use super::mesh::{CALL, Mesh, SQUARE_ON, View};
use crate::gl::led_swell::{assert_keeps_the_pictures_light, assert_shows_dots, shapes};
use crate::support::*;

const CLOSE_UP: &str =
    "shape=smd,core=0.5,glow=0.2,moduleSize=4,seam=0.7,moduleVariation=0.2,compensation=0.3";

/// Between them, every wall, shape, colour effect and kind of array. Files are those of a [`Case`].
pub const MATERIALS: [&str; 12] = [
    "led",
    "billboard1:columns=46",
    "billboard2:pixelSize=4,tolerance=0",
    "billboard3:luminanceBoost=0.2",
    "billboard4:pixelSize=6,burntOutPercent=0.25,colorBoost=0.1",
    "billboard4:noise=noise.png,burntOutPercent=0.4",
    "levels:gamma=1.3 curves:ramp=warm brightness-contrast:contrast=1.2 levels:maxOutput=0.9 \
     lut:table=shaper.cube billboard2",
    "lut:table=look.cube led:columns=70,shape=rounded,glow=0.4,gapColor=102030,unlitColor=181410",
    "led:pixelSize=6,shape=rgb,dead=0.1,stuck=0.05,channelOut=0.1,seed=4",
    "led:pixelSize=6,shape=square,pixelRadius=0.3,tolerance=0,ledColor=ffb000,monochrome=1",
    "led:pixelSize=7,mask=mask.png",
    "led:pixelSize=7,shape=smd,core=0.5,moduleSize=4,seam=0.7,moduleVariation=0.2,emission=1.5",
];

pub fn core() -> Headless {
    headless_on(Api::Core, Engine::Reference)
}

fn code(effects: &str) -> String {
    let folder = Case::export("material", effects, SOURCE).folder;
    String::from_utf8(folder.read("out/ledwall.glsl")).unwrap()
}

fn to_picture(shot: Rgba32FImage) -> Picture {
    DynamicImage::from(shot).into()
}

/// What a host of the material should draw.
pub fn on_a_mesh(effects: &str, picture: &Picture, view: View, size: Size) -> Picture {
    to_picture(Mesh::new(core().gl(), &code(effects), CALL, picture, RGBA8).shot(view, size))
}

fn mean_light(shot: &Rgba32FImage) -> f64 {
    let lights = shot.pixels().flat_map(|pixel| &pixel.0[..3]).map(|&value| light(value.into()));
    lights.sum::<f64>() / f64::from(3 * shot.width() * shot.height())
}

#[test]
#[ignore = "needs glslangValidator"]
fn it_and_its_readmes_examples_compile_from_glsl_130_and_es_300() {
    let folder = Case::export("material", "led", SOURCE).folder;
    let readme = String::from_utf8(folder.read("out/README.md")).unwrap();
    let [_, desktop, shadertoy] = readme.split("```glsl\n").collect::<Vec<_>>()[..] else {
        panic!()
    };
    let [desktop, shadertoy] = [desktop, shadertoy].map(|text| text.split("```").next().unwrap());
    assert!(desktop.lines().count() <= 10 && shadertoy.lines().count() <= 10);

    let (folder, es) = (Folder::new(), "300 es\nprecision highp float;");
    let toy = "uniform vec3 iResolution, iChannelResolution[4]; uniform float iTime; uniform sampler2D iChannel0;";
    for (index, code) in MATERIALS.map(code).iter().enumerate() {
        folder
            .write(&format!("{index}.frag"), desktop.replace("// Paste ledwall.glsl here.", code));
        for version in ["130", "460 core", es] {
            let main = "out vec4 color;\nvoid main() { mainImage(color, gl_FragCoord.xy); }";
            let shader = format!("#version {version}\n{toy}\n{code}\n{shadertoy}\n{main}\n");
            folder.write(&format!("{index}-{}.frag", &version[..3]), shader);
        }
    }
    folder.command("glslangValidator", "").args(folder.names()).succeeds();
}

#[test]
fn it_has_no_directive_or_uniform_and_every_global_name_is_ours() {
    for effects in MATERIALS {
        let code = code(effects);
        assert!(code.is_ascii() && !code.contains("uniform ") && !code.contains('#'), "{effects}");
        for line in code.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
            let declaration = line.split(['(', '[', '=', '{', ';']).next().unwrap();
            let name = declaration.split_whitespace().last().unwrap();
            assert!(name.to_lowercase().starts_with("ledwall"), "{effects}: {line}");
        }
    }
}

/// The card has harder edges than a photo, and mipmaps serve those worst.
#[test]
fn square_on_it_is_within_35_db_of_render() {
    let card = card();
    for (effects, scale) in MATERIALS.into_iter().flat_map(|effects| [(effects, 1), (effects, 3)]) {
        let folder = Case::export("material", effects, SOURCE).folder;
        let render = format!("render -o wall.png --scale {scale} {}", flags(effects));
        folder.ledwall(&render).arg(card_path()).succeeds();
        let expected = folder.picture("wall.png");
        let psnr = psnr(&on_a_mesh(effects, &card, SQUARE_ON, expected.size()), &expected, 0);
        println!("{psnr:.1} dB: {effects}");
        assert!(psnr >= 35.0, "{psnr:.1} dB: {effects} at scale {scale}");
    }
}

#[test]
fn every_shape_keeps_the_pictures_light_near_and_far_and_white_shows_dots() {
    let headless = core();
    for shape in shapes() {
        let code = code(&format!("led:{shape}"));
        for (side, turn) in [(200, 0.0), (200, 0.9), (54, 0.0), (54, 0.9), (12, 0.0)] {
            let shot = |color| {
                let source = picture(Size::new(160, 160), |_, _| color);
                let mesh = Mesh::new(headless.gl(), &code, CALL, &source, RGBA8);
                mesh.shot(View { distance: 1.0, turn }, Size::new(side, side))
            };
            let what = format!("{shape} at {side} pixels, turned by {turn}");
            assert_keeps_the_pictures_light(&what, |color| {
                let shot = shot(color);
                let on_wall: Vec<_> = shot.pixels().filter(|pixel| pixel[3] > 0.0).collect();
                let sum = |c: usize| on_wall.iter().map(|it| light(it[c].into())).sum::<f64>();
                [0, 1, 2].map(|c| sum(c) / on_wall.len() as f64)
            });
            if (side, turn) == (200, 0.0) {
                assert_shows_dots(&to_picture(shot(grey(1.0))), &what);
            }
        }
    }
}

#[test]
fn a_wall_of_few_leds_is_within_35_db_of_render_too() {
    let (mut headless, card) = (core(), card());
    for effects in [
        "led:columns=24",
        "led:columns=28,luminanceBoost=0.1",
        "led:pixelSize=12",
        "led:columns=24,shape=square,pixelRadius=1,tolerance=0",
    ] {
        let expected = headless.render(&chain(effects), &card, card.size()).unwrap();
        let psnr = psnr(&on_a_mesh(effects, &card, SQUARE_ON, card.size()), &expected, 0);
        println!("{psnr:.1} dB: {effects}");
        assert!(psnr >= 35.0, "{psnr:.1} dB: {effects}");
    }
}

#[test]
fn rows_stay_sharp_where_columns_are_too_narrow_to_be() {
    let (flat, effects) =
        (picture(Size::new(322, 203), |_, _| grey(0.5)), "led:columns=100,rows=25");
    let expected = core().render(&chain(effects), &flat, flat.size()).unwrap();
    let psnr = psnr(&on_a_mesh(effects, &flat, SQUARE_ON, flat.size()), &expected, 0);
    assert!(psnr >= 35.0, "{psnr:.1} dB");
}

#[test]
fn a_sign_with_a_pixel_for_each_led_is_exact() {
    let sign = Random::new(3).picture(Size::new(32, 9));
    for effects in ["led:pixelSize=1", "led:pixelSize=1,glow=0.6,dead=0.2,luminanceSteps=5"] {
        let size = Size::new(320, 90);
        let expected = core().render(&chain(effects), &sign, size).unwrap();
        assert_same(&on_a_mesh(effects, &sign, SQUARE_ON, size), &expected, 2.0, effects);
    }
}

/// The material has a formula for the share of a cell that is lit, and `render` samples it.
#[test]
fn from_afar_every_mask_has_renders_light() {
    let (white, size) = (picture(Size::new(16, 16), |_, _| grey(1.0)), Size::new(4, 4));
    let (mut headless, mut random) = (core(), Random::new(1));
    for shape in ["round", "square", "rounded", "rgb", "smd"] {
        for tolerance in [0.0, 0.03, 0.1, 0.6] {
            let radius = random.float(0.25..=0.75);
            let effects =
                format!("led:pixelSize=1,shape={shape},pixelRadius={radius},tolerance={tolerance}");
            let expected = headless.render(&chain(&effects), &white, size).unwrap();
            assert_same(&on_a_mesh(&effects, &white, SQUARE_ON, size), &expected, 2.0, &effects);
        }
    }
}

#[test]
fn receding_it_is_within_30_db_of_its_own_supersampling() {
    // 80 LEDs across: 3 pixels each at the near edge, and a third of a pixel at the far one.
    let (view, size) = (View { distance: 1.3, turn: 1.15 }, Size::new(160, 180));
    let (headless, card) = (core(), card());
    let close_up = format!("led:pixelSize=4,{CLOSE_UP}");
    for effects in
        ["led:pixelSize=4", "billboard2:pixelSize=4", "billboard4:pixelSize=4", &close_up]
    {
        let mesh = Mesh::new(headless.gl(), &code(effects), CALL, &card, RGBA8);
        let (plain, fine) = (mesh.shot(view, size), mesh.shot(view, Size::new(8 * 160, 8 * 180)));
        let (mut squares, mut sums) = (Vec::new(), [0.0; 2]);
        for (x, y) in places(size) {
            let samples: Vec<_> =
                places(Size::new(8, 8)).map(|(i, j)| fine[(8 * x + i, 8 * y + j)]).collect();
            let ray = (x as f32 + 0.5 - 80.0) / 180.0;
            let slant = view.turn.cos() - ray * view.turn.sin();
            let pitch = 180.0 * 4.0 / 203.0 * slant * slant / (view.distance * view.turn.cos());
            if pitch >= 2.0 || samples.iter().any(|sample| sample[3] == 0.0) {
                continue;
            }
            for channel in 0..3 {
                let truth = samples.iter().map(|it| light(it[channel].into())).sum::<f64>() / 64.0;
                let drawn = f64::from(plain[(x, y)][channel]);
                squares.push((drawn - stored(truth)).powi(2));
                sums = [sums[0] + light(drawn), sums[1] + truth];
            }
        }
        assert!(squares.len() > 10_000);
        let psnr = -10.0 * (squares.iter().sum::<f64>() / squares.len() as f64).log10();
        println!("{psnr:.1} dB, light {:.3}: {effects}", sums[0] / sums[1]);
        assert!(psnr >= 30.0 && (sums[0] / sums[1] - 1.0).abs() < 0.03, "{psnr:.1} dB: {effects}");
    }
}

#[test]
fn its_light_is_steady_within_3_percent_down_to_a_quarter_of_a_pixel() {
    let headless = core();
    let card = card();
    let photo = picture(Size::new(320, 192), |x, y| at(&card, x, y));
    let doubled = picture(Size::new(640, 384), |x, y| at(&card, x / 2, y / 2));
    let text = picture(Size::new(80, 48), |x, y| grey(f64::from((x * x + 3 * y) % 7 < 2)));
    let close_up = format!("led:pixelSize=4,{CLOSE_UP}");
    for (effects, picture) in [
        ("led:pixelSize=4,glow=0.3,dead=0.05", &photo),
        (&close_up, &photo),
        ("billboard4:luminanceBoost=0.2", &doubled),
        ("led:pixelSize=1,core=0.8", &text),
    ] {
        let mesh = Mesh::new(headless.gl(), &code(effects), CALL, picture, RGBA8);
        let means = [200, 64, 43, 32, 21, 16, 8, 6, 4].map(|sixteenths| {
            mean_light(&mesh.shot(SQUARE_ON, Size::new(5 * sixteenths, 3 * sixteenths)))
        });
        let spread = means.into_iter().fold(0.0, f64::max) / means.into_iter().fold(1.0, f64::min);
        println!("{:.1}%: {effects}", 100.0 * (spread - 1.0));
        assert!(spread < 1.03, "{effects}: {means:.4?}");
    }
}

/// Moire is a pattern that is broader than the LEDs. So under a window of several of those, the
/// light must be the wall's mean, which a wall that is drawn large tells.
#[test]
fn flat_grey_has_no_moire_and_keeps_its_light_at_any_distance_and_angle() {
    const WINDOW: u32 = 24;
    let (headless, source) = (core(), picture(Size::new(8, 8), |_, _| grey(0.5)));
    let hann = |i: u32| (PI * (f64::from(i) + 0.5) / f64::from(WINDOW)).sin();
    let (size, mut random) = (Size::new(96, 96), Random::new(2));
    for effects in ["led", "led:glow=0.3,shape=rounded", "led:shape=smd,core=0.5", "billboard3"] {
        let code = code(effects);
        let mean = mean_light(
            &Mesh::new(headless.gl(), &code, CALL, &source, RGBA8).shot(SQUARE_ON, size),
        );
        // The picture is one LED, so uv counts LEDs. The matrix has a pixel's sides, in those.
        let code = format!("{code}\nuniform mat2 sides;");
        let body = "wall = ledwall(picture, sides * gl_FragCoord.xy)";
        let mesh = Mesh::new(headless.gl(), &code, body, &source, RGBA8);
        mesh.draw(SQUARE_ON, size);
        let mut worst = 0.0f64;
        for case in 0..120 {
            // A third are square-on and upright. The rest are turned on the wall, foreshortened, and rolled.
            let [turn, roll] = [(); 2].map(|()| random.float(0.0..=3.2).sin_cos());
            let width = random.float(-2.4..=2.0).exp2();
            let long = width * random.float(0.0..=2.0).exp2();
            let side = |(along, over): (f32, f32)| {
                let (along, over) = (along * long, over * width);
                [along * turn.1 - over * turn.0, along * turn.0 + over * turn.1]
            };
            let sides = match case % 3 {
                0 => [[width, 0.0], [0.0, width]],
                _ => [side(roll), side((-roll.1, roll.0))],
            };
            unsafe {
                let gl = headless.gl();
                let program = gl.get_parameter_program(CURRENT_PROGRAM).unwrap();
                let location = gl.get_uniform_location(program, "sides");
                gl.uniform_matrix_2_f32_slice(location.as_ref(), false, sides.as_flattened());
            }
            let shot = mesh.shot(SQUARE_ON, size);
            for (x, y) in places(Size::new(7, 7)) {
                let weighted = places(Size::new(WINDOW, WINDOW)).map(|(i, j)| {
                    light(shot[(12 * x + i, 12 * y + j)][1].into()) * (hann(i) * hann(j)).powi(2)
                });
                let error = weighted.sum::<f64>() / f64::from(WINDOW * WINDOW / 4) / mean - 1.0;
                assert!(error.abs() < 0.03, "{effects} is off by {error:.3} at {sides:?}");
                worst = worst.max(error.abs());
            }
        }
        println!("{:.1}%: {effects}", 100.0 * worst);
    }
}

/// A few waves cannot draw so small a dot. Were they cut off at 0, they would add light.
#[test]
fn a_tiny_dot_keeps_its_light_at_any_angle() {
    let (headless, white) = (core(), picture(Size::new(8, 8), |_, _| grey(1.0)));
    let code = code("led:pixelRadius=0.15,tolerance=0,swell=0,gapColor=000000");
    for sides in ["0.47, 0.0, 0.0, 0.47", "0.247, 0.247, -0.247, 0.247", "0.9, 0.0, 0.0, 0.0371"] {
        let body = format!("wall = ledwall(picture, mat2({sides}) * gl_FragCoord.xy)");
        let mesh = Mesh::new(headless.gl(), &code, &body, &white, RGBA8);
        let ratio = mean_light(&mesh.shot(SQUARE_ON, Size::new(500, 500))) / (PI * 0.15 * 0.15);
        assert!((ratio - 1.0).abs() < 0.03, "{ratio:.3} at {sides}");
    }
}

/// The view moves by a tenth of a pixel a frame. Smooth change has next to no second difference,
/// and a tap that jumps from one LED to the next has a large one.
#[test]
fn from_afar_it_flickers_little_more_than_a_plain_texture() {
    let (headless, card) = (core(), card());
    let flicker = |code: &str, call: &str, size: Size| {
        let frames: Vec<_> = (0..6)
            .map(|frame| {
                let shift = format!("{:?} * (dFdx(uv) + 0.6 * dFdy(uv))", 0.1 * frame as f32);
                let body = format!("wall = {call}(picture, uv + {shift}).rgb");
                Mesh::new(headless.gl(), code, &body, &card, RGBA8).shot(SQUARE_ON, size)
            })
            .collect();
        let squares = frames.windows(3).flat_map(|three| {
            let inside = places(Size::new(size.width - 4, size.height - 4));
            inside.map(|(x, y)| {
                let [a, b, c] = [0, 1, 2].map(|index| three[index][(x + 2, y + 2)][1]);
                (a - 2.0 * b + c).powi(2)
            })
        });
        squares.sum::<f32>().sqrt()
    };
    let code = code("led:pixelSize=4");
    for size in [Size::new(54, 34), Size::new(27, 17)] {
        let ratio = flicker(&code, "ledwall", size) / flicker("", "texture", size);
        println!("{ratio:.2} times the flicker at {size}");
        assert!(ratio < 2.0, "{ratio:.2} at {size}");
    }
}

/// Each cell is alike, and far darker at its centre than on the whole.
#[test]
fn a_wall_with_no_gaps_shows_no_lines_between_its_leds() {
    let stripes = picture(Size::new(64, 64), |x, _| grey(f64::from(!(2..6).contains(&(x % 8)))));
    let effects = "led:shape=square,pixelRadius=1,tolerance=0";
    let shot = on_a_mesh(effects, &stripes, SQUARE_ON, Size::new(101, 101));
    assert_pixels(&shot, 2.0, effects, |_, _| Some(at(&shot, 6, 6)));
}

#[test]
fn the_file_for_led_is_short_enough_to_paste() {
    let lines = code("led").lines().count();
    assert!(lines <= 450, "{lines} lines");
}

#[test]
fn live_settings_draw_what_exporting_them_does() {
    let (headless, card) = (core(), card());
    let body = "LedwallSettings live = ledwallDefaults(); live.gamma2 = 1.5; live.columns = 30.0; \
                live.glow = 0.5; live.gapColor = vec3(0.2, 0.0, 0.4); live.core = 0.5; \
                wall = ledwallWith(picture, uv, live)";
    let view = View { distance: 1.2, turn: 0.6 };
    let live = Mesh::new(headless.gl(), &code("levels levels led"), body, &card, RGBA8)
        .shot(view, card.size());
    let effects = "levels:gamma=1.5 led:columns=30,glow=0.5,gapColor=330066,core=0.5";
    assert_same(&to_picture(live), &on_a_mesh(effects, &card, view, card.size()), 1.0, effects);
}

/// Many Adreno phones keep a struct's members in 16 bits. Here each is rounded so as it is read.
#[test]
fn a_phone_that_keeps_structs_in_16_bits_draws_the_same_wall() {
    const COARSE: &str = "#extension GL_ARB_shading_language_packing : require
        float coarse(float x) { return unpackHalf2x16(packHalf2x16(vec2(x))).x; }
        vec3 coarse(vec3 v) { return vec3(coarse(v.x), coarse(v.y), coarse(v.z)); }\n";
    let (headless, source) = (core(), Random::new(4).picture(Size::new(2501, 41)));
    for effects in ["led:pixelSize=7.3,dead=0.05,seed=123456", "billboard4:columns=333"] {
        let code = code(effects);
        assert_eq!(code.lines().filter(|line| line.starts_with("struct")).count(), 1);
        let mut parts = code.split("settings.");
        let coarse = COARSE.to_owned() + parts.next().unwrap();
        let coarse = parts.fold(coarse, |code, part| {
            let (member, rest) = part.split_at(part.find(|c: char| !c.is_alphanumeric()).unwrap());
            match member.is_empty() || rest.starts_with(" = ") {
                true => code + "settings." + part,
                false => code + &format!("coarse(settings.{member}){rest}"),
            }
        });
        let [coarse, fine] = [coarse, code].map(|code| {
            let mesh = Mesh::new(headless.gl(), &code, CALL, &source, RGBA8);
            to_picture(mesh.shot(SQUARE_ON, source.size()))
        });
        let psnr = psnr(&coarse, &fine, 0);
        println!("{psnr:.1} dB: {effects}");
        assert!(psnr.is_finite() && psnr >= 45.0, "{psnr:.1} dB: {effects}");
    }
}

#[test]
fn the_linear_form_takes_and_gives_light_and_goes_above_1() {
    let (headless, color) = (core(), [0.8, 0.6, 0.2, 1.0]);
    let source = picture(Size::new(16, 16), |_, _| color);
    let effects =
        "levels:maxOutput=0.9 led:shape=square,pixelRadius=1,tolerance=0,compensation=0,emission=5";
    let body = "wall = ledwallLinear(picture, uv)";
    let shot = Mesh::new(headless.gl(), &code(effects), body, &source, SRGB8_ALPHA8)
        .shot(SQUARE_ON, source.size());
    for (drawn, stored) in shot[(5, 9)].0.into_iter().zip(color).take(3) {
        let expected = 5.0 * light(0.9 * stored);
        assert!((f64::from(drawn) / expected - 1.0).abs() < 0.02, "{drawn}, not {expected}");
    }
}

#[test]
fn falloff_dims_a_wall_by_the_angle_that_it_is_seen_at() {
    let (white, size) = (picture(Size::new(64, 64), |_, _| grey(1.0)), Size::new(301, 301));
    for turn in [0.0, 0.7, 1.3f32] {
        let effects = "led:shape=square,pixelRadius=1,tolerance=0,falloff=0.8";
        let shot = on_a_mesh(effects, &white, View { distance: 1.0, turn }, size);
        let expected = 1.0 - 0.8 * f64::from(1.0 - turn.cos()).powi(2);
        assert_color(at(&shot, 150, 150), grey(stored(expected)), 2.0);
    }
}

#[test]
fn any_uv_gives_finite_light_and_a_repeating_picture_a_repeating_wall() {
    let (headless, source) = (core(), Random::new(1).picture(Size::new(37, 21)));
    for effects in
        ["led:glow=0.5,core=1,seam=1,falloff=1,pixelRadius=0", "led:shape=smd", "billboard4"]
    {
        let code = code(effects);
        let shot = |uv: &str| {
            let body = format!("wall = ledwallLinear(picture, {uv})");
            Mesh::new(headless.gl(), &code, &body, &source, RGBA8)
                .shot(SQUARE_ON, Size::new(148, 84))
        };
        for uv in ["vec2(0.3)", "uv.xx", "uv * 1e7", "uv * 1e-9", "-uv.yx"] {
            assert!(
                shot(uv).iter().all(|value| (-0.01..=1.01).contains(value)),
                "{effects} at {uv}"
            );
        }
        assert_same(
            &to_picture(shot("uv + vec2(2.0, -1.0)")),
            &to_picture(shot("uv")),
            2.0,
            effects,
        );
    }
}

#[test]
fn what_it_leaves_out_or_reduces_is_noted_and_a_chain_with_no_wall_is_refused() {
    let folder = Folder::with_card();
    folder.write("big.cube", cube_file(21, TEAL_AND_ORANGE));
    let effects = "bloom lut:table=big.cube led:mask=card.png levels billboard1";
    for target in ["material", "three", "godot"] {
        let export = format!("export --target {target} -o {target} {}", flags(effects));
        let said = String::from_utf8(folder.ledwall(&export).exits(0).stderr).unwrap();
        let readme = String::from_utf8(folder.read(&format!("{target}/README.md"))).unwrap();
        for note in
            ["Left out: bloom, levels, billboard1.", "from 21 steps to 17", "from 322x203 to 64x64"]
        {
            assert!(said.contains(note) && readme.contains(note), "{target}: {said}");
        }
    }
    for target in super::MATERIALS {
        folder
            .ledwall(&format!("export --target {target} -o none -e levels"))
            .fails_saying(&["needs a wall"]);
    }
    assert_eq!(Export::new(&chain("levels led"), ExportTarget::Material).unwrap().caveat(), None);
}

#[test]
fn a_reduced_table_and_a_long_chain_of_ramps_still_match() {
    let (folder, sign) = (Folder::new(), Random::new(3).picture(Size::new(32, 9)));
    folder.write("big.cube", cube_file(21, TEAL_AND_ORANGE));
    let table = format!("lut:table={}", folder.path("big.cube").display());
    for colors in [table, "curves:ramp=0/0.02,1/0.98 ".repeat(9)] {
        let (effects, size) = (format!("{colors} led:pixelSize=1"), Size::new(192, 54));
        let expected = core().render(&chain(&effects), &sign, size).unwrap();
        let psnr = psnr(&on_a_mesh(&effects, &sign, SQUARE_ON, size), &expected, 0);
        assert!(psnr >= 45.0, "{psnr:.1} dB: {effects}");
    }
}
