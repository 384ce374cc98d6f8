//! What the LED tutorial's figures explain, drawn over the pixel region under the pointer.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Ui, pos2, vec2};
use glam::{Mat3, Mat4, Vec2, Vec3Swizzles, Vec4Swizzles};

use super::{GuiFrame, style};
use crate::demo::controls::View;
use crate::demo::viewport::DrawState;

/// A region's shorter side on screen, in points, from which the figure fits, and from which its
/// labels do.
const LEAST_SIDE: f32 = 36.0;
const LABELLED_SIDE: f32 = 130.0;

const CIRCLE: Color32 = Color32::from_rgb(90, 225, 255);

/// Each mark has a dark edge, to be seen on an LED of any colour.
const EDGE: Color32 = Color32::from_black_alpha(200);

/// One pixel region, as it lies on the screen.
struct Region {
    painter: Painter,
    /// Takes `pixelRegionCoords` to points. In the scene it has perspective.
    to_screen: Mat3,
}

impl GuiFrame<'_> {
    pub(super) fn region_figure(&self, ui: &Ui, view: Rect, pointer: Pos2) -> Option<()> {
        let (controls, picture) = (&*self.controls, self.facts.picture);
        let wall =
            controls.stack.lesson().filter(|it| it.has_tutorial()).and(controls.stack.wall())?;
        let is_magnified =
            controls.view == View::Scene || controls.pan_zoom.zoom(picture, self.view) > 1.0;
        let quad = DrawState::new(controls, self.view, 0).quad_matrix(picture);
        let quad = quad.filter(|_| is_magnified && controls.pass.is_none())?;

        let count = Vec2::from(wall.grid(picture)?);
        let grid_to_screen = texture_to_screen(quad, view) * Mat3::from_scale(count.recip());
        let place = project(grid_to_screen.inverse(), Vec2::new(pointer.x, pointer.y))?;
        if place.min_element() < 0.0 || place.cmpge(count).any() {
            return None;
        }
        let (bin, coords) = (place.floor(), place.fract_gl());
        let to_screen = grid_to_screen * Mat3::from_translation(bin);
        let region = Region { painter: ui.painter_at(view), to_screen };
        let corner = region.point(Vec2::ZERO)?;
        let side =
            corner.distance(region.point(Vec2::X)?).min(corner.distance(region.point(Vec2::Y)?));
        if side < LEAST_SIDE {
            return None;
        }

        region.line([Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y, Vec2::ZERO], Color32::WHITE, 1.5);
        if let Some((radius, tolerance)) = wall.number("pixelRadius").zip(wall.number("tolerance"))
        {
            region.circle(radius, 2.5);
            for squared in [-tolerance, tolerance].map(|by| radius * radius + by) {
                region.circle(squared.max(0.0).sqrt(), 1.0);
            }
        }
        region.samples(side >= LABELLED_SIDE);
        region.line([coords.with_x(0.0), coords, coords.with_y(0.0)], style::AMBER, 1.5);
        region.caption(&format!(
            "pixelBin           {:4}, {:4}\npixelRegionCoords  {:.2}, {:.2}",
            bin.x, bin.y, coords.x, coords.y
        ))
    }
}

/// From a texture coordinate, through the quad's matrix, to a point of the `view`.
fn texture_to_screen(quad: Mat4, view: Rect) -> Mat3 {
    let to_corner = Mat3::from_translation(Vec2::NEG_ONE) * Mat3::from_scale(Vec2::splat(2.0));
    let to_clip = Mat3::from_cols(quad.x_axis.xyw(), quad.y_axis.xyw(), quad.w_axis.xyw());
    let half = Vec2::new(view.width(), -view.height()) / 2.0;
    let centre = Vec2::new(view.center().x, view.center().y);
    Mat3::from_translation(centre) * Mat3::from_scale(half) * to_clip * to_corner
}

/// None for what lies behind the eye.
fn project(matrix: Mat3, point: Vec2) -> Option<Vec2> {
    let projected = matrix * point.extend(1.0);
    (projected.z > 0.0).then(|| projected.xy() / projected.z)
}

impl Region {
    fn point(&self, coords: Vec2) -> Option<Pos2> {
        project(self.to_screen, coords).map(|point| pos2(point.x, point.y))
    }

    fn line(&self, path: impl IntoIterator<Item = Vec2>, color: Color32, width: f32) {
        let points: Vec<_> = path.into_iter().filter_map(|coords| self.point(coords)).collect();
        self.painter.add(Shape::line(points.clone(), Stroke::new(width + 1.5, EDGE)));
        self.painter.add(Shape::line(points, Stroke::new(width, color)));
    }

    /// Only its arcs inside the region, since it means nothing to the neighbours.
    fn circle(&self, radius: f32, width: f32) {
        let points =
            (0..=360).map(|degrees| radius * Vec2::from_angle((degrees as f32).to_radians()));
        let points: Vec<_> = points.collect();
        for arc in points.split(|point| point.abs().max_element() > 0.5) {
            self.line(arc.iter().map(|point| point + 0.5), CIRCLE, width);
        }
    }

    /// Numbered as the shader's `texCoords` are, top row first.
    fn samples(&self, labelled: bool) {
        for index in 0..9 {
            let piece = Vec2::new((index % 3) as f32, (2 - index / 3) as f32);
            let Some(at) = self.point((piece + 0.5) / 3.0) else { continue };
            let radius = if labelled { 9.0 } else { 3.0 };
            self.painter.circle(at, radius, Color32::WHITE, Stroke::new(1.0, EDGE));
            if labelled {
                let font = FontId::monospace(12.0);
                self.painter.text(at, Align2::CENTER_CENTER, index, font, Color32::BLACK);
            }
        }
    }

    /// Under the region, or as near to there as the view allows.
    fn caption(&self, text: &str) -> Option<()> {
        let text = self.painter.layout_no_wrap(text.into(), FontId::monospace(12.0), style::AMBER);
        let room = self.painter.clip_rect().shrink2(text.size() / 2.0 + vec2(12.0, 10.0));
        let wanted = self.point(Vec2::new(0.5, 0.0))? + vec2(0.0, text.size().y);
        style::paint_label(&self.painter, text, wanted.min(room.max).max(room.min));
        Some(())
    }
}
