//! Takes each effect's passes in turn, and fuses those that can share a shader. It knows no effect.

use super::bindings::Bindings;
use super::extent::Extent;
use super::formula::{Base, Formula};
use super::frame::Frame;
use super::pass::{Image, Pass};
use super::scene::{Cost, Scene, Work};
use super::schedule::Plan;
use crate::Size;
use crate::gl::{Filter, Placement, Uniform};
use crate::shader::{self, File, embed};

/// Each as the reference engine runs it, beside the tutorials' shaders, and as a snippet.
const COPY: [File; 2] = [shader::COPY, embed!("passes/copy.glsl")];
const OVER_BLACK: [File; 2] = [embed!("support/over-black.frag"), embed!("passes/over-black.glsl")];
const PREMULTIPLY: [File; 2] =
    [embed!("support/premultiply.frag"), embed!("passes/premultiply.glsl")];
const UNPREMULTIPLY: [File; 2] =
    [embed!("support/unpremultiply.frag"), embed!("passes/unpremultiply.glsl")];

const ENCODE: File = embed!("passes/encode.glsl");
const MATERIAL_PICTURE: File = embed!("passes/material-picture.glsl");

/// How far passes are fused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fusion {
    /// Not at all, as the reference engine has it.
    None,
    /// Wherever that saves work.
    Fast,
    /// Also where it costs work, for a host that is short of passes.
    FewestPasses,
    /// Into one function, of colour effects and then a wall. Its textures will be arrays.
    Material,
}

pub(crate) struct Planner {
    /// None for an export.
    pub frame: Option<Frame>,
    pub fusion: Fusion,
    plan: Plan,
    bindings: Bindings,
    scene: Scene,
    /// What the picture so far is like, with the scene's pending passes applied.
    size: Base,
    opaque: bool,
}

impl Planner {
    /// `opaque` says whether the source is.
    pub fn new(frame: Option<Frame>, fusion: Fusion, opaque: bool) -> Self {
        let (plan, bindings, scene) =
            (Plan::default(), Bindings::default(), Scene::drawn(Image::Source, opaque));
        let mut this = Self { frame, fusion, plan, bindings, scene, size: Base::Source, opaque };
        if fusion == Fusion::Material {
            this.scene.max_inputs = usize::MAX;
            this.recolor(Pass::new("", MATERIAL_PICTURE).with("isLinear", false));
        }
        let Some(Frame { window, eight_bit, placed, linear, .. }) = frame else { return this };

        // Through a matrix, the picture is sampled between its pixels.
        this.scene.eight_bit = eight_bit && !placed;
        // A snippet can read a source either way up. Only a part of one needs a copy, to clamp to.
        this.scene.top_down = window == Placement::TOP_DOWN && fusion != Fusion::None && !linear;
        if linear || (window != Placement::FULL.window && !this.scene.top_down) {
            // Eight bits stay eight: drivers filter them differently from deeper formats, and the
            // tutorials' textures have eight.
            let (copy, extent) = (
                this.reading_scene(Pass::new("scene", if linear { ENCODE } else { shader::COPY })),
                Extent::Full(Base::Source),
            );
            this.scene.image = this.plan.push(Pass { window, eight_bit, extent, ..copy });
        }
        this
    }

