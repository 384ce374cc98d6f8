//! Finding the scaling that brings our picture nearest to a screenshot.

use std::rc::Rc;

use super::filter::Retouch;
use super::model::{Loss, Presumed};
use super::scaling::{Conversion, Scaling};
use super::screenshot::Screenshot;
use crate::Picture;
use crate::compare::area::Area;
use crate::compare::numbers::rms;
use crate::compare::resample::Kernel;
use crate::compare::solve::{Unknown, rough_least_squares, squares};
use crate::compare::wall::Grid;
use crate::compare::{cheapest, locate};

/// In pixels: how far an edge may be moved, and a move too small to matter.
const REACH: f64 = 2.0;
const HAIR: f64 = 0.04;

/// A picture with a side of no more pixels than this fits anywhere near its place.
const ALL_EDGE: f64 = 16.0;

/// A kernel that jumps has no slope to follow, so each edge is tried these far to either side.
const NUDGES: [f64; 4] = [0.16, 0.08, 0.04, 0.02];

/// What mixed light, or lies between pixels, must leave less than this share of the error. A picture
/// that differs in other ways gains a little from anything.
const UNUSUAL: f64 = 0.95;

/// Kernels are alike if one leaves no more than this many times what the other does.
const ALIKE: f64 = 1.015;

/// A picture that has our size lies between pixels if that leaves less than this share of the error.
/// Resampling smooths our detail, which fits a noisy picture a little better anyway.
const BETWEEN_PIXELS: f64 = 0.75;

/// The same as `UNUSUAL`, for sharpening or softening: of stored values, and of light. That swells or shrinks a dot
/// much as a wrong radius does.
const RETOUCHED: [f64; 2] = [0.93, 0.8];

/// The share of the error that the filter leaves of a picture that was blurred, and not just compressed.
const MUCH_FILTERED: f64 = 0.6;

/// The amounts that it may have, and a change that tells.
const AMOUNTS: [f64; 2] = [-3.0, 1.0];
const AMOUNT_STEP: f64 = 0.1;

/// Until it clips, sharpening stored values is no more than a filter. So that search starts here.
const CLIPPING: f64 = -0.6;

/// These are also used without being widened.
const INTERPOLATING: [Kernel; 3] = [Kernel::Triangle, Kernel::CatmullRom, Kernel::Lanczos];

impl Loss {
    /// Roughly where `ours` lies, which may be a wall with this `grid`. Unless it `may_move`, a
    /// lossless wall of our size is a port's own output: to move that would hide a shifted grid.
    pub fn found(
        screenshot: &Rc<Screenshot>,
        (ours, grid): (&Picture, Option<Grid>),
        may_move: bool,
    ) -> Option<Self> {
        let size = ours.size();
        let in_place = (size == screenshot.picture.size()).then(|| Area::from(size));
        let pinned = in_place.filter(|_| grid.is_some() && !may_move && !screenshot.is_lossy);
        let area = pinned.or_else(|| locate::find(ours, grid, &screenshot.picture)).or(in_place)?;
        Some(Self::new(screenshot, size, area))
    }

    /// From a rough scaling to the exact place, the kernel and the colours. It is not retouched.
    pub fn settled(&self, ours: &Picture) -> Self {
        let in_light = self.scaling.in_light && self.scaling.kernel.is_some();
        let mut best = self.with(Scaling { retouch: None, in_light, ..self.scaling });
        best = best.with_best_conversion(ours);
        let is_ample = best.scaling.area.size.iter().all(|&side| side > ALL_EDGE);
        if best.scaling.kernel.is_some() || best.presumed == Presumed::Lossy && is_ample {
            let kernel = best.scaling.kernel.filter(|it| !it.jumps()).or(Some(Kernel::Triangle));
            let moved = best.with(best.with(Scaling { kernel, ..best.scaling }).moved(ours));
            let snapped = best.with(moved.scaling.onto(moved.scaling.area, ours.size()));
            best = if moved.misfit(ours) < BETWEEN_PIXELS * snapped.misfit(ours) {
                moved
            } else {
                snapped
            };
        }
        if best.scaling.kernel.is_some() {
            best = best.on_whole_pixels(ours).with_best_kernel(ours);
            best = best.with(best.moved(ours)).on_whole_pixels(ours).or_jumping(ours);
        }
        best.with_best_conversion(ours)
    }

    /// Whether their detail is so unlike what the kernel gives that an edge cannot be placed by it.
    pub fn is_much_filtered(&self, ours: &Picture) -> bool {
        self.misfit(ours) < MUCH_FILTERED * self.unfiltered().misfit(ours)
    }

    fn misfit(&self, ours: &Picture) -> f64 {
        rms(self.detail(ours))
    }

