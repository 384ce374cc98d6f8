//! The source viewer: the tutorials' files that the chain stands for, whichever engine runs it.

mod listing;
mod values;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use egui::{CursorIcon, Frame, Id, Rect, RichText, Sense, Stroke, Ui, vec2};
use listing::Listing;
pub(super) use values::legend;

use super::{GuiFrame, short_name, style};
use crate::demo::viewport::{Answer, PassInfo};
use crate::engine::for_cli::Reading;
use crate::gl::Code;
use crate::shader::tutorial::{BILLBOARD1, BILLBOARD2, BILLBOARD3, BILLBOARD4};
use crate::{Engine, Error};

/// In points: about 95 columns, and the values.
const WIDTH: f32 = 960.0;

/// A file, and the line of its error if it has one.
type Place = (PathBuf, Option<usize>);

#[derive(Default)]
pub(super) struct Viewer {
    /// The picture's share of the room, once the divider has been dragged.
    share: Option<f32>,
    /// Where it would be if no tab had been clicked. When that changes, it goes there.
    home: Option<Place>,
    tab: PathBuf,
    /// The files that it has shown. Each opens at its first value.
    seen: HashSet<PathBuf>,
}

impl Viewer {
    /// Divides `room` between the picture and the source, which goes beside it or under it.
    pub fn share_out(&self, room: Rect) -> (Rect, Rect) {
        if room.width() >= 1.5 * WIDTH {
            room.split_left_right_at_fraction(self.share.unwrap_or(1.0 - WIDTH / room.width()))
        } else {
            room.split_top_bottom_at_fraction(self.share.unwrap_or(0.5))
        }
    }

    pub fn close(&mut self) {
        self.home = None;
    }

    fn divider(&mut self, ui: &Ui, picture: Rect) {
        let (source, room) = (ui.max_rect(), picture.union(ui.max_rect()));
        let (axis, size, cursor) = if source.left() > picture.left() {
            (0, vec2(8.0, source.height()), CursorIcon::ResizeHorizontal)
        } else {
            (1, vec2(source.width(), 8.0), CursorIcon::ResizeVertical)
        };
        let grip = Rect::from_min_size(source.min, size);
        let response = ui.interact(grip, Id::unique("divider"), Sense::DRAG);
        if let Some(at) = response.interact_pointer_pos() {
            self.share = Some(((at - room.min)[axis] / room.size()[axis]).clamp(0.1, 0.85));
        }
        let color =
            if response.hovered() || response.dragged() { style::AMBER } else { style::FAINT };
        response.on_hover_and_drag_cursor(cursor);
        let half = [vec2(0.0, 24.0), vec2(24.0, 0.0)][axis];
        ui.painter()
            .line_segment([grip.center() - half, grip.center() + half], Stroke::new(2.0, color));
    }
}

impl<'a> GuiFrame<'a> {
    /// Returns the pass to trace, by its place among the reference engine's.
    pub(super) fn source(&mut self, ui: &mut Ui, picture: Rect) -> Option<usize> {
        let files = self.files_on_offer();
        let home =
            self.errors_in_shaders().next().or_else(|| Some((self.main_pass()?.code().path, None)));
        let has_moved = home != self.source.home;
        if let Some((path, _)) = home.as_ref().filter(|_| has_moved) {
            self.source.tab.clone_from(path);
        }
        self.source.home = home;

        let shown = Frame::new().inner_margin(10).show(ui, |ui| {
            let chosen = files.iter().find(|it| it.0.path == self.source.tab);
            let (code, pass) = chosen.or(files.last())?;
            let before = self.previous_part(code);
            ui.horizontal_wrapped(|ui| self.tabs(ui, &files, code, before.as_ref()));
            let added = before.map(|before| listing::added_lines(&before.text, &code.text));
            let error = self.errors_in_shaders().find(|it| it.0 == code.path).and_then(|it| it.1);
            let traced = pass.and_then(|pass| self.in_reference(pass));
            let answer = ui.horizontal(|ui| self.values_of(ui, code, traced)).inner;
            let first_value = answer.filter(|_| self.source.seen.insert(code.path.clone()));
            let first_value = first_value.and_then(|it| Some(it.readings.first()?.0.line));
            let clicked = Listing {
                code,
                answer,
                uniforms: pass.map_or(&[], |pass| &pass.uniforms),
                added: &added.unwrap_or_default(),
                error,
                jump_to: error.filter(|_| has_moved).or(first_value),
            }
            .show(ui);
            if let Some((site, answer)) = clicked.zip(answer) {
                let variable = traced.zip(Some(answer.variable(site)));
                self.spot.variable = variable.filter(|it| self.spot.variable.as_ref() != Some(it));
            }
            traced
        });
        self.source.divider(ui, picture);
        shown.inner
    }

