//! Frames drawn from a texture to an FBO, both RGBA8, and timed until `glFinish` returns.

use std::sync::Arc;

use ledwall::effect::{Curves, Ramp};
use ledwall::glow::{self, HasContext, TEXTURE_2D};
use ledwall::image::DynamicImage;
use ledwall::{Api, Chain, Engine, Headless, Renderer, Size, Source, Target};

use crate::{FULL_HD, Result, compare, passes_json, test_picture};

/// Frames drawn one after another in a turn, as a video or a window draws them.
pub const FRAMES: u32 = 20;

pub fn against_reference() -> Result<()> {
    let headless = Headless::new(Api::Auto, Engine::Reference)?;
    println!("  {headless:?}");
    let ramp =
        Ramp::new((0..256).map(|i| [0.8, 1.0, 1.3].map(|power| (i as f32 / 255.0).powf(power))))?;
    let colors = chain(&["levels:minInput=0.1,gamma=1.2", "brightness-contrast:contrast=1.2"])?
        .then(Curves::default().ramp(ramp));
    for (what, chain) in [
        ("billboard3, pixelSize 8", chain(&["billboard3"])?),
        ("bloom, sigma 8", chain(&["bloom:sigma=8"])?),
        ("levels + brightness-contrast + curves", colors),
    ] {
        let sides = [Engine::Reference, Engine::Fast].map(|engine| (engine, &chain, FULL_HD));
        compare_draws(headless.gl(), &format!("{what}: reference / fast"), sides)?;
    }
    Ok(())
}

pub fn scaling() -> Result<()> {
    let headless = Headless::new(Api::Auto, Engine::Fast)?;
    let (wall, bloom) = (chain(&["billboard3"])?, chain(&["bloom:sigma=8"])?);
    let fast = |chain, size| (Engine::Fast, chain, size);

    let wide = chain(&["bloom:sigma=32"])?;
    compare_draws(
        headless.gl(),
        "bloom: sigma 32 / sigma 8",
        [fast(&wide, FULL_HD), fast(&bloom, FULL_HD)],
    )?;
    let levels = chain(&["levels:gamma=1.2"])?;
    for (name, chain) in [("billboard3", &wall), ("bloom", &bloom), ("levels", &levels)] {
        let sides = [fast(chain, Size::new(3840, 2160)), fast(chain, FULL_HD)];
        compare_draws(
            headless.gl(),
            &format!("{name}, time per pixel: 3840x2160 / 1920x1080"),
            sides,
        )?;
    }
    Ok(())
}

pub fn chain(effects: &[&str]) -> ledwall::Result<Chain> {
    effects.iter().map(|effect| effect.parse()).collect()
}

/// Times are given for as many pixels as 1920x1080 has.
fn compare_draws(
    gl: &Arc<glow::Context>,
    what: &str,
    sides: [(Engine, &Chain, Size); 2],
) -> Result<()> {
    let mut draws = Vec::new();
    for (engine, chain, size) in sides {
        draws.push((Renderer::new(gl.clone(), engine)?, chain, source_and_target(gl, size)?));
    }
    let units = sides.map(|(.., size)| f64::from(size.width * size.height) / (1920.0 * 1080.0));
    compare(what, 7, units.map(|pixels| pixels * f64::from(FRAMES)), |side| {
        let (renderer, chain, (source, target)) = &mut draws[side];
        for _ in 0..FRAMES {
            renderer.draw(chain, *source, *target)?;
            unsafe { gl.finish() };
        }
        Ok(())
    })
}

/// The source is what a scene FBO would hold, so neither engine needs to copy it first.
pub fn source_and_target(gl: &glow::Context, size: Size) -> Result<(Source, Target)> {
    let pixels = DynamicImage::from(test_picture(size)).into_rgba8();
    let texture = || passes_json::texture(gl, size, glow::RGBA8, &pixels);
    unsafe {
        let framebuffer = gl.create_framebuffer()?;
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
        gl.framebuffer_texture_2d(
            glow::FRAMEBUFFER,
            glow::COLOR_ATTACHMENT0,
            TEXTURE_2D,
            Some(texture()),
            0,
        );
        Ok((Source::new(texture(), size).opaque(), Target::new(Some(framebuffer), size)))
    }
}
