//! The system's fonts, for a build of egui that brings none of its own.

use egui::{FontData, FontDefinitions, FontFamily};

use crate::Result;

const PROPORTIONAL: [&str; 5] = [
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
    "/usr/share/fonts/TTF/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Arial.ttf",
    r"C:\Windows\Fonts\segoeui.ttf",
];

const MONOSPACE: [&str; 5] = [
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",
    "/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf",
    "/usr/share/fonts/TTF/DejaVuSansMono.ttf",
    "/System/Library/Fonts/Monaco.ttf",
    r"C:\Windows\Fonts\consola.ttf",
];

pub(super) fn install(context: &egui::Context) -> Result<()> {
    let mut fonts = FontDefinitions::default();
    if !fonts.font_data.is_empty() {
        return Ok(());
    }
    for (family, paths) in
        [(FontFamily::Proportional, PROPORTIONAL), (FontFamily::Monospace, MONOSPACE)]
    {
        let bytes = paths.iter().find_map(|path| std::fs::read(path).ok()).ok_or_else(|| {
            crate::Error::Invalid("the demo found no font: install the DejaVu fonts".into())
        })?;
        fonts.font_data.insert(family.to_string(), FontData::from_owned(bytes).into());
        fonts.families.insert(family.clone(), vec![family.to_string()]);
    }
    context.set_fonts(fonts);
    Ok(())
}
