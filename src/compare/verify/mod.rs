//! Whether a driver draws every effect right.

mod case;
mod formulas;
mod stored;

use std::sync::Arc;

use image::{Rgba, RgbaImage};

pub(crate) use self::case::Verdict;
use crate::gl::{
    Device, Filter, Format, Framebuffer, Placement, Program, Quad, StateGuard, Texture,
};
use crate::shader::tutorial::{LEVELS, VERTEX};
use crate::{Chain, Engine, Headless, Result, Size};

/// Renders every case in each engine. A shader that the driver cannot run fails its own cases only.
pub(crate) fn run(headless: &mut Headless, engines: &[Engine]) -> Result<Vec<Verdict>> {
    let cases: Vec<_> = stored::cases()?.into_iter().chain(formulas::cases()?).collect();
    let strict = filters_in_eight_bits(headless.renderer()?.device()).unwrap_or(false);
    let mut verdicts = Vec::new();
    for &engine in engines {
        let renderer = headless.renderer()?;
        renderer.set_engine(engine);
        for case in &cases {
            let chain = Chain::new().then(case.effect.clone());
            let actual = renderer.render(&chain, &case.source, case.expected.size());
            verdicts.push(case.judge(actual, engine, strict && engine == Engine::Reference));
        }
    }
    Ok(verdicts)
}

/// Whether filtering an 8-bit texture gives the nearest 8-bit value, as on the driver that made the
/// stored pictures. Most keep more bits. This stretches levels 0 to 7 and amplifies them, in one
/// pass, since a target in between might round them too.
fn filters_in_eight_bits(device: &Arc<Device>) -> Result<bool> {
    let _guard = StateGuard::new(device);
    let pair = RgbaImage::from_fn(2, 1, |x, _| Rgba([7 * x as u8, 0, 0, u8::MAX])).into();
    let pair = Texture::from_picture(device, &pair)?;
    let target = Framebuffer::new(device, Size::new(32, 1), Format::Unorm8)?;
    let (levels, quad) =
        (Program::new(device, &VERTEX.code(), &LEVELS.code())?, Quad::new(device)?);
    target.bind();
    pair.bind(0, Filter::Linear);
    levels.bind();
    for (name, value) in [("maxInput", 7.0 / 255.0), ("gamma", 1.0), ("maxOutput", 1.0)] {
        levels.set_named(name, value.into());
    }
    quad.draw(&levels, &Placement::FULL);
    let row = target.read_picture()?;
    Ok((8..24).all(|x| {
        let filtered = 7.0 * (x as f32 - 7.5) / 16.0;
        (7.0 * row.pixel(x, 0)[0] - filtered.round()).abs() < 0.05
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Effect, Picture};

    /// Two LEDs: 85 is on the boundary of step 4 of 12, and 95 is well inside step 5.
    fn leds(greys: [u8; 2]) -> Picture {
        let grey = |x: u32| greys[x as usize / 8];
        RgbaImage::from_fn(16, 8, |x, _| Rgba([grey(x), grey(x), grey(x), 255])).into()
    }

    #[test]
    fn only_an_led_on_a_step_boundary_may_flip_and_only_on_another_driver() {
        let case = stored::case("", "billboard3".parse().unwrap(), leds([85, 95]), leds([85, 106]));
        let judged = |greys, strict| case.judge(Ok(leds(greys)), Engine::Reference, strict);
        assert!(judged([106, 106], false).passes());
        assert_eq!(judged([106, 106], false).excused, 64);
        assert!(!judged([106, 106], true).passes());
        assert!(judged([85, 108], false).passes());
        assert!(!judged([85, 108], true).passes());
        assert!(!judged([85, 109], false).passes());
    }

    #[test]
    fn every_effect_has_a_case() {
        let cases = [stored::cases().unwrap(), formulas::cases().unwrap()];
        for effect in Effect::all() {
            assert!(
                cases.iter().flatten().any(|case| case.effect.name() == effect.name()),
                "{effect}"
            );
        }
    }
}
