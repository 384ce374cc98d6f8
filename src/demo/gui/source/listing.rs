//! A shader's text, coloured, with marks and values beside its lines.

use egui::text::LayoutJob;
use egui::{Color32, CursorIcon, Rect, ScrollArea, Sense, StrokeKind};
use egui::{TextFormat, TextStyle, Ui, pos2, vec2};
use similar::{Algorithm, DiffTag};

use super::values;
use crate::demo::gui::style;
use crate::demo::viewport::Answer;
use crate::engine::for_cli::Reading;
use crate::gl::{Code, Uniform, glsl};

pub(super) const ADDED: Color32 = Color32::from_rgb(70, 200, 110);

const COMMENT: Color32 = Color32::from_rgb(128, 160, 138);
const KEYWORD: Color32 = Color32::from_rgb(240, 130, 200);
const BUILT_IN: Color32 = Color32::from_rgb(100, 205, 245);
const NUMBER: Color32 = Color32::from_rgb(190, 170, 255);

/// In points: room for a swatch and four numbers, and beside that for the scroll bar.
const VALUES_WIDTH: f32 = 270.0;
const GAP: f32 = 12.0;

pub(super) struct Listing<'a> {
    pub code: &'a Code,
    pub answer: Option<&'a Answer>,
    pub uniforms: &'a [(String, Uniform)],
    /// For each line, or none.
    pub added: &'a [bool],
    /// These two count from 1.
    pub error: Option<usize>,
    pub jump_to: Option<usize>,
}

/// Whether each line of `new` has code that `old` lacks, or is a comment that leads up to such.
pub(super) fn added_lines(old: &str, new: &str) -> Vec<bool> {
    let code_of = |text: &str| -> Vec<String> {
        let code = glsl::without_comments(text);
        code.lines().map(|line| line.split_whitespace().collect()).collect()
    };
    let (lines, old, new): (Vec<_>, _, _) = (new.lines().collect(), code_of(old), code_of(new));
    let mut added = vec![false; lines.len().max(new.len()) + 1];
    for step in similar::capture_diff_slices(Algorithm::Patience, &old, &new) {
        added[step.new_range()].fill(step.tag() != DiffTag::Equal);
    }
    for (row, line) in lines.iter().enumerate().rev() {
        if new.get(row).is_none_or(String::is_empty) {
            added[row] = added[row + 1] && !line.trim().is_empty();
        }
    }
    added
}

