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

    /// The files that match.
    pub fn existing(&self) -> Vec<PathBuf> {
        let files = self.with_any_digits().into_iter().flatten();
        files.filter(|file| self.matches(file)).map(|(_, path)| path).collect()
    }

    /// The files to read, with their numbers, in order.
    pub fn frames(&self) -> Result<Vec<(u64, PathBuf)>> {
        let all = self.with_any_digits().map_err(|error| Error::io(&self.pattern, error))?;
        let (frames, others): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|file| self.matches(file));
        let twins = frames.windows(2).find(|pair| pair[0].0 == pair[1].0);
        let cause = match (frames.first(), twins, others.first()) {
            (None, ..) => format!("no file has a name like {}", self.file(1).display()),
            (_, Some([(_, a), (_, b)]), _) => format!(
                "{} and {} have the same number. Give the count of digits, as %04d does, or move one",
                a.display(),
                b.display()
            ),
            // `%02d` would find only the end of 001 to 150.
            (Some((first, _)), _, Some((lower, path))) if lower < first => format!(
                "it would leave out {}, which has another count of digits. Give that count, or %d for any",
                path.display()
            ),
            _ => return Ok(frames),
        };
        Err(Error::file(&self.pattern, cause))
    }

    /// `%d` takes a number however it is padded.
    fn matches(&self, (number, path): &(u64, PathBuf)) -> bool {
        self.digits == 0 || *path == self.file(*number)
    }

    fn with_any_digits(&self) -> std::io::Result<Vec<(u64, PathBuf)>> {
        let numbered = |entry: std::fs::DirEntry| {
            let (name, [before, after]) = (entry.file_name(), &self.around);
            let digits = name.to_str()?.strip_prefix(before)?.strip_suffix(after)?;
            let number = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
            Some((number, self.pattern.with_file_name(&name)))
        };
        let entries = output::folder_of(&self.pattern).read_dir()?;
        let mut files: Vec<_> = entries.flatten().filter_map(numbered).collect();
        files.sort();
        Ok(files)
    }
}

/// The files that `path` stands for: those of a sequence, or else itself.
pub(crate) fn files_of(path: &Path) -> Vec<PathBuf> {
    let Some(sequence) = Sequence::named(path) else { return vec![path.into()] };
    sequence.frames().into_iter().flatten().map(|(_, file)| file).collect()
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
