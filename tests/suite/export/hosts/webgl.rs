use ledwall::{Picture, Size};

use super::browser::{READ_FILES, browse};
use crate::export::cases::{CASES, Case, THRICE, share_of};
use crate::export::ready;
use crate::oracle::Expected;
use crate::support::*;

#[test]
#[ignore = "needs Chromium"]
fn the_module_matches_render_on_webgl_1_and_2() {
    let cases = share_of("webgl", CASES).into_iter();
    let cases: Vec<_> = cases.map(|(effects, size)| Case::export("webgl", effects, size)).collect();
    let runs = cases.iter().map(|case| {
        let (folder, Size { width, height }) = (case.folder.path(""), case.size);
        format!(
            "for (const kind of ['webgl', 'webgl2']) {{
                const {{ Ledwall }} = await import('file://{0}/out/ledwall.js');
                const image = Object.assign(new Image(), {{ src: 'file://{0}/in.png' }});
                await image.decode();
                const canvas = document.createElement('canvas');
                if (!canvas.getContext(kind, {{ antialias: false }})) throw 'no ' + kind;
                const wall = await Ledwall.create(canvas);
                wall.draw(image);
                Object.assign(canvas, {{ width: {width}, height: {height} }});
                wall.draw(image);
                report(canvas);
                wall.dispose();
            }}",
            folder.display()
        )
    });
    let shots = browse(&cases[0], READ_FILES, "", &runs.collect::<String>());
    assert_eq!(shots.len(), 2 * cases.len());
    for (case, shots) in cases.iter().zip(shots.chunks(2)) {
        case.assert_matches(&shots[0], "webgl 1");
        case.assert_matches(&shots[1], "webgl 2");
    }
}

/// ANGLE holds shaders to WebGL's rules, which are stricter than Mesa's.
#[test]
#[ignore = "needs Chromium"]
fn the_ready_made_tutorial_files_draw_what_their_originals_do_on_webgl_1_and_2() {
    let (case, names) = (Case::new("", THRICE), names_in("glsl/tutorial", ".frag"));
    let [picture, other] = ready::pictures();
    picture.save(case.folder.path("picture.png")).unwrap();
    other.save(case.folder.path("other.png")).unwrap();
    let mut script = include_str!("one-pass.js").to_owned();
    for name in &names {
        for (kind, folder) in [("webgl", "es100"), ("webgl2", "es300")] {
            let code = ["quad.vert", name].map(|it| text_of(&format!("glsl/ready/{folder}/{it}")));
            let arguments = serde_json::json!([kind, code, ready::values(ready::SETTINGS[0])]);
            script += &format!("report(await onePass(...{arguments}));");
        }
    }
    let shots = browse(&case, READ_FILES, "", &script);
    assert_eq!(shots.len(), 2 * names.len());
    for (name, shots) in names.iter().zip(shots.chunks(2)) {
        let original = ready::original(name, ready::SETTINGS[0], [&picture, &other]);
        // On another driver an LED may flip. These have the pitch and the steps of the settings.
        let wall = match name.as_str() {
            "billboard3.frag" => "billboard3:pixelSize=7,luminanceSteps=5",
            "billboard4.frag" => "billboard4:pixelSize=7,luminanceSteps=5,burntOutPercent=0",
            _ => "",
        };
        let formula = Expected::of(&chain(wall), &picture, picture.size());
        assert!(formula.excused_share() < 0.25);
        for shot in shots {
            assert_pixels(shot, 2.0, name, |x, y| {
                (!formula.excuses(x, y)).then(|| at(&original, x, y))
            });
        }
    }
}

/// Runs `script` with the module's `wall` on a `canvas` of the case's size, and the `image`.
fn with_module(case: &Case, script: &str) -> Vec<Picture> {
    let (folder, Size { width, height }) = (case.folder.path(""), case.size);
    let start = format!(
        "const {{ Ledwall }} = await import('file://{0}/out/ledwall.js');
         const image = Object.assign(new Image(), {{ src: 'file://{0}/in.png' }});
         await image.decode();
         const canvas = Object.assign(document.createElement('canvas'), {{ width: {width}, height: {height} }});
         const wall = await Ledwall.create(canvas);
         const refuses = (words, act) => {{
             try {{ act(); }} catch (error) {{ if (error.message.includes(words)) return; throw error; }}
             throw 'no error about ' + words;
         }};",
        folder.display()
    );
    browse(case, READ_FILES, "", &(start + script))
}

