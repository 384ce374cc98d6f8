//! The corners of the quad, and where a draw puts them.

pub(super) const CORNERS: [[f32; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];

/// The generic attribute that carries a corner to a translated shader. With no vertex array
/// objects it is shared with the host, and glow cannot read a pointer back to restore it. So it is
/// the last that ES 2 promises, which a host is the least likely to use.
pub(super) const CORNER_ATTRIBUTE: u32 = 7;

/// Where the quad goes, and what it shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Placement {
    /// Takes the quad to clip space. Column-major.
    pub matrix: [f32; 16],
    /// The texture coordinate of the lower left corner, then the way to the upper right.
    pub window: [f32; 4],
}

impl Placement {
    /// Fills the viewport with texture coordinates 0..1.
    pub const FULL: Self = Self {
        matrix: [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.],
        window: [0.0, 0.0, 1.0, 1.0],
    };

    /// The `window` of a whole texture whose first row is the top.
    pub const TOP_DOWN: [f32; 4] = [0.0, 1.0, 1.0, -1.0];

    /// This placement, mirrored top to bottom in the viewport.
    pub fn upside_down(mut self) -> Self {
        self.matrix.iter_mut().skip(1).step_by(4).for_each(|y| *y = -*y);
        self
    }
}
