//! Files with lines that stand for generated text.

use crate::{Error, Result};

/// Replaces each line that is one of the markers. It is an error for a marker to be missing.
pub(super) fn fill(template: &str, parts: &[(&str, &str)]) -> Result<String> {
    let is_missing = |marker: &&str| template.lines().all(|line| line.trim() != *marker);
    if let Some(marker) = parts.iter().map(|(marker, _)| *marker).find(is_missing) {
        return Err(Error::Invalid(format!("this build's template lacks the line `{marker}`")));
    }
    let filled = |line: &str| match parts.iter().find(|(marker, _)| *marker == line.trim()) {
        Some((_, text)) => (*text).to_owned(),
        None => format!("{line}\n"),
    };
    Ok(template.lines().map(filled).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_marker_is_found_whatever_ends_its_line_and_must_be_there() {
        let parts = [("// A", "one\n// B\n"), ("// B", "")];
        assert_eq!(fill("top\r\n  // A\r\n// B", &parts).unwrap(), "top\none\n// B\n");
        assert!(fill("// A\n// Be\n", &parts).unwrap_err().to_string().contains("`// B`"));
    }
}
