//! The public face of the engines.

use std::borrow::Cow;
use std::sync::Arc;

#[cfg(feature = "cli")]
use image::RgbaImage;

use super::runner::Runner;
use super::staging::Staging;
use super::{Engine, Source, Target};
use crate::gl::{Device, Format, Framebuffer, StateGuard, Texture};
use crate::plan::{Frame, Fusion, Plan, Planner};
use crate::shader::Overrides;
use crate::{Chain, Error, Picture, Result, Size};

/// With more pixels than this, saving memory counts for more than being ready for the next picture.
const LARGE: u64 = 1 << 24;

/// Draws chains on one GL context: OpenGL 2.1 or later, core or compatibility, or ES 2 or later.
///
/// The context must be current whenever the renderer is used or dropped. Every call leaves the
/// GL state as it found it, whether or not it fails, and no state changes the picture. It may
/// empty the GL error flags, and must not be made during transform feedback.
///
/// ```no_run
/// # use std::sync::Arc;
/// use ledwall::{Chain, Engine, Renderer, Size, Source, Target, glow};
///
/// # fn host(gl: Arc<glow::Context>, scene: glow::Texture, size: Size) -> ledwall::Result<()> {
/// let mut renderer = Renderer::new(gl, Engine::Reference)?;
/// let chain = Chain::preset("night")?;
///
/// // Each frame, once the scene is in its texture:
/// renderer.draw(&chain, Source::new(scene, size), Target::new(None, size))?;
/// # Ok(())
/// # }
/// ```
pub struct Renderer {
    device: Arc<Device>,
    engine: Engine,
    runner: Runner,
    /// What the runner is ready to draw: a chain, a frame, and the pass to stop after.
    loaded: Option<(Chain, Frame, Option<usize>)>,
    staging: Option<Staging>,
}

impl Renderer {
    /// A renderer on your context. Shaders are compiled when a chain first needs them.
    pub fn new(gl: Arc<glow::Context>, engine: Engine) -> Result<Self> {
        Self::on(&Device::borrowed(gl)?, engine)
    }

    /// Like `new`, for a host on another version of glow, or on other bindings. Name its objects
    /// with [`Source::from_name`] and [`Target::from_name`].
    ///
    /// # Safety
    ///
    /// `address_of` must give the current context's GL function of that name, or null, and the
    /// functions must stay valid for as long as the renderer lives.
    #[cfg(not(target_arch = "wasm32"))]
    #[expect(unsafe_code)]
    pub unsafe fn from_loader(
        address_of: impl FnMut(&std::ffi::CStr) -> *const std::ffi::c_void,
        engine: Engine,
    ) -> Result<Self> {
        Self::on(&unsafe { Device::borrowed_by_loader(address_of) }?, engine)
    }

    pub(crate) fn on(device: &Arc<Device>, engine: Engine) -> Result<Self> {
        let _guard = StateGuard::new(device);
        let runner = Runner::new(device)?;
        Ok(Self { device: device.clone(), engine, runner, loaded: None, staging: None })
    }

    /// Changes the engine for the draws that follow.
    pub fn set_engine(&mut self, engine: Engine) {
        if engine != self.engine {
            (self.engine, self.loaded) = (engine, None);
        }
    }

    /// Draws `source` through `chain` to `target`. Lengths in the chain are in source pixels, so
    /// a larger target shows the same LEDs more finely. An empty target draws nothing.
    ///
    /// While the chain and sizes stay the same, this allocates and compiles nothing. Changing a
    /// number compiles nothing either.
    pub fn draw(&mut self, chain: &Chain, source: Source, target: Target) -> Result<()> {
        self.draw_until(chain, source, target, None)
    }

    /// Renders a picture in memory through `chain`, to a result of `size`. The result has the
    /// picture's depth and colour profile.
    pub fn render(&mut self, chain: &Chain, picture: &Picture, size: Size) -> Result<Picture> {
        self.render_taking(chain, Cow::Borrowed(picture), size)
    }

    /// Like `render`. A large picture that is owned is freed as soon as the driver has it.
    pub(crate) fn render_taking(
        &mut self,
        chain: &Chain,
        picture: Cow<Picture>,
        size: Size,
    ) -> Result<Picture> {
        let (caps, profile) = (&self.device.caps, picture.profile.clone());
        let format = if picture.is_deep() { caps.precise() } else { Format::Unorm8 };
        let result = if picture.size().pixels().max(size.pixels()) > LARGE && !caps.is_old {
            self.render_large(chain, picture, size, format)?
        } else {
            self.staged(chain, &picture, (size, format), Framebuffer::read_picture)?
        };
        Ok(Picture { profile, ..result })
    }

    fn render_large(
        &mut self,
        chain: &Chain,
        picture: Cow<Picture>,
        size: Size,
        format: Format,
    ) -> Result<Picture> {
        let device = self.device.clone();
        let _guard = StateGuard::new(&device);
        (self.staging, self.loaded) = (None, None);
        let input = Texture::from_picture(&device, &picture)?;
        device.check(|| format!("uploading a {} picture", input.size))?;
        let frame = Source::ours(&input, picture.is_opaque())
            .frame(&Target::new(None, size), &device.caps)?;
        drop(picture);
        let plan = self.plan_until(self.engine, chain, frame, None)?;
        self.runner.run_once(&plan, frame, input, format)?.read_picture()
    }

    /// Like `render`, into an image that is already there.
    #[cfg(feature = "cli")]
    pub(crate) fn render_into(
        &mut self,
        chain: &Chain,
        picture: &Picture,
        result: &mut RgbaImage,
    ) -> Result<()> {
        let size = Size::new(result.width(), result.height());
        self.staged(chain, picture, (size, Format::Unorm8), |output| output.read(result))
    }