    fn with_best_conversion(self, ours: &Picture) -> Self {
        let ways = [Conversion::Never, Conversion::BeforeScaling, Conversion::AfterScaling];
        let ways = ways.into_iter().filter(|_| self.screenshot.converter.is_some());
        let losses = ways.map(|conversion| self.with(Scaling { conversion, ..self.scaling }));
        cheapest(losses, |it| it.error(ours)).unwrap_or(self)
    }

    /// A picture that was scaled before it was framed ends on whole pixels.
    fn on_whole_pixels(self, ours: &Picture) -> Self {
        let area = Area::of_edges(self.scaling.area.edges().map(f64::round));
        let whole = self.with(Scaling { area, ..self.scaling });
        if area.side() > 0.0 && UNUSUAL * whole.misfit(ours) <= self.misfit(ours) {
            whole
        } else {
            self
        }
    }

    /// A kernel that jumps may move every dot alike, which leads a smooth one away from the true place.
    fn or_jumping(self, ours: &Picture) -> Self {
        let area = Area::of_edges(self.scaling.area.edges().map(f64::round));
        let jumping = Kernel::ALL.into_iter().filter(|it| it.jumps() && area.side() > 0.0);
        let way =
            |it| Scaling { conversion: self.scaling.conversion, ..Scaling::by(area, Some(it)) };
        let best = cheapest(jumping.map(|it| self.with(way(it))), |it| it.misfit(ours));
        best.filter(|it| it.misfit(ours) < UNUSUAL * self.misfit(ours)).unwrap_or(self)
    }

    fn with_best_kernel(&self, ours: &Picture) -> Self {
        let shrinks = (0..2).any(|i| self.scaling.area.size[i] < Area::from(ours.size()).size[i]);
        let narrow = INTERPOLATING.into_iter().filter(|_| shrinks).map(|it| (it, false));
        let kernels = Kernel::ALL.map(|it| (it, true)).into_iter().chain(narrow);
        let best = |in_light: bool| {
            let way = |(it, widens)| Scaling { kernel: Some(it), widens, in_light, ..self.scaling };
            let all = kernels.clone().map(|it| self.with(way(it))).map(|it| (it.misfit(ours), it));
            let all = Vec::from_iter(all);
            // A filter makes one smooth kernel much like another. The true one needs the least of that.
            let least = all.iter().fold(f64::MAX, |least, it| least.min(it.0));
            let alike = all.into_iter().filter(|it| it.0 <= ALIKE * least).map(|it| it.1);
            cheapest(alike, |it| it.unfiltered().misfit(ours))
        };
        // Which was mixed shows best in the tones.
        let cost = |it: &Self| it.error(ours) / if it.scaling.in_light { UNUSUAL } else { 1.0 };
        cheapest([false, true].into_iter().filter_map(best), cost).unwrap_or(self.clone())
    }

    /// With the sharpening or softening that fits best, if one is called for.
    pub fn retouched(&self, ours: &Picture) -> Option<Self> {
        let retouched = |(in_light, most): (bool, f64)| {
            let errors = |loss: &Self| if in_light { loss.detail(ours) } else { loss.errors(ours) };
            let of = |retouch| {
                self.with(Scaling {
                    retouch,
                    in_light: in_light || self.scaling.in_light,
                    ..self.scaling
                })
            };
            let unknowns =
                [Unknown::new(if in_light { 0.0 } else { CLIPPING }, AMOUNTS, AMOUNT_STEP); 2];
            let (amounts, cost) = rough_least_squares(unknowns, |amounts| {
                errors(&of(Some(Retouch { amounts, in_light })))
            });
            let plain = squares(&errors(&self.with(Scaling { retouch: None, ..self.scaling })));
            (cost < most * most * plain).then(|| of(Some(Retouch { amounts, in_light })))
        };
        cheapest([false, true].into_iter().zip(RETOUCHED).filter_map(retouched), |it| {
            it.error(ours)
        })
    }

    /// With its four edges where they fit best.
    fn moved(&self, ours: &Picture) -> Scaling {
        let of = |edges: [f64; 4]| Scaling { area: Area::of_edges(edges), ..self.scaling };
        let (mut edges, area) = (self.scaling.area.edges(), self.scaling.area);
        let reach = REACH.min(area.size[0].min(area.size[1]) / 4.0);
        if !self.scaling.kernel.is_some_and(Kernel::jumps) {
            let unknowns = edges.map(|at| Unknown::near(at, reach, HAIR));
            return of(rough_least_squares(unknowns, |edges| self.with(of(edges)).detail(ours)).0);
        }
        let mut least = self.misfit(ours);
        for (nudge, edge) in NUDGES.into_iter().flat_map(|by| (0..4).map(move |edge| (by, edge))) {
            for at in [edges[edge] - nudge, edges[edge] + nudge] {
                let mut tried = edges;
                tried[edge] = at;
                let error = self.with(of(tried)).misfit(ours);
                if error < least {
                    (edges, least) = (tried, error);
                }
            }
        }
        of(edges)
    }
}
