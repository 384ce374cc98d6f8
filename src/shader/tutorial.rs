//! The files of glsl/tutorial/.

use super::file::{File, embed};

pub const VERTEX: File = embed!("tutorial/quad.vert");
pub const BILLBOARD1: File = embed!("tutorial/billboard1.frag");
pub const BILLBOARD2: File = embed!("tutorial/billboard2.frag");
pub const BILLBOARD3: File = embed!("tutorial/billboard3.frag");
pub const BILLBOARD4: File = embed!("tutorial/billboard4.frag");
pub const LEVELS: File = embed!("tutorial/levels.frag");
pub const BRIGHTNESS_CONTRAST: File = embed!("tutorial/brightness-contrast.frag");
pub const CURVES: File = embed!("tutorial/curves.frag");
pub const BLOOM_EXTRACT: File = embed!("tutorial/bloom-extract.frag");
pub const BLOOM_BLUR: File = embed!("tutorial/bloom-blur.frag");
pub const BLOOM_COMPOSITE: File = embed!("tutorial/bloom-composite.frag");

#[cfg(any(feature = "cli", test))]
pub const FRAGMENTS: [File; 10] = [
    BILLBOARD1,
    BILLBOARD2,
    BILLBOARD3,
    BILLBOARD4,
    LEVELS,
    BRIGHTNESS_CONTRAST,
    CURVES,
    BLOOM_EXTRACT,
    BLOOM_BLUR,
    BLOOM_COMPOSITE,
];
