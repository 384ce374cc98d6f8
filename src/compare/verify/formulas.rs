//! Cases for the effects that have no stored picture. Each source is so plain that the right result
//! has a closed form.

use image::{DynamicImage, Rgba, Rgba32FImage};

use super::case::Case;
use crate::compare::color::{Color, light, stored};
use crate::effect::{Billboard4, Lut, TableLayout};
use crate::{Effect, Picture, Result};

/// Four LEDs' colours. Stepping by 5 puts none near a boundary, and no two channels tie.
const COLORS: [Color; 4] = [[0.8, 0.6, 0.0], [0.0, 0.2, 0.6], [1.0, 0.4, 0.8], [0.2, 0.8, 0.4]];

pub(super) fn cases() -> Result<Vec<Case>> {
    let (near, far) = led_squares()?;
    Ok(vec![
        mosaic()?,
        worn_leds(),
        bloom("bloom-narrow", "sigma=2", 6, |x| (-x * x / 8.0).exp())?,
        bloom("bloom-wide", "sigma=9", 27, |x| (-x * x / 162.0).exp())?,
        bloom("bloom-box", "sigma=4,filter=box", 7, |_| 1.0)?,
        lookup(),
        led_dots()?,
        near,
        far,
    ])
}

/// An 8-bit picture, from a function of column and row.
fn picture([width, height]: [u32; 2], color: impl Fn(f64, f64) -> Color) -> Picture {
    let pixel = |x: u32, y: u32| {
        let [r, g, b] = color(x.into(), y.into()).map(|value| value as f32);
        Rgba([r, g, b, 1.0])
    };
    DynamicImage::from(Rgba32FImage::from_fn(width, height, pixel)).into_rgba8().into()
}

fn case(name: &str, effect: impl Into<Effect>, source: Picture, expected: Picture) -> Case {
    let may_flip = Box::new(|_, _| false);
    Case {
        name: name.into(),
        effect: effect.into(),
        source,
        expected,
        can_be_strict: false,
        may_flip,
    }
}

/// The mean of a gradient is its value in the middle.
fn mosaic() -> Result<Case> {
    let gradient = |x: f64, y: f64| [5.0 * x / 255.0, 1.0 - 7.0 * y / 255.0, (x + y) / 255.0];
    let middle = |at: f64| (at / 6.0).floor() * 6.0 + 2.5;
    let expected = picture([48, 36], |x, y| gradient(middle(x), middle(y)));
    Ok(case(
        "mosaic",
        "billboard1:pixelSize=6".parse::<Effect>()?,
        picture([48, 36], gradient),
        expected,
    ))
}

/// Square LEDs, of which the noise burns the last one out.
fn worn_leds() -> Case {
    let noise = picture([4, 1], |x, _| [f64::from(x < 3.0); 3]);
    let wall = Billboard4::default().pixel_radius(1.0).tolerance(0.2).luminance_steps(5);
    let expected = picture([32, 8], |x, _| {
        let color = COLORS[x as usize / 8];
        let (mean, top) = (color.iter().sum::<f64>() / 3.0, color.into_iter().fold(0.0, f64::max));
        let boosted =
            |c: f64| c / mean * (5.0 * mean).ceil() / 5.0 + if c == top { 0.1 } else { -0.05 };
        if x < 24.0 { color.map(boosted) } else { [0.1 + 0.3 * 0.2; 3] }
    });
    let source = picture([32, 8], |x, _| COLORS[x as usize / 8]);
    case("burnt-out", wall.color_boost(0.05).noise(Some(noise.into())), source, expected)
}

/// A bright quadrant glows by the product of the kernel's running sums. Its blue is too dim to glow.
fn bloom(name: &str, settings: &str, radius: i32, weight: fn(f64) -> f64) -> Result<Case> {
    let up_to =
        |end: f64| (-radius..=radius).map(f64::from).filter(|&x| x <= end).map(weight).sum::<f64>();
    let source = |x: f64, y: f64| if x >= 48.0 && y >= 32.0 { [1.0, 0.8, 0.4] } else { [0.0; 3] };
    let expected = picture([96, 64], |x, y| {
        let glow = up_to(x - 48.0) * up_to(y - 32.0) / up_to(f64::MAX).powi(2);
        let ([r, g, b], glow) = (source(x, y), 0.5 * glow);
        [r + glow, g + 0.5 * glow, b]
    });
    let effect: Effect = format!("bloom:threshold=0.6,intensity=0.5,{settings}").parse()?;
    Ok(case(name, effect, picture([96, 64], source), expected))
}

/// Interpolation is exact for a table that is linear.
fn lookup() -> Case {
    let grade = |[r, g, b]: Color| [g, 1.0 - b, 0.6 * r + 0.4 * g];
    let strip =
        picture([16, 4], |x, y| grade([x % 4.0, y, (x / 4.0).floor()].map(|step| step / 3.0)));
    let colors = |x: f64, y: f64| {
        [5.0 * x, 5.0 * y, (35.0 * x + 11.0 * y) % 256.0].map(|level| level / 255.0)
    };
    let expected = picture([52, 52], |x, y| grade(colors(x, y)));
    let lut = Lut::default().table(Some(strip.into())).layout(TableLayout::Tiles);
    case("table", lut, picture([52, 52], colors), expected)
}

/// Large soft dots on a grey that keeps their rims out of the steepest part of the sRGB curve.
fn led_dots() -> Result<Case> {
    let expected = picture([256, 64], |x, y| {
        let from_centre = |at: f64| (at % 64.0 - 31.5) / 64.0;
        let t =
            (0.5 + (0.16 - from_centre(x).powi(2) - from_centre(y).powi(2)) / 0.2).clamp(0.0, 1.0);
        let mask = (t * t * (3.0 - 2.0 * t)).powi(2);
        COLORS[x as usize / 64].map(|c| stored(mask * light(c) + (1.0 - mask) * light(0.2)))
    });
    let effect: Effect =
        "led:pixelSize=1,pixelRadius=0.4,compensation=0,gapColor=333333".parse()?;
    Ok(case("led-dots", effect, picture([4, 1], |x, _| COLORS[x as usize]), expected))
}

/// Squares that light a quarter of their cells, and give a quarter of that light to their glow:
/// from close by, and with four of them to a pixel.
fn led_squares() -> Result<(Case, Case)> {
    let effect: Effect =
        "led:shape=square,pixelRadius=0.25,tolerance=0,compensation=0,glow=0.5,gapColor=000000"
            .parse()?;
    let source = picture([64, 64], |_, _| COLORS[2]);
    let lit = |mask: f64| COLORS[2].map(|c| stored(light(c) * (0.75 * mask + 0.25 * 0.25)));
    let inside = |at: f64| (2.0..6.0).contains(&(at % 8.0));
    let near = picture([64, 64], |x, y| lit(f64::from(inside(x) && inside(y))));
    let far = picture([4, 4], |_, _| lit(0.25));
    Ok((
        case("led-glow", effect.clone(), source.clone(), near),
        case("led-far", effect, source, far),
    ))
}
