//! Costs in copies: the time of one nearest-sampled RGBA8 pass at 1920x1080, in the same run.

use std::path::Path;
use std::process::Command;

use ledwall::glow::{self, HasContext};
use ledwall::{Api, Chain, Engine, Headless, Renderer};

use crate::engines::{FRAMES, chain, source_and_target};
use crate::passes_json::Player;
use crate::programs::{ledwall, run};
use crate::{FULL_HD, Result, medians, test_picture, timed};

const EFFECTS: [&str; 7] = [
    "billboard3",
    "led",
    "led:glow=0.3",
    "led:pixelSize=7.3,glow=0.3",
    "bloom:sigma=8",
    "levels:gamma=1.2",
    "lut",
];

pub fn fast_engine() -> Result<()> {
    let mut headless = Headless::new(Api::Auto, Engine::Fast)?;
    println!("  {headless:?}");
    let gl = headless.gl().clone();
    let (source, target) = source_and_target(&gl, FULL_HD)?;
    let effects = EFFECTS.map(|effect| (effect, chain(&[effect])));
    let presets =
        ["night", "stadium", "transit", "worn", "close-up"].map(|name| (name, Chain::preset(name)));
    for (what, chain) in effects.into_iter().chain(presets) {
        let (chain, renderer) = (chain?, headless.renderer()?);
        in_copies(&gl, what, || per_frame(&gl, || Ok(renderer.draw(&chain, source, target)?)))?;
    }
    Ok(())
}

/// As a host draws them that knows only `passes.json`, and has 16 bits between passes.
pub fn exports() -> Result<()> {
    let headless = Headless::new(Api::Core, Engine::Fast)?;
    let (gl, picture) = (headless.gl(), test_picture(FULL_HD));
    for preset in ["night", "stadium", "worn"] {
        let folder = tempfile::tempdir()?;
        run(ledwall(&format!("export --target glsl330 --preset {preset} -o"))?.arg(folder.path()))?;
        let player = Player::new(gl, folder.path(), &picture, FULL_HD, glow::RGBA16);
        let draw = || {
            player.draw(&[]);
            Ok(())
        };
        in_copies(gl, &format!("{preset}, from passes.json"), || per_frame(gl, draw))?;
        if player.picture() == picture {
            return Err("the export drew nothing".into());
        }
    }
    Ok(())
}

pub fn movit() -> Result<()> {
    let ask = |question: &str| run(Command::new("pkg-config").args(question.split(' ')));
    let Ok(flags) = ask("--cflags --libs movit epoxy") else {
        println!("  left out: it needs libmovit-dev, pkg-config and a C++ compiler");
        return Ok(());
    };
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("movit");
    let code = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/bench/movit.cpp");
    run(Command::new("c++")
        .args(["-O2", "-o"])
        .arg(&program)
        .arg(code)
        .args(flags.split_whitespace()))?;

    let mut glow = Command::new(program);
    glow.args([FULL_HD.width, FULL_HD.height, FRAMES].map(|number| number.to_string()));
    glow.arg(ask("--variable=shaderdir movit")?.trim());
    let headless = Headless::new(Api::Auto, Engine::Fast)?;
    in_copies(headless.gl(), "movit's GlowEffect, radius 8", || {
        Ok(run(&mut glow)?.trim().parse()?)
    })
}

/// `work` gives its milliseconds for a frame.
fn in_copies(
    gl: &std::sync::Arc<glow::Context>,
    what: &str,
    mut work: impl FnMut() -> Result<f64>,
) -> Result<()> {
    // An empty chain in the reference engine is that one pass, and nothing more.
    let mut copier = Renderer::new(gl.clone(), Engine::Reference)?;
    let (source, target) = source_and_target(gl, FULL_HD)?;
    let [work, copy] = medians(9, |side| match side {
        0 => work(),
        _ => per_frame(gl, || Ok(copier.draw(&Chain::new(), source, target)?)),
    })?;
    println!("  {what:<64}{:>6.2} copies  ({work:.1} ms / {copy:.1} ms)", work / copy);
    Ok(())
}

pub fn per_frame(gl: &glow::Context, mut draw: impl FnMut() -> Result<()>) -> Result<f64> {
    let all = timed(|| (0..FRAMES).try_for_each(|_| draw().map(|()| unsafe { gl.finish() })))?;
    Ok(all / f64::from(FRAMES))
}
