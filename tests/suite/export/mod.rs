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

/// Those that run a whole chain, as passes.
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
