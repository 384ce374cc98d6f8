//! Parts of textures and framebuffers, either way up.

use ledwall::image::DynamicImage;
use ledwall::{Picture, Rect, Size, Source, Target};

use super::{App, EFFECTS, SIZE};
use crate::oracle::Expected;
use crate::support::*;

const ATLAS: Size = Size::new(131, 83);

/// A picture in the order of its rows in memory, and back again.
fn stored(picture: &Picture, top_down: bool) -> Picture {
    if top_down { picture.clone() } else { DynamicImage::from(picture.clone()).flipv().into() }
}

/// The place of a pixel within a rectangle.
fn within(rect: Rect, x: u32, y: u32) -> Option<(u32, u32)> {
    let (x, y) = (x.checked_add_signed(-rect.x)?, y.checked_add_signed(-rect.y)?);
    (x < rect.size.width && y < rect.size.height).then_some((x, y))
}

#[test]
fn a_region_goes_to_a_viewport_either_way_up_and_nothing_else_is_read_or_written() {
    let app = App::new();
    let (host, whole) = (app.host(), Rect::from(SIZE));
    let cases = [
        (SIZE, whole, whole),
        (ATLAS, Rect { x: 11, y: 5, size: SIZE }, Rect { x: 3, y: 17, size: SIZE }),
        (ATLAS, Rect { x: 94, y: 60, size: SIZE }, Rect::new(7, 2, 111, 69)),
    ];
    let directions = [(false, false), (false, true), (true, false), (true, true)];
    for (engine, effects) in
        ENGINES.into_iter().flat_map(|e| [(e, EFFECTS), (e, "levels:gamma=1.3")])
    {
        let (mut renderer, chain) = (app.renderer(engine), chain(effects));
        for ((size, region, viewport), (from_top, to_top)) in
            cases.into_iter().flat_map(|case| directions.map(|direction| (case, direction)))
        {
            // White all round, which would glow if any of it were read.
            let inner = stored(&app.picture, from_top);
            let atlas = picture(size, |x, y| {
                within(region, x, y).map_or(grey(1.0), |(x, y)| at(&inner, x, y))
            });
            let framebuffer = host.framebuffer(ATLAS);
            let source = Source::new(host.texture(&atlas), size).region(region);
            let target = Target::new(Some(framebuffer), viewport);
            let source = if from_top { source.top_down() } else { source };
            renderer.draw(&chain, source, if to_top { target.top_down() } else { target }).unwrap();

            let what = format!("{engine:?} {effects} {region:?} {from_top} {viewport:?} {to_top}");
            let all = host.read(framebuffer, ATLAS);
            let drawn = picture(viewport.size, |x, y| {
                at(&all, x + viewport.x as u32, y + viewport.y as u32)
            });
            Expected::of(&chain, &app.picture, viewport.size)
                .assert_matches(&stored(&drawn, to_top), &what);
            let magenta = |x, y| within(viewport, x, y).is_none().then_some([1.0, 0.0, 1.0, 1.0]);
            assert_pixels(&all, 0.0, &what, magenta);
        }
    }
}

#[test]
fn a_viewport_may_hang_over_the_edge_or_be_empty() {
    let app = App::new();
    for engine in ENGINES {
        let mut renderer = app.renderer(engine);
        app.draw(&mut renderer);
        let (whole, framebuffer) =
            (app.host().read(app.framebuffer, SIZE), app.host().framebuffer(SIZE));
        for viewport in [Rect { x: -9, y: -4, size: SIZE }, Rect::new(0, 0, 0, 9)] {
            renderer
                .draw(&app.chain, app.source(), Target::new(Some(framebuffer), viewport).top_down())
                .unwrap();
        }
        assert_pixels(&app.host().read(framebuffer, SIZE), 1.0, "overhanging", |x, y| {
            (x + 9 < SIZE.width && y + 4 < SIZE.height).then(|| at(&whole, x + 9, y + 4))
        });
    }
}
