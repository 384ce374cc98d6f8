//! Strings the effects' lists of passes together. It knows no effect by name.

use super::uniforms::{Names, Settings};
use super::{Base, Extent, Fbo, Formula, Host, Image, Pass, PassKind, Plan};
use crate::Result;
use crate::shader::File;

/// An effect may ask it things, and then hands back a list of passes for [`add`](Self::add).
pub(crate) struct Planner {
    pub host: Host,
    plan: Plan,
    names: Names,
}

impl Planner {
    pub fn new(host: Host) -> Self {
        let (passes, precompiled, notes) = Default::default();
        let plan = Plan { sizes: host.sizes, passes, precompiled, notes };
        Self { host, plan, names: Names::default() }
    }

    /// Adds an effect's passes, and gives them its parameters. The last one writes the new scene.
    pub fn add(&mut self, passes: Vec<Pass>, settings: &Settings) -> Result<()> {
        for mut pass in self.names.bind(passes, settings, self.scene_size())? {
            describe_first_input(&mut pass, &self.host);
            self.plan.notes.extend(pass.note.take());
            self.plan.passes.push(pass);
        }
        Ok(())
    }

    pub fn finish(self) -> Plan {
        self.plan
    }

    /// The picture so far: the source, or else what the last pass wrote.
    pub fn scene(&self) -> Image {
        self.plan.passes.last().map_or(Image::Source, |pass| Image::from(&pass.output))
    }

    /// The source's size, until a wall or a resize makes it the output's.
    pub fn scene_size(&self) -> Base {
        self.plan.passes.last().map_or(Base::Source, |pass| pass.output.extent.base)
    }

    pub fn is_scene_opaque(&self) -> bool {
        self.plan.passes.last().map_or(self.host.opaque_source, |pass| pass.output.opaque)
    }

    /// An FBO of the effect's own.
    pub fn fbo(&self, name: &'static str, extent: impl Into<Extent>) -> Fbo {
        let owner = self.plan.passes.len();
        Fbo { name, owner, extent: extent.into(), opaque: false, eight_bit: false }
    }

    /// The FBO for the result of an effect that keeps the scene's size and alpha.
    pub fn next_scene(&self) -> Fbo {
        Fbo { opaque: self.is_scene_opaque(), ..self.fbo("scene", self.scene_size()) }
    }

    /// The FBO for a wall, which is opaque and has the output's size.
    pub fn wall_scene(&self) -> Fbo {
        Fbo { opaque: true, ..self.fbo("scene", Base::Output) }
    }

    /// A pass that makes the next scene from this one, pixel by pixel.
    pub fn color_pass(&self, label: &str, file: File) -> Pass {
        let pass = Pass::new(label, file, &self.next_scene()).of_kind(PassKind::PerPixel);
        pass.reads("scene", self.scene(), self.host.same_size_filter())
    }

    /// One of the effect's parameters, for a size to depend on.
    pub fn parameter(&self, name: &str, value: f32) -> Formula {
        Formula::Parameter(self.names.unique(name), value)
    }

    /// A size of the effect's own, from a formula for each axis. Its files get it as `NAMESize`.
    pub fn extent(&self, name: &str, base: Base, side: impl Fn(usize) -> Formula) -> Extent {
        Extent { name: self.names.unique(name), sides: [side(0), side(1)].into(), base }
    }
}

/// Tells a snippet what is known of the texture that it reads first.
pub(super) fn describe_first_input(pass: &mut Pass, host: &Host) {
    let (shader, first) = (&mut pass.shader, pass.inputs.first().map(|input| &input.image));
    (shader.opaque, shader.top_down) = match first.filter(|_| shader.whole().is_none()) {
        // Either the quad's coordinates turn a top-down source over, or the snippet must.
        Some(Image::Source) => (host.opaque_source, pass.window != host.window),
        Some(Image::Fbo(fbo)) => (fbo.opaque, false),
        _ => (false, false),
    };
}
