use ledwall::{Picture, Size};

use super::{CHANGED, EXPORTED, host, screenshot};
use crate::export::cases::{Case, THRICE, assert_all_match};
use crate::support::*;

/// A game that has the export in a folder, and leaves some state of its own set.
fn run(case: &Case, changes: &str, es: bool) -> Picture {
    let Size { width, height } = case.size;
    let game = format!(
        r#"
        function love.errorhandler(message) io.stderr:write(message) os.exit(1) end
        assert((love.graphics.getRendererInfo() == "OpenGL ES") == {es})
        local wall = require("out.ledwall").new()
        {changes}
        local scene = love.graphics.newImage("in.png")
        scene:setFilter("nearest")
        love.graphics.translate(5, 5)
        love.graphics.setScissor(0, 0, 1, 1)
        wall:render(scene, 9, 9)
        local result = wall:render(scene, {width}, {height})
        assert(scene:getFilter() == "nearest" and love.graphics.getScissor() == 0)

        local copy = love.graphics.newCanvas({width}, {height})
        love.graphics.reset()
        copy:renderTo(function() love.graphics.draw(result) end)
        local file = io.open("shot.png", "wb")
        file:write(copy:newImageData():encode("png"):getString())
        file:close()
        love.event.quit()
        "#
    );
    case.folder.write("main.lua", game);
    case.folder.write("conf.lua", "function love.conf(t) t.modules.audio = false end");
    screenshot(
        case,
        host(case, "love", ".").env("LOVE_GRAPHICS_USE_OPENGLES", if es { "1" } else { "0" }),
    )
}

#[test]
#[ignore = "needs LÖVE and Xvfb"]
fn matches_render() {
    assert_all_match("love", |case| run(case, "", false));
}

#[test]
#[ignore = "needs LÖVE and Xvfb"]
fn parameters_are_live_and_it_runs_on_es() {
    let case = Case::export("love", EXPORTED, THRICE).changed_to(CHANGED);
    let changes = "wall.parameters.pixelSize, wall.parameters.gamma2 = 5, 1.5";
    case.assert_matches(&run(&case, changes, true), "love");
}

#[test]
#[ignore = "needs LÖVE and Xvfb"]
fn passes_are_resized_when_a_parameter_asks_for_it() {
    let case = Case::export("love", "led:columns=4 bloom:sigma=9", THRICE);
    let changes = "wall:render(love.graphics.newImage('in.png'), 201, 135)
                   wall.parameters.columns, wall.parameters.sigma = 30, 1";
    let case = case.changed_to("led:columns=30 bloom:sigma=1");
    case.assert_matches(&run(&case, changes, false), "love");
}

#[test]
#[ignore = "needs LÖVE and Xvfb"]
fn the_viewer_fits_a_picture_to_its_window() {
    let case = Case::export("love", "billboard2 bloom", Size::new(952, 640));
    let screen = Xvfb::start(Size::new(960, 640));
    let mut love = case.folder.command("love", "out in.png");
    love.env("DISPLAY", &screen.display)
        .env("HOME", case.folder.path(""))
        .env("ALSOFT_DRIVERS", "null");
    let _love = Running::start(&mut love);
    let shot = eventually("the picture", || {
        Some(screen.screenshot()).filter(|s| at(s, 950, 639) != grey(0.0))
    });
    case.assert_matches(&picture(case.size, |x, y| at(&shot, x + 4, y)), "love");
}
