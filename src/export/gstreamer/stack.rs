//! A frame between two passes. `glshader` has only one input, so that frame holds every picture that
//! a later pass needs, one above the other.

use crate::export::glsl;
use crate::export::pipeline::{Image, Pipeline};
use crate::plan::Extent;

/// The pictures in a frame, from the top.
pub(super) struct Stack<'a> {
    pub pipeline: &'a Pipeline,
    pub images: Vec<Image>,
}

impl<'a> Stack<'a> {
    /// What the pass with this index reads. Past the last pass, that is the result alone.
    pub fn before(pipeline: &'a Pipeline, index: usize) -> Self {
        let mut images = vec![index.checked_sub(1).map_or(Image::Source, Image::Pass)];
        for (later, pass) in pipeline.passes.iter().enumerate().skip(index) {
            for input in &pass.inputs {
                let is_due = match input.from {
                    Image::Source => true,
                    Image::Pass(writer) => writer < index,
                    Image::Texture(_) => later == index,
                };
                if is_due && !images.contains(&input.from) {
                    images.push(input.from);
                }
            }
        }
        images.sort_by_key(|image| matches!(image, Image::Texture(_)));
        Self { pipeline, images }
    }

    /// Each picture's width or height, with `named` for those that the host decides.
    fn lengths(&self, axis: usize, named: fn(Extent) -> String, point: &str) -> Vec<String> {
        let length = |&image| match self.pipeline.size_of(image) {
            Ok(extent) => named(extent),
            Err(fixed) => format!("{}{point}", fixed.to_f32()[axis]),
        };
        self.images.iter().map(length).collect()
    }

    /// The height of the first `count` pictures.
    pub fn glsl_height(&self, count: usize) -> String {
        let heights = self.lengths(1, |extent| format!("{}.y", extent.uniform()), ".0");
        if count == 0 { "0.0".into() } else { heights[..count].join(" + ") }
    }

    pub fn glsl_size(&self) -> String {
        if let [only] = self.images[..] {
            return glsl::size_of(self.pipeline, only);
        }
        let widths = self.lengths(0, |extent| format!("{}.x", extent.uniform()), ".0");
        let widest = widths.into_iter().reduce(|a, b| format!("max({a}, {b})")).unwrap_or_default();
        format!("vec2({widest}, {})", self.glsl_height(self.images.len()))
    }

    /// The colour at a place in one of the pictures.
    pub fn fetch(&self, image: Image, pixel: &str) -> String {
        let pixel = pixel.trim_end_matches(" - vec2(0.0, 0.0)");
        let place = match self.images.iter().position(|&other| other == image) {
            Some(above @ 1..) => format!("({pixel} + vec2(0.0, {}))", self.glsl_height(above)),
            _ if pixel.contains(' ') => format!("({pixel})"),
            _ => pixel.into(),
        };
        match image {
            Image::Pass(_) => format!("texture2D(tex, {place} / stackSize)"),
            // Video is opaque, and gloverlay has laid each texture over black.
            _ => format!("vec4(texture2D(tex, {place} / stackSize).rgb, 1.0)"),
        }
    }

    /// The lines of play.sh that draw this stack with `shader`.
    pub fn elements(&self, shader: &str) -> String {
        let widths = self.lengths(0, |extent| format!("\"${}_width\"", extent.name), "");
        let heights = self.lengths(1, |extent| format!("{}_height", extent.name), "");
        let mut lines =
            format!("    pass {shader} $(({})) {}\n", heights.join(" + "), widths.join(" "));
        for (place, &image) in self.images.iter().enumerate() {
            if let Image::Texture(index) = image {
                let (file, top) =
                    (self.pipeline.textures[index].file(), heights[..place].join(" + "));
                lines += &format!(
                    "    texture {file} $(({top})) {} {}\n",
                    widths[place], heights[place]
                );
            }
        }
        lines
    }
}
