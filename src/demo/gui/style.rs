//! The interface's colours, sizes and few widgets of its own.

use std::sync::Arc;

use egui::{Color32, FontId, Frame, Galley, Pos2, Response, Sense, Stroke, TextStyle, Ui, vec2};

pub(in crate::demo) const BACKGROUND: Color32 = Color32::from_rgb(16, 17, 22);
pub(super) const CARD: Color32 = Color32::from_rgb(27, 29, 37);
pub(super) const WELL: Color32 = Color32::from_rgb(9, 10, 13);
pub(super) const TEXT: Color32 = Color32::from_rgb(218, 221, 230);
pub(super) const FAINT: Color32 = Color32::from_rgb(146, 152, 170);
pub(super) const AMBER: Color32 = Color32::from_rgb(255, 184, 48);
pub(super) const ALARM: Color32 = Color32::from_rgb(128, 24, 32);

pub(super) fn install(context: &egui::Context) {
    context.set_theme(egui::Theme::Dark);
    // + and - zoom the picture.
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.global_style_mut(|style| {
        style.text_styles.extend([
            (TextStyle::Body, FontId::proportional(12.5)),
            (TextStyle::Button, FontId::proportional(12.5)),
            (TextStyle::Small, FontId::proportional(11.0)),
            (TextStyle::Monospace, FontId::monospace(12.0)),
        ]);
        style.spacing.item_spacing = vec2(5.0, 4.0);
        style.spacing.button_padding = vec2(6.0, 2.0);
        style.spacing.slider_rail_height = 4.0;
        style.spacing.tooltip_width = 280.0;
        style.spacing.scroll.dormant_handle_opacity = 0.5;
        style.scroll_animation = egui::style::ScrollAnimation::none();
        style.interaction.selectable_labels = false;

        let visuals = &mut style.visuals;
        visuals.window_fill = CARD;
        visuals.extreme_bg_color = WELL;
        visuals.weak_text_color = Some(FAINT);
        visuals.slider_trailing_fill = true;
        visuals.text_cursor.blink = false;
        visuals.selection.bg_fill = Color32::from_rgb(150, 98, 12);
        visuals.selection.stroke.color = Color32::WHITE;
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.fg_stroke.color = TEXT;
        widgets.inactive.fg_stroke.color = TEXT;
        widgets.inactive.weak_bg_fill = Color32::from_rgb(43, 46, 58);
        widgets.inactive.bg_fill = Color32::from_rgb(58, 62, 77);
    });
}

/// For a part of the panel.
pub(super) fn card() -> Frame {
    Frame::new().fill(CARD).corner_radius(6).inner_margin(7)
}

/// For what floats over the picture.
pub(super) fn glass() -> Frame {
    Frame::new()
        .fill(Color32::from_rgba_unmultiplied(12, 13, 18, 232))
        .corner_radius(6)
        .inner_margin(8)
}

/// A few words over the picture, on a plate of [`glass`].
pub(super) fn paint_label(painter: &egui::Painter, text: Arc<Galley>, centre: Pos2) {
    let rect = egui::Rect::from_center_size(centre, text.size());
    painter.rect_filled(rect.expand2(vec2(7.0, 4.0)), 5.0, glass().fill);
    painter.galley(rect.min, text, TEXT);
}

/// Strokes in a square of -1..1, with y down. Drawn by hand, so that no font need have them.
pub(super) type Icon = &'static [&'static [[f32; 2]]];
pub(super) const UP: Icon = &[&[[-1.0, 0.5], [0.0, -0.5], [1.0, 0.5]]];
pub(super) const DOWN: Icon = &[&[[-1.0, -0.5], [0.0, 0.5], [1.0, -0.5]]];
pub(super) const CROSS: Icon = &[&[[-0.9, -0.9], [0.9, 0.9]], &[[-0.9, 0.9], [0.9, -0.9]]];
pub(super) const BACK: Icon = &[
    &[[-0.3, -1.1], [-1.0, -0.4], [-0.3, 0.3]],
    &[[-1.0, -0.4], [0.4, -0.4], [0.9, -0.1], [1.0, 0.3], [0.9, 0.7], [0.4, 1.0], [-0.2, 1.0]],
];
pub(super) const FORTH: Icon = &[
    &[[0.3, -1.1], [1.0, -0.4], [0.3, 0.3]],
    &[[1.0, -0.4], [-0.4, -0.4], [-0.9, -0.1], [-1.0, 0.3], [-0.9, 0.7], [-0.4, 1.0], [0.2, 1.0]],
];
pub(super) const BOTH_WAYS: Icon =
    &[&[[-0.7, -0.9], [-1.6, 0.0], [-0.7, 0.9]], &[[0.7, -0.9], [1.6, 0.0], [0.7, 0.9]]];

pub(super) fn paint_icon(painter: &egui::Painter, icon: Icon, centre: Pos2, color: Color32) {
    for stroke in icon {
        let points = stroke.iter().map(|&[x, y]| centre + 4.0 * vec2(x, y)).collect();
        painter.line(points, Stroke::new(1.4, color));
    }
}

/// Whether it was clicked.
pub(super) fn icon_button(ui: &mut Ui, icon: Icon, enabled: bool, help: &str) -> bool {
    let sense = if enabled { Sense::click() } else { Sense::hover() };
    let (rect, response) = ui.allocate_exact_size(vec2(16.0, 18.0), sense);
    let color = match (enabled, response.hovered() || response.has_focus()) {
        (false, _) => FAINT.gamma_multiply(0.22),
        (true, false) => FAINT,
        (true, true) => AMBER,
    };
    paint_icon(ui.painter(), icon, rect.center(), color);
    response.on_hover_text(help).clicked()
}

/// Buttons that fill a row, each with its help and whether it is lit. Returns the
/// index of the one clicked.
pub(super) fn button_row(ui: &mut Ui, buttons: &[(impl AsRef<str>, &str, bool)]) -> Option<usize> {
    let gap = ui.spacing().item_spacing.x;
    let weight = |text: &str| text.len() as f32 + 6.0;
    let room = ui.available_width() - gap * (buttons.len() - 1) as f32;
    let unit = room / buttons.iter().map(|button| weight(button.0.as_ref())).sum::<f32>();
    let mut clicked = None;
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 0.0;
        for (index, (text, help, lit)) in buttons.iter().enumerate() {
            let (text, help, lit) = (text.as_ref(), *help, *lit);
            let button = egui::Button::new(text).selected(lit).truncate();
            if ui.add_sized([unit * weight(text), 21.0], button).on_hover_text(help).clicked() {
                clicked = Some(index);
            }
        }
    });
    clicked
}

/// A label of a fixed width, so that what follows lines up.
pub(super) fn label_column(ui: &mut Ui, width: f32, text: &str) -> Response {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    let column = ui.allocate_ui_with_layout(vec2(width, 18.0), layout, |ui| {
        ui.set_min_width(width);
        ui.add(egui::Label::new(text).truncate())
    });
    column.inner
}
