//! Choosing among the ways to reach a driver with no window.

use std::sync::Arc;

use super::offscreen::{Offscreen, Route};
use super::{Api, no_driver};
use crate::gl::Device;
use crate::{Error, Result};

pub(super) fn open_first(api: Api) -> Result<(Offscreen, Arc<Device>)> {
    // Mesa obeys its variable only where no device is named, so we must obey it too.
    let value = std::env::var("LIBGL_ALWAYS_SOFTWARE").unwrap_or_default().to_lowercase();
    first_of(["1", "y", "yes", "true"].contains(&value.as_str()), |route| route.open(api))
}

/// The first route's error says the most, as the others are only fallbacks.
pub(super) fn first_of<T>(skip_hardware: bool, open: impl Fn(&Route) -> Result<T>) -> Result<T> {
    let mut failure: Option<Error> = None;
    for route in Route::all().iter().filter(|it| !(skip_hardware && it.is_software == Some(false)))
    {
        match open(route) {
            Ok(opened) => return Ok(opened),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    Err(failure.unwrap_or_else(|| no_driver("there is no device")))
}
