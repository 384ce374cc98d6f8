//! Whether the driver has thrown the context away, as it does when a draw hangs the GPU. Until it is
//! asked, it need raise no error, and every picture is then blank.

use std::ffi::{CStr, c_void};

use glow::HasContext;

/// glow does not have this function.
#[derive(Clone, Copy)]
pub(super) struct ResetStatus(unsafe extern "system" fn() -> u32);

impl ResetStatus {
    #[cfg_attr(target_arch = "wasm32", expect(dead_code))]
    pub fn load(
        gl: &glow::Context,
        mut address_of: impl FnMut(&CStr) -> *const c_void,
    ) -> Option<Self> {
        let (version, has) = (gl.version(), |name| gl.supported_extensions().contains(name));
        let name = match version.is_embedded {
            true if (version.major, version.minor) >= (3, 2) => c"glGetGraphicsResetStatus",
            true if has("GL_KHR_robustness") => c"glGetGraphicsResetStatusKHR",
            true if has("GL_EXT_robustness") => c"glGetGraphicsResetStatusEXT",
            false if has("GL_KHR_robustness") => c"glGetGraphicsResetStatus",
            false if has("GL_ARB_robustness") => c"glGetGraphicsResetStatusARB",
            _ => return None,
        };
        // SAFETY: that is the function's type, and null becomes None.
        unsafe {
            std::mem::transmute::<*const c_void, Option<unsafe extern "system" fn() -> u32>>(
                address_of(name),
            )
        }
        .map(Self)
    }

    pub fn has_happened(self) -> bool {
        unsafe { self.0() != glow::NO_ERROR }
    }
}
