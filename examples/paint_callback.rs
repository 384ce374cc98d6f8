//! A wall inside an egui layout, drawn by a paint callback. The same callback works in eframe.
//!
//! `cargo run --example paint_callback`

mod window;

use std::sync::{Arc, Mutex};

use egui_glow::{CallbackFn, EguiGlow};
use glutin::context::GlProfile;
use ledwall::effect::{Billboard2, Bloom};
use ledwall::{Chain, Engine, Rect, Renderer, Size, Source, Target};
use window::Result;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

struct Editor {
    egui: EguiGlow,
    renderer: Arc<Mutex<Renderer>>,
    source: Source,
    aspect: f32,
    wall: Billboard2,
    glows: bool,
}

/// A shape that draws `source` through `chain`, in its turn among egui's other shapes.
fn wall_shape(
    renderer: Arc<Mutex<Renderer>>,
    chain: Chain,
    source: Source,
    rect: egui::Rect,
) -> egui::PaintCallback {
    let callback = CallbackFn::new(move |info, painter| {
        let area = info.viewport_in_pixels();
        let viewport = Rect::new(
            area.left_px,
            area.from_bottom_px,
            area.width_px as u32,
            area.height_px as u32,
        );
        let target = Target::new(painter.intermediate_fbo(), viewport);
        if let Err(error) = renderer.lock().unwrap().draw(&chain, source, target) {
            eprintln!("error: {error}");
        }
    });
    egui::PaintCallback { rect, callback: Arc::new(callback) }
}

impl window::App for Editor {
    const TITLE: &str = "ledwall in egui";
    const PROFILE: GlProfile = GlProfile::Core;

    fn new(gl: Arc<glow::Context>, event_loop: &ActiveEventLoop) -> Result<Self> {
        let (texture, width, height) = window::test_card(&gl)?;
        Ok(Self {
            egui: EguiGlow::new(event_loop, gl.clone(), None, None, false),
            renderer: Arc::new(Mutex::new(Renderer::new(gl, Engine::Fast)?)),
            source: Source::new(texture, Size::new(width, height)).opaque(),
            aspect: width as f32 / height as f32,
            wall: Billboard2::default().pixel_size(6),
            glows: false,
        })
    }

    fn draw(&mut self, window: &Window) -> Result<()> {
        self.egui.run(window, |ui| {
            egui::Panel::left("controls").exact_size(240.0).resizable(false).show(ui, |ui| {
                ui.add_space(6.0);
                ui.checkbox(&mut self.glows, "Bloom");
                ui.add(egui::Slider::new(&mut self.wall.pixel_size, 2..=32).text("Size"));
                ui.add(egui::Slider::new(&mut self.wall.pixel_radius, 0.0..=1.0).text("Radius"));
            });
            let mut chain = Chain::new().then(self.wall.clone());
            if self.glows {
                chain = chain.then(Bloom::default());
            }
            let (room, painter) = (ui.available_rect_before_wrap(), ui.painter());
            let width = room.width().min(room.height() * self.aspect);
            let rect = egui::Rect::from_min_size(room.min, egui::vec2(width, width / self.aspect));
            painter.rect_filled(room, 0.0, egui::Color32::BLACK);
            painter.add(wall_shape(self.renderer.clone(), chain, self.source, rect));

            let caption = rect.with_min_y(rect.max.y - 30.0);
            let (place, font) = (caption.left_center() + egui::vec2(10.0, 0.0), Default::default());
            painter.rect_filled(caption, 0.0, egui::Color32::from_black_alpha(200));
            painter.text(
                place,
                egui::Align2::LEFT_CENTER,
                "egui draws on over the wall",
                font,
                egui::Color32::WHITE,
            );
        });
        self.egui.paint(window);
        Ok(())
    }

    fn event(&mut self, window: &Window, event: &WindowEvent) {
        let _ = self.egui.on_window_event(window, event);
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.egui.destroy();
    }
}

fn main() -> Result<()> {
    window::run::<Editor>()
}
