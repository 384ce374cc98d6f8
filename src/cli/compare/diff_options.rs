//! The arguments of `ledwall diff`.

use std::path::PathBuf;

use crate::Rect;
use crate::cli::chain::ChainOptions;
use crate::cli::options::GlOptions;
use crate::cli::overwrite::Force;
use crate::compare::{Corners, diff};

/// Compare a screenshot with a chain's render, two pictures, or two folders by file name
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("aligned").multiple(true))]
pub(crate) struct Diff {
    /// A picture, a folder, or - for stdin
    pub(super) a: PathBuf,

    /// The one to compare it with
    #[arg(required_unless_present = "source", conflicts_with = "source")]
    pub(super) b: Option<PathBuf>,

    /// Render the chain on this picture, and say whether A shows that, or else what went wrong
    #[arg(long, value_name = "PICTURE", group = "aligned", conflicts_with = "tolerance")]
    pub(super) source: Option<PathBuf>,

    #[command(flatten)]
    pub(super) rules: Rules,

    /// Write a picture of where they differ. For two folders, this is a folder
    #[arg(long, value_name = "FILE")]
    pub(super) heatmap: Option<PathBuf>,

    /// Write one web page with both pictures, a wipe between them and the heat map
    #[arg(long, value_name = "FILE.html")]
    pub(super) report: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    pub(super) json: bool,

    #[command(flatten)]
    pub(super) force: Force,

    #[command(flatten)]
    pub(super) chain: ChainOptions,

    #[command(flatten)]
    pub(super) gl: GlOptions,
}

const EXAMPLES: &str = "\
Exit status: 0 same, 1 different, 2 error, or it cannot tell.

Examples:
  ledwall diff screenshot.jpg --source photo.png -e billboard3
  ledwall diff ours.png screenshot.jpg --lossy --report diff.html
  ledwall diff ours.png theirs.png --tolerance 1 --heatmap heat.png";

#[derive(clap::Args)]
pub(super) struct Rules {
    /// Call them the same if a frame, scaling and compression explain every difference
    #[arg(long, group = "aligned", conflicts_with = "tolerance")]
    pub lossy: bool,

    /// Count a pixel as differing only if a channel is off by more than this many levels of 255
    #[arg(long, value_name = "LEVELS", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| up_to(255.0, text))]
    pub tolerance: f64,

    /// Call the pictures the same if no more than this share of their pixels differs
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| up_to(100.0, text.trim_end_matches('%')))]
    pub allow: f64,

    /// Compare only this part, counted from the upper left
    #[arg(long, value_name = "WxH+X+Y", value_parser = rect)]
    pub crop: Option<Rect>,

    /// Find one picture inside the other, at any offset and scale, and compare there
    #[arg(long, group = "aligned")]
    pub align: bool,

    /// The corners of our picture in a screenshot taken at an angle; upper left first, clockwise
    #[arg(long, value_name = "X,Y,X,Y,X,Y,X,Y", requires = "aligned", allow_hyphen_values = true)]
    pub corners: Option<Corners>,
}

impl Rules {
    pub fn get(&self) -> diff::Rules {
        let &Self { lossy, tolerance, allow, crop, align, corners } = self;
        diff::Rules { lossy, align, tolerance, allow, crop, corners }
    }
}

fn up_to(most: f64, text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|number| (0.0..=most).contains(number));
    number.ok_or(format!("expected a number in 0..{most}"))
}

fn rect(text: &str) -> Result<Rect, &'static str> {
    let numbers = text.split(['x', 'X', '+']).map(|part| part.trim().parse::<u16>().ok());
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[width, height, x, y]) => {
            Ok(Rect::new(x.into(), y.into(), width.into(), height.into()))
        }
        _ => Err("expected a rectangle such as 640x160+79+239"),
    }
}
