//! Two pictures, with no source to render from.

use std::collections::HashSet;
use std::rc::Rc;

use super::case::{Case, Passed};
use super::comparison::{Cause, Comparison, Placement};
use super::rules::{File, Rules, geometry, outside};
use super::walls::Walls;
use crate::compare::area::Area;
use crate::compare::judge::Judge;
use crate::compare::loss::{Loss, Screenshot};
use crate::compare::plane::{Plane, crop};
use crate::compare::port::{Painter, Render};
use crate::compare::verdict::DRIVERS;
use crate::compare::wall::Perspective;
use crate::{Engine, Error, Picture, Rect, Result};

/// Pictures that differ one way round are the same the other only if that leaves less than this share of
/// the error. Sharpening a screenshot may undo a wrong setting, but not so well as the right one does.
const OTHER_WAY: f64 = 0.9;

/// Scaling and compression give a wall this many times its colours, or more.
const MORE_COLORS: u64 = 2;

/// The most colours that a palette has.
const PALETTE: u64 = 256;

/// A picture is taken for a part of the other if this much more of it is shared.
const PART: f64 = 0.02;

pub(crate) struct Pictures<'a> {
    files: [File<'a>; 2],
    rules: Rules,
    /// It hears what share of a frame's work is done.
    progress: &'a dyn Fn(f64),
    /// What the frame before was found to be, with A as the screenshot or with B.
    last: [Option<Passed>; 2],
}

