//! The source viewer: the tutorials' files that the chain stands for, whichever engine runs it.

mod listing;

use std::path::{Path, PathBuf};

use egui::{CursorIcon, Frame, Id, Rect, RichText, Sense, Stroke, Ui, vec2};
use listing::Listing;

use super::{GuiFrame, short_name, style};
use crate::demo::viewport::PassInfo;
use crate::gl::Code;
use crate::shader::tutorial::{BILLBOARD1, BILLBOARD2, BILLBOARD3, BILLBOARD4};
use crate::{Engine, Error};

/// In points: about 95 columns.
const WIDTH: f32 = 740.0;

/// A file, and the line of its error if it has one.
type Place = (PathBuf, Option<usize>);

#[derive(Default)]
pub(super) struct Viewer {
    /// The picture's share of the room, once the divider has been dragged.
    share: Option<f32>,
    /// Where it would be if no tab had been clicked. When that changes, it goes there.
    home: Option<Place>,
    tab: PathBuf,
}

impl Viewer {
    /// Divides `room` between the picture and the source, which goes beside it or under it.
    pub fn share_out(&self, room: Rect) -> (Rect, Rect) {
        if room.width() >= 1.6 * WIDTH {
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
    pub(super) fn source(&mut self, ui: &mut Ui, picture: Rect) {
        let files = self.files_on_offer();
        let home =
            self.errors_in_shaders().next().or_else(|| Some((self.main_pass()?.code().path, None)));
        let has_moved = home != self.source.home;
        if let Some((path, _)) = home.as_ref().filter(|_| has_moved) {
            self.source.tab.clone_from(path);
        }
        self.source.home = home;

        Frame::new().inner_margin(10).show(ui, |ui| {
            let chosen = files.iter().find(|it| it.0.path == self.source.tab);
            let Some((code, pass)) = chosen.or(files.last()) else { return };
            let before = self.previous_part(code);
            ui.horizontal_wrapped(|ui| self.tabs(ui, &files, code, before.as_ref()));
            let added = before.map(|before| listing::added_lines(&before.text, &code.text));
            let error = self.errors_in_shaders().find(|it| it.0 == code.path).and_then(|it| it.1);
            Listing {
                code,
                uniforms: pass.map_or(&[], |pass| &pass.uniforms),
                added: &added.unwrap_or_default(),
                error,
                jump_to: error.filter(|_| has_moved),
            }
            .show(ui);
        });
        self.source.divider(ui, picture);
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
        self.facts.saved_shaders?.0.get(&short_name(path))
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

/// Whether it only copies the picture, or handles its alpha.
fn is_plumbing(pass: &PassInfo) -> bool {
    ["copy", "premultiply", "over-black"].iter().any(|name| pass.shader.path().contains(name))
}
