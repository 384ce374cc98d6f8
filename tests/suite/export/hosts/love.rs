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

/// What LÖVE 12 puts before a pixel shader, as far as ours can tell. It declares `effect` in the form
/// that it finds, with no precisions. On Vulkan and Metal, glslang then holds the two against each other.
#[test]
#[ignore = "needs glslangValidator"]
fn its_shaders_compile_under_love_12s_declarations() {
    let exported = Case::export("love", "curves billboard4 led bloom", THRICE).folder;
    let folder = Folder::new();
    for name in exported.names_in("out").into_iter().filter(|name| name.ends_with(".glsl")) {
        let code = String::from_utf8(exported.read(&format!("out/{name}"))).unwrap();
        let (effect, call) = match code.contains("void effect(") {
            true => ("void effect()", "effect()"),
            false => (
                "vec4 effect(vec4 a, Image b, vec2 c, vec2 d)",
                "love_PixelColor = effect(vec4(1), MainTex, vec2(0), vec2(0))",
            ),
        };
        let shader = |version: &str| {
            format!(
                "#version {version}\n#define Image sampler2D\n#define Texel texture\n\
                 precision highp float;\nuniform sampler2D MainTex;\nin highp vec4 VaryingTexCoord;\n\
                 out vec4 love_PixelColor;\n{effect};\nvoid main() {{ {call}; }}\n{code}"
            )
        };
        folder.write(&format!("{name}.es.frag"), shader("320 es"));
        folder.write(&format!("{name}.frag"), shader("460"));
    }
    for name in folder.names() {
        let vulkan = "-V -R --auto-map-bindings --auto-map-locations";
        folder.command("glslangValidator", vulkan).arg(name).succeeds();
    }
}
