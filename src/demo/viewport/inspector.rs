//! What the shader on show holds at one pixel, and one of its variables as a picture.
//!
//! It traces the reference engine's passes at the size that `render` gives them, whichever engine
//! draws the view and at whatever zoom. In the scene, the camera's passes run over the whole view.

use std::time::{Duration, Instant};

use glam::{Mat4, Vec2, Vec3, Vec3Swizzles};

use super::whole::Whole;
use crate::demo::pan_zoom::extent;
use crate::engine::for_cli::{Reading, Tracer};
use crate::gl::{Code, Filter, Framebuffer, Placement};
use crate::shader::watch::Site;
use crate::{Chain, Renderer, Result, Size, Source, Target};

/// While things move, a trace is followed by a rest of so many times its length.
const REST: u32 = 2;

/// Values that must wait longer than this for the next trace are shown as old.
const SOON: Duration = Duration::from_millis(200);

/// A chain, and what it is run on.
#[derive(Clone, PartialEq)]
pub(super) struct Subject {
    pub chain: Chain,
    pub source: Source,
    /// Goes up when the source's pixels or the shaders change.
    pub revision: u64,
    pub size: Size,
}

#[derive(Clone, PartialEq)]
pub(in crate::demo) struct Question {
    /// Its place among the reference engine's.
    pub pass: usize,
    /// In 0..1, from the upper left of what that draws.
    pub at: Vec2,
    pub variable: Option<Variable>,
    /// Takes the pass's quad to its place in the view, if it has one.
    pub quad: Option<Mat4>,
}

/// A site, named so that it is found again after an edit has moved its line.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::demo) struct Variable {
    pub name: String,
    /// How many sites before it have that name.
    pub rank: usize,
}

pub(in crate::demo) struct Answer {
    pub code: Code,
    /// The pixel, from the upper left of a pass of this `size`.
    pub at: [u32; 2],
    pub size: Size,
    pub readings: Vec<(Site, Reading)>,
    /// The site that is on view, and its least and greatest value if it has any.
    pub painted: Option<(Site, Option<[f32; 2]>)>,
    /// Whether one was asked for that the shader does not have.
    pub lacks_variable: bool,
    pub is_old: bool,
}

pub(super) struct Inspector {
    tracer: Tracer,
    picture: Whole,
    /// What the tracer has loaded, and what was last asked of that.
    subject: Option<Subject>,
    asked: Option<Question>,
    rests_until: Instant,
    pub answer: Option<Result<Answer>>,
}

impl Variable {
    /// Its place among a shader's sites.
    fn among<'a>(&self, sites: impl Iterator<Item = &'a Site>) -> Option<usize> {
        sites.enumerate().filter(|(_, site)| site.name == self.name).nth(self.rank).map(|it| it.0)
    }
}

impl Answer {
    /// The last value of a variable.
    pub fn value(&self, name: &str) -> Option<&[f32]> {
        self.readings.iter().rev().find_map(|(site, reading)| match reading {
            Reading::Numbers(numbers) if site.name == name => Some(&numbers[..]),
            _ => None,
        })
    }

    /// The site with this index.
    pub fn variable(&self, index: usize) -> Variable {
        let name = self.readings[index].0.name.clone();
        let rank = self.readings[..index].iter().filter(|(site, _)| site.name == name).count();
        Variable { name, rank }
    }
}

impl Inspector {
    pub fn like(model: &Renderer) -> Result<Self> {
        Ok(Self {
            tracer: Tracer::like(model)?,
            picture: Whole::new(model.device()),
            subject: None,
            asked: None,
            rests_until: Instant::now(),
            answer: None,
        })
    }

    /// Brings the answer up to date, unless it is resting while the subject `is_changing`. Returns
    /// when the window should next be drawn for it.
    pub fn ask(
        &mut self,
        question: Question,
        subject: Subject,
        model: &Renderer,
        is_changing: bool,
    ) -> Option<Duration> {
        let (started, is_new) = (Instant::now(), self.subject.as_ref() != Some(&subject));
        let wait = self.rests_until.saturating_duration_since(started);
        // A variable's picture is all that there is to see, and so is not kept waiting.
        if is_new && is_changing && !wait.is_zero() && question.variable.is_none() {
            self.answer.iter_mut().flatten().for_each(|answer| answer.is_old |= wait > SOON);
            self.asked.iter_mut().for_each(|asked| asked.variable = None);
            return Some(wait);
        }
        if !is_new && self.asked.as_ref() == Some(&question) {
            return None;
        }
        self.tracer.renderer.follow(model);
        self.answer = Some(self.trace(&question, &subject, is_new));
        if is_new {
            self.rests_until = Instant::now() + REST * started.elapsed();
        }
        (self.subject, self.asked) = (Some(subject), Some(question));
        Some(Duration::ZERO)
    }

    /// Keeps what is compiled, for the next question.
    pub fn forget_question(&mut self) {
        (self.asked, self.answer) = (None, None);
    }

    fn trace(&mut self, question: &Question, subject: &Subject, is_new: bool) -> Result<Answer> {
        if is_new {
            self.tracer.load(&subject.chain, subject.source, subject.size)?;
        }
        let probe = self.tracer.probe(question.pass, subject.source)?;
        let is_same =
            |old: &Question| (old.pass, &old.variable) == (question.pass, &question.variable);
        let is_painted = !is_new && self.asked.as_ref().is_some_and(is_same);
        let painted = match question.variable.as_ref().and_then(|it| it.among(probe.sites().iter()))
        {
            _ if is_painted => self.answer.take().and_then(|old| old.ok()?.painted),
            Some(site) => {
                let buffer = self.picture.emptied(probe.size)?;
                let range = probe.paint(site, Target::new(Some(buffer.raw), probe.size))?;
                Some((probe.sites()[site].clone(), range))
            }
            None => None,
        };
        let (at, code) = (probe.pixel_at(question.at.as_dvec2().into()), probe.code().clone());
        let (size, readings) = (probe.size, probe.read(at)?);
        let lacks_variable = question.variable.is_some() && painted.is_none();
        Ok(Answer { code, at, size, readings, painted, lacks_variable, is_old: false })
    }

    /// The variable that is on view, at its full size. Its first row is the bottom.
    pub fn painted(&self) -> Option<&Framebuffer> {
        self.asked.as_ref()?.variable.as_ref()?;
        self.answer.as_ref()?.as_ref().ok()?.painted.as_ref().and(self.picture.buffer.as_ref())
    }

    /// Makes ready to show that in a `view`, and says how. `leds` is their count across the picture.
    pub fn place(&mut self, view: Size, leds: Option<f32>) -> Result<Option<(Filter, Placement)>> {
        let quad = self.asked.as_ref().and_then(|question| question.quad);
        let Some((full, quad)) = self.painted().map(Framebuffer::size).zip(quad) else {
            return Ok(None);
        };
        let on_screen = |corner| quad.project_point3(corner).xy() * extent(view) / 2.0;
        let [width, height] = [Vec3::X, Vec3::Y].map(|to| on_screen(to).distance(on_screen(-to)));
        let side = |length: f32, most: u32| (length.round() as u32).clamp(1, most);
        let size = Size::new(side(width, full.width), side(height, full.height));
        self.picture.show_at(size, leds.map(|count| width / count))?;
        let filter = if size == full { Filter::Nearest } else { Filter::Linear };
        Ok(Some((filter, Placement { matrix: quad.to_cols_array(), ..Placement::FULL })))
    }

    pub fn shown(&self) -> Option<&Framebuffer> {
        self.picture.shown()
    }
}
