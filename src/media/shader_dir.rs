//! Reading a folder of replacement shaders.

use std::path::Path;

use super::text;
use crate::gl::Code;
use crate::shader::{Overrides, tutorial};
use crate::{Error, Result};

/// Reads each file in `folder` that has the name of one in glsl/tutorial/.
pub(crate) fn read(folder: &Path) -> Result<Overrides> {
    folder.read_dir().map_err(|error| Error::io(folder, error))?;
    let mut overrides = Overrides::default();
    for file in tutorial::ALL {
        let path = folder.join(file.name());
        if path.exists() {
            // Listings copied from the blog are indented with no-break spaces, which end a shader.
            let text = text::read(&path)?.replace('\u{a0}', " ");
            overrides.0.insert(file.name(), Code { text: text.into(), path });
        }
    }
    if overrides.0.is_empty() {
        let names = tutorial::ALL.map(|file| file.name()).join(", ");
        return Err(Error::file(folder, format!("holds no shader to use. The names are: {names}")));
    }
    Ok(overrides)
}
