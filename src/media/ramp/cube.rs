//! One-dimensional `.cube` lookup tables, in Adobe's and in Resolve's spelling.

use std::path::Path;

use super::spline::STEPS;
use crate::effect::Ramp;
use crate::media::text;
use crate::{Error, Result, limits, names};

const MOST_ROWS: f64 = limits::RAMP_LENGTH as f64;

type Rgb = [f64; 3];

#[derive(Clone, Copy)]
enum Keyword {
    Ignored,
    Size,
    ThreeD,
    DomainMin,
    DomainMax,
    InputRange,
}

const KEYWORDS: [(&str, Keyword); 7] = [
    ("TITLE", Keyword::Ignored),
    ("LUT_1D_SIZE", Keyword::Size),
    ("LUT_1D_INPUT_RANGE", Keyword::InputRange),
    ("DOMAIN_MIN", Keyword::DomainMin),
    ("DOMAIN_MAX", Keyword::DomainMax),
    ("LUT_3D_SIZE", Keyword::ThreeD),
    ("LUT_3D_INPUT_RANGE", Keyword::ThreeD),
];

/// Whether `text` says what every such file must.
pub(super) fn is_meant(text: &str) -> bool {
    let is_size =
        |word| ["LUT_1D_SIZE", "LUT_3D_SIZE"].iter().any(|s| s.eq_ignore_ascii_case(word));
    text.split_whitespace().any(is_size)
}

pub(super) fn parse(text: &str, path: &Path) -> Result<Ramp> {
    let mut table = Table { size: None, rows: Vec::new(), min: [0.0; 3], max: [1.0; 3] };
    let mut last = 1;
    for (line, number) in text.lines().zip(1..) {
        let content = line.split('#').next().unwrap_or_default().trim();
        if !content.is_empty() {
            table.read(content).map_err(|cause| Error::at_line(path, number, cause))?;
            last = number;
        }
    }
    let size = table.size.ok_or_else(|| Error::file(path, "a .cube file needs a LUT_1D_SIZE"))?;
    if table.rows.len() < size {
        let cause = format!("it ends after {} of the {size} rows of LUT_1D_SIZE", table.rows.len());
        return Err(Error::at_line(path, last, cause));
    }
    if (0..3).any(|c| table.min[c] >= table.max[c]) {
        return Err(Error::file(path, "its domain's minimum must be below its maximum"));
    }
    table.ramp().map_err(|error| Error::file(path, error))
}

struct Table {
    size: Option<usize>,
    rows: Vec<Rgb>,
    /// The inputs of the first and last rows.
    min: Rgb,
    max: Rgb,
}

impl Table {
    fn read(&mut self, line: &str) -> Result<(), String> {
        if !line.starts_with(char::is_alphabetic) {
            self.rows.push(numbers(line)?);
            return match self.size {
                Some(size) if self.rows.len() <= size => Ok(()),
                Some(size) => Err(format!("more rows than the {size} of LUT_1D_SIZE")),
                None => Err("LUT_1D_SIZE must come before the rows".into()),
            };
        }
        let (word, rest) =
            line.split_once(|c: char| c.is_whitespace() || c == '"').unwrap_or((line, ""));
        let known = names::find("keyword", &text::excerpt(word), KEYWORDS, |(name, _)| name);
        match known.map_err(|error| error.to_string())?.1 {
            Keyword::Ignored => {}
            Keyword::ThreeD => {
                return Err("this is a 3D LUT, which mixes channels; curves takes a 1D one".into());
            }
            Keyword::Size => match numbers(rest)? {
                _ if self.size.is_some() => return Err("LUT_1D_SIZE is given twice".into()),
                [size] if size.fract() == 0.0 && (2.0..=MOST_ROWS).contains(&size) => {
                    self.size = Some(size as usize)
                }
                [size] => return Err(format!("LUT_1D_SIZE {size} is not one of 2..{MOST_ROWS}")),
            },
            Keyword::DomainMin => self.min = numbers(rest)?,
            Keyword::DomainMax => self.max = numbers(rest)?,
            Keyword::InputRange => [self.min, self.max] = numbers(rest)?.map(|end| [end; 3]),
        }
        Ok(())
    }

    /// The rows themselves where they can be a ramp as they are, and otherwise samples of them.
    fn ramp(&self) -> Result<Ramp> {
        let in_range = self.rows.as_flattened().iter().all(|value| (0.0..=1.0).contains(value));
        if in_range && (self.min, self.max) == ([0.0; 3], [1.0; 3]) {
            return Ramp::new(self.rows.iter().map(|row| row.map(|value| value as f32)));
        }
        let inputs = (0..=STEPS).map(|step| step as f64 / STEPS as f64);
        Ramp::new(inputs.map(|input| [0, 1, 2].map(|channel| self.at(input, channel) as f32)))
    }

    fn at(&self, input: f64, channel: usize) -> f64 {
        let (min, max, last) = (self.min[channel], self.max[channel], self.rows.len() - 1);
        let place = ((input - min) / (max - min)).clamp(0.0, 1.0) * last as f64;
        let index = (place as usize).min(last - 1);
        let (low, high) = (self.rows[index][channel], self.rows[index + 1][channel]);
        (low + (high - low) * (place - index as f64)).clamp(0.0, 1.0)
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
