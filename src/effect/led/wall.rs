//! The passes of `led`, for both engines and the full-screen exports.

use super::{Led, Shape};
use crate::plan::{Base, Extent, Filter, Formula, Frame, Image, Pass, Planner};
use crate::shader::{File, embed};
use crate::{Error, Result, limits};

const COVERAGE: File = embed!("passes/led-coverage.glsl");
const COLORS: File = embed!("passes/led-colors.glsl");
const LENSES: File = embed!("passes/led-lenses.glsl");
const SPILL: File = embed!("passes/led-spill.glsl");
const TILE: File = embed!("passes/led-tile.glsl");
const FACE: File = embed!("passes/led-face.glsl");
const PYRAMID: File = embed!("passes/led-pyramid.glsl");
const FACE_SLANTED: File = embed!("passes/led-face-slanted.glsl");
const FACE_REFERENCE: File = embed!("passes/led-face-reference.glsl");

/// Over `tolerance`, the texels of a tile that put about nine across the rim of a dot.
const RIM_TEXELS: f64 = 4.0;

/// The taps of `ledMaskOver` in led-filter.glsl.
const MASK_TAPS: f64 = 34.0;

/// With more LEDs a side, building their pyramid costs more than it saves.
const MAX_PYRAMID_LEDS: u32 = 1024;

/// A wall whose LEDs are worked out, and whose face is still to be drawn.
pub(super) struct Wall<'a> {
    led: &'a Led,
    /// LEDs across and up, as `ledCells` in led-grid.glsl has them.
    cells: [Formula; 2],
    grid: Extent,
    coverage: Image,
    colors: Image,
}

impl<'a> Wall<'a> {
    pub fn new(led: &'a Led, planner: &mut Planner) -> Result<Self> {
        let [pitch, columns, rows] =
            ["pixelSize", "columns", "rows"].map(|name| planner.parameter(name));
        let cells = [(0, &columns, &rows), (1, &rows, &columns)].map(|(axis, own, other)| {
            let (side, other_side) = (Base::Source.side(axis), Base::Source.side(1 - axis));
            let square = side.clone() * other.clone() / other_side;
            own.clone().if_set(own.clone(), other.clone().if_set(square, side / pitch.clone()))
        });
        let grid = planner.extent("grid", Base::Output, |axis| cells[axis].clone().ceil().max(1.0));
        if let Some((size, frame)) = planner.size_of(&grid).zip(planner.frame) {
            let checked = limits::check_texture(size, frame.max_side);
            checked.map_err(|error| Error::Limit(format!("led: a grid of {error}")))?;
        }

        let texel = planner.extent("coverage", planner.scene_size(), |_| 1.0.into());
        let coverage = planner.add(led.with_shape(Pass::new("LED coverage", COVERAGE)), &texel);
        let colors =
            Pass::new("LED colours", COLORS).reads("coverageMap", &coverage, Filter::Nearest);
        let cell = planner.ratio(&Extent::Full(planner.scene_size()), &grid);
        let colors =
            planner.add_gathering(led.shaped(colors).looping(taps_over(cell, 448.0)), &grid);
        Ok(Self { led, cells, grid, coverage, colors })
    }

    /// All that needs a loop is done at a small size, which leaves the face a few lookups.
    pub fn flat_face(&self, planner: &mut Planner) -> Pass {
        let (count, output) = (|axis| self.grid.side(axis), |axis| Base::Output.side(axis));
        let no_glow = planner.frame.is_some() && self.led.glow == 0.0;

        let size = planner.extent("lenses", Base::Output, |axis| count(axis).min(output(axis)));
        let unchanged = no_glow && planner.size_of(&size) == planner.size_of(&self.grid);
        let seen = planner.ratio(&self.grid, &size);
        let lenses =
            self.reading_colors(Pass::new("LED lenses", LENSES)).looping(taps_over(seen, 63.0));
        let lenses = planner.add_unless(unchanged, lenses, &size).unwrap_or(self.colors.clone());

        let fine = |axis| (count(axis) * 2.0).max(128.0).min(output(axis));
        let size = planner.extent("spill", Base::Output, fine);
        let spill = self.reading_coverage(self.reading_colors(Pass::new("LED spill", SPILL)));
        let spill = spill.looping(taps_over(seen.map(|leds| leds.max(3.0)), 63.0));
        // With no glow the face ignores this input, so any picture that it does not read will do.
        let spill = planner.add_unless(no_glow, spill, &size).unwrap_or(self.coverage.clone());

        let whole_pixels = planner.frame.is_some_and(|frame| self.has_whole_pixels(frame));
        let tolerance = planner.parameter("tolerance");
        let side = |axis| self.tile_side(axis, whole_pixels, tolerance.clone());
        let size = planner.extent("tile", Base::Output, side);
        let tile = planner.add(
            self.led
                .with_shape(self.reading_coverage(Pass::new("LED mask", TILE).looping(MASK_TAPS))),
            &size,
        );

        (self.led.shaped(Pass::new("led", FACE)))
            .shortcut_if(planner.frame.is_some() && self.is_plain(), "LED_PLAIN")
            .shortcut_if(no_glow, "NO_GLOW")
            .shortcut_if(whole_pixels, "WHOLE_PIXELS")
            .reads("lenses", &lenses, Filter::Nearest)
            .reads("spill", &spill, Filter::Linear)
            .reads("maskTile", &tile, if whole_pixels { Filter::Nearest } else { Filter::Linear })
    }

