//! The prose in exported files, and the one way by which a user's text gets into them.

use crate::effect::Origin;
use crate::{Chain, Effect};

const CREDITS: &str = "\
The billboard shaders follow Jason Gorski's LED Shader Tutorial,
http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
The code is ledwall's, under the MIT or Apache-2.0 licence.";

/// An effect as the command line takes it, but with the folders left out of file names, and with
/// nothing that could end a comment or start a directive in any host.
pub(super) fn describe(effect: &Effect) -> String {
    let settings = effect.changed_settings().map(|(param, value)| match value.origin() {
        Some(Origin::File(path)) => {
            format!("{}={}", param.name, path.file_name().unwrap_or_default().display())
        }
        _ => format!("{}={value}", param.name),
    });
    let text = format!("{}:{}", effect.name(), settings.collect::<Vec<_>>().join(","));
    harmless(text.trim_end_matches(':'))
}

/// Percent-encodes all but letters, digits and a few marks that no host gives a meaning.
fn harmless(text: &str) -> String {
    let encode = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b" .,:=_+-/()".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(encode).collect()
}

/// A pass's label as part of a file name, cut short if it lists many effects.
pub(super) fn slug(label: &str) -> String {
    let words = label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.take(6).collect::<Vec<_>>().join("-")
}

/// The comment at the top of a file: what it is, the chain, and the credits.
pub(super) fn heading(mark: &str, title: &str, chain: &Chain) -> String {
    let text = format!("{title}\nExported by ledwall from the chain\n{}\n{CREDITS}", list(chain));
    text.lines().map(|line| format!("{}\n", format!("{mark} {line}").trim_end())).collect()
}

pub(super) fn readme(target: &str, chain: &Chain, manual: &str) -> String {
    format!(
        "# ledwall for {target}\n\nExported from the chain\n\n{}\n## Loading it\n\n{manual}\n## Credits\n\n{CREDITS}\n",
        list(chain)
    )
}

fn list(chain: &Chain) -> String {
    chain.effects.iter().map(|effect| format!("    {}\n", describe(effect))).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn any_text_becomes_one_line_with_no_syntax_in_it(text in r#"(\PC|[\n\r\\"'`$<>*!#\[\]])*"#) {
            let safe = harmless(&text);
            prop_assert!(safe.bytes().all(|byte| (b' '..=b'z').contains(&byte)));
            prop_assert!(!safe.contains(['\\', '"', '\'', '`', '$', '<', '>', '*', '!', '#', '[', '@']));
        }
    }
}
