//! `ledwall export`

mod cases;
mod folder;
mod hosts;
mod library;
mod material;
mod mesh;
mod passes_json;
mod plain;
mod ready;
mod text;

/// Those that run a whole chain, with a shader for each pass.
const TARGETS: [&str; 10] = [
    "glsl110",
    "glsl330",
    "es100",
    "es300",
    "webgl",
    "mpv",
    "retroarch",
    "love",
    "gstreamer",
    "three",
];

const MATERIALS: [&str; 2] = ["material", "godot"];

fn all_targets() -> impl Iterator<Item = &'static str> {
    TARGETS.into_iter().chain(MATERIALS).chain(["isf"])
}
