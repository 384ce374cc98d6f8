//! The source of the shader on view, with the uniforms that it is given.

use egui::text::LayoutJob;
use egui::{Color32, Frame, Rect, RichText, ScrollArea, TextFormat, TextStyle, Ui};

use super::{GuiFrame, style};
use crate::Engine;
use crate::demo::viewport::PassInfo;
use crate::gl::Code;

/// In points: about 95 columns.
const WIDTH: f32 = 740.0;

const COMMENT: Color32 = Color32::from_rgb(128, 160, 138);
const KEYWORD: Color32 = Color32::from_rgb(240, 130, 200);
const BUILT_IN: Color32 = Color32::from_rgb(100, 205, 245);
const NUMBER: Color32 = Color32::from_rgb(190, 170, 255);

/// Divides `room` between the picture and the source.
pub(super) fn beside_or_under(room: Rect) -> (Rect, Rect) {
    if room.width() >= 1.6 * WIDTH {
        room.split_left_right_at_x(room.right() - WIDTH)
    } else {
        room.split_top_bottom_at_fraction(0.5)
    }
}

impl<'a> GuiFrame<'a> {
    /// The pass that is chosen, or else the LED effect's, or else the last.
    fn pass_on_view(&self) -> Option<&'a PassInfo> {
        let passes = self.facts.passes;
        let wall = self.controls.stack.wall().filter(|_| !self.controls.shown.passes);
        let of_wall =
            || passes.iter().rfind(|pass| wall.is_some_and(|w| pass.label.contains(w.name())));
        self.controls.pass.and_then(|index| passes.get(index)).or_else(of_wall).or(passes.last())
    }

    pub(super) fn source(&mut self, ui: &mut Ui) {
        let Some(pass) = self.pass_on_view() else { return };
        let code = pass.code();
        Frame::new().inner_margin(10).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                let path = code.path.display().to_string();
                ui.label(RichText::new(path).size(14.0).color(style::AMBER));
                let offer = self.controls.engine != Engine::Reference;
                if offer && ui.button("Run the tutorial's own shader (E)").clicked() {
                    self.controls.set_engine(Engine::Reference);
                }
            });
            listing(ui, pass, &code);
        });
    }
}

fn listing(ui: &mut Ui, pass: &PassInfo, code: &Code) {
    let values = pass.uniforms.iter().map(|(name, value)| {
        let numbers = value.components().iter().map(|x| ((x * 1e4).round() / 1e4).to_string());
        format!("{name}={}", numbers.collect::<Vec<_>>().join(","))
    });
    ui.weak(values.collect::<Vec<_>>().join("   "));
    ui.separator();

    let lines: Vec<_> = code.text.lines().collect();
    let height = ui.text_style_height(&TextStyle::Monospace);
    ui.spacing_mut().item_spacing.y = 1.0;
    let area = ScrollArea::both().id_salt(&code.path).auto_shrink(false);
    area.show_rows(ui, height, lines.len(), |ui, rows| {
        let font = TextStyle::Monospace.resolve(ui.style());
        for row in rows {
            let mut job = LayoutJob::default();
            let mut add =
                |text: &str, color| job.append(text, 0.0, TextFormat::simple(font.clone(), color));
            add(&format!("{:3}  ", row + 1), style::FAINT.gamma_multiply(0.6));
            colored(lines[row], pass).for_each(|(text, color)| add(text, color));
            ui.add(egui::Label::new(job).extend());
        }
    });
}

/// A line in pieces, each with its colour. The uniforms that the host sets stand out.
fn colored<'a>(line: &'a str, pass: &'a PassInfo) -> impl Iterator<Item = (&'a str, Color32)> {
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
            _ if pass.uniforms.iter().any(|(name, _)| name == piece) => style::AMBER,
            _ if piece.starts_with(|c: char| c.is_ascii_digit()) => NUMBER,
            _ if piece.starts_with("gl_") || (is_word && rest.starts_with('(')) => BUILT_IN,
            _ => style::TEXT,
        };
        Some((piece, color))
    });
    pieces.chain([(comment, COMMENT)])
}
