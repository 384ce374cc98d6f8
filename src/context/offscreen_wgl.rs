//! A context with no visible window on Windows: WGL needs a window, so it gets a hidden one.

use std::num::{NonZeroIsize, NonZeroU32};
use std::ptr::{null, null_mut};
use std::sync::Arc;

use glutin::config::ConfigTemplateBuilder;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, RegisterClassW, WNDCLASSW,
    WS_CLIPCHILDREN, WS_CLIPSIBLINGS,
};

use super::glutin_context::{self, Current};
use super::{Api, gl_error, no_driver};
use crate::Result;
use crate::gl::Device;

/// winit would do, but it allows a process only one event loop, on one thread.
struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    /// `SetPixelFormat` wants both clip styles, and a class that does not share its parent's device
    /// context, as Windows' own classes do.
    fn new() -> Option<Self> {
        let (name, style) = (windows_sys::w!("ledwall"), WS_CLIPCHILDREN | WS_CLIPSIBLINGS);
        // SAFETY: the name is static, and zero is valid for the rest of the class.
        unsafe {
            let instance = GetModuleHandleW(null());
            // For a second window this fails, as the class is there already.
            RegisterClassW(&WNDCLASSW {
                style: CS_OWNDC,
                lpfnWndProc: Some(DefWindowProcW),
                hInstance: instance,
                lpszClassName: name,
                ..std::mem::zeroed()
            });
            let window = CreateWindowExW(
                0,
                name,
                name,
                style,
                0,
                0,
                1,
                1,
                null_mut(),
                null_mut(),
                instance,
                null(),
            );
            let mut handle = Win32WindowHandle::new(NonZeroIsize::new(window as isize)?);
            handle.hinstance = NonZeroIsize::new(instance as isize);
            Some(Self(handle))
        }
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the window is ours, and its surface and context are gone.
        unsafe { DestroyWindow(self.0.hwnd.get() as _) };
    }
}

pub(super) struct Offscreen {
    context: Current,
    surface: Surface<WindowSurface>,
    _window: HiddenWindow,
}

/// A way to reach a driver. Windows has one, and its own settings choose the GPU.
pub(super) struct Route {
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub name: String,
    pub is_software: Option<bool>,
}

impl Route {
    pub fn all() -> Vec<Self> {
        vec![Self { name: "WGL".into(), is_software: None }]
    }

    pub fn open(&self, api: Api) -> Result<(Offscreen, Arc<Device>)> {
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
            let config =
                glutin_context::best_config(display.find_configs(template).map_err(no_driver)?);
            let config = config.ok_or_else(|| no_driver("WGL lists no pixel format"))?;
            let surface = display.create_window_surface(&config, &attributes).map_err(no_driver)?;
            (config, surface)
        };
        let (context, device) =
            glutin_context::open(&config, api, Some(handle), |c| c.make_current(&surface))?;
        Ok((Offscreen { context, surface, _window: window }, device))
    }
}

impl Offscreen {
    pub fn make_current(&self) -> Result<()> {
        self.context.0.make_current(&self.surface).map_err(gl_error)
    }
}
