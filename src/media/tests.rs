//! Property tests of the parsers: nothing makes one panic, and what is written is read back.

use std::path::Path;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{color_table, preset, ramp, setting, text};
use crate::effect::{Kind, Ramp};
use crate::testing::seeded;
use crate::{Chain, Effect, Error};

/// Up to 19 points as Photoshop holds them: input to output, in 0..255.
fn curve() -> impl Strategy<Value = Vec<(u8, u8)>> {
    btree_map(any::<u8>(), any::<u8>(), 2..20).prop_map(|points| points.into_iter().collect())
}

fn as_points(curve: &[(u8, u8)]) -> String {
    let point = |&(x, y)| format!("{}/{}", f64::from(x) / 255.0, f64::from(y) / 255.0);
    curve.iter().map(point).collect::<Vec<_>>().join(",")
}

fn as_acv(curves: &[Vec<(u8, u8)>]) -> Vec<u8> {
    let mut numbers = vec![4, curves.len() as u16];
    for curve in curves {
        numbers.push(curve.len() as u16);
        numbers.extend(curve.iter().flat_map(|&(input, output)| [output, input].map(u16::from)));
    }
    numbers.into_iter().flat_map(u16::to_be_bytes).collect()
}

fn rows() -> impl Strategy<Value = Vec<[f32; 3]>> {
    vec([0f32..=1.0, 0f32..=1.0, 0f32..=1.0], 2..40)
}

fn as_cube(rows: &[[f32; 3]]) -> String {
    let lines: String = rows.iter().map(|[r, g, b]| format!("{r} {g:e}\t{b}\n")).collect();
    format!("TITLE \"t\"\nLUT_1D_SIZE {}\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1 1 1\n{lines}", rows.len())
}

/// Any effect, with every parameter that text can hold anywhere in its range.
fn effect() -> impl Strategy<Value = Effect> {
    let parts = (select(Effect::all()), vec((0.0..=1f64, any::<Index>()), 32), curve());
    parts.prop_filter_map("values that do not go together", |(mut effect, draws, curve)| {
        for ((param, _), (t, index)) in effect.settings().zip(draws) {
            let between = |min: f64, max: f64| min + (max - min) * t;
            let ramps: Vec<_> = Ramp::built_in_names().collect();
            let text = match param.kind {
                Kind::Int(min, max) => (between(min.into(), max.into()) as u32).to_string(),
                Kind::Float(min, max) => (between(min.into(), max.into()) as f32).to_string(),
                Kind::Choice(options) => index.get(options).to_string(),
                Kind::Color => format!("{:06x}", index.index(1 << 24)),
                Kind::Ramp if t < 0.5 => index.get(&ramps).to_string(),
                Kind::Ramp => as_points(&curve),
                Kind::Pattern | Kind::Table => continue,
            };
            setting::apply(&mut effect, param.name, &text, Path::new("")).unwrap();
        }
        effect.check().is_ok().then_some(effect)
    })
}

fn chain() -> impl Strategy<Value = Chain> {
    vec(effect(), 0..4).prop_map(Chain::from_iter)
}

/// Sound input with a few spans replaced by what might mislead a parser.
fn damaged(sound: impl Strategy<Value = Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let snippets =
        "= , : / . # \" ' \\ [ ] [[ { - e999 1e308 nan inf 99999999999999999999 é 😀 \n \r \0";
    let snippet = select(snippets.split(' ').map(Vec::from).collect::<Vec<_>>());
    let edit = (any::<Index>(), 0..6usize, prop_oneof![snippet, vec(any::<u8>(), 0..3)]);
    (sound, vec(edit, 1..4)).prop_map(|(mut bytes, edits)| {
        for (place, length, new) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..(start + length).min(bytes.len()), new);
        }
        bytes
    })
}

fn read_preset(bytes: &[u8]) -> Result<Chain, Error> {
    preset::read::chain(&text::decode(bytes, "p.toml".as_ref())?, Path::new("p.toml"))
}

fn preset_text(chain: &Chain) -> String {
    chain.to_toml(Path::new(".")).unwrap()
}

/// A refusal must name the file.
fn blames<T>(result: &Result<T, Error>, name: &str) -> bool {
    result.as_ref().err().is_none_or(|error| error.to_string().starts_with(name))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_effect_parses_back_from_its_text(effect in effect()) {
        prop_assert_eq!(effect.to_string().parse(), Ok(effect));
    }

    #[test]
    fn a_damaged_effect_string_is_refused_or_sound(
        bytes in damaged(effect().prop_map(|effect| effect.to_string().into()))
    ) {
        if let Ok(effect) = String::from_utf8_lossy(&bytes).parse::<Effect>() {
            prop_assert_eq!(effect.check(), Ok(()));
            prop_assert_eq!(effect.to_string().parse(), Ok(effect));
        }
    }

    #[test]
    fn a_preset_reads_back_in_any_encoding(chain in chain(), end in select(&["\n", "\r\n"][..])) {
        let text = preset_text(&chain).replace('\n', end);
        let little: Vec<_> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into_bytes(), little, big] {
            prop_assert_eq!(read_preset(&bytes), Ok(chain.clone()));
        }
    }

    #[test]
    fn a_damaged_preset_is_refused_or_sound(
        bytes in damaged(chain().prop_map(|chain| preset_text(&chain).into()))
    ) {
        let result = read_preset(&bytes);
        prop_assert!(blames(&result, "p.toml"));
        if let Ok(chain) = result {
            prop_assert_eq!(read_preset(preset_text(&chain).as_bytes()), Ok(chain));
        }
    }

    #[test]
    fn an_acv_curve_passes_through_its_points(curve in curve()) {
        let ramp = ramp::parse(as_acv(std::slice::from_ref(&curve)), Path::new("r.acv")).unwrap();
        for &(input, output) in &curve {
            let level = ramp.at(f32::from(input) / 255.0)[1] * 255.0;
            prop_assert!((level - f32::from(output)).abs() < 0.05, "{input} gave {level}");
        }
        let typed = Ramp::resolve(&as_points(&curve), Path::new("")).unwrap();
        prop_assert!(ramp.colors() == typed.colors());
    }

    #[test]
    fn a_cube_reads_back_as_its_rows(rows in rows()) {
        let ramp = ramp::parse(as_cube(&rows).into(), Path::new("r.cube")).unwrap();
        prop_assert_eq!(ramp.colors(), rows);
    }

    #[test]
    fn a_damaged_acv_is_read_or_blamed(bytes in damaged(vec(curve(), 1..6).prop_map(|c| as_acv(&c)))) {
        prop_assert!(blames(&ramp::parse(bytes, Path::new("r.acv")), "r.acv"));
    }

    #[test]
    fn a_damaged_3d_cube_is_read_or_blamed(
        bytes in damaged(vec([-2f32..=2.0, 0f32..=1.0, 0f32..=1.0], 8).prop_map(|rows| {
            as_cube(&rows).replace("1D_SIZE 8", "3D_SIZE 2").into()
        }))
    ) {
        prop_assert!(blames(&color_table::parse(bytes, Path::new("t.cube")), "t.cube"));
    }

    #[test]
    fn a_damaged_cube_is_read_or_blamed(bytes in damaged(rows().prop_map(|r| as_cube(&r).into()))) {
        prop_assert!(blames(&ramp::parse(bytes, Path::new("r.cube")), "r.cube"));
    }
}
