//! All of the scene but the wall and its light: sky, city, frame and ground.
//!
//! It is drawn only when the camera or the hour moves. Once they rest, a few more frames each add
//! a sample from another place in the pixel, which smooths the edges.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, Vec4, vec3};

use super::daylight;
use super::solids::{self, RIM, Solid};
use crate::demo::orbit::{Board, Camera};
use crate::demo::pan_zoom::extent;
use crate::demo::quad_shader::{QuadShader, sized};
use crate::gl::raster::{Blend, DepthBuffer};
use crate::gl::{Device, Filter, Format, Framebuffer, Placement, Texture};
use crate::{Result, Size};

const SAMPLES: u32 = 6;

/// All that the scenery depends on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Environment {
    pub camera: Camera,
    pub board: Board,
    pub night: f32,
    pub size: Size,
}

pub(super) struct Scenery {
    device: Arc<Device>,
    sky: QuadShader,
    solid: QuadShader,
    ground: QuadShader,
    copy: QuadShader,
    noise: Framebuffer,
    city: Vec<Solid>,
    preview: Option<DepthTarget>,
    sample: Option<DepthTarget>,
    mean: Option<Framebuffer>,
    /// What `mean` shows, and how many samples are in it.
    drawn: Option<(Environment, u32)>,
}

/// An FBO with depth.
struct DepthTarget {
    color: Framebuffer,
    _depth: DepthBuffer,
}

impl DepthTarget {
    fn reuse(old: Option<Self>, device: &Arc<Device>, size: Size) -> Result<Self> {
        if let Some(old) = old.filter(|old| old.color.size() == size) {
            return Ok(old);
        }
        let color = Framebuffer::new(device, size, Format::Unorm8)?;
        Ok(Self { _depth: DepthBuffer::attach_to(&color)?, color })
    }
}

impl Environment {
    /// Gives a shader the uniforms of common.glsl.
    fn light<'a>(&self, shader: &'a QuadShader) -> &'a QuadShader {
        for (name, value) in daylight::uniforms(self.night) {
            shader.set_vector(name, value);
        }
        shader.set_vector("eye", self.camera.eye).set("night", self.night)
    }

    /// Draws the view from its bottom up to `top`, in -1..1, with the eye's rays as `position`.
    pub fn cast_rays(&self, shader: &QuadShader, top: f32, jitter: Vec2) {
        let ([ahead, right, up], share) = (self.camera.rays, (top + 1.0) / 2.0);
        let matrix = Mat4::from_translation(Vec3::Y * (share - 1.0))
            * Mat4::from_scale(vec3(1.0, share, 1.0));
        self.light(shader)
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
        quad_shader!(device, "noise")?.load(&[]).draw(&Placement::FULL);
        Ok(Self {
            device: device.clone(),
            sky: quad_shader!(device, "sky")?,
            solid: quad_shader!(device, "solid")?,
            ground: quad_shader!(device, "ground")?,
            copy: QuadShader::copy(device, false)?,
            noise,
            city: solids::city(),
            preview: None,
            sample: None,
            mean: None,
            drawn: None,
        })
    }

    pub fn is_settled(&self) -> bool {
        self.drawn.is_none_or(|(_, samples)| samples == SAMPLES)
    }

    /// The scenery, and whether it has changed since the last call.
    pub fn update(&mut self, environment: Environment) -> Result<(&Texture, bool)> {
        let drawn = self.drawn.take().filter(|(old, _)| *old == environment);
        let samples = drawn.map_or(0, |(_, samples)| samples + 1);
        if samples == 0 {
            // It may be moving, and then a driver on the CPU needs the time more than the detail.
            let scale = if self.device.caps.on_cpu { 0.5 } else { 1.0 };
            let target = DepthTarget::reuse(
                self.preview.take(),
                &self.device,
                environment.size.scaled(scale),
            )?;
            self.draw(&target, &environment, Vec2::ZERO);
            self.drawn = Some((environment, 0));
            return Ok((&self.preview.insert(target).color.texture, true));
        }
        let target = DepthTarget::reuse(self.sample.take(), &self.device, environment.size)?;
        let unfinished = samples <= SAMPLES;
        if unfinished {
            // The R2 sequence spreads any number of samples evenly.
            let place = (samples as f32 * Vec2::new(0.754_877_7, 0.569_840_3)).fract() - 0.5;
            self.draw(&target, &environment, 2.0 * place / extent(environment.size));
        }
        let sample = &self.sample.insert(target).color.texture;
        let mean = sized(&mut self.mean, &self.device, environment.size)?;
        if unfinished {
            mean.bind();
            self.device.blending(Blend::Share(1.0 / samples as f32), || {
                self.copy.reading(sample, Filter::Nearest).draw(&Placement::FULL);
            });
        }
        self.drawn = Some((environment, samples.min(SAMPLES)));
        Ok((&mean.texture, unfinished))
    }

    fn draw(&self, target: &DepthTarget, environment: &Environment, jitter: Vec2) {
        let Environment { camera, board, .. } = *environment;
        let noise = [("noise", &self.noise.texture, Filter::Linear)];
        let frame = solids::frame(board);
        let solids = || frame.iter().chain(&self.city).copied();

        target.color.bind();
        environment.cast_rays(self.sky.load(&noise), 1.0, jitter);
        self.draw_solids(solids().map(Solid::mirrored), environment, jitter);
        self.device.blending(Blend::Glaze, || {
            let half = board.half + RIM;
            let cabinet = vec3(half.x, board.middle - half.y, board.middle + half.y);
            let ground = self.ground.load(&noise).set_vector("cabinet", cabinet);
            let footing = solids::footing(board);
            ground.set_vector("footing", footing.centre).set_vector("footingHalf", footing.half);
            environment.cast_rays(ground, camera.horizon(), jitter);
        });
        self.draw_solids(solids(), environment, jitter);
    }

    fn draw_solids(
        &self,
        solids: impl Iterator<Item = Solid>,
        environment: &Environment,
        jitter: Vec2,
    ) {
        let Camera { eye, world_to_clip, .. } = environment.camera;
        let to_clip = Mat4::from_translation(jitter.extend(0.0)) * world_to_clip;
        let shader = environment.light(self.solid.load(&[]));
        self.device.nearest_wins(|| {
            for solid in solids.filter(|s| environment.camera.may_see(s.centre, s.half)) {
                shader.set_vector("paint", solid.paint).set("occupied", solid.occupied);
                for [normal, centre, across, up] in solid.faces(eye) {
                    let [x, y] = [across, up].map(|edge| edge.extend(0.0));
                    let matrix = to_clip * Mat4::from_cols(x, y, Vec4::ZERO, centre.extend(1.0));
                    shader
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
