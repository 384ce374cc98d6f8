//! Warnings about a user's shaders that compile, and still may not do what was meant.

use std::sync::Arc;

use crate::Chain;
use crate::gl::{Code, Device, Program, StateGuard, glsl};
use crate::plan::{Host, Pass, Plan};
use crate::shader::Overrides;

/// What does not compile is left for the draw to report.
pub(crate) fn lint(device: &Arc<Device>, overrides: &Overrides, chain: &Chain) -> Vec<String> {
    let Some(folder) = overrides.0.values().find_map(|code| code.path.parent()) else {
        return Vec::new();
    };
    let _guard = StateGuard::new(device);
    // Their shaders and the names of their uniforms are the same for any host.
    let Ok(Plan { mut passes, .. }) = chain.reference_plan(Host::for_export(true)) else {
        return Vec::new();
    };
    passes.retain(|pass| overrides.apply_to(&pass.shader));
    if passes.is_empty() {
        let names: Vec<_> = overrides.0.keys().map(String::as_str).collect();
        let (folder, names) = (folder.display(), names.join(" or "));
        return vec![format!(
            "warning: {folder} replaces nothing: this chain does not run {names}"
        )];
    }
    let mut warnings: Vec<_> =
        passes.iter().flat_map(|pass| unset_uniforms(device, overrides, pass)).collect();
    warnings.sort();
    warnings.dedup();
    warnings
}

fn unset_uniforms(device: &Arc<Device>, overrides: &Overrides, pass: &Pass) -> Vec<String> {
    let Some(stages) = pass.shader.whole().map(|file| overrides.stages(file)) else {
        return Vec::new();
    };
    let Ok(program) = Program::new(device, &stages[0], &stages[1]) else { return Vec::new() };
    let samplers = pass.inputs.iter().map(|input| pass.sampler_of(input));
    let set: Vec<_> = samplers.chain(pass.uniforms.iter().map(|(name, _)| name.clone())).collect();
    let warning = |name: &str| {
        // An array or a struct is listed by its parts, and what the translator adds is in no file.
        let name = name.split(['[', '.']).next().filter(|name| !name.starts_with("gl_"))?;
        let code = stages.iter().rfind(|code| is_declared_bare(code, name))?;
        let (path, set) = (code.path.display(), set.join(", "));
        Some(format!("warning: {path}: uniform `{name}` is left unset. This pass sets {set}"))
    };
    program.uniforms().filter(|name| set.iter().all(|it| it != name)).filter_map(warning).collect()
}

/// Whether `code` declares this uniform, and gives it no value of its own.
fn is_declared_bare(code: &Code, name: &str) -> bool {
    glsl::without_comments(&code.text).split(';').any(|statement| {
        let words: Vec<_> = glsl::words(statement).collect();
        let place = words.iter().position(|word| *word == name);
        words.contains(&"uniform") && place.is_some_and(|at| words.get(at + 1) != Some(&"="))
    })
}

#[test]
fn a_uniform_with_a_value_of_its_own_is_not_bare() {
    let text = "uniform float a, b = 0.5; // uniform float c;\nfloat d;".into();
    let code = Code { path: "a.frag".into(), text };
    assert_eq!(
        ["a", "b", "c", "d"].map(|it| is_declared_bare(&code, it)),
        [true, false, false, false]
    );
}
