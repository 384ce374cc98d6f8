//! A context with no window on macOS, by CGL's own calls. glutin's wait for the main run loop, which
//! a program with no window never runs. CGL also has the legacy profile, for unchanged shaders.

use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::sync::{Arc, LazyLock};

use libloading::Library;

use super::{Api, first_context, gl_error};
use crate::Result;
use crate::gl::{Device, Profile};

const LEGACY_PROFILE: i32 = 0x1000;
const CORE_PROFILE: i32 = 0x3200;
const SOFTWARE_RENDERER: i32 = 0x0002_0400;

// SAFETY: the program is linked with this framework, so loading it runs nothing new.
static OPENGL: LazyLock<Option<Library>> = LazyLock::new(|| unsafe {
    Library::new("/System/Library/Frameworks/OpenGL.framework/OpenGL").ok()
});

/// A way to reach a driver.
pub(super) struct Route {
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub name: String,
    pub is_software: Option<bool>,
}

pub(super) struct Offscreen(cgl::CGLContextObj);

impl Route {
    pub fn all() -> Vec<Self> {
        let routes = [("CGL", false), ("CGL software renderer", true)];
        routes
            .map(|(name, software)| Self { name: name.into(), is_software: Some(software) })
            .into()
    }

    pub fn open(&self, api: Api) -> Result<(Offscreen, Arc<Device>)> {
        first_context(api, |profile, _version| {
            let profile = match profile {
                Profile::Compat => LEGACY_PROFILE,
                Profile::Core => CORE_PROFILE,
                Profile::Es2 | Profile::Es3 => return Err("macOS has no OpenGL ES".into()),
            };
            let mut attributes =
                vec![cgl::kCGLPFAOpenGLProfile, profile, cgl::kCGLPFAAllowOfflineRenderers];
            if self.is_software == Some(true) {
                attributes.extend([cgl::kCGLPFARendererID, SOFTWARE_RENDERER]);
            }
            attributes.push(0);
            let context = Offscreen::new(&attributes)?;
            context.make_current().map_err(|error| error.to_string())?;
            let device = Device::load(|name| address_of(name.to_bytes_with_nul()));
            Ok((context, device.map_err(|error| error.to_string())?))
        })
    }
}

fn address_of(name: &[u8]) -> *const c_void {
    // SAFETY: the symbol is taken only as an address.
    let symbol =
        OPENGL.as_ref().and_then(|library| unsafe { library.get::<*const c_void>(name) }.ok());
    symbol.map_or(null(), |symbol| *symbol)
}

fn checked(code: cgl::CGLError) -> Result<(), String> {
    if code == cgl::kCGLNoError { Ok(()) } else { Err(format!("CGL error {code}")) }
}

impl Offscreen {
    /// `attributes` ends in 0.
    fn new(attributes: &[i32]) -> Result<Self, String> {
        let (mut format, mut count, mut context) = (null_mut(), 0, null_mut());
        // SAFETY: the pointers are to the locals above, and the format is checked before its use.
        unsafe {
            checked(cgl::CGLChoosePixelFormat(attributes.as_ptr(), &mut format, &mut count))?;
            if format.is_null() {
                return Err("CGL lists no pixel format".into());
            }
            let created = cgl::CGLCreateContext(format, null_mut(), &mut context);
            cgl::CGLDestroyPixelFormat(format);
            checked(created).map(|()| Self(context))
        }
    }

    pub fn make_current(&self) -> Result<()> {
        // SAFETY: the context lives as long as `self`.
        checked(unsafe { cgl::CGLSetCurrentContext(self.0) }).map_err(gl_error)
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        // SAFETY: the context is ours, and is not used again.
        unsafe {
            if cgl::CGLGetCurrentContext() == self.0 {
                cgl::CGLSetCurrentContext(null_mut());
            }
            cgl::CGLDestroyContext(self.0);
        }
    }
}
