//! Pictures in numbered files, named by a pattern such as `frame_%04d.png`.

use std::path::{Path, PathBuf};

use super::output;
use crate::{Error, Result};

/// Frames a second where nothing says otherwise, as in ffmpeg.
pub(crate) const USUAL_RATE: f64 = 25.0;

pub(crate) struct Sequence {
    pattern: PathBuf,
    /// The parts of a file's name around its number.
    around: [String; 2],
    /// A number with fewer digits has zeros before it.
    digits: usize,
}

impl Sequence {
    /// If the name has one `%`, which begins `%d` or the like of `%04d`, and no file has that name.
    pub fn named(path: &Path) -> Option<Self> {
        let (before, rest) = path.file_name()?.to_str()?.split_once('%')?;
        let (width, after) = rest.split_once('d')?;
        let digits = match *width.as_bytes() {
            [] => 0,
            [b'0', digit @ b'1'..=b'9'] => usize::from(digit - b'0'),
            _ => return None,
        };
        let sequence =
            Self { pattern: path.into(), around: [before, after].map(Into::into), digits };
        (!after.contains('%') && !path.exists()).then_some(sequence)
    }

    pub fn file(&self, number: u64) -> PathBuf {
        let ([before, after], digits) = (&self.around, self.digits);
        self.pattern.with_file_name(format!("{before}{number:0digits$}{after}"))
    }

    /// The numbers of the files that exist, in order.
    pub fn numbers(&self) -> Result<Vec<u64>> {
        let number_of = |entry: std::fs::DirEntry| {
            let (name, [before, after]) = (entry.file_name(), &self.around);
            let number =
                name.to_str()?.strip_prefix(before)?.strip_suffix(after)?.parse::<u32>().ok()?;
            (self.file(number.into()).file_name()? == name).then_some(number.into())
        };
        let entries = output::folder_of(&self.pattern).read_dir();
        let entries = entries.map_err(|error| Error::io(&self.pattern, error))?;
        let mut numbers: Vec<_> = entries.flatten().filter_map(number_of).collect();
        numbers.sort();
        Ok(numbers)
    }
}

/// The files that `path` stands for: those of a sequence, or else itself.
pub(crate) fn files_of(path: &Path) -> Vec<PathBuf> {
    let Some(sequence) = Sequence::named(path) else { return vec![path.into()] };
    sequence.numbers().into_iter().flatten().map(|number| sequence.file(number)).collect()
}

#[test]
fn a_name_from_a_web_address_is_no_pattern() {
    let seventh = |name: &str| Sequence::named(name.as_ref()).map(|it| it.file(7));
    assert_eq!(seventh("5%/f_%04d.png"), Some("5%/f_0007.png".into()));
    assert_eq!(seventh("%d.png"), Some("7.png".into()));
    for name in ["my%20dog.png", "%d0%b0.png", "100%.png", "%04d/a.png"] {
        assert_eq!(seventh(name), None, "{name}");
    }
}
