//! Bloom, from week 3 of the post-processing blog: keep the highlights, blur them, and lay them over
//! the scene. A pass cannot read the FBO that it writes, so the blurs take turns between two.

use super::Kind::{Float, Int};
use super::Passes;
use crate::plan::{Base, Fbo, Filter, Formula, Pass, Planner, Sizes};
use crate::shader::{File, embed, tutorial};
use crate::{Error, Result};

const HIGHLIGHTS: File = embed!("passes/bloom-highlights.glsl");
const SHRINK: File = embed!("passes/bloom-shrink.glsl");
const BLUR: File = embed!("passes/bloom-blur.glsl");
const BLUR_BOTH: File = embed!("passes/bloom-blur-both.glsl");
const COMPOSITE: File = embed!("passes/bloom-composite.glsl");

const ACROSS: usize = 0;
const UP: usize = 1;
const BLUR_LABELS: [&str; 2] = ["horizontal blur", "vertical blur"];

/// The fast form shrinks the highlights until sigma is about this many texels. With fewer, those
/// texels would show when the blur is stretched back.
const REDUCED_SIGMA: f64 = 1.7;

/// The bound on the blur shaders' loops.
const MAX_RADIUS: f32 = 16384.0;

effect! {
    /// Extracts the highlights, blurs them and lays them over the picture.
    Bloom "bloom" {
        /// Only what is brighter than this glows.
        threshold "threshold": f32 = 0.6, Float(0.0, 1.0);
        /// How far the glow spreads: its standard deviation, in pixels of the source picture.
        sigma "sigma": f32 = 4.0, Float(0.0, 256.0), 0.0..=48.0;
        /// Strength of the glow.
        intensity "intensity": f32 = 1.0, Float(0.0, 16.0), 0.0..=4.0;
        /// The blur's shape: a bell, or equal weights.
        filter "filter": Blur = Blur::Gaussian, Blur::CHOICE;
        /// How many times to blur across and then down.
        passes "passes": u32 = 1, Int(1, 16), 1.0..=6.0;
        /// How the glow meets the picture. Screen nears white gently where add clips.
        blend "blend": Blend = Blend::Add, Blend::CHOICE;
    }
}

choice! {
    /// The shape of [`Bloom`]'s blur.
    Blur {
        /// A bell, cut off at `ceil(3 sigma)`.
        Gaussian "gaussian",
        /// Equal weights out to `round(√3 sigma)`.
        Box "box",
    }
}

choice! {
    /// How [`Bloom`] lays its glow over the picture.
    Blend {
        /// `picture + glow`
        Add "add",
        /// `1 - (1 - picture)(1 - glow)`
        Screen "screen",
    }
}

impl Passes for Bloom {
    fn reference(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let (host, scene) = (planner.host, planner.scene());
        let filter = host.same_size_filter();
        let ping = planner.fbo("ping", planner.scene_size());
        let pong = planner.fbo("pong", planner.scene_size());

        // 1. Keep the highlights.
        let extract = Pass::new("highlights", tutorial::BLOOM_EXTRACT, &ping);
        let mut passes = vec![extract.reads("scene", scene.clone(), filter)];

        // 2. Blur them, one axis at a time.
        for _ in 0..self.passes {
            passes.push(self.tutorial_blur(ACROSS, &ping, &pong, host.sizes)?);
            passes.push(self.tutorial_blur(UP, &pong, &ping, host.sizes)?);
        }

        // 3. Lay them over the scene.
        passes.push(
            Pass::new("composite", tutorial::BLOOM_COMPOSITE, &planner.next_scene())
                .reads("scene", scene, filter)
                .reads("highlights", &ping, filter)
                .with("screen", self.blend == Blend::Screen),
        );
        Ok(passes)
    }

