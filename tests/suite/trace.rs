//! `ledwall trace`, against the oracle and against shaders whose values can be told by reading them.

use ledwall::{Effect, Size};
use serde_json::Value;

use crate::contexts::{COMPAT, CORE, Context, ES_3, GL_2_1};
use crate::oracle::Expected;
use crate::support::*;

const CONTEXTS: [Context; 3] = [COMPAT, CORE, ES_3];

/// A driver may filter an 8-bit texture at 8 bits.
const LEVEL: f64 = 1.0 / 255.0;

struct Trace {
    values: Vec<Value>,
    said: String,
}

impl Trace {
    fn of(context: &Context, folder: &Folder, arguments: &str) -> Self {
        let output = context.ledwall(folder, &format!("trace in.png --json {arguments}")).exits(0);
        let json: Value = serde_json::from_slice(&output.stdout).unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        Self { values: json["values"].as_array().unwrap().clone(), said }
    }

    /// Each value of a name, in order.
    fn all(&self, name: &str) -> Vec<Vec<f64>> {
        let numbers = |it: &Value| match it["value"].as_array() {
            Some(list) => list.iter().map(|it| it.as_f64().unwrap()).collect(),
            None => vec![it["value"].as_f64().unwrap()],
        };
        self.values.iter().filter(|it| it["name"] == name).map(numbers).collect()
    }

    /// A line such as `3 a=1,2` for each value.
    fn lines(&self) -> Vec<String> {
        let line = |it: &Value| format!("{} {}={}", it["line"], it["name"], it["value"]);
        self.values.iter().map(|it| line(it).replace('"', "")).collect()
    }
}

#[track_caller]
fn assert_near(actual: &[f64], expected: &[f64], bound: f64, what: &str) {
    let is_near = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() <= bound);
    assert!(is_near && actual.len() == expected.len(), "{what}: {actual:?} is not {expected:?}");
}

/// A folder with a random picture, and a `levels.frag` of the user's.
fn with_shader(text: &str) -> Folder {
    let folder = Folder::new();
    Random::new(1).picture(Size::new(31, 17)).save(folder.path("in.png")).unwrap();
    folder.write("mine/levels.frag", text);
    folder
}

const MINE: &str = "--at 20,5 -e levels --shader-dir mine";

#[test]
#[ignore = "needs Mesa"]
fn each_step_of_part_3_is_as_its_formula_has_it() {
    let (folder, mut random, mut stepped) = (Folder::new(), Random::new(37), 0);
    for context in CONTEXTS.iter().cycle().take(12) {
        let size = random.odd_size();
        let (source, effect) = (random.picture(size), random.effect("billboard3"));
        let Effect::Billboard3(wall) = &effect else { unreachable!() };
        source.save(folder.path("in.png")).unwrap();
        let (x, y) = (random.int(0..=size.width - 1), random.int(0..=size.height - 1));
        let arguments = format!("--at {x},{y} -e {effect}");
        let (trace, what) = (Trace::of(context, &folder, &arguments), &arguments);
        let oracle = |effect: &str| Expected::of(&chain(effect), &source, size);

        let place =
            [x, size.height - 1 - y].map(|it| (f64::from(it) + 0.5) / f64::from(wall.pixel_size));
        assert_eq!(trace.all("pixelBin"), [place.map(f64::floor)], "{what}");
        assert_near(&trace.all("pixelRegionCoords")[0], &place.map(f64::fract), 1e-4, what);
        let powers = place.map(|it| (it.fract() - 0.5).powi(2));
        assert_near(&trace.all("powers")[0], &powers, 1e-4, what);

        let mean = oracle(&format!("billboard1:pixelSize={}", wall.pixel_size)).at(x, y);
        let colors = trace.all("avgColor");
        assert_eq!((colors.len(), &colors[0], trace.all("i")), (4, &vec![0.0; 4], vec![vec![8.0]]));
        assert_near(&colors[1], &mean.map(|it| 9.0 * it), 9.0 * LEVEL, what);
        assert_near(&colors[2], &mean, LEVEL, what);
        let (expected, luminance) =
            (oracle(&effect.to_string()), mean[..3].iter().sum::<f64>() / 3.0);
        assert_near(&trace.all("luminance")[0], &[luminance], LEVEL, what);
        if !expected.excuses(x, y) {
            let bin = (luminance * f64::from(wall.luminance_steps)).ceil();
            assert_eq!(trace.all("luminanceBin"), [[bin]], "{what}");
            let color: Vec<_> =
                trace.all("gl_FragColor")[0].iter().map(|it| it.clamp(0.0, 1.0)).collect();
            assert_near(&color, &expected.at(x, y), 2.0 * LEVEL, what);
            stepped += 1;
        }
    }
    assert!(stepped >= 9);
}

