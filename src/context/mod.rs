//! GL contexts of our own, made with glutin.
#![allow(unsafe_code)]

mod headless;
#[cfg_attr(windows, path = "offscreen_wgl.rs")]
#[cfg_attr(target_os = "macos", path = "offscreen_cgl.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "offscreen_egl.rs")]
mod offscreen;
#[cfg(feature = "cli")]
mod window;

use std::sync::Arc;

use glutin::config::Config;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Version,
};
use glutin::display::{GetGlDisplay, GlDisplay};
use raw_window_handle::RawWindowHandle;

pub use headless::Headless;
#[cfg(feature = "cli")]
pub(crate) use window::GlWindow;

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
    /// OpenGL 3.3 or later, core profile.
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

/// Opens the first context that `api` allows, and makes it current with `activate`.
fn open(
    config: &Config,
    api: Api,
    window: Option<RawWindowHandle>,
    activate: impl Fn(NotCurrentContext) -> glutin::error::Result<PossiblyCurrentContext>,
) -> Result<(PossiblyCurrentContext, Arc<Device>)> {
    let display = config.display();
    let mut cause = String::new();
    for profile in api.profiles() {
        let desktop = |profile, major, minor| {
            let api = ContextApi::OpenGl(Some(Version::new(major, minor)));
            ContextAttributesBuilder::new().with_context_api(api).with_profile(profile)
        };
        let es = |major| {
            ContextAttributesBuilder::new()
                .with_context_api(ContextApi::Gles(Some(Version::new(major, 0))))
        };
        let attributes = match profile {
            Profile::Compat => desktop(GlProfile::Compatibility, 2, 1),
            Profile::Core => desktop(GlProfile::Core, 3, 3),
            Profile::Es2 => es(2),
            Profile::Es3 => es(3),
        };
        // SAFETY: the caller keeps the window, if there is one, for as long as the context.
        let context = unsafe { display.create_context(config, &attributes.build(window)) };
        cause = match context.and_then(&activate) {
            Ok(context) => match Device::load(|name| display.get_proc_address(name)) {
                Ok(device) if api.accepts(device.caps.profile) => return Ok((context, device)),
                Ok(device) => format!("it gave {} instead", device.caps.profile.name()),
                Err(error) => error.to_string(),
            },
            Err(error) => error.to_string(),
        };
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