    /// Five texels to a pixel or more, until the rim is a small part of a large dot. A sharp rim
    /// needs more, and a hard edge can only be drawn pixel by pixel, on a tile as large as the wall.
    fn tile_side(&self, axis: usize, whole_pixels: bool, tolerance: Formula) -> Formula {
        let pitch = Base::Output.side(axis) / self.cells[axis].clone();
        if whole_pixels {
            return pitch.round();
        }
        // A picture may have edges anywhere, and bars have them where they meet.
        if self.led.mask.is_some() || (self.led.shape == Shape::Rgb && axis == 0) {
            return Base::Output.side(axis);
        }
        let for_pixels = (pitch.clone() + 256.0).min(pitch * 5.0 + 64.0);
        let for_rim = Formula::from(RIM_TEXELS) / tolerance.max(1e-6);
        for_pixels.max(for_rim).min(Base::Output.side(axis)).ceil()
    }

    /// Whether no pixel sees two LEDs, as `ledWholePitch` in led-grid.glsl decides it.
    fn has_whole_pixels(&self, frame: Frame) -> bool {
        (0..2).all(|axis| {
            let cells = self.cells[axis].value(frame.source, frame.output);
            let pitch = f64::from(frame.output.to_f32()[axis]) / cells;
            (pitch - pitch.round()).abs() * cells < 0.01 && pitch >= 0.5 && cells >= 1.0
        })
    }

    pub fn slanted_face(&self, planner: &mut Planner, frame: Frame) -> Pass {
        let grid = self.grid.size(frame.source, frame.output);
        if !(frame.deep_targets && frame.derivatives)
            || grid.width.max(grid.height) > MAX_PYRAMID_LEDS.min(frame.max_side / 2)
        {
            return self.reference_face(frame);
        }
        let size = planner
            .extent("pyramid", Base::Output, |axis| (self.grid.side(axis) / 16.0).ceil() * 32.0);
        let pyramid = planner
            .add(self.reading_colors(Pass::new("LED pyramid", PYRAMID).looping(16.0)), &size);
        let face = Pass::new("led", FACE_SLANTED)
            .looping(MASK_TAPS + 16.0)
            .shortcut_if(self.led.glow == 0.0, "NO_GLOW")
            .shortcut_if(self.is_plain(), "LED_PLAIN")
            .reads("pyramid", &pyramid, Filter::Linear);
        self.led.with_shape(self.reading_coverage(face))
    }

    /// With no derivatives, a placed wall is filtered as if it were seen at its source's size.
    pub fn reference_face(&self, frame: Frame) -> Pass {
        let (grid, output) =
            (self.grid.size(frame.source, frame.output).to_f32(), frame.output.to_f32());
        let seen = [0, 1].map(|axis| f64::from(grid[axis] / output[axis]).max(3.0));
        let face = Pass::new("led", FACE_REFERENCE)
            .looping(MASK_TAPS + 2.0 * taps_over(seen, 63.0))
            .define_if(frame.placed && frame.derivatives, "PERSPECTIVE");
        self.led.with_shape(self.reading_coverage(self.reading_colors(face)))
    }

    /// Whether a face may take the `LED_PLAIN` shortcut.
    fn is_plain(&self) -> bool {
        let led = self.led;
        led.core == 0.0 && led.seam == 0.0 && led.emission == 1.0 && led.shape != Shape::Smd
    }

    fn reading_colors(&self, pass: Pass) -> Pass {
        pass.reads("ledColors", &self.colors, Filter::Nearest)
    }

    fn reading_coverage(&self, pass: Pass) -> Pass {
        pass.reads("coverageMap", &self.coverage, Filter::Nearest)
    }
}

/// How many texels a box touches, where a shader's loops stop at `most` a side.
fn taps_over(sides: [f64; 2], most: f64) -> f64 {
    sides.map(|side| side.min(most) + 1.0).iter().product()
}