impl<'a> Pictures<'a> {
    pub fn new(files: [File<'a>; 2], rules: Rules, progress: &'a dyn Fn(f64)) -> Self {
        Self { files, rules, progress, last: [None, None] }
    }

    /// None if one was to be found in the other, and is not there.
    pub fn compare(&mut self, pictures: [Picture; 2]) -> Result<Option<Comparison>> {
        if self.rules.lossy { self.with_loss(&pictures) } else { self.by_pixel(pictures) }
    }

    /// The screenshot is the one that is compressed, or else whichever fits.
    fn with_loss(&mut self, pictures: &[Picture; 2]) -> Result<Option<Comparison>> {
        let hosts: &[usize] = match self.files.map(|file| file.is_lossy) {
            _ if self.rules.corners.is_some() => &[1],
            [false, true] => &[1],
            [true, false] => &[0],
            // Anything flat may show through ours, so a port's holes would pass that way round.
            _ if self.rules.crop.is_some() || !pictures[1].is_opaque() => &[1],
            _ if self.last[0].is_some() || is_noisier(pictures) => &[0, 1],
            _ => &[1, 0],
        };
        let mut best = None::<Comparison>;
        for &host in hosts {
            let is_copy = |it: &Placement| it.host == 1 && it.filter.is_none();
            let is_port =
                |it: &Comparison| it.placement.iter().any(is_copy) && pictures[0].is_opaque();
            if best.as_ref().is_some_and(|it| it.is_same || is_port(it)) {
                break;
            }
            let Some(other) = self.judged(pictures, host)? else { continue };
            let misfit = |it: &Comparison| it.findings.as_ref().map_or(0.0, |it| it.misfit);
            let is_beaten = |it: &Comparison| match other.is_same {
                true => misfit(&other) < OTHER_WAY * misfit(it),
                false => host == 1,
            };
            best = best.filter(|it| !is_beaten(it)).or(Some(other));
        }
        Ok(best)
    }

    /// With picture `host` as the screenshot.
    fn judged(&mut self, pictures: &[Picture; 2], host: usize) -> Result<Option<Comparison>> {
        let (ours, is_lossy) = (&pictures[1 - host], self.files.iter().any(|file| file.is_lossy));
        let theirs = (pictures[host].clone(), File { is_lossy, ..self.files[host] });
        let (screenshot, mut render) = (self.rules.screenshot(theirs, ours)?, Render::new(ours));
        let (port, rules, progress) = (render.port.clone(), &self.rules, self.progress);
        let (judge, last) = (Judge::new(&mut render, Engine::Reference), &mut self.last[host]);
        Case { judge, screenshot, host, rules, progress, last }.compare(port, false)
    }

    /// Straightened or aligned, and then cropped, as the rules say.
    fn by_pixel(&self, mut pictures: [Picture; 2]) -> Result<Option<Comparison>> {
        let (rules, mut placement) = (&self.rules, None);
        if let Some(corners) = rules.corners {
            let view = Perspective::of_corners(&pictures[1], corners)?;
            pictures[1] = view.straighten(&pictures[1], pictures[0].size());
        } else if rules.align {
            let Some(aligned) = self.aligned(&pictures) else { return Ok(None) };
            (pictures, placement) = (aligned.0, Some(aligned.1));
        }
        // With --align, the crop is in the screenshot's pixels, as the worst pixel's place is.
        let region = placement.as_ref().map(|found| found.region);
        let mut corner = region.map_or([0, 0], |it| [it.x, it.y]);
        if let Some(rect) = rules.crop {
            let inner = Rect { x: rect.x - corner[0], y: rect.y - corner[1], ..rect };
            let sizes = pictures.each_ref().map(Picture::size);
            let cut = |i: usize| match sizes[i] {
                size if inner.lies_in(size) => Ok(crop(&pictures[i], inner)),
                // A picture that has the crop's size already is left whole.
                size if size == rect.size && size != sizes[1 - i] => Ok(pictures[i].clone()),
                size => {
                    Err(outside(self.files[i], rect, region.map_or(size.to_string(), geometry)))
                }
            };
            (pictures, corner) = ([cut(0)?, cut(1)?], [rect.x, rect.y]);
        }
        let [a, b] = pictures.each_ref().map(Picture::size);
        if a != b {
            let [first, second] = self.files.map(|file| file.name.display());
            return Err(Error::Invalid(format!(
                "the sizes differ: {first} is {a} and {second} is {b}. Add --lossy or --align to find one in the other"
            )));
        }
        let mut comparison =
            Comparison { placement, ..Comparison::of_pixels(pictures, corner, rules) };
        if rules.align && comparison.figures.differing_pixels > 0 {
            self.explain(&mut comparison);
        }
        Ok(Some(comparison))
    }

    /// Lays A on B, or the other way round if B is a part of A.
    fn aligned(&self, pictures: &[Picture; 2]) -> Option<([Picture; 2], Placement)> {
        let screenshot = |host: usize| {
            Rc::new(Screenshot::new(pictures[host].clone(), self.files[host].is_lossy))
        };
        let [a, b] = pictures.each_ref().map(|it| Area::from(it.size()));
        let render = Render::new(&pictures[0]);
        let grid = render.grid(&render.port);
        let mut loss = Loss::found(&screenshot(1), (&pictures[0], grid), true)?;
        let area = loss.scaling.area;
        let host = usize::from(b.share_in(area) < area.share_in(b) + PART);
        let ours = &pictures[1 - host];
        if host == 0 {
            loss = Loss::new(&screenshot(0), ours.size(), b.mapped(area, a));
        }
        let loss = loss.settled(ours);
        let mut laid = loss.overlay(ours);
        laid.rotate_left(1 - host);
        Some((laid, Placement::of(&loss, ours.size(), host)))
    }

    /// Gives two aligned walls a cause: a setting, or else the loss that the files have had.
    fn explain(&self, comparison: &mut Comparison) {
        let mut pictures = comparison.pictures.clone();
        pictures.rotate_left(comparison.placement.as_ref().map_or(0, |it| 1 - it.host));
        let Some(walls) = Walls::between(&pictures) else { return };
        let is_scaled = comparison.placement.as_ref().is_none_or(|it| it.filter.is_some());
        let loss = match self.files.iter().any(|file| file.is_lossy) {
            true => Some("compression"),
            false if is_scaled => Some("scaling"),
            false => (comparison.figures.max_error <= DRIVERS).then_some("rounding"),
        };
        let loss = loss.filter(|_| walls.are_alike());
        comparison.leds = Some((walls.leds, walls.error));
        let lost = loss.map(|name| Cause::Measured(name, "the LEDs are the same".into()));
        comparison.cause = walls.setting.or(lost).or(Some(Cause::NeedsSource));
    }
}

/// Whether A has far more colours than B, in all and for its size. If B has a palette, that says nothing.
fn is_noisier(pictures: &[Picture; 2]) -> bool {
    let [(a, a_pixels), (b, b_pixels)] = pictures.each_ref().map(|it| {
        let colors = Plane::of(it, it.size().into(), |pixel| (pixel * 255.0).as_u8vec4()).values;
        (HashSet::<_>::from_iter(colors).len() as u64, it.size().pixels())
    });
    b > PALETTE && a > MORE_COLORS * b && a * b_pixels > MORE_COLORS * b * a_pixels
}
