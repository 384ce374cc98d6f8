//! The built-in presets, embedded from the files beside this one.

pub(crate) struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! built_in {
    ($($name:literal),*) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!($name, ".toml")) }),*]
    };
}

pub(crate) const BUILT_IN: &[BuiltIn] = built_in!(
    "day", "night", "part1", "part2", "part3", "part4", "stadium", "transit", "pinball", "worn",
    "close-up"
);

impl BuiltIn {
    /// The comment on its first line.
    #[cfg(feature = "cli")]
    pub fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}
