//! Opening, saving and copying. No file is ever overwritten: a name that is taken gets a number.

use std::path::{Path, PathBuf};

use super::App;
use crate::demo::content::{Clip, Content, Screenshot};
use crate::demo::controls::{Request, View};
use crate::demo::files::{Opened, Purpose, Setup, create_png, render_command};
use crate::demo::pan_zoom::PanZoom;
use crate::demo::viewport::DrawState;
use crate::engine::for_cli::lint::Visibility;
use crate::gl::StateGuard;
use crate::media::output::create_numbered;
use crate::media::{setting, video};
use crate::{Error, Picture, Result};

impl App {
    /// Does what is asked and reports on it. Returns false for what only a window can do.
    pub(super) fn serve(&mut self, request: &Request, platform: &mut egui::PlatformOutput) -> bool {
        let outcome = match request {
            Request::Open(path, purpose) => self.open(path, *purpose),
            Request::ShowPoster => Content::new(&self.device, None).map(|poster| {
                self.show(poster);
                "Showing the built-in poster".into()
            }),
            Request::LineUpScreenshot => self.line_up(),
            Request::TakeScreenshotsSettings => self.take_its_settings(),
            Request::DropScreenshot => {
                (self.screenshot, self.controls.has_picture) =
                    (None, self.content.path().is_some());
                return true;
            }
            Request::SavePicture => self.save_picture().map(saved),
            Request::SavePreset => self.save_preset().map(saved).map(|news| {
                let has_own = !(self.added.numbers.is_empty() && self.added.inputs.is_empty());
                news + if has_own { ", without your shaders' uniforms. C copies those" } else { "" }
            }),
            Request::CopyCommand => self.command().map(|command| {
                platform.commands.push(egui::OutputCommand::CopyText(command.clone()));
                format!("Copied: {command}")
            }),
            Request::Browse(_)
            | Request::ToggleFullscreen
            | Request::LeaveFullscreen
            | Request::Quit => return false,
        };
        self.notices.report(outcome);
        true
    }

    /// Takes the answer of the file dialog. None is a dialog that was cancelled.
    pub fn picked(&mut self, path: Option<PathBuf>, purpose: Purpose) {
        let device = self.device.clone();
        let _guard = StateGuard::new(&device);
        self.controls.prompt.take_if(|prompt| prompt.text.is_empty());
        if let Some(path) = path {
            let outcome = self.open(&path, purpose);
            self.notices.report(outcome);
        }
    }

    /// After an error the prompt stays, so that the path can be put right.
    fn open(&mut self, path: &Path, purpose: Purpose) -> Result<String> {
        let opened = |role: &str| format!("Opened {} as {role}", path.display());
        let news = match purpose {
            Purpose::Any => opened(self.take(Opened::open(path)?)?),
            Purpose::Screenshot => {
                let news = self.compare_with(Clip::open(path)?)?;
                self.controls.set_view(View::Flat);
                self.controls.split.get_or_insert(0.5);
                news
            }
            Purpose::Parameter(index, name) => {
                let gone = || Error::Invalid(format!("the effect that wanted a {name} is gone"));
                let layer = self.controls.stack.layers.get_mut(index).ok_or_else(gone)?;
                setting::apply(&mut layer.effect, name, &path.to_string_lossy(), Path::new(""))?;
                opened(&format!("the {name} of {}", layer.effect.name()))
            }
            Purpose::Uniform(index) => opened(&self.open_for_uniform(index, path)?),
        };
        self.controls.prompt = None;
        Ok(news)
    }

