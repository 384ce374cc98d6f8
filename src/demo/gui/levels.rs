//! Levels as an image editor has it: three handles under the histogram, and two under a gradient.

use egui::{Color32, CursorIcon, Shape, Stroke, Ui, vec2};

use super::graph::{Graph, nearest};
use super::style;
use crate::demo::histogram::Histogram;
use crate::demo::stack::rounded;
use crate::effect::Levels;

/// The black and white handles stay this far apart.
const GAP: f32 = 0.01;

/// Returns the levels that a handle has been dragged to.
pub(super) fn editor(
    ui: &mut Ui,
    levels: &Levels,
    histogram: Option<&Histogram>,
) -> Option<Levels> {
    let &Levels { min_input, max_input, gamma, min_output, max_output } = levels;
    let width = max_input - min_input;
    let graph = Graph::new(ui, 72.0, histogram);
    for clipped in [[0.0, min_input], [max_input, 1.0]] {
        graph.painter.rect_filled(graph.bar(clipped, 1.0), 0.0, Color32::from_black_alpha(150));
    }
    graph.plot(style::AMBER, |input| {
        let stretched = ((input - min_input) / width).clamp(0.0, 1.0);
        min_output + (max_output - min_output) * stretched.powf(gamma.recip())
    });

    let grey = min_input + width * 0.5f32.powf(gamma);
    let input = handles(ui, &[(min_input, 0), (grey, 128), (max_input, 255)]);
    Graph::gradient(ui, |value| [value; 3]);
    let output = handles(ui, &[(min_output, 0), (max_output, 255)]);

    let old = levels.clone();
    let new = match (input, output) {
        (Some((0, x)), _) => old.min_input(rounded(x.min(max_input - GAP).max(0.0))),
        (Some((1, x)), _) => {
            old.gamma(rounded(-((x - min_input) / width).clamp(0.01, 0.95).log2()))
        }
        (Some((_, x)), _) => old.max_input(rounded(x.max(min_input + GAP).min(1.0))),
        (_, Some((0, x))) => old.min_output(rounded(x)),
        (_, Some((_, x))) => old.max_output(rounded(x)),
        (None, None) => old,
    };
    (new != *levels).then_some(new)
}

/// A triangle at each value, in its grey. Returns the one that is held, and its new value.
fn handles(ui: &mut Ui, values: &[(f32, u8)]) -> Option<(usize, f32)> {
    ui.add_space(-3.0);
    let strip = Graph::blank(ui, 13.0, 1.0);
    let tips: Vec<_> = values.iter().map(|&(value, _)| strip.point(value, 1.0)).collect();
    for (&tip, &(_, grey)) in tips.iter().zip(values) {
        let corners = vec![tip, tip + vec2(5.0, 10.0), tip + vec2(-5.0, 10.0)];
        let rim = Stroke::new(1.0, style::TEXT);
        strip.painter.add(Shape::convex_polygon(corners, Color32::from_gray(grey), rim));
    }
    let held = strip.held(|at| nearest(&tips, at));
    strip.response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    held.map(|(index, [x, _])| (index, x.clamp(0.0, 1.0)))
}
