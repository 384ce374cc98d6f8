//! The program's `--device`.

use super::devices::{first_of, open_first};
use super::offscreen::Route;
use super::{Api, Headless};
use crate::gl::Device;
use crate::{Engine, Error, Result};

/// Which device to draw on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Choice {
    /// The first that works. Hardware comes before software.
    #[default]
    Auto,
    /// By its place in [`list`].
    Number(usize),
    Software,
}

impl Choice {
    pub fn open(self, api: Api, engine: Engine) -> Result<Headless> {
        let opened = match self {
            Self::Auto => open_first(api),
            Self::Number(number) => match Route::all().get(number) {
                Some(route) => route.open(api),
                None => Err(Error::Invalid(format!(
                    "there is no device {number}; `ledwall info` lists them"
                ))),
            },
            Self::Software => first_of(true, |route| match route.open(api)? {
                (_, device) if route.is_software.is_none() && !device.caps.on_cpu => {
                    Err(no_software(&device))
                }
                opened => Ok(opened),
            }),
        };
        Headless::on(opened?, engine)
    }
}

/// Each device's route, and its renderer if it can be opened.
pub(crate) fn list(api: Api) -> Vec<(String, Option<String>)> {
    let describe = |route: Route| {
        let renderer = route.open(api).ok().map(|(_context, device)| device.caps.renderer.clone());
        (route.name, renderer)
    };
    Route::all().into_iter().map(describe).collect()
}

pub(super) fn no_software(found: &Device) -> Error {
    let advice = match std::env::consts::OS {
        "windows" => "put Mesa's opengl32.dll beside ledwall.exe",
        "macos" => "a window cannot choose Apple's, but `render` and `demo --screenshot` can",
        _ => "install Mesa",
    };
    Error::Gl(format!("there is no software driver, only {}: {advice}", found.caps.renderer))
}

impl std::str::FromStr for Choice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "software" => Ok(Self::Software),
            number => number
                .parse()
                .map(Self::Number)
                .map_err(|_| "expected `software`, or a number that `ledwall info` lists"),
        }
    }
}
