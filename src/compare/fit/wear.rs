//! What part IV adds to a stepped wall: purer colours, and LEDs that have burnt out.

use super::leds::{Led, Leds};
use super::source::Mapping;
use super::wall::{Dot, GAP, Patch, Shot, Wall};
use super::{Claim, Doubt};
use crate::Chain;
use crate::compare::cells::{Color, is_on_step_boundary, luminance};
use crate::compare::plane::{LUMA, Plane};
use crate::compare::{LEVEL, median, rounded};
use crate::effect::{Billboard3, Billboard4, Pattern};

/// Seeds of the built-in noise that are tried, from the default.
const SEEDS: std::ops::Range<u32> = 0..100;

pub(super) struct Wear {
    color_boost: f64,
    /// For each LED that would show it: its centre's place in 0..1, and whether it is burnt out.
    leds: Vec<([f64; 2], bool)>,
}

impl Wear {
    pub fn measure(
        shot: &Shot,
        wall: &Wall,
        leds: &Leds,
        (source, mapping): (&[Plane; 3], &Mapping),
        stepped: &Billboard3,
    ) -> Self {
        let [steps, boost, radius, tolerance] = [
            stepped.luminance_steps as f32,
            stepped.luminance_boost,
            stepped.pixel_radius,
            stepped.tolerance,
        ]
        .map(f64::from);
        let unworn = |led: &Led| -> Color {
            let color = mapping.color(source, led);
            color.map(|c| {
                c / luminance(color).max(1e-9) * ((luminance(color) * steps).ceil() / steps + boost)
            })
        };
        let (grey, dot) = (0.3 * (tolerance + boost), Dot { radius, tolerance });
        let is_burnt = |led: &Led| {
            // Read as a dot, a flat grey is a few times as far from the gaps' at most.
            if led.color.iter().any(|c| (c - GAP).abs() > 0.1 + 4.0 * grey.abs()) {
                return Some(false);
            }
            let cell = [leds.span[0].start + led.place[0], leds.span[1].end - 1 - led.place[1]];
            let patch = Patch::new(&wall.grid, cell, shot.sides(), 12.0);
            let line = patch.line(&wall.grid, &shot.planes[Shot::LUMA], |u, v| dot.cover(u, v));
            let lit = LUMA
                .iter()
                .zip(unworn(led))
                .map(|(share, c)| f64::from(*share) * c.min(1.0))
                .sum::<f64>()
                - GAP;
            let as_lit = line.yy - 2.0 * lit * line.xy + lit * lit * line.xx;
            (line.count >= 9.0 && (lit - grey).abs() > 0.06)
                .then_some(line.lowered(grey).yy < 0.2 * as_lit)
        };
        let place = |led: &Led| {
            let cell = mapping.cell(led);
            [0, 1].map(|i| {
                (f64::from(cell[i]) + 0.5) * f64::from(mapping.pixel_size)
                    / source[0].sides()[i] as f64
            })
        };

        // The top channel gains twice what each of the others loses.
        let boost_of = |led: &Led| {
            let (unworn, mut order) = (unworn(led), [0, 1, 2]);
            order.sort_by(|&a, &b| unworn[b].total_cmp(&unworn[a]));
            let [top, second, _] = order.map(|c| (unworn[c], led.color[c] - unworn[c]));
            let is_plain =
                top.0 < 0.9 && top.0 - second.0 > 3.0 * LEVEL && led.color[order[1]] > 2.0 * LEVEL;
            let is_sure = !is_on_step_boundary(
                luminance(mapping.color(source, led)),
                stepped.luminance_steps,
            );
            (is_plain && is_sure && is_burnt(led) != Some(true)).then_some((top.1 - second.1) / 3.0)
        };
        Self {
            color_boost: rounded(
                median(leds.some(2000).iter().filter_map(boost_of)).clamp(0.0, 1.0),
                3,
            ),
            leds: leds.all.iter().filter_map(|led| Some((place(led), is_burnt(led)?))).collect(),
        }
    }

    pub fn shows(&self) -> bool {
        self.color_boost >= 0.004 || self.burnt_share() > 0.0
    }

    fn burnt_share(&self) -> f64 {
        self.leds.iter().filter(|led| led.1).count() as f64 / self.leds.len().max(1) as f64
    }

    /// The seed and threshold that burn out just these LEDs, noise that ties aside.
    fn noise(&self) -> Option<(u32, f64)> {
        let burnt = self.leds.iter().filter(|led| led.1).count();
        [1].into_iter().chain(SEEDS).find_map(|seed| {
            let noise = Pattern::noise(seed);
            let chance = |[u, v]: [f64; 2]| {
                let [r, g, b, _] = noise
                    .picture()
                    .pixel((256.0 * u + 1e-4) as u32, 255 - ((256.0 * v + 1e-4) as u32).min(255));
                f64::from(r + g + b) / 3.0
            };
            let mut chances: Vec<_> =
                self.leds.iter().map(|&(place, is_burnt)| (chance(place), is_burnt)).collect();
            chances.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (lowest, rest) = chances.split_at(burnt);
            let (low, high) = (lowest.last()?.0, rest.first().map_or(1.0, |it| it.0));
            let round = [1, 2, 3].map(|decimals| rounded(low.midpoint(high), decimals));
            let threshold =
                round.into_iter().find(|it| (low..high).contains(it)).unwrap_or(low.midpoint(high));
            (lowest.iter().filter(|it| it.1).count() * 10 >= burnt * 9).then_some((seed, threshold))
        })
    }

    pub fn claim(&self, stepped: &Billboard3, mut claim: Claim) -> Claim {
        let share = self.burnt_share();
        let (seed, threshold) = match if share > 0.0 { self.noise() } else { Some((1, 0.0)) } {
            Some(found) => found,
            None => {
                claim
                    .doubts
                    .push(Doubt::serious("seed", "as many LEDs burn out, but not the same ones"));
                claim.is_proven = true;
                (1, threshold_for(share))
            }
        };
        let worn = Billboard4::default()
            .pixel_size(stepped.pixel_size)
            .pixel_radius(stepped.pixel_radius)
            .tolerance(stepped.tolerance)
            .luminance_steps(stepped.luminance_steps)
            .luminance_boost(stepped.luminance_boost);
        let worn = worn
            .color_boost(self.color_boost as f32)
            .burnt_out_percent(threshold as f32)
            .seed(seed);
        Claim { chain: Chain::new().then(worn), burnt_out: Some(share), ..claim }
    }
}

/// The mean of three uniform numbers is under this so often (Irwin and Hall's distribution).
fn threshold_for(share: f64) -> f64 {
    let share_under = |mean: f64| {
        let terms = [(0.0, 1.0), (1.0, -3.0), (2.0, 3.0)];
        terms
            .iter()
            .map(|(shift, weight)| weight * (3.0 * mean - shift).max(0.0).powi(3))
            .sum::<f64>()
            / 6.0
    };
    (0..=1000)
        .map(|step| f64::from(step) / 1000.0)
        .find(|&mean| share_under(mean) >= share)
        .unwrap_or(1.0)
}
