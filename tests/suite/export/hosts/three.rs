use base64::prelude::{BASE64_STANDARD, Engine};
use ledwall::{Picture, Size};

use super::browser::{READ_FILES, browse, from_npm};
use super::{VIEWS, assert_same_wall, beside_the_ready_files};
use crate::export::cases::{CASES, Case, THRICE, share_of};
use crate::export::material::MATERIALS;
use crate::export::mesh::SQUARE_ON;
use crate::support::*;

/// `shoot` draws a material as a `View` describes. `compose` runs passes on a texture.
const HELPERS: &str = "
    const THREE = await import('three');
    const addon = async (name) => (await import(`three/addons/postprocessing/${name}.js`))[name];
    const [EffectComposer, OutputPass, TexturePass] = await Promise.all(['EffectComposer', 'OutputPass', 'TexturePass'].map(addon));
    const load = async (src, colorSpace = THREE.SRGBColorSpace) =>
        Object.assign(await new THREE.TextureLoader().loadAsync('file://' + src), { colorSpace });
    const renderer = new THREE.WebGLRenderer(), scene = new THREE.Scene();
    const camera = new THREE.PerspectiveCamera(2 * Math.atan(0.5) * 180 / Math.PI, 322 / 203, 0.1, 10);
    const shoot = (material, distance = 1, turn = 0) => {
        const mesh = new THREE.Mesh(new THREE.PlaneGeometry(322 / 203, 1), material);
        mesh.translateZ(-distance).rotateY(turn);
        renderer.setSize(322, 203);
        renderer.render(scene.clear().add(mesh), camera);
        report(renderer.domElement);
    };
    const compose = (map, ...passes) => {
        renderer.setSize(map.image.width, map.image.height);
        const composer = new EffectComposer(renderer);
        [new TexturePass(map), ...passes].forEach((pass) => composer.addPass(pass));
        composer.render();
        report(renderer.domElement);
        [composer, ...passes].forEach((it) => it.dispose());
    };";

pub(super) fn with_three(case: &Case, script: &str) -> Vec<Picture> {
    let imports = serde_json::json!({ "imports": {
        "three": from_npm("three/build/three.module.js"),
        "three/webgpu": from_npm("three/build/three.webgpu.js"),
        "three/addons/": from_npm("three/examples/jsm/"),
    }});
    let page = format!("<script type=importmap>{imports}</script>");
    let start = format!("{HELPERS} const CARD = '{}';", card_path());
    browse(case, READ_FILES, &page, &format!("{start} {} {{ {script} }}", importing(case)))
}

