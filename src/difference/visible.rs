//! What counts when two pictures are compared.

use crate::Picture;

/// Both pictures' pixels at a place. Where either has alpha 0, colour means nothing.
pub(super) fn visible(a: &Picture, b: &Picture, x: u32, y: u32) -> [[f32; 4]; 2] {
    let (a, b) = (a.pixel(x, y), b.pixel(x, y));
    if a[3] == 0.0 || b[3] == 0.0 { [[0.0, 0.0, 0.0, a[3]], [0.0, 0.0, 0.0, b[3]]] } else { [a, b] }
}

/// How many channels a mean is taken over. Alpha that is all 1 would only flatter it.
pub(super) fn channels(a: &Picture, b: &Picture) -> usize {
    if a.is_opaque() && b.is_opaque() { 3 } else { 4 }
}
