//! The four plain targets, run by a host that knows only `passes.json`.

use ledwall::{Api, Engine, Picture, Size, glow};
use serde_json::Value;

use super::cases::{CASES, Case, SOURCE, THRICE};
use super::passes_json::Player;
use crate::support::*;

/// With the 8-bit framebuffers that the README says will do.
fn run(api: Api, case: &Case, changed: &[(&str, f32)]) -> Picture {
    let context = headless_on(api, Engine::Fast);
    let (folder, source) = (case.folder.path("out"), case.folder.picture("in.png"));
    let player = Player::new(context.gl(), &folder, &source, case.size, glow::RGBA);
    player.draw(changed);
    player.picture()
}

#[test]
#[ignore = "needs Mesa"]
fn each_dialect_runs_from_its_json_alone() {
    let dialects = [
        ("glsl110", Api::Compat),
        ("glsl330", Api::Core),
        ("es100", Api::Es2),
        ("es300", Api::Es3),
    ];
    for (target, api) in dialects {
        for (effects, size) in CASES {
            let case = Case::export(target, effects, size);
            case.assert_matches(&run(api, &case, &[]), target);
        }
    }
}

/// Each framebuffer's passes, as the README's table has them.
fn listed_sharing(case: &Case) -> Vec<Vec<String>> {
    let readme = String::from_utf8(case.folder.read("out/README.md")).unwrap();
    let rows = readme.lines().filter(|line| line.starts_with('|') && line.contains('`'));
    rows.map(|row| quoted(row).map(String::from).collect()).collect()
}

/// The same by the README's rule, with every chance to share taken.
fn sharing_by_rule(passes: &[Value]) -> Vec<Vec<String>> {
    let mut framebuffers: Vec<Vec<&Value>> = Vec::new();
    for (index, pass) in passes[..passes.len() - 1].iter().enumerate() {
        let inputs = || passes[index..].iter().flat_map(|it| it["inputs"].as_array().unwrap());
        let is_free = |last: &Value| {
            last["size"] == pass["size"] && inputs().all(|input| input["from"] != last["name"])
        };
        match framebuffers.iter_mut().find(|users| is_free(users[users.len() - 1])) {
            Some(users) => users.push(pass),
            None => framebuffers.push(vec![pass]),
        }
    }
    let name = |pass: &&Value| pass["name"].as_str().unwrap().to_owned();
    framebuffers.iter().map(|users| users.iter().map(name).collect()).collect()
}

#[test]
#[ignore = "needs Mesa"]
fn passes_may_share_framebuffers_as_the_readme_says() {
    for (effects, size) in CASES {
        let case = Case::export("glsl330", effects, size);
        let json: Value = serde_json::from_slice(&case.folder.read("out/passes.json")).unwrap();
        let (passes, listed) = (json["passes"].as_array().unwrap(), listed_sharing(&case));
        assert_eq!(listed.concat().len(), passes.len() - 1, "{effects}");
        assert!(!effects.contains("bloom") || listed.iter().any(|it| it.len() > 1), "{effects}");

        let unshared = run(Api::Core, &case, &[]);
        for framebuffers in [listed, sharing_by_rule(passes)] {
            let context = headless_on(Api::Core, Engine::Fast);
            let (folder, source) = (case.folder.path("out"), case.folder.picture("in.png"));
            let mut player = Player::new(context.gl(), &folder, &source, size, glow::RGBA);
            for [earlier, later] in framebuffers.iter().flat_map(|names| names.array_windows()) {
                player.share(earlier, later);
            }
            // The second frame meets what the first has left.
            (0..2).for_each(|_| player.draw(&[]));
            assert_same(&player.picture(), &unshared, 0.0, effects);
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn alpha_means_what_it_does_in_render() {
    for effects in ["levels:gamma=1.2", "billboard2:pixelSize=5"] {
        let case = Case::export("glsl330", effects, SOURCE);
        let opaque = case.folder.picture("in.png");
        let veiled = picture(SOURCE, |x, y| {
            let [r, g, b, _] = at(&opaque, x, y);
            [r, g, b, f64::from(x / 10) / 6.0]
        });
        veiled.save(case.folder.path("in.png")).unwrap();
        let visible = |straight: Picture| {
            picture(SOURCE, |x, y| {
                let [r, g, b, a] = at(&straight, x, y);
                [r * a, g * a, b * a, a]
            })
        };
        let expected = visible(render(effects, &veiled));
        assert_same(&visible(run(Api::Core, &case, &[])), &expected, 2.0, effects);
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn each_dialect_passes_glslang() {
    for target in &super::TARGETS[..4] {
        for (effects, _) in CASES {
            let folder = Case::export(target, effects, THRICE).folder;
            let json: Value = serde_json::from_slice(&folder.read("out/passes.json")).unwrap();
            let shaders = json["passes"].as_array().unwrap().iter().map(|pass| &pass["shader"]);
            let shaders = shaders.chain([&json["vertex"]["shader"]]);
            let paths = shaders.map(|name| format!("out/{}", name.as_str().unwrap()));
            folder.command("glslangValidator", "").args(paths).succeeds();
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn parameters_that_size_a_pass_are_live_too() {
    let case =
        Case::export("glsl330", "billboard2:pixelSize=20 bloom:sigma=9 led:columns=5", THRICE);
    let changed =
        [("pixelSize", 2.0), ("sigma", 0.5), ("columns2", 0.0), ("pixelSize2", 1.7), ("glow", 0.5)];
    let case = case.changed_to("billboard2:pixelSize=2 bloom:sigma=0.5 led:pixelSize=1.7,glow=0.5");
    case.assert_matches(&run(Api::Core, &case, &changed), "glsl330");
}

#[test]
#[ignore = "needs Mesa"]
fn slow_random_walls_match_at_any_size() {
    for seed in 0..24 {
        let mut random = Random::new(seed);
        let (columns, glow) = (random.int(3..=150), random.float(0.0..=1.0));
        let effects = format!(
            "led:pixelSize={},columns={},shape={},tolerance={},glow={glow},dead=0.05 bloom:sigma={},intensity=0.5",
            random.float(1.0..=16.0),
            random.pick(&[0, columns]),
            random.pick(&["round", "square", "rounded", "rgb"]),
            random.float(0.0..=0.15),
            random.float(0.0..=12.0),
        );
        let case = Case::export(
            "glsl330",
            &effects,
            Size::new(random.int(30..=300), random.int(20..=200)),
        );
        case.assert_matches(&run(Api::Core, &case, &[]), &format!("glsl330 at {}", case.size));
    }
}
