//! The interface: egui, on the same context as the picture.

mod curves;
mod effects;
mod graph;
mod keys;
mod lessons;
mod levels;
mod overlays;
mod own;
mod painter;
mod panel;
mod parameters;
mod passes;
mod pointer;
mod prompt;
mod region;
mod source;
mod spot;
mod style;

use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use egui::{ClippedPrimitive, Event, Key, Ui};
use painter::Painter;
pub(super) use style::BACKGROUND;

use super::controls::{Controls, Request};
use super::files::Purpose;
use super::histogram::{Histogram, Subject};
use super::notices::Notices;
use super::shader_folder::ShaderFolder;
use super::shades::Shades;
use super::viewport::{Answer, PassInfo, Pixel, Question};
use crate::gl::Device;
use crate::{Error, Rect, Result, Size};

/// In a window narrower than this, in points, the panel would leave no room for the picture.
const NARROWEST_WITH_PANEL: f32 = 440.0;

/// What the interface shows and cannot change.
pub(super) struct Facts<'a> {
    pub driver: &'a str,
    pub picture: Size,
    pub input: Option<&'a Path>,
    pub screenshot: Option<&'a Path>,
    /// Whether the screenshot's settings are known.
    pub has_settings: bool,
    pub passes: &'a [PassInfo],
    /// Those of the reference engine, whichever runs. They are planned only if they are read.
    pub reference_passes: &'a dyn Deref<Target = Vec<PassInfo>>,
    pub shaders: Option<&'a ShaderFolder>,
    /// To the last [`GuiOutput::question`].
    pub answer: Option<Result<&'a Answer, &'a Error>>,
    /// Whether the picture changes with time.
    pub moves: bool,
    pub histograms: &'a [Histogram],
    pub shades: Option<&'a Shades>,
    pub pixel: Option<Pixel>,
    pub frame_time: Option<Duration>,
}

/// What the interface wants of a frame.
pub(super) struct GuiOutput {
    /// The picture's part of the window, in pixels from the lower left.
    pub view: Rect,
    pub requests: Vec<Request>,
    /// Those that are on show.
    pub histograms: Vec<Subject>,
    /// Where in the view it would like the pixel read, from the upper left.
    pub probe: Option<glam::Vec2>,
    pub question: Option<Question>,
    /// Whether an edit may be under way.
    pub is_dragging: bool,
    pub platform: egui::PlatformOutput,
    pub next_in: Option<Duration>,
}

pub(super) struct Gui {
    pub context: egui::Context,
    painter: Painter,
    primitives: Vec<ClippedPrimitive>,
    panel_left: u32,
    source: source::Viewer,
    spot: spot::Spot,
    /// Events that wait for the next frame.
    deferred: Vec<Event>,
}

/// One run through the interface. Its parts are methods, in the files beside this one.
struct GuiFrame<'a> {
    controls: &'a mut Controls,
    notices: &'a mut Notices,
    facts: &'a Facts<'a>,
    source: &'a mut source::Viewer,
    spot: &'a mut spot::Spot,
    requests: Vec<Request>,
    histograms: Vec<Subject>,
    /// The pointer, if it is over the result.
    hover: Option<egui::Pos2>,
    probe: Option<glam::Vec2>,
    question: Option<Question>,
    /// In pixels: the picture's part of the window, at its upper left, and where the panel begins.
    view: Size,
    panel_left: u32,
}

