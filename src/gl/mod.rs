//! Every GL call, behind safe wrappers that own their objects.
//!
//! Two rules make the wrappers sound, and hold for each `unsafe` block here: the [`Device`]'s
//! context is current on the calling thread, and a [`StateGuard`] is alive, so that no pixel
//! buffer or row length left by a host changes what memory the driver reads or writes.
#![allow(unsafe_code)]

#[cfg(feature = "headless")]
mod angle;
mod canary;
mod caps;
mod device;
pub(crate) mod dialect;
#[cfg(feature = "cli")]
mod for_cli;
mod format;
mod framebuffer;
pub(crate) mod glsl;
mod initializers;
mod interface;
mod legacy;
mod load;
mod log;
pub(crate) mod outline;
mod placement;
mod profile;
mod program;
mod quad;
#[cfg(feature = "cli")]
pub(crate) mod raster;
mod reset;
mod state;
mod texture;
mod translate;

pub(crate) use caps::Caps;
pub(crate) use device::{Device, Encoding};
#[cfg(feature = "cli")]
pub(crate) use for_cli::{Scalar, UniformType};
pub(crate) use format::Format;
pub(crate) use framebuffer::{Framebuffer, bind_target};
pub(crate) use glsl::Code;
pub(crate) use placement::Placement;
pub(crate) use profile::Profile;
pub(crate) use program::{Program, Slot, Uniform};
pub(crate) use quad::Quad;
pub(crate) use state::StateGuard;
pub(crate) use texture::{Filter, Texture, UNITS, bind_texture};
