//! `lut`, against trilinear interpolation in f64.

use ledwall::effect::{ColorTable, Lut, TableLayout};
use ledwall::{Chain, Picture, Size};

use crate::support::*;

/// Colours from all over the cube, with its eight corners first, and alpha of all kinds.
fn colors() -> Picture {
    let mut random = Random::new(11);
    picture(Size::new(61, 23), |x, y| match (x, y) {
        (0..8, 0) => [x & 1, x >> 1 & 1, x >> 2, 1].map(f64::from),
        _ => [(); 4].map(|()| random.unit()),
    })
}

fn from_text(text: String) -> Lut {
    let folder = Folder::new();
    folder.write("look.cube", text);
    Lut::default().table(Some(ColorTable::open(folder.path("look.cube")).unwrap()))
}

#[track_caller]
fn assert_gives(lut: Lut, expected: impl Fn([f64; 3]) -> [f64; 3]) {
    let (source, what) = (colors(), format!("{lut:?}"));
    for engine in ENGINES {
        let result =
            headless(engine).render(&Chain::new().then(lut.clone()), &source, source.size());
        assert_pixels(&result.unwrap(), 1.0, &what, |x, y| {
            let [r, g, b, alpha] = at(&source, x, y);
            let [r, g, b] = expected([r, g, b]).map(|value| value.clamp(0.0, 1.0));
            Some([r, g, b, alpha])
        });
    }
}

#[test]
fn a_cube_of_any_size_is_trilinear() {
    for steps in [2, 3, 17, 33] {
        let lut = from_text(cube_file(steps, TEAL_AND_ORANGE));
        assert_gives(lut, |color| looked_up(steps, TEAL_AND_ORANGE, color));
    }
}

#[test]
fn with_no_table_nothing_changes() {
    assert_gives(Lut::default(), |color| color);
}

#[test]
fn entries_outside_0_to_1_are_clamped_only_after_amount_has_mixed_them_in() {
    let steep: Grade = |[r, g, b]| [3.0 * g - 1.0, 2.0 * b, r - 0.5];
    assert_gives(from_text(cube_file(2, steep)).amount(0.4), |color| {
        [0, 1, 2].map(|c| 0.6 * color[c] + 0.4 * steep(color)[c])
    });
}

#[test]
fn the_domain_gives_the_inputs_of_the_first_and_last_entries() {
    let identity = cube_file(2, |color| color);
    let lut = from_text(format!("DOMAIN_MIN 0.2 0 -1\nDOMAIN_MAX 0.7 2 1\n{identity}"));
    assert_gives(lut, |[r, g, b]| [(r - 0.2) / 0.5, g / 2.0, (b + 1.0) / 2.0]);
    assert_gives(from_text(format!("LUT_3D_INPUT_RANGE 0 4\n{identity}")), |color| {
        color.map(|x| x / 4.0)
    });
}

#[test]
fn a_picture_is_read_in_the_layout_that_it_has() {
    let black_and_white: Grade = |[r, g, b]| [0.3 * r + 0.6 * g + 0.1 * b; 3];
    for grade in [TEAL_AND_ORANGE, black_and_white] {
        for (width, layout) in [
            (64, TableLayout::Hald),
            (64, TableLayout::Tiles),
            (128, TableLayout::Tiles),
            (256, TableLayout::Strip),
            (16, TableLayout::Strip),
        ] {
            let table = table_picture(16, width, layout == TableLayout::Hald, grade);
            for asked in [TableLayout::Auto, layout] {
                let lut = Lut::default().table(Some(table.clone().into())).layout(asked);
                assert_gives(lut, |color| looked_up(16, grade, color));
            }
        }
    }
}

#[test]
fn two_tables_in_one_pass_stay_apart_before_a_wall_and_after_it() {
    let turn = || from_text(cube_file(2, |[r, g, b]| [g, b, r]));
    let invert = from_text(cube_file(3, |color| color.map(|x| 1.0 - x)));
    let wall = chain(&format!("led:{}", super::led::BARE)).effects.remove(0);
    let chain = Chain::new().then(turn()).then(invert.clone()).then(wall).then(turn()).then(invert);
    let source = super::led::flat(8, 8, [0.8, 0.4, 0.2, 1.0]);
    for engine in ENGINES {
        let result = headless(engine).render(&chain, &source, source.size()).unwrap();
        assert_color(at(&result, 4, 4), [0.2, 0.8, 0.4, 1.0], 1.0);
    }
}
