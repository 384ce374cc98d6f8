//! Drivers that misbehave: a real one, with some of its functions replaced.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_void};

use ledwall::glow::{self, HasContext};
use ledwall::{Api, Engine, Error, Renderer, Size};

use crate::oracle::Expected;
use crate::support::*;

const SIZE: Size = Size::new(37, 23);

/// A renderer on the current context. A replacement stands in for each function whose name
/// begins so.
fn renderer(engine: Engine, replacements: &[(&str, *const c_void)]) -> Renderer {
    let real = egl_functions();
    let address = |name: &CStr| {
        let found = replacements.iter().find(|it| name.to_bytes().starts_with(it.0.as_bytes()));
        found.map_or_else(|| real(name), |it| it.1)
    };
    unsafe { Renderer::from_loader(address, engine) }.unwrap()
}

/// The driver's own function, of type `F`.
fn real<F>(name: &CStr) -> F {
    unsafe { std::mem::transmute_copy(&egl_functions()(name)) }
}

#[test]
#[ignore = "needs Mesa"]
fn a_reset_is_an_error_from_then_on_though_the_driver_tells_only_once() {
    thread_local!(static STATUS: Cell<u32> = const { Cell::new(glow::NO_ERROR) });
    extern "system" fn reset_status() -> u32 {
        STATUS.take()
    }
    let _context = headless(Engine::Fast);
    let mut renderer = renderer(Engine::Fast, &[("glGetGraphicsResetStatus", reset_status as _)]);
    let mut render = || renderer.render(&chain("bloom"), &Random::new(1).picture(SIZE), SIZE);
    render().unwrap();
    STATUS.set(glow::GUILTY_CONTEXT_RESET);
    for _ in 0..2 {
        assert_eq!(render().unwrap_err(), ledwall::Error::ContextLost);
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_first_pass_that_runs_out_of_memory_is_an_error_though_the_later_ones_succeed() {
    thread_local! {
        static DRAWS: Cell<u32> = const { Cell::new(0) };
        static ERROR: Cell<u32> = const { Cell::new(glow::NO_ERROR) };
    }
    extern "system" fn draw_arrays(_mode: u32, _first: i32, _count: i32) {
        if DRAWS.replace(DRAWS.get() + 1) == 0 {
            ERROR.set(glow::OUT_OF_MEMORY);
        }
    }
    extern "system" fn get_error() -> u32 {
        ERROR.take()
    }
    let _context = headless(Engine::Reference);
    let failing = [("glDrawArrays", draw_arrays as _), ("glGetError", get_error as _)];
    let mut renderer = renderer(Engine::Reference, &failing);
    let error = renderer.render(&chain("bloom"), &Random::new(1).picture(SIZE), SIZE).unwrap_err();
    assert!(error.to_string().contains("ran out of memory while rendering"), "{error}");
}

extern "system" fn es_2_strings(name: u32) -> *const c_char {
    match name {
        glow::VERSION => c"OpenGL ES 2.0".as_ptr(),
        _ => c"GL_OES_vertex_array_object".as_ptr(),
    }
}

thread_local! {
    /// A fragment shader that has all of these words is too large.
    static TOO_LARGE: Cell<&'static [&'static str]> = const { Cell::new(&[]) };
    static DUMMIES: Cell<u32> = const { Cell::new(0) };
}

/// As R300 and i915 do, it takes such a shader without complaint and draws black.
extern "system" fn shader_source(shader: u32, _: i32, text: *const *const u8, length: *const i32) {
    let mut text = unsafe { std::slice::from_raw_parts(*text, *length as usize) };
    let has = |word: &&str| String::from_utf8_lossy(text).contains(word);
    if has(&"gl_FragColor") && TOO_LARGE.get().iter().all(has) {
        DUMMIES.set(DUMMIES.get() + 1);
        text = b"void main() { gl_FragColor = vec4(0.0, 0.0, 0.0, 1.0); }";
    }
    let real: extern "system" fn(u32, i32, *const *const u8, *const i32) = real(c"glShaderSource");
    real(shader, 1, &text.as_ptr(), &(text.len() as i32));
}

#[test]
#[ignore = "needs Mesa"]
fn a_shader_that_is_too_large_gives_way_to_plainer_ones_or_is_an_error() {
    const GAP_GREY: &str = "0.1";
    let _context = headless_on(Api::Es2, Engine::Fast);
    let (chain, source) = (
        chain("billboard2:pixelSize=5 brightness-contrast:contrast=0.8"),
        Random::new(1).picture(SIZE),
    );
    let render = |engine, too_large| {
        TOO_LARGE.set(too_large);
        let old = [("glGetString", es_2_strings as _), ("glShaderSource", shader_source as _)];
        renderer(engine, &old).render(&chain, &source, SIZE)
    };

    let unfused = render(Engine::Fast, &[GAP_GREY, "contrast"]).unwrap();
    assert!(DUMMIES.get() > 0);
    Expected::of(&chain, &source, SIZE).assert_matches(&unfused, "with a pass for each effect");

    for engine in ENGINES {
        let error = render(engine, &[GAP_GREY]).unwrap_err();
        assert!(matches!(error, Error::Shader { .. }), "{error}");
        assert!(error.to_string().contains("too large"), "{error}");
    }
}

/// As ANGLE does in ES 2.
#[test]
#[ignore = "needs Mesa"]
fn vertex_array_objects_that_are_promised_and_refused_are_done_without() {
    extern "system" fn refuse(_count: i32, _names: *mut u32) {}
    let _context = headless_on(Api::Es2, Engine::Fast);
    let (chain, source) = (chain("billboard2:pixelSize=5"), Random::new(1).picture(SIZE));
    let angle = [("glGetString", es_2_strings as _), ("glGenVertexArrays", refuse as _)];
    let wall = renderer(Engine::Reference, &angle).render(&chain, &source, SIZE).unwrap();
    Expected::of(&chain, &source, SIZE).assert_matches(&wall, "with no vertex array objects");
}

#[test]
#[ignore = "needs Mesa"]
fn a_heavy_pass_is_handed_over_in_strips_that_leave_no_seam() {
    // The pixels that were drawn between each flush and the next.
    thread_local!(static JOBS: RefCell<Vec<i32>> = RefCell::new(vec![0]));
    extern "system" fn flush() {
        JOBS.with_borrow_mut(|jobs| jobs.push(0));
    }
    extern "system" fn draw_arrays(mode: u32, first: i32, count: i32) {
        let is_scissored =
            real::<extern "system" fn(u32) -> u8>(c"glIsEnabled")(glow::SCISSOR_TEST);
        let (name, mut area) = ([glow::VIEWPORT, glow::SCISSOR_BOX][is_scissored as usize], [0; 4]);
        real::<extern "system" fn(u32, *mut [i32; 4])>(c"glGetIntegerv")(name, &mut area);
        JOBS.with_borrow_mut(|jobs| *jobs.last_mut().unwrap() += area[2] * area[3]);
        real::<extern "system" fn(u32, i32, i32)>(c"glDrawArrays")(mode, first, count);
    }
    let (context, size) = (headless(Engine::Fast), Size::new(400, 300));
    unsafe { context.gl().scissor(1, 2, 3, 4) };
    let watched = [("glFlush", flush as _), ("glDrawArrays", draw_arrays as _)];
    let bloom = chain("bloom:threshold=0,intensity=0.5,sigma=256,filter=box");
    let flat = picture(size, |_, _| grey(0.4));
    let glowing = renderer(Engine::Reference, &watched).render(&bloom, &flat, size).unwrap();
    assert_pixels(&glowing, 1.0, "flat", |_, _| Some(grey(0.6)));

    // Two passes of 887 lookups a pixel are over three times the 2^26 that a job may have.
    let jobs = JOBS.take();
    assert!(jobs.len() >= 4, "{jobs:?}");
    assert!(jobs[1..jobs.len() - 1].iter().all(|pixels| pixels * 886 <= 1 << 26), "{jobs:?}");
    let mut scissor = [0; 4];
    unsafe { context.gl().get_parameter_i32_slice(glow::SCISSOR_BOX, &mut scissor) };
    assert_eq!(scissor, [1, 2, 3, 4]);
}
