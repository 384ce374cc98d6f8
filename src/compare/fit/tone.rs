//! Levels, brightness and contrast, or a ramp, from what became of each value of the source.

use super::Undetermined;
use super::leds::Led;
use super::source::Mapping;
use crate::compare::cells::Color;
use crate::compare::solve::{Line, Unknown, least_squares, squares};
use crate::compare::{LEVEL, cheapest, places, rounded};
use crate::effect::{BrightnessContrast, Curves, Levels, Ramp};
use crate::{Effect, Picture};

/// A parameter that may be off by this much is not determined.
const VAGUE: f64 = 0.05;

/// For each channel and each 8-bit input: sums of the inputs and of their outputs.
pub(crate) struct Pairs([Vec<Line>; 3]);

/// An input, its output, and the root of how much they count.
type Point = [f64; 3];

/// A parameter's name, bounds and default.
type Parameter = (&'static str, [f64; 2], f64);

impl Pairs {
    pub fn of_pictures([before, after]: [Picture; 2]) -> Self {
        let color = |[r, g, b, _]: [f32; 4]| [r, g, b].map(f64::from);
        let stride = (before.size().pixels() / 500_000) as usize * 2 + 1;
        let opaque =
            places(before.size()).step_by(stride).filter(|&(x, y)| before.pixel(x, y)[3] == 1.0);
        Self::new(opaque.map(|(x, y)| {
            let change =
                |a: [f32; 4], b: [f32; 4]| (0..3).map(|c| (a[c] - b[c]).abs()).sum::<f32>();
            let across = change(before.pixel(x.saturating_sub(1), y), before.pixel(x + 1, y));
            let down = change(before.pixel(x, y.saturating_sub(1)), before.pixel(x, y + 1));
            (color(before.pixel(x, y)), color(after.pixel(x, y)), f64::from(across + down))
        }))
    }

    pub(super) fn of_leds(mapping: &Mapping, leds: &[Led]) -> Self {
        Self::new(leds.iter().map(|led| (mapping.color(led), led.color, mapping.variation(led))))
    }

    /// From inputs, their outputs, and how much the input varies round each. Scaling, JPEG and
    /// LEDs all mix a pixel with its neighbours, which does no harm where the picture is flat.
    fn new(pairs: impl Iterator<Item = (Color, Color, f64)>) -> Self {
        let mut bins = [0; 3].map(|_| vec![Line::default(); 256]);
        for (input, output, variation) in pairs {
            let weight = 1.0 / (1.0 + (variation / (24.0 * LEVEL)).powi(4));
            for (c, bins) in bins.iter_mut().enumerate() {
                bins[(input[c] * 255.0).round() as usize].add_weighted(input[c], output[c], weight);
            }
        }
        Self(bins)
    }

    fn points(&self, channel: usize) -> impl Iterator<Item = Point> {
        let seen = self.0[channel].iter().filter(|bin| bin.count > 0.0);
        seen.map(|bin| [bin.x / bin.count, bin.y / bin.count, bin.count.min(50.0).sqrt()])
    }

    /// `wanted` is levels, brightness-contrast or curves.
    pub fn fit(&self, wanted: &Effect) -> (Effect, Vec<Undetermined>) {
        let mut open = Vec::new();
        let effect = match wanted {
            Effect::Levels(_) => self.levels(&mut open).into(),
            Effect::BrightnessContrast(_) => self.brightness_contrast(&mut open).into(),
            _ => self.curves(&mut open).into(),
        };
        (effect, open)
    }

    fn levels(&self, open: &mut Vec<Undetermined>) -> Levels {
        let unit = [0.0, 1.0];
        let parameters = [
            ("minInput", [0.0, 0.998], 0.0),
            ("maxInput", unit, 1.0),
            ("gamma", [0.01, 10.0], 1.0),
            ("minOutput", unit, 0.0),
            ("maxOutput", unit, 1.0),
        ];
        let inputs = [[0.0, 1.0], [0.25, 0.75], [0.0, 0.4], [0.6, 1.0]];
        let starts =
            inputs.map(|[low, high]| [[low, high, 1.0, 0.0, 1.0], [low, high, 1.0, 1.0, 0.0]]);
        let curve = |[low, high, gamma, black, white]: [f64; 5], c: f64| {
            let stretched = ((c - low) / (high - low).max(1e-3)).clamp(0.0, 1.0);
            black + (white - black) * stretched.powf(1.0 / gamma)
        };
        let [low, high, gamma, black, white] =
            self.solve(parameters, starts.as_flattened(), curve, open);
        let levels = Levels::default().min_input(low).max_input(high.max(low + 1e-3));
        levels.gamma(gamma).min_output(black).max_output(white)
    }

    fn brightness_contrast(&self, open: &mut Vec<Undetermined>) -> BrightnessContrast {
        let parameters = [("brightness", [-1.0, 1.0], 0.0), ("contrast", [0.0, 16.0], 1.0)];
        let starts = [[0.0, 1.0], [-0.5, 3.0], [0.5, 3.0]];
        let curve = |[brightness, contrast]: [f64; 2], c: f64| {
            ((c - 0.5) * contrast + 0.5 + brightness).clamp(0.0, 1.0)
        };
        let [brightness, contrast] = self.solve(parameters, &starts, curve, open);
        BrightnessContrast::default().brightness(brightness).contrast(contrast)
    }

    /// The parameters of the best curve, with defaults and round numbers wherever those do as well.
    fn solve<const N: usize>(
        &self,
        parameters: [Parameter; N],
        starts: &[[f64; N]],
        curve: impl Fn([f64; N], f64) -> f64,
        open: &mut Vec<Undetermined>,
    ) -> [f32; N] {
        let points: Vec<Point> = (0..3).flat_map(|channel| self.points(channel)).collect();
        let errors = |values| -> Vec<f64> {
            points.iter().map(|[x, y, w]| w * (curve(values, *x) - y)).collect()
        };
        let refit = |start: [f64; N], pinned: [bool; N]| {
            let unknown = |i: usize| {
                Unknown::new(start[i], parameters[i].1, if pinned[i] { 0.0 } else { 1e-4 })
            };
            least_squares(std::array::from_fn(unknown), errors)
        };
        let tries = starts.iter().map(|&start| refit(start, [false; N]));
        let (mut values, cost) = cheapest(tries, |found| found.1).unwrap_or((starts[0], 0.0));
        let of_levels =
            |levels: f64| points.iter().map(|p| (levels * LEVEL * p[2]).powi(2)).sum::<f64>();
        let limit = 1.1 * cost + of_levels(0.03);
        let with = |mut values: [f64; N], mut pinned: [bool; N], i: usize, value: f64| {
            (values[i], pinned[i]) = (value, true);
            Some(refit(values, pinned))
                .filter(|found| found.1 <= limit)
                .map(|found| (found.0, pinned))
        };

        for (i, (name, [low, high], _)) in parameters.into_iter().enumerate() {
            let reach = VAGUE * values[i].max(1.0);
            let mut others = [values[i] - reach, values[i] + reach].into_iter();
            if others.any(|other| {
                (low..=high).contains(&other) && with(values, [false; N], i, other).is_some()
            }) {
                open.push(Undetermined::new(
                    name,
                    "the source's range of tones does not pin it down",
                ));
            }
        }
        let mut pinned = [false; N];
        for (i, (_, _, default)) in parameters.into_iter().enumerate() {
            (values, pinned) = with(values, pinned, i, default).unwrap_or((values, pinned));
        }
        let round = values.map(|value| rounded(value, 2));
        let is_as_good = squares(&errors(round)) <= cost + of_levels(0.25);
        if is_as_good { round } else { values.map(|value| rounded(value, 3)) }.map(|v| v as f32)
    }

    /// A ramp through the outputs that were seen, straight across the inputs that were not.
    fn curves(&self, open: &mut Vec<Undetermined>) -> Curves {
        let channels = [0, 1, 2].map(|channel| {
            let mut points: Vec<Point> = self.points(channel).collect();
            for end in [0.0, 1.0] {
                if points.iter().all(|point| (point[0] - end).abs() > VAGUE) {
                    points.push([end, end, 0.0]);
                }
            }
            points.sort_by(|a, b| a[0].total_cmp(&b[0]));
            points
        });
        let gaps = channels.iter().zip(["red", "green", "blue"]).filter_map(|(points, name)| {
            let widest = cheapest(points.windows(2), |pair| pair[0][0] - pair[1][0])?;
            let [low, high] = [widest[0][0], widest[1][0]];
            (high - low > VAGUE).then(|| format!("{name} from {low:.2} to {high:.2}"))
        });
        let gaps = gaps.collect::<Vec<_>>().join(", ");
        if !gaps.is_empty() {
            open.push(Undetermined::new(
                "ramp",
                format!("a straight line where the source has no {gaps}"),
            ));
        }
        let at = |points: &Vec<Point>, input: f64| {
            let next = points.partition_point(|point| point[0] < input);
            let [a, b] = [next.saturating_sub(1), next.min(points.len() - 1)].map(|i| points[i]);
            (a[1] + (b[1] - a[1]) * (input - a[0]) / (b[0] - a[0]).max(1e-9)).clamp(0.0, 1.0) as f32
        };
        let colors =
            (0..256).map(|i| channels.each_ref().map(|points| at(points, f64::from(i) * LEVEL)));
        Curves::default().ramp(Ramp::new(colors).unwrap_or_else(|_| Ramp::identity()))
    }
}
