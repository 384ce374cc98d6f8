//! `ledwall export`

mod cases;
mod folder;
mod hosts;
mod library;
mod passes_json;
mod plain;
mod text;

const TARGETS: [&str; 9] =
    ["glsl110", "glsl330", "es100", "es300", "webgl", "mpv", "retroarch", "love", "gstreamer"];
