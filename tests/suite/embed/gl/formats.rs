//! Sources that give linear light.

use ledwall::glow::{self, HasContext, RGBA, TEXTURE_2D};
use ledwall::image::DynamicImage;

use super::{App, SIZE};
use crate::support::*;

fn is_es_2(app: &App) -> bool {
    app.gl.version().is_embedded && app.gl.version().major == 2
}

/// Replaces the app's texels.
fn refill(app: &App, format: u32, pixel_type: u32, bytes: &[u8]) {
    let gl = &app.gl;
    let (width, height, data) =
        (SIZE.width as i32, SIZE.height as i32, glow::PixelUnpackData::Slice(Some(bytes)));
    unsafe {
        gl.bind_texture(TEXTURE_2D, Some(app.texture));
        gl.tex_image_2d(TEXTURE_2D, 0, format as i32, width, height, 0, RGBA, pixel_type, data);
        assert_eq!(gl.get_error(), glow::NO_ERROR);
    }
}

#[test]
fn an_srgb_texture_gives_the_picture_that_a_plain_one_does() {
    for engine in ENGINES {
        let app = App::new();
        if is_es_2(&app) {
            // It has no sRGB formats.
            continue;
        }
        let bytes = DynamicImage::from(app.picture.clone()).into_bytes();
        refill(&app, glow::SRGB8_ALPHA8, glow::UNSIGNED_BYTE, &bytes);
        let mut renderer = app.renderer(engine);
        renderer.draw(&app.chain, app.source().linear(), app.target()).unwrap();
        app.assert_drawn("said to be linear");
        if !app.gl.version().is_embedded {
            app.draw(&mut renderer);
            app.assert_drawn("found to be sRGB");
        }
    }
}

#[test]
fn a_float_scene_is_encoded_and_what_is_out_of_range_is_clipped() {
    for engine in ENGINES {
        let mut app = App::new();
        let wild = [
            (f32::NAN, 0.0),
            (f32::INFINITY, 1.0),
            (40.0, 1.0),
            (-2.0, 0.0),
            (f32::NEG_INFINITY, 0.0),
        ];
        let wild_at = |x: u32, y: u32| wild.get(x as usize).filter(|_| y == 9);
        let texels = places(SIZE).map(|(x, y)| {
            let tame = at(&app.picture, x, y).map(|stored| light(stored) as f32);
            wild_at(x, y).map_or(tame, |&(value, _)| [value, value, value, 1.0])
        });
        refill(
            &app,
            if is_es_2(&app) { RGBA } else { glow::RGBA32F },
            glow::FLOAT,
            bytemuck::cast_slice(&texels.collect::<Vec<_>>()),
        );
        app.picture =
            picture(SIZE, |x, y| wild_at(x, y).map_or(at(&app.picture, x, y), |wild| grey(wild.1)));
        app.renderer(engine).draw(&app.chain, app.source().linear(), app.target()).unwrap();
        app.assert_drawn("floats");
    }
}