fn importing(case: &Case) -> String {
    let folder = case.folder.path("");
    format!(
        "const FOLDER = '{}/', {{ LedwallMaterial, LedwallPass }} = await import(`file://${{FOLDER}}out/ledwall.js`);",
        folder.display()
    )
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_material_draws_what_plain_gl_does_flat_and_tilted() {
    let materials = share_of("three's material", MATERIALS);
    let cases: Vec<_> = materials.iter().map(|it| Case::export("three", it, THRICE)).collect();
    let shoot =
        VIEWS.map(|view| format!("shoot(material, {}, {});", view.distance, view.turn)).concat();
    let runs = cases.iter().map(|case| {
        format!(
            "{{ {} const material = new LedwallMaterial({{ map: await load(CARD) }}); {shoot} }}",
            importing(case)
        )
    });
    let shots = with_three(&cases[0], &runs.collect::<String>());
    assert_eq!(shots.len(), 2 * cases.len());
    for (effects, shots) in materials.iter().zip(shots.chunks(2)) {
        shots
            .iter()
            .zip(VIEWS)
            .for_each(|(shot, view)| assert_same_wall(shot, effects, view, "three"));
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_readmes_snippet_makes_a_wall_of_the_ready_made_module() {
    let case = Case::export("three", "billboard1", THRICE);
    beside_the_ready_files(&case, &card());
    case.folder.write(
        "snippet.js",
        format!(
            "import * as THREE from 'three';\n{}export default material;",
            snippet("glsl/README.md", "three.js")
        ),
    );
    let shots = with_three(&case, "shoot((await import('./snippet.js')).default);");
    assert_same_wall(&shots[0], "led:columns=64", SQUARE_ON, "the snippet");
}

#[test]
#[ignore = "needs Chromium and npm"]
fn fog_tone_mapping_and_falloff_work_on_the_materials_light() {
    let case =
        Case::export("three", "led:shape=square,pixelRadius=1,tolerance=0,falloff=0.8", THRICE);
    let shots = with_three(
        &case,
        "const map = Object.assign(new THREE.DataTexture(new Uint8Array(4).fill(255)), { needsUpdate: true });
         const material = new LedwallMaterial({ map });
         material.set('columns', 10);
         shoot(material, 1, 1.2);
         material.set('emission', 3);
         renderer.toneMapping = THREE.ReinhardToneMapping;
         shoot(material);
         scene.fog = new THREE.Fog(0x000000, 0, 2);
         shoot(material);",
    );
    let [turned, mapped, foggy] = [0, 1, 2].map(|index| at(&shots[index], 161, 101));
    assert_color(turned, grey(stored(1.0 - 0.8 * (1.0 - 1.2f64.cos()).powi(2))), 2.0);
    assert_color(mapped, grey(stored(3.0 / 4.0)), 2.0);
    assert_color(foggy, grey(0.5 * stored(3.0 / 4.0)), 2.0);
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_pass_matches_render() {
    let cases = share_of("three's pass", CASES).into_iter();
    let export = |(effects, size)| Case::export("three", effects, size).with_source_at_full_size();
    let cases: Vec<_> = cases.map(export).collect();
    let runs = cases.iter().map(|case| {
        format!(
            "{{ {} compose(await load(FOLDER + 'in.png'), new LedwallPass(), new OutputPass()); }}",
            importing(case)
        )
    });
    let shots = with_three(&cases[0], &runs.collect::<String>());
    assert_eq!(shots.len(), cases.len());
    cases.iter().zip(&shots).for_each(|(case, shot)| case.assert_matches(shot, "three's pass"));
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_pass_can_be_last_or_follow_tone_mapping_and_has_live_settings() {
    let case = Case::export("three", "led bloom", THRICE).with_source_at_full_size();
    let shots = with_three(
        &case,
        "const map = await load(FOLDER + 'in.png');
         const changed = (pass) => (pass.set('pixelSize', 5), pass.set('sigma', 9), pass);
         compose(map, changed(new LedwallPass()));
         compose(map, new OutputPass(), changed(new LedwallPass({ colorSpace: THREE.SRGBColorSpace })));",
    );
    let case = case.changed_to("led:pixelSize=5 bloom:sigma=9");
    assert_eq!(shots.len(), 2);
    shots.iter().for_each(|shot| case.assert_matches(shot, "three's pass"));
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_page_shows_a_wall_and_takes_a_dropped_picture() {
    let case = Case::export("three", "led", THRICE);
    picture(Size::new(320, 100), |_, _| [0.0, 1.0, 0.0, 1.0])
        .save(case.folder.path("in.png"))
        .unwrap();
    let page = String::from_utf8(case.folder.read("out/index.html")).unwrap();
    let pinned = text_of("tests/npm/package.json");
    let pinned: serde_json::Value = serde_json::from_str(&pinned).unwrap();
    let cdn = format!(
        "https://cdn.jsdelivr.net/npm/three@{}",
        pinned["devDependencies"]["three"].as_str().unwrap()
    );
    let page = page.replace(&cdn, &from_npm("three"));
    assert!(!page.contains("https://cdn"), "the page has another release than the tests");
    let script = format!(
        "const frame = () => new Promise(requestAnimationFrame);
         const shoot = async () => (dispatchEvent(new Event('resize')), await frame(), report(document.querySelector('canvas')));
         await shoot();
         const dataTransfer = new DataTransfer(), message = document.querySelector('p');
         dataTransfer.items.add(new File([Uint8Array.from(atob('{}'), (c) => c.charCodeAt(0))], 'in.png'));
         message.textContent = '';
         dispatchEvent(new DragEvent('drop', {{ dataTransfer }}));
         while (!message.textContent) await frame();
         await shoot();",
        BASE64_STANDARD.encode(case.folder.read("in.png"))
    );
    let shots = browse(&case, READ_FILES, &page, &script);
    let share = |shot: &Picture, is_so: fn([f64; 4]) -> bool| {
        let count = places(shot.size()).filter(|&(x, y)| is_so(at(shot, x, y))).count();
        count as f64 / places(shot.size()).count() as f64
    };
    assert!(share(&shots[0], |[r, _, b, _]| r + b > 0.5) > 0.1);
    assert!(share(&shots[1], |[r, g, ..]| g > 0.5 && r < 0.2) > 0.1);
}
