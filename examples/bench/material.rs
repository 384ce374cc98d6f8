//! The material's cost in lookups: the time of one trilinear `texture()` of the same picture, on the
//! same receding wall, in the same run.

use ledwall::glow::{self, HasContext};
use ledwall::{Api, Chain, Engine, Export, ExportTarget, Headless, Size};

use crate::engines::chain;
use crate::mesh::{CALL, Mesh, SQUARE_ON, View};
use crate::{Result, medians, test_picture, timed};

const SCREEN: Size = Size::new(1280, 720);

/// 150 columns are then 25 pixels wide at the near end, and under 2 at the far one.
const RECEDING: View = View { distance: 1.2, turn: 0.9 };

pub const EFFECTS: [&str; 8] = [
    "led:columns=150",
    "led:columns=150,glow=0.3",
    "billboard3",
    "led:columns=150,shape=rgb",
    "led:columns=150,glow=0.3,dead=0.02",
    "led:pixelSize=1",
    "led",
    "led:columns=32",
];

pub fn lookups() -> Result<()> {
    let headless = Headless::new(Api::Core, Engine::Fast)?;
    let (gl, picture) = (headless.gl(), test_picture(SCREEN));
    let plain = Mesh::new(gl, "", "wall = texture(picture, uv).rgb", &picture, glow::RGBA8);
    let effects = EFFECTS.map(|effect| (effect, chain(&[effect])));
    for (what, chain) in effects.into_iter().chain([("close-up", Chain::preset("close-up"))]) {
        let mesh = mesh_of(gl, &chain?)?;
        let [wall, lookup] = medians(31, |side| frame(gl, [&mesh, &plain][side]))?;
        println!("  {what:<48}{:>6.2} lookups  ({wall:.1} ms / {lookup:.1} ms)", wall / lookup);
    }
    Ok(())
}

/// It leaves a target bound.
pub fn mesh_of<'a>(gl: &'a glow::Context, chain: &Chain) -> Result<Mesh<'a>> {
    let export = Export::new(chain, ExportTarget::Material)?;
    let code = str::from_utf8(export.files().next().ok_or("the export is empty")?.1)?;
    let mesh = Mesh::new(gl, code, CALL, &test_picture(SCREEN), glow::RGBA8);
    if mesh.shot(SQUARE_ON, Size::new(16, 9))[(8, 4)][3] != 1.0 {
        return Err("the material drew nothing".into());
    }
    mesh.bind_target(SCREEN, glow::RGBA8);
    Ok(mesh)
}

/// In milliseconds.
pub fn frame(gl: &glow::Context, mesh: &Mesh) -> Result<f64> {
    timed(|| {
        mesh.draw(RECEDING, SCREEN);
        unsafe { gl.finish() };
        Ok(())
    })
}
