//! The linker, on snippets that are written for the purpose.

use super::*;

const SHADE: &str = "vec4 shade(vec2 uv)\n{\n    return vec4(f(a));\n}\n";

fn snippet(text: &str, defines: &[&'static str]) -> Snippet {
    let file = File { path: "test.glsl", text: text.to_owned().leak() };
    Snippet { file, defines: defines.into(), ..Snippet::default() }
}

#[test]
fn conditions_nest_and_take_their_first_true_branch() {
    let text = "#if defined(A)\na\n#ifndef B // why\nnot b\n#define C\n#endif\n#elif defined(B)\nb\n\
                #else\nneither\n#endif\n#ifdef C\nc\n#endif";
    for (defines, expected) in [
        (&[][..], &["neither"][..]),
        (&["A"], &["a", "not b", "c"]),
        (&["B"], &["b"]),
        (&["A", "B"], &["a"]),
    ] {
        let lines = preprocess::lines(&snippet(text, defines)).unwrap();
        assert_eq!(lines.iter().map(|line| line.text).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_checkout_with_crlf_reads_the_same() {
    let f = "// Twice.\nfloat f(float x)\n{\n    return 2.0 * x;\n}\n";
    let text = format!("// Heading\n\nuniform float a, b; // c\n{f}{SHADE}").replace('\n', "\r\n");
    let linked = Linked::new(&[snippet(&text, &[])], "").unwrap();
    assert_eq!(linked.functions(), format!("{f}\n{SHADE}"));
    assert!(linked.uniforms().eq([("float", "a")]));
}

#[test]
fn one_include_brings_a_function_and_all_that_it_calls() {
    let text = "#include \"../lib/led-mask.glsl\"\n#include \"../lib/dot.glsl\"\n".to_owned()
        + &SHADE.replace("f(a)", "ledShape(uv, uv), 1.0");
    let code = Linked::new(&[snippet(&text, &[])], "").unwrap().functions();
    let defined = code.lines().filter_map(parse::declaration).flat_map(|(.., names)| names);
    assert!(defined.eq(["dotLit", "ledProfile", "roundLed", "ledShape", "shade"]), "{code}");
}

#[test]
fn what_it_does_not_understand_is_an_error_at_that_line() {
    for text in [
        "#if defined(A) && defined(B)\n#endif",
        "#if !defined(A)\n#endif",
        "#if 1\n#endif",
        "#ifdef A B\n#endif",
        "#ifdef A",
        "#else",
        "#endif",
        "#define GAIN 2.0",
        "  #undef A",
        "#extension GL_OES_standard_derivatives : enable",
        "#include \"../lib/missing.glsl\"",
        "#include \"dot.glsl\"",
        "/* float a; */",
        "precision highp float;",
        "struct Dot { float radius; };",
        "uniform highp float a;",
        "uniform float a[3];",
        "uniform float a = 1.0;",
        "uniform float a; uniform float b;",
        "const float A = 1.0, B = 2.0;",
        "float a = 1.0;",
        "  uniform float a;",
        "float f(float x);",
        "float f(float x) { return x; }",
        "float f(float x)\n{\n    return x; }",
        "float f(float x)\n{\n#include \"../lib/dot.glsl\"\n}",
    ] {
        let error = Linked::new(&[snippet(&format!("{SHADE}{text}\n"), &[])], "").err();
        let message = error.unwrap_or_else(|| panic!("it took {text}")).to_string();
        assert!(message.starts_with("test.glsl:5: "), "{text}: {message}");
    }
}

#[test]
fn a_name_with_two_meanings_is_an_error() {
    let message = |snippets: &[Snippet]| Linked::new(snippets, "").err().unwrap().to_string();
    let overloaded = "float f(float x)\n{\n    return x;\n}\nvec2 f(vec2 x)\n{\n    return x;\n}\n";
    assert!(message(&[snippet(&format!("{overloaded}{SHADE}"), &[])]).contains("`f`"));

    let text = format!("vec4 scene(vec2 uv);\n#include \"../lib/led-mask.glsl\"\n{SHADE}");
    assert!(message(&[snippet(&text, &[]), snippet(&text, &["LED_RGB"])]).contains("`ledShape`"));
}

#[test]
fn an_argument_goes_to_whole_names_only() {
    let function = |name, body| format!("float {name}\n{{\n    return {body};\n}}\n");
    let text = [
        function("gain()", "state"),
        function("regain(float x)", "x"),
        function("f(float x)", "gain () * regain(x)"),
    ];
    let mut linked = Linked::new(&[snippet(&(text.concat() + SHADE), &[])], "").unwrap();
    linked.pass_down("float", "state", &[]);
    let expected = [
        function("gain(float state)", "state"),
        function("regain(float x)", "x"),
        function("f(float state, float x)", "gain (state) * regain(x)"),
        "vec4 shade(float state, vec2 uv)\n{\n    return vec4(f(state, a));\n}\n".into(),
    ];
    assert_eq!(linked.functions(), expected.join("\n"));
}