impl Listing<'_> {
    /// Returns the site that was clicked, by its place in the `answer`.
    pub fn show(&self, ui: &mut Ui) -> Option<usize> {
        let values = self.uniforms.iter().map(|(name, value)| {
            let numbers = value.components().iter().map(|x| ((x * 1e4).round() / 1e4).to_string());
            format!("{name}={}", numbers.collect::<Vec<_>>().join(","))
        });
        ui.weak(values.collect::<Vec<_>>().join("   "));
        ui.separator();

        let lines: Vec<_> = self.code.text.lines().collect();
        let height = ui.text_style_height(&TextStyle::Monospace);
        ui.spacing_mut().item_spacing.y = 1.0;
        let mut area = ScrollArea::both().id_salt(&self.code.path).auto_shrink(false);
        if let Some(line) = self.jump_to {
            let above = (line as f32 - 1.0) * (height + 1.0) - ui.available_height() / 3.0;
            area = area.vertical_scroll_offset(above.max(0.0));
        }
        let shown = area.show_rows(ui, height, lines.len(), |ui, rows| {
            rows.fold(None, |clicked, row| self.line(ui, row, lines[row], height).or(clicked))
        });
        shown.inner
    }

    fn line(&self, ui: &mut Ui, row: usize, text: &str, height: f32) -> Option<usize> {
        let top = ui.cursor().top();
        let band = Rect::from_x_y_ranges(ui.clip_rect().x_range(), top..=top + height + 1.0);
        if self.error == Some(row + 1) {
            ui.painter().rect_filled(band, 0.0, style::ALARM);
        } else if self.added.get(row) == Some(&true) {
            ui.painter().rect_filled(band, 0.0, ADDED.gamma_multiply(0.09));
            ui.painter().rect_filled(band.with_max_x(band.left() + 3.0), 0.0, ADDED);
        }
        let (font, mut job) = (TextStyle::Monospace.resolve(ui.style()), LayoutJob::default());
        let mut add =
            |text: &str, color| job.append(text, 0.0, TextFormat::simple(font.clone(), color));
        add(&format!("{:4}  ", row + 1), style::FAINT.gamma_multiply(0.6));
        colored(text, self.uniforms).for_each(|(text, color)| add(text, color));
        let galley = ui.painter().layout_job(job);
        let label = ui.label(galley.clone()).rect;

        let answer = self.answer?;
        let (mut clicked, mut start) = (None, 0);
        for token in glsl::tokens(galley.text().split("//").next().unwrap_or_default()) {
            let ends = [start, start + token.chars().count()];
            start = ends[1];
            let Some(site) = site_of(token, row + 1, answer) else { continue };
            let [left, right] =
                ends.map(|it| galley.pos_from_cursor(egui::text::CCursor::new(it)).left());
            let word = Rect::from_x_y_ranges(left..=right, band.y_range());
            let word = word.translate(egui::Vec2::X * label.left());
            clicked = self.link(ui, word, (row, start), site).or(clicked);
        }
        let covered = self.values(ui, band, row + 1, &mut clicked);
        // A long line can be scrolled out from under its values.
        ui.expand_to_include_x(label.right() + covered);
        clicked
    }

    /// Draws those of a line over the right end of its `band`, and returns the width that they take.
    fn values(&self, ui: &Ui, band: Rect, line: usize, clicked: &mut Option<usize>) -> f32 {
        let Some(answer) = self.answer else { return 0.0 };
        let font = TextStyle::Monospace.resolve(ui.style());
        let sites = answer.readings.iter().enumerate().filter(|(_, (site, _))| site.line == line);
        let color = if answer.is_old { style::FAINT } else { style::TEXT };
        let texts = sites.clone().map(|(index, (site, reading))| {
            let name = (sites.clone().count() > 1).then_some(&*site.name);
            (index, ui.painter().layout_job(values::text_of(reading, name, &font, color)))
        });
        let texts: Vec<_> = texts.collect();
        if texts.is_empty() {
            return 0.0;
        }
        let width = texts.iter().map(|(_, text)| text.size().x + GAP).sum::<f32>() + GAP;
        // They line up, unless that would hide much of a narrow listing.
        let column =
            band.with_min_x(band.right() - width.max(VALUES_WIDTH.min(0.3 * band.width())));
        ui.painter().rect_filled(column, 0.0, style::CARD);
        // It hides the words under it from the pointer too.
        ui.interact(column, ui.scope_id().with(("column", line)), Sense::CLICK);
        let mut left = column.left() + GAP;
        for (site, text) in texts {
            let rect = Rect::from_min_size(pos2(left, band.top()), text.size());
            left = rect.right() + GAP;
            ui.painter().galley(rect.min, text, color);
            if let Some(fill) = values::swatch_of(&answer.readings[site].1) {
                let swatch = Rect::from_min_size(rect.min, vec2(16.0, rect.height())).shrink(0.5);
                ui.painter().rect(swatch, 2.0, fill, (1.0, style::FAINT), StrokeKind::Inside);
            }
            *clicked = self.link(ui, rect, (usize::MAX, site), site).or(*clicked);
        }
        column.width()
    }

    /// Makes `rect` stand for a site, and returns that if it is clicked.
    fn link(&self, ui: &Ui, rect: Rect, id: (usize, usize), site: usize) -> Option<usize> {
        let answer = self.answer?;
        let (value, response) =
            (&answer.readings[site], ui.interact(rect, ui.scope_id().with(id), Sense::CLICK));
        let is_on_view = answer.painted.as_ref().is_some_and(|(painted, _)| *painted == value.0);
        let response = response.on_hover_ui(|ui| drop(ui.label(values::help_on(value))));
        if value.1 == Reading::Beyond {
            return None;
        }
        if is_on_view || response.hovered() {
            ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, (1.5, style::AMBER));
        }
        response.on_hover_cursor(CursorIcon::PointingHand).clicked().then_some(site)
    }
}

/// The site that a word on a line stands for: the last so far that sets a variable of its name.
fn site_of(word: &str, line: usize, answer: &Answer) -> Option<usize> {
    let mut sites = answer.readings.iter().map(|(site, _)| site);
    sites.rposition(|site| match glsl::tokens(&site.name).next() == Some(word) {
        true if site.name == word && word != "return" => site.line <= line,
        // It is one element, or one of several results.
        is_named => is_named && site.line == line,
    })
}

/// A line in pieces, each with its colour. The uniforms that the host sets stand out.
fn colored<'a>(
    line: &'a str,
    uniforms: &'a [(String, Uniform)],
) -> impl Iterator<Item = (&'a str, Color32)> {
    let (mut code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let pieces = std::iter::from_fn(move || {
        let is_word = code.starts_with(in_word);
        let (piece, rest) =
            code.split_at(code.find(|c| in_word(c) != is_word).unwrap_or(code.len()));
        code = rest;
        let color = match piece {
            "" => return None,
            "uniform" | "varying" | "const" | "in" | "out" | "if" | "else" | "for" | "break"
            | "return" | "define" | "version" | "void" | "bool" | "int" | "float" | "vec2"
            | "vec3" | "vec4" | "ivec2" | "mat2" | "mat3" | "mat4" | "sampler2D" | "struct" => {
                KEYWORD
            }
            _ if uniforms.iter().any(|(name, _)| name == piece) => style::AMBER,
            _ if piece.starts_with(|c: char| c.is_ascii_digit()) => NUMBER,
            _ if piece.starts_with("gl_") || (is_word && rest.starts_with('(')) => BUILT_IN,
            _ => style::TEXT,
        };
        Some((piece, color))
    });
    pieces.chain([(comment, COMMENT)])
}

#[test]
fn new_code_is_marked_with_its_comment_and_new_wording_is_not() {
    let old = "// One\n\na = 1; // first\nc = 3;\n";
    let new = "// Two\n\na  = 1; // reworded\n\n// Why\nb = 2;\nc = 3;\n";
    assert_eq!(added_lines(old, new)[..7], [false, false, false, false, true, true, false]);
}
