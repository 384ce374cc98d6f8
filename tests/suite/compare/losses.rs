//! What people's programs do to a screenshot, at random: ImageMagick, ffmpeg and the `image` crate.

use ledwall::Picture;

use super::screenshots::*;
use crate::support::*;

const FILTERS: [&str; 11] = [
    "-filter Point -resize",
    "-filter Box -resize",
    "-filter Triangle -resize",
    "-filter Hermite -resize",
    "-filter Catrom -resize",
    "-filter Mitchell -resize",
    "-filter Lanczos -resize",
    "-filter Gaussian -resize",
    "-scale",
    "-sample",
    "-distort Resize",
];

/// Saves a screenshot of a wall with LEDs of this size, which stay 4 pixels or more. Gives its file's
/// name, and what was done.
pub fn shoot(folder: &Folder, random: &mut Random, wall: &Picture, size: u32) -> (String, String) {
    let (mut steps, mut page) = (Vec::new(), wall.clone());
    if chance(random, 0.2) {
        let offset = [random.int(13..=60), random.int(17..=60)];
        page = framed(random, wall, offset);
    }
    folder.save("page.png", &page);
    if chance(random, 0.65) {
        let least = (400.0 / size as f32).max(50.0);
        let across = random.float(least..=160.0);
        let down = if chance(random, 0.15) {
            (across * random.float(0.75..=1.3)).max(least)
        } else {
            across
        };
        let resize = format!("{} {across:.0}%x{down:.0}%", random.pick(&FILTERS));
        let in_light = format!("-colorspace RGB {resize} -colorspace sRGB");
        steps.push(if chance(random, 0.2) { in_light } else { resize });
    }
    if chance(random, 0.2) {
        let color = random.pick(&["#d4d0c8", "white", "#303030", "black"]);
        steps.push(format!(
            "-bordercolor {color} -border {} -background #0a246a -splice 0x20",
            random.int(1..=30)
        ));
    }
    if chance(random, 0.18) {
        let corner = random.pick(&["NorthWest", "NorthEast", "SouthWest", "SouthEast"]);
        let [x, y] = [0; 2].map(|_| random.int(65..=90));
        steps.push(format!("-gravity {corner} -crop {x}x{y}%+0+0 +repage"));
    }
    if chance(random, 0.3) {
        let retouch = [
            "-unsharp 0x0.75+0.75+0.008",
            "-unsharp 0x1",
            "-sharpen 0x1",
            "-blur 0x0.6",
            "-blur 0x1",
        ];
        steps.push(random.pick(&retouch).into());
    }
    save(folder, random, steps.join(" "))
}

fn save(folder: &Folder, random: &mut Random, steps: String) -> (String, String) {
    let mut done = Vec::new();
    let mut run = |program: &str, arguments: String| {
        folder.command(program, &arguments).succeeds();
        done.push(arguments);
    };
    let jpeg_options = |random: &mut Random| {
        format!(
            "-sampling-factor {} -quality {}",
            random.pick(&["2x2", "2x2", "1x1"]),
            random.int(55..=95)
        )
    };
    run("convert", format!("page.png {steps} +repage -depth 8 png24:edited.png"));
    let name = match random.int(0..=9) {
        0 => "edited.png",
        1 => {
            run("convert", format!("edited.png {} shot.jpg", jpeg_options(random)));
            "shot.jpg"
        }
        2 => {
            folder
                .write("first.jpg", jpeg(&folder.picture("edited.png"), random.int(60..=95) as u8));
            run("convert", format!("first.jpg {} shot.jpg", jpeg_options(random)));
            "shot.jpg"
        }
        3 => {
            run(
                "ffmpeg",
                format!(
                    "-v error -y -i edited.png -pix_fmt yuvj420p -q:v {} shot.jpg",
                    random.int(2..=8)
                ),
            );
            "shot.jpg"
        }
        4 => {
            run("convert", format!("edited.png {} first.jpg", jpeg_options(random)));
            run("convert", "first.jpg png24:shot.png".into());
            "shot.png"
        }
        5 => {
            run("convert", format!("edited.png -quality {} shot.webp", random.int(60..=92)));
            "shot.webp"
        }
        6 => {
            let (dither, name) = (
                random.pick(&["-dither Riemersma", "-dither FloydSteinberg", "+dither"]),
                random.pick(&["shot.gif", "shot.png"]),
            );
            run(
                "convert",
                format!("edited.png {dither} -colors {} {name}", random.pick(&[256, 256, 128])),
            );
            name
        }
        7 | 8 => {
            let codec =
                random.pick(&["libx264 -crf 23", "libvpx-vp9 -b:v 0 -crf 31", "mpeg4 -q:v 4"]);
            let even = "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0 -pix_fmt yuv420p";
            run("ffmpeg", format!("-v error -y -i edited.png {even} -c:v {codec} clip.mkv"));
            run("ffmpeg", "-v error -y -i clip.mkv -frames 1 shot.png".into());
            "shot.png"
        }
        _ => {
            let (srgb, wide) = (moxcms::ColorProfile::new_srgb(), random.pick(&[true, false]));
            let wide = if wide {
                moxcms::ColorProfile::new_display_p3()
            } else {
                moxcms::ColorProfile::new_adobe_rgb()
            };
            folder.write("srgb.icc", icc(&srgb));
            folder.write("wide.icc", icc(&wide));
            let name = random.pick(&["shot.png", "shot.jpg"]);
            run("convert", format!("edited.png -profile srgb.icc -profile wide.icc {name}"));
            name
        }
    };
    (name.into(), done.join("; "))
}

/// libpng drops a profile whose length is not a multiple of 4.
fn icc(profile: &moxcms::ColorProfile) -> Vec<u8> {
    let mut bytes = profile.encode().unwrap();
    let length = bytes.len().next_multiple_of(4);
    bytes.resize(length, 0);
    bytes[..4].copy_from_slice(&(length as u32).to_be_bytes());
    bytes
}

fn chance(random: &mut Random, share: f64) -> bool {
    random.unit() < share
}
