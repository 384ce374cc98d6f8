//! Small pieces of arithmetic.

use std::ops::Range;

/// One step of an 8-bit channel.
pub(super) const LEVEL: f64 = 1.0 / 255.0;

/// Keeps a sum that may be zero from being divided by.
pub(super) const TINY: f64 = 1e-12;

/// The fraction of the golden ratio. Its multiples are spread evenly, and in step with nothing.
pub(super) const GOLDEN: f64 = 0.618_034;

/// The middle value, or 0 of none.
pub(super) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    match values.len() {
        0 => 0.0,
        count => *values.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    }
}

/// The root mean square, or 0 of none.
pub(super) fn rms<T: Into<f64>>(values: impl IntoIterator<Item = T>) -> f64 {
    let add = |(sum, count): (f64, f64), value: T| (sum + value.into().powi(2), count + 1.0);
    let (sum, count) = values.into_iter().fold((0.0, 0.0), add);
    (sum / count.max(1.0)).sqrt()
}

/// The first of the items that cost least.
pub(super) fn cheapest<T>(
    items: impl IntoIterator<Item = T>,
    cost: impl Fn(&T) -> f64,
) -> Option<T> {
    let priced = items.into_iter().map(|item| (cost(&item), item));
    priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// The run of values with the largest sum, and that sum (Kadane's algorithm).
pub(super) fn best_run(values: impl Iterator<Item = f64>) -> (Range<usize>, f64) {
    let (mut best, mut start, mut sum) = ((0..0, 0.0), 0, 0.0);
    for (i, value) in values.enumerate() {
        if sum <= 0.0 {
            (start, sum) = (i, 0.0);
        }
        sum += value;
        if sum > best.1 {
            best = (start..i + 1, sum);
        }
    }
    best
}

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    // Adding zero takes the sign off -0.
    (value * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0
}
