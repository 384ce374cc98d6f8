//! Hosts that glow alone cannot stand in for, made with function pointers from EGL.

use std::ffi::{CStr, c_char, c_void};
use std::sync::Arc;

use ledwall::glow::{self, HasContext};
use ledwall::{Api, Engine, Renderer, Source, Target};

use super::state::leaves_no_trace;
use super::{App, SIZE};
use crate::support::*;

#[test]
#[ignore = "needs Mesa"]
fn clip_control_turns_nothing_upside_down() {
    for engine in ENGINES {
        let mut app = App::new();
        // With an even number of passes, two flips of a symmetric effect could cancel.
        for effects in [super::EFFECTS, "levels"] {
            app.chain = chain(effects);
            let name =
                if app.gl.version().is_embedded { c"glClipControlEXT" } else { c"glClipControl" };
            let clip_control: extern "system" fn(u32, u32) =
                unsafe { std::mem::transmute(egl_functions()(name)) };
            clip_control(glow::UPPER_LEFT, glow::ZERO_TO_ONE);
            assert_eq!(
                unsafe { app.gl.get_parameter_i32(glow::CLIP_ORIGIN) } as u32,
                glow::UPPER_LEFT
            );

            leaves_no_trace(&app, "a draw", || app.draw(&mut app.renderer(engine)));
            app.assert_drawn(effects);
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn with_no_vertex_array_objects_the_hosts_attributes_survive() {
    extern "system" fn bare_es_2(name: u32) -> *const c_char {
        if name == glow::VERSION { c"OpenGL ES 2.0".as_ptr() } else { c"none".as_ptr() }
    }
    for engine in ENGINES {
        let mut app = App::on(headless_on(Api::Es2, Engine::Fast));
        // Without extensions there are only 8 bits between passes.
        app.chain = chain("billboard2:pixelSize=5");
        let real = egl_functions();
        let address = |name: &CStr| {
            if name == c"glGetString" { bare_es_2 as *const c_void } else { real(name) }
        };
        let bare = Arc::new(unsafe { glow::Context::from_loader_function_cstr(address) });
        unsafe {
            app.gl.bind_buffer(glow::ARRAY_BUFFER, app.gl.create_buffer().ok());
            app.gl.vertex_attrib_pointer_f32(0, 3, glow::BYTE, true, 4, 4);
            app.gl.enable_vertex_attrib_array(0);
        }

        let before = super::snapshot::Snapshot::take(&app.gl, app.texture);
        app.draw(&mut Renderer::new(bare, engine).unwrap());
        let changes = super::snapshot::Snapshot::take(&app.gl, app.texture).changes(&before);
        // Attribute 7 has a new size, which shows that it was used, and is off again.
        assert_eq!(changes, ["attribute 0x8623 [7]"]);
        app.assert_drawn("with no vertex array objects");
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_host_with_other_bindings_needs_only_a_loader_and_names() {
    let app = App::new();
    let mut renderer = unsafe { Renderer::from_loader(egl_functions(), Engine::Fast) }.unwrap();
    let source = Source::from_name(app.texture.0.get(), SIZE).unwrap().top_down();
    renderer
        .draw(&app.chain, source, Target::from_name(app.framebuffer.0.get(), SIZE).top_down())
        .unwrap();
    app.assert_drawn("by names");

    assert_eq!(Target::from_name(0, SIZE), Target::new(None, SIZE));
    assert!(Source::from_name(0, SIZE).is_err());
    let nothing = unsafe { Renderer::from_loader(|_| std::ptr::null(), Engine::Fast) };
    assert!(nothing.unwrap_err().to_string().contains("no current OpenGL context"));
}
