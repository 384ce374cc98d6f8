//! Sharpening and softening.
//!
//! A picture's detail is split into bands, from the finest to some pixels wide. A [`Filter`] has a gain
//! for each band of each of luma, the chromas and alpha, since compression treats them apart. Those
//! are solved for by least squares. Broad tones it can hardly change.

use std::ops::Range;

use glam::{Mat4, Vec4};

use crate::compare::LEVEL;
use crate::compare::color::{FROM_YCC, TO_YCC, clipped};
use crate::compare::plane::Image;

/// The steps of the blurs that part the bands. Together they come to a sigma of 3.3 pixels.
pub(super) const STEPS: [usize; 4] = [1, 1, 2, 4];

/// How far those reach.
pub(super) const REACH: usize = STEPS[0] + STEPS[1] + STEPS[2] + STEPS[3];

/// A band that is fainter than this is left much as it is, since its gain would only follow noise.
const FAINT: f32 = 0.25 * LEVEL as f32;

/// No loss keeps less of a picture's detail than this. A filter that does has wiped out our dots, or
/// turned them inside out, because theirs lie elsewhere.
const LEAST_KEPT: f32 = 0.08;

/// Clipping makes the fit crooked. So many straight steps come close enough.
const ROUNDS: usize = 3;

/// An editor's sharpening or softening. It does change broad tones, if it clips or works on light, and
/// compression may then hide the change of detail. So no one filter can stand for both.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Retouch {
    /// How much of a narrow blur is applied, and of a wider one. Under 0 they sharpen.
    pub amounts: [f64; 2],
    pub in_light: bool,
}

impl Retouch {
    pub fn apply(&self, image: &Image) -> Image {
        let ([a, b], narrow) = (self.amounts.map(|it| it as f32), image.blurred(1));
        let blurs = narrow.zip(&narrow.blurred(2), |narrow, wide| a * narrow + b * wide);
        image.zip(&blurs, |pixel, blurs| clipped(pixel * (1.0 - a - b) + blurs))
    }
}

/// Each pixel of a picture, and what each blur in turn adds to it.
pub(super) struct Bands {
    image: Image,
    changes: [Image; 4],
}

impl Bands {
    /// Of these columns and rows. The rest of the image is what the blurs reach into.
    pub fn of(image: &Image, part: [Range<usize>; 2]) -> Self {
        let mut last = image.map(|pixel| TO_YCC * pixel);
        let changes = STEPS.map(|step| {
            let next = last.blurred(step);
            let before = std::mem::replace(&mut last, next);
            last.zip(&before, |after, before| after - before).part(part.clone())
        });
        Self { image: image.part(part), changes }
    }

    fn pixels(&self) -> impl Iterator<Item = (Vec4, [Vec4; 4])> {
        let [a, b, c, d] = self.changes.each_ref().map(|it| &it.values);
        let all = self.image.values.iter().zip(a).zip(b).zip(c).zip(d);
        all.map(|((((&pixel, &a), &b), &c), &d)| (pixel, [a, b, c, d]))
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Filter {
    /// How much of each blur is applied. Under 0 it sharpens.
    gains: [Vec4; 4],
    darkening: f32,
}

impl Filter {
    /// The one that brings each of ours nearest to the one of theirs beside it. It may also take up to
    /// `most_darkening` off every pixel.
    pub fn between<'a>(
        pairs: impl Iterator<Item = (&'a Bands, &'a Image)> + Clone,
        most_darkening: f32,
    ) -> Self {
        let mut normal = [[Vec4::ZERO; 4]; 4];
        for (_, changes) in pairs.clone().flat_map(|(ours, _)| ours.pixels()) {
            for i in 0..4 {
                (0..=i).for_each(|j| normal[i][j] += changes[i] * changes[j]);
            }
        }
        let count: usize = pairs.clone().map(|(_, theirs)| theirs.values.len()).sum();
        let inverses = [0, 1, 2, 3].map(|channel| {
            let entry = |at: usize| normal[(at / 4).max(at % 4)][(at / 4).min(at % 4)][channel];
            let sums = Mat4::from_cols_array(&std::array::from_fn(entry));
            (sums + Mat4::IDENTITY * (count as f32 * FAINT * FAINT)).as_dmat4().inverse().as_mat4()
        });

        let mut filter = Self::default();
        for _ in 0..ROUNDS {
            let mut downhill = filter.gains.map(|gains| -gains * count as f32 * FAINT * FAINT);
            let mut bias = 0.0;
            for (ours, theirs) in pairs.clone() {
                for ((pixel, changes), &theirs) in ours.pixels().zip(&theirs.values) {
                    let left = TO_YCC * (theirs - filter.pixel(pixel, &changes));
                    (0..4).for_each(|band| downhill[band] += changes[band] * left);
                    bias += left.x;
                }
            }
            filter.darkening = (filter.darkening - bias / count as f32).clamp(0.0, most_darkening);
            for (channel, inverse) in inverses.iter().enumerate() {
                let moves = *inverse * Vec4::from(downhill.map(|sums| sums[channel]));
                (0..4).for_each(|band| filter.gains[band][channel] += moves[band]);
            }
        }
        // The bands add up to the picture's detail, so this is the share of that which comes through.
        let entry = |at: usize| normal[(at / 4).max(at % 4)][(at / 4).min(at % 4)].x;
        let lost: f32 = (0..16).map(|at| entry(at) * filter.gains[at % 4].x).sum();
        if lost > (1.0 - LEAST_KEPT) * (0..16).map(entry).sum::<f32>() {
            Self::default()
        } else {
            filter
        }
    }

    pub fn apply(&self, bands: &Bands) -> Image {
        let values = bands.pixels().map(|(pixel, changes)| self.pixel(pixel, &changes)).collect();
        Image { values, ..bands.image }
    }

    #[inline]
    fn pixel(&self, pixel: Vec4, [a, b, c, d]: &[Vec4; 4]) -> Vec4 {
        let change = a * self.gains[0] + b * self.gains[1] + c * self.gains[2] + d * self.gains[3];
        clipped(pixel + FROM_YCC * (change - Vec4::X * self.darkening))
    }
}
