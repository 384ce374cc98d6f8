//! `ledwall demo`

use std::path::PathBuf;
use std::time::Duration;

use super::chain::ChainOptions;
use super::options::GlOptions;
use super::overwrite::{Force, Guard, Name};
use super::{Outcome, advice, print, say};
use crate::demo::window::{self, Timing};
use crate::demo::{
    Clip, Controls, LESSONS, Lesson, Opened, Orbit, POSTER_SIZE, PanZoom, Settings, ShaderFolder,
    Shown, Stack, View, offscreen,
};
use crate::effect::for_cli::USUAL_PITCH;
use crate::media::encode;
use crate::{Engine, Error, Result, Size};

/// The scene's hour at the start: the sky still has colour, and the wall already shines.
const DUSK: f32 = 0.65;

/// Open the demo window. H lists its keys
#[derive(clap::Args, Default)]
pub(super) struct Demo {
    /// A picture, animation or video to show in place of the built-in one, a ramp, or a preset
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// Show this screenshot on the left side of the split
    #[arg(long, value_name = "FILE")]
    compare: Option<PathBuf>,

    /// Draw one frame to FILE and exit. Needs no display
    #[arg(long, value_name = "FILE", conflicts_with = "frames")]
    screenshot: Option<PathBuf>,

    /// Draw N whole frames as fast as possible, print their median time and exit
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    frames: Option<u32>,

    #[command(flatten)]
    force: Force,

    #[command(flatten)]
    start: Start,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "How to start")]
struct Start {
    /// Start as if this key had been pressed: 1 to 4 are the LED tutorial, 6 to 9 the blog
    #[arg(long, value_name = "1..9", value_parser = clap::value_parser!(u8).range(1..=9))]
    lesson: Option<u8>,

    /// The window's size in pixels [default: 1280x720 times the display's scale, if that fits]
    #[arg(long, value_name = "WxH")]
    window: Option<Size>,

    /// [default: flat for a picture of yours, else scene]
    #[arg(long, ignore_case = true)]
    view: Option<View>,

    /// Screen pixels for each of the picture's, in the flat view [default: fit]
    #[arg(long, value_name = "N", value_parser = zoom)]
    zoom: Option<f32>,

    /// The scene's camera: degrees to the right, degrees up, and metres away
    #[arg(long, value_name = "YAW,PITCH,DISTANCE", value_parser = orbit, allow_hyphen_values = true)]
    camera: Option<Orbit>,

    /// From day (0) to night (1). With a chain given, it sets the sky only [default: dusk in the scene]
    #[arg(long, value_name = "0..1", value_parser = within::<1>)]
    night: Option<f32>,

    /// Begin this far into the moving content
    #[arg(long, value_name = "SECONDS", value_parser = within::<3600>)]
    time: Option<f32>,

    /// Show the result of this pass, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pass: Option<u16>,

    /// Switch these on
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    with: Vec<Switch>,

    /// Hide the panel and captions
    #[arg(long)]
    bare: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Switch {
    Split,
    Passes,
    Source,
    Keys,
    Walk,
    Pause,
}

fn within<const MOST: u32>(text: &str) -> Result<f32, String> {
    let number = text.parse().ok().filter(|x| (0.0..=MOST as f32).contains(x));
    number.ok_or_else(|| format!("expected a number in 0..{MOST}"))
}

fn zoom(text: &str) -> Result<f32, &'static str> {
    within::<1024>(text).ok().filter(|&zoom| zoom >= 0.01).ok_or("expected a number in 0.01..1024")
}

fn orbit(text: &str) -> Result<Orbit, &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|x: &f32| x.is_finite());
    match text.split(',').map(number).collect::<Vec<_>>()[..] {
        [Some(yaw), Some(pitch), Some(distance)] => Ok(Orbit::new(yaw, pitch, distance)),
        _ => Err("expected three numbers, such as -24,5,17"),
    }
}

impl Demo {
    pub fn run(mut self) -> Result<Outcome> {
        self.screenshot.as_deref().map(encode::format_of).transpose()?;
        let display = if self.screenshot.is_some() { None } else { window::connect() };
        let settings = self.settings(self.screenshot.is_some() || display.is_some())?;
        if let Some(path) = &self.screenshot {
            let files = self.chain.files(&settings.controls.stack.chain());
            let inputs = self.inputs.iter().chain(&self.compare).cloned();
            let mut guard = Guard::new(inputs.chain(files).chain(self.gl.files()), self.force);
            guard.claim(path, Name::Given, path)?;
            let replaces = path.exists();
            offscreen::screenshot(settings)?.save(path)?;
            if replaces {
                say(format_args!("Replaced {}", path.display()));
            }
        } else if let Some(display) = display {
            let frames = self.frames.map(|count| count as usize);
            if let Some(timing) = window::run(display, settings, frames)? {
                print(summary(timing))?;
            }
        } else if self.frames.is_some() {
            let advice = "--frames times a window, and there is no display. Try `xvfb-run`";
            return Err(Error::Invalid(advice.into()));
        } else {
            let path = offscreen::save_picture(settings)?;
            let path = path.display();
            say(format_args!("There is no display, so the demo's picture is in {path}"));
        }
        Ok(Outcome::Done)
    }

