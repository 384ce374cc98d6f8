//! The boxes that the scene is built of.
//!
//! The wall is drawn last and with no depth test, so nothing near it may stand in front of it.

use glam::{Vec3, vec3};

use crate::demo::orbit::Board;
use crate::effect::Pattern;

/// The width of the cabinet's rim round the LEDs.
pub(super) const RIM: f32 = 0.16;

#[derive(Debug, Clone, Copy)]
pub(super) struct Solid {
    pub centre: Vec3,
    pub half: Vec3,
    pub paint: Vec3,
    /// The share of its windows that are lit at night. 0 for no windows.
    pub occupied: f32,
}

impl Solid {
    fn plain(low: Vec3, high: Vec3, paint: Vec3) -> Self {
        Self { centre: (low + high) / 2.0, half: (high - low) / 2.0, paint, occupied: 0.0 }
    }

    pub fn mirrored(self) -> Self {
        Self { centre: self.centre * vec3(1.0, -1.0, 1.0), ..self }
    }

    /// The faces that `eye` can see: each one's normal, centre, and ways to two of its edges.
    pub fn faces(self, eye: Vec3) -> impl Iterator<Item = [Vec3; 4]> {
        let away = eye - self.centre;
        (0..3).filter(move |&axis| away[axis].abs() > self.half[axis]).map(move |axis| {
            let normal = Vec3::AXES[axis] * away[axis].signum();
            let edge = |turn: usize| Vec3::AXES[(axis + turn) % 3] * self.half;
            [normal, self.centre + normal * self.half, edge(1), edge(2)]
        })
    }
}

/// The concrete under the right-hand post. The left one's mirrors it.
pub(super) fn footing(board: Board) -> Solid {
    let x = 0.62 * (board.half.x + RIM);
    Solid::plain(vec3(x - 0.7, 0.0, -1.4), vec3(x + 0.7, 0.36, -0.05), vec3(0.9, 0.87, 0.8))
}

/// The cabinet, and the steel and concrete that hold it up.
pub(super) fn frame(board: Board) -> Vec<Solid> {
    let (steel, footing) = (vec3(0.36, 0.38, 0.41), footing(board));
    let side = board.half.x + RIM;
    let (bottom, top) = (board.middle - board.half.y - RIM, board.middle + board.half.y + RIM);
    let mut solids = vec![
        Solid::plain(vec3(-side, bottom, -0.5), vec3(side, top, 0.0), vec3(0.13, 0.135, 0.15)),
        Solid::plain(vec3(-side - 0.06, top, -0.6), vec3(side + 0.06, top + 0.07, 0.0), steel),
        Solid::plain(vec3(-side - 0.06, bottom - 0.1, -1.5), vec3(side + 0.06, bottom, 0.0), steel),
    ];
    for x in [-footing.centre.x, footing.centre.x] {
        solids.push(Solid::plain(vec3(x - 0.2, 0.0, -0.95), vec3(x + 0.2, top - 0.2, -0.5), steel));
        solids.push(Solid { centre: footing.centre.with_x(x), ..footing });
    }
    for y in [0.25, 0.55, 0.85].map(|share| bottom + share * (top - bottom)) {
        solids.push(Solid::plain(vec3(-side, y - 0.08, -0.68), vec3(side, y + 0.08, -0.5), steel));
    }
    // The railing of the walkway at the back.
    let rail = bottom + 1.0;
    solids.push(Solid::plain(vec3(-side, rail, -1.5), vec3(side, rail + 0.05, -1.45), steel));
    solids.extend((0..=8).map(|post| {
        let x = (side - 0.03) * (post as f32 / 4.0 - 1.0);
        Solid::plain(vec3(x - 0.025, bottom, -1.5), vec3(x + 0.025, rail, -1.45), steel)
    }));
    solids
}

/// Two rings of towers, further out than the camera can go. The nearer ring comes first.
pub(super) fn city() -> Vec<Solid> {
    const TOWERS: u32 = 56;
    let dice = Pattern::noise(5);
    let mut solids = Vec::new();
    for (ring, radius, tallest) in [(0, 150.0, 34.0), (1, 250.0, 92.0)] {
        for tower in 0..TOWERS {
            let [[shift, depth, tall, _], [wide, warm, busy, _]] =
                [0, 1].map(|row| dice.picture().pixel(tower, 2 * ring + row));
            let angle = (tower as f32 + 0.7 * shift) / TOWERS as f32 * std::f32::consts::TAU;
            let foot = vec3(angle.sin(), 0.0, angle.cos()) * radius * (1.0 + 0.3 * depth);
            let side = radius * (0.028 + 0.025 * wide);
            let half = vec3(side, tallest * (0.12 + 0.38 * tall * tall), side);
            let paint = vec3(0.36, 0.42, 0.5).lerp(vec3(0.72, 0.62, 0.52), warm);
            let body =
                Solid { centre: foot + Vec3::Y * half.y, half, paint, occupied: 0.1 + 0.35 * busy };
            let roof = foot + Vec3::Y * 2.0 * half.y;
            let hut = vec3(side * 0.55, 1.0 + 3.0 * tall, side * 0.55);
            solids.extend([body, Solid::plain(roof - hut, roof + hut, paint * 0.85)]);
            if tall > 0.85 {
                let mast = vec3(0.25, 0.16 * tallest, 0.25);
                solids.push(Solid::plain(roof - mast, roof + mast, paint * 0.6));
            }
        }
    }
    solids
}
