//! Plans a chain for each new kind of draw, and has the runner draw it.

use std::borrow::Cow;
use std::sync::Arc;

use super::added::Added;
use super::runner::{Buffer, Runner};
use super::{Engine, Source, Target};
use crate::gl::{Device, Filter, Format, Framebuffer, StateGuard, Texture};
use crate::plan::{Fbo, Host, Pass, Plan};
use crate::shader::{self, Overrides};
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
    pub(super) engine: Engine,
    /// See [`Host::reduces`].
    pub(super) reduces: bool,
    pub(super) runner: Runner,
    pub(super) added: Added,
    /// What the runner is ready to draw: a chain, its circumstances, and the pass to stop after.
    pub(super) loaded: Option<(Chain, Host, Option<usize>)>,
    /// The texture and the framebuffer that the last picture in memory went through.
    staging: Option<(Texture, Buffer)>,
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
        Ok(Self {
            device: device.clone(),
            engine,
            reduces: true,
            runner,
            added: Added::default(),
            loaded: None,
            staging: None,
        })
    }

    /// Changes the engine for the draws that follow.
    pub fn set_engine(&mut self, engine: Engine) {
        if engine != self.engine {
            (self.engine, self.loaded) = (engine, None);
        }
    }

    /// Draws `source` through `chain` to `target`. Lengths in the chain are in source pixels, so
    /// a larger target shows the same LEDs more finely, and a smaller one gets a filtered
    /// reduction. An empty target draws nothing.
    ///
    /// While the chain and sizes stay the same, this allocates and compiles nothing. Changing a
    /// number compiles nothing either, unless it takes a placed `led` past 1024 LEDs a side.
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
        let keeps = picture.size().pixels().max(size.pixels()) <= LARGE;
        let load = |this: &mut Self, host| this.load(chain, host, None);
        let result =
            self.staged(picture, (size, format), keeps, load, Framebuffer::read_picture)?;
        Ok(Picture { profile, ..result })
    }

    /// Uploads a picture, draws the plan that `load` gives the runner to a framebuffer of this
    /// `shape`, and reads that. If it `keeps` its textures, the next picture needs no new ones.
    pub(super) fn staged<T>(
        &mut self,
        picture: Cow<Picture>,
        shape: (Size, Format),
        keeps: bool,
        load: impl FnOnce(&mut Self, Host) -> Result<()>,
        read: impl FnOnce(&Framebuffer) -> Result<T>,
    ) -> Result<T> {
        let device = self.device.clone();
        let _guard = StateGuard::new(&device);
        device.forget_errors();
        let (size, format) = (picture.size(), Texture::format_for(&device, &picture));
        let fits = |(input, output): &(Texture, Buffer)| {
            (input.size, input.format, output.shape) == (size, format, shape)
        };
        let (input, mut output) = match self.staging.take().filter(fits) {
            Some(old) => old,
            None => (Texture::new(&device, size, format)?, Buffer::new(shape)),
        };
        input.write_picture(&picture);
        device.check(|| format!("uploading a {size} picture"))?;
        let source = Source::ours(&input, picture.is_opaque());
        drop(picture);

        load(self, source.host(&Target::new(None, shape.0), &device.caps)?)?;
        let (kept, own) = if keeps { (Some(input), None) } else { (None, Some(input)) };
        self.runner.run(source.texture, own, || output.get(&device).map(Target::ours))?;
        let result = read(output.get(&device)?);
        self.staging = kept.map(|input| (input, output));
        result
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
        let host = source.host(&target, &device.caps)?;
        self.load(chain, host, stop)?;
        self.runner.run(source.texture, None, || Ok(drawn_to))
    }

    /// Makes the runner ready to draw this, unless it is.
    pub(super) fn load(&mut self, chain: &Chain, host: Host, stop: Option<usize>) -> Result<()> {
        if matches!(&self.loaded, Some((c, h, s)) if (c, h, s) == (chain, &host, &stop)) {
            return Ok(());
        }
        self.loaded = None;
        let may_switch = self.device.caps.is_old && self.overrides().0.is_empty();
        let own = self.engine;
        let other = if own == Engine::Fast { Engine::Reference } else { Engine::Fast };
        let mut load = |engine| {
            let plan = self.plan(engine, chain, host, stop)?;
            self.runner.load(&plan)
        };
        match load(own) {
            // Where a shader is too large for an old driver, the other engine's may fit.
            Err(error @ Error::Shader { line: None, .. }) if may_switch => {
                load(other).or(Err(error))?
            }
            loaded => loaded?,
        }
        self.loaded = Some((chain.clone(), host, stop));
        Ok(())
    }

    pub(super) fn plan(
        &self,
        engine: Engine,
        chain: &Chain,
        host: Host,
        stop: Option<usize>,
    ) -> Result<Plan> {
        let host = Host { reduces: host.reduces && self.reduces, ..host };
        let mut plan = self.whole_plan(engine, chain, host)?;
        let last = plan.passes.len() - 1;
        if let Some(index) = stop.filter(|&index| index < last) {
            return Ok(ending_in_copy(plan, index));
        }
        if host.placed || !self.overrides().apply_to(&plan.passes[last].shader) {
            return Ok(plan);
        }
        // A target may be upside down or off the origin. A user's shader could tell, by
        // `gl_FragCoord` or by ignoring the matrix, so it draws to an FBO that is neither.
        plan.passes[last].output.eight_bit = host.eight_bit_source;
        Ok(ending_in_copy(plan, last))
    }

    /// The passes that `draw` would run in this engine.
    pub(crate) fn whole_plan(&self, engine: Engine, chain: &Chain, host: Host) -> Result<Plan> {
        self.device.caps.check_size(host.sizes.output)?;
        if engine == Engine::Fast && self.overrides().0.is_empty() {
            return chain.fast_plan(host);
        }
        // A user's shader has no fast form, so a chain that calls for one runs as reference.
        let (mut reference, mut overridden) = (chain.reference_plan(host)?, false);
        for pass in reference.passes.iter_mut().filter(|it| self.overrides().apply_to(&it.shader)) {
            self.added.give_to(pass, self.overrides())?;
            overridden = true;
        }
        if engine == Engine::Fast && !overridden { chain.fast_plan(host) } else { Ok(reference) }
    }

    #[cfg(feature = "headless")]
    pub(crate) fn device(&self) -> &Arc<Device> {
        &self.device
    }

    pub(crate) fn overrides(&self) -> &Overrides {
        &self.runner.overrides
    }
}

/// The plan up to the pass with this index, and then a copy of what that pass wrote.
fn ending_in_copy(mut plan: Plan, index: usize) -> Plan {
    plan.passes.truncate(index + 1);
    let drawn = plan.passes[index].output.clone();
    let copy = Pass::new("view", shader::COPY, &Fbo { name: "view", ..drawn.clone() });
    plan.passes.push(copy.reads("scene", &drawn, Filter::Nearest));
    plan
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Renderer({} engine, {})", self.engine.name(), self.device.caps.renderer)
    }
}
