//! What the library brings with it.

use std::process::Command;

use crate::support::*;

fn dependencies(features: &str) -> Vec<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args("tree --locked --edges normal,build --prefix none".split(' '));
    let tree = cargo.args(features.split_whitespace()).current_dir(in_repository("")).succeeds();
    tree.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect()
}

#[test]
fn without_default_features_there_is_no_window_panel_or_command_line_crate() {
    let (bare, full) = (dependencies("--no-default-features"), dependencies(""));
    assert!(bare.contains(&"glow".into()));
    for family in ["winit", "glutin", "raw-window-handle", "egui", "clap", "indicatif", "notify"] {
        assert!(full.iter().any(|name| name.starts_with(family)), "{family} is not used at all");
        assert!(!bare.iter().any(|name| name.contains(family)), "{family} is in {bare:?}");
    }
}
