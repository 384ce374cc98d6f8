//! Zoom and pan in the flat view.

use glam::Vec2;

use crate::{Rect, Size};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PanZoom {
    /// Screen pixels for each of the picture's. None fits the picture to the view.
    zoom: Option<f32>,
    /// Whether fitting may enlarge it.
    enlarges: bool,
    /// The point of the picture in the middle of the view, in 0..1 from the upper left.
    centre: Vec2,
}

impl Default for PanZoom {
    fn default() -> Self {
        Self::new(None)
    }
}

impl PanZoom {
    pub fn new(zoom: Option<f32>) -> Self {
        Self { zoom, enlarges: true, centre: Vec2::splat(0.5) }
    }

    /// Goes to 1:1, or to less where that shows all of the picture. At 1:1 it stays as it is.
    pub(super) fn show_own_size(&mut self) {
        if self.zoom != Some(1.0) {
            *self = Self { enlarges: false, ..Self::default() };
        }
    }

    pub(super) fn zoom(&self, picture: Size, view: Size) -> f32 {
        let fit = fit(picture, view);
        self.zoom.unwrap_or(if self.enlarges { fit } else { fit.min(1.0) })
    }

    /// Where the picture lies, in whole pixels from the view's lower left.
    pub(super) fn place(&self, picture: Size, view: Size) -> Rect {
        let size = picture.scaled(self.zoom(picture, view).into());
        let corner = (extent(view) / 2.0 - self.centre * extent(size)).floor();
        let from_bottom = view.height as f32 - corner.y - size.height as f32;
        Rect { x: corner.x as i32, y: from_bottom as i32, size }
    }

    /// Drags the picture by so many pixels, rightward and down.
    pub(super) fn pan(&mut self, by: Vec2, picture: Size, view: Size) {
        let shown = extent(picture) * self.zoom(picture, view);
        self.centre = (self.centre - by / shown).clamp(Vec2::ZERO, Vec2::ONE);
    }

    /// Zooms about a point, given from the view's middle, at most until `finest` pixels of the
    /// picture fill the view.
    pub(super) fn magnify(&mut self, by: f32, about: Vec2, finest: f32, picture: Size, view: Size) {
        let (old, least) = (self.zoom(picture, view), fit(picture, view).min(1.0) / 2.0);
        let new = (old * by).min((extent(view).min_element() / finest).max(4.0)).max(least);
        self.pan(-about, picture, view);
        self.zoom = Some(new);
        self.pan(about, picture, view);
    }
}

/// Rounded down to eighths where that costs little, so that LEDs of the default size cover whole
/// pixels and show no moire.
fn fit(picture: Size, view: Size) -> f32 {
    let exact = (extent(view) / extent(picture)).min_element();
    if exact < 0.375 { exact } else { (exact * 8.0).floor() / 8.0 }
}

pub(super) fn extent(size: Size) -> Vec2 {
    size.to_f32().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PICTURE: Size = Size::new(400, 200);
    const VIEW: Size = Size::new(800, 600);

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let mut pan_zoom = PanZoom::new(None);
        assert_eq!(pan_zoom.place(PICTURE, VIEW), Rect::new(0, 100, 800, 400));
        // At 600,350 from the lower left lies the picture's 300,125.
        pan_zoom.magnify(4.0, Vec2::new(200.0, -50.0), 8.0, PICTURE, VIEW);
        assert_eq!(pan_zoom.place(PICTURE, VIEW), Rect::new(600 - 2400, 350 - 1000, 3200, 1600));
    }

    #[test]
    fn zooming_ends_where_one_led_fills_the_view() {
        let mut pan_zoom = PanZoom::new(None);
        pan_zoom.magnify(1e9, Vec2::ZERO, 8.0, PICTURE, VIEW);
        assert_eq!(pan_zoom.zoom(PICTURE, VIEW), 600.0 / 8.0);
    }
}
