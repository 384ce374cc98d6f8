//! Running out of memory ends the program with a message and status 2, where Rust would abort.
//! This is part of the program only: a library must leave the allocator to its host.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

struct Checked;

// SAFETY: each call goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(old, layout, size) })
    }

    unsafe fn dealloc(&self, old: *mut u8, layout: Layout) {
        unsafe { System.dealloc(old, layout) }
    }
}

fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() { give_up() } else { memory }
}

/// Mesa and LLVM do not check all of their allocations, and crash. Any other crash stays a crash.
#[cfg(unix)]
pub fn catch_in_the_driver() {
    extern "C" fn on_crash(signal: libc::c_int) {
        let was_refused = std::io::Error::last_os_error().raw_os_error() == Some(libc::ENOMEM);
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
        // SAFETY: these are plain system calls, and the mapping is never used.
        unsafe {
            if was_refused
                || libc::mmap(std::ptr::null_mut(), 64 << 20, access, kind, -1, 0)
                    == libc::MAP_FAILED
            {
                give_up();
            }
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
    for signal in [libc::SIGSEGV, libc::SIGABRT] {
        // SAFETY: the handler allocates nothing.
        unsafe { libc::signal(signal, on_crash as *const () as libc::sighandler_t) };
    }
    #[cfg(target_os = "linux")]
    catch_in_operator_new();
}

/// A `new` that fails throws, and a thread's first throw needs memory too. Without it the loader
/// ends the program, with status 127. Linux refuses so little only under a limit.
#[cfg(target_os = "linux")]
fn catch_in_operator_new() {
    extern "C" fn on_failure() {
        give_up()
    }
    type SetNewHandler = Option<extern "C" fn(extern "C" fn()) -> *const ()>;
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the symbol is `std::set_new_handler`, which has that type, and null becomes None.
    unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &mut limit);
        let library = (limit.rlim_cur != libc::RLIM_INFINITY)
            .then(|| libc::dlopen(c"libstdc++.so.6".as_ptr(), libc::RTLD_LAZY));
        let Some(library) = library.filter(|library| !library.is_null()) else { return };
        let symbol = libc::dlsym(library, c"_ZSt15set_new_handlerPFvvE".as_ptr());
        if let Some(set) = std::mem::transmute::<*mut libc::c_void, SetNewHandler>(symbol) {
            set(on_failure);
        }
    }
}

/// No output is left half written, as each has no name until it is whole.
fn give_up() -> ! {
    unsafe extern "C" {
        /// Unlike `exit`, it runs none of the driver's handlers, which would need memory.
        safe fn _exit(status: std::ffi::c_int) -> !;
    }
    let message = b"error: out of memory. Try a smaller picture or result, or `--engine fast`\n";
    let _ = std::io::stderr().write_all(message);
    _exit(2)
}