#[test]
#[ignore = "needs Chromium"]
fn the_module_takes_every_kind_of_source_the_right_way_up() {
    let case = Case::export("webgl", "led:pixelSize=5 bloom", THRICE);
    let shots = with_module(
        &case,
        "const offscreen = new OffscreenCanvas(67, 45), pen = offscreen.getContext('2d');
         pen.drawImage(image, 0, 0);
         const [bitmap, frame] = [await createImageBitmap(image), new VideoFrame(image, { timestamp: 0 })];
         for (const source of [bitmap, frame, offscreen, pen.getImageData(0, 0, 67, 45)]) {
             wall.draw(source);
             report(canvas);
         }
         frame.close();
         wall.draw(frame);
         refuses('not a picture', () => wall.draw({}));",
    );
    assert_eq!(shots.len(), 4);
    shots.iter().for_each(|shot| case.assert_matches(shot, "webgl"));
}

/// Each LED's cell is of one colour, so a smaller copy loses nothing.
#[test]
#[ignore = "needs Chromium"]
fn the_module_draws_a_picture_that_is_over_the_texture_limit() {
    let case = Case::export("webgl", "led:pixelSize=32", Size::new(256, 16));
    let blocks = Random::new(2).picture(Size::new(16, 1));
    picture(Size::new(512, 32), |x, _| at(&blocks, x / 32, 0))
        .save(case.folder.path("in.png"))
        .unwrap();
    let shots = with_module(
        &case,
        "const gl = canvas.getContext('webgl2'), { getParameter, texImage2D } = gl;
         gl.getParameter = (key) => key === gl.MAX_TEXTURE_SIZE ? 256 : getParameter.call(gl, key);
         gl.texImage2D = (...all) => {
             if ((all.at(-1)?.width ?? all[3]) > 256) throw 'a texture is too large';
             texImage2D.apply(gl, all);
         };
         (await Ledwall.create(canvas)).draw(image);
         report(canvas);",
    );
    case.assert_matches(&shots[0], "webgl");
}

/// The file has Display P3's primaries, and sRGB's curve.
#[test]
#[ignore = "needs Chromium"]
fn the_module_applies_a_colour_profile_unless_a_bitmap_has_dropped_it() {
    let case = Case::export("webgl", "levels", Size::new(192, 128));
    case.folder.write("in.png", std::fs::read(in_repository("tests/ports/p3.png")).unwrap());
    let shots = with_module(
        &case,
        "const file = await (await fetch(image.src)).blob();
         for (const source of [image, await createImageBitmap(file), await createImageBitmap(file, { colorSpaceConversion: 'none' })]) {
             wall.draw(source);
             report(canvas);
         }",
    );
    let file = case.folder.picture("in.png");
    let in_srgb = picture(case.size, |x, y| {
        let [r, g, b, _] = at(&file, x, y).map(light);
        let mixed = [
            1.2249 * r - 0.2249 * g,
            1.0421 * g - 0.0421 * r,
            1.0983 * b - 0.0196 * r - 0.0786 * g,
            1.0,
        ];
        mixed.map(|channel| stored(channel.clamp(0.0, 1.0)))
    });
    for (shot, expected) in shots.iter().zip([&in_srgb, &in_srgb, &file]) {
        assert_same(shot, expected, 2.0, "a profile");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn set_takes_hex_colours_and_always_has_an_effect() {
    let case =
        Case::export("webgl", "billboard1:pixelSize=2 led:columns=5,rows=9 bloom:sigma=9", THRICE);
    let shots = with_module(
        &case,
        "wall.draw(image);
         wall.set('gapColor', '#400818');
         wall.set('ledColor', '#fc8');
         wall.set('unlitColor', [0, 0.2, 0]);
         wall.set('pixelSize2', 3.3);
         wall.set('sigma', 1);
         if (wall.get('columns') !== 0) throw 'columns is still set';
         refuses('not a colour', () => wall.set('gapColor', '#12345'));
         refuses('not a number', () => wall.set('glow', '#ff0000'));
         refuses('outside the range', () => wall.set('gapColor', [255, 0, 0]));
         refuses('no parameter', () => wall.set('toString', 1));
         wall.draw(image);
         report(canvas);",
    );
    let led = "led:pixelSize=3.3,gapColor=400818,ledColor=ffcc88,unlitColor=003300";
    let case = case.changed_to(&format!("billboard1:pixelSize=2 {led} bloom:sigma=1"));
    case.assert_matches(&shots[0], "webgl");
}

#[test]
#[ignore = "needs Chromium"]
fn only_the_face_and_the_composite_are_drawn_at_full_size() {
    let case = Case::export(
        "webgl",
        "levels led:columns=30,glow=0.3 bloom:sigma=0.7",
        Size::new(670, 450),
    );
    let shots = with_module(
        &case,
        "const gl = canvas.getContext('webgl2'), viewport = gl.viewport, shares = [];
         gl.viewport = (x, y, w, h) => (shares.push(w * h / 670 / 450), viewport.call(gl, x, y, w, h));
         wall.draw(image);
         const rest = shares.filter((share) => share < 1);
         if (shares.length - rest.length !== 2 || rest.reduce((a, b) => a + b) > 0.7) throw shares.join();
         report(canvas);",
    );
    case.assert_matches(&shots[0], "webgl");
}
