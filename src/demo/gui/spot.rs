//! The pixel that is traced: it follows the pointer until a click pins it.

use egui::{Color32, Rect, Ui};
use glam::{Mat4, Vec2};

use super::region::Region;
use super::{GuiFrame, style};
use crate::demo::PanZoom;
use crate::demo::controls::View;
use crate::demo::pan_zoom::extent;
use crate::demo::viewport::{DrawState, Question, Variable};

/// In points. A pixel that is smaller than this on screen is marked by a square of this side.
const MARK: f32 = 9.0;

#[derive(Default)]
pub(super) struct Spot {
    /// From the middle of the picture and of the view, in shares of each, with y down.
    in_picture: Vec2,
    in_view: Vec2,
    pub is_pinned: bool,
    /// The one on view, with the pass that it is of.
    pub variable: Option<(usize, Variable)>,
}

impl GuiFrame<'_> {
    /// Asks what a pass of the reference engine holds there, and marks the place.
    pub(super) fn trace(&mut self, ui: &Ui, view: Rect, pass: Option<usize>) -> Option<Question> {
        self.spot.variable.take_if(|(owner, _)| Some(*owner) != pass);
        let (pass, has_source) = (pass?, self.controls.shown.source);
        let is_in_view = self.facts.reference_passes[pass].is_in_view;
        let quad = if is_in_view { Some(Mat4::IDENTITY) } else { self.quad_of_picture() };
        let region = quad.map(|quad| Region::of_quad(ui.painter_at(view), quad));

        let centre = self.hover.map(|at| at + egui::Vec2::splat(0.5 / ui.pixels_per_point()));
        let pointed = centre.zip(region.as_ref()).and_then(|(at, it)| it.coords_at(at));
        let answer = self.facts.answer.and_then(Result::ok);
        let mark = answer.zip(region.as_ref()).and_then(|(answer, region)| {
            let pixel =
                Vec2::new(answer.at[0] as f32, (answer.size.height - 1 - answer.at[1]) as f32);
            let pixel = region.part(pixel / extent(answer.size), extent(answer.size).recip());
            let bounds = Rect::from_two_pos(pixel.point(Vec2::ZERO)?, pixel.point(Vec2::ONE)?);
            Some(Rect::from_center_size(
                bounds.center(),
                bounds.size().max(egui::Vec2::splat(MARK)),
            ))
        });

        let spot = &mut *self.spot;
        let place = if is_in_view { &mut spot.in_view } else { &mut spot.in_picture };
        let clicks = has_source && ui.input(|input| input.pointer.primary_clicked());
        if let Some(coords) = pointed.filter(|_| clicks || !spot.is_pinned) {
            let is_on_mark = mark.zip(centre).is_some_and(|(mark, at)| mark.contains(at));
            spot.is_pinned = clicks && !(spot.is_pinned && is_on_mark);
            *place = (coords - 0.5) * Vec2::new(1.0, -1.0);
        }
        let (at, is_pinned) = (*place + 0.5, spot.is_pinned);
        let variable = spot.variable.clone().map(|(_, variable)| variable);

        if let Some((answer, region)) =
            answer.zip(region).filter(|_| is_pinned || pointed.is_some())
        {
            if self.figure_pass() == Some(pass) {
                region.figure(
                    answer,
                    self.controls.stack.wall().and_then(|it| it.number("tolerance")),
                );
            }
            let color = if is_pinned { style::AMBER } else { Color32::WHITE };
            mark.filter(|_| has_source).inspect(|mark| region.mark(*mark, color));
        }
        (has_source || pointed.is_some()).then_some(Question { pass, at, variable, quad })
    }

    /// The wall's pass, where a lesson draws its figure over that.
    pub(super) fn figure_pass(&self) -> Option<usize> {
        let (controls, stack) = (&*self.controls, &self.controls.stack);
        let wall = stack.lesson().filter(|it| it.has_tutorial()).and(stack.wall())?;
        let is_magnified = controls.view == View::Scene
            || controls.pan_zoom.zoom(self.facts.picture, self.view) > 1.0;
        let passes =
            (is_magnified && controls.pass.is_none()).then(|| &**self.facts.reference_passes)?;
        passes.iter().rposition(|pass| pass.label.contains(wall.name()))
    }

    fn quad_of_picture(&self) -> Option<Mat4> {
        let mut state = DrawState::new(self.controls, self.view, 0);
        let chosen = state.pass.and_then(|index| self.facts.passes.get(index));
        // The scene shows a pass from before its wall by itself.
        if state.view == View::Scene && chosen.is_some_and(|pass| !pass.is_in_view) {
            (state.view, state.pan_zoom) = (View::Flat, PanZoom::default());
        }
        state.quad_matrix(self.facts.picture)
    }
}
