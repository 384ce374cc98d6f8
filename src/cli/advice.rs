//! Notes on settings that are legal, and seldom what was meant. Each names the flag that mends it.

use crate::effect::for_cli::USUAL_PITCH;
use crate::{Chain, Effect, Size};

const SEEN_AS_LEDS: std::ops::RangeInclusive<f32> = 24.0..=300.0;
const FEWEST_PIXELS: f32 = 3.0;

/// `names_pitch` says whether a `pixelSize` was typed.
pub(super) fn on_chain(chain: &Chain, names_pitch: bool, columns: Option<u32>) -> Vec<String> {
    let walls: Vec<_> = chain.effects.iter().filter(|effect| effect.is_wall()).collect();
    let mut notes = Vec::new();
    if let [first, second, ..] = walls[..] {
        notes.push(format!(
            "note: the chain has two walls, {} and then {}. To change a preset's wall, use --set in place of -e",
            first.name(),
            second.name()
        ));
    }
    let overrider = |wall: &&Effect| {
        let has_pitch =
            names_pitch || wall.changed_settings().any(|(param, _)| param.name == "pixelSize");
        wall.overrider_of("pixelSize").filter(|_| has_pitch)
    };
    if names_pitch && columns.is_some() {
        notes.push("note: --columns overrides pixelSize; leave one of them out".into());
    } else if let (Some(name), None) = (walls.iter().find_map(overrider), columns) {
        notes.push(format!(
            "note: {name} overrides pixelSize; add --set {name}=0, or use --columns"
        ));
    }
    notes
}

/// A count that was asked for by `--columns` is not questioned.
pub(super) fn on_sizes(
    chain: &Chain,
    source: Size,
    result: Size,
    has_columns: bool,
) -> Option<String> {
    let wall = chain.wall()?;
    let ([across, up], [width, height]) = (wall.grid(source)?, result.to_f32());
    let (wide, high, pitch) = (width / across, height / up, source.width as f32 / across);
    let is_billboard = wall.number("columns").is_none();
    // A result of the source's shape has this height, give or take its rounding.
    let true_height = source.height as f32 * width / source.width as f32;
    let is_stretched = (height - true_height).abs() > 1.0;

    let note = if !has_columns
        && !SEEN_AS_LEDS.contains(&across.ceil())
        && (across > 24.0 || pitch > 1.0)
    {
        let (how, columns) =
            (if across > 24.0 { "as many as" } else { "only" }, source.width.min(128));
        let with = if is_billboard && source.width < 192 { ", with led as the wall" } else { "" };
        format!(
            "this wall has {how} {} LED{} across; try --columns {columns}{with}",
            across.ceil(),
            if across > 1.0 { "s" } else { "" }
        )
    } else if wide.min(high) < FEWEST_PIXELS - 0.01 {
        let scale = (USUAL_PITCH / pitch).ceil();
        format!("each LED gets only {:.1} pixels; try --scale {scale}", wide.min(high))
    } else if is_stretched && (wide / high).ln().abs() > 0.03 {
        let round = Size::new(result.width, (wide * up).round().max(1.0) as u32);
        format!("at {result} the LEDs are oval; try --size {round}, or --scale")
    } else if is_billboard && pitch == 1.0 {
        "at pixelSize 1 a billboard's samples mix neighbouring pixels; `-e led` as the wall keeps them apart".into()
    } else {
        return None;
    };
    Some(format!("note: {note}"))
}
