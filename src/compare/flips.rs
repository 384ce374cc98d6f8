//! LEDs that another driver may rightly draw otherwise.

use glam::Vec4;

use super::LEVEL;
use super::cells::{is_on_step_boundary, luminance};
use super::judge::Render;
use super::plane::to_picture;
use super::trial::Trial;
use crate::effect::{Billboard1, Led};
use crate::geometry::places;
use crate::{Chain, Effect, Picture, Result};

/// Two channels tie if an error of a level in each could swap them.
const TIE: f64 = 2.5 * LEVEL;

/// The darkest and the lightest that each pixel may be, or nothing if the chain has no steps.
pub(super) fn bounds(trial: &Trial, render: Render) -> Result<Vec<Picture>> {
    let (effects, source, size) = (&trial.chain.effects, &trial.source, trial.size);
    let has_steps = |&at: &usize| trial.number((at, "luminanceSteps")) > 0.0;
    let Some(at) = (0..effects.len()).find(has_steps) else { return Ok(Vec::new()) };
    let (wall, number) = (&effects[at], |name| trial.number((at, name)));
    let [steps, boost, color_boost] =
        ["luminanceSteps", "luminanceBoost", "colorBoost"].map(number);
    let mut draw = |mut wall: Effect, settings: &[(&str, f64)]| {
        settings.iter().try_for_each(|&(name, value)| wall.set_nearest(name, value as f32))?;
        render(&effects[..at].iter().cloned().chain([wall]).collect(), source, size)
    };
    let mosaic = match wall {
        Effect::Led(_) => Led::default().pixel_radius(1.0).tolerance(0.0).into(),
        _ => Billboard1::default().into(),
    };
    let colors = draw(mosaic, &["pixelSize", "columns", "rows"].map(|name| (name, number(name))))?;
    let mut stepped = |by: f64| draw(wall.clone(), &[("luminanceBoost", boost + by / steps)]);
    let pictures = [colors, stepped(-1.0)?, stepped(0.0)?, stepped(1.0)?];

    let range = |(x, y)| {
        let [color, down, ours, up] = pictures.each_ref().map(|it| Vec4::from(it.pixel(x, y)));
        let mut channels = color.truncate().as_dvec3().to_array();
        channels.sort_by(f64::total_cmp);
        let luminance = luminance(channels).max(LEVEL / 3.0);
        // Stepping magnifies a dark LED's error of one level. A tie moves a channel by three boosts.
        let gain = ((luminance * steps).ceil() / steps + boost) / luminance;
        let tie = if channels[2] - channels[1] < TIE { 3.0 * color_boost } else { 0.0 };
        let cover = steps * f64::from((up - ours).max(ours - down).element_sum()) / 3.0;
        let reach = (cover * (tie + (gain - 1.0).max(0.0) * LEVEL)) as f32;
        let may_flip = is_on_step_boundary(luminance, steps as u32);
        let [low, high] = if may_flip { [down, up] } else { [ours; 2] };
        [low - reach, high + reach].map(|end| end.with_w(1.0))
    };
    let mut after: Chain = effects[at + 1..].iter().cloned().collect();
    after.scale_lengths(size.width as f32 / source.size().width as f32)?;
    let end = |end: usize| to_picture(size, true, places(size).map(|it| range(it)[end]));
    (0..2).map(|it| render(&after, &end(it), size)).collect()
}
