//! Whole processes, from start to exit.

use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use ledwall::Size;
use ledwall::image::imageops::{self, FilterType};
use ledwall::image::{self, DynamicImage, RgbImage};

use crate::{FULL_HD, Result, compare, test_picture};

/// When this is set, the benchmark's executable is the `ledwall` program.
pub const BE_LEDWALL: &str = "LEDWALL_BENCH_CHILD";

const FRAMES: usize = 120;

/// Keeps the highlights, blurs them and adds them back, on ffmpeg's planar RGB.
const FFMPEG_BLOOM: &str = "format=gbrp,split[a][b];[b]colorlevels=rimin=0.6:gimin=0.6:bimin=0.6,\
                            gblur=sigma=8[glow];[a][glow]blend=all_mode=addition";

pub fn ledwall(arguments: &str) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.env(BE_LEDWALL, "1").args(arguments.split_whitespace());
    Ok(command)
}

fn frame() -> Vec<u8> {
    DynamicImage::from(test_picture(FULL_HD)).into_bytes()
}

/// Runs a command to its end, and returns what it printed.
pub fn run(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("{name}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{name}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

/// Both sides read the same cached file as stdin, and write to the null device.
pub fn stream() -> Result<()> {
    let (mut video, frame) = (tempfile::NamedTempFile::new()?, frame());
    (0..FRAMES).try_for_each(|_| video.write_all(&frame))?;
    video.as_file().sync_all()?;
    for (effect, name, filter) in [
        ("billboard3", "pixelize=8:8", "pixelize=8:8"),
        ("bloom:sigma=8", "threshold + gblur + blend", FFMPEG_BLOOM),
    ] {
        let raw = "-f rawvideo -pix_fmt rgba";
        let mut ffmpeg = Command::new("ffmpeg");
        ffmpeg.args(
            format!("-v error {raw} -s {FULL_HD} -i - -filter_complex {filter} {raw} -").split(' '),
        );
        let mut sides = [ffmpeg, ledwall(&format!("stream --size {FULL_HD} -e {effect}"))?];
        compare(&format!("ffmpeg {name} / stream {effect}"), 5, [FRAMES as f64; 2], |side| {
            run(sides[side].stdin(File::open(video.path())?).stdout(Stdio::null())).map(drop)
        })?;
    }
    Ok(())
}

/// A 1280x720 clip, against the pipeline that docs/video.md gives.
pub fn video() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let clip =
        format!("-v error -f lavfi -i testsrc2=1280x720:r=30000/1001 -frames {FRAMES} in.mp4");
    run(Command::new("ffmpeg").args(clip.split(' ')).current_dir(&folder))?;
    let manual = include_str!("../../docs/video.md");
    let pipeline =
        manual.split("```sh").nth(2).and_then(|it| it.split("```").next()).ok_or("no pipeline")?;
    let mut by_hand = Command::new("sh");
    by_hand
        .args(["-c", &pipeline.replace("ledwall ", "\"$0\" ")])
        .arg(std::env::current_exe()?)
        .env(BE_LEDWALL, "1");
    let mut sides = [by_hand, ledwall("render in.mp4 -o out.mp4 --preset night")?];
    compare("pipeline by hand / render, night preset, 720p", 3, [FRAMES as f64; 2], |side| {
        run(sides[side].current_dir(&folder))?;
        Ok(std::fs::remove_file(folder.path().join("out.mp4"))?)
    })
}

/// Linux only: reads the peak resident size from /proc, once the last frame has gone in.
pub fn stream_memory() -> Result<()> {
    let frame = frame();
    for frames in [100, 1000] {
        let mut command = ledwall(&format!("stream --size {FULL_HD} --preset night"))?;
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
        let mut input = child.stdin.take().ok_or("no pipe")?;
        (0..frames).try_for_each(|_| input.write_all(&frame))?;
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()));
        drop(input);
        child.wait()?;
        let megabytes = number_after(&status?, "VmHWM:")? * 1024.0 / 1e6;
        println!(
            "  {:<64}{megabytes:>6.0} MB",
            format!("stream, night preset: peak at {frames} frames")
        );
    }
    Ok(())
}

