//! A shader's text, coloured, with marks beside its lines.

use egui::text::LayoutJob;
use egui::{Color32, Rect, ScrollArea, TextFormat, TextStyle, Ui};
use similar::{Algorithm, DiffTag};

use crate::demo::gui::style;
use crate::gl::{Code, Uniform};

pub(super) const ADDED: Color32 = Color32::from_rgb(70, 200, 110);

const COMMENT: Color32 = Color32::from_rgb(128, 160, 138);
const KEYWORD: Color32 = Color32::from_rgb(240, 130, 200);
const BUILT_IN: Color32 = Color32::from_rgb(100, 205, 245);
const NUMBER: Color32 = Color32::from_rgb(190, 170, 255);

pub(super) struct Listing<'a> {
    pub code: &'a Code,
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
        let code = crate::gl::glsl::without_comments(text);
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
    pub fn show(&self, ui: &mut Ui) {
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
        area.show_rows(ui, height, lines.len(), |ui, rows| {
            rows.for_each(|row| self.line(ui, row, lines[row], height));
        });
    }

    fn line(&self, ui: &mut Ui, row: usize, text: &str, height: f32) {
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
        ui.add(egui::Label::new(job).extend());
    }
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
