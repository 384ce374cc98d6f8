//! Dot-matrix capitals, five by seven.

use image::{Rgba, RgbaImage};

/// Columns from one letter to the next, and rows from one line to the next.
const ADVANCE: (u32, u32) = (6, 8);

/// Two octal digits for each row from the top, the leftmost dot highest.
fn glyph(letter: char) -> u64 {
    match letter {
        'A' => 0o16_21_21_37_21_21_21,
        'D' => 0o36_21_21_21_21_21_36,
        'E' => 0o37_20_20_36_20_20_37,
        'F' => 0o37_20_20_36_20_20_20,
        'G' => 0o16_21_20_27_21_21_16,
        'H' => 0o21_21_21_37_21_21_21,
        'I' => 0o16_04_04_04_04_04_16,
        'K' => 0o21_22_24_30_24_22_21,
        'L' => 0o20_20_20_20_20_20_37,
        'N' => 0o21_31_31_25_23_23_21,
        'O' => 0o16_21_21_21_21_21_16,
        'P' => 0o36_21_21_36_20_20_20,
        'R' => 0o36_21_21_36_24_22_21,
        'S' => 0o17_20_20_16_01_01_36,
        'T' => 0o37_04_04_04_04_04_04,
        'U' => 0o21_21_21_21_21_21_16,
        'W' => 0o21_21_21_25_25_33_21,
        'Y' => 0o21_21_12_04_04_04_04,
        '1' => 0o04_14_04_04_04_04_16,
        '9' => 0o16_21_21_17_01_02_14,
        '-' => 0o00_00_00_16_00_00_00,
        '*' => 0o00_04_16_37_16_04_00,
        _ => 0,
    }
}

/// White text on black, one pixel to a dot.
pub(super) fn set(lines: &[&str]) -> RgbaImage {
    let longest = lines.iter().map(|line| line.len()).max().unwrap_or(0) as u32;
    RgbaImage::from_fn(longest * ADVANCE.0, lines.len() as u32 * ADVANCE.1, |x, y| {
        let letter = lines[(y / ADVANCE.1) as usize].chars().nth((x / ADVANCE.0) as usize);
        let (column, row) = (x % ADVANCE.0, y % ADVANCE.1);
        let dots = letter.map_or(0, glyph);
        let lit = column < 5 && row < 7 && (dots >> (6 * (6 - row) + 4 - column)) & 1 == 1;
        Rgba(if lit { [u8::MAX; 4] } else { [0, 0, 0, u8::MAX] })
    })
}

#[cfg(test)]
mod tests {
    use super::super::poster::LINES;
    use super::*;

    #[test]
    fn every_letter_of_the_poster_has_a_glyph_of_its_own() {
        let mut letters: Vec<_> = LINES.concat().chars().collect();
        letters.sort();
        letters.dedup();
        let glyphs: std::collections::HashSet<_> = letters.iter().map(|&c| glyph(c)).collect();
        assert_eq!(glyphs.len(), letters.len(), "{letters:?}");
    }
}
