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

fn give_up() -> ! {
    unsafe extern "C" {
        /// Unlike `exit`, it runs none of the driver's handlers, which would need memory.
        safe fn _exit(status: std::ffi::c_int) -> !;
    }
    let message = b"error: out of memory. Try a smaller picture or result, or `--engine fast`\n";
    let _ = std::io::stderr().write_all(message);
    _exit(2)
}
