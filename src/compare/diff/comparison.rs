//! What comparing two pictures comes to.

use glam::Vec4;

use super::rules::Rules;
use crate::compare::area::Area;
use crate::compare::loss::{Conversion, Loss};
use crate::compare::numbers::rms;
use crate::compare::plane::Plane;
use crate::compare::port::Mistake;
use crate::compare::resample::Kernel;
use crate::compare::verdict::{Stage, Verdict};
use crate::compare::wall::{GAP, Layout};
use crate::compare::{LEVEL, heatmap};
use crate::difference::{Difference, error_at, ssim};
use crate::effect::Value;
use crate::{Picture, Rect, Size};

/// A patch's box is at most this share of what is compared, and at least this share of it differs.
/// The letters of a caption fill so much.
const PATCH: (f64, f64) = (0.3, 0.15);

/// What covers a picture is unlike it by at least this many levels, in the mean of its pixels.
const UNLIKE: f64 = 24.0;

/// A part whose values span no more than this is flat, or has only unlit LEDs and their gaps.
const BLANK: f64 = GAP + 2.0 * LEVEL;

/// With this share of a picture, a screenshot has all of it. An edge may be a little off.
const ALL: f64 = 0.99;

pub(crate) struct Comparison {
    /// Of one size, pixel on pixel, in the order in which they were given.
    pub pictures: [Picture; 2],
    /// Of the pixels, or with a verdict, of what is unexplained. Places are the screenshot's.
    pub figures: Difference,
    /// A pixel differs by more than so many levels.
    pub tolerance: f64,
    pub is_same: bool,
    pub placement: Option<Placement>,
    /// If loss was allowed for.
    pub findings: Option<Findings>,
    pub cause: Option<Cause>,
    /// For two walls with no source: their LEDs, and how many levels those are apart.
    pub leds: Option<(usize, f64)>,
    /// If either file is an animation.
    pub frame: Option<Frame>,
}

/// Where one picture was found in the other.
pub(crate) struct Placement {
    /// Which of the two it was found in.
    pub host: usize,
    pub offset: [f64; 2],
    /// Across and down.
    pub scales: [f64; 2],
    pub region: Rect,
    pub filter: Option<&'static str>,
    pub in_light: bool,
    pub is_converted: bool,
}

pub(crate) struct Findings {
    /// For each pixel, in levels.
    unexplained: Plane,
    /// The error that the best explanation leaves, be that ours or a cause.
    pub(super) misfit: f64,
    /// The share of our picture that the screenshot shows.
    pub compared: f64,
    /// Whether that has nothing in it.
    pub is_blank: bool,
    /// Whether black cells are black all over, as the tutorial's listing draws them.
    pub blackens: bool,
    pub stage: Option<Stage>,
    /// Parameters for which a visible change would have passed as well.
    pub unseen: Vec<&'static str>,
}

