//! Texture formats. All are RGBA.

use super::Profile;

pub(super) const HALF_FLOAT_OES: u32 = 0x8d61;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Unorm8,
    Unorm16,
    Half,
    Float,
}

impl Format {
    /// The internal format and pixel type that `glTexImage2D` takes for it.
    pub(super) fn gl_names(self, profile: Profile) -> (u32, u32) {
        let (sized, pixel_type) = match self {
            Self::Unorm8 => (glow::RGBA8, glow::UNSIGNED_BYTE),
            Self::Unorm16 => (glow::RGBA16, glow::UNSIGNED_SHORT),
            Self::Half => (glow::RGBA16F, glow::FLOAT),
            Self::Float => (glow::RGBA32F, glow::FLOAT),
        };
        // ES 2 has no sized formats: the pixel type picks the storage.
        match (profile, self) {
            (Profile::Es2, Self::Half) => (glow::RGBA, HALF_FLOAT_OES),
            (Profile::Es2, _) => (glow::RGBA, pixel_type),
            _ => (sized, pixel_type),
        }
    }

    /// Bytes that one pixel takes on its way to the driver.
    pub(super) fn transfer_bytes(self) -> u64 {
        match self {
            Self::Unorm8 => 4,
            Self::Unorm16 => 8,
            Self::Half | Self::Float => 16,
        }
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Unorm8 => "RGBA8",
            Self::Unorm16 => "RGBA16",
            Self::Half => "RGBA16F",
            Self::Float => "RGBA32F",
        })
    }
}
