//! Two pictures, brought to one size and measured.

use std::path::Path;

use serde_json::{Value, json};

use super::cause::Reason;
use super::diff_options::Rules;
use super::{decibels, geometry, lossy, name_of, rect_json};
use crate::compare::fit::perspective::View;
use crate::compare::fit::remainder::{self, Remainder};
use crate::compare::lossy::{DRIVERS, Scaling, Screenshot};
use crate::compare::resample::Kernel;
use crate::compare::{align, crop, heatmap, rounded};
use crate::difference::{Difference, psnr};
use crate::media::loss::Loss;
use crate::{Error, Picture, Rect, Result, Size};

/// Where one picture was found in the other.
pub(super) struct Placement {
    /// Which of the two it was found in.
    pub host: usize,
    /// Its own.
    pub size: Size,
    pub scaling: Scaling,
    pub region: Rect,
}

impl Placement {
    fn scale(&self) -> f64 {
        rounded(
            (self.scaling.area.size.iter().product::<f64>() / self.size.pixels() as f64).sqrt(),
            4,
        )
    }

    fn offset(&self) -> [f64; 2] {
        self.scaling.area.start.map(|place| rounded(place, 2))
    }
}

/// Two pictures of one size, pixel on pixel.
pub(super) struct Laid {
    pub pictures: [Picture; 2],
    pub placement: Option<Placement>,
    /// The place of their first pixel in the screenshot.
    pub corner: [i32; 2],
    /// If scaling and compression were allowed for: the levels that they leave, and whether that
    /// is negligible.
    pub residual: Option<(f64, bool)>,
}

pub(super) struct Pair<'a> {
    pub names: [String; 2],
    pub pictures: [Picture; 2],
    pub rules: &'a Rules,
    pub placement: Option<Placement>,
    pub residual: Option<(f64, bool)>,
    pub metrics: Difference,
    /// If they were aligned, differ and have LEDs.
    pub remainder: Option<Remainder>,
    pub reason: Option<Reason>,
    /// If either file is an animation.
    pub frame: Option<Which>,
}

/// Which of two animations' frames a pair is.
pub(super) struct Which {
    /// From 1.
    pub number: usize,
    pub lengths: [usize; 2],
    /// How they differ there, other than in their pixels.
    pub mismatch: Option<String>,
}

impl<'a> Pair<'a> {
    /// None if they were to be aligned, and neither is in the other.
    pub fn new(
        pictures: [Picture; 2],
        losses: &[Loss; 2],
        paths: [&Path; 2],
        rules: &'a Rules,
    ) -> Result<Option<Self>> {
        let is_in_place = pictures[0].size() == pictures[1].size();
        let laid = if rules.lossy {
            lossy::lay(&pictures, losses, paths, rules)?
        } else {
            lay(pictures, losses, paths, rules)?
        };
        let Some(laid) = laid else { return Ok(None) };
        let mut pair = Self::measured(laid, paths.map(name_of), rules);
        let differs = if rules.lossy {
            !pair.is_same()
        } else {
            rules.align && pair.metrics.differing_pixels > 0
        };
        if differs {
            let ours = pair.placement.as_ref().map_or(0, |found| 1 - found.host);
            pair.remainder = remainder::between(&pair.pictures[ours], &pair.pictures[1 - ours]);
            let is_scaled = !is_in_place
                && pair.placement.as_ref().is_some_and(|it| it.scaling.kernel.is_some());
            let loss = match losses.iter().all(Loss::is_none) {
                false => Reason::new("compression", "the LEDs are the same"),
                true if is_scaled || rules.corners.is_some() => {
                    Reason::new("scaling", "the LEDs are the same")
                }
                true => Reason::new("rounding", "the LEDs are the same"),
            };
            let is_lost = |it: &Remainder| {
                !rules.lossy
                    && it.error <= remainder::KEPT
                    && (loss.name != "rounding" || pair.metrics.max_error <= DRIVERS)
            };
            pair.reason = match &pair.remainder {
                Some(Remainder { setting: Some((name, sign)), .. }) => {
                    Some(Reason::new(name, sign))
                }
                Some(remainder) if is_lost(remainder) => Some(loss),
                None if !rules.lossy => None,
                _ => Some(Reason::new(
                    "unknown",
                    "`diff SCREENSHOT --source PICTURE` can try the usual mistakes",
                )),
            };
        }
        Ok(Some(pair))
    }

