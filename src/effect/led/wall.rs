//! The passes of `led`, for both engines and the full-screen exports. The first two work out each
//! LED's light. The *face* then draws the wall from that, in one of three ways.

use super::{Led, Shape};
use crate::effect::grid;
use crate::plan::{Base, Fbo, Filter, Formula, Pass, PassKind, Planner, Sizes};
use crate::shader::{File, embed};
use crate::{Error, Result, Size, limits};

const COVERAGE: File = embed!("passes/led-coverage.glsl");
const COLORS: File = embed!("passes/led-colors.glsl");
const LENSES: File = embed!("passes/led-lenses.glsl");
const SPILL: File = embed!("passes/led-spill.glsl");
const TILE: File = embed!("passes/led-tile.glsl");
const FACE: File = embed!("passes/led-face.glsl");
const PYRAMID: File = embed!("passes/led-pyramid.glsl");
const FACE_SLANTED: File = embed!("passes/led-face-slanted.glsl");
const FACE_REFERENCE: File = embed!("passes/led-face-reference.glsl");

/// A tile that is this many texels wide, divided by `tolerance`, has about nine across a dot's rim.
const RIM_TEXELS: f64 = 4.0;

/// The taps of `ledMaskOver` in led-filter.glsl.
const MASK_TAPS: f32 = 34.0;

/// Where the loops of led-area.glsl and of led-field.glsl stop, along each axis.
const MOST_PIXELS_A_CELL: f32 = 448.0;
const MOST_LEDS_A_PIXEL: f32 = 63.0;

/// How many cells wide the glow of one LED is.
const GLOW_CELLS: f32 = 3.0;

/// With more LEDs a side, building their pyramid costs more than it saves.
const MAX_PYRAMID_LEDS: u32 = 1024;

pub(super) struct Wall<'a> {
    led: &'a Led,
    planner: &'a Planner,
    cells: [Formula; 2],
    /// One texel: the share of a cell that is lit.
    coverage: Fbo,
    /// A texel for each LED: its light.
    leds: Fbo,
}

impl<'a> Wall<'a> {
    pub fn new(led: &'a Led, planner: &'a Planner) -> Result<Self> {
        let counts = [("columns", led.columns), ("rows", led.rows)];
        let counts = counts.map(|(name, count)| planner.parameter(name, count as f32));
        let cells = grid::cells(planner.parameter("pixelSize", led.pixel_size), counts);
        let leds = planner.fbo("LEDs", grid::extent(planner, &cells, Base::Output));
        limits::check_texture(leds.extent.size(planner.host.sizes), planner.host.max_side)
            .map_err(|error| Error::Limit(format!("led: a grid of {error}")))?;
        let texel = planner.extent("coverage", planner.scene_size(), |_| 1.0.into());
        Ok(Self { led, planner, cells, coverage: planner.fbo("coverage", texel), leds })
    }

    pub fn colors(&self) -> Vec<Pass> {
        let Self { led, planner, .. } = self;
        let cell = planner.host.ratio(&planner.scene_size().into(), &self.leds.extent);
        let colors = (led.shaped(Pass::new("LED colours", COLORS, &self.leds)))
            .of_kind(PassKind::Gather)
            .reads("scene", planner.scene(), Filter::Nearest)
            .looping(taps_over(cell, MOST_PIXELS_A_CELL));
        let coverage = led.with_shape(Pass::new("LED coverage", COVERAGE, &self.coverage));
        vec![coverage, self.reading_coverage(colors)]
    }

    /// Every pixel filters the dot, and visits the LEDs that it sees. On a driver with no
    /// derivatives, a placed wall is filtered as if it were seen at its source's size.
    pub fn reference_face(&self) -> Vec<Pass> {
        let host = self.planner.host;
        let seen = host.ratio(&self.leds.extent, &Base::Output.into());
        let face = (self.reading_leds(self.face(FACE_REFERENCE)))
            .define_if(host.placed && host.derivatives, "PERSPECTIVE")
            .looping(MASK_TAPS + 2.0 * taps_of_glow(seen));
        vec![self.led.with_shape(self.reading_coverage(face))]
    }

    /// Seen square-on, all that needs a loop is done in three small FBOs. The face then takes a few
    /// lookups in those.
    pub fn flat_face(&self) -> Vec<Pass> {
        let (led, host) = (self.led, self.planner.host);
        let (count, output) = (|axis| self.leds.extent.side(axis), |axis| Base::Output.side(axis));
        let no_glow = host.fixed_parameters && led.glow == 0.0;
        let whole_pixels = host.fixed_sizes && self.has_whole_pixels();

        let lenses = self.small_fbo("lenses", |axis| count(axis).min(output(axis)));
        let spill =
            self.small_fbo("spill", |axis| (count(axis) * 2.0).max(128.0).min(output(axis)));
        let tile = self.small_fbo("tile", |axis| self.tile_side(axis, whole_pixels));
        let seen = host.ratio(&self.leds.extent, &lenses.extent);

        // With no glow the face ignores its `spill`, so another FBO can stand in for that.
        let face = (led.shaped(self.face(FACE)))
            .reads("lenses", &lenses, Filter::Nearest)
            .reads("spill", if no_glow { &self.coverage } else { &spill }, Filter::Linear)
            .reads("maskTile", &tile, if whole_pixels { Filter::Nearest } else { Filter::Linear })
            .variant_if(host.fixed_parameters && self.is_plain(), "LED_PLAIN")
            .variant_if(no_glow, "NO_GLOW")
            .variant_if(whole_pixels, "WHOLE_PIXELS");
        let face = if led.mask.is_some() { self.reading_coverage(face) } else { face };

        let lenses = self.reading_leds(Pass::new("LED lenses", LENSES, &lenses));
        let spill = self.reading_leds(Pass::new("LED spill", SPILL, &spill));
        let [lenses, spill] = [lenses, spill].map(|pass| self.reading_coverage(pass));
        let tile = led.with_shape(self.reading_coverage(Pass::new("LED mask", TILE, &tile)));
        vec![
            lenses.looping(taps_over(seen, MOST_LEDS_A_PIXEL)),
            spill.looping(taps_of_glow(seen)),
            tile.looping(MASK_TAPS),
            face,
        ]
    }

