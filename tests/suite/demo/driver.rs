//! A running demo on a screen of its own.

use std::fs::File;
use std::process::Command;

use ledwall::image::DynamicImage;
use ledwall::{Chain, Picture, Size};

use crate::support::*;

pub const WINDOW: Size = Size::new(800, 600);
pub const PANEL_WIDTH: u32 = 320;
/// What is left of the window for the picture.
pub const VIEW: Size = Size::new(WINDOW.width - PANEL_WIDTH, WINDOW.height);

const BACKGROUND: [u8; 3] = [16, 17, 22];
pub const ALARM: [u8; 3] = [128, 24, 32];

pub struct Demo<'a> {
    pub program: Running,
    pub screen: Xvfb,
    folder: &'a Folder,
    id: String,
    /// The picture's part of the screen, at its upper left.
    pub view: Size,
}

impl<'a> Demo<'a> {
    /// The test card at 1:1 in the reference engine.
    pub fn on_card(folder: &'a Folder, arguments: &str) -> Self {
        Self::start(folder, &format!("card.png --zoom 1 --engine reference {arguments}"))
    }

    pub fn start(folder: &'a Folder, arguments: &str) -> Self {
        Self::run(folder, &mut folder.ledwall(&format!("demo --window {WINDOW} {arguments}")))
    }

    /// Returns once the first frame is on the screen.
    pub fn run(folder: &'a Folder, command: &mut Command) -> Self {
        let screen = Xvfb::start(Size::new(1024, 768));
        command.env("DISPLAY", &screen.display).stderr(File::create(folder.path("log")).unwrap());
        // The file dialog is to be ours, and never the desktop's.
        folder.write("bin/zenity", "#!/bin/sh\nexec cat picked\n");
        folder.command("chmod", "+x bin/zenity").succeeds();
        let path = format!("{}:{}", folder.path("bin").display(), std::env::var("PATH").unwrap());
        command.env("PATH", path).env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        let mut program = Running::start(command.env("HOME", folder.path("home")));
        eventually("the first frame", || {
            let ended = program.0.try_wait().unwrap();
            assert!(ended.is_none(), "{}", String::from_utf8_lossy(&folder.read("log")));
            (at(&screen.screenshot(), 0, 0) != grey(0.0)).then_some(())
        });
        let id = screen.xdotool("search --name ^ledwall$").trim().to_owned();
        screen.xdotool(&format!("windowfocus {id} mousemove 5 300"));
        Self { program, screen, folder, id, view: VIEW }
    }

    /// An xdotool command that takes the window, such as `windowsize`.
    pub fn window(&self, command: &str, arguments: &str) {
        self.screen.xdotool(&format!("{command} {} {arguments}", self.id));
    }

    pub fn press(&self, keys: &str) {
        self.screen.xdotool(&format!("key {keys}"));
    }

    /// Types a path into the prompt.
    pub fn open(&self, path: &str) {
        self.screen.xdotool(&format!("type o{path}"));
        self.press("Return");
    }

    /// The effects as they are now, by way of a saved preset.
    pub fn chain(&self) -> Chain {
        self.rest();
        self.press("shift+s");
        let path = self.folder.path("ledwall.toml");
        let chain = eventually("a preset", || Chain::open(&path).ok());
        std::fs::remove_file(path).unwrap();
        chain
    }

    pub fn click(&self, (x, y): (u32, u32)) {
        self.point_at((x, y));
        self.screen.xdotool("click 1");
    }

    /// Clicks a menu's button, and then a place in the menu once that is there.
    pub fn choose(&self, button: (u32, u32), entry: (u32, u32)) {
        self.click(button);
        self.rest();
        self.click(entry);
    }

    /// Waits for the demo to rest after each step, as it must see a press before the move.
    pub fn drag(&self, from: (u32, u32), to: (u32, u32)) {
        self.point_at(from);
        self.screen.xdotool("mousedown 1");
        self.rest();
        self.point_at(to);
        self.screen.xdotool("mouseup 1");
    }

