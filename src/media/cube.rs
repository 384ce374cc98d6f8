//! `.cube` lookup tables, 1D and 3D, in Adobe's and in Resolve's spelling.

use std::path::Path;

use super::text;
use crate::{Error, Result, limits, names};

type Rgb = [f64; 3];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dimensions {
    One,
    Three,
}

#[derive(Clone, Copy)]
enum Keyword {
    Ignored,
    Size(Dimensions),
    InputRange(Dimensions),
    DomainMin,
    DomainMax,
    VideoRangeIn,
    VideoRangeOut,
}

impl Keyword {
    /// Whether it is about the shaper, in a file that has one.
    fn is_of_first_table(self) -> bool {
        match self {
            Self::Size(kind) | Self::InputRange(kind) => kind == Dimensions::One,
            Self::DomainMin | Self::DomainMax | Self::VideoRangeIn => true,
            Self::Ignored | Self::VideoRangeOut => false,
        }
    }
}

const KEYWORDS: [(&str, Keyword); 9] = [
    ("TITLE", Keyword::Ignored),
    ("LUT_1D_SIZE", Keyword::Size(Dimensions::One)),
    ("LUT_1D_INPUT_RANGE", Keyword::InputRange(Dimensions::One)),
    ("DOMAIN_MIN", Keyword::DomainMin),
    ("DOMAIN_MAX", Keyword::DomainMax),
    ("LUT_3D_SIZE", Keyword::Size(Dimensions::Three)),
    ("LUT_3D_INPUT_RANGE", Keyword::InputRange(Dimensions::Three)),
    ("LUT_IN_VIDEO_RANGE", Keyword::VideoRangeIn),
    ("LUT_OUT_VIDEO_RANGE", Keyword::VideoRangeOut),
];

const SIZE_KEYWORDS: [&str; 2] = ["LUT_1D_SIZE", "LUT_3D_SIZE"];

pub(super) struct Cube {
    dimensions: Dimensions,
    /// Entries along each axis, or 0 until the file has said.
    pub size: u32,
    /// In 3D, red changes fastest and blue slowest.
    pub rows: Vec<Rgb>,
    /// The inputs of the first and last rows.
    pub min: Rgb,
    pub max: Rgb,
    /// Whether the file's inputs, and its outputs, have black at 64 and white at 940 of 1023.
    video_range: [bool; 2],
    /// A 1D table that Resolve may put before a 3D one. Its rows come first, and it applies first.
    pub shaper: Option<Box<Cube>>,
}

/// Whether `text` says what every such file must.
pub(super) fn is_meant(text: &str) -> bool {
    SIZE_KEYWORDS.iter().any(|keyword| says(text, keyword))
}

/// Whether a line begins with this keyword.
fn says(text: &str, keyword: &str) -> bool {
    let mut firsts = lines(text).filter_map(|line| line.split_whitespace().next());
    firsts.any(|word| word.eq_ignore_ascii_case(keyword))
}

/// A carriage return alone ends a line too.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

impl Cube {
    fn new(dimensions: Dimensions) -> Self {
        let (size, rows, video_range, shaper) = Default::default();
        Self { dimensions, size, rows, min: [0.0; 3], max: [1.0; 3], video_range, shaper }
    }

    pub fn parse(text: &str, dimensions: Dimensions, path: &Path) -> Result<Self> {
        let mut cube = Self::new(dimensions);
        if dimensions == Dimensions::Three && SIZE_KEYWORDS.iter().all(|it| says(text, it)) {
            cube.shaper = Some(Self::new(Dimensions::One).into());
        }
        let mut last = 1;
        for (line, number) in lines(text).zip(1..) {
            let content = line.split('#').next().unwrap_or_default().trim();
            if !content.is_empty() {
                cube.read(content).map_err(|cause| Error::at_line(path, number, cause))?;
                last = number;
            }
        }
        if let Some(shaper) = &mut cube.shaper {
            shaper.finish(path, last)?;
        }
        cube.finish(path, last).map(|()| cube)
    }

    /// A 1D table's output for one channel, linear between its rows.
    pub fn at(&self, input: f64, channel: usize) -> f64 {
        let (min, max, last) = (self.min[channel], self.max[channel], self.rows.len() - 1);
        let place = ((input - min) / (max - min)).clamp(0.0, 1.0) * last as f64;
        let index = (place as usize).min(last - 1);
        let (low, high) = (self.rows[index][channel], self.rows[index + 1][channel]);
        low + (high - low) * (place - index as f64)
    }

