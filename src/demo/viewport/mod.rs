//! Draws the picture, flat or in the scene, and keeps it until something changes.

mod daylight;
mod flat;
mod renderers;
mod scene;
mod scenery;
mod solids;

use std::sync::Arc;

use flat::Flat;
use glam::{Mat4, Vec2};
use renderers::Renderers;
use scene::Scene;

use super::content::{Content, Screenshot};
use super::controls::View;
use super::orbit::Orbit;
use super::pan_zoom::{PanZoom, extent};
use super::quad_shader::QuadShader;
use crate::gl::{Code, Device, Filter, Framebuffer, Placement, Texture, Uniform, bind_target};
use crate::plan::{Frame, Pass};
use crate::shader::{Overrides, Shader};
use crate::{Chain, Engine, Picture, Rect, Renderer, Result, Size, Target};

/// All that the picture depends on.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct DrawState {
    pub chain: Chain,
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

/// A pass, as the pass viewer and the source viewer show it.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct PassInfo {
    pub label: String,
    pub size: Size,
    pub uniforms: Vec<(String, Uniform)>,
    shader: Shader,
    replacement: Option<Code>,
}

impl PassInfo {
    fn new(pass: Pass, frame: Frame, overrides: &Overrides) -> Self {
        let Frame { source, output, .. } = frame;
        let uniforms =
            pass.uniforms.into_iter().map(|(name, given)| (name, given.value(source, output)));
        Self {
            label: pass.label,
            size: pass.extent.size(source, output),
            uniforms: uniforms.collect(),
            replacement: overrides.get(&pass.shader).cloned(),
            shader: pass.shader,
        }
    }

    /// The text to show for it.
    pub fn code(&self) -> Code {
        self.replacement.clone().unwrap_or_else(|| self.shader.listing())
    }
}

/// Where a draw left the picture.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Drawn {
    Whole,
    PostProcessed,
    GlowingCloseUp,
    /// Already presented, and not kept.
    OnScreen,
}

pub(super) struct Viewport {
    renderers: Renderers,
    flat: Flat,
    /// Built when it is first seen.
    scene: Option<Scene>,
    copy: QuadShader,
    checkered: QuadShader,
    drawn: Option<(DrawState, Drawn)>,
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
            drawn: None,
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

    /// Copies the picture to the `view` of a framebuffer. Left of `split` goes the content with
    /// no effects, or else the `screenshot`.
    pub fn present(
        &self,
        (screen, view): (Option<glow::Framebuffer>, Rect),
        content: &Content,
        split: Option<f32>,
        screenshot: Option<&Screenshot>,
    ) {
        let Some((state, drawn)) = &self.drawn else { return };
        let device = &self.renderers.device;
        let place = state.pan_zoom.place(content.size(), state.size);
        let (buffer, placement) = match drawn {
            Drawn::Whole => (&self.flat.whole, onto(place, state.size)),
            Drawn::OnScreen => (&None, Placement::FULL),
            Drawn::PostProcessed => (&self.renderers.result, Placement::FULL),
            Drawn::GlowingCloseUp => (&self.flat.glowing_close_up, Placement::FULL),
        };
        let (area, opaque, quad) = match state.view {
            View::Flat => {
                let quad = Mat4::from_cols_array(&onto(place, state.size).matrix);
                let area = Rect { x: view.x + place.x, y: view.y + place.y, ..place };
                (overlap(area, view), content.is_opaque(), Some(quad))
            }
            View::Scene => (view, true, scene::wall_matrix(state, content.size())),
        };
        bind_target(device, screen, view);
        if let Some(Framebuffer { texture, .. }) = buffer {
            device.within(area, || self.show(texture, opaque, Filter::Nearest, &placement));
        }

        let Some(split) = split else { return };
        let width = (split * view.size.width as f32).round() as u32;
        device.within(overlap(area, Rect::new(view.x, view.y, width, view.size.height)), || {
            let (texture, opaque) = screenshot
                .map_or((content.texture(), content.is_opaque()), |s| {
                    (&s.still.texture, s.still.opaque)
                });
            let part = screenshot.and_then(|screenshot| screenshot.part);
            let [left, top, across, down] = part.unwrap_or([0.0, 0.0, 1.0, 1.0]);
            let texels = extent(texture.size) * Vec2::new(across, down);
            // Magnified in the flat view, the pixels themselves are what one wants to see.
            let magnified = state.view == View::Flat && place.size.width as f32 > texels.x - 0.5;
            let filter = if magnified { Filter::Nearest } else { Filter::Linear };
            match (state.view, self.renderers.unprocessed()) {
                (View::Scene, Some(canvas)) => {
                    self.show(canvas, true, Filter::Nearest, &Placement::FULL);
                }
                _ => device.clear(BLACK),
            }
            if let Some(quad) = quad {
                // A screenshot that is not lined up keeps its shape.
                let stretch = part.map_or(texels / extent(content.size()), |_| Vec2::ONE);
                let shape = Mat4::from_scale((stretch / stretch.max_element()).extend(1.0));
                let window = [left, top + down, across, -down];
                let matrix = (quad * shape).to_cols_array();
                self.show(texture, opaque, filter, &Placement { matrix, window });
            }
        });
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
