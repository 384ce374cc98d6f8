//! Presets as files.

use ledwall::effect::{Billboard4, ColorTable, Curves, Lut, Pattern, Ramp, TableLayout};
use ledwall::{Chain, Engine, Picture, Size};

use crate::support::*;

/// Every effect and parameter of format version 1, none at its default. It must open for good.
#[test]
fn a_version_1_preset_opens_whole() {
    let preset = Chain::open(in_repository("tests/presets/version-1.toml")).unwrap();
    let reference = in_repository("tests/presets/../reference");
    let mut expected = chain(
        "billboard1:pixelSize=3 billboard2:pixelSize=4,pixelRadius=0.3,tolerance=0.2 \
         billboard3:pixelSize=5,pixelRadius=0.4,tolerance=0.05,luminanceSteps=7,luminanceBoost=0.25 \
         levels:minInput=0.2,maxInput=0.9,gamma=0.6,minOutput=0.1,maxOutput=0.8 \
         brightness-contrast:brightness=-0.25,contrast=1.8 \
         bloom:threshold=0.5,sigma=2.5,intensity=1.5,filter=box,passes=2,blend=screen",
    );
    let wall =
        Billboard4::default().pixel_size(6).pixel_radius(0.5).tolerance(0.3).luminance_steps(9);
    let wall =
        wall.luminance_boost(0.1).color_boost(0.05).burnt_out_percent(0.2).seed(4_000_000_000);
    expected
        .effects
        .push(wall.noise(Some(Pattern::open(reference.join("card.png")).unwrap())).into());
    expected
        .effects
        .push(Curves::default().ramp(Ramp::open(reference.join("ramp.png")).unwrap()).into());
    let led = format!(
        "led:pixelSize=7.5,columns=64,rows=16,shape=rgb,pixelRadius=0.3,tolerance=0.02,\
         luminanceSteps=15,luminanceBoost=0.05,compensation=0.5,glow=0.25,ledColor=ffb000,\
         monochrome=1,gapColor=010203,unlitColor=231a10,dead=0.02,stuck=0.01,channelOut=0.03,\
         seed=77,core=0.4,moduleSize=8,seam=0.6,moduleVariation=0.15,falloff=0.7,emission=1.75,swell=0,\
         mask={}",
        reference.join("card.png").display()
    );
    expected.effects.push(led.parse().unwrap());
    let table = ColorTable::open(reference.with_file_name("inputs/lut-red-filter.png")).unwrap();
    let lut = Lut::default().table(Some(table)).layout(TableLayout::Tiles).amount(0.8);
    assert_eq!(preset, expected.then(lut));
}

#[test]
fn a_version_2_preset_opens_whole() {
    let preset = Chain::open(in_repository("tests/presets/version-2.toml")).unwrap();
    assert_eq!(preset, chain("billboard3:columns=100 led:swell=0.4 led"));
}

/// A parameter that is newer than version 1 belongs in a later version's file.
#[test]
fn the_version_1_preset_has_every_effect_and_parameter_and_none_at_its_default() {
    let preset: toml::Table = text_of("tests/presets/version-1.toml").parse().unwrap();
    let stored = serde_json::to_value(&preset["effect"]).unwrap();
    let known = Folder::new().json("effects", 0);
    let [stored, known] = [&stored, &known["effects"]].map(|it| it.as_array().unwrap());
    assert_eq!(stored.len(), known.len());
    for effect in known {
        let stored = stored.iter().find(|it| it["name"] == effect["name"]).unwrap();
        let newer = if effect["name"] == "led" { "swell" } else { "columns" };
        let parameters = effect["parameters"].as_array().unwrap();
        for parameter in parameters.iter().filter(|it| it["name"] != newer) {
            let value = &stored[parameter["name"].as_str().unwrap()];
            assert!(!value.is_null() && *value != parameter["default"], "{parameter} in {stored}");
        }
    }
}

/// What a preset of one effect makes of `source`. Saved again, it must make the same.
fn look(folder: &Folder, version: u32, effect: &str, source: &Picture) -> Picture {
    folder.write("p.toml", format!("version = {version}\n[[effect]]\n{effect}"));
    let opened = Chain::open(folder.path("p.toml")).unwrap();
    opened.save(folder.path("saved.toml")).unwrap();
    let saved = Chain::open(folder.path("saved.toml")).unwrap();
    let mut gl = headless(Engine::Reference);
    let [first, second] = [opened, saved].map(|it| gl.render(&it, source, source.size()).unwrap());
    assert_same(&first, &second, 0.0, effect);
    first
}

