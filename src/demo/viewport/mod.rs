//! Draws the picture, flat or in the scene, and keeps it until something changes.

mod daylight;
mod exposure;
mod flat;
mod pass_info;
mod reduction;
mod renderers;
mod scene;
mod scenery;
mod solids;
mod split;

use std::sync::Arc;

use flat::Flat;
use glam::{Mat4, Vec2};
pub(super) use pass_info::PassInfo;
use renderers::Renderers;
use scene::Scene;
use split::Before;

use super::content::{Content, Screenshot};
use super::controls::View;
use super::orbit::Orbit;
use super::pan_zoom::{PanZoom, extent};
use super::quad_shader::QuadShader;
use crate::gl::{Device, Filter, Framebuffer, Placement, Texture, bind_target};
use crate::shader::Overrides;
use crate::{Chain, Engine, Picture, Rect, Renderer, Result, Size, Source, Target};

/// All that the picture depends on.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct DrawState {
    pub chain: Chain,
    /// What the chain's lengths have been multiplied by to suit the picture.
    pub scale: f32,
    pub engine: Engine,
    pub view: View,
    pub pan_zoom: PanZoom,
    pub orbit: Orbit,
    pub night: f32,
    pub pass: Option<usize>,
    pub size: Size,
    /// Goes up when the content or a shader changes.
    pub revision: u64,
}

/// Where a draw left the picture.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Drawn {
    Whole,
    Reduced,
    PostProcessed,
    GlowingCloseUp,
    /// Already presented, and not kept.
    OnScreen,
}

/// One pixel of the FBO on view.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Pixel {
    /// From the upper left of the picture, or of the view in the scene.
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

impl Viewport {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            renderers: Renderers::new(device)?,
            flat: Flat::new(device)?,
            scene: None,
            copy: quad_shader!(device, "opaque")?,
            checkered: quad_shader!(device, "checkered")?,
            before: Before::new(device),
            drawn: None,
            draws: 0,
            passes: Vec::new(),
        })
    }

    pub fn set_overrides(&mut self, overrides: &Overrides) {
        self.renderers.set_overrides(overrides);
    }

    /// A renderer for a draw on the side.
    pub fn scratch_renderer(&mut self, engine: Engine) -> &mut Renderer {
        self.renderers.set_engine(engine);
        &mut self.renderers.scratch
    }

    /// What the reference engine would run for the picture at its own size.
    pub fn reference_passes(&self, chain: &Chain, content: &Content) -> Result<Vec<PassInfo>> {
        let (source, target) = (content.source(), Target::new(None, content.size()));
        renderers::passes(&self.renderers.scratch, Engine::Reference, chain, source, target)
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
        self.renderers.set_engine(state.engine);
        let (drawn, passes) = match state.view {
            View::Flat => self.flat.draw(&mut self.renderers, &state, content)?,
            View::Scene => {
                let scene =
                    self.scene.take().map_or_else(|| Scene::new(&self.renderers.device), Ok)?;
                let scene = self.scene.insert(scene);
                let intact = was == Some(View::Scene);
                let passes = scene.draw(&mut self.renderers, &state, content, intact, screen)?;
                (screen.map_or(Drawn::PostProcessed, |_| Drawn::OnScreen), passes)
            }
        };
        (self.drawn, self.passes) = (Some((state, drawn)), passes);
        self.draws += 1;
        Ok(true)
    }

    /// The scene that was last drawn, brought to rest. None if the view is flat.
    pub fn scene_picture(&mut self, content: &Content) -> Result<Option<Picture>> {
        let Some((state @ DrawState { view: View::Scene, .. }, _)) = self.drawn.clone() else {
            return Ok(None);
        };
        while self.update(state.clone(), content, None)? {}
        self.renderers.result.as_ref().map(read_opaque).transpose()
    }

    /// The pixel at a place in the view, from its upper left. Zoomed out, it is one of the
    /// full-size picture.
    pub fn pixel_at(&self, at: Vec2, picture: Size) -> Option<Pixel> {
        let (state, drawn) = self.drawn.as_ref()?;
        let (place, size) = match state.view {
            View::Flat => (state.pan_zoom.place(picture, state.size), picture),
            View::Scene => (state.size.into(), state.size),
        };
        let top = state.size.height as f32 - place.y as f32 - place.size.height as f32;
        let share = (at + 0.5 - Vec2::new(place.x as f32, top)) / extent(place.size);
        if share.min_element() < 0.0 || share.max_element() >= 1.0 {
            return None;
        }
        let (buffer, texel) = match drawn {
            Drawn::Whole | Drawn::Reduced => {
                let whole = self.flat.whole.as_ref()?;
                (whole, share * extent(whole.size()))
            }
            _ => (self.buffer(*drawn)?, Vec2::new(at.x, state.size.height as f32 - 1.0 - at.y)),
        };
        let color = buffer.read_pixel(texel.as_uvec2().into());
        Some(Pixel { at: (share * extent(size)).as_uvec2().into(), color })
    }

    fn buffer(&self, drawn: Drawn) -> Option<&Framebuffer> {
        match drawn {
            Drawn::Whole => self.flat.whole.as_ref(),
            Drawn::Reduced => self.flat.reduction.result.as_ref(),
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
        let (device, place) =
            (&self.renderers.device, state.pan_zoom.place(content.size(), state.size));
        let (area, opaque) = match state.view {
            View::Flat => {
                let area = Rect { x: view.x + place.x, y: view.y + place.y, ..place };
                (overlap(area, view), content.is_opaque())
            }
            View::Scene => (view, true),
        };
        let placement = match drawn {
            Drawn::Whole | Drawn::Reduced => onto(place, state.size),
            _ => Placement::FULL,
        };
        bind_target(device, screen, view);
        if let Some(Framebuffer { texture, .. }) = self.buffer(*drawn) {
            device.within(area, || self.show(texture, opaque, Filter::Nearest, &placement));
        }

        let Some((split, before)) = split.zip(before) else { return Ok(()) };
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
        shader.load(&[("picture", texture, filter)]).draw(placement);
    }
}

/// The colours of an FBO whose first row is the bottom.
pub(super) fn read_opaque(framebuffer: &Framebuffer) -> Result<Picture> {
    let image = image::DynamicImage::from(framebuffer.read_picture()?).flipv();
    Ok(image::DynamicImage::from(image.into_rgb8()).into())
}

fn overlap(a: Rect, b: Rect) -> Rect {
    let end = |start: i32, length: u32| i64::from(start) + i64::from(length);
    let (x, y) = (a.x.max(b.x), a.y.max(b.y));
    let width = end(a.x, a.size.width).min(end(b.x, b.size.width)) - i64::from(x);
    let height = end(a.y, a.size.height).min(end(b.y, b.size.height)) - i64::from(y);
    Rect::new(x, y, width.max(0) as u32, height.max(0) as u32)
}
