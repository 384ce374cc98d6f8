//! An OpenGL renderer for the classic LED billboard shader, and for levels, brightness/contrast,
//! curves, 3D lookup tables and bloom.
//!
//! A [`Chain`] lists [effects](effect). A [`Renderer`] draws a chain on your own [`glow`] context,
//! from a texture to a framebuffer. `Headless` brings a context of its own, and needs no display:
//!
//! ```
//! # #[cfg(feature = "headless")] {
//! use ledwall::effect::{Bloom, Led};
//! use ledwall::image::{Rgba, RgbaImage};
//! use ledwall::{Api, Chain, Engine, Headless, Picture, Size};
//!
//! let sign = Picture::from(RgbaImage::from_pixel(32, 8, Rgba([255, 120, 0, 255])));
//! let chain = Chain::new().then(Led::default().pixel_size(1.0)).then(Bloom::default());
//!
//! let mut headless = Headless::new(Api::Auto, Engine::Reference)?;
//! let wall = headless.render(&chain, &sign, Size::new(320, 80))?;
//! assert!(wall.pixel(5, 5)[0] > wall.pixel(0, 0)[0], "an LED is brighter than the gap beside it");
//! # }
//! # Ok::<(), ledwall::Error>(())
//! ```
//!
//! # Cargo features
//!
//! | Feature | Adds |
//! |---|---|
//! | `headless` | `Headless`, and with it glutin |
//! | `cli` (default) | The `ledwall` program, and with it `headless`, winit, egui and clap |

#![deny(unsafe_code)]
#![warn(missing_docs)]

pub mod effect;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod compare;
#[cfg(feature = "headless")]
mod context;
#[cfg(feature = "cli")]
mod demo;
mod difference;
mod engine;
mod error;
mod export;
mod geometry;
mod gl;
mod limits;
mod media;
mod names;
mod picture;
mod plan;
mod shader;
#[cfg(feature = "cli")]
mod shell;
mod syntax;
#[cfg(test)]
mod testing;

pub use {glow, image};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_program;
#[cfg(feature = "headless")]
pub use context::{Api, Headless};
pub use difference::Difference;
#[doc(no_inline)]
pub use effect::{Chain, Effect};
pub use engine::{Engine, Renderer, Source, Target};
pub use error::{Error, Result};
pub use export::{Export, ExportTarget};
pub use geometry::{Rect, Size};
pub use picture::Picture;