#[test]
fn a_version_1_led_does_not_swell() {
    let (folder, led) = (Folder::new(), "name = 'led'\npixelSize = 41\ntolerance = 0");
    let wedge = picture(Size::new(41 * 9, 41), |x, _| grey(f64::from(x / 41) / 8.0));
    let old = look(&folder, 1, led, &wedge);

    // Its gain kept mid-grey, and eased off from a quarter of full light.
    let (coverage, gap) = (std::f64::consts::PI * 0.43 * 0.43, 26.0 / 255.0);
    let gain = (1.0 - light(gap) * (1.0 - coverage) / 0.214) / coverage;
    let (room, bend) = (1.0 - 0.25 * gain, 1.5 * gain / (1.0 - 0.25 * gain) - 1.0);
    assert_pixels(&old, 1.0, "version 1", |x, y| {
        let asked = light(f64::from(x / 41) / 8.0);
        let t = (asked - 0.25).max(0.0) / 0.75;
        let dot = gain * asked.min(0.25) + 0.5 * room * (t + bend * t / (1.0 + (bend - 1.0) * t));
        let radius = (f64::from(x % 41) - 20.0).hypot(f64::from(y) - 20.0);
        (!(16.0..19.0).contains(&radius))
            .then(|| grey(if radius < 16.0 { stored(dot) } else { gap }))
    });
    assert!(at(&look(&folder, 2, led, &wedge), 41 * 8, 20)[0] > 0.5);
}

#[test]
fn a_version_1_mask_counts_by_its_colour_however_dark() {
    let (folder, white) =
        (Folder::with_inputs(&["star-black.png"]), picture(Size::new(8, 8), |_, _| grey(1.0)));
    let old = look(&folder, 1, "name = 'led'\nmask = 'star-black.png'", &white);
    assert_pixels(&old, 0.5, "a black icon", |_, _| Some(grey(26.0 / 255.0)));

    let ink = picture(Size::new(8, 8), |x, _| [0.2, 0.2, 0.2, f64::from(x < 4)]);
    ink.save(folder.path("ink.png")).unwrap();
    folder.write(
        "p.toml",
        "version = 1\n[[effect]]\nname = 'led'\nmask = 'ink.png'\ngapColor = '000000'",
    );
    let preset = Chain::open(folder.path("p.toml")).unwrap();
    let old = headless(Engine::Fast).render(&preset, &white, white.size()).unwrap();
    assert_color(at(&old, 1, 4), grey(0.2), 1.0);
}

#[test]
fn a_version_1_preset_joins_gimps_points_by_a_natural_spline() {
    let folder = Folder::with_inputs(&["gimp-points.txt", "gimp-points.png"]);
    let wedge = picture(Size::new(256, 4), |x, _| grey(f64::from(x) / 255.0));
    let through = |version, file| {
        look(&folder, version, &format!("name = 'curves'\nramp = '{file}'"), &wedge)
    };
    assert_same(&through(2, "gimp-points.txt"), &folder.picture("gimp-points.png"), 1.0, "GIMP's");
    assert_eq!((255.0 * at(&through(1, "gimp-points.txt"), 135, 0)[0]).round(), 212.0);

    // The natural spline through 0/0, 0.5/0.7 and 1/1.
    let spline = |x: f64| x + 0.6 * x.min(1.0 - x) - 0.8 * x.min(1.0 - x).powi(3);
    let curve = "(channel value)\n(curve (points 6 0 0 0.5 0.7 1 1))";
    folder.write("stored.txt", curve);
    folder.write("light.txt", format!("(trc linear)\n{curve}"));
    assert_pixels(&through(1, "stored.txt"), 0.6, "on stored values", |x, _| {
        Some(grey(spline(f64::from(x) / 255.0)))
    });
    assert_pixels(&through(1, "light.txt"), 0.6, "on light", |x, _| {
        Some(grey(stored(spline(light(f64::from(x) / 255.0)))))
    });
}

#[test]
fn a_version_1_preset_turns_over_a_table_in_which_green_darkens() {
    let folder = Folder::with_inputs(&["lut-infrared.png", "lut-red-filter.png"]);
    for table in ["lut-infrared.png", "lut-red-filter.png"] {
        let through = |version, layout| {
            let effect = format!("name = 'lut'\ntable = '{table}'\nlayout = '{layout}'");
            look(&folder, version, &effect, &card())
        };
        assert_eq!(through(1, "auto"), through(2, "unity"));
        assert_eq!(through(1, "strip"), through(2, "unity"));
        assert_eq!(through(1, "tiles"), through(2, "tiles"));
        assert_eq!(through(2, "auto"), through(2, "tiles"));
    }
}

#[test]
fn a_saved_preset_opens_as_the_same_chain() {
    let folder = Folder::new();
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let names = ["billboard1", "billboard3", "levels", "bloom", "brightness-contrast"];
        let chain: Chain = names.iter().map(|name| random.effect(name)).collect();
        chain.save(folder.path("saved.toml")).unwrap();
        assert_eq!(Chain::open(folder.path("saved.toml")).unwrap(), chain);
    }
}

