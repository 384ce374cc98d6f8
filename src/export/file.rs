//! A file of an export, not yet written.

pub(super) struct File {
    pub name: String,
    pub content: Vec<u8>,
}

impl File {
    /// Lines end in LF, also where the templates were checked out with CRLF.
    pub fn text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), content: text.into().replace("\r\n", "\n").into_bytes() }
    }
}
