//! The passes that belong to no effect: they bring the source in, resize the scene, or just copy it.

use crate::Size;
use crate::gl::Placement;
use crate::plan::{Base, Fbo, Filter, Pass, PassKind, Planner};
use crate::shader::{COPY, File, REDUCE, embed};

const ENCODE: File = embed!("passes/encode.glsl");
const MATERIAL_PICTURE: File = embed!("passes/material-picture.glsl");
const PREMULTIPLY: File = embed!("passes/premultiply.glsl");
const UNPREMULTIPLY: File = embed!("passes/unpremultiply.glsl");

/// Effects expect stored values that fill a texture, with the bottom row first unless they can read
/// it `either_way_up`. Any other source is copied into such a texture.
pub(super) fn import(planner: &Planner, either_way_up: bool) -> Vec<Pass> {
    let host = planner.host;
    if host.is_material {
        return vec![planner.color_pass("", MATERIAL_PICTURE).with("isLinear", false)];
    }
    let is_readable = host.window == Placement::FULL.window
        || (host.window == Placement::TOP_DOWN && either_way_up);
    if is_readable && !host.linear_source {
        return Vec::new();
    }
    // Eight bits stay eight: drivers filter them differently from deeper formats, and the
    // tutorials' textures have eight.
    let output = Fbo { eight_bit: host.eight_bit_source, ..planner.next_scene() };
    let copy = planner.color_pass("scene", if host.linear_source { ENCODE } else { COPY });
    vec![Pass { kind: PassKind::Import, window: host.window, output, ..copy }]
}

/// Stretches the scene to the output's size.
pub(super) fn resize(planner: &Planner) -> Vec<Pass> {
    if planner.host.is_same_size(&Base::Source.into(), &Base::Output.into()) {
        return Vec::new();
    }
    let resized = Fbo { extent: Base::Output.into(), ..planner.next_scene() };
    let stretch = |file| Pass::new("resized", file, &resized);
    if planner.is_scene_opaque() {
        return vec![stretch(COPY).reads("scene", planner.scene(), Filter::Linear)];
    }
    // Filtering would otherwise spread whatever colour hides under alpha 0.
    let first = planner.color_pass("premultiplied", PREMULTIPLY);
    let output = planner.fbo("premultiplied", Base::Source);
    let second = stretch(UNPREMULTIPLY).reads("scene", &output, Filter::Linear);
    vec![Pass { output, ..first }, second]
}

/// Filters the finished scene down to `result`, across and then up.
pub(super) fn reduce(planner: &Planner, result: Size, in_linear_light: bool) -> Vec<Pass> {
    let (mut sides, wanted) = (planner.host.sizes.output.to_f32(), result.to_f32());
    let (mut passes, mut scene) = (Vec::new(), planner.scene());
    for (axis, name, direction) in [(0, "narrowed", [1.0, 0.0]), (1, "lowered", [0.0, 1.0])] {
        let pixels = std::mem::replace(&mut sides[axis], wanted[axis]);
        if pixels > wanted[axis] {
            let extent = planner.extent(name, Base::Output, |axis| f64::from(sides[axis]).into());
            let output = Fbo { opaque: planner.is_scene_opaque(), ..planner.fbo(name, extent) };
            let pass = Pass::new(name, REDUCE, &output)
                .reads("scene", std::mem::replace(&mut scene, (&output).into()), Filter::Nearest)
                .with("axis", direction)
                .with("pixels", pixels)
                .with("span", pixels / wanted[axis])
                .define_if(in_linear_light, "LINEAR");
            passes.push(pass.looping(pixels / wanted[axis] + 1.0));
        }
    }
    passes
}

/// A plan needs one pass at least.
pub(super) fn copy_if_no_pass(planner: &Planner) -> Vec<Pass> {
    planner.scene().fbo().is_none().then(|| planner.color_pass("copy", COPY)).into_iter().collect()
}
