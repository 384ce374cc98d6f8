//! A preset for RetroArch's `gl` driver, with a file for each pass.

mod layout;
mod shader;

use layout::{Layout, Side};

use super::pipeline::{Image, Pipeline};
use super::{File, Files, text};
use crate::gl::Filter;
use crate::shader::texture_of;
use crate::{Error, Result};

pub(super) const MANUAL: &str = "\
Copy this folder into RetroArch's `shaders` folder, and set the video driver to `gl`. Then choose
Quick Menu > Shaders > Load and pick `ledwall.glslp`, or start with

    retroarch --set-shader=\"$PWD/ledwall.glslp\" GAME

Quick Menu > Shaders > Shader Parameters has the sliders. Lengths are in the game's pixels, and
LEDs are drawn at the screen's size.
";

/// What RetroArch 1.14 has room for, and what newer releases have. It drops the rest without a word.
const MAX_PASSES: [usize; 2] = [26, 64];
const MAX_TEXTURES: [usize; 2] = [8, 64];
const MAX_SLIDERS: [usize; 2] = [128, 512];

const DUMMY: &str = "screen-size.glsl";

pub(super) fn files(pipeline: &Pipeline) -> Result<Files> {
    let is_long = Layout::of(pipeline).slots.len() > MAX_PASSES[0];
    let shorter = is_long.then(|| pipeline.in_fewest_passes()).transpose()?;
    let pipeline = shorter.as_ref().unwrap_or(pipeline);
    let layout = Layout::of(pipeline);
    let caveat = check(pipeline, &layout)?;

    let (mut files, shaders) =
        pipeline.shader_files("glsl", |index, _| shader::of_pass(pipeline, &layout, index));
    files.insert(0, File::text("ledwall.glslp", preset(pipeline, &layout, &shaders)));
    if layout.slots.iter().any(|slot| slot.pass.is_none()) {
        files.push(File::text(DUMMY, shader::dummy()));
    }
    files.extend(pipeline.texture_files()?);
    Ok(Files { files, caveat })
}

/// Fails if no release can run it, and has a caveat if only the newer ones can.
fn check(pipeline: &Pipeline, layout: &Layout) -> Result<Option<String>> {
    let counts = [
        ("passes", layout.slots.len(), MAX_PASSES),
        ("ramps and other textures", pipeline.textures.len(), MAX_TEXTURES),
        ("parameters", pipeline.parameters.iter().flat_map(shader::sliders).count(), MAX_SLIDERS),
    ];
    let over = |release: usize, name: &str| {
        let (what, count, limits) =
            counts.into_iter().find(|(_, count, limits)| *count > limits[release])?;
        Some(format!(
            "{name} takes at most {} {what}, and this chain needs {count}",
            limits[release]
        ))
    };
    match over(1, "RetroArch") {
        Some(complaint) => Err(Error::Limit(complaint)),
        None => Ok(over(0, "RetroArch 1.14").map(|caveat| caveat + ": use a newer release.")),
    }
}

fn preset(pipeline: &Pipeline, layout: &Layout, shaders: &[String]) -> String {
    let mut preset = text::heading("#", "A shader preset for RetroArch.", &pipeline.chain);
    preset += &format!("\nshaders = {}\n", layout.slots.len());
    for (index, slot) in layout.slots.iter().enumerate() {
        // A pass's filter is that of the picture before it, whichever pass reads that.
        let before = index
            .checked_sub(1)
            .map_or(Some(Image::Source), |at| layout.slots[at].pass.map(Image::Pass));
        let mut inputs = pipeline.passes.iter().flat_map(|pass| &pass.inputs);
        let linear =
            inputs.any(|input| Some(input.from) == before && input.filter == Filter::Linear);
        let shader = slot.pass.map_or(DUMMY, |pass| &shaders[pass]);
        preset += &format!("\nshader{index} = \"{shader}\"\nfilter_linear{index} = {linear}\n");
        if index + 1 == layout.slots.len() {
            break;
        }
        for (axis, side) in ["x", "y"].into_iter().zip(slot.sides) {
            let (kind, scale) = match side {
                Side::Source => ("source", 1),
                Side::Viewport => ("viewport", 1),
                Side::Pixels(pixels) => ("absolute", pixels),
            };
            preset +=
                &format!("scale_type_{axis}{index} = {kind}\nscale_{axis}{index} = {scale}\n");
        }
        preset += &format!("float_framebuffer{index} = {}\n", slot.is_deep());
    }
    let names: Vec<_> = pipeline.textures.iter().map(|texture| texture_of(&texture.name)).collect();
    if !names.is_empty() {
        preset += &format!("\ntextures = \"{}\"\n", names.join(";"));
    }
    for (name, texture) in names.iter().zip(&pipeline.textures) {
        preset += &format!("{name} = \"{}\"\n{name}_linear = true\n", texture.file());
    }
    preset
}
