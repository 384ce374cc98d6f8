//! Our times over those of the last release, side by side.
//!
//! This benchmark is built a second time, on that release's sources. Both builds then run as
//! servers, which take turns to time a frame of the same chain.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use ledwall::{Api, Engine, Headless};

use crate::engines::{chain, source_and_target};
use crate::programs::run;
use crate::{FULL_HD, Result, copies, material, medians};

const RELEASE: &str = "335b275";

/// When this is set, the benchmark times the chain that it names, once for each line of stdin.
pub const BE_TIMER: &str = "LEDWALL_BENCH_TIMER";

const MATERIAL: &str = "material ";
const EFFECTS: [&str; 4] =
    ["led", "led:glow=0.3", "led:pixelSize=7.3", "led:pixelSize=7.3,glow=0.3"];

/// All that the benchmark is built from, beside the library.
const SOURCES: [&str; 3] =
    ["examples/bench", "tests/suite/export/mesh.rs", "tests/suite/export/passes_json.rs"];

pub fn side_by_side() -> Result<()> {
    let programs = [std::env::current_exe()?, build_on_the_release()?];
    let materials = material::EFFECTS.map(|effect| format!("{MATERIAL}{effect}"));
    for what in EFFECTS.into_iter().chain(materials.iter().map(String::as_str)) {
        let mut timers = [start(&programs[0], what)?, start(&programs[1], what)?];
        let [ours, theirs] = medians(21, |side| ask(&mut timers[side]))?;
        println!("  {what:<64}{:>6.2}x  ({ours:.1} ms / {theirs:.1} ms)", ours / theirs);
        for mut timer in timers {
            timer.wait()?;
        }
    }
    Ok(())
}

fn build_on_the_release() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = root.join("target").join(RELEASE);
    let (archive, target) = (folder.join("sources.tar"), folder.join("target"));
    let unpack = || run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder));
    std::fs::create_dir_all(&folder)?;
    run(Command::new("git").args(["archive", RELEASE, "-o"]).arg(&archive).current_dir(root))?;
    unpack()?;
    run(Command::new("tar").arg("-cf").arg(&archive).args(SOURCES).current_dir(root))?;
    unpack()?;

    println!("  building release {RELEASE}, which takes minutes the first time");
    let build = "build --release --locked --example bench --target-dir".split(' ');
    run(Command::new(env!("CARGO")).args(build).arg(&target).current_dir(&folder))?;
    Ok(target.join("release/examples/bench"))
}

fn start(program: &Path, what: &str) -> Result<Child> {
    let mut command = Command::new(program);
    Ok(command.env(BE_TIMER, what).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?)
}

fn ask(timer: &mut Child) -> Result<f64> {
    let pipes = timer.stdin.as_mut().zip(timer.stdout.as_mut());
    let (input, output) = pipes.ok_or("the timer has no pipes")?;
    writeln!(input)?;
    let mut answer = String::new();
    BufReader::new(output).read_line(&mut answer)?;
    Ok(answer.trim().parse()?)
}

pub fn be_timer(what: &str) -> Result<()> {
    let serve = |time: &mut dyn FnMut() -> Result<f64>| {
        std::io::stdin().lines().try_for_each(|_| time().map(|ms| println!("{ms}")))
    };
    if let Some(effect) = what.strip_prefix(MATERIAL) {
        let headless = Headless::new(Api::Core, Engine::Fast)?;
        let mesh = material::mesh_of(headless.gl(), &chain(&[effect])?)?;
        return serve(&mut || material::frame(headless.gl(), &mesh));
    }
    let mut headless = Headless::new(Api::Auto, Engine::Fast)?;
    let (gl, chain) = (headless.gl().clone(), chain(&[what])?);
    let ((source, target), renderer) = (source_and_target(&gl, FULL_HD)?, headless.renderer()?);
    serve(&mut || copies::per_frame(&gl, || Ok(renderer.draw(&chain, source, target)?)))
}
