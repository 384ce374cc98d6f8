//! These run again on every kind of context.

mod depth;
mod formats;
mod leaks;
#[cfg(target_os = "linux")]
mod raw;
mod snapshot;
mod source_and_target;
mod state;

use std::sync::Arc;

use ledwall::{Chain, Engine, Headless, Picture, Renderer, Size, Source, Target, glow};

use crate::oracle::Expected;
use crate::support::*;

/// Uses every kind of pass and texture, and has no step that rounding could flip.
const EFFECTS: &str = "curves:ramp=warm billboard2:pixelSize=5 bloom:sigma=2";
const SIZE: Size = Size::new(37, 23);

/// A host that has a scene in a texture, and a framebuffer to show it in.
struct App {
    gl: Arc<glow::Context>,
    chain: Chain,
    picture: Picture,
    texture: glow::Texture,
    framebuffer: glow::Framebuffer,
    _context: Headless,
}

impl App {
    fn new() -> Self {
        Self::on(headless(Engine::Reference))
    }

    fn on(context: Headless) -> Self {
        let (gl, picture) = (context.gl().clone(), Random::new(6).picture(SIZE));
        let (texture, framebuffer) =
            (Host::new(&gl).texture(&picture), Host::new(&gl).framebuffer(SIZE));
        Self { gl, chain: chain(EFFECTS), picture, texture, framebuffer, _context: context }
    }

    fn host(&self) -> Host<'_> {
        Host::new(&self.gl)
    }

    fn renderer(&self, engine: Engine) -> Renderer {
        Renderer::new(self.gl.clone(), engine).unwrap()
    }

    fn source(&self) -> Source {
        Source::new(self.texture, SIZE).top_down()
    }

    fn target(&self) -> Target {
        Target::new(Some(self.framebuffer), SIZE).top_down()
    }

    fn draw(&self, renderer: &mut Renderer) {
        renderer.draw(&self.chain, self.source(), self.target()).unwrap();
    }

    #[track_caller]
    fn assert_drawn(&self, what: &str) {
        let drawn = self.host().read(self.framebuffer, SIZE);
        Expected::of(&self.chain, &self.picture, SIZE).assert_matches(&drawn, what);
    }
}
