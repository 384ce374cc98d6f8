//! What the tests share.

pub mod allocations;
mod effects;
mod host;
mod pictures;
mod program;
mod random;
mod tables;
mod weston;
mod xvfb;

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use effects::{COLORS, WALLS};
pub use host::Host;
use ledwall::{Api, Chain, Engine, Headless, Picture};
pub use pictures::*;
pub use program::*;
pub use random::Random;
pub use tables::*;
pub use weston::start_weston;
pub use xvfb::Xvfb;

pub const ENGINES: [Engine; 2] = [Engine::Reference, Engine::Fast];

/// Names the kind of context for the tests in `gl`. `contexts` runs them again with each.
pub const CONTEXT_VARIABLE: &str = "LEDWALL_TEST_GL";

/// In a command's environment, this passes over any GPU to Mesa's software driver.
pub const SOFTWARE: (&str, &str) = ("LIBGL_ALWAYS_SOFTWARE", "1");

const SLOW_VARIABLE: &str = "LEDWALL_TEST_SLOW_DRIVER";

/// A real context. Without one the test fails.
pub fn headless(engine: Engine) -> Headless {
    let api = match std::env::var(CONTEXT_VARIABLE).as_deref() {
        Ok("compat") => Api::Compat,
        Ok("core") => Api::Core,
        Ok("es2") => Api::Es2,
        Ok("es3") => Api::Es3,
        Ok(other) => panic!("{CONTEXT_VARIABLE}={other} is not a kind of context"),
        Err(_) => Api::Auto,
    };
    headless_on(api, engine)
}

/// A test keeps the driver to itself until its thread ends. Contexts on different threads share
/// state inside Mesa, and a crash there takes every test with it.
pub fn headless_on(api: Api, engine: Engine) -> Headless {
    static DRIVER: Mutex<()> = Mutex::new(());
    thread_local! {
        static TURN: MutexGuard<'static, ()> = DRIVER.lock().unwrap_or_else(PoisonError::into_inner);
    }
    // softpipe draws on one core, and would take too long.
    if std::env::var_os(SLOW_VARIABLE).is_none() {
        TURN.with(|_| ());
    }
    Headless::new(api, engine).unwrap_or_else(|error| panic!("{error}"))
}

/// Gives the address of a GL function of the current context.
#[cfg(target_os = "linux")]
pub fn egl_functions() -> impl Fn(&std::ffi::CStr) -> *const std::ffi::c_void {
    use glutin::api::egl::{device::Device, display::Display};
    use glutin::display::GlDisplay;
    let mut devices = Device::query_devices().unwrap();
    let display = devices.find_map(|it| unsafe { Display::with_device(&it, None) }.ok()).unwrap();
    move |name| display.get_proc_address(name)
}

/// The cases of a sweep over large pictures. For softpipe, which is a hundred times slower than
/// llvmpipe, tests/platforms.sh asks for only the first.
pub fn sweep<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    let is_slow = std::env::var_os(SLOW_VARIABLE).is_some();
    cases.into_iter().take(if is_slow { 1 } else { usize::MAX })
}

/// A chain from effects as the command line takes them, with spaces between.
pub fn chain(effects: &str) -> Chain {
    effects.split_whitespace().map(|effect| effect.parse().unwrap()).collect()
}

/// Renders at 1:1 with the reference engine.
pub fn render(effects: &str, picture: &Picture) -> Picture {
    headless(Engine::Reference).render(&chain(effects), picture, picture.size()).unwrap()
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn text_of(path: &str) -> String {
    std::fs::read_to_string(in_repository(path)).unwrap()
}

/// The first block of code after a heading, in a page of the repository.
pub fn snippet(page: &str, heading: &str) -> String {
    let text = text_of(page);
    let (_, section) = text.split_once(&format!("# {heading}")).unwrap();
    section.split("```").nth(1).unwrap().split_once('\n').unwrap().1.into()
}

/// The words in backticks.
pub fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The files in a folder of the repository that have an extension, sorted.
pub fn names_in(folder: &str, extension: &str) -> Vec<String> {
    let names = sorted_names(&in_repository(folder));
    let names: Vec<_> = names.into_iter().filter(|name| name.ends_with(extension)).collect();
    assert!(!names.is_empty(), "{folder} has no {extension} file");
    names
}

fn sorted_names(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

pub fn card_path() -> String {
    in_repository("tests/reference/card.png").to_str().unwrap().into()
}

pub fn card() -> Picture {
    Picture::open(card_path()).unwrap()
}
