//! Takes each effect's passes in turn, and fuses those that can share a shader. It knows no effect.

use super::bindings::Bindings;
use super::extent::Extent;
use super::formula::{Base, Formula};
use super::frame::Frame;
use super::pass::{Image, Input, Pass};
use super::schedule::Plan;
use crate::Size;
use crate::gl::{Filter, Placement, UNITS, Uniform};
use crate::shader::{self, File, embed};

const COPY: File = embed!("passes/copy.glsl");
const OVER_BLACK: File = embed!("passes/over-black.glsl");
const PREMULTIPLY: File = embed!("passes/premultiply.glsl");
const UNPREMULTIPLY: File = embed!("passes/unpremultiply.glsl");
const GREYS: File = embed!("passes/greys.glsl");
const BAKED: File = embed!("passes/baked.glsl");

const MAX_INPUTS: usize = UNITS as usize;

/// The window of a source that is whole, but has its top row first.
const TOP_DOWN: [f32; 4] = [0.0, 1.0, 1.0, -1.0];

/// How far passes are fused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fusion {
    /// Not at all, as the reference engine has it.
    None,
    /// Wherever that saves work.
    Fast,
    /// Also where it costs work, for a host that is short of passes.
    FewestPasses,
}

/// What a pass costs for each pixel, beside looking its three channels up in a table.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cost {
    UnderALookup,
    /// As a power does, or a filtered ramp.
    OverALookup,
}

/// What a pass does to the picture, which decides what it can be fused with.
#[derive(Clone, Copy, PartialEq)]
enum Work {
    /// It depends on where the pixel is.
    Draws,
    /// It maps a colour to a colour.
    Recolors,
    /// It maps each channel by itself.
    MapsChannels(Cost),
}

pub(crate) struct Planner {
    /// None for an export.
    pub frame: Option<Frame>,
    pub fusion: Fusion,
    plan: Plan,
    bindings: Bindings,
    /// The picture so far is `image`, with the `pending` passes still to be applied to it.
    image: Image,
    pending: Vec<(Pass, Work)>,
    size: Base,
    opaque: bool,
    image_is_opaque: bool,
    /// Whether `image` has just 256 values a channel.
    eight_bit: bool,
}

