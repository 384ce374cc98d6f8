//! A private X server, and a way to see its screen.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use ledwall::image::{Rgba, RgbaImage};
use ledwall::{Picture, Size};

use super::{Folder, Run, Running};

pub struct Xvfb {
    /// The value for `DISPLAY`.
    pub display: String,
    _server: Running,
    folder: Folder,
}

impl Xvfb {
    pub fn start(size: Size) -> Self {
        let folder = Folder::new();
        let arguments =
            format!("-displayfd 1 -nolisten tcp -noreset -nocursor -fbdir . -screen 0 {size}x24");
        let mut command = folder.command("Xvfb", &arguments);
        let mut server = Running::start(command.stdout(Stdio::piped()).stderr(Stdio::null()));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "Xvfb did not start");
        Self { display: format!(":{}", number.trim()), _server: server, folder }
    }

    /// Runs xdotool, which sends real key and mouse events.
    pub fn xdotool(&self, arguments: &str) -> String {
        self.folder.command("xdotool", arguments).env("DISPLAY", &self.display).succeeds()
    }

    /// The whole screen. Xvfb keeps it in a file of XWD format: a big-endian header, a colour
    /// map, then BGRX pixels.
    pub fn screenshot(&self) -> Picture {
        let file = self.folder.read("Xvfb_screen0");
        let field = |index: usize| u32::from_be_bytes(file[4 * index..][..4].try_into().unwrap());
        let (pixels, stride) = (field(0) + 12 * field(19), field(12));
        RgbaImage::from_fn(field(4), field(5), |x, y| {
            let pixel = &file[(pixels + y * stride + 4 * x) as usize..];
            Rgba([pixel[2], pixel[1], pixel[0], u8::MAX])
        })
        .into()
    }
}
