//! What a video's colour tags mean.

use super::report::Stream;
use crate::Size;
use crate::media::color_tags;

/// ffmpeg's names with their numbers in ITU-T H.273.
type Codes = &'static [(&'static str, u8)];

const PRIMARIES: Codes = &[
    ("bt709", 1),
    ("bt470m", 4),
    ("bt470bg", 5),
    ("smpte170m", 6),
    ("smpte240m", 7),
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
const MATRICES: [&str; 6] = ["bt709", "fcc", "bt470bg", "smpte170m", "smpte240m", "bt2020nc"];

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

    /// Fails on a tag that cannot be followed, since the colours would be wrong.
    pub fn of(stream: &Stream, size: Size) -> Result<Self, String> {
        let unread = |what: &str| {
            format!(
                "{what} is not read, so its colours would be wrong. Convert it to BT.709 first, in a video editor or with ffmpeg's zscale"
            )
        };
        for data in &stream.side_data_list {
            match data.dv_bl_signal_compatibility_id {
                // Other Dolby Vision, such as a phone's, lies on a picture that is right without it.
                Some(0) => return Err(unread("its Dolby Vision")),
                _ if data.side_data_type == "ICC Profile" => return Err(unread("its ICC profile")),
                _ => {}
            }
        }
        let known = |key: &str, tag: &Option<String>, names: &[&'static str]| {
            let tag = tag.as_deref().filter(|it| !matches!(*it, "unknown" | "reserved" | "gbr"));
            let find = |tag| names.iter().copied().find(|name| *name == tag);
            tag.map(|it| find(it).ok_or_else(|| unread(&format!("its {key}, {it},")))).transpose()
        };
        let names = |codes: Codes| codes.iter().map(|it| it.0).collect::<Vec<_>>();
        let primaries = known("color_primaries", &stream.color_primaries, &names(PRIMARIES))?;
        let transfers = [PLAIN_TRANSFERS.into(), names(OTHER_TRANSFERS)].concat();
        let transfer = known("color_transfer", &stream.color_transfer, &transfers)?;
        let [primaries, transfer] = [primaries, transfer].map(|it| it.unwrap_or("bt709"));

        // With no tag, players go by the size.
        let is_hd = size.width.max(size.height) >= 1280 || size.width.min(size.height) > 576;
        let usual = match primaries {
            "bt2020" => "bt2020nc",
            _ if is_hd => "bt709",
            _ => "smpte170m",
        };
        let matrix = match ["rgb", "bgr", "gbr", "pal"].iter().any(|it| stream.pix_fmt.contains(it))
        {
            true => "gbr",
            false => known("color_space", &stream.color_space, &MATRICES)?.unwrap_or(usual),
        };

        let code = |codes: Codes, name| codes.iter().find(|it| it.0 == name).map(|it| it.1);
        Ok(match (code(PRIMARIES, primaries).unwrap_or(1), code(OTHER_TRANSFERS, transfer)) {
            (code, None) if color_tags::VIDEO_PRIMARIES.contains(&code) => {
                // The other plain curves are BT.709's, or count as that.
                let is_kept = matches!(transfer, "smpte170m" | "smpte240m" | "iec61966-2-1");
                let tags = [primaries, if is_kept { transfer } else { "bt709" }];
                Self { matrix, profile: None, tags }
            }
            (code, transfer) => {
                let profile =
                    color_tags::of_code_points(code, transfer.unwrap_or(SRGB_TRANSFER), true);
                Self { matrix, profile, tags: Self::RESULT_TAGS }
            }
        })
    }
}

#[test]
fn a_tag_is_followed_or_refused() {
    let color = |json| Color::of(&serde_json::from_value(json).unwrap(), Size::new(1, 1));
    let wide = PRIMARIES.iter().filter(|it| !color_tags::VIDEO_PRIMARIES.contains(&it.1));
    let primaries = wide.map(|it| ("color_primaries", it.0));
    for (key, name) in primaries.chain(OTHER_TRANSFERS.iter().map(|it| ("color_transfer", it.0))) {
        assert!(color(serde_json::json!({ key: name })).unwrap().profile.is_some(), "{name}");
    }
    for data in [
        serde_json::json!({ "side_data_type": "ICC Profile" }),
        serde_json::json!({ "dv_bl_signal_compatibility_id": 0 }),
    ] {
        assert!(color(serde_json::json!({ "side_data_list": [data] })).is_err());
    }
}
