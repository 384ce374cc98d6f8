//! Pictures and videos as people have them.

use ledwall::{Picture, Size};

use super::{Device, assert_shows, ready_page, visit};
use crate::export::cases::{Case, SOURCE};
use crate::support::*;

fn flat(size: Size) -> Picture {
    picture(size, |_, _| grey(0.6))
}

/// Of a flat picture's wall as it is on the screen, along a row through the LEDs: how far the light
/// swings from dot to gap, and how far its mean over a few LEDs wanders, which is moire.
fn dots_and_moire(screen: &Picture) -> [f64; 2] {
    let Size { width, height } = screen.size();
    let column = |x| (8..height - 8).map(|y| light(at(screen, x, y)[1])).sum::<f64>();
    let columns: Vec<_> = (8..width - 8).map(column).collect();
    let spread = |values: &[f64]| {
        let (low, high) = values.iter().fold((f64::MAX, 0f64), |(a, b), x| (a.min(*x), b.max(*x)));
        (high - low) / high
    };
    let hann = |i: usize| (std::f64::consts::PI * (i as f64 + 0.5) / 32.0).sin().powi(2);
    let means = columns.windows(32).map(|it| it.iter().enumerate().map(|(i, x)| x * hann(i)).sum());
    [spread(&columns), spread(&means.collect::<Vec<_>>())]
}

#[test]
#[ignore = "needs Chromium and npm"]
fn a_large_photo_shows_leds_and_no_moire() {
    let photo = Size::new(4032, 3024);
    for (case, device, size) in [
        (ready_page(), Device::Desktop, photo),
        (Case::export("webgl", "billboard2", SOURCE), Device::Phone, Size::new(1920, 1080)),
        // It is over the phone's texture limit.
        (Case::export("webgl", "led", SOURCE), Device::Phone, Size::new(5000, 1200)),
    ] {
        flat(size).save(case.folder.path("photo.jpg")).unwrap();
        let steps = "
            await open('photo.jpg');
            await picture();
            await page.locator('canvas').screenshot({ path: 'screen.png' });
            assert.ok(await page.isHidden('#message'));";
        visit(&case, device, steps);
        let [dots, moire] = dots_and_moire(&case.folder.picture("screen.png"));
        println!("{size}: dots {dots:.3}, moire {moire:.3}");
        assert!(dots > 0.3 && moire < 0.03, "{size}: dots {dots:.3}, moire {moire:.3}");
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_grid_and_the_saved_size_are_those_that_render_picks() {
    let sizes = [(128, 32), (200, 200), (1700, 300), (300, 1000)].map(|(w, h)| Size::new(w, h));
    let (case, mut steps) = (ready_page(), String::new());
    for size in sizes {
        flat(size).save(case.folder.path(&format!("{size}.png"))).unwrap();
        steps += &format!(
            "await open('{size}.png');
             fs.writeFileSync('{size}.txt', String(await valueOf('pixelSize')));
             await save('{size}-saved.png');"
        );
    }
    visit(
        &case,
        Device::Desktop,
        &format!("await page.setViewportSize({{ width: 1280, height: 1000 }}); {steps}"),
    );
    for size in sizes {
        let said = case.folder.ledwall(&format!("render {size}.png -o wall.png")).exits(0).stderr;
        let said = String::from_utf8(said).unwrap();
        let chosen = said.split_once("pixelSize=").map_or("8", |it| it.1);
        let chosen = chosen.split(|c: char| !c.is_ascii_digit()).next().unwrap();
        assert_eq!(case.folder.read(&format!("{size}.txt")), chosen.as_bytes(), "{size}");
        let saved = case.folder.picture(&format!("{size}-saved.png"));
        assert_eq!(saved.size(), case.folder.picture("wall.png").size());
    }
}

#[test]
#[ignore = "needs Chromium, npm and ffmpeg"]
fn a_file_with_no_whole_picture_gets_a_message_and_the_page_goes_on() {
    let case = Case::export("webgl", "billboard2", SOURCE);
    case.folder.command("ffmpeg", "-v error -f lavfi -i sine=d=1 sound.wav").succeeds();
    for name in ["cut.jpg", "cut.png"] {
        card().save(case.folder.path(name)).unwrap();
        let whole = case.folder.read(name);
        case.folder.write(name, &whole[..whole.len() / 2]);
    }
    let steps = "
        await open('in.png');
        for (const [file, words] of [['sound.wav', 'has sound, but no picture'], ['cut.jpg', 'is cut off'], ['cut.png', 'is cut off']]) {
            await offer(file);
            await shows('#message', `${file} ${words}`);
        }
        await enter('pixelSize', 5);
        await save('saved.png');";
    visit(&case, Device::Desktop, steps);
    assert_shows(case, "saved.png", "billboard2:pixelSize=5");
}

#[test]
#[ignore = "needs Chromium, npm and ffmpeg"]
fn animations_move_and_drawings_turned_photos_and_profiles_are_read() {
    let case = Case::export("webgl", "billboard1:pixelSize=1", SOURCE);
    let folder = &case.folder;
    // The second is named for another format.
    for file in ["moving.gif", "-f apng moving.jpg"] {
        folder
            .command("ffmpeg", &format!("-v error -f lavfi -i testsrc=d=1:s=64x48:r=5 {file}"))
            .succeeds();
    }
    folder.write(
        "drawing.svg",
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 1"><path d="M0 0h2v1H0" fill="#f80"/></svg>"##,
    );
    folder.write("turned.jpg", jpeg_with_orientation(&flat(SOURCE), 6));
    picture(SOURCE, |_, _| grey(0.2)).save(folder.path("plain.png")).unwrap();
    folder
        .command("ffmpeg", "-v error -i plain.png -vf setparams=color_trc=linear linear.png")
        .succeeds();
    let steps = "
        for (const file of ['moving.gif', 'moving.jpg']) {
            await open(file);
            await changesFrom(await picture());
        }
        await open('turned.jpg');
        await shows('#caption', '45×67');
        for (const file of ['drawing.svg', 'linear.png']) {
            await open(file);
            await save(`${file}.png`);
        }";
    visit(&case, Device::Desktop, steps);
    let drawing = folder.picture("drawing.svg.png");
    assert_eq!(drawing.size(), Size::new(1280, 320));
    assert_color(at(&drawing, 300, 160), [1.0, 136.0 / 255.0, 0.0, 1.0], 1.0);
    assert_color(at(&drawing, 1000, 160), grey(0.0), 1.0);
    assert_color(at(&folder.picture("linear.png.png"), 9, 9), grey(stored(0.2)), 2.0);
}
