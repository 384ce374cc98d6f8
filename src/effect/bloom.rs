//! Bloom, from week 3 of the post-processing blog.

use super::Kind::{Float, Int};
use super::Passes;
use crate::plan::{Base, Extent, Filter, Formula, Frame, Fusion, Pass, Planner};
use crate::shader::{File, embed, tutorial};
use crate::{Error, Result};

const HIGHLIGHTS: File = embed!("passes/bloom-highlights.glsl");
const SHRINK: File = embed!("passes/bloom-shrink.glsl");
const BLUR: File = embed!("passes/bloom-blur.glsl");
const BLUR_BOTH: File = embed!("passes/bloom-blur-both.glsl");
const COMPOSITE: File = embed!("passes/bloom-composite.glsl");

const AXES: [&str; 2] = ["horizontal blur", "vertical blur"];

/// About the least sigma in reduced texels. Under this, stretching the blur back shows its texels.
/// A narrow blur is allowed a little less, since its error covers fewer pixels.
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
    fn blurs(&self) -> bool {
        true
    }

    #[cfg(feature = "cli")]
    fn lengths(&self) -> &'static [&'static str] {
        &["sigma"]
    }

    /// Shrinks the highlights until sigma is about two texels, blurs them there, and stretches them
    /// back in the composite. A larger sigma then only makes the blur smaller.
    fn fast(&self, planner: &mut Planner) -> Result<()> {
        let scales = planner.frame.map_or([1.0; 2], |frame| scales(planner, frame));
        let radii = [self.radius(scales[0])?, self.radius(scales[1])?];
        let (scene, size, sigma) =
            (planner.scene(), planner.scene_size(), planner.parameter("sigma"));
        let reduced =
            planner.extent("reduced", size, |axis| self.reduced(size, axis, sigma.clone()));
        let narrow =
            planner.extent("narrow", size, |axis| [reduced.side(0), size.side(1)][axis].clone());

        let extract = Pass::new("highlights", HIGHLIGHTS).reads("scene", &scene, Filter::Nearest);
        let factors = planner.ratio(&Extent::Full(size), &reduced);
        let tall = planner.add(extract.looping(2.0 * factors[0]), &narrow);
        let shrink = Pass::new("highlights, shrunk", SHRINK).reads("scene", &tall, Filter::Nearest);
        let shrink = shrink.looping(2.0 * factors[1]);
        let is_shrunk =
            planner.size_of(&narrow).is_some_and(|it| Some(it) == planner.size_of(&reduced));
        let mut highlights = planner.add_unless(is_shrunk, shrink, &reduced).unwrap_or(tall);

        for round in 0..self.passes {
            let blur = |label, file| {
                Pass::new(label, file)
                    .define_if(self.filter == Blur::Box, "BOX")
                    .with("again", round > 0)
            };
            if planner.fusion == Fusion::FewestPasses {
                let both = blur("blur", BLUR_BOTH).reads("highlights", &highlights, Filter::Linear);
                highlights = planner.add(both, &reduced);
                continue;
            }
            // The edge that later rounds repeat lies between texels, so they need filtered taps.
            let single = round == 0 && planner.frame.is_some_and(|frame| frame.on_cpu);
            for (axis, label) in AXES.into_iter().enumerate() {
                let pass = blur(label, BLUR)
                    .looping(2.0 * f64::from(radii[axis]) / factors[axis])
                    .define_if(axis == 1, "VERTICAL")
                    .shortcut_if(single, "SINGLE_TAPS")
                    .reads(
                        "highlights",
                        &highlights,
                        if single { Filter::Nearest } else { Filter::Linear },
                    );
                highlights = planner.add(pass, &reduced);
            }
        }

        planner.draw(
            Pass::new("composite", COMPOSITE)
                .define_if(self.blend == Blend::Screen, "SCREEN")
                .define_if(planner.is_opaque(), "OPAQUE")
                .reads("scene", &scene, planner.one_to_one())
                .reads("highlights", &highlights, Filter::Linear),
        );
        Ok(())
    }

    fn reference(&self, planner: &mut Planner, frame: Frame) -> Result<()> {
        let (scene, one_to_one) = (planner.scene(), planner.one_to_one());
        let full = Extent::Full(planner.scene_size());
        let extract = Pass::new("highlights", tutorial::BLOOM_EXTRACT);
        let mut highlights = planner.add(extract.reads("scene", &scene, one_to_one), &full);

        let (pixels, scales) =
            (full.size(frame.source, frame.output).to_f32(), scales(planner, frame));
        for axis in (0..self.passes).flat_map(|_| [0, 1]) {
            let mut direction = [0.0; 2];
            direction[axis] = 1.0 / pixels[axis];
            let radius = self.radius(scales[axis])?;
            let blur = Pass::new(AXES[axis], tutorial::BLOOM_BLUR)
                .reads("highlights", &highlights, Filter::Nearest)
                .with("direction", direction)
                .looping(2.0 * f64::from(radius))
                .with("radius", radius)
                .with("sigma", self.sigma * scales[axis])
                .with("box", self.filter == Blur::Box);
            highlights = planner.add(blur, &full);
        }

        planner.draw(
            Pass::new("composite", tutorial::BLOOM_COMPOSITE)
                .reads("scene", &scene, one_to_one)
                .reads("highlights", &highlights, one_to_one)
                .with("screen", self.blend == Blend::Screen),
        );
        Ok(())
    }
}

/// How many pixels of the picture so far one of the source covers, across and up.
fn scales(planner: &Planner, frame: Frame) -> [f32; 2] {
    let drawn = Extent::Full(planner.scene_size()).size(frame.source, frame.output).to_f32();
    [0, 1].map(|axis| drawn[axis] / frame.source.to_f32()[axis])
}

impl Bloom {
    /// A side of the buffer that a picture is blurred in, with the margin of reduced.glsl.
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