#[test]
#[ignore = "needs Mesa"]
fn the_last_value_of_any_chain_is_the_oracles_pixel_and_each_is_on_its_line() {
    let (folder, mut random, size) = (Folder::new(), Random::new(38), Size::new(29, 21));
    let source = random.picture(size);
    source.save(folder.path("in.png")).unwrap();
    let chains = [
        "billboard2:pixelSize=5",
        "billboard4:burntOutPercent=0.5",
        "levels:gamma=1.5 curves:ramp=cross-process brightness-contrast:contrast=0.8",
        "billboard1 bloom:threshold=0.2,passes=2",
    ];
    for (effects, scale) in chains.into_iter().zip([3, 1, 1, 2]) {
        let result = Size::new(scale * size.width, scale * size.height);
        let expected = Expected::of(&chain(effects), &source, result);
        for context in &CONTEXTS {
            let mut pixels = std::iter::repeat_with(|| {
                (random.int(0..=result.width - 1), random.int(0..=result.height - 1))
            });
            let (x, y) = pixels.find(|&(x, y)| !expected.excuses(x, y)).unwrap();
            let arguments =
                format!("--at {x},{y} --scale {scale} -e {}", effects.replace(' ', " -e "));
            let trace = Trace::of(context, &folder, &arguments);
            let color = trace.all("gl_FragColor").pop().unwrap();
            let color: Vec<_> = color.iter().map(|it| it.clamp(0.0, 1.0)).collect();
            assert_near(&color, &expected.at(x, y), 2.0 * LEVEL, &arguments);
            assert_eq!(trace.said, "");
            for value in &trace.values {
                let text = text_of(value["file"].as_str().unwrap());
                let line = text.lines().nth(value["line"].as_u64().unwrap() as usize - 1).unwrap();
                assert!(line.contains(value["name"].as_str().unwrap()), "{value}");
            }
        }
    }
}

#[test]
#[ignore = "needs Mesa"]
fn a_readers_own_code_is_traced_however_it_is_laid_out() {
    let folder = with_shader(
        "#version 110\n\
         #define OUT gl_FragColor\n\
         uniform float depth; float twice = 2.0 * depth; const float K = 3.0;\n\
         float never(float a) { return a; }\n\
         vec2 split(in float a, out float b, const int n) { b = -a; return vec2(a, n); }\n\
         void main(void) {\n\
           float a = 1.0, b, c = a + 1000.5; /* a = 5.0;\n\
           */ vec2 v = split(twice, b, 4);\n\
           if (a > 2.0) a = 7.0; else if (a == 1.0) a = b = -8.0;\n\
           int n = 0; for (int i = 0; i < 3; i++) for (int j = 0; j < 2; j++) n += i;\n\
           if (a > 0.0) for (n = 0; n < 2; n += 1) c = 0.0; else n++;\n\
           while ((c *= 0.5) > 200.0) --n;\n\
           float t[2]; n = 0; t[n++] = K; v.yx\n\
             -= a < 0.0 ? vec2(1.0, 2.0) : v;\n\
           bool is = n >= 1; bvec2 less = lessThan(v, vec2(0.0)); mat2 m = mat2(1, 2, 3, 4);\n\
           vec2 place = gl_FragCoord.xy, slope = vec2(dFdx(place.x * place.x), dFdy(place.y));\n\
           OUT.rgb = vec3(t[0]);\n\
           if (is) discard;\n\
           a = 9.0;\n\
         }",
    );
    let expected = "3 twice=1.5|5 a=1.5|5 n=4|5 b=-1.5|5 return=[1.5,4]|7 a=1|7 c=1001.5|8 v=[1.5,4]|\
        9 a=-8|9 b=-8|10 n=0|10 i=2|10 j=1|10 n=6|11 n=7|12 c=125.1875|12 n=5|13 n=0|13 t[n++]=3|\
        13 v.yx=[3,-0.5]|15 is=1|15 less=[1,0]|15 m=[1,2,3,4]|16 place=[20.5,11.5]|16 slope=[42,1]|\
        17 OUT.rgb=[3,3,3]";
    for context in &CONTEXTS {
        let trace = Trace::of(context, &folder, &format!("{MINE} --set depth=0.75"));
        assert_eq!(
            (trace.lines().join("|"), trace.said),
            (expected.into(), "".into()),
            "{}",
            context.0
        );
    }
}