/// Screenshots that differ, since then each rival has its turn: framed, scaled by 0.8, and JPEG.
pub fn diff() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let timed = |name: String, arguments: &str, status: i32| -> Result<()> {
        let start = Instant::now();
        let output = ledwall(arguments)?.current_dir(&folder).output()?;
        if output.status.code() != Some(status) {
            return Err(format!("{arguments}: {output:?}").into());
        }
        println!("  {name:<64}{:>6.2} s", start.elapsed().as_secs_f64());
        Ok(())
    };
    for size in [Size::new(640, 480), Size::new(2000, 1250)] {
        test_picture(size).save(folder.path().join("source.png"))?;
        for (what, theirs, ours, status) in [
            ("billboard3, same", "-e billboard3", "-e billboard3", 0),
            ("billboard3, a wrong radius", "-e billboard3:pixelRadius=0.38", "-e billboard3", 1),
            (
                "billboard3, no cause",
                "-e billboard3:pixelRadius=0.38,luminanceSteps=6",
                "-e billboard3",
                1,
            ),
            (
                "day preset, a wrong radius",
                "--preset day --set pixelRadius=0.33",
                "--preset day",
                1,
            ),
        ] {
            let render = format!("render source.png -o theirs.png --force {theirs}");
            run(ledwall(&render)?.current_dir(&folder))?;
            let theirs = image::open(folder.path().join("theirs.png"))?;
            screenshot(&theirs).save(folder.path().join("shot.jpg"))?;
            let arguments = format!("diff shot.jpg --source source.png {ours}");
            timed(format!("diff --source, {size}: {what}"), &arguments, status)?;
        }
    }
    image::GrayImage::new(9000, 9000).save(folder.path().join("huge.png"))?;
    let refused = "diff shot.jpg --source huge.png -e billboard3";
    timed("diff --source, 9000x9000: refused".into(), refused, 2)
}

fn screenshot(picture: &DynamicImage) -> RgbImage {
    let [width, height] = [picture.width(), picture.height()].map(|side| side * 4 / 5);
    let mut page = RgbImage::from_pixel(width + 24, height + 40, [212, 208, 200].into());
    let scaled = picture.resize_exact(width, height, FilterType::CatmullRom).into_rgb8();
    imageops::replace(&mut page, &scaled, 12, 28);
    page
}

pub fn fit() -> Result<()> {
    let folder = tempfile::tempdir()?;
    test_picture(FULL_HD).save(folder.path().join("source.png"))?;
    for chain in ["wall.png -e billboard3:pixelSize=7,pixelRadius=0.4", "night.png --preset night"]
    {
        run(ledwall(&format!("render source.png -o {chain}"))?.current_dir(&folder))?;
    }
    for arguments in ["fit wall.png", "fit wall.png --source source.png", "fit night.png"] {
        let start = Instant::now();
        run(ledwall(arguments)?.current_dir(&folder))?;
        println!(
            "  {:<64}{:>6.2} s",
            format!("{arguments}, {FULL_HD}"),
            start.elapsed().as_secs_f64()
        );
    }
    Ok(())
}

/// At the largest size that it takes. Needs GNU time.
pub fn fit_memory() -> Result<()> {
    let (folder, size) = (tempfile::tempdir()?, Size::new(8192, 8192));
    test_picture(size).save(folder.path().join("source.png"))?;
    run(ledwall("render source.png -o wall.png -e billboard3:pixelSize=32")?.current_dir(&folder))?;
    for arguments in ["fit wall.png", "fit wall.png --source source.png"] {
        let mut timed = Command::new("time");
        timed.args(["-o", "peak", "-f", "peak %M"]).arg(std::env::current_exe()?);
        run(timed.args(arguments.split(' ')).env(BE_LEDWALL, "1").current_dir(&folder))?;
        let kilobytes =
            number_after(&std::fs::read_to_string(folder.path().join("peak"))?, "peak")?;
        let name = format!("{arguments}, {size}: peak");
        println!("  {name:<64}{:>6.0} MB", kilobytes * 1024.0 / 1e6);
    }
    Ok(())
}

pub fn number_after(text: &str, word: &str) -> Result<f64> {
    let after = text
        .split_whitespace()
        .skip_while(|&found| found != word)
        .find_map(|found| found.parse().ok());
    Ok(after.ok_or(format!("no `{word}` in: {text}"))?)
}