#[test]
fn paths_in_a_preset_are_relative_to_it_so_its_folder_can_move() {
    let folder = Folder::with_card();
    folder.write("old/looks/.keep", "");
    let ramp = folder.path("old/invert, v=2.png");
    picture(Size::new(2, 1), |x, _| grey(f64::from(1 - x))).save(&ramp).unwrap();
    let chain: Chain =
        [format!("curves:ramp={}", ramp.display()).parse().unwrap()].into_iter().collect();
    chain.save(folder.path("old/looks/negative.toml")).unwrap();

    std::fs::rename(folder.path("old"), folder.path("new")).unwrap();
    folder.ledwall("render card.png -o out.png --preset new/looks/negative.toml").succeeds();
    assert_same(
        &folder.picture("out.png"),
        &render("levels:minOutput=1,maxOutput=0", &card()),
        0.0,
        "negative",
    );
}

#[test]
fn a_ramp_with_no_file_is_refused_rather_than_dropped() {
    let (folder, chain) = (Folder::new(), Chain::new().then(Random::new(1).effect("curves")));
    assert!(
        chain.save(folder.path("saved.toml")).unwrap_err().to_string().contains("ramp has no file")
    );
    assert!(folder.names().is_empty());
}

#[test]
fn a_faulty_preset_gives_file_line_and_cause() {
    let folder = Folder::new();
    for (text, words) in [
        ("[[effect]]\nname = 'bloom'", "p.toml: a preset begins with `version = 2`"),
        ("\nversion = 3", "p.toml:2: this ledwall reads preset versions 1 to 2, not 3"),
        ("version = 1\n[[efect]]", "p.toml:2: unknown key `efect`. Did you mean `effect`?"),
        ("version = 1\n[effect]\nname = 'bloom'", "p.toml:2: write [[effect]]"),
        ("version = 1\n[[effect]]\nsigma = 1", "p.toml:2: each [[effect]] needs a name"),
        (
            "version = 1\n[[effect]]\nname = 'bloom'\nsigma = 999",
            "p.toml:4: bloom: sigma=999 is outside the range 0..256",
        ),
        ("version = 1\n[[effect]]\nname = 'bloom'\n\nsigma = ", "p.toml:5: "),
        ("version = 1\r\n[[effect]]\r\ngamma = 0,6", "p.toml:3: `gamma = 0,6` has a decimal comma"),
        ("version = 1\n[[effect]]\nname = “bloom”", "p.toml:3: "),
        ("v\0e\0r\0", "p.toml: this is not UTF-8 text"),
        (
            "version = 1\n[[effect]]\nname = 'bloom'\nsigma = 1\nSigma = 2",
            ":5: Sigma is given twice",
        ),
        ("version = 1\n[[effect]]\nramp = \"C:\\Users\\a.png\"", "between single quotes"),
        (
            "version = 1\n[[effect]]\nname = 'curves'\nramp = \"a\\new.png\"",
            "between single quotes",
        ),
    ] {
        folder.write("p.toml", text);
        let message = Chain::open(folder.path("p.toml")).unwrap_err().to_string();
        assert!(message.contains(words), "`{words}` is not in: {message}");
    }
}

#[test]
fn a_preset_is_the_same_however_it_was_saved_or_typed() {
    let folder = Folder::new();
    let clean = "version = 1\n[[effect]]\nname = 'levels'\n[[effect]]\nname = 'billboard3'\n\
                 pixelSize = 6\n[[effect]]\nname = 'bloom'\nblend = 'screen'\n";
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    for bytes in [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.clone().into_bytes(),
        [b"# caf\xe9\n", clean.as_bytes()].concat(),
        clean.to_uppercase().into(),
        clean.replace("[[effect]]\nname = 'bi", "[[Effect]]\nName = 'Bi").into(),
        clean.replace("pixelSize = 6", "pixel-size = 6.0").replace("= 1", "= 1.0").into(),
        clean.replace('\n', " \n\n\t").into(),
    ] {
        folder.write("p.toml", &bytes);
        let expected = chain("levels billboard3:pixelSize=6 bloom:blend=screen");
        assert_eq!(Chain::open(folder.path("p.toml")), Ok(expected), "{}", bytes.escape_ascii());
    }

    folder.write("p.toml", Vec::from_iter(marked.chars().flat_map(|c| u32::from(c).to_le_bytes())));
    assert!(
        Chain::open(folder.path("p.toml")).unwrap_err().to_string().contains("save it as UTF-8")
    );
    folder.write("p.toml", b"version = 1\n[[effect]]\nname = 'curves'\nramp = 'caf\xe9.png'");
    let message = Chain::open(folder.path("p.toml")).unwrap_err().to_string();
    assert!(message.contains("p.toml:4: ") && message.contains("as UTF-8"), "{message}");
}

#[test]
fn a_ramps_file_is_not_saved_as_a_name_or_as_control_points() {
    let folder = Folder::new();
    for name in ["warm", "1/1"] {
        folder.write(name, "LUT_1D_SIZE 2\n1 1 1\n0 0 0");
        let curves = Curves::default().ramp(Ramp::open(folder.path(name)).unwrap());
        let chain = Chain::new().then(curves);
        chain.save(folder.path("p.toml")).unwrap();
        assert_eq!(Chain::open(folder.path("p.toml")), Ok(chain));
    }
}