#[test]
#[ignore = "needs Mesa"]
fn what_is_beyond_it_is_named_and_gets_no_number() {
    let folder = with_shader(
        "#define TWO 1.0, b = 2.0\n\
         struct S { float x; }; uniform float gamma;\n\
         void gone() { if (gl_FragCoord.x < 4.0) discard; }\n\
         void main() { S s = S(1.0); s.x = 4.0;\n\
           mat3 m = mat3(2.0); m[1] = vec3(5.0);\n\
           float a = TWO; float far = 1.0 / (gamma - 1.0);\n\
           gone(); gl_FragData[0] = vec4(a, b, s.x, m[0].x); }",
    );
    for context in &CONTEXTS {
        let trace = Trace::of(context, &folder, MINE);
        assert_eq!(
            trace.lines(),
            ["4 s.x=4", "5 m[1]=[5,5,5]", "6 far=inf", "7 gl_FragData[0]=[1,2,4,2]"]
        );
        for place in
            ["levels.frag:4: `s` cannot", "levels.frag:5: `m` cannot", "levels.frag:6: `a` cannot"]
        {
            assert!(trace.said.contains(place), "{}", trace.said);
        }
        let discarded = Trace::of(context, &folder, &MINE.replace("20,5", "3,5"));
        assert!(discarded.values.is_empty() && discarded.said.contains("discards"));
    }
    let mut without_floats = GL_2_1.ledwall(&folder, "trace in.png --at 1,1 -e levels");
    without_floats.env("MESA_EXTENSION_OVERRIDE", "-GL_ARB_texture_float");
    without_floats.fails_saying(&["32-bit floats"]);
}

#[test]
fn a_uniform_that_has_no_part_in_the_colour_must_be_set_only_for_a_trace() {
    let folder = with_shader(
        "uniform float depth; void main() { float a = depth; gl_FragColor = vec4(1.0); }",
    );
    folder.ledwall("render in.png -o out.png -e levels --shader-dir mine").succeeds();
    folder.ledwall(&format!("trace in.png {MINE}")).fails_saying(&["`depth`"]);
    assert!(
        folder
            .ledwall(&format!("trace in.png {MINE} --set depth=0.25"))
            .succeeds()
            .contains("0.25")
    );
}

#[test]
fn it_prints_a_table_and_refuses_what_it_cannot_answer() {
    let folder =
        with_shader("void main() {\nvec2 at = gl_FragCoord.xy;\ngl_FragColor = vec4(1.0); }");
    let table = folder.ledwall(&format!("trace in.png {MINE}")).succeeds().replace('\\', "/");
    let rows = [
        "levels: mine/levels.frag at 20,5",
        "    2  at            20.5, 11.5",
        "    3  gl_FragColor  1, 1, 1, 1",
    ];
    assert_eq!(table.lines().collect::<Vec<_>>(), rows);
    for (arguments, words) in [
        ("--at 31,0 -e levels", "outside the 31x17"),
        ("--at -1,0 -e levels", "such as 100,60"),
        ("--at 1,1 -e levels --scale 0.5", "mean of several"),
        ("--at 1,1 -e led", "none of the tutorials' shaders"),
        ("--at 1,1 -e levels --engine fast", "fast engine"),
    ] {
        folder.ledwall(&format!("trace in.png {arguments}")).fails_saying(&[words]);
    }
    let said = folder.ledwall("trace in.png --at 1,1 -e led -e levels").exits(0).stderr;
    assert!(String::from_utf8_lossy(&said).contains("led is left out"));
    folder.write("mine/levels.frag", "void main() {\ngl_FragColor = oops; }");
    folder.ledwall(&format!("trace in.png {MINE}")).fails_saying(&["levels.frag:2: ", "oops"]);
}
