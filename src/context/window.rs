//! A window with a GL context.

use std::num::NonZeroU32;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use glutin::config::{Api as ConfigApi, ConfigTemplateBuilder};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use glutin_winit::{ApiPreference, DisplayBuilder};
use raw_window_handle::HasWindowHandle;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

use super::choice::{Choice, no_software};
use super::glutin_context::{self, Current};
use super::{Api, gl_error, no_driver};
use crate::gl::Device;
use crate::{Error, Result, Size};

pub(crate) struct GlWindow {
    pub device: Arc<Device>,
    /// A little under the display's period. It paces frames where vsync does not.
    pub shortest_frame: Duration,
    // Dropped in this order: the window must outlive both.
    context: Current,
    surface: Surface<WindowSurface>,
    pub window: Window,
}

impl GlWindow {
    /// Steers the driver that a window will get. Call it before any other thread is started.
    pub fn prefer(choice: Choice) -> Result<()> {
        match choice {
            Choice::Auto => {}
            // SAFETY: there is no other thread to read the environment.
            Choice::Software => unsafe {
                std::env::set_var("LIBGL_ALWAYS_SOFTWARE", "1");
                // libglvnd would pick NVIDIA's driver first, which has no software mode.
                std::env::set_var("__GLX_VENDOR_LIBRARY_NAME", "mesa");
                if let Some(file) = mesas_egl_file() {
                    std::env::set_var("__EGL_VENDOR_LIBRARY_FILENAMES", file);
                }
            },
            Choice::Number(_) => {
                let cause = "a window is drawn by its display's GPU, so here --device takes only `software`";
                return Err(Error::Invalid(cause.into()));
            }
        }
        Ok(())
    }

    /// With `vsync`, presenting waits for the display wherever that is safe.
    ///
    /// EGL may open a display and still give no surface or context. GLX or WGL then gets its turn,
    /// with a new window, since a window keeps its pixel format for life.
    pub fn open(
        event_loop: &ActiveEventLoop,
        attributes: WindowAttributes,
        api: Api,
        choice: Choice,
        vsync: bool,
    ) -> Result<Self> {
        let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
        let open = |preference| {
            Self::build(event_loop, builder.clone().with_preference(preference), api, choice, vsync)
        };
        open(ApiPreference::PreferEgl)
            .or_else(|error| open(ApiPreference::FallbackEgl).or(Err(error)))
    }

    fn build(
        event_loop: &ActiveEventLoop,
        builder: DisplayBuilder,
        api: Api,
        choice: Choice,
        vsync: bool,
    ) -> Result<Self> {
        // Any API will do: which one the context has is settled below.
        let template =
            ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        let template = if cfg!(target_os = "linux") {
            template.with_api(ConfigApi::empty())
        } else {
            template
        };
        let (window, config) = pick_config(builder, event_loop, template)?;

        let handle = window.window_handle().map_err(gl_error)?.as_raw();
        let (width, height) = non_zero(size_of(&window));
        let attributes =
            SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, width, height);
        // SAFETY: the window outlives the surface.
        let surface = unsafe { config.display().create_window_surface(&config, &attributes) }
            .map_err(gl_error)?;
        let (context, device) =
            glutin_context::open(&config, api, Some(handle), |c| c.make_current(&surface))?;
        if choice == Choice::Software && !device.caps.on_cpu {
            return Err(no_software(&device));
        }

        // On Wayland, waiting for a hidden window's next frame would block for good. There winit
        // paces redraws by the compositor's frame callbacks instead.
        let wayland = matches!(handle, raw_window_handle::RawWindowHandle::Wayland(_));
        let interval = if vsync && !wayland {
            SwapInterval::Wait(NonZeroU32::MIN)
        } else {
            SwapInterval::DontWait
        };
        // Without vsync the picture is still right.
        let _ = surface.set_swap_interval(&context.0, interval);
        let millihertz = window.available_monitors().filter_map(|m| m.refresh_rate_millihertz());
        let refresh = Duration::from_secs(1000) / millihertz.fold(60_000, u32::max);
        Ok(Self { device, shortest_frame: refresh * 9 / 10, context, surface, window })
    }

    /// In physical pixels. A minimised window may have none.
    pub fn size(&self) -> Size {
        size_of(&self.window)
    }

    /// Fits the surface to the window. Call it before drawing.
    pub fn fit_surface(&self) {
        let (width, height) = non_zero(self.size());
        self.surface.resize(&self.context.0, width, height);
    }

    pub fn present(&self) -> Result<()> {
        self.device.check_alive()?;
        self.window.pre_present_notify();
        self.surface.swap_buffers(&self.context.0).map_err(gl_error)
    }
}

/// The file that tells libglvnd of Mesa's EGL, from the folders that libglvnd would search.
fn mesas_egl_file() -> Option<PathBuf> {
    let usual = "/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d";
    let folders = std::env::var_os("__EGL_VENDOR_LIBRARY_DIRS").unwrap_or(usual.into());
    let files = std::env::split_paths(&folders).flat_map(|it| it.read_dir()).flatten().flatten();
    files.map(|it| it.path()).find(|it| it.to_string_lossy().ends_with("mesa.json"))
}

fn pick_config(
    builder: DisplayBuilder,
    event_loop: &ActiveEventLoop,
    template: ConfigTemplateBuilder,
) -> Result<(Window, glutin::config::Config)> {
    // glutin-winit's picker has no way to say that the list was empty, other than unwinding.
    // `resume_unwind` does so without printing a panic.
    let built = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        builder.build(event_loop, template, |configs| {
            glutin_context::best_config(configs)
                .unwrap_or_else(|| std::panic::resume_unwind(Box::new(())))
        })
    }));
    match built {
        Ok(Ok((Some(window), config))) => Ok((window, config)),
        Ok(Err(error)) => Err(no_driver(error)),
        _ => Err(no_driver("it lists no configuration for a window")),
    }
}

fn size_of(window: &Window) -> Size {
    let size = window.inner_size();
    Size::new(size.width, size.height)
}

fn non_zero(size: Size) -> (NonZeroU32, NonZeroU32) {
    let side = |length| NonZeroU32::new(length).unwrap_or(NonZeroU32::MIN);
    (side(size.width), side(size.height))
}