    /// `has_view` is false where only the picture is rendered.
    fn settings(&mut self, has_view: bool) -> Result<Settings> {
        let (mut clip, mut preset, mut ramp, mut table) = (None, None, None, None);
        for path in &self.inputs {
            let (taken, what) = match Opened::open(path)? {
                Opened::Preset(chain) => (preset.replace(chain).is_some(), "preset"),
                Opened::Ramp(new) => (ramp.replace(new).is_some(), "ramp"),
                Opened::Table(new) => (table.replace(new).is_some(), "3D table"),
                Opened::Picture(new) => (clip.replace(*new).is_some(), "picture"),
            };
            if taken {
                return Err(Error::file(path, format!("the demo takes only one {what}")));
            }
        }
        let screenshot = self.compare.as_deref().map(Clip::open).transpose()?;
        let mut controls = self.start.controls(clip.is_some(), screenshot.is_some());

        let is_given = self.chain.is_given() || preset.is_some();
        let is_ours = self.chain.leaves_grid_open() && preset.is_none();
        let built_in = self.chain.built_in().filter(|_| preset.is_none());
        let size = clip.as_ref().map_or(POSTER_SIZE, |clip| clip.picture.size());
        let mut shaders = self.gl.shader_dir.clone().map(ShaderFolder::open).transpose()?;
        if let Some(lesson) = self.start.lesson() {
            self.chain.hand_over(lesson.effect(), &mut self.gl)?;
        }
        let chain = self.chain.load_after(preset, &mut self.gl)?;
        let chain = self.chain.fitted(&chain, size)?;
        shaders.iter_mut().for_each(|folder| folder.settings = self.gl.own.clone());
        // The window zooms, so each LED has pixels enough.
        let zoomed = size.scaled(USUAL_PITCH.into());
        let advice = advice::on_sizes(&chain, size, zoomed, self.chain.columns.is_some());
        advice.filter(|_| !is_ours).into_iter().for_each(say);

        let built_in = built_in.map(|preset| self.chain.fitted(&preset, size)).transpose()?;
        let stack = Stack::from(chain).based_on(&built_in.unwrap_or_default());
        let dusk = (has_view && controls.view == View::Scene).then_some(DUSK);
        let night = self.start.night.or(stack.sky().filter(|_| is_given)).or(dusk).unwrap_or(0.0);
        controls.stack = if is_ours { stack.adaptive() } else { stack };
        controls.night = night;
        if !is_given {
            controls.stack.set_night(night);
        }
        if let Some(ramp) = ramp {
            controls.stack.set_ramp(ramp);
        }
        if let Some(table) = table {
            controls.stack.set_table(table);
        }
        controls.engine = self.gl.engine;
        self.start.go_to_its_place(&mut controls, size);

        self.start.window.map_or(Ok(()), window::check_size)?;
        Ok(Settings {
            controls,
            clip,
            screenshot,
            time: Duration::from_secs_f32(self.start.time.unwrap_or(0.0)),
            size: self.start.window,
            api: self.gl.gl,
            device: self.gl.device.unwrap_or_default(),
            shaders,
            say: |text| say(text),
        })
    }
}

impl Start {
    fn controls(&self, has_picture: bool, has_screenshot: bool) -> Controls {
        let on = |switch| self.with.contains(&switch);
        let flat = (has_picture || has_screenshot || self.zoom.is_some()) && self.camera.is_none();
        Controls {
            view: self.view.unwrap_or(if flat { View::Flat } else { View::Scene }),
            has_picture: has_picture || has_screenshot,
            orbit: self.camera.unwrap_or_default(),
            walking: on(Switch::Walk),
            paused: on(Switch::Pause),
            split: (on(Switch::Split) || has_screenshot).then_some(0.5),
            shown: Shown {
                panel: !self.bare,
                passes: on(Switch::Passes) || (self.pass.is_some() && !self.bare),
                source: on(Switch::Source),
                keys: on(Switch::Keys),
            },
            ..Controls::default()
        }
    }

    fn lesson(&self) -> Option<&'static Lesson> {
        self.lesson.map(|key| &LESSONS[usize::from(key) - 1])
    }

    /// The lesson comes first, since the zoom and the pass are within it.
    fn go_to_its_place(&self, controls: &mut Controls, picture: Size) {
        if let Some(lesson) = self.lesson() {
            let was_flat = controls.view == View::Flat;
            controls.start_lesson(lesson, picture);
            controls.view = if was_flat { View::Flat } else { controls.view };
        }
        controls.pan_zoom = self.zoom.map_or(controls.pan_zoom, |it| PanZoom::new(Some(it)));
        controls.pass = self.pass.map(|number| usize::from(number) - 1);
    }
}

fn summary(Timing { mut frames, size, engines }: Timing) -> String {
    frames.sort();
    let (count, median) = (frames.len(), frames[frames.len() / 2].as_secs_f64());
    let (milliseconds, rate) = (median * 1e3, median.recip());
    let engines = match engines.map(Engine::name) {
        [wall, camera] if wall == camera => format!("{wall} engine"),
        [wall, camera] => format!("{wall} engine for the wall, {camera} for the camera"),
    };
    format!("median {milliseconds:.2} ms, {rate:.1} frames/s; {count} frames at {size}, {engines}")
}
