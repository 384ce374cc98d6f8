//! The demo window.

mod window;
