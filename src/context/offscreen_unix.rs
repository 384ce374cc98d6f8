//! A context with no window on Linux and the BSDs: on an EGL device, the default EGL display or GLX.

use std::num::NonZeroU32;
use std::sync::Arc;

use glutin::api::egl;
use glutin::config::{Api as ConfigApi, Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{NotCurrentContext, PossiblyCurrentContext};
use glutin::display::{Display, DisplayApiPreference};
use glutin::error::{ErrorKind, Result as GlutinResult};
use glutin::prelude::*;
use glutin::surface::{PbufferSurface, Surface, SurfaceAttributesBuilder};
use raw_window_handle::XlibDisplayHandle;

use super::glutin_context::{self, Current};
use super::{Api, gl_error, no_driver, xlib};
use crate::Result;
use crate::gl::Device;

/// A way to reach a driver.
pub(super) struct Route {
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub name: String,
    /// None if only opening it can tell.
    pub is_software: Option<bool>,
    through: Through,
}

enum Through {
    EglDevice(egl::device::Device),
    DefaultEgl,
    Glx,
}

pub(super) struct Offscreen {
    context: Current,
    /// For a driver that cannot do without a surface.
    pbuffer: Option<Surface<PbufferSurface>>,
}

impl Route {
    /// EGL lists hardware before software.
    pub fn all() -> Vec<Self> {
        let devices = egl::device::Device::query_devices().into_iter().flatten().map(|device| {
            let node = device.drm_render_device_node_path().or(device.drm_device_node_path());
            Self {
                name: node
                    .map_or("EGL device".into(), |node| format!("EGL device {}", node.display())),
                is_software: Some(device.extensions().contains("EGL_MESA_device_software")),
                through: Through::EglDevice(device),
            }
        });
        let others = [("default EGL display", Through::DefaultEgl), ("GLX", Through::Glx)];
        let others =
            others.map(|(name, through)| Self { name: name.into(), is_software: None, through });
        devices.chain(others).collect()
    }

    pub fn open(&self, api: Api) -> Result<(Offscreen, Arc<Device>)> {
        let display = self.display().map_err(no_driver)?;
        let surfaceless = config_for(&display, ConfigSurfaceTypes::empty()).and_then(|config| {
            glutin_context::open(&config, api, None, |context| match context {
                NotCurrentContext::Egl(context) => {
                    context.make_current_surfaceless().map(PossiblyCurrentContext::Egl)
                }
                NotCurrentContext::Glx(_) => Err(ErrorKind::BadSurface.into()),
            })
        });
        if let Ok((context, device)) = surfaceless {
            return Ok((Offscreen { context, pbuffer: None }, device));
        }
        let (config, side) = (config_for(&display, ConfigSurfaceTypes::PBUFFER)?, NonZeroU32::MIN);
        let attributes = SurfaceAttributesBuilder::<PbufferSurface>::new().build(side, side);
        // SAFETY: no native window is involved.
        let pbuffer =
            unsafe { display.create_pbuffer_surface(&config, &attributes) }.map_err(no_driver)?;
        let (context, device) =
            glutin_context::open(&config, api, None, |it| it.make_current(&pbuffer))?;
        Ok((Offscreen { context, pbuffer: Some(pbuffer) }, device))
    }

    fn display(&self) -> GlutinResult<Display> {
        // SAFETY: the only native display is an X connection that is never closed.
        unsafe {
            match &self.through {
                Through::EglDevice(device) => {
                    egl::display::Display::with_device(device, None).map(Display::Egl)
                }
                Through::DefaultEgl => {
                    Display::new(XlibDisplayHandle::new(None, 0).into(), DisplayApiPreference::Egl)
                }
                Through::Glx => {
                    let connection = xlib::connection()
                        .ok_or(ErrorKind::NotSupported("there is no X display"))?;
                    Display::new(
                        connection.into(),
                        DisplayApiPreference::Glx(Box::new(xlib::on_error)),
                    )
                }
            }
        }
    }
}

fn config_for(display: &Display, surface: ConfigSurfaceTypes) -> Result<Config> {
    let template =
        ConfigTemplateBuilder::new().with_surface_type(surface).with_api(ConfigApi::empty());
    // SAFETY: the template names no window.
    let mut configs = unsafe { display.find_configs(template.build()) }.map_err(no_driver)?;
    configs.next().ok_or_else(|| no_driver("it lists no configuration"))
}

impl Offscreen {
    pub fn make_current(&self) -> Result<()> {
        match (&self.context.0, &self.pbuffer) {
            (context, Some(pbuffer)) => context.make_current(pbuffer),
            (PossiblyCurrentContext::Egl(context), None) => context.make_current_surfaceless(),
            (PossiblyCurrentContext::Glx(context), None) => context.make_current_surfaceless(),
        }
        .map_err(gl_error)
    }
}
