//! Two pictures, brought to one size and measured.

use std::path::Path;

use serde_json::{Value, json};

use super::diff_options::Rules;
use super::{decibels, geometry, name_of, rect_json};
use crate::compare::align::{self, Overlay};
use crate::compare::fit::perspective::View;
use crate::compare::fit::remainder::{self, Remainder};
use crate::compare::resample::{Area, Kernel};
use crate::compare::{crop, heatmap, rounded};
use crate::difference::{Difference, psnr};
use crate::{Error, Picture, Rect, Result, Size};

/// Where one picture was found in the other.
struct Placement {
    /// Which of the two it was found in.
    host: usize,
    area: Area,
    region: Rect,
    scale: f64,
    kernel: Option<Kernel>,
}

pub(super) struct Pair<'a> {
    pub names: [String; 2],
    pub pictures: [Picture; 2],
    rules: &'a Rules,
    placement: Option<Placement>,
    pub metrics: Difference,
    /// With --align, if they differ and have LEDs.
    remainder: Option<Remainder>,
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
        mut pictures: [Picture; 2],
        paths: [&Path; 2],
        rules: &'a Rules,
    ) -> Result<Option<Self>> {
        let (names, mut placement) = (paths.map(name_of), None);
        if let Some(corners) = rules.corners {
            pictures[1] = View::of_corners(&pictures[1], corners)?
                .straighten(&pictures[1], pictures[0].size());
        } else if rules.align {
            match place(&pictures)? {
                Some((laid, found)) => (pictures, placement) = (laid, Some(found)),
                None if pictures[0].size() == pictures[1].size() => {}
                None => return Ok(None),
            }
        }
        // With --align, the crop is in the screenshot's pixels, as the worst pixel's place is.
        let mut corner =
            placement.as_ref().map_or([0, 0], |found| [found.region.x, found.region.y]);
        if let Some(rect) = rules.crop {
            pictures =
                cropped(pictures, Rect { x: rect.x - corner[0], y: rect.y - corner[1], ..rect })
                    .map_err(|(index, size)| {
                        let bounds = placement
                            .as_ref()
                            .map_or(size.to_string(), |found| geometry(found.region));
                        Error::file(
                            paths[index],
                            format!("the crop {} is not inside {bounds}", geometry(rect)),
                        )
                    })?;
            corner = [rect.x, rect.y];
        }
        let [a, b] = pictures.each_ref().map(Picture::size);
        if a != b {
            return Err(Error::Invalid(format!(
                "the sizes differ: {} is {a} and {} is {b}. Add --align to find one in the other",
                names[0], names[1]
            )));
        }
        let mut metrics = Difference::of(&pictures[0], &pictures[1], rules.tolerance);
        metrics.worst = [0, 1].map(|i| metrics.worst[i] + corner[i] as u32);
        let ours = placement.as_ref().map_or(0, |found| 1 - found.host);
        let is_worth_it = rules.align && metrics.differing_pixels > 0;
        let remainder =
            is_worth_it.then(|| remainder::between(&pictures[ours], &pictures[1 - ours])).flatten();
        Ok(Some(Self { names, pictures, rules, placement, metrics, remainder, frame: None }))
    }

    pub fn is_same(&self) -> bool {
        self.metrics.differing_percent() <= self.rules.allow
            && self.frame.as_ref().is_none_or(|frame| frame.mismatch.is_none())
    }

    pub fn is_equal(&self) -> bool {
        self.metrics.rmse == 0.0
    }

    pub fn heatmap(&self) -> Picture {
        heatmap::of(&self.pictures[0], &self.pictures[1], self.rules.tolerance)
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
        if let Some(Placement { host, area, scale, kernel, .. }) = &self.placement {
            let [x, y] = area.start.map(|place| rounded(place, 2));
            let filter = kernel.map_or(String::new(), |k| format!(", resampled with {}", k.name()));
            facts.push(("offset", format!("{x},{y} in {}", self.names[*host])));
            facts.push(("scale", format!("{}{filter}", rounded(*scale, 4))));
        }
        let place = if self.is_equal() { String::new() } else { format!(", at {x},{y}") };
        let (percent, tolerance) = (self.metrics.differing_percent(), levels(self.rules.tolerance));
        facts.extend([
            ("largest error", levels(max_error) + &place),
            (
                "differing",
                format!(
                    "{differing_pixels} of {} pixels ({percent:.2}%) are over {tolerance}",
                    size.pixels()
                ),
            ),
            ("RMSE", levels(rmse)),
            ("PSNR", decibels(psnr(rmse))),
            ("SSIM", format!("{ssim:.5}")),
            ("verdict", self.verdict().into()),
        ]);
        if let Some(Remainder { leds, error, setting }) = &self.remainder {
            facts.push(("LED by LED", format!("{leds} LEDs, {} apart", levels(*error))));
            facts.push((
                "cause",
                match setting {
                    Some((name, sign)) => format!("a setting: {name} ({sign})"),
                    None => "only compression or scaling; the LEDs are the same".into(),
                },
            ));
        }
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
        if let Some(Remainder { leds, error, setting }) = &self.remainder {
            (json["leds"], json["led_error"]) = (json!(leds), json!(rounded(*error, 2)));
            json["cause"] = setting.as_ref().map_or("compression", |it| it.0).into();
        }
        if let Some(Which { number, lengths, mismatch }) = &self.frame {
            (json["frame"], json["frames"]) = (json!(number), json!(lengths));
            json["reason"] = json!(mismatch);
        }
        if let Some(Placement { host, area, region, scale, kernel }) = &self.placement {
            json["found_in"] = ["a", "b"][*host].into();
            json["offset"] = json!(area.start.map(|place| rounded(place, 2)));
            json["scale"] = rounded(*scale, 4).into();
            json["region"] = rect_json(*region);
            json["filter"] = kernel.map(Kernel::name).into();
        }
        json
    }
}

fn levels(count: f64) -> String {
    let count = rounded(count, if count < 1.0 { 3 } else { 2 });
    format!("{count} level{}", if count == 1.0 { "" } else { "s" })
}

/// Lays the first picture on the second, or the other way round if that fits clearly better.
fn place(pictures: &[Picture; 2]) -> Result<Option<([Picture; 2], Placement)>> {
    let mut best = align::find(&pictures[0], &pictures[1])?.map(|found| (1, found));
    let misfit = best.map_or(1.0, |(_, found)| 1.0 - found.correlation);
    if misfit > 5e-4 {
        let reverse = align::find(&pictures[1], &pictures[0])?;
        best = reverse
            .filter(|found| 1.0 - found.correlation < misfit / 3.0)
            .map(|found| (0, found))
            .or(best);
    }
    let best =
        best.or_else(|| remainder::locate(&pictures[0], &pictures[1]).map(|found| (1, found)));
    Ok(best.map(|(host, found)| {
        let Overlay { needle, haystack, area, region, kernel } =
            Overlay::new(&pictures[1 - host], &pictures[host], found.area);
        let scale =
            (area.size[0] * area.size[1] / pictures[1 - host].size().pixels() as f64).sqrt();
        let laid = if host == 1 { [needle, haystack] } else { [haystack, needle] };
        (laid, Placement { host, area, region, scale, kernel })
    }))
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
