//! Draws the picture, flat or in the scene, and keeps it until something changes.

mod daylight;
mod exposure;
mod flat;
mod inspector;
mod pass_info;
mod reduction;
mod renderers;
mod scene;
mod scenery;
mod solids;
mod split;
mod state;
mod subjects;
mod whole;

use std::sync::Arc;

use flat::Flat;
use glam::{Mat4, Vec2};
use image::DynamicImage;
use inspector::Inspector;
pub(super) use inspector::{Answer, Question, Variable};
pub(super) use pass_info::PassInfo;
use renderers::Renderers;
use scene::Scene;
use split::Before;
pub(super) use state::DrawState;

use super::content::{Content, Screenshot};
use super::controls::View;
use super::pan_zoom::extent;
use super::quad_shader::QuadShader;
use crate::gl::{Device, Filter, Framebuffer, Placement, Texture, bind_target};
use crate::{Engine, Picture, Rect, Renderer, Result, Size, Source, Target};

/// Where a draw left the picture.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Drawn {
    /// In an FBO that is shown by itself, at this place in the view.
    Whole(Rect),
    PostProcessed,
    GlowingCloseUp,
    /// Already presented, and not kept.
    OnScreen,
}

/// One pixel of the FBO on view.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Pixel {
    /// From its upper left, at the size that its pass has.
    pub at: [u32; 2],
    pub color: [u8; 4],
}

pub(super) struct Viewport {
    renderers: Renderers,
    flat: Flat,
    /// Built when it is first seen.
    scene: Option<Scene>,
    copy: QuadShader,
    checkered: QuadShader,
    before: Before,
    drawn: Option<(DrawState, Drawn)>,
    /// There is one while values are asked for, or else the reason that there can be none.
    inspector: Option<Result<Inspector>>,
    /// How many times it has drawn.
    pub draws: u64,
    pub passes: Vec<PassInfo>,
}

const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];

/// Puts a top-down texture on a rectangle of the view.
fn onto(rect: Rect, view: Size) -> Placement {
    let half = extent(rect.size) / extent(view);
    let centre = 2.0 * Vec2::new(rect.x as f32, rect.y as f32) / extent(view) + half - 1.0;
    let matrix = Mat4::from_translation(centre.extend(0.0)) * Mat4::from_scale(half.extend(1.0));
    Placement { matrix: matrix.to_cols_array(), window: Placement::TOP_DOWN }
}

impl Drawn {
    /// Where the picture lies in the view.
    fn place(self, state: &DrawState, picture: Size) -> Rect {
        match (self, state.view) {
            (Self::Whole(place), _) => place,
            (_, View::Flat) => state.pan_zoom.place(picture, state.size),
            (_, View::Scene) => state.size.into(),
        }
    }
}