    /// Says which pixel the values are of, and returns them. Or else it says why there are none.
    fn values_of(&mut self, ui: &mut Ui, code: &Code, pass: Option<usize>) -> Option<&'a Answer> {
        let is_shown = |answer: &Answer| answer.code.text.lines().eq(code.text.lines());
        let reason = match (pass, self.facts.answer) {
            _ if self.errors_in_shaders().any(|it| it.0 == code.path) => "it has an error".into(),
            (None, _) => Reading::NOT_WHOLE.into(),
            (_, Some(Err(error))) => error.to_string(),
            (Some(pass), Some(Ok(answer))) if is_shown(answer) => {
                let ([x, y], label) = (answer.at, &self.facts.reference_passes[pass].label);
                ui.monospace(format!("{label} at {x},{y} of {}", answer.size));
                let is_blank = answer.readings.iter().all(|it| it.1 == Reading::Unreached);
                let text = match self.spot.is_pinned {
                    _ if is_blank => &format!("It {}", Reading::NOTHING),
                    true => "Pinned until Esc. Click a variable to see it as a picture",
                    false => "Click the picture to pin a pixel, or a variable to see it",
                };
                remark(ui, text);
                return Some(answer);
            }
            _ => "the shader has not run yet".into(),
        };
        remark(ui, &format!("No values: {reason}"));
        None
    }

    /// The place among the reference engine's passes of this one, or of its equal, if that can be
    /// traced.
    fn in_reference(&self, pass: &PassInfo) -> Option<usize> {
        let (file, reference) = (pass.shader.whole()?, &**self.facts.reference_passes);
        let is_alike = |it: &PassInfo| it.label == pass.label && it.shader.whole() == Some(file);
        let rank_in = |list: &[PassInfo]| {
            list.iter().filter(|it| is_alike(it)).position(|it| std::ptr::eq(it, pass))
        };
        let rank = rank_in(reference).or(rank_in(self.facts.passes))?;
        (0..reference.len()).filter(|&index| is_alike(&reference[index])).nth(rank)
    }

    fn tabs(
        &mut self,
        ui: &mut Ui,
        files: &[(Code, Option<&PassInfo>)],
        shown: &Code,
        before: Option<&Code>,
    ) {
        for (Code { path, .. }, _) in files {
            let tab = egui::Button::new(short_name(path)).selected(*path == shown.path);
            let tab = ui.add(tab.wrap_mode(egui::TextWrapMode::Extend));
            if tab.on_hover_text(path.display().to_string()).clicked() {
                self.source.tab.clone_from(path);
            }
        }
        if let Some(before) = before {
            let legend = format!("Marked: new since {}", short_name(&before.path));
            ui.label(RichText::new(legend).color(listing::ADDED));
        }
        let name = short_name(&shown.path);
        let runs = self.facts.passes.iter().any(|pass| short_name(&pass.code().path) == name);
        let help = "The fast engine draws the same picture with other shaders";
        if !runs
            && self.controls.engines(self.controls.view).contains(&Engine::Fast)
            && ui.button("Run this file (E)").on_hover_text(help).clicked()
        {
            self.controls.set_engine(Some(Engine::Reference));
        }
    }

    /// The pass that is chosen in the pass viewer, or else the wall's, a lesson's first or the last.
    fn main_pass(&self) -> Option<&'a PassInfo> {
        let (stack, passes) = (&self.controls.stack, self.facts.reference_passes);
        let of_wall = stack
            .wall()
            .and_then(|wall| passes.iter().rfind(|pass| pass.label.contains(wall.name())));
        let of_lesson = stack.lesson().and(passes.iter().find(|pass| !is_plumbing(pass)));
        self.chosen_pass().or(of_wall).or(of_lesson).or(passes.last())
    }

    fn chosen_pass(&self) -> Option<&'a PassInfo> {
        self.facts.passes.get(self.controls.pass?)
    }

    fn errors_in_shaders(&self) -> impl Iterator<Item = Place> {
        self.notices.errors().filter_map(|error| match error {
            Error::Shader { path, line, .. } => Some((path.clone(), *line)),
            _ => None,
        })
    }

    /// The user's file with the name of this one, as it is on disk.
    fn saved(&self, path: &Path) -> Option<&'a Code> {
        self.facts.shaders?.saved.0.get(&short_name(path))
    }

    /// Each once: those of the reference engine, of the chosen pass, and with errors.
    fn files_on_offer(&self) -> Vec<(Code, Option<&'a PassInfo>)> {
        let passes = self.facts.reference_passes.iter().filter(|pass| !is_plumbing(pass));
        let of_passes = passes.chain(self.main_pass()).map(|pass| (pass.code(), Some(pass)));
        let broken = self.errors_in_shaders().filter_map(|(path, _)| self.saved(&path).cloned());

        let mut files: Vec<(Code, _)> = Vec::new();
        for (code, pass) in of_passes.chain(broken.map(|code| (code, None))) {
            let code = self.saved(&code.path).cloned().unwrap_or(code);
            match files.iter_mut().find(|known| known.0.path == code.path) {
                // Both blurs have one file, and their own uniforms.
                Some(known) => {
                    known.1 = self.chosen_pass().filter(|it| pass == Some(it)).or(known.1)
                }
                None => files.push((code, pass)),
            }
        }
        files
    }

    /// The part before this one, by the same author.
    fn previous_part(&self, code: &Code) -> Option<Code> {
        let parts = [BILLBOARD1, BILLBOARD2, BILLBOARD3, BILLBOARD4];
        let [before, this] =
            parts.array_windows().find(|[_, it]| it.name() == short_name(&code.path))?;
        if *code == this.code() {
            Some(before.code())
        } else {
            self.saved(before.name().as_ref()).cloned()
        }
    }
}

fn remark(ui: &mut Ui, text: &str) {
    ui.add(egui::Label::new(RichText::new(text).weak()).truncate());
}

/// Whether it only copies the picture, or handles its alpha.
fn is_plumbing(pass: &PassInfo) -> bool {
    ["copy", "premultiply", "over-black"].iter().any(|name| pass.shader.path().contains(name))
}
