//! Objects come and go with the renderer.

use ledwall::{Rect, Size, Target};

use super::App;
use crate::support::*;

#[test]
fn a_thousand_rounds_of_create_resize_and_drop_leak_nothing() {
    let app = App::new();
    let before = app.host().live_objects();
    // Compiling takes most of the time, so most rounds have a short chain.
    let (short, long) = (chain("curves"), chain("curves billboard4 bloom"));
    for round in 0..1000 {
        let mut renderer = app.renderer(ENGINES[round as usize % 2]);
        let chain = if round % 100 < 2 { &long } else { &short };
        for side in [3 + round % 7, 12] {
            let source = app.source().region(Rect::new(0, 0, side, 5));
            renderer
                .draw(chain, source, Target::new(Some(app.framebuffer), Size::new(side, 5)))
                .unwrap();
        }
        if round % 100 < 2 {
            renderer.render(chain, &app.picture, Size::new(9, 9)).unwrap();
            renderer.render(chain, &app.picture, Size::new(1 << 20, 1)).unwrap_err();
        }
        if round == 0 {
            assert_ne!(app.host().live_objects(), before);
        }
    }
    assert_eq!(app.host().live_objects(), before);
}

#[test]
fn resizing_and_changing_the_chain_pile_nothing_up() {
    let app = App::new();
    for engine in ENGINES {
        let (mut renderer, mut counts) = (app.renderer(engine), Vec::new());
        for round in 0..40 {
            let chain = chain(&format!("billboard4:seed={round} bloom:sigma=1"));
            // Every size is wider and lower than the source, and so takes the same passes.
            let size = Size::new(super::SIZE.width + 1 + round, 8);
            let target = Target::new(Some(app.framebuffer), size);
            renderer.draw(&chain, app.source(), target).unwrap();
            if round % 39 == 0 {
                let live = app.host().live_objects();
                counts.push([live.textures.len(), live.framebuffers.len(), live.programs.len()]);
            }
        }
        assert_eq!(counts[0], counts[1], "{engine:?}");
    }
}

#[test]
fn ever_new_orders_of_effects_pile_no_programs_up_and_a_dozen_in_turn_compile_none() {
    let app = App::new();
    let mut renderer = app.renderer(ledwall::Engine::Fast);
    // These fuse, so each number has a shader of its own.
    let mut draw = |number: u32| {
        let effects =
            (0..7).map(|bit| ["brightness-contrast", "lut"][(number >> bit & 1) as usize]);
        let chain = chain(&effects.collect::<Vec<_>>().join(" "));
        let target = Target::new(Some(app.framebuffer), Size::new(8, 8));
        renderer.draw(&chain, app.source(), target).unwrap();
    };
    let mut programs_after = |numbers: std::ops::Range<u32>| {
        numbers.for_each(&mut draw);
        app.host().live_objects().programs
    };
    let (earlier, at_the_end) = (programs_after(0..70), programs_after(70..90));
    assert_eq!(earlier.len(), at_the_end.len());
    assert!(programs_after(78..90).iter().all(|program| at_the_end.contains(program)));
}
