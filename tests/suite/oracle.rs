//! The effects' formulas in f64, written from docs/effects.md. They share no code with src/.

use ledwall::effect::{Billboard4, Blend, Bloom, Blur, Pattern};
use ledwall::{Chain, Effect, Picture, Size};

use crate::support::{assert_pixels, at, grey, places};

type Color = [f64; 4];

const LEVEL: f64 = 1.0 / 255.0;

/// An expected picture, bottom row first.
pub struct Expected {
    size: Size,
    colors: Vec<Color>,
    /// LEDs on a step boundary, or whose top channels tie, may come out either way.
    excused: Vec<bool>,
}

impl Expected {
    /// What `chain` makes of `picture` at `result`. Excuses are carried through per-pixel effects
    /// only, so a stepped wall must not come before a bloom or another wall.
    pub fn of(chain: &Chain, picture: &Picture, result: Size) -> Self {
        let source = picture.size();
        let size = Size::new(result.width.max(source.width), result.height.max(source.height));
        let mut now = Self::from_fn(source, |x, y| (at(picture, x, source.height - 1 - y), false));
        if size != source && chain.effects.iter().all(|effect| Wall::of(effect).is_none()) {
            now = now.resized(size);
        }
        for effect in &chain.effects {
            now = match effect {
                Effect::Levels(l) => now.per_channel(|c, _| {
                    let (low, high) = (f64::from(l.min_input), f64::from(l.max_input));
                    let v =
                        ((c - low).max(0.0) / (high - low)).min(1.0).powf(1.0 / f64::from(l.gamma));
                    mix(l.min_output.into(), l.max_output.into(), v)
                }),
                Effect::BrightnessContrast(b) => now.per_channel(|c, _| {
                    (c - 0.5) * f64::from(b.contrast) + 0.5 + f64::from(b.brightness)
                }),
                Effect::Curves(curves) => now.per_channel(|c, channel| {
                    let knots = curves.ramp.colors();
                    let place = c * (knots.len() - 1) as f64;
                    let knot = |index: f64| f64::from(knots[index as usize][channel]);
                    mix(knot(place.floor()), knot(place.ceil()), place.fract())
                }),
                Effect::Bloom(bloom) => now.bloom(bloom, source),
                wall => Wall::of(wall).expect("an effect with no formula").draw(&now, source, size),
            };
        }
        if size == result { now } else { now.reduced(result) }
    }

    #[track_caller]
    pub fn assert_matches(&self, actual: &Picture, what: &str) {
        assert_eq!(actual.size(), self.size, "{what}");
        assert_pixels(actual, 2.0, what, |x, y| {
            let index = self.index(x, self.size.height - 1 - y);
            // Colour means nothing under alpha 0, and little under an alpha of a few levels.
            let (color, alpha) = (self.colors[index], self.colors[index][3]);
            let [r, g, b, _] = if alpha < 0.05 { at(actual, x, y) } else { color };
            (!self.excuses(x, y)).then_some([r, g, b, alpha])
        });
    }

    /// A pixel, with its row counted from the top.
    pub fn at(&self, x: u32, y: u32) -> Color {
        self.colors[self.index(x, self.size.height - 1 - y)]
    }

    /// Whether a pixel, with its row counted from the top, may come out either way.
    pub fn excuses(&self, x: u32, y: u32) -> bool {
        self.excused[self.index(x, self.size.height - 1 - y)]
    }

    pub fn excused_share(&self) -> f64 {
        self.excused.iter().filter(|&&excused| excused).count() as f64 / self.excused.len() as f64
    }

    fn from_fn(size: Size, pixel: impl Fn(u32, u32) -> (Color, bool)) -> Self {
        let clamped = |(color, excused): (Color, bool)| (color.map(|c| c.clamp(0.0, 1.0)), excused);
        let (colors, excused) = places(size).map(|(x, y)| clamped(pixel(x, y))).unzip();
        Self { size, colors, excused }
    }

    fn index(&self, x: u32, y: u32) -> usize {
        (y * self.size.width + x) as usize
    }

    fn texel(&self, x: i64, y: i64) -> Color {
        let clamp = |place: i64, length: u32| place.clamp(0, i64::from(length) - 1) as u32;
        self.colors[self.index(clamp(x, self.size.width), clamp(y, self.size.height))]
    }

    fn sample(&self, u: f64, v: f64) -> Color {
        let (x, y) = (u * f64::from(self.size.width) - 0.5, v * f64::from(self.size.height) - 0.5);
        let (left, low) = (x.floor() as i64, y.floor() as i64);
        std::array::from_fn(|c| {
            let row = |y| mix(self.texel(left, y)[c], self.texel(left + 1, y)[c], x - x.floor());
            mix(row(low), row(low + 1), y - y.floor())
        })
    }

    fn map(&self, change: impl Fn(Color) -> Color) -> Self {
        Self::from_fn(self.size, |x, y| {
            (change(self.colors[self.index(x, y)]), self.excused[self.index(x, y)])
        })
    }

