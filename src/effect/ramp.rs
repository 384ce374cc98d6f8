//! The lookup table of [`Curves`](super::Curves).

use std::path::PathBuf;
use std::sync::Arc;

use crate::{Error, Result};

/// Colours at even steps from input 0 to input 1, joined by straight lines. Cheap to clone.
///
/// ```
/// use ledwall::effect::{Curves, Ramp};
///
/// let invert = Curves::default().ramp(Ramp::new([[1.0; 3], [0.0; 3]])?);
///
/// // Built-in ramps and curves through control points are written as on the command line.
/// let warm: ledwall::Effect = "curves:ramp=warm".parse()?;
/// let lift: ledwall::Effect = "curves:ramp=0/0,0.5/0.6,1/1".parse()?;
/// # Ok::<(), ledwall::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Ramp {
    colors: Arc<[[f32; 3]]>,
    pub(crate) origin: Origin,
}

/// Where a ramp or pattern came from, so that a preset or a command can name it again.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Origin {
    /// Text that stands for it anywhere, such as a built-in name.
    Text(String),
    File(PathBuf),
    Memory,
}

impl Ramp {
    /// A ramp through two or more colours, each channel in 0..1.
    pub fn new(colors: impl IntoIterator<Item = [f32; 3]>) -> Result<Self> {
        let colors: Arc<[[f32; 3]]> = colors.into_iter().collect();
        if colors.len() < 2 {
            return Err(Error::Invalid("a ramp needs at least two colours".into()));
        }
        if let Some(bad) = colors.as_flattened().iter().find(|x| !(0.0..=1.0).contains(*x)) {
            return Err(Error::Invalid(format!("ramp value {bad} is outside the range 0..1")));
        }
        Ok(Self { colors, origin: Origin::Memory })
    }

    /// The ramp that changes nothing.
    pub fn identity() -> Self {
        Self { colors: Arc::new([[0.0; 3], [1.0; 3]]), origin: Origin::Text("identity".into()) }
    }

    /// Its colours, from input 0 to input 1.
    pub fn colors(&self) -> &[[f32; 3]] {
        &self.colors
    }

    /// The colour that a grey of `input` becomes.
    pub(crate) fn at(&self, input: f32) -> [f32; 3] {
        let last = self.colors.len() - 1;
        let place = input.clamp(0.0, 1.0) * last as f32;
        let index = (place as usize).min(last - 1);
        let (low, high) = (self.colors[index], self.colors[index + 1]);
        std::array::from_fn(|c| low[c] + (high[c] - low[c]) * (place - index as f32))
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }
}
