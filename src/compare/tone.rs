//! What became of each value of a source: all that tells of levels, contrast or a ramp.

use glam::Vec4;

use super::color::Color;
use super::plane::Image;
use super::solve::Line;
use super::{LEVEL, cheapest};
use crate::effect::Ramp;
use crate::geometry::places;
use crate::{Picture, Result};

/// Pixels that are enough to meet every tone.
const PIXELS: u64 = 500_000;

/// Scaling, JPEG and LEDs all mix a pixel with its neighbours. That does no harm where they differ by
/// less than this, over all channels.
const FLAT: f64 = 24.0 * LEVEL;

/// More pixels than this make a tone no surer, and would let one flat area outvote the rest.
const SURE: f64 = 50.0;

/// A run of inputs this wide, with none of them seen, is unknown ground.
const GAP: f64 = 0.05;

/// For each channel and each 8-bit input: sums of the inputs and of their outputs.
pub(super) struct Tones([Vec<Line>; 3]);

impl Tones {
    pub fn between([before, after]: &[Picture; 2]) -> Self {
        let color = |[r, g, b, _]: [f32; 4]| [r, g, b].map(f64::from);
        let stride = (before.size().pixels() / PIXELS) as usize * 2 + 1;
        let opaque =
            places(before.size()).step_by(stride).filter(|&(x, y)| before.pixel(x, y)[3] == 1.0);
        Self::new(opaque.map(|(x, y)| {
            (color(before.pixel(x, y)), color(after.pixel(x, y)), variation(before, x, y, 1))
        }))
    }

    /// From inputs, their outputs, and how much the input varies round each.
    pub fn new(pairs: impl Iterator<Item = (Color, Color, f64)>) -> Self {
        let mut bins = [0; 3].map(|_| vec![Line::default(); 256]);
        for (input, output, variation) in pairs {
            let weight = 1.0 / (1.0 + (variation / FLAT).powi(4));
            for (c, bins) in bins.iter_mut().enumerate() {
                bins[(input[c] * 255.0).round() as usize].add_weighted(input[c], output[c], weight);
            }
        }
        Self(bins)
    }

    /// A row of pixels with every input that was seen.
    pub fn inputs(&self) -> Picture {
        let input = |bin: &Line| (bin.x / bin.count.max(f64::MIN_POSITIVE)) as f32;
        let pixel = |x: usize, _| glam::Vec3::from(self.0.each_ref().map(|it| input(&it[x])));
        Image::from_fn(256, 1, |x, y| pixel(x, y).extend(1.0)).picture(true)
    }

    /// How far what an effect made of the `inputs` is from the outputs, in levels.
    pub fn errors(&self, drawn: &Picture) -> Vec<f64> {
        let seen = (0..3).flat_map(|c| self.seen(c).map(move |(x, bin)| (c, x, bin)));
        let weight = |bin: &Line| bin.count.min(SURE);
        let (total, count) =
            seen.clone().fold((0.0, 0.0), |sum, it| (sum.0 + weight(it.2), sum.1 + 1.0));
        let error = |(c, x, bin): (usize, usize, &Line)| {
            let off = f64::from(drawn.pixel(x as u32, 0)[c]) - bin.y / bin.count;
            off / LEVEL * (weight(bin) * count / total).sqrt()
        };
        seen.map(error).collect()
    }

    /// Whether brighter inputs give darker outputs.
    pub fn are_inverted(&self) -> bool {
        Line::through((0..3).flat_map(|c| self.points(c)).map(Into::into)).slope() < 0.0
    }

    /// A ramp through the outputs that were seen, and words for the inputs that were not. It goes
    /// straight across those.
    pub fn ramp(&self) -> Result<(Ramp, Vec<String>)> {
        let channels = [0, 1, 2].map(|channel| {
            let mut points: Vec<_> = self.points(channel).collect();
            let is_open = |end: &f64| points.iter().all(|point| (point[0] - end).abs() > GAP);
            points.extend(Vec::from_iter([0.0, 1.0].into_iter().filter(is_open).map(|it| [it; 2])));
            points.sort_by(|a, b| a[0].total_cmp(&b[0]));
            points
        });
        let gaps = channels.iter().zip(["red", "green", "blue"]).filter_map(|(points, name)| {
            let widest = cheapest(points.windows(2), |pair| pair[0][0] - pair[1][0])?;
            let [low, high] = [widest[0][0], widest[1][0]];
            (high - low > GAP).then(|| format!("{name} from {low:.2} to {high:.2}"))
        });
        let at = |points: &Vec<[f64; 2]>, input: f64| {
            let next = points.partition_point(|point| point[0] < input);
            let [a, b] = [next.saturating_sub(1), next.min(points.len() - 1)].map(|i| points[i]);
            let share = (input - a[0]) / (b[0] - a[0]).max(f64::EPSILON);
            (a[1] + (b[1] - a[1]) * share).clamp(0.0, 1.0) as f32
        };
        let color = |i: u8| channels.each_ref().map(|points| at(points, f64::from(i) * LEVEL));
        Ok((Ramp::new((0..=u8::MAX).map(color))?, gaps.collect()))
    }

    fn seen(&self, channel: usize) -> impl Iterator<Item = (usize, &Line)> + Clone {
        self.0[channel].iter().enumerate().filter(|(_, bin)| bin.count > 0.0)
    }

    /// Each input, and its output.
    fn points(&self, channel: usize) -> impl Iterator<Item = [f64; 2]> {
        self.seen(channel).map(|(_, bin)| [bin.x / bin.count, bin.y / bin.count])
    }
}

/// How much the pixels `reach` to either side of one differ, across and down, over all channels.
pub(super) fn variation(picture: &Picture, x: u32, y: u32, reach: u32) -> f64 {
    let at = |x, y| Vec4::from(picture.pixel(x, y));
    let across = at(x.saturating_sub(reach), y) - at(x + reach, y);
    let down = at(x, y.saturating_sub(reach)) - at(x, y + reach);
    (across.abs() + down.abs()).element_sum().into()
}
