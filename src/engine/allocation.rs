//! Gives each of a plan's FBOs a GL framebuffer. Two FBOs that are never in use at the same time
//! share one, so a long chain takes little more memory than a short one.

use crate::Size;
use crate::gl::{Caps, Format};
use crate::plan::{Fbo, Image, Pass, Sizes};

pub(crate) struct Allocation<'a> {
    pub fbo: &'a Fbo,
    /// An index into the list of framebuffers.
    pub framebuffer: usize,
    /// Whether the source has no part in it. It is then drawn once, and shares with no other.
    pub is_constant: bool,
}

pub(super) fn shape_of(fbo: &Fbo, sizes: Sizes, caps: &Caps) -> (Size, Format) {
    let size = fbo.extent.size(sizes);
    match fbo.extent.derived() {
        _ if fbo.eight_bit => (size, Format::Unorm8),
        None => (size, caps.precise()),
        Some(_) => (size, caps.quick(size)),
    }
}

/// The shapes of the framebuffers that are needed, and which FBO gets which. The last pass draws to
/// the host's target, and gets none.
pub(crate) fn allocate<Shape: PartialEq>(
    passes: &[Pass],
    shape_of: impl Fn(&Fbo) -> Shape,
) -> (Vec<Shape>, Vec<Allocation<'_>>) {
    let changing = fed_by_source(passes);
    let (mut shapes, mut busy_until, mut all) = (Vec::new(), Vec::new(), Vec::<Allocation>::new());
    for (index, Pass { output: fbo, .. }) in passes[..passes.len() - 1].iter().enumerate() {
        if all.iter().any(|known| known.fbo == fbo) {
            continue;
        }
        let (shape, is_constant) = (shape_of(fbo), !changing.contains(&fbo));
        let free = (0..shapes.len()).find(|&it| shapes[it] == shape && busy_until[it] < index);
        let framebuffer = free.filter(|_| !is_constant).unwrap_or_else(|| {
            shapes.push(shape);
            busy_until.push(0);
            shapes.len() - 1
        });
        let last_use = passes.iter().rposition(|pass| pass.uses_fbo(fbo));
        busy_until[framebuffer] = last_use.filter(|_| !is_constant).unwrap_or(usize::MAX);
        all.push(Allocation { fbo, framebuffer, is_constant });
    }
    (shapes, all)
}

fn fed_by_source(passes: &[Pass]) -> Vec<&Fbo> {
    let mut fbos = Vec::new();
    for pass in passes {
        let reads_source = pass.inputs.iter().any(|input| input.image == Image::Source);
        if reads_source || pass.fbos_read().any(|fbo| fbos.contains(&fbo)) {
            fbos.push(&pass.output);
        }
    }
    fbos
}

#[test]
fn fbos_that_are_not_in_use_together_share_a_framebuffer() {
    use crate::effect::Bloom;

    let chain = crate::Chain::new().then(Bloom::default().passes(3)).then(Bloom::default());
    let host = crate::plan::Host { fixed_sizes: true, ..crate::plan::Host::for_export(true) };
    let plan = chain.reference_plan(host).unwrap();
    let (shapes, all) = allocate(&plan.passes, |fbo| fbo.extent.size(host.sizes));
    let all: Vec<_> = all.iter().map(|it| (it.fbo.name, it.framebuffer)).collect();
    // The first composite reads ping, so its result takes pong's framebuffer.
    assert_eq!(all, [("ping", 0), ("pong", 1), ("scene", 1), ("ping", 0), ("pong", 2)]);
    assert_eq!(shapes.len(), 3);
}
