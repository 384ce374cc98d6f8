//! The whole model, and what it leaves of a screenshot.

use std::rc::Rc;

use glam::Vec4;

use super::filter::{Bands, Filter, STEPS};
use super::scaling::{Conversion, Scaling, TILE};
use super::screenshot::Screenshot;
use super::tile::Tile;
use crate::compare::area::{Area, spans, tiles};
use crate::compare::color::{TO_YCC, clipped, to_light, to_stored};
use crate::compare::numbers::rms;
use crate::compare::plane::{Image, Plane, crop};
use crate::{Picture, Rect, Size};

/// A frame bleeds so many pixels into the picture. Where ours is enlarged, those are of ours.
const BLEED: f64 = 3.0;

/// How much chroma counts beside luma. Compression keeps it far less well.
const CHROMA: f32 = 0.4;

/// Loss is mostly fine noise, so in a search a broad difference counts this many times more.
const BROAD: f32 = 2.0;

/// A kernel that jumps may take either of two pixels, where it is within this of their border.
const TIE: f64 = 0.07;

/// A scaling of ours onto a screenshot.
#[derive(Clone)]
pub(crate) struct Loss {
    pub screenshot: Rc<Screenshot>,
    pub scaling: Scaling,
    pub presumed: Presumed,
    /// Where errors are measured. It stays put while the scaling is tuned, so that they compare.
    sample: Rc<[Tile]>,
}

/// What is taken for known of a screenshot.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Presumed {
    Nothing,
    /// It has lost nothing, so only its backdrop is solved for.
    Pristine,
    Lossy,
}

/// What is solved for.
#[derive(Clone, Copy)]
struct Solved {
    /// The flat colour that shows through ours.
    backdrop: Vec4,
    filter: Filter,
}

/// Both pictures, in the part of the screenshot that ours covers.
pub(crate) struct Residual {
    pub region: Rect,
    pub theirs: Picture,
    /// Through the model.
    pub ours: Image,
    /// Theirs, less the nearest that a right picture may be.
    pub left: Image,
    /// How far from ours that may be, in any channel.
    pub leeway: Plane,
    /// What their palette would do to ours with no dithering, if they have one.
    pub reduction: Option<Image>,
}

impl Loss {
    pub fn new(screenshot: &Rc<Screenshot>, ours: Size, area: Area) -> Self {
        let scaling = Scaling::by(area, None).onto(area, ours);
        let presumed = if screenshot.is_lossy { Presumed::Lossy } else { Presumed::Nothing };
        let bare = Self { screenshot: screenshot.clone(), scaling, presumed, sample: [].into() };
        Self { sample: Tile::sample(screenshot, bare.inner(ours)).into(), ..bare }
    }

    pub fn pristine(&self) -> Self {
        self.with(Scaling::by(self.scaling.area, None)).unfiltered()
    }

    pub(super) fn unfiltered(&self) -> Self {
        Self { presumed: Presumed::Pristine, ..self.clone() }
    }

    pub fn is_pristine(&self) -> bool {
        self.presumed == Presumed::Pristine
    }

    pub fn with(&self, scaling: Scaling) -> Self {
        Self { scaling, ..self.clone() }
    }

    /// Whether the screenshot may have our pixels one for one.
    pub fn may_be_copy(&self) -> bool {
        let Scaling { kernel, conversion, .. } = self.scaling;
        kernel.is_none() && conversion == Conversion::Never && self.presumed != Presumed::Lossy
    }

    /// The pixels that ours covers.
    pub fn region(&self) -> Rect {
        self.scaling.area.pixels(self.screenshot.window)
    }

    /// Ours, scaled and no more, and theirs, in the region.
    pub fn overlay(&self, ours: &Picture) -> [Picture; 2] {
        [self.scaling.picture(ours, self.region()), crop(&self.screenshot.picture, self.region())]
    }