    fn per_channel(&self, change: impl Fn(f64, usize) -> f64) -> Self {
        self.map(|[r, g, b, a]| [change(r, 0), change(g, 1), change(b, 2), a])
    }

    fn premultiplied(&self) -> Self {
        self.map(|[r, g, b, a]| [r * a, g * a, b * a, a])
    }

    fn resized(&self, size: Size) -> Self {
        let light = self.premultiplied();
        Self::from_fn(size, |x, y| {
            let [u, v] = centre(x, y, size);
            (unpremultiply(light.sample(u, v)), false)
        })
    }

    fn reduced(&self, size: Size) -> Self {
        // The old pixels under a new one along an axis, each with its share of that.
        let under = |new: u32, count: u32, old_count: u32| {
            let (from, to) = (new * old_count, (new + 1) * old_count);
            (from / count..to.div_ceil(count)).map(move |old| {
                let overlap = to.min((old + 1) * count) - from.max(old * count);
                (old, f64::from(overlap) / f64::from(old_count))
            })
        };
        let light = self.premultiplied();
        Self::from_fn(size, |x, y| {
            let (mut sum, mut excused) = ([0.0; 4], false);
            for (j, up) in under(y, size.height, self.size.height) {
                for (i, across) in under(x, size.width, self.size.width) {
                    let old = self.index(i, j);
                    sum = std::array::from_fn(|c| sum[c] + across * up * light.colors[old][c]);
                    excused |= self.excused[old];
                }
            }
            (unpremultiply(sum), excused)
        })
    }

    fn bloom(&self, bloom: &Bloom, source: Size) -> Self {
        let (light, threshold) = (self.premultiplied(), f64::from(bloom.threshold));
        let mut glow = light.per_channel(|c, _| {
            if c > threshold { (c - threshold) / (1.0 - threshold) } else { 0.0 }
        });
        let scale = |drawn: u32, source: u32| f64::from(drawn) / f64::from(source);
        for _ in 0..bloom.passes {
            glow = glow.blurred(&kernel(bloom, scale(self.size.width, source.width)), [1, 0]);
            glow = glow.blurred(&kernel(bloom, scale(self.size.height, source.height)), [0, 1]);
        }
        Self::from_fn(self.size, |x, y| {
            let (light, glow) = (light.colors[self.index(x, y)], glow.colors[self.index(x, y)]);
            let [r, g, b] = std::array::from_fn(|c| {
                let glow = (f64::from(bloom.intensity) * glow[c]).min(1.0);
                match bloom.blend {
                    Blend::Screen => 1.0 - (1.0 - light[c]) * (1.0 - glow),
                    _ => (light[c] + glow).min(1.0),
                }
            });
            (unpremultiply([r, g, b, light[3].max(r).max(g).max(b)]), false)
        })
    }

    fn blurred(&self, kernel: &[(i64, f64)], [across, up]: [i64; 2]) -> Self {
        Self::from_fn(self.size, |x, y| {
            let tap = |i: i64| self.texel(i64::from(x) + i * across, i64::from(y) + i * up);
            (
                std::array::from_fn(|c| kernel.iter().map(|&(i, weight)| weight * tap(i)[c]).sum()),
                false,
            )
        })
    }
}

/// Offsets and weights, when one source pixel covers `scale` drawn ones.
fn kernel(bloom: &Bloom, scale: f64) -> Vec<(i64, f64)> {
    let sigma = f64::from(bloom.sigma);
    let taps: Vec<(i64, f64)> = if bloom.filter == Blur::Box {
        // How much of each drawn pixel the source's box covers.
        let half = (((3f64.sqrt() * sigma).round() + 0.5) * scale).max(0.5);
        let reach = half.ceil() as i64;
        (-reach..=reach).map(|i| (i, (half - (i.abs() as f64 - 0.5)).clamp(0.0, 1.0))).collect()
    } else {
        let (sigma, reach) = (sigma * scale, (3.0 * sigma * scale).ceil() as i64);
        let bell = |i: i64| if i == 0 { 1.0 } else { (-0.5 * (i as f64 / sigma).powi(2)).exp() };
        (-reach..=reach).map(|i| (i, bell(i))).collect()
    };
    let total: f64 = taps.iter().map(|tap| tap.1).sum();
    taps.into_iter().map(|(i, weight)| (i, weight / total)).collect()
}

/// Any of the four billboards: which part it is, and the parameters that part has.
struct Wall(u8, Billboard4);

