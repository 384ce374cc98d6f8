//! A context with no visible window on Windows: WGL needs a window, so it gets a hidden one.

use std::num::{NonZeroIsize, NonZeroU32};
use std::sync::Arc;

use glutin::config::ConfigTemplateBuilder;
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};

use super::{Api, no_driver};
use crate::Result;
use crate::gl::Device;

// winit would do, but it allows a process only one event loop, on one thread.
#[link(name = "user32")]
unsafe extern "system" {
    fn CreateWindowExA(
        ex_style: u32,
        class: *const std::ffi::c_char,
        title: *const std::ffi::c_char,
        style: u32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        parent: isize,
        menu: isize,
        instance: isize,
        data: isize,
    ) -> isize;
    fn DestroyWindow(window: isize) -> i32;
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetModuleHandleA(name: *const std::ffi::c_char) -> isize;
}

struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> Option<Self> {
        // SAFETY: both strings are static, and `STATIC` is a class that Windows provides.
        unsafe {
            let instance = GetModuleHandleA(std::ptr::null());
            let window = CreateWindowExA(
                0,
                c"STATIC".as_ptr(),
                c"".as_ptr(),
                0,
                0,
                0,
                1,
                1,
                0,
                0,
                instance,
                0,
            );
            let mut handle = Win32WindowHandle::new(NonZeroIsize::new(window)?);
            handle.hinstance = NonZeroIsize::new(instance);
            Some(Self(handle))
        }
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the window is ours, and its surface and context are gone.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}

pub(super) struct Offscreen {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    _window: HiddenWindow,
}

impl Offscreen {
    pub fn open(api: Api) -> Result<(Self, Arc<Device>)> {
        let window =
            HiddenWindow::new().ok_or_else(|| no_driver(std::io::Error::last_os_error()))?;
        let handle = RawWindowHandle::Win32(window.0);
        let template = ConfigTemplateBuilder::new().compatible_with_native_window(handle).build();
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(
            handle,
            NonZeroU32::MIN,
            NonZeroU32::MIN,
        );
        // SAFETY: the window outlives the surface and the context.
        let (config, surface) = unsafe {
            let preference = DisplayApiPreference::Wgl(Some(handle));
            let display =
                Display::new(WindowsDisplayHandle::new().into(), preference).map_err(no_driver)?;
            let config = display.find_configs(template).map_err(no_driver)?.next();
            let config = config.ok_or_else(|| no_driver("WGL lists no pixel format"))?;
            let surface = display.create_window_surface(&config, &attributes).map_err(no_driver)?;
            (config, surface)
        };
        let (context, device) =
            super::open(&config, api, Some(handle), |c| c.make_current(&surface))?;
        Ok((Self { context, surface, _window: window }, device))
    }

    pub fn make_current(&self) -> glutin::error::Result<()> {
        self.context.make_current(&self.surface)
    }
}