    /// What the model leaves in the sample, in levels.
    pub fn errors(&self, ours: &Picture) -> Vec<f64> {
        self.left(ours, BROAD)
    }

    /// The same without its broad tones. A place or a kernel is chosen by these, lest it be one that
    /// happens to brighten or darken the picture as a wrong setting did.
    pub(super) fn detail(&self, ours: &Picture) -> Vec<f64> {
        self.left(ours, -1.0)
    }

    fn left(&self, ours: &Picture, broad: f32) -> Vec<f64> {
        let mut errors = Vec::new();
        for (ours, tile) in self.apply(ours, &self.sample, None).0.iter().zip(self.sample.iter()) {
            let left = in_levels(&tile.theirs.zip(ours, |theirs, ours| theirs - ours));
            for (all, coarse) in left.values.iter().zip(coarse(&left).values) {
                // Doubled, so that the mean square of the four channels is that of the pixel.
                errors.extend_from_slice(&(2.0 * (all + broad * coarse)).as_dvec4().to_array());
            }
        }
        errors
    }

    /// Their root mean square.
    pub fn error(&self, ours: &Picture) -> f64 {
        rms(self.errors(ours))
    }

    /// A right picture may lie anywhere between `ours` and its `bounds`, pixel by pixel.
    pub fn residual(&self, ours: &Picture, bounds: &[Picture]) -> Residual {
        let ((sample, solved), region) = (self.apply(ours, &self.sample, None), self.region());
        let inner = if self.is_pristine() { region } else { self.inner(ours.size()) };
        let ties = self.scaling.kernel.filter(|it| it.jumps()).map_or(Vec::new(), |_| {
            let nudged = |by| Scaling { area: self.scaling.area.moved(by), ..self.scaling };
            [[TIE, TIE], [TIE, -TIE], [-TIE, TIE], [-TIE, -TIE]]
                .map(|by| self.with(nudged(by)))
                .into()
        });

        let palette =
            self.screenshot.palette_for(ours).filter(|it| !self.is_pristine() && it.suits(&sample));
        let theirs = crop(&self.screenshot.picture, region);
        let all = Image::of_all(&theirs);
        let (left, leeway) = (all.map(|_| Vec4::ZERO), all.map(|_| 0.0));
        let reduction = palette.map(|_| left.clone());
        let mut residual = Residual { region, theirs, ours: all, left, leeway, reduction };
        for rect in tiles(inner, TILE).concat() {
            let tile = [Tile::new(&self.screenshot, rect, inner)];
            let through = |loss: &Self, it| loss.apply(it, &tile, Some(solved)).0.remove(0);
            let ours_here = through(self, ours);
            let mut range = ours_here.map(|pixel| (pixel, pixel));
            let others = bounds.iter().map(|it| through(self, it));
            for other in others.chain(ties.iter().map(|loss| through(loss, ours))) {
                range = range.zip(&other, |(low, high), other| (low.min(other), high.max(other)));
            }
            if let Some((palette, all)) = palette.zip(residual.reduction.as_mut()) {
                all.paste(&palette.errors(&ours_here), spans(rect, region));
            }
            let left = tile[0].theirs.zip(&range, |it, (low, high)| it - it.max(low).min(high));
            let leeway = range.map(|(low, high)| (high - low).max_element());
            residual.ours.paste(&ours_here, spans(rect, region));
            residual.left.paste(&left, spans(rect, region));
            residual.leeway.paste(&leeway, spans(rect, region));
        }
        residual
    }

    /// The region, less what a frame may have bled into.
    fn inner(&self, ours: Size) -> Rect {
        let (area, whole) = (self.scaling.area, Area::from(self.screenshot.picture.size()));
        let bleed = BLEED * (area.side() / Area::from(ours).side()).max(1.0);
        let (mut edges, ends) = (area.edges(), whole.edges());
        for (i, inward) in [1.0, 1.0, -1.0, -1.0].into_iter().enumerate() {
            let is_framed = (edges[i] - ends[i]) * inward > 0.5;
            if is_framed && area.size[i % 2] > 4.0 * bleed {
                edges[i] += inward * bleed;
            }
        }
        Area::of_edges(edges).pixels(self.region())
    }

