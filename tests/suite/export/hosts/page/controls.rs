//! The panel, with a mouse and a keyboard and with a finger.

use super::{Device, assert_shows, ready_page, visit};
use crate::export::cases::{Case, SOURCE};
use crate::export::hosts::{CHANGED, EXPORTED, make_video};

#[test]
#[ignore = "needs Chromium, npm and ffmpeg"]
fn an_exported_page_takes_a_dropped_picture_or_video_and_its_controls_work() {
    let case = Case::export("webgl", EXPORTED, SOURCE);
    make_video(&case);
    let steps = "
        const dataTransfer = await page.evaluateHandle((bytes) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], 'in.png'));
            return transfer;
        }, [...fs.readFileSync('in.png')]);
        await page.dispatchEvent('canvas', 'drop', { dataTransfer });
        await shows('#caption', 'in.png, 67×45: 9×6 LEDs');
        await keep('picture.png');

        for (let press = 0; press < 3; press++) await page.getByLabel('pixelSize slider').press('ArrowLeft');
        await enter('gamma2', 1.5);
        await keep('changed.png');
        await open('in.webm');
        await save('video.png');
        assert.match(await page.inputValue('#text'), /^#version 100/);";
    visit(&case, Device::Desktop, steps);
    let case = assert_shows(case, "picture.png", EXPORTED);
    let case = assert_shows(case, "changed.png", CHANGED);
    assert_shows(case, "video.png", CHANGED);
}

#[test]
#[ignore = "needs Chromium and npm"]
fn a_box_agrees_with_the_picture_and_a_control_that_does_nothing_says_why() {
    let steps = "
        const row = (name) => `.control:has(#control-${name})`;
        await (await control('pixelRadius')).fill('5');
        await shows(row('pixelRadius'), 'from 0 to 1');
        await page.keyboard.press('Enter');
        assert.equal(await valueOf('pixelRadius'), 1);
        await page.keyboard.press('ArrowDown');
        assert.equal(await valueOf('pixelRadius'), 0.99);
        await shows('#uniforms', 'pixelRadius = 0.99');
        await enter('pixelSize', 6.7);
        await shows('#uniforms', 'pixelSize = 7');
        await enter('pixelSize', '');
        assert.equal(await valueOf('pixelSize'), 7);

        await choose('levels');
        await enter('minInput', 0.95);
        assert.ok((await valueOf('minInput')) < (await valueOf('maxInput')));

        await choose('pinball');
        assert.equal(await page.locator('#first .control').count(), 4);
        await shows(row('seed'), 'once dead, stuck, channelOut or moduleVariation is above 0');
        await shows(row('moduleSize'), 'once seam or moduleVariation is above 0');
        await shows(row('pixelSize'), 'columns takes its place');
        await enter('moduleVariation', 0.2);
        await enter('pixelSize', 16);
        assert.equal(await valueOf('columns'), 0);
        assert.equal(await page.locator('.control.idle').count(), 0);";
    visit(&ready_page(), Device::Desktop, steps);
}

#[test]
#[ignore = "needs Chromium and npm"]
fn on_a_phone_it_has_help_scrolls_past_sliders_and_keeps_messages_in_sight() {
    for case in [ready_page(), Case::export("webgl", "billboard3 bloom", SOURCE)] {
        case.folder.write("<b>.txt", "words");
        let steps = "
            await shows('h1', 'ledwall');
            await shows('footer', 'Jason Gorski');
            await shows('#first .help', 'How many shades');
            assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));

            await swipe('luminanceSteps', -3, -150);
            assert.equal(await valueOf('luminanceSteps'), 12);
            assert.equal(await page.getByLabel('luminanceSteps slider').inputValue(), '12');
            assert.ok((await page.getByLabel('luminanceSteps slider').boundingBox()).y < 750, 'it did not scroll');
            await swipe('luminanceSteps', -40, 3);
            assert.ok((await valueOf('luminanceSteps')) > 20);
            await page.getByLabel('luminanceSteps slider').tap({ position: { x: 2, y: 20 } });
            assert.equal(await valueOf('luminanceSteps'), 2);

            await page.evaluate(() => scrollTo(0, 9999));
            await page.setInputFiles('#file', '<b>.txt');
            await shows('#message', '<b>.txt is not a picture');
            const { x, y } = await page.locator('#message').boundingBox();
            assert.equal(await page.evaluate(([x, y]) => document.elementFromPoint(x + 5, y + 5)?.id, [x, y]), 'message');";
        visit(&case, Device::Phone, steps);
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_picture_returns_when_a_lost_context_does() {
    for case in [ready_page(), Case::export("webgl", "curves:ramp=warm billboard4", SOURCE)] {
        let steps = "
            await enter('pixelSize', 20);
            const before = await picture();
            const loss = await page.evaluateHandle(() => document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context'));
            await loss.evaluate((it) => it.loseContext());
            await shows('#message', 'has taken WebGL');
            await loss.evaluate((it) => it.restoreContext());
            await page.locator('#message').waitFor({ state: 'hidden' });
            assert.ok((await picture()) === before);";
        visit(&case, Device::Desktop, steps);
    }
}
