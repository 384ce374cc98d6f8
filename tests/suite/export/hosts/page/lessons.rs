//! The lessons, and their GLSL.

use ledwall::{Chain, Size};

use super::{Device, assert_shows, ready_page, visit};
use crate::export::cases::{Case, share_of};
use crate::support::*;

/// Each tutorial's lesson, and what it begins with.
const TUTORIALS: [&str; 8] = [
    "billboard1",
    "billboard2",
    "billboard3",
    "billboard4",
    "levels:minInput=0.1,maxInput=0.85,gamma=1.4",
    "brightness-contrast:brightness=0.05,contrast=1.5",
    "curves:ramp=cross-process",
    "bloom:sigma=8",
];

/// It gets the usual grid, and both sides end in a partial LED.
const SIZE: Size = Size::new(259, 133);

/// The ready-made page, and a picture that fades out towards its left.
fn page_and_picture() -> Case {
    let (case, noise) = (ready_page(), Random::new(8).picture(SIZE));
    let veiled = picture(SIZE, |x, y| {
        let [r, g, b, _] = at(&noise, x, y);
        [r, g, b, (f64::from(x + 40) / 80.0).min(1.0)]
    });
    veiled.save(case.folder.path("in.png")).unwrap();
    case
}

fn id(effect: &str) -> &str {
    effect.split(':').next().unwrap()
}

#[test]
#[ignore = "needs Chromium and npm"]
fn each_tutorial_runs_its_ready_made_files_and_matches_render_on_screen_and_saved() {
    let mut case = page_and_picture();
    let ids = serde_json::json!(TUTORIALS.map(id));
    let steps = format!(
        "await open('in.png');
         for (const id of {ids}) {{
             await choose(id);
             assert.match(await page.textContent('#summary'), /^[A-Z].{{40,}}\\.$/);
             await keep(`${{id}}-shown.png`);
             await save(`${{id}}-saved.png`);
             for (const file of await page.locator('#files option').allTextContents()) {{
                 await page.selectOption('#files', file);
                 fs.writeFileSync(file, await page.inputValue('#text'));
             }}
         }}"
    );
    visit(&case, Device::Desktop, &steps);
    for effect in TUTORIALS {
        for kind in ["shown", "saved"] {
            case = assert_shows(case, &format!("{}-{kind}.png", id(effect)), effect);
        }
        assert_eq!(case.size, SIZE);
    }
    for name in names_in("glsl/ready/es100", "") {
        assert!(case.folder.read(&name) == text_of(&format!("glsl/ready/es100/{name}")).as_bytes());
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_menus_choose_the_ramp_and_the_kind_of_bloom() {
    let case = page_and_picture();
    let steps = "
        await open('in.png');
        await choose('curves');
        await (await control('ramp')).selectOption('invert');
        await save('curves.png');
        await choose('bloom');
        await (await control('filter')).selectOption('box');
        await (await control('blend')).selectOption('screen');
        await enter('passes', 2);
        await enter('sigma', 3);
        await save('bloom.png');
        await page.selectOption('#files', 'bloom-blur.frag');
        await shows('#uniforms', 'highlights = ping, nearest then pong, nearest');
        await shows('#uniforms', 'box = 1');";
    visit(&case, Device::Desktop, steps);
    let case = assert_shows(case, "curves.png", "curves:ramp=invert");
    assert_shows(case, "bloom.png", "bloom:sigma=3,filter=box,blend=screen,passes=2");
}

#[test]
#[ignore = "needs Chromium and npm"]
fn led_and_its_presets_match_render_and_offer_ledwall_glsl() {
    let mut case = page_and_picture();
    let presets = share_of("page", ["stadium", "transit", "pinball", "worn", "close-up"]);
    let steps = format!(
        "await open('in.png');
         for (const id of {presets:?}) {{
             await choose(id);
             await save(`${{id}}.png`);
         }}
         await choose('led');
         await enter('glow', 0.5);
         await keep('led.png');
         await shows('#uniforms', 's.glow = 0.5;');
         await press('Copy');
         fs.writeFileSync('copied', await page.evaluate(() => navigator.clipboard.readText()));"
    );
    visit(&case, Device::Desktop, &steps);
    assert!(case.folder.read("copied") == text_of("glsl/ready/ledwall.glsl").as_bytes());
    case = assert_shows(case, "led.png", "led:glow=0.5");
    for preset in presets {
        let effects = Chain::preset(preset).unwrap().effects;
        let effects: Vec<_> = effects.iter().map(ToString::to_string).collect();
        case = assert_shows(case, &format!("{preset}.png"), &effects.join(" "));
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn an_edit_runs_and_a_fault_shows_its_line_while_the_last_good_shader_goes_on() {
    let case = page_and_picture();
    let steps = r"
        await open('in.png');
        await choose('billboard2');
        const [original, before] = [await page.inputValue('#text'), await picture()];
        const good = original.replace('pixelRadius * pixelRadius', '0.25 * pixelRadius * pixelRadius');
        await page.fill('#text', good);
        await changesFrom(before);
        const edited = await picture();

        const line = good.split('\n').findIndex((text) => text.includes('0.25 * ')) + 1;
        await page.fill('#text', good.replace('0.25 * ', 'quarter * '));
        await shows('#fault', new RegExp(`billboard2.frag, line ${line}: .*quarter`));
        await shows('#lines .bad', 'quarter * ');
        await page.fill('#text', good.replace('0.25 * ', 'mine * ').replace('uniform int', 'uniform float mine;\nuniform int'));
        await shows('#fault', /line \d+: nothing here sets the uniform mine/);
        await shows('#lines .bad', 'uniform float mine;');
        assert.equal(await picture(), edited);

        // The sliders still reach it, and another lesson does not lose it.
        await enter('pixelRadius', 0.6);
        await choose('levels');
        assert.ok(await page.isHidden('#fault'));
        await choose('billboard2');
        await shows('#fault', 'mine');
        await shows('#uniforms', 'pixelRadius = 0.6');
        await keep('edited.png');

        await press('Reset');
        assert.equal(await page.inputValue('#text'), original);
        assert.ok((await picture()) === before && (await page.isHidden('#fault')));
        await press('Undo');
        assert.match(await page.inputValue('#text'), /mine/);
        assert.equal(await valueOf('pixelRadius'), 0.6);";
    visit(&case, Device::Desktop, steps);
    assert_shows(case, "edited.png", "billboard2:pixelRadius=0.3");
}
