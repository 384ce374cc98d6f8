//! The passes of `led`, which both engines share: the mask's coverage, each LED's colour, and the
//! face of the wall.

use super::assembly::{Draft, LedSteps, library};
use super::plan::{Frame, Image, Plan};
use crate::gl::{Caps, Filter, Format};
use crate::{Error, Result, Size};

/// A picture to make a wall of.
pub(super) struct Scene {
    pub image: Image,
    pub size: Size,
    pub opaque: bool,
}

/// A wall whose LEDs are worked out, and whose face is still to be drawn.
pub(super) struct Wall<'a> {
    steps: LedSteps<'a>,
    frame: Frame,
    format: Format,
    cells: [f32; 2],
    grid: Size,
    coverage: Image,
    colors: Image,
}

impl<'a> Wall<'a> {
    pub fn new(
        plan: &mut Plan,
        steps: LedSteps<'a>,
        scene: Scene,
        frame: Frame,
        caps: &Caps,
    ) -> Result<Self> {
        let cells = steps.led.cells(frame.source);
        let [columns, rows] = cells.map(|cells| (cells - 0.001).ceil().max(1.0) as u32);
        let (grid, format) = (Size::new(columns, rows), caps.precise());
        caps.check_size(grid).map_err(|error| Error::Limit(format!("led: a grid of {error}")))?;
        let coverage = steps.shape(Draft::new("LED coverage", Size::new(1, 1), format));
        let coverage = plan.push(coverage.step("vec4 color = vec4(ledCoverage(rim), 1.0);"));
        let colors = Draft::new("LED colours", grid, caps.quick(grid))
            .with("cells", cells)
            .with("inputSize", scene.size.to_f32())
            .with("gridSize", grid.to_f32())
            .step("vec2 cell = floor(uv * gridSize);");
        let colors = with_coverage(steps.mean(colors, scene.image, scene.opaque), &coverage);
        let colors = plan.push(steps.drive(colors));
        Ok(Self { steps, frame, format, cells, grid, coverage, colors })
    }

    /// The face, with the mask filtered anew for every fragment.
    pub fn face(&self) -> Draft {
        let draft = self.steps.shape(with_coverage(self.draft(), &self.coverage));
        self.finish(if self.frame.placed {
            draft.step(
                "vec2 across = dFdx(place), up = dFdy(place);\n\
                 vec2 footprint = sqrt(across * across + up * up);\n\
                 vec3 mask = ledMaskSlanted(place, across, up, coverage, rim);",
            )
        } else {
            self.steps.flat_mask(draft.constant("footprint", self.footprint()))
        })
    }

    /// The same face for less work. Seen square-on, every LED has the same mask, so that is drawn
    /// once as a tile. And if no pixel sees two LEDs, there is no field to gather.
    /// Returns the face, and the form of it that other numbers would call for.
    pub fn tiled_face(&self, plan: &mut Plan, caps: &Caps) -> (Draft, Option<Draft>) {
        if self.frame.placed {
            return (self.face(), None);
        }
        let pitch = self.footprint().map(f32::recip);
        let whole_pixels =
            |axis: usize| (pitch[axis] - pitch[axis].round()).abs() * self.cells[axis] < 0.01;
        let aligned =
            (0..2).all(|axis| whole_pixels(axis) && (0.5..=1024.0).contains(&pitch[axis]));
        let side = |pitch: f32| {
            if aligned {
                pitch.round()
            } else {
                (8.0 * pitch).clamp(64.0, 256.0).max(pitch).min(2048.0)
            }
        };
        let size = Size::new(side(pitch[0]) as u32, side(pitch[1]) as u32);
        let tile = Draft::new("LED mask", size, caps.quick(size))
            .constant("footprint", self.footprint())
            .step("vec2 place = uv;");
        let tile = self.steps.flat_mask(self.steps.shape(with_coverage(tile, &self.coverage)));
        let tile = plan.push(tile.step("vec4 color = vec4(mask, 1.0);"));

        let masked = self
            .draft()
            .reads("ledTile", tile, if aligned { Filter::Nearest } else { Filter::Linear })
            .step("vec3 mask = ledTile(fract(place)).rgb;");
        let general = self.finish(with_coverage(
            masked.clone().constant("footprint", self.footprint()),
            &self.coverage,
        ));
        let link = self.steps.link;
        let simple = masked
            .reads("ledColors", self.colors.clone(), Filter::Nearest)
            .varying("vec2", "inGrid", "uv * cells / gridSize")
            .varying_of(link, library::SRGB, "vec3", "gap", "toLight($gapColor)")
            .uses(library::SRGB)
            .uses(library::LED_SURFACE)
            .step(
                "vec3 root = ledColors(inGrid).rgb;\n\
                 vec4 color = vec4(toStored(ledSurface(root * root, mask, gap)), 1.0);",
            );
        if aligned && self.steps.led.glow == 0.0 {
            (simple, Some(general))
        } else {
            (general, Some(simple))
        }
    }

    /// Cells to an output pixel, seen square-on.
    fn footprint(&self) -> [f32; 2] {
        std::array::from_fn(|axis| self.cells[axis] / self.frame.output.to_f32()[axis])
    }

    fn draft(&self) -> Draft {
        Draft::new("led", self.frame.output, self.format)
            .with("cells", self.cells)
            .with("gridSize", self.grid.to_f32())
            .varying("vec2", "place", "uv * cells")
    }

    fn finish(&self, draft: Draft) -> Draft {
        self.steps.face(draft.step("vec2 count = gridSize;"), self.colors.clone(), "gridSize")
    }
}

fn with_coverage(draft: Draft, coverage: &Image) -> Draft {
    draft
        .reads("coverageMap", coverage.clone(), Filter::Nearest)
        .step("vec3 coverage = coverageMap(vec2(0.5)).rgb;")
}
