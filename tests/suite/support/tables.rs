//! 3D lookup tables, as .cube files and as pictures.

use ledwall::{Picture, Size};

use super::picture;

pub type Grade = fn([f64; 3]) -> [f64; 3];

/// Smooth, and different in every channel. Each of them depends on another.
pub const TEAL_AND_ORANGE: Grade = |[r, g, b]| {
    [r.powf(0.8) * (0.8 + 0.2 * g), 0.1 + 0.6 * g + 0.3 * r * b, 0.9 * b * b + 0.1 * (1.0 - r)]
};

/// The inputs of a table's entries, with red changing fastest.
fn input(steps: u32, index: u32) -> [f64; 3] {
    [0, 1, 2].map(|axis| f64::from(index / steps.pow(axis) % steps) / f64::from(steps - 1))
}

pub fn cube_file(steps: u32, grade: Grade) -> String {
    let row = |index| grade(input(steps, index)).map(|x| format!("{x:.6}")).join(" ") + "\n";
    format!("LUT_3D_SIZE {steps}\n{}", (0..steps.pow(3)).map(row).collect::<String>())
}

/// In reading order if `hald`, and otherwise as tiles.
pub fn table_picture(steps: u32, width: u32, hald: bool, grade: Grade) -> Picture {
    picture(Size::new(width, steps.pow(3) / width), |x, y| {
        let tile = y / steps * (width / steps) + x / steps;
        let index =
            if hald { y * width + x } else { x % steps + steps * (y % steps + steps * tile) };
        let [r, g, b] = grade(input(steps, index));
        [r, g, b, 1.0]
    })
}

/// Trilinear interpolation between the entries that `grade` gives.
pub fn looked_up(steps: u32, grade: Grade, color: [f64; 3]) -> [f64; 3] {
    let spans = f64::from(steps - 1);
    let low = color.map(|x| (x * spans).floor().min(spans - 1.0));
    (0..8).fold([0.0; 3], |sum, corner: usize| {
        let entry = [0, 1, 2].map(|axis| low[axis] + (corner >> axis & 1) as f64);
        let weight: f64 =
            (0..3).map(|axis| 1.0 - (color[axis] * spans - entry[axis]).abs()).product();
        let value = grade(entry.map(|step| step / spans));
        [0, 1, 2].map(|c| sum[c] + weight * value[c])
    })
}
