//! LEDs that another driver may rightly draw otherwise.

use glam::Vec4;

use super::LEVEL;
use super::cells::{is_on_step_boundary, luminance};
use super::plane::to_picture;
use super::trial::{Render, Trial};
use crate::effect::{Billboard1, Led};
use crate::geometry::places;
use crate::{Chain, Effect, Picture, Result};

/// The darkest and the lightest that each pixel may be. None if the chain has no steps.
pub(super) fn bounds(
    Trial { chain, source, size, .. }: &Trial,
    render: Render,
) -> Result<Option<[Picture; 2]>> {
    let has_steps =
        |effect: &Effect| effect.number("luminanceSteps").is_some_and(|steps| steps > 0.0);
    let Some(at) = chain.effects.iter().position(has_steps) else { return Ok(None) };
    let wall = &chain.effects[at];
    let number = |name| wall.number(name).unwrap_or(0.0);
    let (steps, boost, color_boost) =
        (number("luminanceSteps"), number("luminanceBoost"), number("colorBoost"));
    let mut draw = |mut wall: Effect, settings: &[(&str, f32)]| {
        settings.iter().try_for_each(|&(name, value)| wall.set_nearest(name, value))?;
        render(&chain.effects[..at].iter().cloned().chain([wall]).collect(), source, *size)
    };
    let mosaic = match wall {
        Effect::Led(_) => Led::default().pixel_radius(1.0).tolerance(0.0).into(),
        _ => Billboard1::default().into(),
    };
    let colors = draw(mosaic, &["pixelSize", "columns", "rows"].map(|name| (name, number(name))))?;
    let [down, ours, up] =
        [-1.0, 0.0, 1.0].map(|by| draw(wall.clone(), &[("luminanceBoost", boost + by / steps)]));
    let pictures = [colors, down?, ours?, up?];

    let range = |(x, y)| {
        let [color, down, ours, up] = pictures.each_ref().map(|it| Vec4::from(it.pixel(x, y)));
        let mut channels = color.truncate().as_dvec3().to_array();
        channels.sort_by(f64::total_cmp);
        let (luminance, step) =
            (luminance(channels).max(LEVEL / 3.0), (up - ours).max(ours - down));
        // Stepping magnifies a dark LED's error of one level, and a tie moves a channel by three boosts.
        let gain = ((luminance as f32 * steps).ceil() / steps + boost) / luminance as f32;
        let tie = if channels[2] - channels[1] < 2.5 * LEVEL { 3.0 * color_boost } else { 0.0 };
        let cover = steps * step.element_sum() / 3.0;
        let reach = cover * (tie + (gain - 1.0).max(0.0) * LEVEL as f32);
        let ends =
            if is_on_step_boundary(luminance, steps as u32) { [down, up] } else { [ours; 2] };
        [ends[0] - reach, ends[1] + reach].map(|end| end.with_w(1.0))
    };
    let mut after: Chain = chain.effects[at + 1..].iter().cloned().collect();
    after.scale_lengths(size.width as f32 / source.size().width as f32)?;
    let [low, high] = [0, 1].map(|end| {
        render(&after, &to_picture(*size, true, places(*size).map(|it| range(it)[end])), *size)
    });
    Ok(Some([low?, high?]))
}
