//! Renders a picture as a glowing LED wall, with no display.
//!
//! `cargo run --example render -- tests/reference/card.png wall.png`

use std::process::ExitCode;

use ledwall::effect::{Billboard3, Blend, Bloom};
use ledwall::{Api, Chain, Engine, Headless, Picture, Size};

fn render(input: &str, output: &str) -> ledwall::Result<()> {
    let chain = Chain::new()
        .then(Billboard3::default().pixel_size(6).luminance_boost(0.1))
        .then(Bloom::default().sigma(6.0).blend(Blend::Screen));

    let picture = Picture::open(input)?;
    let twice = Size::new(2 * picture.size().width, 2 * picture.size().height);
    Headless::new(Api::Auto, Engine::Reference)?.render(&chain, &picture, twice)?.save(output)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, output] = &arguments[..] else {
        eprintln!("usage: render INPUT OUTPUT");
        return ExitCode::from(2);
    };
    if let Err(error) = render(input, output) {
        eprintln!("error: {error}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}