    pub fn point_at(&self, (x, y): (u32, u32)) {
        self.screen.xdotool(&format!("mousemove {x} {y}"));
        self.rest();
    }

    pub fn rest(&self) {
        sleeps(&self.program, 150);
    }

    pub fn view(&self) -> Picture {
        crop(&self.screen.screenshot(), 0, 0, self.view)
    }

    /// Waits for `expected` to be in the middle of the view, exactly.
    #[track_caller]
    pub fn shows(&self, expected: &Picture) {
        self.shows_where(expected.size(), |x, y| Some(at(expected, x, y)));
    }

    /// None excuses a pixel.
    #[track_caller]
    pub fn shows_where(&self, size: Size, expected: impl Fn(u32, u32) -> Option<[f64; 4]>) {
        eventually("the window to show the picture", || {
            let shown = middle(&self.view(), size);
            let right = |(x, y)| expected(x, y).is_none_or(|color| color == at(&shown, x, y));
            places(size).all(right).then_some(())
        });
    }

    /// Waits for the view to hold what `render` makes of the card with these arguments.
    #[track_caller]
    pub fn shows_card(&self, arguments: &str) {
        self.shows(&rendered(self.folder, &format!("card.png {arguments}")));
    }

    #[track_caller]
    pub fn says(&self, words: &str) -> String {
        eventually(&format!("the demo to say `{words}`"), || {
            let log = String::from_utf8_lossy(&self.folder.read("log")).into_owned();
            log.lines().find(|line| line.contains(words)).map(String::from)
        })
    }

    /// Waits for the red box of an error to be in the window, or gone.
    #[track_caller]
    pub fn shows_error(&self, wanted: bool) {
        eventually("an error to come or go", || {
            ((count(&self.view(), ALARM) > 2000) == wanted).then_some(())
        });
    }
}

/// Waits for a spell in which no thread of the program runs, or is waiting its turn to.
#[track_caller]
pub fn sleeps(program: &Running, milliseconds: u64) {
    let activity = || {
        let threads = std::fs::read_dir(format!("/proc/{}/task", program.0.id())).unwrap();
        let status =
            threads.filter_map(|t| std::fs::read_to_string(t.ok()?.path().join("status")).ok());
        let status: String = status.collect();
        assert!(!status.contains("(zombie)"), "the program has ended");
        let switches = status.lines().filter(|line| line.contains("ctxt_switches"));
        Some(switches.collect::<String>()).filter(|_| !status.contains("(running)"))
    };
    eventually("the program to sleep", || {
        let before = activity()?;
        std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        (activity()? == before).then_some(())
    });
}

/// A place in the panel.
pub fn place(x: u32, y: u32) -> (u32, u32) {
    (VIEW.width + x, y)
}

pub fn rendered(folder: &Folder, arguments: &str) -> Picture {
    folder.ledwall(&format!("render {arguments} -o expected.png")).succeeds();
    folder.picture("expected.png")
}

pub fn crop(picture: &Picture, x: u32, y: u32, size: Size) -> Picture {
    DynamicImage::from(picture.clone()).crop_imm(x, y, size.width, size.height).into()
}

pub fn middle(picture: &Picture, size: Size) -> Picture {
    let whole = picture.size();
    crop(picture, (whole.width - size.width) / 2, (whole.height - size.height) / 2, size)
}

pub fn count(picture: &Picture, color: [u8; 3]) -> usize {
    let image = DynamicImage::from(picture.clone()).into_rgb8();
    image.pixels().filter(|pixel| pixel.0 == color).count()
}

/// The pixels that show the window's background.
pub fn bare_pixels(picture: &Picture) -> usize {
    count(picture, BACKGROUND)
}

/// A picture of one colour, saved as `name`.
pub fn plain(folder: &Folder, name: &str, size: Size, [r, g, b]: [f64; 3]) -> Picture {
    let plain = picture(size, |_, _| [r, g, b, 1.0]);
    plain.save(folder.path(name)).unwrap();
    plain
}