impl Gui {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let context = egui::Context::default();
        style::install(&context);
        Ok(Self {
            context,
            painter: Painter::new(device)?,
            primitives: Vec::new(),
            panel_left: 0,
            source: source::Viewer::default(),
            spot: spot::Spot::default(),
            deferred: Vec::new(),
        })
    }

    /// Handles the input and lays out the next frame, of `size` in pixels.
    pub fn run(
        &mut self,
        mut input: egui::RawInput,
        size: Size,
        controls: &mut Controls,
        notices: &mut Notices,
        facts: &Facts,
    ) -> GuiOutput {
        self.defer(&mut input.events);
        let dropped = input.dropped_files.iter().map(|file| file.path().into());
        let purpose = controls.prompt.as_ref().map_or(Purpose::Any, |prompt| prompt.purpose);
        let mut frame = GuiFrame {
            controls,
            notices,
            facts,
            source: &mut self.source,
            spot: &mut self.spot,
            requests: dropped.map(|path| Request::Open(path, purpose)).collect(),
            histograms: Vec::new(),
            hover: None,
            probe: None,
            question: None,
            view: size,
            panel_left: size.width,
        };
        let mut output = self.context.run_ui(input, |ui| frame.everything(ui, size));
        self.primitives = self.context.tessellate(output.shapes, output.pixels_per_point);
        self.panel_left = frame.panel_left;
        self.painter.update_textures(&mut output.textures_delta);

        let delay = output.viewport_output.values().map(|viewport| viewport.repaint_delay).min();
        let at_once = (!self.deferred.is_empty()).then_some(Duration::ZERO);
        GuiOutput {
            view: Rect { x: 0, y: size.height as i32 - frame.view.height as i32, size: frame.view },
            requests: frame.requests,
            histograms: frame.histograms,
            probe: frame.probe,
            question: frame.question,
            is_dragging: self.context.input(|input| input.pointer.any_down()),
            platform: output.platform_output,
            next_in: at_once.or(delay.filter(|&delay| delay != Duration::MAX)),
        }
    }

    /// Keeps for the next frame the input that must not share a slow frame with what came before.
    ///
    /// egui ends a drag at the frame's last place of the pointer, which can be far from where the
    /// button was let go. And P counts the passes that were last drawn, which another key may change.
    fn defer(&mut self, events: &mut Vec<Event>) {
        events.splice(..0, self.deferred.drain(..));
        let mut follows_a_key = false;
        let cut = events.iter().enumerate().find_map(|(index, event)| match event {
            Event::PointerButton { pressed: false, .. } => Some(index + 1),
            Event::Key { key: Key::P, pressed: true, .. } => follows_a_key.then_some(index),
            Event::Key { pressed: true, .. } => {
                follows_a_key = true;
                None
            }
            _ => None,
        });
        self.deferred = events.split_off(cut.unwrap_or(events.len()));
    }

    /// Draws what `run` laid out. It leaves blending on.
    pub fn paint(&mut self, screen: Option<glow::Framebuffer>, size: Size) -> Result<()> {
        let (primitives, scale) =
            (std::mem::take(&mut self.primitives), self.context.pixels_per_point());
        self.painter.paint(primitives, scale, (screen, size), self.panel_left)
    }
}

impl GuiFrame<'_> {
    fn everything(&mut self, ui: &mut Ui, window: Size) {
        self.histograms.clear();
        // Keys need the view's size, and may change it.
        self.lay_out(ui, window);
        self.keys(ui);
        let (view, panel, source) = self.lay_out(ui, window);
        // The painter counts on the panel's coming first.
        if let Some(rect) = panel {
            self.panel(&mut pane(ui, "panel", rect));
        }
        self.pointer(ui, view);
        let traced = match source {
            Some(rect) => self.source(&mut pane(ui, "source", rect), view),
            None => {
                self.source.close();
                *self.spot = spot::Spot::default();
                self.hover.and_then(|_| self.figure_pass())
            }
        };
        self.question = self.trace(ui, view, traced);
        let under_prompt = self.prompt(ui, view);
        self.overlays(ui, under_prompt);
    }

    /// Shares the window between the picture, the panel and the source.
    fn lay_out(
        &mut self,
        ui: &Ui,
        window: Size,
    ) -> (egui::Rect, Option<egui::Rect>, Option<egui::Rect>) {
        let (mut view, mut panel, mut source) = (ui.max_rect(), None, None);
        if self.controls.shown.panel && view.width() >= NARROWEST_WITH_PANEL {
            let (left, right) = view.split_left_right_at_x(view.right() - panel::WIDTH);
            (view, panel) = (left, Some(right));
        }
        if self.controls.shown.source {
            let (picture, text) = self.source.share_out(view);
            (view, source) = (picture, Some(text));
        }
        let pixels = |points: f32| (points * ui.pixels_per_point()).round().max(1.0) as u32;
        self.view = Size::new(pixels(view.width()), pixels(view.height()));
        self.panel_left = panel.map_or(window.width, |panel| pixels(panel.left()));
        (view, panel, source)
    }
}

fn pane(ui: &mut Ui, name: &str, rect: egui::Rect) -> Ui {
    let mut pane = ui.new_child(egui::UiBuilder::new().id_salt(name).max_rect(rect));
    pane.set_clip_rect(rect);
    pane
}

/// A file's name without its folder.
fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}