impl Planner {
    /// `opaque` says whether the source is.
    pub fn new(frame: Option<Frame>, fusion: Fusion, opaque: bool) -> Self {
        let mut this = Self {
            frame,
            fusion,
            plan: Plan::default(),
            bindings: Bindings::default(),
            image: Image::Source,
            pending: Vec::new(),
            size: Base::Source,
            opaque,
            image_is_opaque: opaque,
            eight_bit: frame.is_some_and(|frame| frame.eight_bit && !frame.placed),
        };
        // A snippet can read a source either way up. Only a part of one needs a copy, to clamp to.
        let is_readable = |window| {
            window == Placement::FULL.window || (window == TOP_DOWN && fusion != Fusion::None)
        };
        if let Some(Frame { window, eight_bit, .. }) = frame.filter(|f| !is_readable(f.window)) {
            // Eight bits stay eight: drivers filter them differently from deeper formats, and the
            // tutorials' textures have eight.
            let copy =
                Pass::new("scene", shader::COPY).reads("scene", &Image::Source, this.one_to_one());
            this.image = this.plan.push(Pass {
                window,
                eight_bit,
                extent: Extent::Full(Base::Source),
                ..copy
            });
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
        if let Some(pass) = self.fuse_pending() {
            self.store(pass);
            self.image_is_opaque = self.opaque;
        }
        self.image.clone()
    }

    /// The same over black, for a wall to filter.
    pub fn scene_over_black(&mut self) -> Image {
        if !self.opaque {
            self.recolor(Pass::new("over black", OVER_BLACK));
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
        let inputs = self.pending.iter().map(|(pass, _)| pass.inputs.len() - 1).sum::<usize>();
        if inputs + pass.inputs.len() >= MAX_INPUTS
            || self.pending.iter().any(|(_, work)| *work == Work::Draws)
        {
            self.scene();
        }
        // Here a table would be no quicker than the arithmetic.
        self.eight_bit = false;
        let colors = self.fuse_pending();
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
        self.pending.push((colors, Work::Draws));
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
            self.recolor(Pass::new("premultiplied", PREMULTIPLY));
        }
        let pass = Pass::new("resized", if self.opaque { COPY } else { UNPREMULTIPLY });
        let pass = pass.reads("scene", &self.scene(), Filter::Linear);
        self.size = Base::Output;
        self.draw(pass);
    }

    pub fn finish(mut self) -> Plan {
        if self.plan.passes.is_empty() && self.pending.is_empty() {
            self.recolor(Pass::new("copy", COPY));
        }
        self.scene();
        self.plan
    }

    fn bind(&mut self, pass: Pass, extent: &Extent) -> Pass {
        let mut pass = self.bindings.bind(Pass { extent: extent.clone(), ..pass }, self.size);
        let reads_source = pass.inputs.first().is_some_and(|input| input.image == Image::Source);
        if let Some(snippet) = pass.first_snippet() {
            snippet.opaque = self.image_is_opaque;
            snippet.top_down =
                reads_source && self.frame.is_some_and(|frame| frame.window == TOP_DOWN);
        }
        pass
    }

    /// Puts the picture so far first among a pass's inputs.
    fn reading_scene(&self, mut pass: Pass) -> Pass {
        let (image, filter) = (self.image.clone(), self.one_to_one());
        pass.inputs.insert(0, Input { name: "scene".into(), image, filter });
        pass
    }

    fn append(&mut self, pass: Pass, work: Work) {
        let pass = self.bind(pass, &Extent::Full(self.size));
        self.pending.push((pass, work));
        if self.fusion == Fusion::None {
            self.scene();
        }
    }

    fn store(&mut self, pass: Pass) {
        self.image = self.plan.push(pass);
        self.eight_bit = false;
    }

    /// The pending passes as one. If they need too many textures, the earlier ones are stored.
    fn fuse_pending(&mut self) -> Option<Pass> {
        self.bake();
        let passes = std::mem::take(&mut self.pending).into_iter().map(|(pass, _)| pass);
        passes.reduce(|fused, mut next| {
            if fused.inputs.len() + next.inputs.len() - 1 <= MAX_INPUTS {
                return fused.then(next);
            }
            self.store(fused);
            next.inputs[0].image = self.image.clone();
            next.first_snippet().into_iter().for_each(|snippet| snippet.top_down = false);
            next
        })
    }

    /// An 8-bit picture has 256 values a channel. So passes that never mix channels are run on
    /// those values, and each pixel is looked up in the result.
    fn bake(&mut self) {
        let is_bakeable = |(_, work): &&(Pass, Work)| matches!(work, Work::MapsChannels(_));
        let run = &self.pending[..self.pending.iter().take_while(is_bakeable).count()];
        let is_worth_it =
            run.iter().any(|(_, work)| *work == Work::MapsChannels(Cost::OverALookup));
        let inputs: usize = run.iter().map(|(pass, _)| pass.inputs.len() - 1).sum();
        if !(self.eight_bit && is_worth_it && inputs <= MAX_INPUTS) {
            return;
        }
        let count = run.len();
        let fused = self
            .pending
            .drain(..count)
            .fold(Pass::new("", GREYS), |fused, (pass, _)| fused.then(pass));
        let extent = self.extent("greys", Base::Source, |axis| [256.0, 1.0][axis].into());
        let lookup = Pass::new(&fused.label, BAKED);
        let table =
            self.plan.push(Pass { label: format!("{}, as a table", fused.label), extent, ..fused });
        let lookup = self.reading_scene(lookup.reads("baked", &table, Filter::Nearest));
        let lookup = self.bind(lookup, &Extent::Full(self.size));
        self.pending.insert(0, (lookup, Work::Recolors));
    }
}
