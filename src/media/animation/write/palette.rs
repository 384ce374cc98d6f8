//! Choosing a GIF frame's 256 colours.
//!
//! The `gif` crate's own choice goes by area, so on a dark sign the few lit LEDs lose their
//! colours. Here a colour counts by the square root of its area.

use std::collections::HashMap;

type Rgb = [u8; 3];

/// A frame as a palette, and an index into it for each pixel.
pub(super) struct Indexed {
    pub palette: Vec<Rgb>,
    pub indices: Vec<u8>,
    pub transparent: Option<u8>,
}

/// A pixel is either there or not. Colours are exact if they are few enough.
pub(super) fn index(pixels: &[[u8; 4]]) -> Indexed {
    // Each pixel gets the number of its colour in `shades`.
    let (mut numbers, mut shades) = (HashMap::new(), Vec::new());
    let mut numbered = Vec::with_capacity(pixels.len());
    for run in pixels.chunk_by(|a, b| a == b) {
        let [color @ .., alpha] = run[0];
        let number = (alpha >= 128).then(|| {
            let number = *numbers.entry(u32::from_le_bytes(run[0])).or_insert_with(|| {
                shades.push(Shade { color, area: 0 });
                shades.len() as u32 - 1
            });
            shades[number as usize].area += run.len() as u32;
            number
        });
        numbered.extend(std::iter::repeat_n(number, run.len()));
    }

    let has_holes = numbered.contains(&None);
    let mut palette = choose(&mut shades.clone(), 256 - usize::from(has_holes));
    palette.sort_by_key(brightness);
    let nearest: Vec<_> = shades.iter().map(|shade| nearest(&palette, shade.color)).collect();
    let transparent = has_holes.then_some(palette.len() as u8);
    palette.extend(transparent.map(|_| [0; 3]));
    let index = |number: Option<u32>| number.map(|n| nearest[n as usize]).or(transparent);
    let indices = numbered.into_iter().map(|number| index(number).unwrap_or(0)).collect();
    Indexed { palette, indices, transparent }
}

#[derive(Clone, Copy)]
struct Shade {
    color: Rgb,
    area: u32,
}

/// Splits the group with the most error at its mean, until there are `most` or none has any.
fn choose(shades: &mut [Shade], most: usize) -> Vec<Rgb> {
    let mut groups: Vec<_> = Group::new(shades).into_iter().collect();
    while groups.len() < most {
        groups.sort_by(|a, b| a.error.total_cmp(&b.error));
        let Some(Group { shades, mean, axis, .. }) = groups.pop_if(|worst| worst.error > 0.1)
        else {
            break;
        };
        shades.sort_unstable_by_key(|shade| shade.color[axis]);
        let middle = shades.partition_point(|shade| f64::from(shade.color[axis]) < mean[axis]);
        let (low, high) = shades.split_at_mut(middle);
        groups.extend([low, high].into_iter().filter_map(Group::new));
    }
    groups.iter().map(|group| group.mean.map(|value| value.round() as u8)).collect()
}

/// Shades that are to share one entry of the palette.
struct Group<'a> {
    shades: &'a mut [Shade],
    mean: [f64; 3],
    /// The channel in which they differ most, and their weighted squared error in it.
    axis: usize,
    error: f64,
}

impl<'a> Group<'a> {
    fn new(shades: &'a mut [Shade]) -> Option<Self> {
        let origin = shades.first()?.color.map(f64::from);
        let (mut total, mut sums, mut squares) = (0.0, [0.0; 3], [0.0; 3]);
        for shade in &*shades {
            let weight = f64::from(shade.area).sqrt();
            total += weight;
            for c in 0..3 {
                let offset = f64::from(shade.color[c]) - origin[c];
                sums[c] += weight * offset;
                squares[c] += weight * offset * offset;
            }
        }
        let errors = (0..3).map(|c| (c, squares[c] - sums[c] * sums[c] / total));
        let (axis, error) = errors.max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Self { shades, mean: [0, 1, 2].map(|c| origin[c] + sums[c] / total), axis, error })
    }
}

fn brightness(color: &Rgb) -> u32 {
    color.iter().copied().map(u32::from).sum()
}

/// Searches outward from the same brightness, for as long as that alone allows a nearer entry.
fn nearest(by_brightness: &[Rgb], color: Rgb) -> u8 {
    let own = brightness(&color);
    let start = by_brightness.partition_point(|entry| brightness(entry) < own);
    let mut best = (u32::MAX, 0);
    let mut is_in_reach = |index: usize| {
        let entry = &by_brightness[index];
        let distance = (0..3).map(|c| u32::from(entry[c].abs_diff(color[c])).pow(2)).sum();
        best = best.min((distance, index));
        brightness(entry).abs_diff(own).pow(2) < 3 * best.0
    };
    (start..by_brightness.len()).all(&mut is_in_reach);
    (0..start).rev().all(&mut is_in_reach);
    best.1 as u8
}
