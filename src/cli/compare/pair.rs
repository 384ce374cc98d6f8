//! From two files to their comparison.

use std::path::Path;

use super::diff_options::Diff;
use super::files::{mention_profiles, open, refuse_two_pipes};
use crate::cli::progress::Progress;
use crate::compare::check_searchable;
use crate::compare::diff::{Check, Comparison, File, Pictures, Rules, frame_by_frame};
use crate::demo::Suited;
use crate::engine::for_cli::lint::Visibility;
use crate::media::input;
use crate::{Engine, Result, limits};

/// None if one was to be found in the other, and is not there.
pub(super) fn of_pictures(paths: [&Path; 2], rules: Rules) -> Result<Option<Comparison>> {
    refuse_two_pipes(paths)?;
    let check = if rules.lossy || rules.align { check_searchable } else { limits::check_picture };
    let [a, b] = [open(paths[0], &check)?, open(paths[1], &check)?];
    let files = [(paths[0], a.1), (paths[1], b.1)].map(file);
    let (bar, frames) = (bar_for(files[0]), a.0.length.min(b.0.length));
    let progress = &bar.within_frames();
    let (mut pictures, mut indices) = (Pictures::new(files, rules, progress), 0..);
    frame_by_frame([a.0, b.0], files, true, |pair, _| {
        let index = indices.next().unwrap_or_default();
        if rules.lossy {
            bar.begin_frame(index, frames);
        } else if index == 0 {
            mention_profiles(pair.each_ref(), paths);
        }
        pictures.compare(pair)
    })
}

/// None if the screenshot does not show the source's render.
pub(super) fn of_source(diff: &Diff, source_path: &Path) -> Result<Option<Comparison>> {
    refuse_two_pipes([&diff.a, source_path])?;
    let mut gl = diff.gl.clone();
    let chain = diff.chain.load(&mut gl)?;
    let mut headless = gl.headless(Engine::Reference, Some(&chain))?;
    let caps = &headless.device().caps;
    let source = open(source_path, &|size| check_searchable(size).and(caps.check_size(size)))?;
    let theirs = open(&diff.a, &check_searchable)?;
    let files = [(&*diff.a, theirs.1), (source_path, source.1)].map(file);

    let (bar, frames) = (bar_for(files[0]), theirs.0.length.min(source.0.length));
    let (engine, progress) = (diff.gl.engine.unwrap_or(Engine::Reference), &bar.within_frames());
    let (renderer, rules) = (headless.renderer()?, diff.rules.get());
    let (mut check, mut indices) =
        (Check { renderer, engine, files, rules, progress, last: None }, 0..);
    frame_by_frame([theirs.0, source.0], files, false, |[theirs, source], time| {
        let index = indices.next().unwrap_or_default();
        bar.begin_frame(index, frames);
        let (size, source) = (source.size(), source.into_gamma_encoded());
        let Suited { chain, scale, note } = diff.chain.suited(&chain, size)?;
        note.filter(|_| index == 0).iter().for_each(|note| bar.say(note));
        check.renderer.set_time(time);
        let size = size.scaled(scale);
        if frames == 1 {
            Visibility::default().look(check.renderer, &chain, &source, size).verdict()?;
        }
        check.compare([theirs, source], chain, size)
    })
}

fn bar_for(file: File) -> Progress {
    let mut bar = Progress::new(1);
    bar.begin_file(file.name);
    bar
}

fn file((path, is_lossy): (&Path, bool)) -> File<'_> {
    File { name: input::name_of(path), is_lossy }
}
