//! Curves as an image editor has them: points to drag, over the histogram.

use egui::{Color32, Pos2, Stroke, Ui};

use super::graph::{CHANNELS, Graph, nearest};
use super::style::{self, button_row};
use crate::Result;
use crate::demo::histogram::Histogram;
use crate::effect::Ramp;
use crate::media::ramp::editable::ControlPoints;

const CURVES: [(&str, &str); 4] = [
    ("RGB", "The curve for all channels, which comes after their own"),
    ("Red", "The red channel's curve"),
    ("Green", "The green channel's curve"),
    ("Blue", "The blue channel's curve"),
];

/// How near a press must be to take hold of a point, and not add one.
const REACH: f32 = 10.0;

/// Returns the new ramp if a point has been added, moved or removed.
pub(super) fn editor(
    ui: &mut Ui,
    ramp: &Ramp,
    histogram: Option<&Histogram>,
) -> Option<Result<Ramp>> {
    let old = ControlPoints::of(ramp);
    let curve = choose_curve(ui, &old);
    let graph = Graph::new(ui, 130.0, histogram);
    let places = |points: &ControlPoints| -> Vec<Pos2> {
        points.points(curve).iter().map(|&[x, y]| graph.point(x as f32, y as f32)).collect()
    };
    let within_reach =
        |at: Pos2| Some(nearest(&places(&old), at)).filter(|it| it.1.distance(at) < REACH);

    let mut new = old.clone();
    let held = graph.held(|at| {
        within_reach(at).unwrap_or_else(|| (new.insert(curve, graph.value(at).map(f64::from)), at))
    });
    if let Some((index, value)) = held {
        new.move_to(curve, index, value.map(f64::from));
    }
    let removed =
        graph.response.interact_pointer_pos().filter(|_| graph.response.secondary_clicked());
    if let Some((index, _)) = removed.and_then(within_reach) {
        new.remove(curve, index);
    }

    // The histogram is dimmed, so that the curves stand out from it.
    graph.painter.rect_filled(graph.response.rect, 3.0, Color32::from_black_alpha(120));
    for (channel, color) in CHANNELS.into_iter().enumerate() {
        graph.plot(color + color, |input| ramp.at(input)[channel]);
    }
    graph.plot(style::AMBER, new.function(curve));
    for place in places(&new) {
        graph.painter.circle(place, 4.0, style::WELL, Stroke::new(1.5, style::AMBER));
    }
    Graph::gradient(ui, |input| ramp.at(input));
    (new != old).then(|| new.to_ramp())
}

/// Until one is chosen, the first that has been bent.
fn choose_curve(ui: &mut Ui, points: &ControlPoints) -> usize {
    let id = ui.next_auto_id().with("curve");
    let bent = || (0..CURVES.len()).find(|&curve| !points.is_straight(curve)).unwrap_or(0);
    let chosen = ui.data(|data| data.get_temp(id)).unwrap_or_else(bent);
    let buttons =
        CURVES.iter().zip(0..).map(|(&(name, help), index)| (name, help, index == chosen));
    let clicked = button_row(ui, &buttons.collect::<Vec<_>>());
    // It must not change in the middle of a drag.
    if clicked.is_some() || ui.input(|input| input.pointer.any_down()) {
        ui.data_mut(|data| data.insert_temp(id, clicked.unwrap_or(chosen)));
    }
    clicked.unwrap_or(chosen)
}