    /// Says what it has become.
    fn take(&mut self, file: Opened) -> Result<&'static str> {
        Ok(match file {
            Opened::Picture(clip) => {
                self.show(Content::new(&self.device, Some(*clip))?);
                "the picture"
            }
            Opened::Ramp(ramp) => {
                self.controls.reveal = Some(self.controls.stack.set_ramp(ramp));
                "the ramp of curves"
            }
            Opened::Table(table) => {
                self.controls.reveal = Some(self.controls.stack.set_table(table));
                "the table of lut"
            }
            Opened::Preset(chain) => {
                self.controls.load(chain.into());
                "a preset"
            }
        })
    }

    pub(super) fn compare_with(&mut self, mut clip: Clip) -> Result<String> {
        clip.new_warnings(false).iter().for_each(|line| self.notices.tell(line));
        let news = format!("Comparing with {}", clip.path.display());
        self.screenshot = Some(Screenshot::new(&self.device, clip)?);
        self.controls.has_picture = true;
        self.invalidate();
        // One that cannot be searched can still be looked at.
        Ok(self.line_up().unwrap_or(news))
    }

    fn line_up(&mut self) -> Result<String> {
        let (source, ours) = (self.content.picture()?, self.render()?);
        let none = || Error::Invalid("there is no screenshot to line up".into());
        let renderer = self.viewport.scratch_renderer(self.controls.flat_engine());
        self.screenshot.as_mut().ok_or_else(none)?.line_up(&source, &ours, renderer)
    }

    fn take_its_settings(&mut self) -> Result<String> {
        let chain = self.screenshot.as_ref().and_then(|screenshot| screenshot.chain.clone());
        let none = || Error::Invalid("no screenshot has told its settings".into());
        self.controls.load(chain.ok_or_else(none)?.into());
        Ok("These are the screenshot's settings".into())
    }

    fn show(&mut self, content: Content) {
        (self.content, self.controls.pan_zoom) = (content, PanZoom::default());
        self.controls.has_picture = self.content.path().is_some() || self.screenshot.is_some();
        self.controls.frame_the_lesson();
        self.fit_grid();
        self.controls.stack.refit_lesson(self.content.size());
        self.invalidate();
    }

    /// The picture through the chain, as `render` gives it.
    pub fn render(&mut self) -> Result<Picture> {
        let (picture, size) = (
            self.content.picture()?,
            self.content.size().scaled(self.controls.stack.enlargement()),
        );
        let (chain, engine) = (self.controls.stack.chain(), self.controls.flat_engine());
        let renderer = self.viewport.scratch_renderer(engine);
        Visibility::default().look(renderer, &chain, &picture, size).verdict()?;
        renderer.render(&chain, &picture, size)
    }

    fn save_picture(&mut self) -> Result<PathBuf> {
        let state =
            self.viewport.size().map(|it| DrawState::new(&self.controls, it, self.revision));
        let in_view =
            state.map_or(Ok(None), |state| self.viewport.picture(&state, &self.content))?;
        create_png("ledwall.png", &in_view.map_or_else(|| self.render(), Ok)?)
    }

    fn save_preset(&self) -> Result<PathBuf> {
        let text = self.controls.stack.chain().to_toml(Path::new("."))?;
        create_numbered(Path::new("ledwall.toml"), text.as_bytes())
    }

    fn command(&self) -> Result<String> {
        let settings = self.own_settings()?;
        let input = match self.content.path() {
            Some(path) => path.into(),
            None => create_png("ledwall-poster.png", &self.content.picture()?)?,
        };
        // `render` does overwrite, so the command names a file that is not there.
        let extension = match self.content.is_animated() {
            true if video::is_in(&input) => "mp4",
            true => "gif",
            false => "png",
        };
        let names = (1..).map(|number| PathBuf::from(format!("wall-{number}.{extension}")));
        let output = names.into_iter().find(|name| !name.exists()).unwrap_or_default();
        let setup = Setup {
            scale: self.controls.stack.enlargement(),
            engine: self.controls.flat_engine(),
            api: self.api,
            shader_dir: self.shader_dir(),
            settings,
        };
        Ok(render_command(&input, &output, &self.controls.stack.chain(), &setup))
    }
}

fn saved(path: PathBuf) -> String {
    format!("Saved {}", std::path::absolute(&path).unwrap_or(path).display())
}
