//! Commands that a person may paste. Whatever they typed or named goes in through here.

/// These words, as this system's shell takes them.
pub(crate) fn line(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    words.into_iter().map(|word| quoted(word.as_ref())).collect::<Vec<_>>().join(" ")
}

pub(crate) fn quoted(word: &str) -> String {
    // PowerShell reads a bare comma as making a list.
    let safe = if cfg!(windows) { r"-_./:=\" } else { "-_./:=," };
    if !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || safe.contains(c)) {
        word.into()
    } else if !cfg!(windows) {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else if word.contains(['$', '`', '"', '“', '”', '„']) {
        // PowerShell would act on these between double quotes, which are all that cmd knows.
        let is_quote = |c| "'‘’‚‛".contains(c);
        let doubled =
            word.chars().flat_map(|c| std::iter::repeat_n(c, 1 + usize::from(is_quote(c))));
        format!("'{}'", doubled.collect::<String>())
    } else {
        format!("\"{word}\"")
    }
}
