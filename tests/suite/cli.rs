//! `render`, `effects` and `info`, and how they fail.

use ledwall::Size;

use crate::support::*;

#[test]
fn render_applies_the_preset_and_then_each_effect_in_order() {
    let folder = Folder::with_card();
    folder
        .ledwall(
            "render card.png -o out.png --preset part3 -e BLOOM:Sigma=2 -e levels:min-output=0.1",
        )
        .succeeds();
    let expected = render("billboard3 bloom:sigma=2 levels:minOutput=0.1", &card());
    assert_eq!(folder.picture("out.png"), expected);
    assert_eq!(folder.names(), ["card.png", "out.png"]);
}

#[test]
fn with_no_chain_render_uses_the_day_preset() {
    let folder = Folder::with_card();
    folder.ledwall("render card.png -o default.png").succeeds();
    folder.ledwall("render card.png -o day.png --preset day").succeeds();
    folder.ledwall("render card.png -o night.png --preset night").succeeds();
    folder.ledwall("diff default.png day.png").exits(0);
    folder.ledwall("diff default.png night.png").exits(1);
}

#[test]
fn size_and_scale_set_the_outputs_size() {
    let folder = Folder::with_card();
    for (option, size) in [
        ("--scale 2", Size::new(644, 406)),
        ("--scale 0.5", Size::new(161, 102)),
        ("--size 99x7", Size::new(99, 7)),
    ] {
        folder.ledwall(&format!("render card.png -o out.png {option}")).succeeds();
        assert_eq!(folder.picture("out.png").size(), size);
    }
}

#[test]
fn render_needs_no_living_display() {
    let folder = Folder::with_card();
    folder.ledwall("render card.png -o out.png -e levels").env("DISPLAY", ":9876").succeeds();
    assert_eq!(folder.picture("out.png"), card());
}

#[test]
fn each_mistake_gets_one_clear_message_and_spares_the_old_output() {
    let folder = Folder::with_card();
    picture(Size::new(1, 70_000), |_, _| grey(0.5)).save(folder.path("tall.png")).unwrap();
    folder.write("out.png", "precious");
    for (arguments, words) in [
        ("absent.png", &["absent.png"][..]),
        ("tall.png", &["tall.png", "1x70000", "limit"]),
        ("card.png --scale 1000", &["322000x203000", "limit"]),
        ("card.png --scale 0", &["above 0"]),
        ("card.png --size 0x9", &["1920x1080"]),
        ("card.png -e blom", &["unknown effect `blom`", "Did you mean `bloom`?"]),
        ("card.png -e bloom:sigm=2", &["Did you mean `sigma`?"]),
        ("card.png -e bloom:sigma", &["name=value"]),
        ("card.png -e bloom,sigma=2", &["`bloom:sigma=2`"]),
        ("card.png -e bloom:sigma=1,sigma=2", &["twice"]),
        ("card.png -e bloom:filter=tent", &["gaussian, box"]),
        ("card.png -e bloom:sigma=NaN", &["0..256"]),
        ("card.png -e billboard2:pixelRadius=1.5", &["billboard2", "pixelRadius=1.5", "0..1"]),
        ("card.png -e billboard1:pixelSize=-3", &["1..4096"]),
        ("card.png -e billboard1:pixelSize=2.5", &["whole number"]),
        ("card.png -e levels:gamma=0,6", &["decimal comma", "0.6"]),
        ("card.png -e levels:minInput=51", &["0..1 scale", "0.200"]),
        ("card.png -e levels:minInput=0.5,maxInput=0.5", &["must be below"]),
        ("card.png -e curves:ramp=absent.png", &["absent.png"]),
        ("card.png -e curves:ramp=tall.png", &["left to right"]),
        ("card.png --preset nihgt", &["Did you mean `night`?"]),
        ("card.png --preset absent.toml", &["absent.toml"]),
    ] {
        folder.ledwall(&format!("render -o out.png {arguments}")).fails_saying(words);
    }
    folder.ledwall("render card.png -o out.xyz").fails_saying(&["out.xyz", ".png"]);
    folder.ledwall("render card.png -o absent/out.png").fails_saying(&["absent"]);
    assert_eq!(folder.read("out.png"), b"precious");
    assert_eq!(folder.names(), ["card.png", "out.png", "tall.png"]);
}

