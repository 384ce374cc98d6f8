//! Drawing frame after frame.

use ledwall::glow::{self, HasContext};
use ledwall::{Engine, Size};

use crate::support::*;

#[test]
fn a_frame_allocates_and_compiles_nothing() {
    let mut headless = headless(Engine::Reference);
    let (gl, size) = (headless.gl().clone(), Size::new(64, 48));
    let host = Host::new(&gl);
    let (source, target) = host.source_and_target(size);
    let chain = chain("levels curves billboard4 bloom:passes=2 brightness-contrast");

    let renderer = headless.renderer().unwrap();
    assert!(allocations::during(|| renderer.draw(&chain, source, target).unwrap()) > 0);
    let objects = host.live_objects();
    for _ in 0..5 {
        assert_eq!(allocations::during(|| renderer.draw(&chain, source, target).unwrap()), 0);
    }
    assert_eq!(host.live_objects(), objects);
    assert_eq!(unsafe { gl.get_error() }, glow::NO_ERROR);
}

#[test]
fn bloom_ping_pongs_between_two_fbos_beside_the_scenes() {
    let mut headless = headless(Engine::Reference);
    let (gl, size) = (headless.gl().clone(), Size::new(16, 16));
    let host = Host::new(&gl);
    let (source, target) = host.source_and_target(size);

    let before = host.live_objects().framebuffers.len();
    headless.renderer().unwrap().draw(&chain("bloom:passes=5"), source, target).unwrap();
    assert_eq!(host.live_objects().framebuffers.len() - before, 3);
}

#[test]
fn two_contexts_on_one_thread_keep_apart() {
    let (mut first, mut second, card) =
        (headless(Engine::Reference), headless(Engine::Reference), card());
    let expected = first.render(&chain("billboard2"), &card, card.size()).unwrap();
    second.render(&chain("bloom"), &card, Size::new(10, 10)).unwrap();
    assert_eq!(first.render(&chain("billboard2"), &card, card.size()).unwrap(), expected);
    drop(second);
    assert_eq!(first.render(&chain("billboard2"), &card, card.size()).unwrap(), expected);
}

/// Passes that do not depend on the source are drawn for the first frame only.
#[test]
fn later_frames_are_what_a_new_renderer_would_draw() {
    let size = Size::new(64, 64);
    let chain = chain(
        "curves:ramp=warm billboard2:pixelSize=2 led:pixelSize=1.1,glow=0.5 bloom led:pixelSize=8",
    );
    let mut kept = headless(Engine::Fast);
    for seed in 0..3 {
        let frame = Random::new(seed).picture(size);
        let expected = headless(Engine::Fast).render(&chain, &frame, size).unwrap();
        assert_eq!(kept.render(&chain, &frame, size).unwrap(), expected);
    }
}
