//! A context from glutin, for a window or for none.

use std::sync::Arc;

use glutin::config::Config;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Robustness, Version,
};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use raw_window_handle::RawWindowHandle;

use super::{Api, first_context};
use crate::Result;
use crate::gl::{Device, Profile};

/// It is released before it is destroyed. Otherwise AMD's driver keeps its threads, and they crash
/// as the process ends.
pub(super) struct Current(pub PossiblyCurrentContext);

impl Drop for Current {
    fn drop(&mut self) {
        if self.0.is_current() {
            let _ = self.0.make_not_current_in_place();
        }
    }
}

/// The plainest configuration for a window that is accelerated and has 8 bits a channel. WGL also
/// lists the formats of Microsoft's software GL 1.1, which are often the plainest of all.
#[cfg(any(feature = "cli", windows))]
pub(super) fn best_config(configs: impl Iterator<Item = Config>) -> Option<Config> {
    use glutin::config::ColorBufferType::Rgb;
    configs.min_by_key(|config| {
        let eight_bits = matches!(config.color_buffer_type(), Some(Rgb { r_size: 8, .. }));
        let extras = (config.num_samples(), config.alpha_size(), config.depth_size());
        (!config.hardware_accelerated(), !eight_bits, extras)
    })
}

/// Opens the first context that `api` allows, and makes it current with `activate`.
pub(super) fn open(
    config: &Config,
    api: Api,
    window: Option<RawWindowHandle>,
    activate: impl Fn(NotCurrentContext) -> glutin::error::Result<PossiblyCurrentContext>,
) -> Result<(Current, Arc<Device>)> {
    let display = config.display();
    first_context(api, |profile, (major, minor)| {
        let (builder, version) =
            (ContextAttributesBuilder::new(), Some(Version::new(major, minor)));
        let desktop = builder.clone().with_context_api(ContextApi::OpenGl(version));
        let builder = match profile {
            Profile::Compat => desktop.with_profile(GlProfile::Compatibility),
            Profile::Core => desktop.with_profile(GlProfile::Core),
            Profile::Es2 | Profile::Es3 => builder.with_context_api(ContextApi::Gles(version)),
        };
        // SAFETY: the caller keeps the window, if there is one, for as long as the context.
        let create = |robustness| unsafe {
            display
                .create_context(config, &builder.clone().with_robustness(robustness).build(window))
        };
        // Only a robust context is sure to tell when the GPU has been reset.
        let context =
            create(Robustness::RobustLoseContextOnReset).or_else(|_| create(Robustness::NotRobust));
        let context = Current(context.and_then(&activate).map_err(|error| error.to_string())?);
        let device = Device::load(|name| display.get_proc_address(name));
        Ok((context, device.map_err(|error| error.to_string())?))
    })
}
