//! Least squares for a handful of unknowns, by Levenberg and Marquardt's method.

use super::numbers::TINY;

/// Squares that are added to a line's, so that a flat one has no slope.
const FLAT: f64 = 1e-9;

/// How hard to try.
#[derive(Clone, Copy)]
struct Effort {
    rounds: usize,
    /// Ever shorter steps that a round tries.
    steps: usize,
    /// A round that leaves more than this share of the squared errors is the last.
    stalled: f64,
}

const THOROUGH: Effort = Effort { rounds: 40, steps: 6, stalled: 0.9999 };
const ROUGH: Effort = Effort { rounds: 12, steps: 3, stalled: 0.99 };

/// What the first step is shortened by, and what each success or failure divides or multiplies that by.
const DAMPING: f64 = 1e-4;
const DAMPING_FACTOR: f64 = 10.0;

/// With less, rounding would swamp two unknowns that do the same.
const LEAST_DAMPING: f64 = 1e-10;

/// A number to be found: where to start, and between which bounds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Unknown {
    pub value: f64,
    pub bounds: [f64; 2],
    /// A change too small to matter. Slopes are measured over it. Zero pins the value.
    pub step: f64,
}

impl Unknown {
    pub fn new(value: f64, bounds: [f64; 2], step: f64) -> Self {
        Self { value: value.clamp(bounds[0], bounds[1]), bounds, step }
    }

    pub fn near(value: f64, reach: f64, step: f64) -> Self {
        Self::new(value, [value - reach, value + reach], step)
    }

    pub fn pinned(value: f64) -> Self {
        Self::near(value, 0.0, 0.0)
    }
}

/// The nearby values at which the sum of the squared `errors` is least, and that sum.
pub(super) fn least_squares<const N: usize>(
    unknowns: [Unknown; N],
    errors: impl FnMut([f64; N]) -> Vec<f64>,
) -> ([f64; N], f64) {
    descend(THOROUGH, unknowns, errors)
}

/// The same, for errors that are dear to work out.
pub(super) fn rough_least_squares<const N: usize>(
    unknowns: [Unknown; N],
    errors: impl FnMut([f64; N]) -> Vec<f64>,
) -> ([f64; N], f64) {
    descend(ROUGH, unknowns, errors)
}

fn descend<const N: usize>(
    effort: Effort,
    unknowns: [Unknown; N],
    mut errors: impl FnMut([f64; N]) -> Vec<f64>,
) -> ([f64; N], f64) {
    let mut values = unknowns.map(|unknown| unknown.value);
    let mut now = errors(values);
    let (mut cost, mut damping) = (squares(&now), DAMPING);
    for _ in 0..effort.rounds {
        // In units of each unknown's step. An unknown that may not move has no slopes.
        let slopes: [Vec<f64>; N] = std::array::from_fn(|i| {
            let Unknown { bounds: [low, high], step, .. } = unknowns[i];
            if step == 0.0 {
                return Vec::new();
            }
            let (mut nudged, sign) = (values, if values[i] + step > high { -1.0 } else { 1.0 });
            nudged[i] += sign * step;
            let slope: Vec<_> =
                errors(nudged).iter().zip(&now).map(|(a, b)| (a - b) * sign).collect();
            let at_bound =
                if dot(&slope, &now) > 0.0 { values[i] <= low } else { values[i] >= high };
            if at_bound { Vec::new() } else { slope }
        });
        let normal = slopes.each_ref().map(|a| slopes.each_ref().map(|b| dot(a, b)));
        let downhill = slopes.each_ref().map(|slope| -dot(slope, &now));

        // Fewer tries must span as wide a range of lengths.
        let shorter = DAMPING_FACTOR.powi((THOROUGH.steps / effort.steps) as i32);
        let better = (0..effort.steps).find_map(|_| {
            let moves = solve_damped(normal, downhill, damping);
            let tried: [f64; N] = std::array::from_fn(|i| {
                let Unknown { bounds: [low, high], step, .. } = unknowns[i];
                (values[i] + moves[i] * step).clamp(low, high)
            });
            let errors = errors(tried);
            let tried_cost = squares(&errors);
            damping *= if tried_cost < cost { DAMPING_FACTOR.recip() } else { shorter };
            (tried_cost < cost).then_some((tried, errors, tried_cost, moves))
        });
        let Some((tried, errors, tried_cost, moves)) = better else { break };
        let settled =
            moves.iter().all(|steps| steps.abs() < 1.0) || tried_cost > cost * effort.stalled;
        (values, now, cost) = (tried, errors, tried_cost);
        if settled {
            break;
        }
    }
    (values, cost)
}

