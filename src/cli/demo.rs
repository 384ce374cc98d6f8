//! `ledwall demo`

use std::path::PathBuf;
use std::time::Duration;

use super::chain::ChainOptions;
use super::options::GlOptions;
use super::{Outcome, advice, print, say};
use crate::demo::window::{self, Timing};
use crate::demo::{
    Clip, Controls, Opened, Orbit, POSTER_SIZE, PanZoom, Settings, Shown, View, offscreen,
};
use crate::media::encode;
use crate::{Engine, Error, Result, Size};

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
    start: Start,

    #[command(flatten)]
    chain: ChainOptions,

    #[command(flatten)]
    gl: GlOptions,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "How to start")]
struct Start {
    /// The window's size in pixels [default: 1280x720, times the display's scale]
    #[arg(long, value_name = "WxH", alias = "size")]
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

    /// From day (0) to night (1). With a chain given, it sets the sky only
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
    pub fn run(self) -> Result<Outcome> {
        let settings = self.settings()?;
        if let Some(path) = &self.screenshot {
            encode::format_of(path)?;
            let replaces = path.exists();
            offscreen::screenshot(settings)?.save(path)?;
            if replaces {
                say(format_args!("Replaced {}", path.display()));
            }
        } else if let Some(event_loop) = window::connect() {
            let frames = self.frames.map(|count| count as usize);
            if let Some(timing) = window::run(event_loop, settings, frames)? {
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

    fn settings(&self) -> Result<Settings> {
        let (mut clip, mut preset, mut ramp, mut table) = (None, None, None, None);
        for path in &super::wildcards::expand(&self.inputs)? {
            let (taken, what) = match Opened::open(path, None)? {
                Opened::Preset(chain) => (preset.replace(chain).is_some(), "preset"),
                Opened::Ramp(new) => (ramp.replace(new).is_some(), "ramp"),
                Opened::Table(new) => (table.replace(new).is_some(), "3D table"),
                Opened::Picture(new) | Opened::Screenshot(new) => {
                    (clip.replace(new).is_some(), "picture")
                }
            };
            if taken {
                return Err(Error::file(path, format!("the demo takes only one {what}")));
            }
        }
        let screenshot = self.compare.as_deref().map(Clip::open).transpose()?;
        let mut controls = self.start.controls(clip.is_some(), screenshot.is_some());

        let chain_is_given = self.chain.is_given() || preset.is_some();
        let size = clip.as_ref().map_or(POSTER_SIZE, |clip| clip.picture.size());
        let chain = self.chain.fitted(&self.chain.load_after(preset)?, size)?;
        // The window zooms, so each LED has pixels enough.
        advice::on_sizes(&chain, size, size.scaled(8.0), self.chain.columns.is_some())
            .into_iter()
            .for_each(say);
        controls.load(chain);
        match self.start.night {
            Some(night) if chain_is_given => controls.night = night,
            Some(night) => controls.set_night(night)?,
            None => {}
        }
        if let Some(ramp) = ramp {
            controls.stack.set_ramp(ramp);
        }
        if let Some(table) = table {
            controls.stack.set_table(table);
        }
        controls.pass = self.start.pass.map(|number| usize::from(number) - 1);

        // A shader that does not compile can be mended while the demo runs. A wrong folder cannot.
        self.gl.overrides()?;
        self.start.window.map_or(Ok(()), window::check_size)?;
        Ok(Settings {
            controls,
            clip,
            screenshot,
            time: Duration::from_secs_f32(self.start.time.unwrap_or(0.0)),
            size: self.start.window,
            api: self.gl.gl,
            device: self.gl.device.unwrap_or_default(),
            engine: self.gl.engine,
            shader_dir: self.gl.shader_dir.clone(),
            say: |text| say(text),
        })
    }
}

impl Start {
    fn controls(&self, has_picture: bool, has_screenshot: bool) -> Controls {
        let on = |switch| self.with.contains(&switch);
        let flat = (has_picture || has_screenshot || self.zoom.is_some()) && self.camera.is_none();
        Controls {
            stack: Default::default(),
            engine: Engine::default(),
            view: self.view.unwrap_or(if flat { View::Flat } else { View::Scene }),
            pan_zoom: PanZoom::new(self.zoom),
            orbit: self.camera.unwrap_or_default(),
            night: 0.0,
            heading_for: None,
            walking: on(Switch::Walk),
            paused: on(Switch::Pause),
            split: (on(Switch::Split) || has_screenshot).then_some(0.5),
            pass: None,
            shown: Shown {
                panel: !self.bare,
                passes: on(Switch::Passes) || (self.pass.is_some() && !self.bare),
                source: on(Switch::Source),
                keys: on(Switch::Keys),
            },
            role: None,
        }
    }
}

fn summary(Timing { mut frames, size, engine }: Timing) -> String {
    frames.sort();
    let (count, median) = (frames.len(), frames[frames.len() / 2].as_secs_f64());
    let (milliseconds, rate, engine) = (median * 1e3, median.recip(), engine.name());
    format!(
        "median {milliseconds:.2} ms, {rate:.1} frames/s; {count} frames at {size}, {engine} engine"
    )
}
