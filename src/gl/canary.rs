//! Proof that an old driver runs a shader at all.
//!
//! Given one that is past its limits, Mesa's R300 and i915 drivers report success, and then draw
//! with a dummy. So a twin of the shader, which can be told to give a known colour, is tried first.

use std::sync::Arc;

use super::glsl::{mentions, with_main_renamed};
use super::{Code, Device, Format, Framebuffer, Placement, Program, Quad, StateGuard, Uniform};
use crate::{Error, Result, Size};

const COLOR: [u8; 4] = [51, 204, 102, 153];

/// The shader's own work stays, since the compiler cannot know what the uniform will be. It
/// must not run: its own uniforms are unset, and on NaN its loops would never break.
const MAIN: &str = "
uniform vec4 lw_canary;
void main()
{
    if (lw_canary.a > 0.0)
        gl_FragColor = lw_canary;
    else
        lw_original();
}
";

impl Program {
    /// Compiles and links both stages. On an old driver it then sends the canary.
    pub fn new(device: &Arc<Device>, vertex: &Code, fragment: &Code) -> Result<Self> {
        // With a lost context nothing compiles, and no reason is given.
        let program = Self::unproven(device, vertex, fragment)
            .or_else(|error| device.check_alive().and(Err(error)))?;
        if device.caps.is_old {
            check(device, vertex, fragment)?;
        }
        Ok(program)
    }
}

/// The shaders have compiled already.
fn check(device: &Arc<Device>, vertex: &Code, fragment: &Code) -> Result<()> {
    let code = with_main_renamed(&fragment.text, "lw_original");
    // A shader may not write to both of these.
    if mentions(&code, "gl_FragData") {
        return Ok(());
    }
    let twin = Code { path: fragment.path.clone(), text: (code + MAIN).into() };

    let _guard = StateGuard::new(device);
    let (target, mut pixel) = (Framebuffer::new(device, Size::new(1, 1), Format::Unorm8)?, [0; 4]);
    if let Ok(program) = Program::unproven(device, vertex, &twin) {
        // No unit may be left reading the target.
        let blank = super::Texture::new(device, Size::new(1, 1), Format::Unorm8)?;
        blank.bind(0, super::Filter::Nearest);
        target.bind();
        program.bind();
        program.set_named("lw_canary", Uniform::Vec4(COLOR.map(|level| f32::from(level) / 255.0)));
        Quad::new(device)?.draw(&program, &Placement::FULL);
        target.read(&mut pixel)?;
    }
    if pixel.iter().zip(COLOR).all(|(drawn, wanted)| drawn.abs_diff(wanted) <= 2) {
        return Ok(());
    }
    let log = format!("it is too large for {}. Try `--device software`", device.caps.renderer);
    Err(Error::Shader { path: fragment.path.clone(), line: None, log })
}