pub(super) fn squares(errors: &[f64]) -> f64 {
    dot(errors, errors)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Several sums side by side are vectorised, where one would not be.
    let mut sums = [0.0; 8];
    for (a, b) in a.chunks(sums.len()).zip(b.chunks(sums.len())) {
        sums.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum += a * b);
    }
    sums.iter().sum()
}

/// Gauss-Jordan elimination. Damping makes the matrix positive definite, so it needs no pivots.
fn solve_damped<const N: usize>(mut a: [[f64; N]; N], mut b: [f64; N], damping: f64) -> [f64; N] {
    for (i, row) in a.iter_mut().enumerate() {
        row[i] += row[i] * damping.max(LEAST_DAMPING) + TINY * TINY;
    }
    for i in 0..N {
        for other in (0..N).filter(|&other| other != i) {
            let factor = a[other][i] / a[i][i];
            a[other] = std::array::from_fn(|j| a[other][j] - factor * a[i][j]);
            b[other] -= factor * b[i];
        }
    }
    std::array::from_fn(|i| b[i] / a[i][i])
}

/// Running sums over pairs, for the straight line through them.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Line {
    pub count: f64,
    pub x: f64,
    pub y: f64,
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

impl Line {
    pub fn through(pairs: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let mut line = Self::default();
        pairs.into_iter().for_each(|(x, y)| line.add(x, y));
        line
    }

    #[inline]
    pub fn add(&mut self, x: f64, y: f64) {
        self.add_weighted(x, y, 1.0);
    }

    #[inline]
    pub fn add_weighted(&mut self, x: f64, y: f64, weight: f64) {
        self.count += weight;
        self.x += weight * x;
        self.y += weight * y;
        self.xx += weight * x * x;
        self.xy += weight * x * y;
        self.yy += weight * y * y;
    }

    /// The same pairs with `drop` taken off every y.
    pub fn lowered(self, drop: f64) -> Self {
        let Self { count, x, y, xy, yy, .. } = self;
        Self {
            y: y - count * drop,
            xy: xy - x * drop,
            yy: yy - drop * (2.0 * y - count * drop),
            ..self
        }
    }

    /// The squares of x, and of y, about their means.
    pub fn spreads(&self) -> [f64; 2] {
        [(self.xx, self.x), (self.yy, self.y)]
            .map(|(squares, sum)| (squares - sum * sum / self.count.max(TINY)).max(0.0))
    }

    pub fn covariation(&self) -> f64 {
        self.xy - self.x * self.y / self.count.max(TINY)
    }

    pub fn slope(&self) -> f64 {
        self.covariation() / (self.spreads()[0] + FLAT)
    }

    pub fn intercept(&self) -> f64 {
        (self.y - self.slope() * self.x) / self.count.max(TINY)
    }

    /// The squared errors that the line leaves.
    pub fn misfit(&self) -> f64 {
        (self.spreads()[1] - self.slope() * self.covariation()).max(0.0)
    }

    pub fn correlation(&self) -> f64 {
        self.covariation() / (self.spreads().iter().product::<f64>().sqrt() + FLAT)
    }

    /// The slope of the best line through the origin.
    pub fn ratio(&self) -> f64 {
        self.xy / (self.xx + FLAT)
    }

    /// The squared errors that the best line through the origin leaves.
    pub fn ratio_misfit(&self) -> f64 {
        (self.yy - self.ratio() * self.xy).max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rosenbrock([x, y]: [f64; 2]) -> Vec<f64> {
        vec![10.0 * (y - x * x), 1.0 - x]
    }

    #[test]
    fn follows_a_curved_valley_to_its_floor() {
        let ([x, y], _) =
            least_squares([-1.2, 1.0].map(|v| Unknown::near(v, 9.0, 1e-6)), rosenbrock);
        assert!((x - 1.0).abs() < 1e-4 && (y - 1.0).abs() < 1e-4, "{x}, {y}");
    }

    #[test]
    fn stops_at_a_bound() {
        let unknowns = [Unknown::new(0.0, [0.0, 0.5], 1e-6), Unknown::near(1.0, 9.0, 1e-6)];
        let ([x, y], _) = least_squares(unknowns, rosenbrock);
        assert!(x == 0.5 && (y - 0.25).abs() < 1e-4, "{x}, {y}");
    }
}
