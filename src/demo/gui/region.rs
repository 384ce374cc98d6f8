//! Drawing over the picture, and the figure that explains the LED tutorial's pixel regions. Every
//! number in that is the shader's own.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, pos2, vec2};
use glam::{Mat3, Mat4, Vec2, Vec3Swizzles, Vec4Swizzles};

use super::style;
use crate::demo::viewport::Answer;

/// A region's shorter side on screen, in points, from which the figure fits, and from which its
/// labels do.
const LEAST_SIDE: f32 = 36.0;
const LABELLED_SIDE: f32 = 130.0;

const CIRCLE: Color32 = Color32::from_rgb(90, 225, 255);

/// Each mark has a dark edge, to be seen on an LED of any colour.
const EDGE: Color32 = Color32::from_black_alpha(200);

/// The picture or a part of it, as it lies on the screen.
pub(super) struct Region {
    painter: Painter,
    /// Takes coordinates of 0..1, from its lower left, to points. In the scene it has perspective.
    to_screen: Mat3,
}

/// None for what lies behind the eye.
fn project(matrix: Mat3, point: Vec2) -> Option<Vec2> {
    let projected = matrix * point.extend(1.0);
    (projected.z > 0.0).then(|| projected.xy() / projected.z)
}

impl Region {
    /// The whole picture, in the view that `painter` paints.
    pub fn of_quad(painter: Painter, quad: Mat4) -> Self {
        let to_corner = Mat3::from_translation(Vec2::NEG_ONE) * Mat3::from_scale(Vec2::splat(2.0));
        let to_clip = Mat3::from_cols(quad.x_axis.xyw(), quad.y_axis.xyw(), quad.w_axis.xyw());
        let view = painter.clip_rect();
        let half = Vec2::new(view.width(), -view.height()) / 2.0;
        let centre = Vec2::new(view.center().x, view.center().y);
        let to_screen =
            Mat3::from_translation(centre) * Mat3::from_scale(half) * to_clip * to_corner;
        Self { painter, to_screen }
    }

    /// The part with this lower left corner and size.
    pub fn part(&self, corner: Vec2, size: Vec2) -> Self {
        let to_screen = self.to_screen * Mat3::from_translation(corner) * Mat3::from_scale(size);
        Self { painter: self.painter.clone(), to_screen }
    }

    /// None outside it.
    pub fn coords_at(&self, point: Pos2) -> Option<Vec2> {
        let coords = project(self.to_screen.inverse(), Vec2::new(point.x, point.y))?;
        (coords.min_element() >= 0.0 && coords.max_element() < 1.0).then_some(coords)
    }

    pub fn mark(&self, rect: Rect, color: Color32) {
        for stroke in [Stroke::new(3.5, EDGE), Stroke::new(1.5, color)] {
            self.painter.rect_stroke(rect, 0.0, stroke, StrokeKind::Middle);
        }
    }

    /// Draws over the pixel region of the picture that was traced. What a shader lacks is left out.
    pub fn figure(&self, traced: &Answer, tolerance: Option<f32>) -> Option<()> {
        let pair = |name: &str| Some(Vec2::from_array(traced.value(name)?.try_into().ok()?));
        let region = self.part(pair("offset")?, pair("texCoordsStep")?);
        let corner = region.point(Vec2::ZERO)?;
        let side =
            corner.distance(region.point(Vec2::X)?).min(corner.distance(region.point(Vec2::Y)?));
        if side < LEAST_SIDE {
            return None;
        }

        region.line([Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y, Vec2::ZERO], Color32::WHITE, 1.5);
        if let (Some(&[squared]), Some(tolerance)) = (traced.value("radiusSqrd"), tolerance) {
            for (by, width) in [(0.0, 2.5), (-tolerance, 1.0), (tolerance, 1.0)] {
                region.circle((squared + by).max(0.0).sqrt(), width);
            }
        }
        for (index, coords) in (0..).map_while(|it| Some((it, pair(&format!("texCoords[{it}]"))?)))
        {
            self.sample(coords, (side >= LABELLED_SIDE).then_some(index));
        }
        let bin = pair("pixelBin")?;
        let mut caption = format!("pixelBin           {:4}, {:4}", bin.x, bin.y);
        if let Some(coords) = pair("pixelRegionCoords") {
            region.line([coords.with_x(0.0), coords, coords.with_y(0.0)], style::AMBER, 1.5);
            caption += &format!("\npixelRegionCoords  {:.2}, {:.2}", coords.x, coords.y);
        }
        region.caption(&caption)
    }

    pub fn point(&self, coords: Vec2) -> Option<Pos2> {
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

    fn sample(&self, coords: Vec2, label: Option<usize>) {
        let Some(at) = self.point(coords) else { return };
        let radius = if label.is_some() { 9.0 } else { 3.0 };
        self.painter.circle(at, radius, Color32::WHITE, Stroke::new(1.0, EDGE));
        if let Some(label) = label {
            let font = FontId::monospace(12.0);
            self.painter.text(at, Align2::CENTER_CENTER, label, font, Color32::BLACK);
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
