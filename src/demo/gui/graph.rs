//! What the tone effects' editors are made of: a graph over a histogram, and handles to drag.

use egui::{
    Color32, Mesh, Painter, PointerButton, Pos2, Rect, Response, Sense, Stroke, Ui, Vec2, vec2,
};

use super::style;
use crate::demo::histogram::{BINS, Histogram};

/// With no alpha they add, so that where all three overlap it is grey.
pub(super) const CHANNELS: [Color32; 3] = [
    Color32::from_rgb_additive(150, 22, 22),
    Color32::from_rgb_additive(0, 122, 20),
    Color32::from_rgb_additive(4, 22, 132),
];

const STEPS: usize = 96;

/// Room at the sides, for the handles that stand at 0 and 1.
const INSET: f32 = 6.0;

/// Input runs from 0 on the left to 1, and output from 0 at the bottom.
pub(super) struct Graph {
    pub response: Response,
    pub painter: Painter,
    rect: Rect,
}

impl Graph {
    /// With nothing painted.
    pub fn blank(ui: &mut Ui, height: f32, inset: f32) -> Self {
        let size = vec2(ui.available_width(), height);
        let (response, painter) = ui.allocate_painter(size, Sense::CLICK | Sense::DRAG);
        Self { rect: response.rect.shrink2(vec2(INSET, inset)), response, painter }
    }

    pub fn new(ui: &mut Ui, height: f32, histogram: Option<&Histogram>) -> Self {
        let graph = Self::blank(ui, height, 5.0);
        graph.painter.rect_filled(graph.response.rect, 3.0, style::WELL);
        let Some(Histogram { counts, .. }) = histogram else { return graph };
        // On a linear scale, one flat background would dwarf all else.
        let tallest = counts.as_flattened().iter().fold(1, |a, &b| a.max(b)) as f32;
        let mut bars = Mesh::default();
        for (bin, counts) in counts.iter().enumerate() {
            let span = [bin, bin + 1].map(|edge| edge as f32 / BINS as f32);
            for (&count, color) in counts.iter().zip(CHANNELS) {
                bars.add_colored_rect(graph.bar(span, (count as f32 / tallest).sqrt()), color);
            }
        }
        graph.painter.add(bars);
        graph
    }

    /// A band of the colour that each input becomes.
    pub fn gradient(ui: &mut Ui, color_at: impl Fn(f32) -> [f32; 3]) {
        let colors: [_; STEPS] = std::array::from_fn(|step| {
            color_at((step as f32 + 0.5) / STEPS as f32).map(|value| (value * 255.0).round() as u8)
        });
        Self::swatches(ui, 12.0, &colors);
    }

    /// A band in which each colour has an equal share.
    pub fn swatches(ui: &mut Ui, height: f32, colors: &[[u8; 3]]) {
        let (graph, mut strip) = (Self::blank(ui, height, 0.0), Mesh::default());
        for (index, &[r, g, b]) in colors.iter().enumerate() {
            let span = [index, index + 1].map(|edge| edge as f32 / colors.len() as f32);
            strip.add_colored_rect(graph.bar(span, 1.0), Color32::from_rgb(r, g, b));
        }
        graph.painter.add(strip);
    }

    pub fn point(&self, x: f32, y: f32) -> Pos2 {
        self.rect.lerp_inside(vec2(x, 1.0 - y))
    }

    /// The inverse of `point`.
    pub fn value(&self, at: Pos2) -> [f32; 2] {
        let share = (at - self.rect.min) / self.rect.size();
        [share.x, 1.0 - share.y]
    }

    pub fn bar(&self, [left, right]: [f32; 2], height: f32) -> Rect {
        Rect::from_min_max(self.point(left, height), self.point(right, 0.0))
    }

    pub fn plot(&self, color: Color32, curve: impl Fn(f32) -> f32) {
        let inputs = (0..=STEPS).map(|step| step as f32 / STEPS as f32);
        let points = inputs.map(|x| self.point(x, curve(x).clamp(0.0, 1.0)));
        self.painter.line(points.collect(), Stroke::new(1.5, color));
    }

    /// The handle that the pointer holds, and the value that it has been taken to. As the button
    /// goes down at a place, `grab` gives the index of a handle, and where that is.
    pub fn held(&self, grab: impl FnOnce(Pos2) -> (usize, Pos2)) -> Option<(usize, [f32; 2])> {
        let Response { ctx, id, .. } = &self.response;
        let kept = ctx.data_mut(|data| data.remove_temp::<(usize, Vec2)>(*id));
        let pointer = ctx.input(|input| input.pointer.clone());
        let is_down = self.response.is_pointer_button_down_on() && pointer.primary_down();
        let let_go =
            self.response.clicked() || self.response.drag_stopped_by(PointerButton::Primary);
        let at = pointer.interact_pos().filter(|_| is_down || let_go)?;
        let (index, offset) = kept.unwrap_or_else(|| {
            let origin = pointer.press_origin().unwrap_or(at);
            let (index, place) = grab(origin);
            (index, place - origin)
        });
        if is_down {
            ctx.data_mut(|data| data.insert_temp(*id, (index, offset)));
        }
        Some((index, self.value(at + offset)))
    }
}

/// The index of the handle that is nearest, and its place.
pub(super) fn nearest(handles: &[Pos2], to: Pos2) -> (usize, Pos2) {
    let handles = handles.iter().copied().enumerate();
    handles.min_by(|a, b| a.1.distance(to).total_cmp(&b.1.distance(to))).unwrap_or((0, to))
}