    /// The same steps, but ping and pong are small: the highlights are shrunk on their way there,
    /// and stretched back in the composite. A larger sigma only makes them smaller.
    fn fast(&self, planner: &Planner) -> Result<Vec<Pass>> {
        let (host, scene, size) = (planner.host, planner.scene(), planner.scene_size());
        let sigma = planner.parameter("sigma", self.sigma);
        let reduced =
            planner.extent("reduced", size, |axis| self.reduced(size, axis, sigma.clone()));
        let narrow = planner.extent("narrow", size, |axis| match axis {
            ACROSS => reduced.side(ACROSS),
            _ => size.side(UP),
        });
        let narrow = planner.fbo("narrow", narrow);
        let [ping, pong] = ["ping", "pong"].map(|name| planner.fbo(name, reduced.clone()));
        let scales = host.ratio(&size.into(), &Base::Source.into());
        let radii = [self.radius(scales[ACROSS])?, self.radius(scales[UP])?];
        let factors = host.ratio(&size.into(), &reduced);

        let mut passes = vec![
            Pass::new("highlights", HIGHLIGHTS, &narrow)
                .reads("scene", scene.clone(), Filter::Nearest)
                .looping(2.0 * factors[ACROSS]),
            Pass::new("highlights, shrunk", SHRINK, &ping)
                .reads("scene", &narrow, Filter::Nearest)
                .looping(2.0 * factors[UP]),
        ];
        // A small sigma leaves the second pass nothing to shrink.
        let mut glow = if host.is_same_size(&narrow.extent, &reduced) { &narrow } else { &ping };

        for round in 0..self.passes {
            // A CPU makes two nearest lookups sooner than one bilinear. But from the second round
            // on, taps stop at the picture's edge, which lies between texels.
            let single_taps = host.on_cpu && round == 0;
            let filter = if single_taps { Filter::Nearest } else { Filter::Linear };
            let blur = |label, file, from: &Fbo, to| {
                Pass::new(label, file, to)
                    .reads("highlights", from, filter)
                    .define_if(self.filter == Blur::Box, "BOX")
                    .with("again", round > 0)
            };
            let blur_along = |axis: usize, from, to| {
                blur(BLUR_LABELS[axis], BLUR, from, to)
                    .define_if(axis == UP, "VERTICAL")
                    .variant_if(single_taps, "SINGLE_TAPS")
                    .looping(2.0 * radii[axis] / factors[axis])
            };
            if host.short_of_passes {
                let to = if *glow == pong { &ping } else { &pong };
                passes.push(blur("blur", BLUR_BOTH, glow, to));
                glow = to;
            } else {
                passes.extend([blur_along(ACROSS, glow, &pong), blur_along(UP, &pong, &ping)]);
                glow = &ping;
            }
        }

        passes.push(
            Pass::new("composite", COMPOSITE, &planner.next_scene())
                .reads("scene", scene, host.same_size_filter())
                .reads("highlights", glow, Filter::Linear)
                .define_if(self.blend == Blend::Screen, "SCREEN")
                .define_if(planner.is_scene_opaque(), "OPAQUE"),
        );
        Ok(passes)
    }

    fn blurs(&self) -> bool {
        true
    }
}

impl Bloom {
    fn tutorial_blur(&self, axis: usize, from: &Fbo, to: &Fbo, sizes: Sizes) -> Result<Pass> {
        let pixels = from.extent.size(sizes).to_f32()[axis];
        let mut direction = [0.0; 2];
        direction[axis] = 1.0 / pixels;
        // Sigma is in pixels of the source, and the scene may be larger or smaller than that.
        let scale = pixels / sizes.source.to_f32()[axis];
        let radius = self.radius(scale)?;
        Ok(Pass::new(BLUR_LABELS[axis], tutorial::BLOOM_BLUR, to)
            .reads("highlights", from, Filter::Nearest)
            .with("direction", direction)
            .with("radius", radius)
            .with("sigma", self.sigma * scale)
            .with("box", self.filter == Blur::Box)
            .looping(2.0 * radius))
    }

    /// A side of the fast form's ping and pong, with the margin that reduced.glsl describes.
    fn reduced(&self, picture: Base, axis: usize, sigma: Formula) -> Formula {
        let pixels = picture.side(axis);
        // A box has sharp corners, which would not survive the trip.
        if self.filter == Blur::Box {
            return pixels;
        }
        let scale = pixels.clone() / Base::Source.side(axis);
        let factor = (sigma / REDUCED_SIGMA * scale).round().max(1.0);
        ((pixels.clone() / factor).ceil() + 4.0).min(pixels)
    }

    /// Taps on each side of the centre, when one source pixel covers `scale` drawn pixels.
    /// A box keeps its width in the source, so its radius may end in a fraction.
    pub(crate) fn radius(&self, scale: f32) -> Result<f32> {
        let radius = match self.filter {
            // Under a hundredth of a pixel the first tap's weight is 0, and sigma² may underflow.
            Blur::Gaussian if self.sigma * scale < 0.01 => 0.0,
            Blur::Gaussian => (3.0 * self.sigma * scale).ceil(),
            Blur::Box => (((3f32.sqrt() * self.sigma).round() + 0.5) * scale - 0.5).max(0.0),
        };
        if radius > MAX_RADIUS {
            return Err(Error::Limit(format!(
                "bloom: at this output size sigma={} reaches {radius} pixels, over the limit of {MAX_RADIUS}",
                self.sigma
            )));
        }
        Ok(radius)
    }
}