    /// Ours in each tile. What is not `known` is solved for, over all of them.
    fn apply(&self, ours: &Picture, tiles: &[Tile], known: Option<Solved>) -> (Vec<Image>, Solved) {
        let (scaling, converter) = (&self.scaling, self.screenshot.converter.as_ref());
        let around = |tile: &Tile| {
            let mut around = tile.around.clone();
            scaling.in_light.then(|| to_light(&mut around.values));
            around
        };
        // Round ours, a filter meets whatever they have there.
        let mut images: Vec<Image> = tiles.iter().map(around).collect();
        let shown: Vec<_> =
            tiles.iter().map(|it| scaling.apply(ours, it.shown, converter)).collect();
        let places = || tiles.iter().map(|tile| spans(tile.shown, tile.outer));
        let backdrop = known.map(|it| it.backdrop).unwrap_or_else(|| {
            backdrop(shown.iter().zip(images.iter().zip(places()).map(|(it, at)| it.part(at))))
        });

        let retouch = |image: &mut Image, in_light: bool| {
            if let Some(retouch) = scaling.retouch.filter(|it| it.in_light == in_light) {
                *image = retouch.apply(image);
            }
        };
        for ((image, shown), place) in images.iter_mut().zip(&shown).zip(places()) {
            image.paste(&shown.map(|pixel| pixel + backdrop * (1.0 - pixel.w)), place);
            if scaling.in_light {
                retouch(image, true);
                to_stored(&mut image.values);
            }
            if let Some(converter) =
                converter.filter(|_| scaling.conversion == Conversion::AfterScaling)
            {
                converter.convert(&mut image.values);
            }
            retouch(image, false);
        }

        if self.is_pristine() {
            let parts =
                images.iter().zip(tiles).map(|(it, tile)| it.part(spans(tile.rect, tile.outer)));
            return (parts.collect(), Solved { backdrop, filter: Filter::default() });
        }
        let of_tile = |(image, tile): (_, &Tile)| Bands::of(image, spans(tile.rect, tile.outer));
        let bands: Vec<_> = images.iter().zip(tiles).map(of_tile).collect();
        let pairs = bands.iter().zip(tiles.iter().map(|it| &it.theirs));
        let filter = known.map_or_else(
            || Filter::between(pairs, self.screenshot.most_darkening()),
            |it| it.filter,
        );
        (bands.iter().map(|it| filter.apply(it)).collect(), Solved { backdrop, filter })
    }
}

/// The one colour that best fills what ours leaves open of theirs.
fn backdrop<'a>(pairs: impl Iterator<Item = (&'a Image, Image)>) -> Vec4 {
    let (mut sum, mut weight) = (Vec4::ZERO, 0.0);
    for (ours, theirs) in pairs {
        for (ours, theirs) in ours.values.iter().zip(theirs.values) {
            let open = 1.0 - ours.w;
            (sum, weight) = (sum + (theirs - ours) * open, weight + open * open);
        }
    }
    clipped(sum / weight.max(f32::EPSILON))
}

/// A difference as luma, chroma and alpha, each by how much it counts.
pub(crate) fn in_levels(difference: &Image) -> Image {
    difference.map(|it| TO_YCC * it * Vec4::new(1.0, CHROMA, CHROMA, 1.0) * 255.0)
}

/// Without its detail.
pub(crate) fn coarse(image: &Image) -> Image {
    STEPS[1..].iter().fold(image.blurred(STEPS[0]), |image, &step| image.blurred(step))
}

/// A difference as a search counts it.
pub(crate) fn weighed(difference: &Image) -> Image {
    let levels = in_levels(difference);
    levels.zip(&coarse(&levels), |all, coarse| all + BROAD * coarse)
}
