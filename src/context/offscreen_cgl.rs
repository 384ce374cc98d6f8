//! A context with no window on macOS: CGL needs no drawable to draw to FBOs.

use std::sync::Arc;

use glutin::config::ConfigTemplate;
use glutin::context::{NotCurrentContext, PossiblyCurrentContext};
use glutin::display::{Display, DisplayApiPreference, GlDisplay};
use raw_window_handle::AppKitDisplayHandle;

use super::{Api, no_driver};
use crate::Result;
use crate::gl::Device;

pub(super) struct Offscreen(PossiblyCurrentContext);

impl Offscreen {
    pub fn open(api: Api) -> Result<(Self, Arc<Device>)> {
        // SAFETY: an AppKit display handle holds nothing, and no window is involved.
        let display =
            unsafe { Display::new(AppKitDisplayHandle::new().into(), DisplayApiPreference::Cgl) }
                .map_err(no_driver)?;
        let config = unsafe { display.find_configs(ConfigTemplate::default()) }
            .map_err(no_driver)?
            .next()
            .ok_or_else(|| no_driver("CGL lists no pixel format"))?;
        let (context, device) =
            super::open(&config, api, None, |NotCurrentContext::Cgl(context)| {
                context.make_current_surfaceless().map(PossiblyCurrentContext::Cgl)
            })?;
        Ok((Self(context), device))
    }

    pub fn make_current(&self) -> glutin::error::Result<()> {
        let PossiblyCurrentContext::Cgl(context) = &self.0;
        context.make_current_surfaceless()
    }
}
