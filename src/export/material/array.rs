//! A texture as a constant array, since a material is one file and has no uniforms.

use image::DynamicImage;

use crate::export::pipeline::{Input, PREFIX, Texture};
use crate::gl::Filter;

/// The array, and the function by which a pass samples it.
pub(super) fn sampler(input: &Input, texture: &Texture) -> String {
    let image = DynamicImage::from(texture.picture.clone()).flipv().into_rgb8();
    let (name, (width, height)) = (format!("{PREFIX}{}", input.name), image.dimensions());
    let colors: Vec<u32> =
        image.pixels().map(|pixel| u32::from_le_bytes([pixel[0], pixel[1], pixel[2], 0])).collect();

    // Black and white take a bit each. A word holds 24, so that it is never negative.
    let (words, index, color): (Vec<u32>, _, _) = match colors.iter().all(|c| c % 0xff_ffff == 0) {
        true => {
            let pack = |bits: &[u32]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit & 1);
            (
                colors.chunks(24).map(pack).collect(),
                "texel / 24",
                "vec3(float((word >> (texel % 24)) & 1))",
            )
        }
        false => (colors, "texel", "vec3(ivec3(word, word >> 8, word >> 16) & ivec3(255)) / 255.0"),
    };
    let vectors: Vec<_> = (words.chunks(4))
        .map(|four| [0, 1, 2, 3].map(|at| four.get(at).unwrap_or(&0).to_string()).join(", "))
        .map(|four| format!("ivec4({four})"))
        .collect();
    let lines: Vec<_> = vectors.chunks(3).map(|line| line.join(", ")).collect();
    let (count, lines) = (vectors.len(), lines.join(",\n    "));

    let along =
        |row: &str| format!("mix({name}At(low{row}), {name}At(low{row} + vec2(1.0, 0.0)), past.x)");
    let split = "    at -= 0.5;\n    vec2 low = floor(at), past = at - low;\n";
    let (split, lookup) = match input.filter {
        Filter::Nearest => ("", format!("{name}At(floor(at))")),
        Filter::Linear if height == 1 => (split, along("")),
        Filter::Linear => (
            split,
            format!(
                "mix(\n        {},\n        {}, past.y)",
                along(""),
                along(" + vec2(0.0, 1.0)")
            ),
        ),
    };
    format!(
        "const highp ivec4 {name}Words[{count}] = ivec4[{count}](\n    {lines});\n\n\
         vec3 {name}At(vec2 at)\n{{\n    \
         at = clamp(at, vec2(0.0), vec2({width}.0, {height}.0) - 1.0);\n    \
         highp int texel = int(at.y * {width}.0 + at.x);\n    \
         highp int index = {index};\n    \
         highp ivec4 four = {name}Words[index / 4];\n    \
         highp int word = four[index % 4];\n    \
         return {color};\n}}\n\n\
         vec4 {name}(vec2 uv)\n{{\n    \
         vec2 at = uv * vec2({width}.0, {height}.0);\n{split}    \
         return vec4({lookup}, 1.0);\n}}\n"
    )
}
