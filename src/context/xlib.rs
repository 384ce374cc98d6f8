//! The X connection that GLX needs. winit allows a process only one event loop, on one thread.

use std::ffi::{c_int, c_void};
use std::ptr::NonNull;
use std::sync::OnceLock;

use raw_window_handle::XlibDisplayHandle;
use x11_dl::xlib::{Display, XErrorEvent, Xlib};

type Handler = unsafe extern "C" fn(*mut Display, *mut XErrorEvent) -> c_int;
type Hook = Box<dyn Fn(*mut c_void, *mut c_void) -> bool + Send + Sync>;

struct Connection {
    /// Keeps the library loaded.
    _xlib: Xlib,
    address: usize,
    screen: c_int,
    /// The handler of whoever used Xlib before us.
    earlier: Option<Handler>,
}

static CONNECTION: OnceLock<Option<Connection>> = OnceLock::new();
static HOOK: OnceLock<Hook> = OnceLock::new();

/// It is opened once, and stays open.
pub(super) fn connection() -> Option<XlibDisplayHandle> {
    let open = || unsafe {
        let xlib = Xlib::open().ok()?;
        (xlib.XInitThreads)();
        let display = NonNull::new((xlib.XOpenDisplay)(std::ptr::null()))?.as_ptr();
        let (screen, earlier) =
            ((xlib.XDefaultScreen)(display), (xlib.XSetErrorHandler)(Some(handle)));
        Some(Connection { _xlib: xlib, address: display as usize, screen, earlier })
    };
    let Connection { address, screen, .. } = CONNECTION.get_or_init(open).as_ref()?;
    Some(XlibDisplayHandle::new(NonNull::new(*address as *mut c_void), *screen))
}

/// Takes glutin's hook, by which it learns that GLX has refused something.
pub(super) fn on_error(hook: Hook) {
    let _ = HOOK.set(hook);
}

/// Xlib's own handler ends the process, and a refused kind of context is no reason for that.
unsafe extern "C" fn handle(display: *mut Display, event: *mut XErrorEvent) -> c_int {
    match CONNECTION.get().and_then(Option::as_ref) {
        Some(ours) if ours.address != display as usize => {
            ours.earlier.map_or(0, |earlier| unsafe { earlier(display, event) })
        }
        _ => HOOK.get().map_or(0, |hook| hook(display.cast(), event.cast()).into()),
    }
}