#[test]
fn effects_lists_the_documented_defaults() {
    let folder = Folder::new();
    let json: serde_json::Value =
        serde_json::from_str(&folder.ledwall("effects --json").succeeds()).unwrap();
    let defaults = |name: &str| {
        let effect = json["effects"]
            .as_array()
            .unwrap()
            .iter()
            .find(|effect| effect["name"] == name)
            .unwrap();
        let rows = effect["parameters"].as_array().unwrap().iter();
        rows.map(|row| format!("{}={}", row["name"], row["default"]).replace('"', ""))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(defaults("billboard2"), "pixelSize=8 columns=0 pixelRadius=0.45 tolerance=0.1");
    assert_eq!(
        defaults("billboard4"),
        "pixelSize=8 columns=0 pixelRadius=0.45 tolerance=0.1 luminanceSteps=12 luminanceBoost=0.0 \
         colorBoost=0.025 burntOutPercent=0.1 noise=null seed=1"
    );
    assert_eq!(
        defaults("levels"),
        "minInput=0.0 maxInput=1.0 gamma=1.0 minOutput=0.0 maxOutput=1.0"
    );
    assert_eq!(defaults("brightness-contrast"), "brightness=0.0 contrast=1.0");
    assert_eq!(defaults("curves"), "ramp=identity");
    assert_eq!(
        defaults("bloom"),
        "threshold=0.6 sigma=4.0 intensity=1.0 filter=gaussian passes=1 blend=add"
    );

    let text = folder.ledwall("effects").succeeds();
    assert!(
        ["luminanceSteps=12", "1..1024", "night"].iter().all(|words| text.contains(words)),
        "{text}"
    );
}

#[test]
fn each_shell_gets_completions_for_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().ledwall(&format!("completions {shell}")).succeeds();
        assert!(script.contains("stream") && script.contains("shader-dir"), "{shell}");
    }
}

#[test]
fn the_render_examples_in_the_help_run() {
    let (folder, sample) = (Folder::new(), Random::new(1).picture(Size::new(24, 16)));
    folder.write("photos/.keep", "");
    for name in ["photo.jpg", "sign.gif", "photos/a.jpg"] {
        sample.save(folder.path(name)).unwrap();
    }
    let help = folder.ledwall("--help").succeeds() + &folder.ledwall("render --help").succeeds();
    let examples: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("  ledwall render")).collect();
    assert!(examples.len() > 4, "{help}");
    for example in examples.iter().filter(|example| !example.contains(".mp4")) {
        let arguments = example.split('<').next().unwrap().replace('*', "a");
        let stdin = std::fs::File::open(folder.path("photo.jpg")).unwrap();
        folder.ledwall(&format!("render {arguments}")).stdin(stdin).succeeds();
    }
}

#[test]
fn effects_can_show_just_one() {
    let folder = Folder::new();
    let bloom = folder.ledwall("effects Bloom").succeeds();
    assert!(
        bloom.starts_with("bloom: ") && bloom.contains("sigma=4") && !bloom.contains("pixelSize")
    );
    assert_eq!(folder.json("effects bloom", 0)["name"], "bloom");
    folder.ledwall("effects blom").fails_saying(&["Did you mean `bloom`?"]);
}

#[test]
fn a_file_or_an_option_alone_goes_to_the_demo_and_a_mistyped_command_does_not() {
    let folder = Folder::with_card();
    for arguments in ["card.png --preset part2", "--preset part2 card.png"] {
        folder.ledwall(arguments).succeeds();
        assert_eq!(folder.picture("ledwall.png"), render("billboard2", &card()));
        std::fs::remove_file(folder.path("ledwall.png")).unwrap();
    }
    folder.ledwall("absent.png").fails_saying(&["absent.png"]);
    folder.ledwall("rendr card.png").fails_saying(&["subcommand", "'render'"]);
}