    /// Moves on to the effect with this index. Its passes get those parameters that have values.
    pub fn begin(
        &mut self,
        effect: usize,
        parameters: impl Iterator<Item = (&'static str, Option<Uniform>)>,
    ) {
        self.bindings.begin(effect, parameters);
    }

    /// Tells the user of something that the plan gives up.
    pub fn note(&mut self, sentence: String) {
        self.plan.notes.push(sentence);
    }

    /// A numeric parameter of the effect.
    pub fn parameter(&mut self, name: &str) -> Formula {
        self.bindings.parameter(name)
    }

    /// A size of the effect's own, from a formula for each axis. Its files get it as `NAMESize`.
    pub fn extent(
        &mut self,
        name: &str,
        corner_of: Base,
        side: impl Fn(usize) -> Formula,
    ) -> Extent {
        self.bindings.derive(name, corner_of, [side(0), side(1)])
    }

    /// An extent's size, if that is known yet.
    pub fn size_of(&self, extent: &Extent) -> Option<Size> {
        self.frame.map(|frame| extent.size(frame.source, frame.output))
    }

    /// How many pixels of one extent there are to each of another, across and up. For an export, 1.
    pub fn ratio(&self, fine: &Extent, coarse: &Extent) -> [f64; 2] {
        let sides = |extent| self.size_of(extent).map_or([1.0; 2], Size::to_f32);
        [0, 1].map(|axis| f64::from(sides(fine)[axis] / sides(coarse)[axis]))
    }

    /// The size of the picture so far: the source's until a wall or `resize` makes it the output's.
    pub fn scene_size(&self) -> Base {
        self.size
    }

    pub fn is_opaque(&self) -> bool {
        self.opaque
    }

    /// The filter for an input as large as its pass. On texel centres both agree, and nearest is
    /// the cheaper.
    pub fn one_to_one(&self) -> Filter {
        if self.frame.is_some_and(|frame| frame.placed) { Filter::Linear } else { Filter::Nearest }
    }

    /// The picture so far, in a texture.
    pub fn scene(&mut self) -> Image {
        self.scene.bake(&mut self.plan, false);
        if let Some(pass) = self.scene.fuse(&mut self.plan) {
            self.scene = Scene::drawn(self.plan.push(pass), self.opaque);
        }
        self.scene.image.clone()
    }

    /// The same over black, for a wall to filter.
    pub fn scene_over_black(&mut self) -> Image {
        if !self.opaque {
            self.recolor(self.support("over black", OVER_BLACK));
            self.opaque = true;
        }
        self.scene()
    }

    /// Adds a pass on the side, and returns its result.
    pub fn add(&mut self, pass: Pass, extent: &Extent) -> Image {
        let pass = self.bind(pass, extent);
        self.plan.push(pass)
    }

    /// Like `add`, unless these numbers make the pass needless.
    pub fn add_unless(&mut self, needless: bool, pass: Pass, extent: &Extent) -> Option<Image> {
        let pass = self.bind(pass, extent);
        if needless {
            self.plan.precompiled.push(pass.shader);
            return None;
        }
        Some(self.plan.push(pass))
    }

    /// Like `add`, for a wall's pass that reads each pixel of the picture about once, as `scene`.
    /// Colour effects are applied as it reads, and the picture itself is never drawn.
    pub fn add_gathering(&mut self, pass: Pass, extent: &Extent) -> Image {
        if !self.scene.can_be_sampled_with(pass.inputs.len()) {
            self.scene();
        }
        let colors = self.scene.fuse(&mut self.plan);
        let pass = self.bind(self.reading_scene(pass), extent);
        let mut pass = colors.into_iter().fold(pass, |pass, colors| colors.then(pass));
        pass.inputs[0].filter = Filter::Nearest;
        self.plan.push(pass)
    }

    /// Makes a pass's result the picture, at the picture's size.
    pub fn draw(&mut self, pass: Pass) {
        self.append(pass, Work::Draws);
    }

    /// Makes a wall's face the picture. It is opaque, and has the output's size.
    pub fn draw_wall(&mut self, face: Pass) {
        (self.size, self.opaque) = (Base::Output, true);
        self.draw(face);
    }

    /// Like `add` and then `draw_wall`, in one pass: `face` calls `colors` as its first input.
    pub fn draw_wall_calling(&mut self, colors: Pass, face: Pass) {
        let colors = self.bind(Pass { label: String::new(), ..colors }, &Extent::Full(self.size));
        self.scene.pending.push((colors, Work::Draws));
        self.draw_wall(self.reading_scene(face));
    }

    /// Applies a pass that needs only the colour of the pixel that it changes, from `scene`.
    pub fn recolor(&mut self, pass: Pass) {
        self.append(self.reading_scene(pass), Work::Recolors);
    }

    /// Like `recolor`, for a pass that never mixes channels.
    pub fn map_channels(&mut self, pass: Pass, cost: Cost) {
        self.append(self.reading_scene(pass), Work::MapsChannels(cost));
    }

    /// Brings the picture to the output's size.
    pub fn resize(&mut self) {
        if self.frame.is_some_and(|frame| frame.output == frame.source) {
            return;
        }
        if !self.opaque {
            self.recolor(self.support("premultiplied", PREMULTIPLY));
        }
        let pass = self.support("resized", if self.opaque { COPY } else { UNPREMULTIPLY });
        let pass = pass.reads("scene", &self.scene(), Filter::Linear);
        self.size = Base::Output;
        self.draw(pass);
    }

    pub fn finish(mut self) -> Plan {
        if self.plan.passes.is_empty() && self.scene.pending.is_empty() {
            self.recolor(self.support("copy", COPY));
        }
        self.scene.bake(&mut self.plan, true);
        self.scene();
        self.plan
    }

    fn bind(&mut self, pass: Pass, extent: &Extent) -> Pass {
        self.scene
            .describe_to(self.bindings.bind(Pass { extent: extent.clone(), ..pass }, self.size))
    }

    fn support(&self, label: &str, [whole, snippet]: [File; 2]) -> Pass {
        Pass::new(label, if self.fusion == Fusion::None { whole } else { snippet })
    }

    fn reading_scene(&self, pass: Pass) -> Pass {
        self.scene.first_input(pass, self.one_to_one())
    }

    fn append(&mut self, pass: Pass, work: Work) {
        let pass = self.bind(pass, &Extent::Full(self.size));
        self.scene.pending.push((pass, work));
        if self.fusion == Fusion::None {
            self.scene();
        }
    }
}
