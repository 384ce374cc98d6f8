//! Dot-matrix capitals, five by seven.

/// Each row is five bits, the leftmost dot highest.
fn glyph(letter: char) -> [u8; 7] {
    match letter {
        'A' => [0b01110, 0b10001, 0b10001, 0b11111, 0b10001, 0b10001, 0b10001],
        'D' => [0b11110, 0b10001, 0b10001, 0b10001, 0b10001, 0b10001, 0b11110],
        'E' => [0b11111, 0b10000, 0b10000, 0b11110, 0b10000, 0b10000, 0b11111],
        'L' => [0b10000, 0b10000, 0b10000, 0b10000, 0b10000, 0b10000, 0b11111],
        'W' => [0b10001, 0b10001, 0b10001, 0b10101, 0b10101, 0b11011, 0b10001],
        _ => [0; 7],
    }
}

/// Whether the dot in `column` of `row` is lit when `text` is set with one dot between letters.
pub(super) fn is_lit(text: &str, column: usize, row: usize) -> bool {
    let dots = text.chars().nth(column / 6).and_then(|letter| glyph(letter).get(row).copied());
    dots.is_some_and(|dots| (dots << 1) & (0b100000 >> (column % 6)) != 0)
}
