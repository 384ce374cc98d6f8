//! A file of an export, not yet written.

pub(super) struct File {
    pub name: String,
    pub content: Vec<u8>,
}

impl File {
    pub fn text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), content: text.into().into_bytes() }
    }
}
