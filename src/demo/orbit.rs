//! The scene's camera. Lengths are in metres, y is up, and the billboard faces +z.

use glam::{Mat4, Vec2, Vec3, vec2, vec3};

use super::pan_zoom::extent;
use crate::Size;

/// Half the view's width and height, at least, one metre from the eye.
const SPREAD: Vec2 = vec2(0.36, 0.33);
const DISTANCES: (f32, f32) = (0.2, 90.0);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Orbit {
    /// Degrees to the right of straight on, and above the level.
    angles: Vec2,
    distance: f32,
    /// The point looked at, from the middle of the wall.
    aim: Vec2,
}

/// The lit side of the billboard, in the plane z = 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Board {
    pub half: Vec2,
    /// The height of its middle.
    pub middle: f32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Camera {
    pub eye: Vec3,
    /// The ray through the view's middle, and the ways from its end to the right and top edges.
    pub rays: [Vec3; 3],
    pub world_to_clip: Mat4,
    /// Screen pixels to a metre at the point looked at.
    pub scale: f32,
}

impl Board {
    pub fn showing(picture: Size) -> Self {
        let half = extent(picture) * (vec2(6.0, 3.3) / extent(picture)).min_element();
        Self { half, middle: (half.y + 1.3).max(3.2) }
    }

    /// Takes the quad to its place in the world.
    pub fn matrix(&self) -> Mat4 {
        Mat4::from_translation(Vec3::Y * self.middle) * Mat4::from_scale(self.half.extend(1.0))
    }
}

impl Default for Orbit {
    fn default() -> Self {
        Self::new(-27.0, -3.0, 20.0)
    }
}

impl Orbit {
    pub fn new(yaw: f32, pitch: f32, distance: f32) -> Self {
        let distance = distance.clamp(DISTANCES.0, DISTANCES.1);
        Self { angles: vec2(yaw % 360.0, pitch.clamp(-60.0, 85.0)), distance, aim: Vec2::ZERO }
    }

    pub(super) fn turn(&mut self, degrees: Vec2, board: Board) {
        let lowest = self.lowest_pitch(board);
        let pitch = (self.angles.y.max(lowest) + degrees.y).clamp(lowest, 85.0);
        self.angles = vec2((self.angles.x + degrees.x) % 360.0, pitch);
    }

    pub(super) fn approach(&mut self, factor: f32) {
        self.distance = (self.distance / factor).clamp(DISTANCES.0, DISTANCES.1);
    }

    /// Drags the wall by so many pixels, rightward and down.
    pub(super) fn pan(&mut self, by: Vec2, board: Board, view: Size) {
        let side = self.angles.x.to_radians().cos().signum();
        let metres = by * vec2(-side, 1.0) / self.camera(board, view).scale;
        self.aim = (self.aim + metres).clamp(-board.half, board.half);
    }

    /// From afar it looks low, to take in the reflection.
    fn target(&self, board: Board) -> Vec3 {
        let drop = 0.42 * board.middle * (self.distance / 20.0).min(1.0).powi(2);
        vec3(self.aim.x, (board.middle + self.aim.y - drop).max(1.0), 0.0)
    }

    /// The pitch that keeps the eye just off the ground.
    fn lowest_pitch(&self, board: Board) -> f32 {
        ((0.5 - self.target(board).y) / self.distance).max(-0.85).asin().to_degrees()
    }

    pub(super) fn camera(&self, board: Board, view: Size) -> Camera {
        let yaw = self.angles.x.to_radians();
        let pitch = self.angles.y.max(self.lowest_pitch(board)).to_radians();
        let back = vec3(yaw.sin() * pitch.cos(), pitch.sin(), yaw.cos() * pitch.cos());
        let right = Vec3::Y.cross(back).normalize();
        let eye = self.target(board) + back * self.distance;

        let spread = extent(view) * (SPREAD / extent(view)).max_element();
        let near = self.distance / 16.0;
        let projection =
            Mat4::perspective_rh_gl(2.0 * spread.y.atan(), spread.x / spread.y, near, 900.0);
        Camera {
            eye,
            rays: [-back, right * spread.x, back.cross(right) * spread.y],
            world_to_clip: projection * Mat4::look_to_rh(eye, -back, Vec3::Y),
            scale: view.height as f32 / (2.0 * spread.y * self.distance),
        }
    }
}

impl Camera {
    /// False if the box lies wholly to the left or right of the view, or behind it.
    pub fn may_see(&self, centre: Vec3, half: Vec3) -> bool {
        let [ahead, right, _] = self.rays;
        let inward = [right, -right].map(|side| ahead - side / side.length_squared());
        inward.iter().all(|normal| normal.dot(centre - self.eye) + normal.abs().dot(half) > 0.0)
    }

    /// The horizon's height in the view, in -1..1.
    pub fn horizon(&self) -> f32 {
        let [ahead, _, up] = self.rays;
        (-ahead.y / up.y).clamp(-1.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn the_eye_stays_above_ground_and_its_rays_agree_with_its_matrix(
            yaw in -400f32..400.0, pitch in -100f32..100.0, distance in 0f32..200.0,
            sides in prop::array::uniform4(1u32..4000),
        ) {
            let board = Board::showing(Size::new(sides[0], sides[1]));
            let view = Size::new(sides[2] + 200, sides[3] + 200);
            let camera = Orbit::new(yaw, pitch, distance).camera(board, view);
            prop_assert!(camera.eye.y > 0.49);
            let corner = camera.eye + 50.0 * camera.rays.iter().sum::<Vec3>();
            let seen = camera.world_to_clip.project_point3(corner);
            prop_assert!(seen.truncate().abs_diff_eq(Vec2::ONE, 1e-2), "{seen}");
        }
    }
}
