//! The mouse over the picture: orbit, pan, zoom, and the split's handle.

use egui::{Color32, CursorIcon, Id, PointerButton, Rect, Sense, Stroke, Ui, pos2, vec2};
use glam::Vec2;

use super::{GuiFrame, style};
use crate::demo::controls::View;
use crate::demo::orbit::Board;
use crate::effect::for_cli::USUAL_PITCH;

/// How far a drag across the view's height turns the camera.
const DEGREES_A_VIEW: f32 = 150.0;

/// Points of scrolling that double the zoom.
const SCROLL_TO_DOUBLE: f32 = 160.0;

impl GuiFrame<'_> {
    pub(super) fn pointer(&mut self, ui: &Ui, view: Rect) {
        let scale = ui.pixels_per_point();
        let pixels = |points: egui::Vec2| Vec2::new(points.x, points.y) * scale;
        let response = ui.interact(view, Id::unique("view"), Sense::DRAG);
        if response.dragged() {
            let by = pixels(response.drag_delta());
            let aims =
                !response.dragged_by(PointerButton::Primary) || ui.input(|i| i.modifiers.shift);
            match self.controls.view {
                View::Scene if aims => self.controls.orbit.pan(by, self.board(), self.view),
                _ => self.drag(by),
            }
        }
        (self.hover, self.probe) = (None, None);
        if let Some(at) = response.hover_pos() {
            let is_after = at.x >= view.left() + self.controls.split.unwrap_or(0.0) * view.width();
            self.hover = is_after.then_some(at);
            self.probe =
                (self.controls.shown.passes && is_after).then(|| pixels(at - view.min).floor());
            let factor = ui.input(|input| {
                input.zoom_delta() * (input.smooth_scroll_delta().y / SCROLL_TO_DOUBLE).exp2()
            });
            if factor != 1.0 {
                self.zoom(factor, pixels(at - view.center()));
            }
        }
        self.split_handle(ui, view);
    }

    /// Moves the view as if it were dragged by so many pixels, rightward and down.
    pub(super) fn drag(&mut self, by: Vec2) {
        let degrees = by * Vec2::new(-1.0, 1.0) * DEGREES_A_VIEW / self.view.height as f32;
        match self.controls.view {
            View::Scene => self.controls.orbit.turn(degrees, self.board()),
            View::Flat => self.controls.pan_zoom.pan(by, self.facts.picture, self.view),
        }
    }

    /// `about` is in pixels from the view's middle.
    pub(super) fn zoom(&mut self, factor: f32, about: Vec2) {
        let picture = self.facts.picture;
        let led = self.controls.stack.wall().and_then(|wall| wall.pitch(picture));
        let led = led.unwrap_or(USUAL_PITCH).max(1.0);
        match self.controls.view {
            View::Scene => self.controls.orbit.approach(factor),
            View::Flat => self.controls.pan_zoom.magnify(factor, about, led, picture, self.view),
        }
        self.tell_zoom();
    }

    pub(super) fn tell_zoom(&mut self) {
        if self.controls.view == View::Flat {
            let picture = self.facts.picture;
            let percent = 100.0 * self.controls.pan_zoom.zoom(picture, self.view);
            self.notices.hint(format!("{picture} at {percent:.0}%"));
        }
    }

    fn board(&self) -> Board {
        Board::showing(self.facts.picture)
    }

    fn split_handle(&mut self, ui: &Ui, view: Rect) {
        let Some(split) = &mut self.controls.split else { return };
        let line = |split: f32| pos2(view.left() + split * view.width(), view.center().y);
        let grip = Rect::from_center_size(line(*split), vec2(26.0, view.height())).intersect(view);
        let response = ui.interact(grip, Id::unique("split"), Sense::DRAG);
        if let Some(at) = response.interact_pointer_pos() {
            *split = ((at.x - view.left()) / view.width()).clamp(0.0, 1.0);
        }
        response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);

        let (painter, knob) = (ui.painter_at(view), line(*split));
        painter.vline(knob.x, view.y_range(), Stroke::new(2.0, Color32::WHITE));
        painter.circle(knob, 12.0, style::BACKGROUND, Stroke::new(2.0, Color32::WHITE));
        style::paint_icon(&painter, style::BOTH_WAYS, knob, Color32::WHITE);
        if self.controls.shown.panel {
            let left = self.facts.screenshot.map_or("before".into(), super::short_name);
            for (text, side) in [(left, -1.0), ("after".into(), 1.0)] {
                let text =
                    painter.layout_no_wrap(text, egui::FontId::proportional(12.5), style::TEXT);
                let centre = pos2(knob.x + side * (14.0 + text.size().x / 2.0), view.top() + 62.0);
                style::paint_label(&painter, text, centre);
            }
        }
    }
}