impl Wall {
    fn of(effect: &Effect) -> Option<Self> {
        let dots = |(size, columns), radius, tolerance| {
            let grid = Billboard4::default().pixel_size(size).columns(columns);
            grid.pixel_radius(radius).tolerance(tolerance)
        };
        Some(match effect {
            Effect::Billboard1(b) => Self(1, dots((b.pixel_size, b.columns), 0.0, 0.0)),
            Effect::Billboard2(b) => {
                Self(2, dots((b.pixel_size, b.columns), b.pixel_radius, b.tolerance))
            }
            Effect::Billboard3(b) => {
                let dots = dots((b.pixel_size, b.columns), b.pixel_radius, b.tolerance);
                Self(3, dots.luminance_steps(b.luminance_steps).luminance_boost(b.luminance_boost))
            }
            Effect::Billboard4(b) => Self(4, b.clone()),
            _ => return None,
        })
    }

    fn draw(&self, input: &Expected, source: Size, size: Size) -> Expected {
        let (Self(part, wall), input) = (self, input.premultiplied());
        let noise = wall.noise.clone().unwrap_or_else(|| Pattern::noise(wall.seed));
        let pitch = match wall.columns {
            0 => f64::from(wall.pixel_size),
            columns => f64::from(source.width) / f64::from(columns),
        };
        let step = [source.width, source.height].map(|side| pitch / f64::from(side));
        Expected::from_fn(size, |x, y| {
            let place: [f64; 2] = std::array::from_fn(|i| centre(x, y, size)[i] / step[i]);
            // A pixel whose centre is on the line between two cells belongs to either.
            let astride = place.iter().any(|p| (p - p.round()).abs() < 1e-4);
            let [column, row] = place.map(f64::floor);

            let mut color = [0.0; 3];
            for (i, j) in places(Size::new(3, 3)) {
                let offset = |n: u32| (2.0 * f64::from(n) + 1.0) / 6.0;
                let sample =
                    input.sample((column + offset(i)) * step[0], (row + offset(j)) * step[1]);
                color = std::array::from_fn(|c| color[c] + sample[c] / 9.0);
            }
            if *part == 4
                && is_burnt_out(
                    wall,
                    noise.picture(),
                    (column + 0.5) * step[0],
                    (row + 0.5) * step[1],
                )
            {
                return (
                    grey(0.1 + 0.3 * f64::from(wall.tolerance + wall.luminance_boost)),
                    astride,
                );
            }
            let (color, doubtful) = if *part >= 3 { self.shade(color) } else { (color, false) };
            let distance_squared =
                (place[0] - column - 0.5).powi(2) + (place[1] - row - 0.5).powi(2);
            let gap = if *part == 1 { 0.0 } else { gradient(wall, distance_squared) };
            let [r, g, b] = color.map(|c| mix(c, 0.1, gap));
            ([r, g, b, 1.0], astride || doubtful)
        })
    }

    /// The stepped and boosted colour, and whether an error of one level could flip it.
    fn shade(&self, color: [f64; 3]) -> ([f64; 3], bool) {
        let Self(part, wall) = self;
        let (luminance, steps) = (color.iter().sum::<f64>() / 3.0, f64::from(wall.luminance_steps));
        if luminance == 0.0 {
            return (color, false);
        }
        let on_boundary = (luminance - (luminance * steps).round() / steps).abs() < LEVEL;
        let factor = (luminance * steps).ceil() / steps + f64::from(wall.luminance_boost);
        let stepped = color.map(|c| c / luminance * factor);
        if *part == 3 {
            return (stepped, on_boundary);
        }
        let (top, boost) =
            (stepped.into_iter().fold(f64::MIN, f64::max), f64::from(wall.color_boost));
        let mut boosted = stepped;
        for leader in (0..3).filter(|&c| stepped[c] == top) {
            for (c, value) in boosted.iter_mut().enumerate() {
                *value += if c == leader { 2.0 * boost } else { -boost };
            }
        }
        let mut sorted = color;
        sorted.sort_by(f64::total_cmp);
        (boosted, on_boundary || sorted[2] - sorted[1] < LEVEL)
    }
}

fn is_burnt_out(wall: &Billboard4, noise: &Picture, u: f64, v: f64) -> bool {
    let Size { width, height } = noise.size();
    let texel = |t: f64, length: u32| ((t * f64::from(length) + 1e-9) as u32).min(length - 1);
    let [r, g, b, _] = at(noise, texel(u, width), height - 1 - texel(v, height));
    (r + g + b) / 3.0 <= f64::from(wall.burnt_out_percent) + 1e-7
}

fn gradient(wall: &Billboard4, distance_squared: f64) -> f64 {
    let (beyond, tolerance) =
        (distance_squared - f64::from(wall.pixel_radius).powi(2), f64::from(wall.tolerance));
    if tolerance == 0.0 {
        return f64::from(beyond >= 0.0);
    }
    let t = (0.5 + beyond / (2.0 * tolerance)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

fn centre(x: u32, y: u32, size: Size) -> [f64; 2] {
    [(f64::from(x) + 0.5) / f64::from(size.width), (f64::from(y) + 0.5) / f64::from(size.height)]
}

fn unpremultiply([r, g, b, a]: Color) -> Color {
    if a > 0.0 { [r / a, g / a, b / a, a] } else { [0.0; 4] }
}

fn mix(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}
