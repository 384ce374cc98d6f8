//! What a video's colour tags mean.

use serde_json::Value;

use crate::Size;
use crate::media::color_tags;

/// ffmpeg's names with their numbers in ITU-T H.273.
type Codes = &'static [(&'static str, u8)];

/// These are near enough to sRGB's for effects, and for a screen.
const PLAIN_PRIMARIES: Codes =
    &[("bt709", 1), ("bt470m", 4), ("bt470bg", 5), ("smpte170m", 6), ("smpte240m", 7)];
const OTHER_PRIMARIES: Codes = &[
    ("film", 8),
    ("bt2020", 9),
    ("smpte431", 11),
    ("smpte432", 12),
    ("ebu3213", 22),
    ("jedec-p22", 22),
];

/// Players show values with these curves as they are, which makes them sRGB's.
const PLAIN_TRANSFERS: [&str; 10] = [
    "bt709",
    "bt470m",
    "bt470bg",
    "smpte170m",
    "smpte240m",
    "iec61966-2-1",
    "iec61966-2-4",
    "bt1361e",
    "bt2020-10",
    "bt2020-12",
];
const SRGB_TRANSFER: u8 = 13;
const OTHER_TRANSFERS: Codes = &[
    ("linear", 8),
    ("log100", 9),
    ("log316", 10),
    ("smpte2084", 16),
    ("smpte428", 17),
    ("arib-std-b67", 18),
];

/// Those that every ffmpeg's `scale` can undo.
const MATRICES: [&str; 7] =
    ["gbr", "bt709", "fcc", "bt470bg", "smpte170m", "smpte240m", "bt2020nc"];

#[derive(Clone)]
pub(super) struct Color {
    /// From YCbCr to RGB, by ffmpeg's name. It is "gbr" for a video that is in RGB.
    pub matrix: &'static str,
    /// What the RGB values mean, unless they can be used as they are.
    pub profile: Option<Vec<u8>>,
    /// The primaries and the transfer to tag a result with.
    pub tags: [&'static str; 2],
}

impl Color {
    pub const RESULT_TAGS: [&str; 2] = ["bt709"; 2];

    /// A tag that cannot be followed gets a warning.
    pub fn of(stream: &Value, size: Size, warnings: &mut Vec<String>) -> Self {
        let mut known = |key: &str, names: Vec<&'static str>, otherwise: &'static str| {
            let tag = stream[key].as_str().filter(|tag| !matches!(*tag, "unknown" | "reserved"));
            let Some(tag) = tag else { return otherwise };
            names.into_iter().find(|name| *name == tag).unwrap_or_else(|| {
                warnings.push(format!(
                    "its {key} is {tag}, which is not read, so its colours may be wrong"
                ));
                otherwise
            })
        };
        let names = |codes: Codes| codes.iter().map(|it| it.0).collect::<Vec<_>>();
        let all_primaries = [names(PLAIN_PRIMARIES), names(OTHER_PRIMARIES)].concat();
        let primaries = known("color_primaries", all_primaries, "bt709");
        let all_transfers = [PLAIN_TRANSFERS.into(), names(OTHER_TRANSFERS)].concat();
        let transfer = known("color_transfer", all_transfers, "bt709");

        // With no tag, players go by the size.
        let is_hd = size.width.max(size.height) >= 1280 || size.width.min(size.height) > 576;
        let layout = stream["pix_fmt"].as_str().unwrap_or_default();
        let usual = match primaries {
            _ if ["rgb", "bgr", "gbr"].iter().any(|it| layout.contains(it)) => "gbr",
            "bt2020" => "bt2020nc",
            _ if is_hd => "bt709",
            _ => "smpte170m",
        };
        let matrix = known("color_space", MATRICES.into(), usual);

        let code = |codes: Codes, name| codes.iter().find(|it| it.0 == name).map(|it| it.1);
        match (code(PLAIN_PRIMARIES, primaries), code(OTHER_TRANSFERS, transfer)) {
            (Some(_), None) => {
                // The other plain curves are BT.709's, or count as that.
                let is_kept = matches!(transfer, "smpte170m" | "smpte240m" | "iec61966-2-1");
                let tags = [primaries, if is_kept { transfer } else { "bt709" }];
                Self { matrix, profile: None, tags }
            }
            (plain, transfer) => {
                let profile = plain.or(code(OTHER_PRIMARIES, primaries)).and_then(|primaries| {
                    color_tags::of_code_points(primaries, transfer.unwrap_or(SRGB_TRANSFER), true)
                });
                Self { matrix, profile, tags: Self::RESULT_TAGS }
            }
        }
    }
}

#[test]
fn every_tag_that_gets_no_warning_gets_a_profile() {
    let primaries = OTHER_PRIMARIES.iter().map(|it| ("color_primaries", it.0));
    for (key, name) in primaries.chain(OTHER_TRANSFERS.iter().map(|it| ("color_transfer", it.0))) {
        let color = Color::of(&serde_json::json!({ key: name }), Size::new(1, 1), &mut Vec::new());
        assert!(color.profile.is_some(), "{name}");
    }
}
