//! Drawing frame after frame.

use ledwall::glow::{self, HasContext};
use ledwall::{Engine, Size};

use crate::support::*;

#[test]
fn a_frame_allocates_and_compiles_nothing() {
    let mut headless = headless(Engine::Reference);
    let (gl, size) = (headless.gl().clone(), Size::new(64, 48));
    let host = Host::new(&gl);
    let (source, target) = host.ends(size);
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
    let (source, target) = host.ends(size);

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
