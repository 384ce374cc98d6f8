//! `*` and `?` in the names of inputs. Windows' shells leave those to the program.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::{Error, Result};

pub(super) fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    if !cfg!(windows) {
        return Ok(paths.into());
    }
    Ok(paths.iter().map(|path| matches(path)).collect::<Result<Vec<_>>>()?.concat())
}

fn matches(path: &Path) -> Result<Vec<PathBuf>> {
    let text = path.to_string_lossy();
    // The `?` of this prefix is no wildcard, and brackets never are.
    let (prefix, rest) = text.split_at(if text.starts_with(r"\\?\") { 4 } else { 0 });
    if !rest.contains(['*', '?']) {
        return Ok(vec![path.into()]);
    }
    let escape =
        |c: char| if "*?".contains(c) { c.into() } else { Pattern::escape(&c.to_string()) };
    let pattern = prefix.to_owned() + &rest.chars().map(escape).collect::<String>();
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let found = glob::glob_with(&pattern, options).map_err(|error| Error::file(path, error.msg))?;
    let files: Vec<_> = found.flatten().filter(|path| !path.is_dir()).collect();
    if files.is_empty() { Err(Error::file(path, "no file matches")) } else { Ok(files) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stars_match_files_in_any_case_and_brackets_are_text() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["[a] 1.png", "[a] 2.PNG", "a 3.png"] {
            std::fs::write(path(name), "").unwrap();
        }
        std::fs::create_dir(path("[a] 4.png")).unwrap();
        assert_eq!(matches(&path("[a] ?.p*")).unwrap(), [path("[a] 1.png"), path("[a] 2.PNG")]);
        assert_eq!(matches(&path("[b].png")).unwrap(), [path("[b].png")]);
        assert!(matches(&path("*.jpg")).unwrap_err().to_string().contains("no file matches"));
    }
}
