//! Luminance steps, from the LEDs alone or beside their source.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use rustfft::num_complex::Complex64;

use super::grid::GAP;
use super::leds::{Led, Leds};
use super::shape::Shape;
use crate::compare::color::{Color, luma, luminance};
use crate::compare::solve::{Line, Unknown, least_squares};
use crate::compare::{LEVEL, cheapest, median, rounded};
use crate::effect::Blend;

/// Finer steps than these drown in 8-bit rounding.
const MOST_STEPS: u32 = 64;

/// LEDs that are enough to judge steps by.
const ENOUGH: usize = 4000;

/// An LED darker than this is off, and on no step.
const OFF: f64 = 3.0 * LEVEL;

/// How far a luminance may have been misread: from exact pixels, and from others.
const MISREAD: [f64; 2] = [1.5 * LEVEL, 6.0 * LEVEL];

/// Luminances are counted in so many bins, and hues in so many for each channel.
const BINS: f64 = 1024.0;
const HUE_BINS: f64 = 32.0;

/// A slightly wrong dot scales every luminance, so teeth are tried so many times this far from a count.
const DETUNED: (i32, f64) = (8, 0.05);

/// A comb's wave has at least this strength, of 1.
const COMB: f64 = 0.45;

/// A luminance is on a tooth within what it may have been misread by, which is kept between these
/// shares of a step. This share of them must be.
const ON_TOOTH: [f64; 2] = [0.025, 0.225];
const SHARP: f64 = 0.8;

/// A comb with twice the teeth fits as well, so the logarithm of their count costs this much strength.
const MORE_TEETH: f64 = 0.1;

/// A tooth has more LEDs than this, plus one in so many of all.
const TOOTH: (usize, usize) = (2, 500);

/// A comb has this share of the teeth that it spans, and less than this chance of being an accident.
const FILLED: f64 = 0.6;
const CHANCE: f64 = 0.01;

/// No tooth is taken to be nearer to its place than this.
const LEAST_STRAY: f64 = 0.2 * LEVEL;

/// So many teeth go into fitting a comb, and say nothing of chance. But so many hues a tooth are no
/// chance either.
const FITTED: i32 = 3;
const HUES: usize = 6;

/// A boost may be this much of a step under the least that reaches the brightest tooth.
const UNDER: f64 = 0.1;

/// An LED that is further off than this has flipped, burnt out or is hidden, and counts little.
const OUTLIER: f64 = 6.0 * LEVEL;

/// How far a gain may be from 1 and a boost from 0, and a change too small to matter.
const REACH: (f64, f64) = (0.9, 0.01);

/// Rounding leaves this of each LED, and chance alone gains so many LEDs' worth.
const ROUNDING: f64 = 0.3 * LEVEL;
const LUCK: f64 = 30.0;

/// So many counts are worth drawing.
const PROPOSED: usize = 3;

/// A colour stays this far above the step below, in steps.
const CLEARANCE: f64 = 0.02;

/// A boost can be measured to within this.
const PRECISION: f64 = 0.4 * LEVEL;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Steps {
    pub count: u32,
    pub boost: f64,
}

impl Steps {
    /// Steps show as evenly spaced teeth in the LEDs' luminances. The boost shifts the teeth, so
    /// they give it only up to a whole step: this is the least that reaches the brightest tooth.
    pub fn seen_in(leds: &Leds, shape: &Shape, glow: Option<Blend>) -> Option<Self> {
        let noise = MISREAD[usize::from(!shape.exact || glow.is_some())];
        let colors = leds.some(ENOUGH).into_iter().map(|led| led.color);
        let colors: Vec<Color> = colors.filter(|&color| luminance(color) > OFF).collect();
        let lit: Vec<f64> = colors.iter().copied().map(luminance).collect();
        let coarse = colors.iter().map(|color| color.map(|c| (c * HUE_BINS) as i32));
        let hues = coarse.collect::<BTreeSet<_>>().len();
        let mut histogram = BTreeMap::<i64, f64>::new();
        lit.iter().for_each(|l| *histogram.entry((l * BINS).round() as i64).or_default() += 1.0);
        // The root keeps one large flat area from outvoting the rest of the picture.
        let total: f64 = histogram.values().map(|count| count.sqrt()).sum();
        let wave = |teeth: f64| {
            let term = |(&bin, count): (&i64, &f64)| {
                Complex64::from_polar(count.sqrt() / total, TAU * teeth * bin as f64 / BINS)
            };
            histogram.iter().map(term).sum::<Complex64>()
        };
        let combs = (2..=MOST_STEPS).filter_map(|count| {
            let near =
                (-DETUNED.0..=DETUNED.0).map(|i| f64::from(count) + DETUNED.1 * f64::from(i));
            let teeth = cheapest(near, |&teeth| -wave(teeth).norm())?;
            let wave = Some(wave(teeth)).filter(|wave| wave.norm() > COMB)?;
            let (phase, reach) = (wave.arg() / TAU, (noise * teeth + ON_TOOTH[0]).min(ON_TOOTH[1]));
            let is_on_tooth =
                |l: &&f64| ((*l * teeth - phase + 0.5).rem_euclid(1.0) - 0.5).abs() < reach;
            let is_sharp =
                lit.iter().filter(is_on_tooth).count() as f64 >= SHARP * lit.len() as f64;
            Self::from_teeth(&lit, hues, count, teeth, phase)
                .filter(|_| is_sharp)
                .zip(Some(wave.norm()))
        });
        cheapest(combs, |(steps, fit)| MORE_TEETH * f64::from(steps.count).ln() - fit)
            .map(|comb| comb.0)
    }

