//! A shader's values, as they are shown beside its lines and over the picture.

use egui::text::LayoutJob;
use egui::{Color32, FontId, Rect, RichText, Sense, TextFormat, Ui, vec2};

use crate::demo::gui::style;
use crate::engine::for_cli::Reading;
use crate::shader::watch::Site;

/// With four figures, and no zeros at the end.
pub(super) fn brief(x: f32) -> String {
    let rounded: f32 = format!("{x:.3e}").parse().unwrap_or(x);
    match rounded.abs() {
        0.0 | 1e-4..1e3 => rounded.to_string(),
        1e3..1e7 => format!("{x:.0}"),
        _ => format!("{rounded:e}"),
    }
}

/// Three or four numbers may be a colour.
pub(super) fn swatch_of(reading: &Reading) -> Option<Color32> {
    let Reading::Numbers(numbers) = reading else { return None };
    let [r, g, b] = numbers.first_chunk()?.map(|it| (255.0 * it).round() as u8);
    Some(Color32::from_rgb(r, g, b))
}

/// A value as text, after room for its swatch.
pub(super) fn text_of(
    reading: &Reading,
    name: Option<&str>,
    font: &FontId,
    color: Color32,
) -> LayoutJob {
    let (mut job, format) = (LayoutJob::default(), |color| TextFormat::simple(font.clone(), color));
    swatch_of(reading).inspect(|_| job.append("   ", 0.0, format(color)));
    name.inspect(|name| job.append(&format!("{name} "), 0.0, format(style::FAINT)));
    match reading {
        Reading::Numbers(numbers) => {
            let numbers: Vec<_> = numbers.iter().map(|&it| brief(it)).collect();
            job.append(&numbers.join(", "), 0.0, format(color));
        }
        Reading::Unreached => job.append("not run here", 0.0, format(style::FAINT)),
        Reading::Beyond => job.append("cannot be traced", 0.0, format(style::FAINT)),
    }
    job
}

/// In full.
pub(super) fn help_on((site, reading): &(Site, Reading)) -> String {
    let advice = "Click to see it as a picture";
    match reading {
        Reading::Numbers(numbers) => {
            format!("{} at line {}: {numbers:?}\n{advice}", site.name, site.line)
        }
        Reading::Unreached => format!("Line {} does not run for this pixel.\n{advice}", site.line),
        Reading::Beyond => format!("`{}` {}", site.name, Reading::BEYOND),
    }
}

/// Says which variable is on view, and what its shades stand for.
pub(in crate::demo::gui) fn legend(ui: &mut Ui, (site, range): &(Site, Option<[f32; 2]>)) {
    ui.horizontal(|ui| {
        ui.label(RichText::new(&site.name).monospace().color(style::AMBER));
        ui.weak(format!("line {}", site.line));
        match *range {
            None => drop(ui.label("has no value at any pixel")),
            Some([least, greatest]) if least == greatest => {
                ui.monospace(format!("{} throughout", brief(least)));
            }
            Some([least, greatest]) => {
                ui.monospace(brief(least));
                let (bar, _) = ui.allocate_exact_size(vec2(64.0, 12.0), Sense::hover());
                for step in 0..32u8 {
                    let left = bar.left() + 2.0 * f32::from(step);
                    let piece = Rect::from_x_y_ranges(left..=bar.right(), bar.y_range());
                    ui.painter().rect_filled(piece, 0.0, Color32::from_gray(8 * step + step / 4));
                }
                ui.monospace(brief(greatest));
            }
        }
        ui.weak("Esc goes back");
    });
}

#[test]
fn a_number_keeps_four_figures_at_any_size() {
    let numbers = [0.0, 1.0 / 3.0, -1.0 / 112.0, 7.0, 16384.0, 5e-7, 1.23456e9, f32::NAN];
    assert_eq!(
        numbers.map(brief),
        ["0", "0.3333", "-0.008929", "7", "16384", "5e-7", "1.235e9", "NaN"]
    );
}