    /// In perspective, the face reads the LEDs from a pyramid of their means.
    pub fn slanted_face(&self) -> Vec<Pass> {
        let (host, grid) = (self.planner.host, &self.leds.extent);
        let size = grid.size(host.sizes);
        let is_small = size.width.max(size.height) <= MAX_PYRAMID_LEDS.min(host.max_side / 2);
        if !(is_small && host.deep_fbos && host.derivatives) {
            return self.reference_face();
        }
        let pyramid = self.small_fbo("pyramid", |axis| (grid.side(axis) / 16.0).ceil() * 32.0);
        let face = (self.face(FACE_SLANTED).reads("pyramid", &pyramid, Filter::Linear))
            .variant_if(self.led.glow == 0.0, "NO_GLOW")
            .variant_if(self.is_plain(), "LED_PLAIN")
            .looping(MASK_TAPS + 16.0);
        vec![
            self.reading_leds(Pass::new("LED pyramid", PYRAMID, &pyramid)).looping(16.0),
            self.led.with_shape(self.reading_coverage(face)),
        ]
    }

    /// The tile is a picture of one LED's dot, which the face repeats across the wall. The face
    /// interpolates it, so it must be fine enough for that not to show.
    fn tile_side(&self, axis: usize, whole_pixels: bool) -> Formula {
        let whole_wall = Base::Output.side(axis);
        let pitch = whole_wall.clone() / self.cells[axis].clone();
        // Here every LED covers the same pixels, so a texel for each of those is exact.
        if whole_pixels {
            return pitch.round();
        }
        // A hard edge cannot be interpolated, so the tile must hold the whole wall. A picture may
        // have such edges anywhere, and the bars of `rgb` have them where they meet.
        if self.led.mask.is_some() || (self.led.shape == Shape::Rgb && axis == 0) {
            return whole_wall;
        }
        // A small dot needs five texels to a pixel. A large one is smooth, and needs little over one.
        let for_pixels = (pitch.clone() + 256.0).min(pitch * 5.0 + 64.0);
        let tolerance = self.planner.parameter("tolerance", self.led.tolerance);
        let for_rim = Formula::from(RIM_TEXELS) / tolerance.max(1e-6);
        for_pixels.max(for_rim).min(whole_wall).ceil()
    }

    /// Whether no pixel sees two LEDs, as `ledWholePitch` in led-grid.glsl decides it, and each LED has
    /// two pixels or more.
    fn has_whole_pixels(&self) -> bool {
        let sizes = self.planner.host.sizes;
        (0..2).all(|axis| {
            let cells = self.cells[axis].value(sizes);
            let pitch = f64::from(sizes.output.to_f32()[axis]) / cells;
            (pitch - pitch.round()).abs() * cells < 0.01 && pitch >= 1.5 && cells >= 1.0
        })
    }

    /// Whether the close-up details are all off, so that a face may leave them out.
    fn is_plain(&self) -> bool {
        let led = self.led;
        led.core == 0.0 && led.seam == 0.0 && led.emission == 1.0 && led.shape != Shape::Smd
    }

    fn face(&self, file: File) -> Pass {
        Pass::new("led", file, &self.planner.wall_scene())
    }

    fn small_fbo(&self, name: &'static str, side: impl Fn(usize) -> Formula) -> Fbo {
        self.planner.fbo(name, self.planner.extent(name, Base::Output, side))
    }

    fn reading_leds(&self, pass: Pass) -> Pass {
        pass.reads("ledColors", &self.leds, Filter::Nearest)
    }

    fn reading_coverage(&self, pass: Pass) -> Pass {
        pass.reads("coverageMap", &self.coverage, Filter::Nearest)
    }
}

/// The least multiple of the output's size at which a pixel can visit every LED that it sees.
pub(super) fn least_size(led: &Led, sizes: Sizes) -> Size {
    let counts = [led.columns, led.rows].map(|count| f64::from(count).into());
    let cells = grid::cells(f64::from(led.pixel_size).into(), counts);
    let side = |axis: usize, pixels: u32| {
        let seen = cells[axis].value(sizes) / f64::from(pixels);
        pixels.saturating_mul((seen / f64::from(MOST_LEDS_A_PIXEL)).ceil() as u32)
    };
    Size::new(side(0, sizes.output.width), side(1, sizes.output.height))
}

/// How many texels a box touches, where a shader's loops stop at `most` a side.
fn taps_over(sides: [f32; 2], most: f32) -> f32 {
    sides.map(|side| side.min(most) + 1.0).iter().product()
}

/// `seen` is how many LEDs a pixel sees, across and up.
fn taps_of_glow(seen: [f32; 2]) -> f32 {
    taps_over(seen.map(|leds| leds.max(GLOW_CELLS)), MOST_LEDS_A_PIXEL)
}
