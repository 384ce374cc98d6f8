//! The kinds of context.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Profile {
    Compat,
    Core,
    Es2,
    Es3,
}

impl Profile {
    pub fn is_es(self) -> bool {
        matches!(self, Self::Es2 | Self::Es3)
    }

    /// Its name as `--gl` takes it.
    #[cfg(feature = "headless")]
    pub fn name(self) -> &'static str {
        match self {
            Self::Compat => "compat",
            Self::Core => "core",
            Self::Es2 => "es2",
            Self::Es3 => "es3",
        }
    }
}
