//! The pictures in the panel: levels over its histogram, and the ramp of curves.

use egui::{Color32, Mesh, Painter, Pos2, Rect, Sense, Stroke, Ui, vec2};

use super::style;
use crate::demo::histogram::{BINS, Histogram};
use crate::effect::{Levels, Ramp};

/// With no alpha they add, so that where all three overlap it is grey.
const CHANNELS: [Color32; 3] = [
    Color32::from_rgb_additive(150, 22, 22),
    Color32::from_rgb_additive(0, 122, 20),
    Color32::from_rgb_additive(4, 22, 132),
];

const STEPS: usize = 96;

fn well(ui: &mut Ui, height: f32) -> (Painter, Rect) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    ui.painter().rect_filled(rect, 3.0, style::WELL);
    (ui.painter_at(rect), rect.shrink(2.0))
}

/// Both in 0..1, from the lower left.
fn point(rect: Rect, x: f32, y: f32) -> Pos2 {
    rect.lerp_inside(vec2(x, 1.0 - y))
}

fn plot(painter: &Painter, rect: Rect, color: Color32, curve: impl Fn(f32) -> f32) {
    let inputs = (0..=STEPS).map(|step| step as f32 / STEPS as f32);
    painter.line(inputs.map(|x| point(rect, x, curve(x))).collect(), Stroke::new(1.5, color));
}

/// Returns whether it is in sight.
pub(super) fn levels(ui: &mut Ui, levels: &Levels, histogram: Option<&Histogram>) -> bool {
    let (painter, rect) = well(ui, 72.0);
    if let Some(Histogram { counts, .. }) = histogram {
        // On a linear scale, one flat background would dwarf all else.
        let tallest = counts.as_flattened().iter().fold(1, |a, &b| a.max(b)) as f32;
        let mut bars = Mesh::default();
        for (bin, counts) in counts.iter().enumerate() {
            let [left, right] = [bin, bin + 1].map(|edge| edge as f32 / BINS as f32);
            for (&count, color) in counts.iter().zip(CHANNELS) {
                let top = point(rect, left, (count as f32 / tallest).sqrt());
                bars.add_colored_rect(Rect::from_min_max(top, point(rect, right, 0.0)), color);
            }
        }
        painter.add(bars);
    }
    let &Levels { min_input, max_input, gamma, min_output, max_output } = levels;
    for (from, to) in [(0.0, min_input), (max_input, 1.0)] {
        let clipped = Rect::from_min_max(point(rect, from, 1.0), point(rect, to, 0.0));
        painter.rect_filled(clipped, 0.0, Color32::from_black_alpha(150));
    }
    plot(&painter, rect, style::AMBER, |input| {
        let stretched = ((input - min_input) / (max_input - min_input)).clamp(0.0, 1.0);
        min_output + (max_output - min_output) * stretched.powf(gamma.recip())
    });
    ui.is_rect_visible(rect)
}

pub(super) fn ramp(ui: &mut Ui, ramp: &Ramp) {
    let (painter, rect) = well(ui, 72.0);
    for (channel, color) in CHANNELS.into_iter().enumerate() {
        plot(&painter, rect, color + color, |input| ramp.at(input)[channel]);
    }
    let (painter, rect) = well(ui, 16.0);
    let mut strip = Mesh::default();
    for step in 0..STEPS {
        let [left, middle, right] = [0.0, 0.5, 1.0].map(|part| (step as f32 + part) / STEPS as f32);
        let [r, g, b] = ramp.at(middle).map(|value| (value * 255.0).round() as u8);
        let slice = Rect::from_min_max(point(rect, left, 1.0), point(rect, right, 0.0));
        strip.add_colored_rect(slice, Color32::from_rgb(r, g, b));
    }
    painter.add(strip);
}
