//! GL contexts of our own.
#![allow(unsafe_code)]

#[cfg(feature = "cli")]
pub(crate) mod choice;
mod devices;
#[cfg(any(feature = "cli", not(target_os = "macos")))]
mod glutin_context;
mod headless;
#[cfg_attr(windows, path = "offscreen_wgl.rs")]
#[cfg_attr(target_os = "macos", path = "offscreen_cgl.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "offscreen_unix.rs")]
mod offscreen;
#[cfg(feature = "cli")]
pub(crate) mod window;
#[cfg(not(any(windows, target_os = "macos")))]
mod xlib;

use std::sync::Arc;

pub use headless::Headless;

use crate::gl::{Device, Profile};
use crate::{Error, Result};

/// The kind of GL context to ask for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Api {
    /// The first of compat, core, es3 and es2 that the driver offers.
    #[default]
    Auto,
    /// OpenGL 2.1 or later, compatibility profile: the shader files run unchanged.
    Compat,
    /// OpenGL 3.2 or later, core profile.
    Core,
    /// OpenGL ES 2.0 or later.
    Es2,
    /// OpenGL ES 3.0 or later.
    Es3,
}

impl Api {
    fn profiles(self) -> &'static [Profile] {
        match self {
            Self::Auto => &[Profile::Compat, Profile::Core, Profile::Es3, Profile::Es2],
            Self::Compat => &[Profile::Compat],
            Self::Core => &[Profile::Core],
            Self::Es2 => &[Profile::Es2],
            Self::Es3 => &[Profile::Es3],
        }
    }

    /// Drivers may answer with a later version, and macOS with another profile.
    fn accepts(self, got: Profile) -> bool {
        self.profiles().contains(&got) || (self, got) == (Self::Es2, Profile::Es3)
    }
}

/// Opens the first context that `api` allows. `create` makes one of a profile and version current.
fn first_context<T>(
    api: Api,
    create: impl Fn(Profile, (u8, u8)) -> Result<(T, Arc<Device>), String>,
) -> Result<(T, Arc<Device>)> {
    let mut cause = String::new();
    for &profile in api.profiles() {
        let versions: &[_] = match profile {
            Profile::Compat => &[(2, 1)],
            Profile::Core => &[(3, 3), (3, 2)],
            Profile::Es2 => &[(2, 0)],
            Profile::Es3 => &[(3, 0)],
        };
        for &version in versions {
            cause = match create(profile, version) {
                Ok((context, device)) if api.accepts(device.caps.profile) => {
                    return Ok((context, device));
                }
                Ok((_, device)) => format!("it gave {} instead", device.caps.profile.name()),
                Err(cause) => cause,
            };
        }
    }
    Err(match api {
        Api::Auto => no_driver(cause),
        _ => Error::Gl(format!(
            "the GL driver offers no {} context ({cause}). Try `auto`",
            api.profiles()[0].name()
        )),
    })
}

fn no_driver(cause: impl std::fmt::Display) -> Error {
    let packages = if cfg!(any(windows, target_os = "macos")) {
        ""
    } else {
        ", or Mesa, which needs no card: `apt install libegl1 libegl-mesa0 libgl1-mesa-dri` on \
         Debian and Ubuntu, `dnf install mesa-libEGL mesa-dri-drivers` on Fedora"
    };
    Error::Gl(format!(
        "no OpenGL driver found ({cause}). Install your graphics card's driver{packages}"
    ))
}

fn gl_error(error: impl std::fmt::Display) -> Error {
    Error::Gl(format!("the GL context failed: {error}"))
}
