//! The few fixed-function calls that feed `gl_MultiTexCoord0` and `ftransform()`. glow has none
//! of them, and a generic attribute aliases the texture coordinate on some drivers only.

#[cfg(feature = "headless")]
use std::ffi::{CStr, c_void};

use super::Placement;
use super::placement::CORNERS;

pub(super) struct Legacy {
    load_matrix: unsafe extern "system" fn(*const f32),
    begin: unsafe extern "system" fn(u32),
    tex_coord: unsafe extern "system" fn(f32, f32),
    vertex: unsafe extern "system" fn(f32, f32),
    end: unsafe extern "system" fn(),
}

impl Legacy {
    #[cfg(feature = "headless")]
    pub fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Option<Self> {
        /// `F` is the function pointer type that GL gives the function at `address`.
        unsafe fn function<F>(address: *const c_void) -> Option<F> {
            (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
        }
        unsafe {
            Some(Self {
                load_matrix: function(address_of(c"glLoadMatrixf"))?,
                begin: function(address_of(c"glBegin"))?,
                tex_coord: function(address_of(c"glTexCoord2f"))?,
                vertex: function(address_of(c"glVertex2f"))?,
                end: function(address_of(c"glEnd"))?,
            })
        }
    }

    /// The context is ours, so the matrix mode is still modelview and the projection is identity.
    pub fn draw_quad(&self, placement: &Placement) {
        let [u, v, width, height] = placement.window;
        unsafe {
            (self.load_matrix)(placement.matrix.as_ptr());
            (self.begin)(glow::TRIANGLE_STRIP);
            for [x, y] in CORNERS {
                (self.tex_coord)(u + width * (0.5 * x + 0.5), v + height * (0.5 * y + 0.5));
                (self.vertex)(x, y);
            }
            (self.end)();
        }
    }
}
