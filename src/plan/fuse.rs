//! Turns a list of passes into a shorter one that draws the same picture.
//!
//! To fuse two passes is to have the second call the first one's `shade`, where it would have
//! sampled its FBO. That saves writing and reading a whole picture.

use super::planner::describe_first_input;
use super::{Base, Extent, Fbo, Host, Image, Pass, PassKind, Plan};
use crate::gl::{Filter, UNITS};
use crate::shader::{File, Shader, embed};

const GREYS: File = embed!("passes/greys.glsl");
const BAKED: File = embed!("passes/baked.glsl");

/// Passes of which each calls the one before.
type Run = Vec<Pass>;

pub(crate) fn fuse(plan: Plan, host: &Host) -> Plan {
    let max_inputs = if host.is_material { usize::MAX } else { UNITS as usize };
    let (passes, unread) = set_unread_aside(plan.passes);
    let mut runs = runs_of(passes, max_inputs);
    bake_table(&mut runs, host, max_inputs);
    let passes = runs.into_iter().flat_map(|run| join_all(run, max_inputs)).collect();
    Plan { passes, precompiled: unread, ..plan }
}

/// An effect lists every pass that it may need, and leaves one out by not reading its FBO.
fn set_unread_aside(passes: Vec<Pass>) -> (Vec<Pass>, Vec<Shader>) {
    let (mut needed, mut unread) = (Vec::<Pass>::new(), Vec::new());
    for pass in passes.into_iter().rev() {
        let fbo = &pass.output;
        let next_use = needed.iter().find(|later| later.uses_fbo(fbo));
        if needed.is_empty() || next_use.is_some_and(|later| later.reads_fbo(fbo)) {
            needed.insert(0, pass);
        } else {
            unread.push(pass.shader);
        }
    }
    (needed, unread)
}

/// A pass joins the run that writes its first input, if no other pass needs that in an FBO.
fn runs_of(passes: Vec<Pass>, max_inputs: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for pass in &passes {
        let sole_input = pass.inputs.first().and_then(|input| input.image.fbo());
        let sole_input =
            sole_input.filter(|fbo| passes.iter().filter(|it| it.reads_fbo(fbo)).count() == 1);
        let writer = runs.iter().rposition(|run| run.last().map(|it| &it.output) == sole_input);
        let called = writer.filter(|&index| can_call(pass, &runs[index], max_inputs));
        let mut run = called.map_or(Vec::new(), |index| runs.remove(index));
        run.push(pass.clone());
        runs.push(run);
    }
    runs
}

fn can_call(pass: &Pass, run: &Run, max_inputs: usize) -> bool {
    use PassKind::{Gather, General, Import, PerChannel, PerPixel};
    match pass.kind {
        General | Import => false,
        PerPixel | PerChannel { .. } => run[0].kind != Import,
        // It runs them for each texel that it reads, which suits only colour effects.
        Gather => {
            run.iter().all(|it| matches!(it.kind, PerPixel | PerChannel { .. }))
                && further_inputs(run) + pass.inputs.len() <= max_inputs
        }
    }
}

/// An 8-bit picture has 256 values a channel. So passes that never mix channels can be run on just
/// those values, and each pixel looked up in the resulting table.
fn bake_table(runs: &mut Vec<Run>, host: &Host, max_inputs: usize) {
    // A placed quad samples between pixels, where there are more values than those.
    let reads_eight_bits = |run: &Run| match run[0].inputs.first().map(|input| &input.image) {
        _ if host.placed || run[0].kind == PassKind::Import => false,
        Some(Image::Source) => host.eight_bit_source,
        Some(Image::Fbo(fbo)) => fbo.eight_bit,
        _ => false,
    };
    let Some(index) = runs.iter().position(reads_eight_bits) else { return };
    let (is_last, run) = (index + 1 == runs.len(), &mut runs[index]);
    let count = run.iter().take_while(|it| matches!(it.kind, PassKind::PerChannel { .. })).count();
    let is_worth_it =
        run[..count].iter().any(|it| it.kind == PassKind::PerChannel { costly: true })
            && run.iter().all(|it| it.kind != PassKind::Gather);
    if !is_worth_it || further_inputs(&run[..count]) > max_inputs {
        return;
    }

    let (scene, result) = (run[0].inputs[0].image.clone(), run[count - 1].output.clone());
    let sides = [256.0.into(), 1.0.into()].into();
    let extent = Extent { name: "greys".into(), sides, base: Base::Source };
    // If no pass follows, the table may as well round to 8 bits, which are the quickest to look up.
    let eight_bit = is_last && count == run.len();
    let table = Fbo { name: "table", extent, eight_bit, ..result.clone() };

    let effects = run.drain(..count).fold(Pass::new("", GREYS, &table), join);
    let mut lookup = Pass::new(&effects.label, BAKED, &result)
        .reads("scene", scene, Filter::Nearest)
        .reads("baked", &table, Filter::Nearest);
    describe_first_input(&mut lookup, host);
    run.insert(0, lookup);
    let label = format!("{}, as a table", effects.label);
    runs.insert(index, vec![Pass { label, output: table, ..effects }]);
}

/// The textures that these passes read beside the picture.
fn further_inputs(passes: &[Pass]) -> usize {
    passes.iter().map(|pass| pass.inputs.len() - 1).sum()
}

/// A run as one pass, or as several if it reads more textures than can be bound at once.
fn join_all(run: Run, max_inputs: usize) -> Vec<Pass> {
    let mut joined: Vec<Pass> = Vec::new();
    for pass in run {
        match joined.pop_if(|last| last.inputs.len() + pass.inputs.len() - 1 <= max_inputs) {
            Some(last) => joined.push(join(last, pass)),
            None => joined.push(pass),
        }
    }
    joined
}

/// One pass that does the work of both.
fn join(mut first: Pass, next: Pass) -> Pass {
    let snippets = &mut first.shader.snippets;
    snippets.extend(next.shader.snippets);
    // A variant's define is on in all snippets or in none, or each would double the variants.
    let all: Vec<_> = snippets.iter().flat_map(|snippet| snippet.variant.clone()).collect();
    for (name, on) in snippets.iter_mut().flat_map(|snippet| &mut snippet.variant) {
        *on &= !all.contains(&(name, false));
    }

    if next.kind == PassKind::Gather {
        first.inputs[0].filter = next.inputs[0].filter;
    }
    first.inputs.extend(next.inputs.into_iter().skip(1));
    first.add_uniforms(next.uniforms);
    // A pass that loops runs the one before it for each tap.
    let taps = first.taps * (next.taps / Pass::LIGHT_WORK) + 3.0;
    let labels = [first.label, next.label].into_iter().filter(|label| !label.is_empty());
    Pass { label: labels.collect::<Vec<_>>().join(" + "), output: next.output, taps, ..first }
}
