//! Bloom at reduced size: shrink the highlights until sigma is about two texels, blur them there,
//! and stretch them back in the composite. A larger sigma then only makes the blur smaller.

use crate::effect::{Bloom, Blur};
use crate::engine::assembly::{Assembler, Draft, library, steps};
use crate::engine::plan::{Image, Pass};
use crate::gl::{Caps, Filter, Uniform};
use crate::{Result, Size};

/// Sigma in reduced texels. Much under this, stretching the blur back shows its texels.
const REDUCED_SIGMA: f32 = 2.0;

/// How one axis of the picture lies in the reduced buffers.
#[derive(Clone, Copy)]
struct Axis {
    pixels: f32,
    /// Pixels to a reduced texel.
    factor: f32,
    /// Texels beyond each edge. The outermost sees only the picture's edge pixel, so clamping
    /// to it repeats what the reference engine repeats.
    margin: f32,
    texels: f32,
    /// Radius and falloff, as blur.glsl takes them.
    kernel: [f32; 2],
}

impl Axis {
    fn new(bloom: &Bloom, pixels: f32, source_pixels: f32) -> Result<Self> {
        let scale = pixels / source_pixels;
        let (sigma, radius) = (bloom.sigma * scale, bloom.radius(scale)?);
        // A box has sharp corners, which would not survive the trip.
        let factor =
            if bloom.filter == Blur::Box { 1.0 } else { (sigma / REDUCED_SIGMA).round().max(1.0) };
        // Shrinking and stretching are each a tent, whose variance is a sixth of a texel².
        let (margin, variance_done) = if factor > 1.0 { (2.0, 1.0 / 3.0) } else { (0.0, 0.0) };
        let variance = (sigma / factor).powi(2) - variance_done;
        let falloff = if bloom.filter == Blur::Box { 1.0 } else { (-0.5 / variance).exp() };
        let texels = (pixels / factor).ceil() + 2.0 * margin;
        Ok(Self {
            pixels,
            factor,
            margin,
            texels,
            kernel: [(radius + 0.5) / factor - 0.5, falloff],
        })
    }

    /// The picture's coordinate at the buffer's start, and the way from there to its end.
    fn extent(self) -> (f32, f32) {
        let texel = self.factor / self.pixels;
        (-self.margin * texel, self.texels * texel)
    }

    /// The buffer's coordinates of the picture's first and last pixels.
    fn edges(self) -> [f32; 2] {
        [0.5, self.pixels - 0.5].map(|pixel| (pixel / self.factor + self.margin) / self.texels)
    }
}

pub(super) fn add(assembler: &mut Assembler, bloom: &Bloom, caps: &Caps) -> Result<()> {
    let picture = assembler.picture();
    let ([width, height], [source_width, source_height]) =
        (assembler.size.to_f32(), assembler.frame.source.to_f32());
    let (x, y) = (Axis::new(bloom, width, source_width)?, Axis::new(bloom, height, source_height)?);
    let plan = &mut assembler.plan;
    let reduced = Size::new(x.texels as u32, y.texels as u32);

    let shrink =
        |label, image: Image, size, axis: Axis, texel: [f32; 2], threshold: f32, window| {
            let draft = Draft::new(label, size, caps.quick(size))
                .reads("scene", image, Filter::Nearest)
                .constant("texel", texel)
                .constant("factor", axis.factor)
                .constant("threshold", threshold)
                .uses(library::BLOOM)
                .uses(library::SHRINK)
                .step("vec4 color = vec4(shrinkHighlights(uv, texel, factor, threshold), 1.0);");
            Pass { window, ..draft.into() }
        };
    let ((left, across), (bottom, up)) = (x.extent(), y.extent());
    let narrow = Size::new(reduced.width, assembler.size.height);
    let window = [left, 0.0, across, 1.0];
    let mut highlights = plan.push(shrink(
        "highlights",
        picture,
        narrow,
        x,
        [1.0 / width, 0.0],
        bloom.threshold,
        window,
    ));
    let window = [0.0, bottom, 1.0, up];
    let lower = shrink(
        "highlights, shrunk",
        highlights.clone(),
        reduced,
        y,
        [0.0, 1.0 / height],
        0.0,
        window,
    );
    if y.factor > 1.0 {
        highlights = plan.push(lower);
    } else {
        plan.spares.push(lower);
    }

    let blur = |label, image: Image, axis: Axis, texel: [f32; 2], bounds, paired: bool| {
        Draft::new(label, reduced, caps.quick(reduced))
            .reads("highlights", image, if paired { Filter::Linear } else { Filter::Nearest })
            .constant("texel", texel)
            .constant("kernel", axis.kernel)
            .constant("bounds", Uniform::Vec4(bounds))
            .uses(library::BLUR)
            .step(&format!("vec4 color = vec4(blur(uv, texel, kernel, bounds, {paired}), 1.0);"))
    };
    plan.spares.push(blur("", highlights.clone(), x, [0.0; 2], [0.0; 4], true).into());
    for round in 0..bloom.passes {
        // After the first round the reference engine repeats the edge of the blurred picture.
        // That edge lies between texels, so only a filtered tap can read it.
        let (edged, paired) = (round > 0, round > 0 || !caps.is_software());
        let [left, right] = if edged { x.edges() } else { [0.0, 1.0] };
        let [bottom, top] = if edged { y.edges() } else { [0.0, 1.0] };
        for (label, axis, texel, bounds) in [
            ("horizontal blur", x, [1.0 / x.texels, 0.0], [left, 0.0, right, 1.0]),
            ("vertical blur", y, [0.0, 1.0 / y.texels], [0.0, bottom, 1.0, top]),
        ] {
            highlights = plan.push(blur(label, highlights, axis, texel, bounds, paired));
        }
    }

    let draft = assembler
        .per_pixel("composite")
        .reads("highlights", highlights, Filter::Linear)
        .with("glowWindow", Uniform::Vec4([left, bottom, across, up]))
        .constant("strength", bloom.intensity)
        .varying("vec2", "inGlow", "(uv - glowWindow.xy) / glowWindow.zw")
        .step("vec3 glow = strength * highlights(inGlow).rgb;");
    assembler.open(steps::bloom_composite(draft, bloom, assembler.opaque));
    Ok(())
}