    pub fn measured(laid: Laid, names: [String; 2], rules: &'a Rules) -> Self {
        let Laid { pictures, placement, corner, residual } = laid;
        let tolerance = if residual.is_some() { DRIVERS } else { rules.tolerance };
        let mut metrics = Difference::of(&pictures[0], &pictures[1], tolerance);
        metrics.worst = [0, 1].map(|i| metrics.worst[i] + corner[i] as u32);
        Self {
            names,
            pictures,
            rules,
            placement,
            residual,
            metrics,
            remainder: None,
            reason: None,
            frame: None,
        }
    }

    fn tolerance(&self) -> f64 {
        if self.residual.is_some() { DRIVERS } else { self.rules.tolerance }
    }

    pub fn is_same(&self) -> bool {
        self.residual.map_or(self.metrics.differing_percent() <= self.rules.allow, |it| it.1)
            && self.frame.as_ref().is_none_or(|frame| frame.mismatch.is_none())
    }

    pub fn is_equal(&self) -> bool {
        self.metrics.rmse == 0.0
    }

    pub fn heatmap(&self) -> Picture {
        heatmap::of(&self.pictures[0], &self.pictures[1], self.tolerance())
    }

    pub fn verdict(&self) -> &'static str {
        if self.is_same() { "same" } else { "different" }
    }

    pub fn summary(&self) -> String {
        let Difference { max_error, differing_pixels, rmse, .. } = self.metrics;
        format!(
            "{}largest error {}, {differing_pixels} pixels differ, PSNR {}",
            self.which_frame().map_or(String::new(), |which| format!("frame {which}; ")),
            levels(max_error),
            decibels(psnr(rmse))
        )
    }

    fn which_frame(&self) -> Option<String> {
        let Which { number, lengths, mismatch } = self.frame.as_ref()?;
        let remark = match mismatch {
            Some(mismatch) => mismatch,
            None if self.is_same() => "the furthest apart",
            None => "the first that differs",
        };
        Some(format!("{number} of {}, {remark}", lengths[0].min(lengths[1])))
    }

    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let Difference { size, max_error, worst: [x, y], differing_pixels, rmse, ssim } =
            self.metrics;
        let mut facts = Vec::from_iter(self.which_frame().map(|which| ("frame", which)));
        if let Some(found) = &self.placement {
            let ([x, y], kernel) = (found.offset(), found.scaling.kernel);
            let filter = kernel.map_or(String::new(), |k| format!(", resampled with {}", k.name()));
            facts.push(("offset", format!("{x},{y} in {}", self.names[found.host])));
            facts.push(("scale", format!("{}{filter}", found.scale())));
        }
        let place = if self.is_equal() { String::new() } else { format!(", at {x},{y}") };
        let (percent, tolerance) = (self.metrics.differing_percent(), levels(self.tolerance()));
        let differing = format!(
            "{differing_pixels} of {} pixels ({percent:.2}%) are over {tolerance}",
            size.pixels()
        );
        match self.residual {
            Some((rms, _)) => facts.push((
                "unexplained",
                format!("{} RMS, and at most {}{place}", levels(rms), rounded(max_error, 0)),
            )),
            None => facts.extend([
                ("largest error", levels(max_error) + &place),
                ("differing", differing),
                ("RMSE", levels(rmse)),
                ("PSNR", decibels(psnr(rmse))),
                ("SSIM", format!("{ssim:.5}")),
            ]),
        }
        facts.push(("verdict", self.verdict().into()));
        if let Some(Remainder { leds, error, .. }) = &self.remainder {
            facts.push(("LED by LED", format!("{leds} LEDs, {} apart", levels(*error))));
        }
        facts.extend(self.reason.iter().map(|it| ("cause", format!("{}: {}", it.name, it.advice))));
        facts
    }

    pub fn json(&self) -> Value {
        let Difference { size, max_error, worst, differing_pixels, rmse, ssim } = self.metrics;
        let mut json = json!({
            "same": self.is_same(),
            "width": size.width,
            "height": size.height,
            "max_error": rounded(max_error, 3),
            "max_error_at": (!self.is_equal()).then_some(worst),
            "differing_pixels": differing_pixels,
            "differing_percent": self.metrics.differing_percent(),
            "rmse": rmse,
            "psnr": psnr(rmse),
            "ssim": ssim,
        });
        if let Some((rms, _)) = self.residual {
            json["unexplained"] = rounded(rms, 3).into();
        }
        if let Some(Remainder { leds, error, .. }) = &self.remainder {
            (json["leds"], json["led_error"]) = (json!(leds), json!(rounded(*error, 2)));
        }
        if let Some(Reason { name, advice }) = &self.reason {
            (json["cause"], json["advice"]) = (json!(name), json!(advice));
        }
        if let Some(Which { number, lengths, mismatch }) = &self.frame {
            (json["frame"], json["frames"]) = (json!(number), json!(lengths));
            json["reason"] = json!(mismatch);
        }
        if let Some(found) = &self.placement {
            json["found_in"] = ["a", "b"][found.host].into();
            (json["offset"], json["scale"]) = (json!(found.offset()), json!(found.scale()));
            json["region"] = rect_json(found.region);
            json["filter"] = found.scaling.kernel.map(Kernel::name).into();
        }
        json
    }
}

