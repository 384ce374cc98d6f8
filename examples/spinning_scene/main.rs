//! A glutin app that draws its own 3D scene to a texture, and has ledwall post-process it.
//!
//! `cargo run --example spinning_scene`. Left click pauses, and right click shows the bare scene.

mod scene;
#[path = "../window/mod.rs"]
mod window;

use std::sync::Arc;
use std::time::Instant;

use glutin::context::GlProfile;
use ledwall::effect::{Billboard2, Bloom};
use ledwall::{Chain, Engine, Renderer, Size, Source, Target};
use scene::Scene;
use window::Result;
use winit::event::{ElementState, MouseButton, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

struct Game {
    scene: Scene,
    renderer: Renderer,
    chain: Chain,
    started: Instant,
    paused_at: Option<Instant>,
    bare: bool,
}

impl window::App for Game {
    const TITLE: &str = "Left click pauses, right click shows the bare scene";
    const PROFILE: GlProfile = GlProfile::Core;

    fn new(gl: Arc<glow::Context>, _: &ActiveEventLoop) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(gl.clone())?,
            renderer: Renderer::new(gl, Engine::Fast)?,
            chain: Chain::new()
                .then(Billboard2::default())
                .then(Bloom::default().threshold(0.4).sigma(8.0)),
            started: Instant::now(),
            paused_at: None,
            bare: false,
        })
    }

    fn draw(&mut self, window: &Window) -> Result<()> {
        let size = Size::new(window.inner_size().width, window.inner_size().height);
        let time = self.paused_at.unwrap_or_else(Instant::now) - self.started;
        let texture = self.scene.draw(size.width, size.height, time.as_secs_f32());

        // An empty chain copies the picture.
        let chain = if self.bare { &Chain::new() } else { &self.chain };
        self.renderer.draw(chain, Source::new(texture, size).opaque(), Target::new(None, size))?;
        Ok(())
    }

    fn event(&mut self, _: &Window, event: &WindowEvent) {
        let WindowEvent::MouseInput { state: ElementState::Pressed, button, .. } = event else {
            return;
        };
        match (button, self.paused_at) {
            (MouseButton::Right, _) => self.bare = !self.bare,
            (_, None) => self.paused_at = Some(Instant::now()),
            (_, Some(then)) => {
                (self.started, self.paused_at) = (self.started + then.elapsed(), None)
            }
        }
    }
}

fn main() -> Result<()> {
    window::run::<Game>()
}
