//! `LedwallMaterial` in scenes as three.js's users build them.

use ledwall::{Picture, Size};

use super::three::with_three;
use super::{assert_same_wall, make_video};
use crate::export::cases::{Case, THRICE};
use crate::export::material::core;
use crate::export::mesh::SQUARE_ON;
use crate::support::*;

/// `canvasOf` gives a canvas that a function has painted. `refuses` expects an error with some words.
const HELPERS: &str = "
    const canvasOf = (paint, width = 322, height = 203) => {
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        paint(canvas.getContext('2d'));
        return canvas;
    };
    const refuses = (words, act) => {
        try { act(); } catch (error) { if (String(error).includes(words)) return; throw error; }
        throw 'no error said ' + words;
    };
    const warnings = [];
    console.warn = (...words) => warnings.push(words.join(' '));
    const card = await load(CARD);";

fn shots<const N: usize>(case: &Case, script: &str) -> [Picture; N] {
    let shots = with_three(case, &format!("{HELPERS} {script}"));
    shots.try_into().unwrap_or_else(|shots: Vec<_>| panic!("{} shots, not {N}", shots.len()))
}

fn exported(effects: &str) -> Case {
    Case::export("three", effects, THRICE)
}

/// Each scene has a wall on the left, and on the right some other user of the same map.
#[test]
#[ignore = "needs Chromium and npm"]
fn a_canvas_or_video_frame_that_is_shared_moves_on_for_all_its_users() {
    let shots: [_; 12] = shots(
        &exported("led:shape=square,pixelRadius=1,tolerance=0"),
        "renderer.setSize(322, 203);
         renderer.shadowMap.enabled = true;
         const half = (material, side) => new THREE.Mesh(new THREE.PlaneGeometry(), material).translateX(side / 2).translateZ(-1);
         const plain = (map, renderOrder) => Object.assign(half(new THREE.MeshBasicMaterial({ map }), 1), { renderOrder });
         const users = [
             (map) => scene.add(plain(map, -1)),
             (map) => scene.add(plain(map, 1)),
             (map) => (scene.background = map),
             (map) => scene.add(half(new LedwallMaterial({ map }), 1)),
             (map) => scene.add(plain(map, 1), Object.assign(new THREE.DirectionalLight(), { castShadow: true })),
             (map) => scene.add(plain(map.clone(), 1)),
         ];
         for (const isVideo of [false, true]) for (const use of users) {
             const canvas = canvasOf(() => {}), pen = canvas.getContext('2d');
             const map = isVideo ? new THREE.VideoFrameTexture() : new THREE.CanvasTexture(canvas);
             scene.clear().add(Object.assign(half(new LedwallMaterial({ map }), -1), { castShadow: true })).background = null;
             use(map);
             for (pen.fillStyle of ['red', 'blue', 'lime']) {
                 pen.fillRect(0, 0, 322, 203);
                 const frame = new VideoFrame(canvas, { timestamp: 0 });
                 if (isVideo) map.setFrame(frame);
                 scene.traverse(({ material }) => material && (material.map.needsUpdate = true));
                 renderer.render(scene, camera);
                 frame.close();
             }
             renderer.render(scene, camera);
             report(renderer.domElement);
         }",
    );
    for (shot, x) in shots.iter().flat_map(|shot| [(shot, 80), (shot, 240)]) {
        assert_color(at(shot, x, 100), [0.0, 1.0, 0.0, 1.0], 2.0);
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn a_video_plays_on_the_wall_and_on_a_mesh_that_shares_it() {
    let case = exported("led:shape=square,pixelRadius=1,tolerance=0");
    let fade = "-v error -f lavfi -i color=white:64x64:d=1,fade=in:0:10 -c:v libvpx-vp9 in.webm";
    case.folder.command("ffmpeg", fade).succeeds();
    let [first, last] = shots(
        &case,
        "const video = Object.assign(document.createElement('video'), { src: 'in.webm', muted: true });
         const map = Object.assign(new THREE.VideoTexture(video), { colorSpace: THREE.SRGBColorSpace });
         [new LedwallMaterial({ map }), new THREE.MeshBasicMaterial({ map })].forEach((material, index) =>
             scene.add(new THREE.Mesh(new THREE.PlaneGeometry(), material).translateX(index - 0.5).translateZ(-1)));
         renderer.setSize(322, 203);
         for (const time of [0, 0.9]) {
             video.currentTime = time;
             await new Promise((shown) => video.requestVideoFrameCallback(shown));
             renderer.render(scene, camera);
             report(renderer.domElement);
         }",
    );
    for x in [80, 240] {
        assert_color(at(&first, x, 100), grey(0.0), 3.0);
        assert_color(at(&last, x, 100), grey(1.0), 3.0);
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn every_kind_of_texture_gives_the_same_wall_and_is_left_as_it_is() {
    let case = exported("led:pixelSize=11");
    case.folder.write("in.png", std::fs::read(card_path()).unwrap());
    make_video(&case);
    let shots: [_; 8] = shots(
        &case,
        "const material = new LedwallMaterial({ map: new THREE.Texture() });
         renderer.render(scene.add(new THREE.Mesh(new THREE.PlaneGeometry(), material).translateZ(-1)), camera);

         const video = Object.assign(document.createElement('video'), { src: 'in.webm', muted: true, loop: true });
         const film = Object.assign(new THREE.VideoTexture(video), { colorSpace: THREE.SRGBColorSpace });
         material.map = film;
         renderer.render(scene, camera);
         await video.play();
         await new Promise((shown) => video.requestVideoFrameCallback(shown));
         video.pause();

         const plain = Object.assign(await load(CARD, THREE.NoColorSpace), { generateMipmaps: false, minFilter: THREE.NearestFilter });
         const upward = canvasOf((pen) => (pen.scale(1, -1), pen.drawImage(card.image, 0, -203)));
         const data = new THREE.DataTexture(upward.getContext('2d').getImageData(0, 0, 322, 203).data, 322, 203);
         data.needsUpdate = true;
         for (material.map of [card, plain, film, data]) shoot(material);
         if (card.colorSpace !== THREE.SRGBColorSpace || plain.generateMipmaps) throw 'a map was changed';

         // These are written on the GPU, after the wall has shown them once. Only one has mipmaps.
         const targets = [{}, { generateMipmaps: true, minFilter: THREE.LinearMipmapLinearFilter }]
             .map((options) => new THREE.WebGLRenderTarget(322, 203, { type: THREE.HalfFloatType, ...options }));
         for (const target of targets) {
             material.map = target.texture;
             renderer.render(scene, camera);
             new TexturePass(card).render(renderer, null, target);
             renderer.setRenderTarget(null);
             shoot(material);
         }
         material.map = new THREE.FramebufferTexture(322, 203);
         renderer.render(scene, camera);
         renderer.render(Object.assign(new THREE.Scene(), { background: card }), camera);
         renderer.copyFramebufferToTexture(material.map);
         shoot(material);

         const textures = () => renderer.info.memory.textures, twin = material.clone();
         material.map = twin.map = plain;
         renderer.render(scene, camera);
         const before = textures();
         shoot(twin);
         if (textures() !== before) throw 'two materials do not share their copy';
         [material, twin].forEach((it) => it.dispose());
         if (textures() !== before - 1) throw 'the copy is left';",
    );
    for (index, shot) in shots.iter().enumerate() {
        assert_same_wall(shot, "led:pixelSize=11", SQUARE_ON, &format!("three's texture {index}"));
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_maps_transform_moves_the_picture_behind_the_leds() {
    let effects = "led:columns=23,rows=7,dead=0.2,glow=0.3";
    let (case, strip) = (exported(effects), Random::new(5).picture(Size::new(200, 7)));
    strip.save(case.folder.path("in.png")).unwrap();
    let [ticker, wrapped, still, moved] = shots(
        &case,
        "const map = Object.assign(await load(FOLDER + 'in.png'), { wrapS: THREE.RepeatWrapping });
         const material = new LedwallMaterial({ map });
         map.repeat.x = 23 / 200;
         for (map.offset.x of [31 / 200, 190 / 200]) shoot(material);

         material.map = new THREE.CanvasTexture(canvasOf((pen) => (pen.fillStyle = 'white', pen.fillRect(0, 0, 322, 203))));
         material.pixelSize = 9;
         shoot(material);
         material.map.rotation = 0.4;
         material.map.offset.set(0.13, 0.27);
         material.map.repeat.set(0.7, 1.9);
         shoot(material);",
    );
    for (shot, start) in [(&ticker, 31), (&wrapped, 190)] {
        let window = picture(Size::new(23, 7), |x, y| at(&strip, (start + x) % 200, y));
        let expected = core().render(&chain(effects), &window, shot.size()).unwrap();
        let psnr = psnr(shot, &expected, 0);
        assert!(psnr >= 45.0, "{psnr:.1} dB from {start}");
    }
    assert_same(&moved, &still, 0.0, "a white map");
}

/// `smd` has red at the top, and the card ends in a partial row.
#[test]
#[ignore = "needs Chromium and npm"]
fn on_a_gltf_mesh_the_leds_are_upright() {
    let effects = "led:pixelSize=19,shape=smd,dead=0.1";
    let [shot] = shots(
        &exported(effects),
        "const geometry = new THREE.PlaneGeometry(322 / 203, 1), { uv } = geometry.attributes;
         for (let i = 0; i < uv.count; i++) uv.setY(i, 1 - uv.getY(i));
         card.flipY = false;
         renderer.setSize(322, 203);
         renderer.render(scene.add(new THREE.Mesh(geometry, new LedwallMaterial({ map: card })).translateZ(-1)), camera);
         report(renderer.domElement);",
    );
    assert_same_wall(&shot, effects, SQUARE_ON, "three with flipY off");
}

#[test]
#[ignore = "needs Chromium and npm"]
fn the_maps_alpha_blends_or_cuts_out_whole_leds() {
    for effects in ["led:shape=square,pixelRadius=1,tolerance=0", "billboard1"] {
        let [opaque, blended, cut] = shots(
            &exported(effects),
            "const map = new THREE.CanvasTexture(canvasOf((pen) => {
                 pen.fillStyle = 'red';
                 pen.fillRect(0, 0, 103, 203);
                 pen.globalAlpha = 0.4;
                 pen.fillRect(120, 0, 80, 203);
             }));
             scene.background = new THREE.Color('blue');
             for (const options of [{}, { transparent: true }, { alphaTest: 0.5 }]) shoot(new LedwallMaterial({ map, ...options }));",
        );
        let (red, blue) = ([1.0, 0.0, 0.0, 1.0], [0.0, 0.0, 1.0, 1.0]);
        for (shot, expected) in [
            (&opaque, [red, [0.4, 0.0, 0.0, 1.0], grey(0.0)]),
            (&blended, [red, [0.4, 0.0, 0.6, 1.0], blue]),
            (&cut, [red, blue, blue]),
        ] {
            for (x, color) in [50, 160, 260].into_iter().zip(expected) {
                assert_color(at(shot, x, 100), color, 2.0);
            }
        }
        // The picture ends a pixel before its LED does.
        assert_eq!(at(&cut, 103, 100), at(&cut, 96, 100), "{effects}");
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn settings_are_options_and_properties_and_colours_are_threes_own() {
    let shots: [_; 4] = shots(
        &exported("led:columns=9"),
        "const options = { map: card, columns: 32, pixelSize: 3, glow: 0.5, gapColor: 0x220044, ledColor: 'orange' };
         const first = new LedwallMaterial(options);
         shoot(first);

         const second = new LedwallMaterial({ map: card });
         Object.assign(second, { columns: 32, glow: 0.5, ledColor: new THREE.Color('orange') });
         renderer.render(scene.clear().add(new THREE.Mesh(new THREE.PlaneGeometry(), second).translateZ(-1)), camera);
         second.gapColor.set('#204');
         shoot(second);

         const clone = second.clone();
         second.gapColor.set('red');
         second.set('pixelSize', 20);
         shoot(clone);
         if (second.columns !== 0 || clone.glow !== 0.5 || !clone.gapColor.isColor) throw 'a property is wrong';
         if (second.get('gapColor').map(Math.round).join() !== '1,0,0') throw 'get is stale';

         second.setValues({ ...options, gapColor: 'rgb(34, 0, 68)', ledColor: [1, 165 / 255, 0] });
         shoot(second);
         if (second.gapColor.getHex() !== 0x220044) throw 'the Color is stale';
         if (warnings.length) throw warnings;

         const pass = new LedwallPass();
         for (const color of [new THREE.Color('red'), 0xff0000, 'red', 'ff0000']) {
             pass.set('gapColor', color);
             if (pass.get('gapColor').map((it) => it.toFixed(4)).join() !== '1.0000,0.0000,0.0000') throw color;
         }
         for (const color of ['reddish', 0.5, -1, 0x1000000, null, {}]) refuses('not a colour', () => (first.gapColor = color));
         refuses('outside the range', () => new LedwallMaterial({ glow: 2 }));
         refuses('export again', () => first.set('shape', 'square'));
         warnings.length = 0;
         new LedwallMaterial({ shape: 'square' }).mask = card;
         if (warnings.filter((it) => it.includes('export again')).length !== 2) throw warnings;",
    );
    for shot in &shots {
        let effects = "led:columns=32,glow=0.5,gapColor=220044,ledColor=ffa500";
        assert_same_wall(shot, effects, SQUARE_ON, "three's settings");
    }
}

/// The material draws its copy of the map in the middle of the host's frame.
#[test]
#[ignore = "needs Chromium and npm"]
fn the_hosts_target_viewport_and_renderers_are_left_alone() {
    let [composed, other, split] = shots(
        &exported("led"),
        "const material = new LedwallMaterial({ map: card });
         scene.add(new THREE.Mesh(new THREE.PlaneGeometry(322 / 203, 1), material).translateZ(-1));
         renderer.setSize(322, 203);
         const composer = new EffectComposer(renderer, new THREE.WebGLRenderTarget(322, 203, { samples: 4, type: THREE.HalfFloatType }));
         [new (await addon('RenderPass'))(scene, camera), new OutputPass()].forEach((pass) => composer.addPass(pass));
         composer.render();
         report(renderer.domElement);

         const second = new THREE.WebGLRenderer();
         second.setSize(322, 203);
         second.render(scene, camera);
         report(second.domElement);

         renderer.setSize(644, 203);
         camera.viewport = new THREE.Vector4(322, 0, 322, 203);
         renderer.render(scene, new THREE.ArrayCamera([camera]));
         report(renderer.domElement);
         if (!renderer.info.autoReset) throw 'the renderer was changed';",
    );
    assert_color(at(&split, 160, 100), grey(0.0), 0.0);
    let right = picture(card().size(), |x, y| at(&split, 322 + x, y));
    for shot in [&composed, &other, &right] {
        assert_same_wall(shot, "led", SQUARE_ON, "three, mid-frame");
    }
}

#[test]
#[ignore = "needs Chromium and npm"]
fn under_webgpu_renderer_it_says_that_it_cannot_work() {
    let [] = shots(
        &exported("led"),
        "const said = async (renderer) => {
             scene.clear().add(new THREE.Mesh(new THREE.PlaneGeometry(), new LedwallMaterial({ map: card })).translateZ(-1));
             await renderer.compileAsync(scene, camera);
             for (const frame of [1, 2]) renderer.render(scene, camera);
             await new Promise((later) => setTimeout(later));
             return warnings.filter((it) => it.includes('LedwallMaterial needs WebGLRenderer')).length;
         };
         if (await said(renderer) !== 0) throw 'WebGLRenderer was warned';
         const { WebGPURenderer } = await import('three/webgpu');
         if (await said(await new WebGPURenderer({ forceWebGL: true }).init()) !== 1) throw 'not one warning';",
    );
}
