//! The uniforms that a reader's shader adds are parameters.

use std::process::{Command, Stdio};

use ledwall::{Picture, Size};

use crate::contexts::{COMPAT, CORE, ES_2, ES_3, GL_2_1};
use crate::oracle::Expected;
use crate::support::*;

const SIZE: Size = Size::new(8, 4);

/// A folder in which `levels` paints this colour.
fn painting(uniforms: &str, color: &str) -> Folder {
    let folder = Folder::new();
    Random::new(1).picture(SIZE).save(folder.path("in.png")).unwrap();
    let main = format!("void main() {{ gl_FragColor = vec4({color}, 1.0); }}");
    folder.write("mine/levels.frag", format!("{uniforms}\n{main}"));
    folder
}

fn render(folder: &Folder, settings: &str) -> Command {
    folder.ledwall(&format!("render in.png -o out.png -e levels --shader-dir mine {settings}"))
}

#[test]
#[ignore = "needs Mesa"]
fn every_kind_is_set_on_every_context() {
    for (uniforms, color, settings) in [
        (
            "uniform float depth, unread; uniform vec2 at;",
            "depth, at",
            "depth=1 levels.depth=0.2 at=0.4,0.6 unread=1",
        ),
        ("uniform vec3 tint;", "tint", "tint=0.2,0.4,0.6"),
        (
            "uniform ivec3 n; uniform bvec2 on;",
            "vec3(n) / (on.x && !on.y ? -5.0 : 1.0)",
            "n=-1,-2,-3 on=true,0",
        ),
        ("uniform vec2 taps[2];", "taps[0], taps[1].y", "taps=0.2,0.4,0,0 taps[1]=1,0.6"),
        (
            "struct L { float a; vec2 b; }; uniform L light;",
            "light.a, light.b",
            "light.a=0.2 light.b=0.4,0.6",
        ),
        (
            "uniform float gamma, sample, blend;",
            "gamma, sample, blend",
            "gamma=0.2 sample=0.4 blend=0.6",
        ),
    ] {
        let (folder, settings) = (painting(uniforms, color), settings.replace(' ', " --set "));
        for context in [COMPAT, GL_2_1, CORE, ES_2, ES_3] {
            let command =
                format!("render in.png -o out.png -e levels --shader-dir mine --set {settings}");
            context.ledwall(&folder, &command).succeeds();
            assert_pixels(&folder.picture("out.png"), 1.0, uniforms, |_, _| {
                Some([0.2, 0.4, 0.6, 1.0])
            });
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_sampler_must_be_set_whatever_its_name_and_has_its_picture_the_right_way_up() {
    let folder =
        painting("uniform sampler2D texture;", "texture2D(texture, gl_TexCoord[0].st).rgb");
    let other = Random::new(2).picture(SIZE);
    other.save(folder.path("other.png")).unwrap();
    for context in [COMPAT, CORE, ES_2, ES_3] {
        let render =
            || context.ledwall(&folder, "render in.png -o out.png -e levels --shader-dir mine");
        render().fails_saying(&["levels.frag", "`texture`", "--set texture="]);
        render().args(["--set", "texture=other.png"]).succeeds();
        assert_same(&folder.picture("out.png"), &other, 0.0, context.0);
    }
    let over_it = "render in.png -o other.png -e levels --shader-dir mine --set texture=other.png";
    folder.ledwall(over_it).fails_saying(&["other.png", "--force"]);
}

#[test]
fn what_is_unset_mistyped_or_ambiguous_is_named() {
    let folder =
        painting("uniform float intensity, unread; uniform ivec2 taps[2];", "intensity, taps[1]");
    render(&folder, "").fails_saying(&["levels.frag", "`intensity`", "`taps[1]`", "sets scene"]);
    for (settings, words) in [
        ("--set intensity=0,5", "`intensity` takes a number"),
        ("--set intensity=nan", "and not `nan`"),
        ("--set taps[1]=1,0.5", "takes 2 whole numbers"),
        ("--set taps=1,2,3", "`taps[1]` takes"),
        ("--set intensty=1", "a uniform that a shader in mine adds"),
        ("-e bloom --set intensity=1", "`--set levels.intensity=...`"),
    ] {
        render(&folder, settings).fails_saying(&[words]);
    }
    folder.ledwall("verify --shader-dir mine").fails_saying(&["`intensity`", "no --set"]);
    assert!(!folder.path("out.png").exists());

    let both = "-e bloom --set taps=0,0,0,1 --set levels.intensity=0.8 --set bloom.intensity=0";
    render(&folder, both).succeeds();
    assert_color(at(&folder.picture("out.png"), 1, 1), [0.8, 0.0, 1.0, 1.0], 1.0);
    render(&painting("uniform mat3 m;", "m[0]"), "").fails_saying(&["`m` must be a scalar"]);
}

#[test]
fn time_is_each_frames_own_unless_it_is_set() {
    let folder = painting("uniform float time;", "time, 0.0, 0.0");
    let red = |name: &str| at(&folder.picture(name), 1, 1)[0];
    let assert_reds = |reds: [f64; 3], times: [f64; 3]| {
        assert!(reds.iter().zip(times).all(|(red, time)| (red - time).abs() < 0.004), "{reds:?}");
    };
    // A frame of a sequence lasts until the next number.
    for number in [1, 2, 5] {
        folder.write(&format!("in{number}.png"), folder.read("in.png"));
    }
    let mine = "-e levels --shader-dir mine";
    folder.ledwall(&format!("render in%d.png -o clip.png --rate 5 {mine}")).succeeds();
    folder.ledwall("render clip.png -o out%d.png -e levels").succeeds();
    assert_reds(["out1.png", "out2.png", "out3.png"].map(red), [0.0, 0.2, 0.8]);

    render(&folder, "").succeeds();
    let at_first = red("out.png");
    render(&folder, "--set time=0.6").succeeds();
    folder
        .ledwall(&format!(
            "demo in.png --bare --window 8x4 --time 0.4 --screenshot demo.png {mine}"
        ))
        .succeeds();
    assert_reds([at_first, red("out.png"), red("demo.png")], [0.0, 0.6, 0.4]);

    folder.write("raw", [255; 12]);
    let raw = Stdio::from(std::fs::File::open(folder.path("raw")).unwrap());
    let out =
        folder.ledwall(&format!("stream --size 1x1 --rate 5 {mine}")).stdin(raw).exits(0).stdout;
    assert_reds([0, 4, 8].map(|at| f64::from(out[at]) / 255.0), [0.0, 0.2, 0.4]);
}

#[test]
fn the_exercise_in_the_docs_gives_each_led_the_stars_shape() {
    let (folder, step) = (Folder::new(), |heading| snippet("docs/star-leds.md", heading));
    let (size, star) = (Size::new(64, 48), "docs/pictures/star.png");
    let photo = picture(size, |x, y| [f64::from(x) / 64.0, f64::from(y) / 48.0, 0.9, 1.0]);
    photo.save(folder.path("photo.jpg")).unwrap();
    folder.write(star, std::fs::read(in_repository(star)).unwrap());
    let run = |line: String| folder.ledwall(line.strip_prefix("ledwall ").unwrap()).succeeds();

    run(step("Get the shader"));
    let text = String::from_utf8(folder.read("mine/billboard2.frag")).unwrap();
    let before = |text: String, place: &str, new: String| text.replacen(place, &(new + place), 1);
    let text = before(text, "uniform ", step("Add a sampler"));
    folder.write("mine/billboard2.frag", before(text, "    gl_FragColor", step("Read it")));
    run(step("Render it"));

    let means = Expected::of(&chain("billboard1:pixelSize=16"), &folder.picture("photo.jpg"), size);
    let star = Picture::open(folder.path(star)).unwrap();
    assert_pixels(&folder.picture("stars.png"), 2.0, "stars", |x, y| {
        // A pixel's centre lies between four of the star's, which is four times as fine.
        let around = places(Size::new(2, 2)).map(|(i, j)| (x % 16 * 4 + 1 + i, y % 16 * 4 + 1 + j));
        let lit = around.map(|(x, y)| at(&star, x, y)[0]).sum::<f64>() / 4.0;
        let [r, g, b, _] = means.at(x, y).map(|mean| 0.1 + lit * (mean - 0.1));
        Some([r, g, b, 1.0])
    });
}
