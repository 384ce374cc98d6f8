//! `ledwall diff`

use std::path::PathBuf;

use crate::cli::{Outcome, print};
use crate::{Error, Picture, Result};

/// Compare two pictures of the same size
#[derive(clap::Args)]
pub(super) struct Diff {
    a: PathBuf,
    b: PathBuf,

    /// Count a pixel as differing only if a channel is off by more than this many levels of 255
    #[arg(long, value_name = "LEVELS", default_value_t = 0)]
    tolerance: u8,
}

impl Diff {
    pub fn run(self) -> Result<Outcome> {
        let (a, b) = (Picture::open(&self.a)?, Picture::open(&self.b)?);
        let size = a.size();
        if size != b.size() {
            return Err(Error::Invalid(format!("the sizes differ: {size} and {}", b.size())));
        }
        let (mut largest, mut differing) = (0f32, 0u64);
        for (x, y) in (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y))) {
            let channels = a.pixel(x, y).into_iter().zip(b.pixel(x, y));
            let error = channels.map(|(a, b)| (a - b).abs() * 255.0).fold(0.0, f32::max);
            largest = largest.max(error);
            differing += u64::from(error > f32::from(self.tolerance) + 1e-3);
        }
        print(format!(
            "largest error {largest:.2} levels; {differing} of {} pixels differ",
            size.pixels()
        ))?;
        Ok(if differing == 0 { Outcome::Done } else { Outcome::Negative })
    }
}
