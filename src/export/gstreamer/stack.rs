//! A frame between two passes: every picture that is still needed, one above the other.

use crate::export::glsl;
use crate::export::pipeline::{Feed, Pipeline};
use crate::plan::Extent;

/// The pictures in a frame, from the top.
pub(super) struct Stack<'a> {
    pub pipeline: &'a Pipeline,
    pub feeds: Vec<Feed>,
}

impl<'a> Stack<'a> {
    /// What the pass with this index reads. Past the last pass, that is the result alone.
    pub fn before(pipeline: &'a Pipeline, index: usize) -> Self {
        let mut feeds = vec![index.checked_sub(1).map_or(Feed::Source, Feed::Pass)];
        for (later, pass) in pipeline.passes.iter().enumerate().skip(index) {
            for input in &pass.inputs {
                let is_due = match input.from {
                    Feed::Source => true,
                    Feed::Pass(writer) => writer < index,
                    Feed::Texture(_) => later == index,
                };
                if is_due && !feeds.contains(&input.from) {
                    feeds.push(input.from);
                }
            }
        }
        feeds.sort_by_key(|feed| matches!(feed, Feed::Texture(_)));
        Self { pipeline, feeds }
    }

    /// Each picture's width or height, with `named` for those that the host decides.
    fn lengths(&self, axis: usize, named: fn(Extent) -> String, point: &str) -> Vec<String> {
        let length = |&feed| match self.pipeline.size_of(feed) {
            Ok(extent) => named(extent),
            Err(fixed) => format!("{}{point}", fixed.to_f32()[axis]),
        };
        self.feeds.iter().map(length).collect()
    }

    /// The height of the first `count` pictures.
    pub fn glsl_height(&self, count: usize) -> String {
        let heights = self.lengths(1, |extent| format!("{}.y", extent.uniform()), ".0");
        if count == 0 { "0.0".into() } else { heights[..count].join(" + ") }
    }

    pub fn glsl_size(&self) -> String {
        if let [only] = self.feeds[..] {
            return glsl::size_of(self.pipeline, only);
        }
        let widths = self.lengths(0, |extent| format!("{}.x", extent.uniform()), ".0");
        let widest = widths.into_iter().reduce(|a, b| format!("max({a}, {b})")).unwrap_or_default();
        format!("vec2({widest}, {})", self.glsl_height(self.feeds.len()))
    }

    /// The colour at a place in one of the pictures.
    pub fn fetch(&self, feed: Feed, pixel: &str) -> String {
        let pixel = pixel.trim_end_matches(" - vec2(0.0, 0.0)");
        let place = match self.feeds.iter().position(|&other| other == feed) {
            Some(above @ 1..) => format!("({pixel} + vec2(0.0, {}))", self.glsl_height(above)),
            _ if pixel.contains(' ') => format!("({pixel})"),
            _ => pixel.into(),
        };
        match feed {
            Feed::Pass(_) => format!("texture2D(tex, {place} / stackSize)"),
            // Video is opaque, and gloverlay has laid each texture over black.
            _ => format!("vec4(texture2D(tex, {place} / stackSize).rgb, 1.0)"),
        }
    }

    /// The lines of play.sh that draw this stack with `shader`.
    pub fn elements(&self, shader: &str) -> String {
        let widths = self.lengths(0, |extent| format!("\"${}_width\"", extent.name()), "");
        let heights = self.lengths(1, |extent| format!("{}_height", extent.name()), "");
        let mut lines =
            format!("    pass {shader} $(({})) {}\n", heights.join(" + "), widths.join(" "));
        for (place, &feed) in self.feeds.iter().enumerate() {
            if let Feed::Texture(index) = feed {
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
