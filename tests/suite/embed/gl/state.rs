//! What a host has set changes no picture, and is as it was afterwards.

use ledwall::effect::Billboard2;
use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::{Chain, Engine, Rect, Renderer, Size, Source, Target};

use super::snapshot::Snapshot;
use super::{App, SIZE};
use crate::support::*;

/// Leaves as much state as this context has in the worst condition for a guest.
fn make_a_mess(app: &App) {
    let (gl, host) = (&*app.gl, app.host());
    let (es, version) = (gl.version().is_embedded, (gl.version().major, gl.version().minor));
    let (textures, others) =
        ([(); 10].map(|()| host.texture(&app.picture)), [(); 2].map(|()| host.framebuffer(SIZE)));
    unsafe {
        gl.use_program(Some(some_program(app)));
        gl.bind_texture(TEXTURE_2D, Some(app.texture));
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_S, glow::MIRRORED_REPEAT as i32);
        gl.tex_parameter_f32(TEXTURE_2D, glow::TEXTURE_MAX_ANISOTROPY, 16.0);
        for (unit, texture) in (0..).zip(textures) {
            gl.active_texture(glow::TEXTURE0 + unit);
            gl.bind_texture(TEXTURE_2D, Some(texture));
            if version >= if es { (3, 0) } else { (3, 3) } {
                // It wants mipmaps, so every texture under it is incomplete.
                gl.bind_sampler(unit, gl.create_sampler().ok());
            }
        }
        gl.bind_vertex_array(gl.create_vertex_array().ok());
        for target in [
            glow::ARRAY_BUFFER,
            glow::ELEMENT_ARRAY_BUFFER,
            glow::PIXEL_UNPACK_BUFFER,
            glow::PIXEL_PACK_BUFFER,
        ] {
            gl.bind_buffer(target, gl.create_buffer().ok());
            gl.buffer_data_size(target, 16, glow::STATIC_DRAW);
        }
        for attribute in [0, 7] {
            gl.vertex_attrib_pointer_f32(attribute, 3, glow::BYTE, true, 4, 4);
            gl.enable_vertex_attrib_array(attribute);
        }
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(others[0]));
        gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(others[1]));

        SWITCHES.into_iter().chain(0x3000..0x3008).for_each(|switch| gl.enable(switch));
        PIXEL_STORE.into_iter().for_each(|name| gl.pixel_store_i32(name, 8));
        gl.viewport(1, 2, 3, 4);
        gl.scissor(0, 0, 1, 1);
        gl.blend_func(glow::ZERO, glow::ONE);
        gl.color_mask(false, true, false, false);
        gl.cull_face(glow::FRONT_AND_BACK);
        gl.depth_func(glow::NEVER);
        gl.stencil_func(glow::NEVER, 0, 0);
        if !es {
            gl.polygon_mode(glow::FRONT_AND_BACK, glow::LINE);
        }
        if version >= if es { (3, 2) } else { (3, 0) } {
            gl.disable_draw_buffer(glow::BLEND, 1);
        }
        // Whatever this kind of context lacks, it has refused.
        while gl.get_error() != glow::NO_ERROR {}
        assert!(gl.is_enabled(glow::SCISSOR_TEST));
    }
}

const SWITCHES: [u32; 15] = [
    glow::BLEND,
    glow::COLOR_LOGIC_OP,
    glow::CULL_FACE,
    glow::DEPTH_TEST,
    glow::DITHER,
    glow::FRAMEBUFFER_SRGB,
    glow::POLYGON_OFFSET_FILL,
    glow::POLYGON_SMOOTH,
    glow::RASTERIZER_DISCARD,
    glow::SAMPLE_ALPHA_TO_COVERAGE,
    glow::SAMPLE_MASK,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
    0x0b60, // GL_FOG
    0x0bc0, // GL_ALPHA_TEST
];

const PIXEL_STORE: [u32; 9] = [
    glow::PACK_ALIGNMENT,
    glow::PACK_ROW_LENGTH,
    glow::PACK_SKIP_PIXELS,
    glow::PACK_SKIP_ROWS,
    glow::UNPACK_ALIGNMENT,
    glow::UNPACK_ROW_LENGTH,
    glow::UNPACK_SKIP_PIXELS,
    glow::UNPACK_SKIP_ROWS,
    glow::UNPACK_SWAP_BYTES,
];

/// Lets the test read pixels back.
fn clear_the_way(gl: &glow::Context) {
    unsafe {
        gl.bind_buffer(glow::PIXEL_PACK_BUFFER, None);
        PIXEL_STORE[1..4].iter().for_each(|&name| gl.pixel_store_i32(name, 0));
        gl.pixel_store_i32(glow::PACK_ALIGNMENT, 4);
        while gl.get_error() != glow::NO_ERROR {}
    }
}

fn some_program(app: &App) -> glow::Program {
    let version = app.gl.version();
    let header = match (version.is_embedded, version.major) {
        (true, _) => "#version 100",
        (_, 2) => "#version 110",
        _ => "#version 140",
    };
    let vertex = format!("{header}\nvoid main() {{ gl_Position = vec4(0.0); }}");
    app.host().program(&vertex, &format!("{header}\nvoid main() {{}}"))
}

/// Runs `work`, and fails if the state is different after it or a GL error is pending.
#[track_caller]
pub(super) fn leaves_no_trace<T>(app: &App, what: &str, work: impl FnOnce() -> T) -> T {
    let before = Snapshot::take(&app.gl, app.texture);
    let result = work();
    let changes = Snapshot::take(&app.gl, app.texture).changes(&before);
    assert!(changes.is_empty(), "{what} changed {changes:?}");
    result
}

