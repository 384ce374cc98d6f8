//! The colours of the sky and its light, from noon through sunset to night.

use glam::{Vec3, vec3};

/// Each uniform of common.glsl that the hour sets: by day, at sunset, and after dark.
const COLORS: [(&str, [Vec3; 3]); 4] = [
    ("zenith", [vec3(0.13, 0.36, 0.74), vec3(0.06, 0.15, 0.42), vec3(0.01, 0.02, 0.075)]),
    ("haze", [vec3(0.68, 0.77, 0.86), vec3(0.84, 0.5, 0.42), vec3(0.17, 0.14, 0.33)]),
    ("sunlight", [vec3(0.62, 0.53, 0.4), vec3(0.55, 0.24, 0.08), Vec3::ZERO]),
    ("skylight", [vec3(0.5, 0.56, 0.68), vec3(0.3, 0.26, 0.38), vec3(0.11, 0.12, 0.22)]),
];

pub(super) fn uniforms(night: f32) -> impl Iterator<Item = (&'static str, Vec3)> {
    let between = move |[day, sunset, dark]: [Vec3; 3]| match 2.0 * night {
        early @ ..1.0 => day.lerp(sunset, early),
        late => sunset.lerp(dark, late - 1.0),
    };
    // The sun stands behind the wall's left shoulder, so that the LEDs are in the shade.
    let to_sun = vec3(-0.9, (0.62 - night).max(0.05), -0.35).normalize();
    COLORS.into_iter().map(move |(name, keys)| (name, between(keys))).chain([("toSun", to_sun)])
}
