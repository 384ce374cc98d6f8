//! `ledwall export`

use std::path::PathBuf;

use super::chain::ChainOptions;
use super::overwrite::{Force, Guard, Name};
use super::{Outcome, say};
use crate::export::{self, ExportTarget};
use crate::{Result, Size};

const EXAMPLES: &str = "\
Examples:
  ledwall export --target mpv -o shaders --preset night
  ledwall export --target webgl -o site -e billboard3:pixelSize=6 -e bloom
  ledwall export --target three -o wall --preset close-up
  ledwall export --target glsl330 -o assets/wall -e curves:ramp=warm -e billboard4";

/// Write a chain as shaders for another program
///
/// The folder gets a README.md that says how to load them. No GL driver is needed.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Export {
    /// The program or dialect to write for
    #[arg(short, long, ignore_case = true)]
    target: ExportTarget,

    /// The folder to write to. It is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// Also replace an input, a file that was edited, or one that no export wrote
    #[arg(long)]
    force: bool,

    /// The size of the host's picture, for --columns
    #[arg(long, value_name = "WxH", default_value = "1920x1080")]
    size: Size,

    #[command(flatten)]
    chain: ChainOptions,
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let chain = self.chain.fitted(&self.chain.load(&mut Default::default())?, self.size)?;
        let export = export::Export::new(&chain, self.target)?;
        let names: Vec<_> = export.files().map(|(name, _)| name).collect();
        let mut guard = Guard::new(self.chain.files(&chain), Force { force: self.force });
        for name in &names {
            // The folder's record tells our own older files from a person's, wherever they lie.
            guard.claim(&self.output.join(name), Name::Given, name.as_ref())?;
        }
        export.write(&self.output, self.force, &|file| guard.is_input(file))?;
        say(format_args!("Wrote to {}: {}", self.output.display(), names.join(", ")));
        say(format_args!("From that folder: {}", hint(self.target)));
        if self.chain.columns.is_some() {
            say(format_args!(
                "Lengths in pixels suit a picture of {}; --size changes that.",
                self.size
            ));
        }
        export.caveat().into_iter().for_each(say);
        Ok(Outcome::Done)
    }
}

/// One line on how to load a target's files, from within their folder.
fn hint(target: ExportTarget) -> &'static str {
    use ExportTarget::*;
    match target {
        Glsl110 | Glsl330 | Es100 | Es300 => "run the passes that passes.json lists",
        Godot => "open project.godot in Godot 4",
        Gstreamer => "sh play.sh VIDEO [WxH]",
        Isf => "load ledwall.fs in an ISF host, and give it a picture as inputImage",
        Love => "love . PICTURE",
        Material => "paste ledwall.glsl into a fragment shader, and call ledwall(picture, uv)",
        Mpv => "mpv --glsl-shader=ledwall.glsl VIDEO",
        Retroarch => "retroarch --set-shader=\"$PWD/ledwall.glslp\" GAME",
        Three => "import ledwall.js into a three.js app, as README.md shows",
        Webgl => "open index.html in a browser",
    }
}