#[test]
fn the_snapshot_sees_a_change() {
    let app = App::new();
    let before = Snapshot::take(&app.gl, app.texture);
    unsafe { app.gl.enable(glow::CULL_FACE) };
    assert_eq!(Snapshot::take(&app.gl, app.texture).changes(&before), ["glGet 0x0b44 [0]"]);
}

#[test]
fn state_changes_no_picture_and_survives_every_call() {
    for (engine, messy) in ENGINES.into_iter().flat_map(|engine| [(engine, false), (engine, true)])
    {
        let app = App::new();
        let expected = app.renderer(engine).render(&app.chain, &app.picture, SIZE).unwrap();
        if messy {
            make_a_mess(&app);
        }
        let mut renderer = leaves_no_trace(&app, "new", || app.renderer(engine));
        leaves_no_trace(&app, "the first draw", || app.draw(&mut renderer));
        leaves_no_trace(&app, "a later draw", || app.draw(&mut renderer));
        let rendered =
            leaves_no_trace(&app, "render", || renderer.render(&app.chain, &app.picture, SIZE));
        leaves_no_trace(&app, "drop", || drop(renderer));

        assert_eq!(rendered.unwrap(), expected);
        clear_the_way(&app.gl);
        app.assert_drawn(&format!("{engine:?}"));
    }
}

#[test]
fn errors_name_their_cause_and_leave_the_state_and_the_target_alone() {
    for engine in ENGINES {
        let app = App::new();
        let (gl, host, good) = (&app.gl, app.host(), &app.chain);
        let (source, target) = (app.source(), app.target());
        let into = |framebuffer| Target::new(framebuffer, SIZE);
        let feedback = host.framebuffer_of(app.texture);
        let (cube, empty) =
            unsafe { (gl.create_texture().unwrap(), gl.create_framebuffer().unwrap()) };
        let unknown = std::num::NonZeroU32::new(9999).unwrap();
        unsafe {
            gl.bind_texture(glow::TEXTURE_CUBE_MAP, Some(cube));
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(empty));
        }
        let bad = &Chain::new().then(Billboard2::default().pixel_size(0));
        let cases = [
            ("outside the range", bad, source, target),
            ("outside its 37x23", good, source.region(Rect::new(30, 0, 8, 8)), target),
            ("limit", good, source, Target::new(Some(app.framebuffer), Size::new(1 << 20, 1))),
            ("not a texture", good, Source::new(glow::NativeTexture(unknown), SIZE), target),
            ("not a GL_TEXTURE_2D", good, Source::new(cube, SIZE), target),
            ("not a framebuffer", good, source, into(Some(glow::NativeFramebuffer(unknown)))),
            ("incomplete", good, source, into(Some(empty))),
            ("attached to the target", good, source, into(Some(feedback))),
            #[cfg(target_os = "linux")]
            ("this context has none", good, source, into(None)),
        ];

        let (mut renderer, untouched) = (app.renderer(engine), host.read(app.framebuffer, SIZE));
        make_a_mess(&app);
        for (words, chain, source, target) in cases {
            let result = leaves_no_trace(&app, words, || renderer.draw(chain, source, target));
            let message = result.expect_err(words).to_string();
            assert!(message.contains(words), "`{words}` is not in: {message}");
        }
        clear_the_way(gl);
        assert_eq!(host.read(app.framebuffer, SIZE), untouched);
        app.draw(&mut renderer);
        app.assert_drawn("after the errors");
    }
}

#[test]
fn a_deleted_current_program_raises_no_error() {
    for engine in ENGINES {
        let app = App::new();
        let program = some_program(&app);
        unsafe {
            app.gl.use_program(Some(program));
            app.gl.delete_program(program);
        }
        app.draw(&mut app.renderer(engine));
        assert_eq!(unsafe { app.gl.get_error() }, glow::NO_ERROR);
        assert_eq!(unsafe { app.gl.get_parameter_program(glow::CURRENT_PROGRAM) }, None);
        app.assert_drawn("after a deleted program");
    }
}

#[test]
fn an_error_that_the_host_left_pending_is_not_taken_for_ours() {
    let app = App::new();
    unsafe { app.gl.enable(0xffff) };
    let mut renderer = app.renderer(Engine::Fast);
    unsafe { app.gl.enable(0xffff) };
    app.draw(&mut renderer);
    app.assert_drawn("after the host's error");
}

/// On a desktop context, since ES may have no such switch.
#[test]
fn srgb_writes_do_not_brighten_the_picture() {
    let mut app = App::on(headless_on(ledwall::Api::Auto, Engine::Fast));
    for engine in ENGINES {
        let (gl, texture) = (&app.gl, app.host().texture(&app.picture));
        unsafe {
            let (format, none) = (glow::SRGB8_ALPHA8 as i32, glow::PixelUnpackData::Slice(None));
            let (width, height) = (SIZE.width as i32, SIZE.height as i32);
            gl.tex_image_2d(
                TEXTURE_2D,
                0,
                format,
                width,
                height,
                0,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                none,
            );
            gl.enable(glow::FRAMEBUFFER_SRGB);
        }
        app.framebuffer = app.host().framebuffer_of(texture);
        app.draw(&mut Renderer::new(app.gl.clone(), engine).unwrap());
        unsafe { app.gl.disable(glow::FRAMEBUFFER_SRGB) };
        app.assert_drawn("to an sRGB target");
    }
}
