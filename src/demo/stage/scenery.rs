//! All of the scene but the wall and its light: sky, city, frame and ground.
//!
//! It is drawn only when the camera or the hour moves. Once they rest, a few more frames each add
//! a sample from another place in the pixel, which smooths the edges.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, Vec4, vec3};

use super::daylight;
use super::solids::{self, RIM, Solid};
use crate::demo::brush::{Brush, sized};
use crate::demo::lens::extent;
use crate::demo::orbit::{Camera, Face};
use crate::gl::{Blend, DepthBuffer, Device, Filter, Format, Framebuffer, Placement, Texture};
use crate::{Result, Size};

const SAMPLES: u32 = 6;

/// All that the scenery depends on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Setting {
    pub camera: Camera,
    pub face: Face,
    pub night: f32,
    pub size: Size,
}

pub(super) struct Scenery {
    device: Arc<Device>,
    sky: Brush,
    solid: Brush,
    ground: Brush,
    copy: Brush,
    noise: Framebuffer,
    city: Vec<Solid>,
    draft: Option<Sheet>,
    sample: Option<Sheet>,
    mean: Option<Framebuffer>,
    /// What `mean` shows, and how many samples are in it.
    drawn: Option<(Setting, u32)>,
}

/// An FBO with depth.
struct Sheet {
    color: Framebuffer,
    _depth: DepthBuffer,
}

impl Sheet {
    fn reuse(old: Option<Self>, device: &Arc<Device>, size: Size) -> Result<Self> {
        if let Some(old) = old.filter(|old| old.color.size() == size) {
            return Ok(old);
        }
        let color = Framebuffer::new(device, size, Format::Unorm8)?;
        Ok(Self { _depth: DepthBuffer::attach_to(&color)?, color })
    }
}

impl Setting {
    /// Gives a brush the uniforms of common.glsl.
    fn light<'a>(&self, brush: &'a Brush) -> &'a Brush {
        for (name, value) in daylight::uniforms(self.night) {
            brush.set_vector(name, value);
        }
        brush.set_vector("eye", self.camera.eye).set("night", self.night)
    }

    /// Draws the view from its bottom up to `top`, in -1..1, with the eye's rays as `position`.
    pub fn cast_rays(&self, brush: &Brush, top: f32, jitter: Vec2) {
        let ([ahead, right, up], share) = (self.camera.rays, (top + 1.0) / 2.0);
        let matrix = Mat4::from_translation(Vec3::Y * (share - 1.0))
            * Mat4::from_scale(vec3(1.0, share, 1.0));
        self.light(brush)
            .set_vector("centre", ahead + up * (share - 1.0 - jitter.y) - right * jitter.x)
            .set_vector("across", right)
            .set_vector("up", up * share)
            .draw(&Placement { matrix: matrix.to_cols_array(), window: [0.0, 0.0, 1.0, share] });
    }
}

impl Scenery {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let noise = Framebuffer::new(device, Size::new(512, 512), Format::Unorm8)?;
        noise.bind();
        brush!(device, "noise")?.load(&[]).draw(&Placement::FULL);
        Ok(Self {
            device: device.clone(),
            sky: brush!(device, "sky")?,
            solid: brush!(device, "solid")?,
            ground: brush!(device, "ground")?,
            copy: brush!(device, "copy")?,
            noise,
            city: solids::city(),
            draft: None,
            sample: None,
            mean: None,
            drawn: None,
        })
    }

    pub fn is_settled(&self) -> bool {
        self.drawn.is_none_or(|(_, samples)| samples == SAMPLES)
    }

    /// The scenery, and whether it has changed since the last call.
    pub fn update(&mut self, setting: Setting) -> Result<(&Texture, bool)> {
        let drawn = self.drawn.take().filter(|(old, _)| *old == setting);
        let samples = drawn.map_or(0, |(_, samples)| samples + 1);
        if samples == 0 {
            // It may be moving, and then a driver on the CPU needs the time more than the detail.
            let scale = if self.device.caps.on_cpu { 0.5 } else { 1.0 };
            let sheet = Sheet::reuse(self.draft.take(), &self.device, setting.size.scaled(scale))?;
            self.draw(&sheet, &setting, Vec2::ZERO);
            self.drawn = Some((setting, 0));
            return Ok((&self.draft.insert(sheet).color.texture, true));
        }
        let sheet = Sheet::reuse(self.sample.take(), &self.device, setting.size)?;
        let unfinished = samples <= SAMPLES;
        if unfinished {
            // The R2 sequence spreads any number of samples evenly.
            let place = (samples as f32 * Vec2::new(0.754_877_7, 0.569_840_3)).fract() - 0.5;
            self.draw(&sheet, &setting, 2.0 * place / extent(setting.size));
        }
        let sample = &self.sample.insert(sheet).color.texture;
        let mean = sized(&mut self.mean, &self.device, setting.size)?;
        if unfinished {
            mean.bind();
            self.device.blending(Blend::Share(1.0 / samples as f32), || {
                self.copy.load(&[("picture", sample, Filter::Nearest)]).draw(&Placement::FULL);
            });
        }
        self.drawn = Some((setting, samples.min(SAMPLES)));
        Ok((&mean.texture, unfinished))
    }

    fn draw(&self, sheet: &Sheet, setting: &Setting, jitter: Vec2) {
        let Setting { camera, face, .. } = *setting;
        let noise = [("noise", &self.noise.texture, Filter::Linear)];
        let frame = solids::frame(face);
        let solids = || frame.iter().chain(&self.city).copied();

        sheet.color.bind();
        setting.cast_rays(self.sky.load(&noise), 1.0, jitter);
        self.draw_solids(solids().map(Solid::mirrored), setting, jitter);
        self.device.blending(Blend::Glaze, || {
            let half = face.half + RIM;
            let cabinet = vec3(half.x, face.middle - half.y, face.middle + half.y);
            let ground = self.ground.load(&noise).set_vector("cabinet", cabinet);
            setting.cast_rays(ground, camera.horizon(), jitter);
        });
        self.draw_solids(solids(), setting, jitter);
    }

    fn draw_solids(&self, solids: impl Iterator<Item = Solid>, setting: &Setting, jitter: Vec2) {
        let Camera { eye, world_to_clip, .. } = setting.camera;
        let to_clip = Mat4::from_translation(jitter.extend(0.0)) * world_to_clip;
        let brush = setting.light(self.solid.load(&[]));
        self.device.nearest_wins(|| {
            for solid in solids.filter(|s| setting.camera.may_see(s.centre, s.half)) {
                brush.set_vector("paint", solid.paint).set("occupied", solid.occupied);
                for [normal, centre, across, up] in solid.faces(eye) {
                    let [x, y] = [across, up].map(|edge| edge.extend(0.0));
                    let matrix = to_clip * Mat4::from_cols(x, y, Vec4::ZERO, centre.extend(1.0));
                    brush
                        .set_vector("normal", normal)
                        .set_vector("centre", centre)
                        .set_vector("across", across)
                        .set_vector("up", up)
                        .draw(&Placement { matrix: matrix.to_cols_array(), ..Placement::FULL });
                }
            }
        });
    }
}
