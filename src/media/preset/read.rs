//! A preset's text to a chain, or to a message with file, line and cause.

use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{VERSION, migrate};
use crate::media::{setting, text};
use crate::{Chain, Effect, Error, Result, limits, names};

const BACKSLASHES: &str = "between double quotes a backslash is an escape; write the path with \
                           forward slashes, or between single quotes";

/// `path` is for messages, and where the files that the preset names are looked for from.
pub(in crate::media) fn chain(text: &str, path: &Path) -> Result<Chain> {
    Reader { text, path }.chain()
}

struct Reader<'a> {
    text: &'a str,
    path: &'a Path,
}

type Node<'a> = Spanned<DeValue<'a>>;

impl Reader<'_> {
    fn chain(&self) -> Result<Chain> {
        let root = DeTable::parse(self.text).map_err(|error| self.syntax_fault(&error))?;
        let version = self.version(root.get_ref())?;

        let mut nodes = Vec::new();
        for (key, node) in root.get_ref() {
            let known = names::find("key", key.get_ref(), ["version", "effect"], |name| name);
            if known.map_err(|error| self.fault(key.span(), error))? == "effect" {
                let one_bracket = || self.fault(key.span(), "write [[effect]], with two brackets");
                nodes.extend(node.get_ref().as_array().ok_or_else(one_bracket)?);
            }
        }
        // To TOML, [[effect]] and [[Effect]] are two lists.
        nodes.sort_by_key(|node| node.span().start);
        if let Some(extra) = nodes.get(limits::CHAIN_LENGTH) {
            let cause = format!("over the limit of {} effects in a chain", limits::CHAIN_LENGTH);
            return Err(self.fault(extra.span(), cause));
        }
        nodes.into_iter().map(|node| self.effect(node, version)).collect()
    }

    fn version(&self, root: &DeTable) -> Result<u32> {
        let node = find(root, "version").ok_or_else(|| {
            Error::file(self.path, format!("a preset begins with `version = {VERSION}`"))
        })?;
        let version = self.scalar(node)?;
        (1..=VERSION).find(|&known| version.trim().parse() == Ok(f64::from(known))).ok_or_else(
            || {
                let cause =
                    format!("this ledwall reads preset versions 1 to {VERSION}, not {version}");
                self.fault(node.span(), cause)
            },
        )
    }

    fn effect(&self, node: &Node, version: u32) -> Result<Effect> {
        let no_name =
            || self.fault(node.span(), "each [[effect]] needs a name, such as name = \"bloom\"");
        let table = node.get_ref().as_table().ok_or_else(no_name)?;
        let name = find(table, "name").ok_or_else(no_name)?;
        let mut effect =
            Effect::named(&self.scalar(name)?).map_err(|error| self.fault(name.span(), error))?;

        let folder = self.path.parent().unwrap_or(Path::new(""));
        let mut seen: Vec<&str> = Vec::new();
        for (key, value) in table {
            let (word, span) = (key.get_ref(), key.span());
            if seen.iter().any(|earlier| names::same(earlier, word)) {
                return Err(self.fault(span, format!("{word} is given twice")));
            }
            seen.push(word);
            if !names::same(word, "name") {
                setting::apply(&mut effect, word, &self.scalar(value)?, folder)
                    .map_err(|error| self.fault(span, error))?;
            }
        }
        if version == 1 {
            migrate::from_version_1(&mut effect).map_err(|error| self.fault(name.span(), error))?;
        }
        effect.check().map_err(|error| self.fault(name.span(), error))?;
        Ok(effect)
    }

    /// A number or string, as the command line would write it.
    fn scalar(&self, node: &Node) -> Result<String> {
        let cause = match node.get_ref() {
            DeValue::String(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
                "this text is in a legacy code page; save the file as UTF-8"
            }
            // What became of "ramps\new.png".
            DeValue::String(text)
                if text.contains(char::is_control) && self.text[node.span()].contains('\\') =>
            {
                BACKSLASHES
            }
            DeValue::String(text) => return Ok(text.to_string()),
            DeValue::Float(x) => return Ok(x.as_str().into()),
            DeValue::Integer(n) => {
                let decimal = i64::from_str_radix(n.as_str(), n.radix());
                return Ok(decimal.map_or(n.to_string(), |n| n.to_string()));
            }
            other => &format!("expected a number or a string, found {}", other.type_str()),
        };
        Err(self.fault(node.span(), cause))
    }

    /// The parser's complaint, or plainer words where the line shows a common slip.
    fn syntax_fault(&self, error: &toml::de::Error) -> Error {
        let span = error.span().unwrap_or_default();
        let line = self.text.lines().nth(text::line_at(self.text, span.start) - 1).unwrap_or("");
        let setting = line.split('#').next().unwrap_or_default();
        let value = setting.split_once('=').map_or("", |(_, value)| value.trim());
        let line = text::excerpt(line);
        let cause = match text::decimal_comma(value) {
            Some(cause) => format!("`{line}` {cause}"),
            None if value.starts_with('"') && value.contains('\\') => BACKSLASHES.into(),
            None => format!("{}, in `{line}`", error.message()),
        };
        self.fault(span, cause)
    }

    fn fault(&self, span: Range<usize>, cause: impl std::fmt::Display) -> Error {
        Error::at_line(self.path, text::line_at(self.text, span.start), cause)
    }
}

fn find<'t, 'a>(table: &'t DeTable<'a>, name: &str) -> Option<&'t Node<'a>> {
    table.iter().find(|(key, _)| names::same(key.get_ref(), name)).map(|(_, node)| node)
}
