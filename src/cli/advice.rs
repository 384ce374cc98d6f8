//! Notes on settings that are legal, and seldom what was meant. Each says what would mend it.

use crate::effect::for_cli::USUAL_PITCH;
use crate::{Chain, Effect, Size};

const SEEN_AS_LEDS: std::ops::RangeInclusive<f32> = 24.0..=300.0;
const FEWEST_PIXELS: f32 = 3.0;

/// The most that a shape can be out, as a share, and still look right.
const UNSEEN_STRETCH: f32 = 0.03;

/// `names_pitch` says whether a `pixelSize` was typed.
pub(super) fn on_chain(chain: &Chain, names_pitch: bool, columns: Option<u32>) -> Vec<String> {
    let walls: Vec<_> = chain.effects.iter().filter(|effect| effect.is_wall()).collect();
    let mut notes = Vec::new();
    if let [first, second, ..] = walls[..] {
        notes.push(format!(
            "note: the chain has two walls, {} and then {}. -e adds to a preset, and --set changes its wall",
            first.name(),
            second.name(),
        ));
    }
    let has_pitch = |wall: &&&Effect| {
        names_pitch || wall.changed_settings().any(|(param, _)| param.name == "pixelSize")
    };
    let counts = walls.iter().filter(has_pitch).flat_map(|wall| {
        ["columns", "rows"].into_iter().filter(|name| wall.number(name) > Some(0.0))
    });
    let counts: Vec<_> = counts.collect();
    if names_pitch && columns.is_some() {
        notes.push("note: --columns overrides pixelSize; leave one of them out".into());
    } else if let (Some(name), None) = (counts.first(), columns) {
        let resets: String = counts.iter().map(|name| format!(" --set {name}=0")).collect();
        notes.push(format!("note: {name} overrides pixelSize; try{resets}"));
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
    // Rows or pixels of the source's shape would be so many, give or take their rounding.
    let [true_rows, true_height] =
        [across, width].map(|it| it * source.height as f32 / source.width as f32);
    let count = across.ceil();

    let note = if (up - true_rows).abs() > (UNSEEN_STRETCH * true_rows).max(0.5) {
        let fitting = (source.width as f32).min(source.height as f32 * across / up);
        let [width, height] = [fitting, fitting * up / across].map(f32::round);
        format!(
            "the picture is squashed to fit {across}x{up} LEDs. Crop it to {width}x{height} first, or try --set rows=0"
        )
    } else if !has_columns && !SEEN_AS_LEDS.contains(&count) && (across > 24.0 || pitch > 1.0) {
        let (how, plural) = (if across > 24.0 { "as many as" } else { "only" }, count > 1.0);
        let leds = if plural { "LEDs" } else { "LED" };
        format!(
            "this wall has {how} {count} {leds} across; try --columns {}",
            source.width.min(128)
        )
    } else if wide.min(high) < FEWEST_PIXELS - 0.01 {
        let scale = (USUAL_PITCH / pitch).ceil();
        format!("each LED gets only {:.1} pixels; try --scale {scale}", wide.min(high))
    } else if (height - true_height).abs() > 1.0 && (wide / high).ln().abs() > UNSEEN_STRETCH {
        let round = Size::new(result.width, (wide * up).round().max(1.0) as u32);
        format!("at {result} the LEDs are oval; try --size {round}")
    } else if !matches!(wall, Effect::Led(_)) && pitch == 1.0 {
        "at one pixel an LED, a billboard's samples mix neighbouring pixels. Those of `-e led` do not".into()
    } else {
        return None;
    };
    Some(format!("note: {note}"))
}
