//! The benchmark behind docs/performance.md.
//!
//! `cargo run --release --example bench [WORD]` runs the sections whose name has that word.
//! Each figure is a ratio of medians, from rounds in which the two sides take turns.

mod copies;
mod demo;
mod engines;
mod material;
#[path = "../../tests/suite/export/mesh.rs"]
mod mesh;
#[path = "../../tests/suite/export/passes_json.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod passes_json;
mod programs;
mod release;

use std::process::ExitCode;
use std::time::Instant;

use ledwall::image::{Rgba, RgbaImage};
use ledwall::{Picture, Size};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn() -> Result<()>;

const FULL_HD: Size = Size::new(1920, 1080);

const SECTIONS: [(&str, Section); 16] = [
    ("copies", copies::fast_engine),
    ("exports", copies::exports),
    ("material", material::lookups),
    ("release", release::side_by_side),
    ("movit", copies::movit),
    ("engines", engines::against_reference),
    ("scaling", engines::scaling),
    ("stream", programs::stream),
    ("video", programs::video),
    ("memory", programs::stream_memory),
    ("demo frames", demo::frames),
    ("demo values", demo::values),
    ("demo memory", demo::memory),
    ("diff", programs::diff),
    ("fit", programs::fit),
    ("fit memory", programs::fit_memory),
];

fn main() -> ExitCode {
    // Cargo builds no other program for an example, so this one doubles as `ledwall`.
    if std::env::var_os(programs::BE_LEDWALL).is_some() {
        return ledwall::run_program();
    }
    if let Ok(what) = std::env::var(release::BE_TIMER) {
        let served = release::be_timer(&what).inspect_err(|error| eprintln!("{error}"));
        return served.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    if cfg!(debug_assertions) {
        eprintln!("This is not a release build: its figures mean little.");
    }
    let word = std::env::args().nth(1).unwrap_or_default();
    let mut status = ExitCode::SUCCESS;
    for (name, section) in SECTIONS.into_iter().filter(|(name, _)| name.contains(&word)) {
        println!("\n{name}");
        if let Err(error) = section() {
            eprintln!("  not measured: {error}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// Times two jobs, and prints the first's median over the second's. `units` is how much work each
/// job does: frames, say.
fn compare(
    what: &str,
    rounds: usize,
    units: [f64; 2],
    mut job: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    let [first, second] = medians(rounds, |side| Ok(timed(|| job(side))? / units[side]))?;
    println!("  {what:<64}{:>6.2}x  ({first:.1} ms / {second:.1} ms)", first / second);
    Ok(())
}

/// Measures two sides in turn, after one round to warm up.
fn medians(rounds: usize, mut measure: impl FnMut(usize) -> Result<f64>) -> Result<[f64; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..=rounds {
        for (side, times) in times.iter_mut().enumerate() {
            times.push(measure(side)?);
        }
    }
    Ok(times.map(|mut times| {
        times[1..].sort_by(f64::total_cmp);
        times[1 + rounds / 2]
    }))
}

/// In milliseconds.
fn timed(job: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    job().map(|()| start.elapsed().as_secs_f64() * 1000.0)
}

/// Broad colour with fine detail on top, as a photo has.
fn test_picture(size: Size) -> Picture {
    let channel = |x: u32, y: u32, phase: f32| {
        let (u, v) = (x as f32 / size.width as f32, y as f32 / size.height as f32);
        let grain = (x.wrapping_mul(7919) ^ y.wrapping_mul(104_729)) % 24;
        (116.0 + 115.0 * (9.0 * u + phase).sin() * (7.0 * v - 2.0 * phase).cos()) as u8
            + grain as u8
    };
    let pixel = |x, y| Rgba([channel(x, y, 0.0), channel(x, y, 1.0), channel(x, y, 2.0), u8::MAX]);
    RgbaImage::from_fn(size.width, size.height, pixel).into()
}