impl Viewport {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            renderers: Renderers::new(device)?,
            flat: Flat::new(device)?,
            scene: None,
            copy: QuadShader::copy(device, true)?,
            checkered: quad_shader!(device, "checkered")?,
            before: Before::new(device),
            drawn: None,
            inspector: None,
            draws: 0,
            passes: Vec::new(),
        })
    }

    /// Gives every renderer the user's shaders, or their values.
    pub fn change_shaders(&mut self, change: impl FnOnce(&mut Renderer)) {
        self.renderers.change_shaders(change);
    }

    /// A renderer for a draw on the side.
    pub fn scratch_renderer(&mut self, engine: Engine) -> &mut Renderer {
        self.renderers.scratch.set_engine(engine);
        &mut self.renderers.scratch
    }

    /// The scene that was last drawn, before the camera's effects.
    pub fn unprocessed_scene(&self) -> Option<Source> {
        self.renderers.unprocessed().map(|canvas| Source::ours(canvas, true))
    }

    /// Whether drawing the same state again would change nothing.
    pub fn is_settled(&self) -> bool {
        match (&self.drawn, &self.scene) {
            (Some((DrawState { view: View::Scene, .. }, _)), Some(scene)) => {
                scene.scenery.is_settled()
            }
            _ => true,
        }
    }

    /// Brings the picture up to date, and says whether that took any drawing. Give a `screen`
    /// if the next frame will differ anyway: the scene then goes straight there, saving a copy.
    pub fn update(
        &mut self,
        state: DrawState,
        content: &Content,
        screen: Option<Target>,
    ) -> Result<bool> {
        let kept = |(old, drawn): &(DrawState, Drawn)| *old == state && *drawn != Drawn::OnScreen;
        if self.is_settled() && self.drawn.as_ref().is_some_and(kept) {
            return Ok(false);
        }
        let was = self.drawn.take().map(|(old, _)| old.view);
        self.renderers.set_engines(state.engines);
        let (drawn, passes) = match state.view {
            View::Flat => self.flat.draw(&mut self.renderers, &state, content)?,
            View::Scene => {
                let scene =
                    self.scene.take().map_or_else(|| Scene::new(&self.renderers.device), Ok)?;
                let scene = self.scene.insert(scene);
                let intact = was == Some(View::Scene);
                if state.pass.is_some() {
                    // The pass may take the flat picture's FBO.
                    self.flat.drawn = None;
                }
                scene.draw(&mut self.renderers, &state, content, intact, screen)?
            }
        };
        (self.drawn, self.passes) = (Some((state, drawn)), passes);
        self.draws += 1;
        Ok(true)
    }

    /// The size of the view that was last drawn.
    pub fn size(&self) -> Option<Size> {
        self.drawn.as_ref().map(|(state, _)| state.size)
    }

    /// The variable, scene or pass that `state` shows, brought to rest. None for the flat result.
    pub fn picture(&mut self, state: &DrawState, content: &Content) -> Result<Option<Picture>> {
        if let Some(variable) = self.inspector.iter().flatten().find_map(Inspector::painted) {
            return Ok(Some(DynamicImage::from(variable.read_picture()?).flipv().into()));
        }
        while self.update(state.clone(), content, None)? {}
        let Some(&(_, drawn)) = self.drawn.as_ref() else { return Ok(None) };
        match (drawn, &self.renderers.whole.buffer) {
            _ if state.view == View::Flat && state.pass_among(&self.passes).is_none() => Ok(None),
            (Drawn::Whole(_), Some(pass)) if content.is_opaque() => {
                Ok(Some(without_alpha(pass.read_picture()?.into())))
            }
            (Drawn::Whole(_), Some(pass)) => pass.read_picture().map(Some),
            _ => self.buffer(drawn).map(read_opaque).transpose(),
        }
    }

    /// The pixel at a place in the view, from its upper left. Zoomed out, it is one of the
    /// full-size picture.
    pub fn pixel_at(&self, at: Vec2, picture: Size) -> Option<Pixel> {
        let (state, drawn) = self.drawn.as_ref()?;
        let place = drawn.place(state, picture);
        let top = state.size.height as f32 - place.y as f32 - place.size.height as f32;
        let share = (at + 0.5 - Vec2::new(place.x as f32, top)) / extent(place.size);
        if share.min_element() < 0.0 || share.max_element() >= 1.0 {
            return None;
        }
        let pass = state.pass.and_then(|index| self.passes.get(index)).or(self.passes.last())?;
        let in_pass = (share * extent(pass.size)).as_uvec2().into();
        let color = match drawn {
            Drawn::Whole(_) => self.renderers.whole.buffer.as_ref()?.read_pixel(in_pass),
            _ => self
                .buffer(*drawn)?
                .read_pixel([at.x as u32, state.size.height.saturating_sub(1 + at.y as u32)]),
        };
        Some(Pixel { at: in_pass, color })
    }

    fn buffer(&self, drawn: Drawn) -> Option<&Framebuffer> {
        match drawn {
            Drawn::Whole(_) => self.renderers.whole.shown(),
            Drawn::PostProcessed => self.renderers.result.as_ref(),
            Drawn::GlowingCloseUp => self.flat.glowing_close_up.as_ref(),
            Drawn::OnScreen => None,
        }
    }

    /// Copies the picture to the `view` of a framebuffer. Left of `split` goes the content with
    /// no effects, or else the `screenshot`.
    pub fn present(
        &mut self,
        (screen, view): (Option<glow::Framebuffer>, Rect),
        content: &Content,
        split: Option<f32>,
        screenshot: Option<&Screenshot>,
    ) -> Result<()> {
        let Some((state, drawn)) = &self.drawn else { return Ok(()) };
        let before = split.map(|_| self.before.prepare(state, content, screenshot)).transpose()?;
        let leds = state.chain.wall().and_then(|wall| Some(wall.grid(content.size())?[0]));
        let variable = self.inspector.iter_mut().flatten().next();
        let variable = variable.map_or(Ok(None), |it| it.place(state.size, leds))?;
        let (device, place) = (&self.renderers.device, drawn.place(state, content.size()));
        let area = overlap(Rect { x: view.x + place.x, y: view.y + place.y, ..place }, view);
        let (opaque, placement) = match drawn {
            Drawn::Whole(_) => (content.is_opaque(), onto(place, state.size)),
            _ => (content.is_opaque() || state.view == View::Scene, Placement::FULL),
        };
        bind_target(device, screen, view);
        if let Some(Framebuffer { texture, .. }) = self.buffer(*drawn) {
            device.within(area, || self.show(texture, opaque, Filter::Nearest, &placement));
        }
        let painted = self.inspector.iter().flatten().find_map(Inspector::shown);
        if let Some((painted, (filter, placement))) = painted.zip(variable) {
            self.show(&painted.texture, false, filter, &placement);
        }

        let Some((split, before)) = split.zip(before) else { return Ok(()) };
        let area = if state.view == View::Scene { view } else { area };
        let width = (split * view.size.width as f32).round() as u32;
        device.within(overlap(area, Rect::new(view.x, view.y, width, view.size.height)), || {
            match self.renderers.unprocessed().filter(|_| state.view == View::Scene) {
                Some(canvas) => self.show(canvas, true, Filter::Nearest, &Placement::FULL),
                None => device.clear(BLACK),
            }
            if let Some(placement) = &before.placement {
                self.show(
                    self.before.reduced_or(before.texture),
                    before.opaque,
                    before.filter,
                    placement,
                );
            }
        });
        Ok(())
    }

    fn show(&self, texture: &Texture, opaque: bool, filter: Filter, placement: &Placement) {
        let shader = if opaque { &self.copy } else { &self.checkered };
        shader.reading(texture, filter).draw(placement);
    }
}

/// The colours of an FBO whose first row is the bottom.
pub(super) fn read_opaque(framebuffer: &Framebuffer) -> Result<Picture> {
    Ok(without_alpha(DynamicImage::from(framebuffer.read_picture()?).flipv()))
}

fn without_alpha(image: DynamicImage) -> Picture {
    DynamicImage::from(image.into_rgb8()).into()
}

fn overlap(a: Rect, b: Rect) -> Rect {
    let end = |start: i32, length: u32| i64::from(start) + i64::from(length);
    let (x, y) = (a.x.max(b.x), a.y.max(b.y));
    let width = end(a.x, a.size.width).min(end(b.x, b.size.width)) - i64::from(x);
    let height = end(a.y, a.size.height).min(end(b.y, b.size.height)) - i64::from(y);
    Rect::new(x, y, width.max(0) as u32, height.max(0) as u32)
}