    /// Checks that it is whole after the `last` line, and brings it to the full range.
    fn finish(&mut self, path: &Path, last: usize) -> Result<()> {
        let (keyword, found, due) = (self.size_keyword(), self.rows.len(), self.rows_due());
        if due == 0 {
            return Err(Error::file(path, format!("a .cube file needs a {keyword}")));
        }
        if found < due {
            let cause = format!("it ends after {found} of the {due} rows of {keyword}");
            return Err(Error::at_line(path, last, cause));
        }
        if (0..3).any(|c| self.min[c] >= self.max[c]) {
            return Err(Error::file(path, "its domain's minimum must be below its maximum"));
        }
        let to_full_range =
            |color: &mut Rgb| *color = color.map(|value| (1023.0 * value - 64.0) / 876.0);
        if self.video_range[0] {
            [&mut self.min, &mut self.max].into_iter().for_each(to_full_range);
        }
        if self.video_range[1] {
            self.rows.iter_mut().for_each(to_full_range);
        }
        Ok(())
    }

    fn size_keyword(&self) -> &'static str {
        SIZE_KEYWORDS[self.dimensions as usize]
    }

    fn rows_due(&self) -> usize {
        (self.size as usize).pow(if self.dimensions == Dimensions::One { 1 } else { 3 })
    }

    fn read(&mut self, line: &str) -> Result<(), String> {
        let keyword = self.size_keyword();
        if !line.starts_with(char::is_alphabetic) {
            if let Some(shaper) = self.shaper.as_mut().filter(|it| it.rows.len() < it.rows_due()) {
                return shaper.read(line);
            }
            self.rows.push(numbers(line)?);
            return match self.rows_due() {
                0 => Err(format!("{keyword} must come before the rows")),
                due if self.rows.len() > due => {
                    Err(format!("more rows than the {due} of {keyword}"))
                }
                _ => Ok(()),
            };
        }
        let (word, rest) =
            line.split_once(|c: char| c.is_whitespace() || c == '"').unwrap_or((line, ""));
        let known = names::find("keyword", &text::excerpt(word), KEYWORDS, |(name, _)| name);
        let (most, other_kind) = match self.dimensions {
            Dimensions::One => (
                limits::RAMP_LENGTH,
                "this is a 3D LUT, which mixes channels; curves takes a 1D one. Use lut:table=FILE",
            ),
            Dimensions::Three => (
                limits::TABLE_STEPS,
                "this holds a 1D LUT; lut takes a 3D one. Use curves:ramp=FILE",
            ),
        };
        let known = known.map_err(|error| error.to_string())?.1;
        if let Some(shaper) = self.shaper.as_mut().filter(|_| known.is_of_first_table()) {
            return shaper.read(line);
        }
        match known {
            Keyword::Ignored => {}
            Keyword::Size(kind) if kind != self.dimensions => return Err(other_kind.into()),
            // It is the range of a table that the file does not have.
            Keyword::InputRange(kind) if kind != self.dimensions => {}
            Keyword::Size(_) => match numbers(rest)? {
                _ if self.size > 0 => return Err(format!("{keyword} is given twice")),
                [size] if size.fract() == 0.0 && (2.0..=most.into()).contains(&size) => {
                    self.size = size as u32
                }
                [size] => return Err(format!("{keyword} {size} is not one of 2..{most}")),
            },
            Keyword::VideoRangeIn => self.video_range[0] = true,
            Keyword::VideoRangeOut => self.video_range[1] = true,
            Keyword::DomainMin => self.min = numbers(rest)?,
            Keyword::DomainMax => self.max = numbers(rest)?,
            Keyword::InputRange(_) => [self.min, self.max] = numbers(rest)?.map(|end| [end; 3]),
        }
        Ok(())
    }
}

fn numbers<const N: usize>(line: &str) -> Result<[f64; N], String> {
    let number = |word: &str| {
        word.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| {
            let cause = text::decimal_comma(word).unwrap_or("is not a number".into());
            format!("`{}` {cause}", text::excerpt(word))
        })
    };
    let found = line.split_whitespace().take(N + 1).map(number).collect::<Result<Vec<_>, _>>()?;
    let plural = if N == 1 { "" } else { "s" };
    found.try_into().map_err(|_| format!("expected {N} number{plural}: `{}`", text::excerpt(line)))
}
