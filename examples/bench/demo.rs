//! The demo's window, on an Xvfb of its own.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::programs::{ledwall, number_after, run};
use crate::{Result, compare, medians};

const ACTIONS: u64 = 2000;

const KEYS: &str =
    "1 2 3 4 5 6 7 8 9 e v b p shift+p g n z 0 plus minus Left Up ctrl+z ctrl+y Escape";

/// It is stopped however the section ends.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Screen {
    display: String,
    _server: Running,
}

impl Screen {
    fn start() -> Result<Self> {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args("-displayfd 1 -nolisten tcp -noreset -screen 0 1280x720x24".split(' '));
        let server = xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let (mut server, mut number) =
            (Running(server.map_err(|e| format!("Xvfb: {e}"))?), String::new());
        BufReader::new(server.0.stdout.take().ok_or("no pipe")?).read_line(&mut number)?;
        Ok(Self { display: format!(":{}", number.trim()), _server: server })
    }

    fn demo(&self, options: &str) -> Result<Command> {
        self.sized_demo(&format!("--window 1280x720 {options}"))
    }

    fn sized_demo(&self, options: &str) -> Result<Command> {
        let mut demo = ledwall(&format!("demo {options}"))?;
        demo.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        Ok(demo)
    }

    fn xdotool(&self, arguments: &str) -> Result<()> {
        run(Command::new("xdotool").args(arguments.split(' ')).env("DISPLAY", &self.display))
            .map(drop)
    }
}

pub fn frames() -> Result<()> {
    let screen = Screen::start()?;
    for options in
        ["", "--with walk", "--preset stadium", "--lesson 3", "--lesson 9", "--engine reference"]
    {
        let [time, fast] = medians(3, |side| {
            let options = [options, "--engine fast"][side];
            number_after(&run(&mut screen.demo(&format!("--frames 60 {options}"))?)?, "median")
        })?;
        let what = format!("demo {options} / demo --engine fast");
        println!("  {what:<64}{:>6.2}x  ({time:.1} ms / {fast:.1} ms)", time / fast);
    }
    Ok(())
}

/// Whole runs are timed, since a slow chain is traced only now and then, which a median would hide.
/// Both sides have a view of the same size, and the poster moves, so every frame has new values.
pub fn values() -> Result<()> {
    let screen = Screen::start()?;
    for options in ["--lesson 4", "--lesson 9", "--view flat", "--view flat -e bloom:sigma=8"] {
        let what = format!("demo {options}: with its source and values / plain");
        compare(&what, 3, [300.0; 2], |side| {
            let window = ["--window 1280x720 --with source", "--window 1280x360"][side];
            run(&mut screen.sized_demo(&format!("--frames 300 {window} {options}"))?).map(drop)
        })?;
    }
    Ok(())
}

/// Linux only: reads the resident size from /proc after each action.
pub fn memory() -> Result<()> {
    let (screen, folder) = (Screen::start()?, tempfile::tempdir()?);
    let mut demo = screen.demo("--with pause")?;
    let demo = Running(demo.current_dir(&folder).stderr(Stdio::null()).spawn()?);
    let about = |file: &str| std::fs::read_to_string(format!("/proc/{}/{file}", demo.0.id()));
    screen.xdotool("search --sync --onlyvisible --name ^ledwall$ windowfocus")?;

    let mut sizes = Vec::new();
    for number in 0..ACTIONS {
        screen.xdotool(&action(number))?;
        // Until it has drawn the result, and uses no more time.
        let mut before = String::new();
        while std::mem::replace(&mut before, about("stat")?) != before {
            std::thread::sleep(Duration::from_millis(30));
        }
        sizes.push(number_after(&about("status")?, "VmRSS:")? * 1024.0 / 1e6);
    }
    for (quarter, sizes) in (1..).zip(sizes.chunks_mut(ACTIONS as usize / 4)) {
        sizes.sort_by(f64::total_cmp);
        let what = format!("demo: median in quarter {quarter} of {ACTIONS} random actions");
        println!("  {what:<64}{:>6.0} MB", sizes[sizes.len() / 2]);
    }
    Ok(())
}

/// A key, or the mouse anywhere but on the buttons for files. The same number gives the same one.
fn action(number: u64) -> String {
    let hasher = BuildHasherDefault::<DefaultHasher>::new();
    let below = |limit: u64| hasher.hash_one((number, limit)) % limit;
    let (in_view, in_panel) = ((below(960), below(720)), (970 + below(300), 140 + below(460)));
    let drag = |(x, y), to| {
        format!("mousemove {x} {y} mousedown 1 sleep 0.05 mousemove {to} {y} mouseup 1")
    };
    let choose = |x, entries| {
        format!(
            "mousemove {x} 118 click 1 sleep 0.2 mousemove {x} {} click 1",
            143 + 24 * below(entries)
        )
    };
    match below(13) {
        0 => choose(1040, 11),
        1 | 2 => choose(1160, 10),
        3 | 4 => drag(in_panel, 970 + below(301)),
        5 => drag(in_view, below(959)),
        6 => format!("mousemove {} {} click {}", in_view.0, in_view.1, 4 + below(2)),
        7 => format!("mousemove {} {} click 1", in_view.0, in_view.1),
        _ => {
            let keys: Vec<_> = KEYS.split(' ').collect();
            format!("key {}", keys[below(keys.len() as u64) as usize])
        }
    }
}
