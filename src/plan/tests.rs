//! Plans, looked at as data.

use super::*;
use crate::shader::{File, embed, tutorial};
use crate::{Chain, Result, Size};

fn host() -> Host {
    let sizes = Sizes { source: Size::new(64, 48), output: Size::new(64, 48) };
    Host { sizes, fixed_sizes: true, ..Host::for_export(true) }
}

fn chain(effects: &str) -> Chain {
    effects.split(' ').map(|effect| effect.parse().unwrap()).collect()
}

/// Each pass as "label: the FBOs that it reads > the one that it writes".
fn outline(plan: Result<Plan>) -> Vec<String> {
    let line = |pass: &Pass| {
        let reads: Vec<_> = pass.fbos_read().map(|fbo| fbo.name).collect();
        format!("{}: {} > {}", pass.label, reads.join(" "), pass.output.name)
    };
    plan.unwrap().passes.iter().map(line).collect()
}

#[test]
fn the_reference_engine_has_a_pass_for_each_step_and_the_fast_one_fuses_them() {
    let chain = chain("billboard3 levels bloom curves");
    assert_eq!(
        outline(chain.reference_plan(host())),
        [
            "billboard3:  > scene",
            "levels: scene > scene",
            "highlights: scene > ping",
            "horizontal blur: ping > pong",
            "vertical blur: pong > ping",
            "composite: scene ping > scene",
            "curves: scene > scene",
        ]
    );
    assert_eq!(
        outline(chain.fast_plan(host())),
        [
            "LED colours:  > LEDs",
            "billboard3 + levels: LEDs > scene",
            "highlights: scene > narrow",
            "highlights, shrunk: narrow > ping",
            "horizontal blur: ping > pong",
            "vertical blur: pong > ping",
            "composite + curves: scene ping > scene",
        ]
    );
}

#[test]
fn a_pass_that_nothing_reads_is_compiled_and_not_run() {
    let plan = chain("bloom:sigma=1").fast_plan(host()).unwrap();
    assert!(plan.precompiled.iter().map(|it| it.path()).eq(["glsl/passes/bloom-shrink.glsl"]));
    assert_eq!(outline(Ok(plan))[..2], ["highlights:  > narrow", "horizontal blur: narrow > pong"]);
}

#[test]
fn a_costly_run_on_eight_bits_becomes_a_table_unless_a_wall_gathers_it() {
    let plan =
        |effects| outline(chain(effects).fast_plan(Host { eight_bit_source: true, ..host() }));
    assert_eq!(plan("levels curves lut")[0], "levels + curves, as a table:  > table");
    assert_eq!(plan("brightness-contrast")[0], "brightness-contrast:  > scene");
    let wall = ["LED coverage:  > coverage", "levels + LED colours: coverage > LEDs"];
    assert_eq!(plan("levels led")[..2], wall);
}

#[test]
fn a_pass_has_each_uniform_once() {
    for effects in ["led", "billboard3", "bloom led", "led bloom"] {
        for Pass { label, uniforms, .. } in chain(effects).fast_plan(host()).unwrap().passes {
            let names: std::collections::HashSet<_> = uniforms.iter().map(|it| &it.0).collect();
            assert_eq!(names.len(), uniforms.len(), "{label} of {effects}");
        }
    }
}

#[test]
fn a_pass_and_its_file_must_agree() {
    let add = |file: File, edit: fn(Pass) -> Pass, settings: &[&'static str]| {
        let mut planner = Planner::new(host());
        let values = settings.iter().map(|&name| (name, Some(0.5.into()))).collect();
        let pass = edit(planner.color_pass("", file));
        planner.add(vec![pass], &Settings { effect: 0, values }).map_err(|error| error.to_string())
    };
    for file in [tutorial::BRIGHTNESS_CONTRAST, embed!("passes/brightness-contrast.glsl")] {
        let fails = |edit, settings, words| {
            let message = add(file, edit, settings).unwrap_err();
            assert!(message.starts_with(file.path) && message.contains(words), "{message}");
        };
        let both = &["brightness", "contrast"];
        add(file, |pass| pass, both).unwrap();
        add(file, |pass| pass.with("contrast", 2.0), &both[..1]).unwrap();
        fails(|pass| pass.with("contarst", 2.0), both, "given `contarst`");
        fails(|pass| pass, &both[..1], "nothing sets its uniform `contrast`");
        fails(|pass| pass.reads("ramp", Image::Source, Filter::Linear), both, "\"ramp\"");
        fails(|pass| Pass { inputs: Vec::new(), ..pass }, both, "\"scene\"");
    }
}
