//! Opening, saving and copying. No file is ever overwritten: a name that is taken gets a number.

use std::path::{Path, PathBuf};

use super::App;
use crate::demo::content::{Clip, Content, Screenshot};
use crate::demo::controls::{Request, View};
use crate::demo::files::{Opened, Setup, create_png, render_command};
use crate::demo::pan_zoom::PanZoom;
use crate::media::output::create_numbered;
use crate::media::video;
use crate::{Error, Picture, Result};

impl App {
    /// Does what is asked and reports on it. Returns false for what only a window can do.
    pub(super) fn serve(&mut self, request: &Request, platform: &mut egui::PlatformOutput) -> bool {
        let outcome = match request {
            Request::Open(path) => self.open(path),
            Request::ShowPoster => Content::new(&self.device, None).map(|poster| {
                self.show(poster);
                "Showing the built-in poster".into()
            }),
            Request::LineUpScreenshot => self.line_up(),
            Request::TakeScreenshotsSettings => self.take_its_settings(),
            Request::DropScreenshot => {
                self.screenshot = None;
                return true;
            }
            Request::SavePicture => self.save_picture().map(saved),
            Request::SavePreset => self.save_preset().map(saved),
            Request::CopyCommand => self.command().map(|command| {
                platform.commands.push(egui::OutputCommand::CopyText(command.clone()));
                format!("Copied: {command}")
            }),
            Request::ToggleFullscreen | Request::LeaveFullscreen | Request::Quit => return false,
        };
        self.notices.report(outcome);
        true
    }

    fn open(&mut self, path: &Path) -> Result<String> {
        let opened = |role| format!("Opened {} as {role}", path.display());
        let news = match Opened::open(path, self.controls.role)? {
            Opened::Picture(clip) => {
                self.show(Content::new(&self.device, Some(clip))?);
                opened("the picture")
            }
            Opened::Ramp(ramp) => {
                self.controls.stack.set_ramp(ramp);
                opened("the ramp of curves")
            }
            Opened::Table(table) => {
                self.controls.stack.set_table(table);
                opened("the table of lut")
            }
            Opened::Preset(chain) => {
                self.controls.load(chain);
                opened("a preset")
            }
            Opened::Screenshot(clip) => {
                let news = self.compare_with(clip)?;
                self.controls.set_view(View::Flat);
                self.controls.split.get_or_insert(0.5);
                news
            }
        };
        self.controls.role = None;
        Ok(news)
    }

    pub(super) fn compare_with(&mut self, clip: Clip) -> Result<String> {
        let news = format!("Comparing with {}", clip.path.display());
        self.screenshot = Some(Screenshot::new(&self.device, clip)?);
        // One that cannot be searched can still be looked at.
        Ok(self.line_up().unwrap_or(news))
    }

    fn line_up(&mut self) -> Result<String> {
        let (source, ours) = (self.content.picture()?, self.render()?);
        let none = || Error::Invalid("there is no screenshot to line up".into());
        let renderer = self.viewport.scratch_renderer(self.controls.engine);
        let mut render = |chain: &_, picture: &_, size| renderer.render(chain, picture, size);
        self.screenshot.as_mut().ok_or_else(none)?.line_up(&source, &ours, &mut render)
    }

    fn take_its_settings(&mut self) -> Result<String> {
        let chain = self.screenshot.as_ref().and_then(|screenshot| screenshot.chain.clone());
        self.controls.load(
            chain.ok_or_else(|| Error::Invalid("no screenshot has told its settings".into()))?,
        );
        Ok("These are the screenshot's settings".into())
    }

    fn show(&mut self, content: Content) {
        (self.content, self.controls.pan_zoom) = (content, PanZoom::new(None));
        self.invalidate();
    }

    /// The picture through the chain, as `render` gives it.
    pub fn render(&mut self) -> Result<Picture> {
        let picture = self.content.picture()?;
        let renderer = self.viewport.scratch_renderer(self.controls.engine);
        renderer.render(&self.controls.stack.chain(), &picture, picture.size())
    }

    fn save_picture(&mut self) -> Result<PathBuf> {
        let picture =
            self.viewport.scene_picture(&self.content)?.map_or_else(|| self.render(), Ok)?;
        create_png("ledwall.png", &picture)
    }

    fn save_preset(&self) -> Result<PathBuf> {
        let text = self.controls.stack.chain().to_toml(Path::new("."))?;
        create_numbered(Path::new("ledwall.toml"), text.as_bytes())
    }

    fn command(&self) -> Result<String> {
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
        let (engine, shader_dir) = (self.controls.engine, self.shader_dir.as_deref());
        let setup = Setup { engine, api: self.api, shader_dir };
        Ok(render_command(&input, &output, &self.controls.stack.chain(), &setup))
    }
}

fn saved(path: PathBuf) -> String {
    format!("Saved {}", std::path::absolute(&path).unwrap_or(path).display())
}
