//! A context with no window on Linux and the BSDs: surfaceless, on an EGL device.

use std::sync::Arc;

use glutin::api::egl;
use glutin::config::{Api as ConfigApi, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{NotCurrentContext, PossiblyCurrentContext};
use glutin::display::{Display, GlDisplay};
use glutin::error::{ErrorKind, Result as GlutinResult};

use super::{Api, no_driver};
use crate::Result;
use crate::gl::Device;

pub(super) struct Offscreen(PossiblyCurrentContext);

impl Offscreen {
    /// Takes the first device that works. EGL lists hardware before software.
    pub fn open(api: Api) -> Result<(Self, Arc<Device>)> {
        let mut result = Err(no_driver("EGL lists no device"));
        for device in egl::device::Device::query_devices().map_err(no_driver)? {
            result = Self::open_on(&device, api);
            if result.is_ok() {
                break;
            }
        }
        result
    }

    fn open_on(device: &egl::device::Device, api: Api) -> Result<(Self, Arc<Device>)> {
        // SAFETY: no native display or window is involved.
        let display =
            unsafe { egl::display::Display::with_device(device, None) }.map_err(no_driver)?;
        let display = Display::Egl(display);
        let template = ConfigTemplateBuilder::new()
            .with_surface_type(ConfigSurfaceTypes::empty())
            .with_api(ConfigApi::empty());
        let config = unsafe { display.find_configs(template.build()) }
            .map_err(no_driver)?
            .next()
            .ok_or_else(|| no_driver("EGL lists no configuration"))?;
        let (context, device) = super::open(&config, api, None, |context| match context {
            NotCurrentContext::Egl(context) => {
                context.make_current_surfaceless().map(PossiblyCurrentContext::Egl)
            }
            #[allow(unreachable_patterns, reason = "GLX comes with the `cli` feature only")]
            _ => Err(ErrorKind::BadContext.into()),
        })?;
        Ok((Self(context), device))
    }

    pub fn make_current(&self) -> GlutinResult<()> {
        match &self.0 {
            PossiblyCurrentContext::Egl(context) => context.make_current_surfaceless(),
            #[allow(unreachable_patterns, reason = "GLX comes with the `cli` feature only")]
            _ => Err(ErrorKind::BadContext.into()),
        }
    }
}
