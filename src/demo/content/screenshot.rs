//! Someone else's picture of the same wall, for the left side of the split.

use std::sync::Arc;

use super::{Clip, Still};
use crate::compare::fit::{self, Question};
use crate::gl::Device;
use crate::media::loss;
use crate::{Chain, Error, Picture, Renderer, Result, compare};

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
    pub fn line_up(
        &mut self,
        source: &Picture,
        ours: &Picture,
        gl: &mut Renderer,
    ) -> Result<String> {
        let Clip { path, picture, .. } = &self.clip;
        // The file may be gone since it was opened, and what it lost is then unknown.
        let is_lossy = loss::open(path, &compare::check_searchable).map_or(true, |it| it.1);
        let screenshot = &compare::Screenshot::new(picture.clone(), is_lossy);
        let source = Some(&source.clone().into());
        let question = Question { screenshot, source, wanted: None, engine: None };
        let (area, fit) = fit::line_up(question, ours, gl).map_err(|it| Error::file(path, it))?;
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