fn levels(count: f64) -> String {
    let count = rounded(count, if count < 1.0 { 3 } else { 2 });
    format!("{count} level{}", if count == 1.0 { "" } else { "s" })
}

/// Straightened or aligned, and then cropped, as the rules say.
fn lay(
    mut pictures: [Picture; 2],
    losses: &[Loss; 2],
    paths: [&Path; 2],
    rules: &Rules,
) -> Result<Option<Laid>> {
    let mut placement = None;
    if let Some(corners) = rules.corners {
        pictures[1] =
            View::of_corners(&pictures[1], corners)?.straighten(&pictures[1], pictures[0].size());
    } else if rules.align {
        match place(&pictures, losses)? {
            Some((laid, found)) => (pictures, placement) = (laid, Some(found)),
            None if pictures[0].size() == pictures[1].size() => {}
            None => return Ok(None),
        }
    }
    // With --align, the crop is in the screenshot's pixels, as the worst pixel's place is.
    let mut corner = placement.as_ref().map_or([0, 0], |found| [found.region.x, found.region.y]);
    if let Some(rect) = rules.crop {
        let inner = Rect { x: rect.x - corner[0], y: rect.y - corner[1], ..rect };
        pictures = cropped(pictures, inner).map_err(|(index, size)| {
            let bounds =
                placement.as_ref().map_or(size.to_string(), |found| geometry(found.region));
            Error::file(paths[index], format!("the crop {} is not inside {bounds}", geometry(rect)))
        })?;
        corner = [rect.x, rect.y];
    }
    let ([a, b], names) = (pictures.each_ref().map(Picture::size), paths.map(name_of));
    if a != b {
        return Err(Error::Invalid(format!(
            "the sizes differ: {} is {a} and {} is {b}. Add --lossy or --align to find one in the other",
            names[0], names[1]
        )));
    }
    Ok(Some(Laid { pictures, placement, corner, residual: None }))
}

/// Lays the first picture on the second, or the other way round if that fits clearly better.
fn place(pictures: &[Picture; 2], losses: &[Loss; 2]) -> Result<Option<([Picture; 2], Placement)>> {
    let Some((area, is_part)) = align::either_way(&pictures[0], &pictures[1])? else {
        return Ok(None);
    };
    let (host, [a, b]) = (usize::from(!is_part), pictures.each_ref().map(Picture::size));
    let (ours, theirs) =
        (&pictures[1 - host], Screenshot::new(pictures[host].clone(), &losses[host], false));
    let scaling = theirs
        .settle(ours, Scaling::onto(if is_part { area.inverse(a, b) } else { area }, ours.size()));
    let mut laid = theirs.overlay(ours, &scaling);
    laid.rotate_left(1 - host);
    Ok(Some((
        laid,
        Placement { host, size: ours.size(), scaling, region: theirs.region(&scaling) },
    )))
}

/// A picture that has the crop's size already is left whole. The error is the index and size of
/// a picture that the crop does not fit.
fn cropped(pictures: [Picture; 2], rect: Rect) -> Result<[Picture; 2], (usize, Size)> {
    let sizes = pictures.each_ref().map(Picture::size);
    let cut = |i: usize| match sizes[i] {
        size if rect.lies_in(size) => Ok(crop(&pictures[i], rect)),
        size if size == rect.size && size != sizes[1 - i] => Ok(pictures[i].clone()),
        size => Err((i, size)),
    };
    Ok([cut(0)?, cut(1)?])
}
