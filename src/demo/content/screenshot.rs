//! Someone else's picture of the same wall, for the left side of the split.

use std::sync::Arc;

use super::{Clip, Still};
use crate::compare::fit::{self, Question};
use crate::compare::judge::Render;
use crate::compare::{align, lossy};
use crate::gl::Device;
use crate::media::loss::{self, Loss};
use crate::{Chain, Error, Picture, Result};

pub(in crate::demo) struct Screenshot {
    pub clip: Clip,
    pub still: Still,
    /// The part of it that matches our picture: left, top, width and height, in 0..1.
    pub part: Option<[f32; 4]>,
    /// The effects that turn our source into it, if `fit` found them.
    pub chain: Option<Chain>,
}

impl Screenshot {
    pub fn new(device: &Arc<Device>, clip: Clip) -> Result<Self> {
        Ok(Self { still: Still::of(device, &clip)?, clip, part: None, chain: None })
    }

    /// Finds a wall that shows `source` in it, as `fit` does, or else `ours`, as `diff --align` does.
    /// Says where.
    pub fn line_up(&mut self, source: &Picture, ours: &Picture, render: Render) -> Result<String> {
        let Clip { path, picture, .. } = &self.clip;
        let blame = |error| Error::file(path, error);
        // The file may have changed since it was opened, and what it lost is then unknown.
        let loss = loss::open(path).ok().map(|it| it.1).filter(|it| it.suits(picture.size()));
        let screenshot =
            &lossy::Screenshot::new(picture.clone(), &loss.unwrap_or(Loss::Unknown), false);
        let question = Question { screenshot, source: Some(&source.clone().into()), wanted: None };
        let fit = fit::fit(question, None, render).map_err(blame)?.ok();
        let area = match fit.as_ref().filter(|fit| fit.corners.is_none()) {
            Some(fit) => Some(fit.area),
            None => align::find(ours, picture).map_err(blame)?.map(|found| found.area),
        };
        let area = area.map(|area| [area.start, area.size].map(|v| v.map(|x| x as f32)));
        let [across, down] = picture.size().to_f32();
        self.part = area.map(|[[x, y], [w, h]]| [x / across, y / down, w / across, h / down]);

        let name = path.display();
        let mut news = match area {
            Some([[x, y], [w, h]]) => {
                format!("Lined up with {w:.0}x{h:.0} at {x:.0},{y:.0} of {name}")
            }
            None => format!("This picture was not found in {name}, so all of it is shown"),
        };
        if let Some(fit) = &fit {
            let effects: Vec<_> = fit.chain.effects.iter().map(ToString::to_string).collect();
            news += &format!(". Shift L takes its settings: {}", effects.join(" "));
            news.extend(fit.warnings.first().map(|warning| format!(". But {warning}")));
        }
        self.chain = fit.map(|fit| fit.chain);
        Ok(news)
    }
}
