//! The integration tests, as one program so that they link once.
//!
//! Tests marked `#[ignore]` need Mesa or another program, by the names in `tests/tools.sh`.
//! `tests/run.sh` runs those that the machine can. It leaves those named `slow_...` to `tests/slow.sh`.

mod oracle;
mod support;

mod advice;
mod chain_options;
mod cli;
mod compare;
mod contexts;
mod demo;
#[cfg(target_os = "linux")]
mod drivers;
mod embed;
mod export;
mod files;
mod gl;
mod own_glsl;
mod own_uniforms;
mod presets;
mod shader_dir;
mod trace;
