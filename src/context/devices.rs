//! Choosing among the ways to reach a driver with no window.

use std::sync::Arc;

use super::offscreen::{Offscreen, Route};
use super::{Api, no_driver};
use crate::gl::Device;
use crate::{Error, Result};

/// Which device to draw on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Choice {
    /// The first that works. Hardware comes before software.
    #[default]
    Auto,
    /// By its place in [`list`].
    #[cfg(feature = "cli")]
    Number(usize),
    #[cfg(feature = "cli")]
    Software,
}

pub(super) fn open(api: Api, choice: Choice) -> Result<(Offscreen, Arc<Device>)> {
    let routes = Route::all();
    match choice {
        // Mesa obeys its variable only where no device is named.
        Choice::Auto if wants_software() => {
            first_of(routes.iter().filter(|route| route.is_software != Some(false)), |route| {
                route.open(api)
            })
        }
        Choice::Auto => first_of(routes.iter(), |route| route.open(api)),
        #[cfg(feature = "cli")]
        Choice::Number(number) => match routes.get(number) {
            Some(route) => route.open(api),
            None => Err(Error::Invalid(format!(
                "there is no device {number}; `ledwall info` lists them"
            ))),
        },
        #[cfg(feature = "cli")]
        Choice::Software => {
            let candidates = routes.iter().filter(|route| route.is_software != Some(false));
            first_of(candidates, |route| match route.open(api)? {
                (_, device) if route.is_software.is_none() && !device.caps.on_cpu => {
                    Err(no_software(&device))
                }
                opened => Ok(opened),
            })
        }
    }
}

/// Each device's route, and its renderer if it can be opened.
#[cfg(feature = "cli")]
pub(crate) fn list(api: Api) -> Vec<(String, Option<String>)> {
    let describe = |route: Route| {
        let renderer = route.open(api).ok().map(|(_context, device)| device.caps.renderer.clone());
        (route.name, renderer)
    };
    Route::all().into_iter().map(describe).collect()
}

#[cfg(feature = "cli")]
pub(super) fn no_software(found: &Device) -> Error {
    let advice = match std::env::consts::OS {
        "windows" => "put Mesa's opengl32.dll beside ledwall.exe",
        "macos" => "a window cannot choose Apple's, but `render` and `demo --screenshot` can",
        _ => "install Mesa",
    };
    Error::Gl(format!("there is no software driver, only {}: {advice}", found.caps.renderer))
}

/// The first route's error says the most, as the others are only fallbacks.
fn first_of<'a, T>(
    routes: impl Iterator<Item = &'a Route>,
    open: impl Fn(&Route) -> Result<T>,
) -> Result<T> {
    let mut failure: Option<Error> = None;
    for route in routes {
        match open(route) {
            Ok(opened) => return Ok(opened),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    Err(failure.unwrap_or_else(|| no_driver("there is no device")))
}

/// As Mesa reads it.
fn wants_software() -> bool {
    let value = std::env::var("LIBGL_ALWAYS_SOFTWARE").unwrap_or_default().to_lowercase();
    ["1", "y", "yes", "true"].contains(&value.as_str())
}

#[cfg(feature = "cli")]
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