    /// None unless the teeth are too regular to be chance, as a few flat colours may be.
    fn from_teeth(lit: &[f64], hues: usize, count: u32, teeth: f64, phase: f64) -> Option<Self> {
        let (mut by_tooth, steps) = (BTreeMap::<i32, Vec<f64>>::new(), f64::from(count));
        lit.iter()
            .for_each(|&l| by_tooth.entry((l * teeth - phase).round() as i32).or_default().push(l));
        by_tooth.retain(|_, leds| leds.len() > TOOTH.0 + lit.len() / TOOTH.1);
        let middles: Vec<_> =
            by_tooth.into_iter().map(|(k, leds)| (f64::from(k) / steps, median(leds))).collect();
        let line = Line::through(middles.iter().copied());
        let strays = middles.iter().map(|(x, y)| (y - line.slope() * x - line.intercept()).abs());
        let stray = strays.fold(LEAST_STRAY, f64::max);
        let spare = middles.len() as i32 - if hues >= HUES * middles.len() { 0 } else { FITTED };
        let chance = (2.0 * stray * steps).powi(spare) * steps;
        let spanned = (middles.last()?.0 - middles[0].0) * steps + 1.0;
        let is_comb = middles.len() >= 2 && middles.len() as f64 > FILLED * spanned;
        if !is_comb || chance > CHANCE || (line.slope() - 1.0).abs() * steps > 0.5 {
            return None;
        }
        let shift = (line.intercept() - GAP) / line.slope() + GAP;
        let least = (middles.last()?.0 + shift - 1.0).max(0.0) - UNDER / steps;
        let boost = least + (shift - least).rem_euclid(1.0 / steps);
        Some(Self { count, boost: tidy(boost) })
    }

    /// The few that best turn the source's cells into these LEDs, plainest first. None is no steps.
    pub fn between(leds: &Leds, cell: impl Fn(&Led) -> Color) -> Vec<Option<Self>> {
        let pairs =
            leds.some(ENOUGH / 4).into_iter().map(|led| (cell(&led), luma(led.color) - GAP));
        let pairs: Vec<_> = pairs
            .map(|(cell, led)| (luminance(cell), luma(cell), led))
            .filter(|it| it.0 > 0.0)
            .collect();
        // A wrong dot gives the LEDs a gain.
        let rated = |count: u32| {
            let steps = f64::from(count);
            let errors = |[gain, boost]: [f64; 2]| {
                let error = |&(luminance, luma, led): &(f64, f64, f64)| {
                    let stepped =
                        if count == 1 { luminance } else { (luminance * steps).ceil() / steps };
                    let error = gain * (luma / luminance * (stepped + boost) - GAP) - led;
                    error / (1.0 + error.abs() / OUTLIER).sqrt()
                };
                pairs.iter().map(error).collect()
            };
            let ([_, boost], cost) =
                least_squares([1.0, 0.0].map(|at| Unknown::near(at, REACH.0, REACH.1)), errors);
            (
                (count > 1).then_some(Self { count, boost: tidy(boost) }),
                cost + pairs.len() as f64 * ROUNDING.powi(2),
            )
        };
        let mut all: Vec<_> = (1..=MOST_STEPS).map(rated).collect();
        let least = all.iter().fold(f64::MAX, |least, it| least.min(it.1));
        all.retain(|it| it.1 <= least * (1.0 + LUCK / (pairs.len() + 1) as f64));
        all.sort_by(|a, b| {
            (a.0.is_some(), a.1)
                .partial_cmp(&(b.0.is_some(), b.1))
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        all.into_iter().take(PROPOSED).map(|it| it.0).collect()
    }

    /// A colour that these steps turn into `color`.
    pub fn undo(self, color: Color) -> Color {
        let (color, steps) = (color.map(|c| c.max(0.0)), f64::from(self.count));
        let (shown, top) = (luminance(color), color.into_iter().fold(0.0, f64::max));
        if shown < OFF {
            return [0.0; 3];
        }
        let step = ((shown - self.boost) * steps).round().clamp(1.0, steps);
        // The middle of the step, or as near to it as keeps every channel within 1.
        let wanted = ((step - 0.5) / steps).min(shown / top).max((step - 1.0 + CLEARANCE) / steps);
        color.map(|c| c * wanted / shown)
    }
}

/// To two decimals where that is within what can be measured.
fn tidy(boost: f64) -> f64 {
    let is_round = (boost - rounded(boost, 2)).abs() < PRECISION;
    rounded(boost.clamp(-1.0, 1.0), if is_round { 2 } else { 3 })
}
