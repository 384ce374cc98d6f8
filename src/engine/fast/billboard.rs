//! Billboards in two passes: each LED's colour once, at the size of the grid, and then the mask.

use crate::Size;
use crate::effect::Value;
use crate::engine::assembly::{Assembler, Draft, Link, library, steps};
use crate::gl::{Caps, Filter};

/// More LEDs than this would take a quarter of a gigabyte of floats, and are too small to save work.
const MAX_LEDS: u64 = 4096 * 4096;

pub(super) fn add(assembler: &mut Assembler, link: Link, caps: &Caps) {
    let (source, picture) = (assembler.frame.source, assembler.picture_over_black());
    let wall = Draft::new(link.effect.name(), assembler.frame.output, assembler.format);
    let pixel_size = match link.effect.get("pixelSize") {
        Some(Value::Int(pixels)) => pixels,
        _ => 1,
    };
    let grid = Size::new(source.width.div_ceil(pixel_size), source.height.div_ceil(pixel_size));

    // Stepped colours exceed 1 until they are masked, so only a float target can hold them.
    let Some(float) = caps.unclamped().filter(|_| grid.pixels() <= MAX_LEDS) else {
        return assembler.open_wall(steps::billboard_in_one(wall, link, picture, source.to_f32()));
    };

    let cells = source.to_f32().map(|side| side / pixel_size as f32);
    let colors = Draft::new("LED colours", grid, float)
        .with("gridSize", grid.to_f32())
        .with("cellSize", cells.map(f32::recip))
        .step("vec2 cell = floor(uv * gridSize);");
    let colors = assembler.plan.push(steps::billboard_cell(colors, link, picture));

    let mut wall = wall
        .reads("ledColors", colors, Filter::Nearest)
        .with("cells", cells)
        .with("gridSize", grid.to_f32())
        .varying("vec2", "place", "uv * cells")
        .varying("vec2", "inGrid", "uv * cells / gridSize")
        .step("vec4 color = ledColors(inGrid);");
    if let Some(rim) = steps::billboard_rim(link) {
        wall = wall.varying_of(link, library::DOT, "vec2", "rim", rim);
    }
    assembler.open_wall(steps::billboard_mask(wall, link));
}
