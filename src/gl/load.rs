//! Making a [`Device`] of the current context: its functions, and a trial of what it promises.

#[cfg(not(target_arch = "wasm32"))]
use std::ffi::{CStr, c_void};
use std::sync::Arc;

use glow::HasContext;

use super::legacy::Legacy;
use super::reset::ResetStatus;
use super::{Caps, Device, Format, Framebuffer, StateGuard};
use crate::{Result, Size};

impl Device {
    /// Wraps a host's context. Its fixed-function state is never touched.
    pub fn borrowed(gl: Arc<glow::Context>) -> Result<Arc<Self>> {
        Self::new(gl, None, |_| None)
    }

    /// Like `borrowed`, loading the functions by name. `address_of` gives those of the current
    /// context, or null.
    #[cfg(not(target_arch = "wasm32"))]
    pub unsafe fn borrowed_by_loader(
        mut address_of: impl FnMut(&CStr) -> *const c_void,
    ) -> Result<Arc<Self>> {
        let gl = unsafe { load_functions(&mut address_of) }?;
        let reset = ResetStatus::load(&gl, address_of);
        Self::new(Arc::new(gl), reset, |_| None)
    }

    /// Wraps the current context, which is ours, loading its functions by name.
    #[cfg(feature = "headless")]
    pub fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Result<Arc<Self>> {
        let mut gl = unsafe { load_functions(&address_of) }?;
        if super::angle::request_extensions(&gl, &address_of) {
            gl = unsafe { load_functions(&address_of) }?;
        }
        let reset = ResetStatus::load(&gl, &address_of);
        // A core context may hand out pointers for these functions too, so the profile decides.
        Self::new(Arc::new(gl), reset, |caps| {
            (caps.profile == super::Profile::Compat).then(|| Legacy::load(&address_of)).flatten()
        })
    }

    fn new(
        gl: Arc<glow::Context>,
        reset: Option<ResetStatus>,
        legacy: impl Fn(&Caps) -> Option<Legacy>,
    ) -> Result<Arc<Self>> {
        let with = |caps, legacy| {
            Arc::new(Self { gl: gl.clone(), caps, legacy, reset, is_lost: false.into() })
        };
        // Extensions promise things that drivers then refuse, so each is tried.
        let mut caps = Caps::query(&gl)?;
        caps.has.vertex_arrays = caps.has.vertex_arrays
            && unsafe { gl.create_vertex_array().map(|array| gl.delete_vertex_array(array)) }
                .is_ok();
        let probe = with(caps.clone(), None);
        let _guard = StateGuard::new(&probe);
        caps.keep_targets(|format: Format| {
            Framebuffer::new(&probe, Size::new(1, 1), format).is_ok()
        });
        let legacy = legacy(&caps);
        Ok(with(caps, legacy))
    }
}

#[cfg(not(target_arch = "wasm32"))]
unsafe fn load_functions(
    mut address_of: impl FnMut(&CStr) -> *const c_void,
) -> Result<glow::Context> {
    // glow panics if it cannot read the version.
    type GetString = Option<unsafe extern "system" fn(u32) -> *const std::ffi::c_char>;
    let get_string =
        unsafe { std::mem::transmute::<*const c_void, GetString>(address_of(c"glGetString")) };
    let version =
        get_string.map(|get| unsafe { get(glow::VERSION) }).filter(|text| !text.is_null());
    let version = version
        .ok_or_else(|| crate::Error::Gl("the loader finds no current OpenGL context".into()))?;
    // ANGLE gives ES 2 the functions of ES 3 too, but only the extension's work there.
    let is_es_2 = unsafe { CStr::from_ptr(version) }.to_bytes().starts_with(b"OpenGL ES 2");
    let in_this_context = |name: &CStr| match name.to_bytes() {
        b"glBindVertexArray" if is_es_2 => address_of(c"glBindVertexArrayOES"),
        b"glDeleteVertexArrays" if is_es_2 => address_of(c"glDeleteVertexArraysOES"),
        b"glGenVertexArrays" if is_es_2 => address_of(c"glGenVertexArraysOES"),
        _ => address_of(name),
    };
    Ok(unsafe { glow::Context::from_loader_function_cstr(in_this_context) })
}
