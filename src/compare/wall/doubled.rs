//! A picture that was enlarged with no filter, as on a display of double density. Its blocks hide the
//! shape of a small dot, and pass for a mosaic.

use super::found::Wall;
use super::grid::Dot;
use super::model::Shot;
use super::optics::Optics;
use crate::compare::area::Area;
use crate::compare::plane::Plane;
use crate::compare::resample::Kernel;

/// The sides that a block may have, in pixels.
const SIDES: [usize; 3] = [4, 3, 2];

/// The share of all change that lies between the blocks: in the screenshot, whose frame may have been
/// drawn more finely, and in the wall.
const BETWEEN: [f64; 2] = [0.85, 0.99];

/// Every so many rows and columns are enough to tell.
const STRIDE: usize = 7;

/// The billboard that `find` sees in the picture as it was before, if it was enlarged so.
pub(super) fn wall(shot: &Shot, find: impl Fn(&Shot) -> Option<Wall>) -> Option<Wall> {
    let luma = &shot.planes[Shot::LUMA];
    let (side, first) = blocks(luma, BETWEEN[0])?;
    let [width, height] = [0, 1].map(|i| (luma.sides()[i] - first[i]).div_ceil(side));
    let reduced = |it: &Plane| {
        Plane::from_fn(width, height, |x, y| it.at(first[0] + x * side, first[1] + y * side))
    };
    let mut wall = find(&Shot { planes: shot.planes.each_ref().map(reduced) })?;
    if wall.is_partial {
        return None;
    }

    let (from, drawn) = (Area::whole([1, 1]), wall.pitch().round() as u32);
    let to = Area::whole([side; 2]).moved(first.map(|at| at as f64));
    wall.grid = [0, 1].map(|i| wall.grid[i].mapped(i, from, to));
    wall.area = wall.area.mapped(from, to).within(Area::whole(luma.sides()));
    let inside = [0, 1].map(|i| wall.area.start[i] as usize..wall.area.end(i) as usize);
    blocks(&luma.part(inside), BETWEEN[1]).filter(|it| it.0 == side)?;
    let pitch = wall.pitch();
    let shape = wall.billboard.as_mut().filter(|it| it.exact && it.dot != Dot::SQUARE)?;
    shape.optics = Optics::Scaled { drawn, pitch, kernel: Kernel::Nearest };
    Some(Wall { lamp: None, ..wall })
}

/// The side of the blocks between which this `share` of all change lies, and the corner of the first.
fn blocks(luma: &Plane, share: f64) -> Option<(usize, [usize; 2])> {
    let changes = [0, 1].map(|axis| {
        let at =
            |along, other| if axis == 0 { luma.at(along, other) } else { luma.at(other, along) };
        let lines = (0..luma.sides()[1 - axis]).step_by(STRIDE);
        let change =
            |i: usize| lines.clone().map(|line| (at(i, line) - at(i.max(1) - 1, line)).abs()).sum();
        Vec::<f32>::from_iter((0..luma.sides()[axis]).map(change))
    });
    SIDES.into_iter().find_map(|side| {
        let [x, y] = changes.each_ref().map(|changes| {
            let sum =
                |first, step| f64::from(changes.iter().skip(first).step_by(step).sum::<f32>());
            (0..side).find(|&first| sum(first, side) > share * sum(0, 1))
        });
        Some((side, [x?, y?]))
    })
}