/// Why two pictures differ. A cause that was rendered comes with the levels that it leaves.
pub(crate) enum Cause {
    Unknown,
    /// With no source, no mistake could be tried.
    NeedsSource,
    Mistake(Mistake, f64),
    /// A parameter, and their value if it can be told.
    Setting(&'static str, Option<Value>, f64),
    NoSteps(f64),
    Covered(Rect),
    /// With no source: a setting or a loss, and what was measured.
    Measured(&'static str, String),
}

/// Which of two animations' frames were compared.
pub(crate) struct Frame {
    /// From 1.
    pub number: usize,
    pub lengths: [usize; 2],
    /// How they differ there, other than in their pixels.
    pub mismatch: Option<String>,
}

impl Placement {
    pub(super) fn of(loss: &Loss, ours: Size, host: usize) -> Self {
        let (scaling, own) = (loss.scaling, Area::from(ours));
        Self {
            host,
            offset: scaling.area.start,
            scales: [0, 1].map(|i| scaling.area.size[i] / own.size[i]),
            region: loss.region(),
            filter: scaling.kernel.map(Kernel::name),
            in_light: scaling.in_light,
            is_converted: scaling.conversion != Conversion::Never,
        }
    }
}

impl Comparison {
    /// `corner` is the place of their first pixel in the screenshot.
    pub(super) fn of_pixels(pictures: [Picture; 2], corner: [i32; 2], rules: &Rules) -> Self {
        let mut figures = Difference::of(&pictures[0], &pictures[1], rules.tolerance);
        figures.worst = [0, 1].map(|i| figures.worst[i] + corner[i] as u32);
        Self::new(pictures, figures, rules.tolerance, rules)
    }

    /// `host` is the screenshot's place among the two pictures.
    pub(super) fn of_verdict(
        verdict: Verdict,
        (loss, ours): (&Loss, &Picture),
        host: usize,
        rules: &Rules,
    ) -> Self {
        let (region, differing, values) =
            (verdict.residual.region, verdict.differing(), &verdict.unexplained.values);
        let most = values.iter().fold(0.0, |most, &it| it.max(most));
        let worst = values.iter().position(|&it| it == most).unwrap_or(0) as u32;
        let (rmse, tolerance) = (rms(values.iter().copied()), verdict.tolerance);
        let Verdict { residual, unexplained, .. } = verdict;
        let mut pictures = [residual.ours.picture(residual.theirs.is_deep()), residual.theirs];
        let figures = Difference {
            size: region.size,
            max_error: most.into(),
            worst: [
                region.x as u32 + worst % region.size.width,
                region.y as u32 + worst / region.size.width,
            ],
            differing_pixels: differing as u64,
            rmse,
            ssim: ssim::of(&pictures[0], &pictures[1]),
        };
        pictures.rotate_left(1 - host);

        let (area, own) = (loss.scaling.area, Area::from(ours.size()));
        let share = area.share_in(loss.screenshot.window.into());
        let shown = Area::from(region).mapped(area, own).pixels(ours.size());
        let findings = Findings {
            misfit: 0.0,
            unexplained,
            compared: if share < ALL { share } else { 1.0 },
            is_blank: is_blank(ours, shown, share < ALL),
            blackens: false,
            stage: None,
            unseen: Vec::new(),
        };
        let placement = rules.corners.is_none().then(|| Placement::of(loss, ours.size(), host));
        Self {
            placement,
            findings: Some(findings),
            ..Self::new(pictures, figures, tolerance, rules)
        }
    }

    fn new(pictures: [Picture; 2], figures: Difference, tolerance: f64, rules: &Rules) -> Self {
        let is_same = figures.differing_percent() <= rules.allow;
        let (placement, findings, cause, leds, frame) = Default::default();
        Self { pictures, figures, tolerance, is_same, placement, findings, cause, leds, frame }
    }

    /// With more findings.
    pub(super) fn noting(mut self, note: impl FnOnce(&mut Findings)) -> Self {
        self.findings.as_mut().map(note);
        self
    }

    pub fn heatmap(&self) -> Picture {
        let [a, b] = &self.pictures;
        heatmap::of(a, self.tolerance, |x, y| match &self.findings {
            Some(findings) => findings.unexplained.at(x as usize, y as usize),
            None => error_at(a, b, x, y),
        })
    }
}

/// Whether a picture is clear all over, or only a part is `shown` and that is flat.
fn is_blank(ours: &Picture, shown: Rect, is_part: bool) -> bool {
    let pixels = Plane::of(ours, shown, |pixel| pixel).values;
    let [low, high] =
        [Vec4::min, Vec4::max].map(|pick| pixels.iter().copied().fold(pixels[0], pick));
    high.w == 0.0 || is_part && f64::from((high - low).max_element()) <= BLANK
}

/// The box of what covers the picture, if all else is the same. LEDs that are wrong cover nothing.
pub(super) fn patch(verdict: &Verdict, layout: Option<&Layout>) -> Option<Rect> {
    let patch = verdict.extent().filter(|_| verdict.is_local)?;
    let differing = verdict.unexplained.values.iter().filter(|&&it| verdict.differs(it));
    let (total, count) =
        differing.fold((0.0, 0.0), |sum, &it| (sum.0 + f64::from(it), sum.1 + 1.0));
    let [boxed, all] = [patch, verdict.residual.region].map(|it| it.size.pixels() as f64);
    let is_patch = boxed <= PATCH.0 * all && count >= PATCH.1 * boxed && total >= UNLIKE * count;
    (is_patch && layout.and_then(|it| verdict.exact_stage(it)).is_none()).then_some(patch)
}
