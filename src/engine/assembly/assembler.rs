//! Walks a chain, keeping the last pass open so that per-pixel effects can join it.

use super::{Draft, Link, steps};
use crate::engine::plan::{Frame, Image, Pass, Plan};
use crate::gl::{Filter, Format};
use crate::{Chain, Effect, Size};

/// A pass takes no more effects once it has this many samplers, well within ES 2's eight units.
const MAX_SAMPLERS: usize = 6;

pub(in crate::engine) struct Assembler {
    pub plan: Plan,
    pub frame: Frame,
    /// The format of pictures between passes.
    pub format: Format,
    /// The picture so far is `image`, with the steps of `open` still to be applied to it.
    image: Image,
    open: Option<Draft>,
    /// Another form of `open`, which grows with it and ends among the plan's spares.
    pub spare: Option<Draft>,
    pub size: Size,
    pub opaque: bool,
}

impl Assembler {
    /// Starts from `image`, which has the source's size. As in the reference engine, a chain with
    /// no LED wall is resized first.
    pub fn new(chain: &Chain, plan: Plan, image: Image, frame: Frame, format: Format) -> Self {
        let mut this = Self {
            plan,
            frame,
            format,
            image,
            open: None,
            spare: None,
            size: frame.source,
            opaque: frame.opaque,
        };
        if frame.output != frame.source && !chain.effects.iter().any(Effect::is_wall) {
            this.resize();
        }
        this
    }

    fn resize(&mut self) {
        if !self.opaque {
            self.extend(|draft| draft.and("premultiplied").step("color.rgb *= color.a;"));
        }
        let draft = Draft::new("resized", self.frame.output, self.format)
            .reads("scene", self.picture(), Filter::Linear)
            .step("vec4 color = scene(uv);");
        self.open(if self.opaque {
            draft
        } else {
            draft.step("color.rgb /= max(color.a, 1.0e-6);")
        });
    }

    /// Closes the open pass, and returns the picture so far.
    pub fn picture(&mut self) -> Image {
        if let Some(draft) = self.open.take() {
            self.image = self.plan.push(draft);
        }
        self.plan.spares.extend(self.spare.take().map(Pass::from));
        self.image.clone()
    }

    /// The picture so far over black, for a wall to filter.
    pub fn picture_over_black(&mut self) -> Image {
        if !self.opaque {
            self.extend(|draft| {
                draft.and("over black").step("color = vec4(color.rgb * color.a, 1.0);")
            });
        }
        self.picture()
    }

    /// Makes `draft`, which has read `picture`, the picture so far.
    pub fn open(&mut self, draft: Draft) {
        self.size = draft.pass.size;
        self.open = Some(draft);
    }

    pub fn open_wall(&mut self, draft: Draft) {
        self.opaque = true;
        self.open(draft);
    }

    /// A new pass that begins with the picture so far in `color`.
    pub fn per_pixel(&mut self, label: &str) -> Draft {
        Draft::new(label, self.size, self.format)
            .reads("scene", self.picture(), self.frame.one_to_one())
            .step("vec4 color = scene(uv);")
    }

    /// Adds per-pixel steps to the open pass, or to a new one.
    pub fn extend(&mut self, add: impl Fn(Draft) -> Draft) {
        if self.open.iter().chain(&self.spare).any(|draft| draft.pass.inputs.len() >= MAX_SAMPLERS)
        {
            self.picture();
        }
        let draft = self.open.take().unwrap_or_else(|| self.per_pixel(""));
        self.open(add(draft));
        self.spare = self.spare.take().map(add);
    }

    /// Applies levels, brightness-contrast or curves. Ramps have at most `ramp_texels`.
    pub fn color(&mut self, link: Link, ramp_texels: u32) {
        self.extend(|draft| steps::color(draft, link, ramp_texels));
    }

    pub fn finish(mut self) -> Plan {
        if self.plan.passes.is_empty() && self.open.is_none() {
            self.extend(|draft| draft.and("copy"));
        }
        self.picture();
        self.plan
    }
}