    fn staged<T>(
        &mut self,
        chain: &Chain,
        picture: &Picture,
        output: (Size, Format),
        read: impl FnOnce(&Framebuffer) -> Result<T>,
    ) -> Result<T> {
        let device = self.device.clone();
        let _guard = StateGuard::new(&device);
        device.forget_errors();
        let staging = Staging::reuse(self.staging.take(), &device, picture, output)?;
        staging.input.write_picture(picture);
        device.check(|| format!("uploading a {} picture", picture.size()))?;
        let source = Source::ours(&staging.input, picture.is_opaque());
        self.draw(chain, source, Target::ours(&staging.output))?;
        read(&self.staging.insert(staging).output)
    }

    /// Like `draw`. With a `stop`, it ends after the pass with that index, and copies that pass's
    /// result to the target beside it. `target` then only decides the passes and their sizes.
    pub(crate) fn draw_until(
        &mut self,
        chain: &Chain,
        source: Source,
        target: Target,
        stop: Option<(usize, Target)>,
    ) -> Result<()> {
        let (stop, drawn_to) = (stop.map(|it| it.0), stop.map_or(target, |it| it.1));
        if target.viewport.size.pixels() == 0 {
            return Ok(());
        }
        let device = self.device.clone();
        let mut guard = StateGuard::new(&device);
        guard.keep_sampling_of(source.texture)?;
        device.check_target(drawn_to.framebuffer, source.texture)?;
        let source = source.inspected(&device);
        let frame = source.frame(&target, &device.caps)?;

        if !matches!(&self.loaded, Some((c, f, s)) if (c, f, s) == (chain, &frame, &stop)) {
            self.loaded = None;
            self.load(chain, frame, stop)?;
            self.loaded = Some((chain.clone(), frame, stop));
        }
        self.runner.run(&source, &drawn_to);
        Ok(())
    }

    /// Where a shader is too large for an old driver, the other engine's may fit.
    fn load(&mut self, chain: &Chain, frame: Frame, stop: Option<usize>) -> Result<()> {
        let may_switch = self.device.caps.is_old && self.overrides().0.is_empty();
        let (own, other) = match self.engine {
            Engine::Fast => (Engine::Fast, Engine::Reference),
            Engine::Reference => (Engine::Reference, Engine::Fast),
        };
        let mut load = |engine| {
            let plan = self.plan_until(engine, chain, frame, stop)?;
            self.runner.load(&plan, frame)
        };
        match load(own) {
            Err(error @ Error::Shader { line: None, .. }) if may_switch => {
                load(other).or(Err(error))
            }
            loaded => loaded,
        }
    }

    fn plan_until(
        &self,
        engine: Engine,
        chain: &Chain,
        frame: Frame,
        stop: Option<usize>,
    ) -> Result<Plan> {
        let mut plan = self.plan_in(engine, chain, frame)?;
        let last = plan.passes.len() - 1;
        if let Some(index) = stop.filter(|&index| index < last) {
            return Ok(plan.until(index));
        }
        if frame.placed || !self.overrides().apply_to(&plan.passes[last].shader) {
            return Ok(plan);
        }
        // A target may be upside down or off the origin. A user's shader could tell, by
        // `gl_FragCoord` or by ignoring the matrix, so it draws to an FBO that is neither.
        plan.passes[last].eight_bit = frame.eight_bit;
        Ok(plan.until(last))
    }

    /// The passes that `draw` would run in this engine.
    pub(crate) fn plan_in(&self, engine: Engine, chain: &Chain, frame: Frame) -> Result<Plan> {
        self.device.caps.check_size(frame.output)?;
        let plan = |fusion| chain.plan(Planner::new(Some(frame), fusion, frame.opaque));
        if engine == Engine::Fast && self.overrides().0.is_empty() {
            return plan(Fusion::Fast);
        }
        // A user's shader has no fast form, so a chain that calls for one runs as reference.
        let faithful = plan(Fusion::None)?;
        let overridden = faithful.passes.iter().any(|pass| self.overrides().apply_to(&pass.shader));
        match engine {
            Engine::Fast if !overridden => plan(Fusion::Fast),
            _ => Ok(faithful),
        }
    }

    /// The number of the FBO that each pass but the last would write.
    #[cfg(feature = "cli")]
    pub(crate) fn fbos_of(&self, plan: &Plan, frame: Frame) -> Vec<usize> {
        plan.allocate(|pass| self.runner.shape_of(pass, frame)).1
    }

    #[cfg(feature = "headless")]
    pub(crate) fn device(&self) -> &Arc<Device> {
        &self.device
    }

    pub(crate) fn overrides(&self) -> &Overrides {
        self.runner.overrides()
    }

    /// `report` will hear what share of a heavy draw is done, from time to time.
    #[cfg(feature = "cli")]
    pub(crate) fn on_progress(&mut self, report: impl Fn(f64) + Send + Sync + 'static) {
        self.runner.on_progress = Some(Box::new(report));
    }

    /// Limits the programs that it keeps from chains before the last two.
    #[cfg(feature = "cli")]
    pub(crate) fn with_spare_programs(mut self, most: usize) -> Self {
        self.runner.most_spare_programs = most;
        self
    }

    /// Replaces shaders by file name. Each is compiled when a chain first needs it.
    #[cfg(feature = "cli")]
    pub(crate) fn set_overrides(&mut self, overrides: Overrides) {
        self.runner.set_overrides(overrides);
        self.loaded = None;
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Renderer({} engine, {})", self.engine.name(), self.device.caps.renderer)
    }
}
