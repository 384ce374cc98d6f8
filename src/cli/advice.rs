//! Notes on settings that are legal, and seldom what was meant. Each says what to type instead.

use super::typed::Typed;
use crate::effect::Led;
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
    let has_pitch = |wall: &&&Effect| names_pitch || has_own_pitch(wall);
    let counts = walls.iter().filter(has_pitch).flat_map(|wall| {
        ["columns", "rows"].into_iter().filter(|name| wall.number(name) > Some(0.0))
    });
    let counts: Vec<_> = counts.collect();
    if names_pitch && columns.is_some() {
        notes.push("note: --columns overrides pixelSize; leave one of them out".into());
    } else if let (Some(name), None) = (counts.first(), columns) {
        let mut typed = Typed::now();
        counts.iter().for_each(|name| typed.add("--set", format!("{name}=0")));
        notes.push(format!("note: {name} overrides pixelSize; {}", typed.as_advice()));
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
    // Rows or pixels of the source's shape would be so many, give or take their rounding.
    let [true_rows, true_height] =
        [across, width].map(|it| it * source.height as f32 / source.width as f32);

    let mut typed = Typed::now();
    let fault = if (up - true_rows).abs() > (UNSEEN_STRETCH * true_rows).max(0.5) {
        typed.add("--set", "rows=0");
        let fitting = (source.width as f32).min(source.height as f32 * across / up);
        let [width, height] = [fitting, fitting * up / across].map(f32::round);
        format!(
            "the picture is squashed to fit {across}x{up} LEDs. Crop it to {width}x{height} first, or let the rows follow it"
        )
    } else if !has_columns
        && !SEEN_AS_LEDS.contains(&across.ceil())
        && (across > 24.0 || pitch > 1.0)
    {
        // A billboard's pitch is whole, and would come to 1.
        if is_billboard && source.width < 192 {
            typed = with_chain(&at_usual_pitch(&with_led(chain)));
        } else if has_own_pitch(wall) {
            typed = with_chain(&at_usual_pitch(chain));
        }
        typed.add("--columns", source.width.min(128));
        format!(
            "this wall has {} {} LED{} across",
            if across > 24.0 { "as many as" } else { "only" },
            across.ceil(),
            if across > 1.0 { "s" } else { "" }
        )
    } else if wide.min(high) < FEWEST_PIXELS - 0.01 {
        resize(&mut typed, "--scale", (USUAL_PITCH / pitch).ceil());
        format!("each LED gets only {:.1} pixels", wide.min(high))
    } else if (height - true_height).abs() > 1.0 && (wide / high).ln().abs() > UNSEEN_STRETCH {
        resize(&mut typed, "--size", Size::new(result.width, (wide * up).round().max(1.0) as u32));
        format!("at {result} the LEDs are oval")
    } else if is_billboard && pitch == 1.0 {
        let chain = with_led(chain);
        typed = with_chain(&if has_columns { at_usual_pitch(&chain) } else { chain });
        "at pixelSize 1 a billboard's samples mix neighbouring pixels, and led's do not".into()
    } else {
        return None;
    };
    Some(format!("note: {fault}; {}", typed.as_advice()))
}

fn has_own_pitch(wall: &Effect) -> bool {
    wall.changed_settings().any(|(param, _)| param.name == "pixelSize")
}

fn resize(typed: &mut Typed, option: &str, value: impl std::fmt::Display) {
    typed.remove("--scale");
    // There it is the size of what comes in.
    if typed.command != "stream" {
        typed.remove("--size");
    }
    typed.add(option, value);
}

/// The command, with this chain in place of its own.
fn with_chain(chain: &Chain) -> Typed {
    let mut typed = Typed::now();
    for option in ["--preset", "-p", "--effect", "-e", "--set"] {
        typed.remove(option);
    }
    if typed.command == "demo" {
        typed.words.retain(|word| !word.to_lowercase().ends_with(".toml"));
    }
    chain.effects.iter().for_each(|effect| typed.add("-e", effect));
    typed
}

/// Each wall becomes a `led`, with those of its settings that `led` has too.
fn with_led(chain: &Chain) -> Chain {
    let as_led = |wall: &Effect| {
        let mut led = Effect::from(Led::default());
        for (param, _) in wall.changed_settings() {
            let _ = wall.number(param.name).map(|number| led.set_nearest(param.name, number));
        }
        led
    };
    chain.effects.iter().map(|it| if it.is_wall() { as_led(it) } else { it.clone() }).collect()
}

/// A chain that names no `pixelSize`, and looks the same under `--columns`.
fn at_usual_pitch(chain: &Chain) -> Chain {
    let pitch = chain.wall().and_then(|wall| wall.number("pixelSize")).unwrap_or(USUAL_PITCH);
    let mut chain = chain.clone();
    // Neither can fail: each takes the nearest legal value.
    let _ = chain.scale_lengths(USUAL_PITCH / pitch);
    let _ = chain.effects.iter_mut().try_for_each(|it| it.set_nearest("pixelSize", USUAL_PITCH));
    chain
}
