//! The READMEs of glsl/lib/ and glsl/passes/, followed by someone who only wants the shaders.

use crate::support::*;

fn read(path: &str) -> String {
    text_of(&format!("glsl/{path}"))
}

/// A file of lib/, or else a stand-in for a function with this signature.
fn supply(need: &str) -> String {
    match need.split_once(' ') {
        None => read(&format!("lib/{need}")),
        Some((result, _)) => format!("{need} {{ return {result}(0.5); }}\n"),
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn each_file_compiles_after_what_the_readme_says_it_needs() {
    let (readme, folder) = (read("lib/README.md"), Folder::new());
    let mut programs = Vec::new();
    for name in names_in("glsl/lib", ".glsl") {
        let row = readme.lines().find(|line| line.starts_with(&format!("| `{name}` |")));
        let cells: Vec<_> =
            row.unwrap_or_else(|| panic!("{name} is not listed")).split('|').collect();
        let code = supply(&name);
        for function in quoted(cells[2]) {
            assert!(code.contains(&format!(" {function}(")), "{name} has no {function}");
        }
        programs.push(quoted(cells[3]).map(supply).collect::<String>() + &code);
    }
    let example = snippet("glsl/lib/README.md", "Functions");
    programs.push(
        ["vec4 scene(vec2 uv)", "cell-mean.glsl", "dot.glsl"].map(supply).concat() + &example,
    );

    for (index, program) in programs.iter().enumerate() {
        for (version, precision) in [(110, ""), (100, "precision highp float;")] {
            let shader = format!("#version {version}\n{precision}\n{program}\nvoid main() {{}}\n");
            folder.write(&format!("{index}-{version}.frag"), shader);
        }
    }
    folder.command("glslangValidator", "").args(folder.names()).succeeds();
}

/// By glslang's own preprocessor, which looks beside the file that has the `#include`.
#[test]
#[ignore = "needs glslangValidator"]
fn one_include_brings_a_file_with_all_that_it_needs_and_a_second_is_harmless() {
    let (readme, folder) = (read("lib/README.md"), Folder::new());
    for row in readme.lines().filter(|it| it.contains(".glsl` | `")) {
        let cells: Vec<_> = row.split('|').collect();
        let name = quoted(cells[1]).next().unwrap();
        let functions: String =
            quoted(cells[3]).filter(|it| it.contains('(')).map(supply).collect();
        let include = format!("#include \"{name}\"\n").repeat(2);
        let head = "#version 330\n#extension GL_GOOGLE_include_directive : require";
        folder.write(
            &format!("{name}.frag"),
            format!("{head}\n{functions}{include}void main() {{}}\n"),
        );
    }
    assert_eq!(folder.names().len(), names_in("glsl/lib", ".glsl").len());
    let library = format!("-I{}", in_repository("glsl/lib").display());
    // It looks for includes only when it links.
    for name in folder.names() {
        folder.command("glslangValidator", "-l").args([&library, &name]).succeeds();
    }
}

/// A file with its includes filled in, and theirs.
fn filled_in(path: &str) -> String {
    let folder = path.rsplit_once('/').unwrap().0;
    let line = |line: &str| match line.strip_prefix("#include ") {
        Some(quoted) => filled_in(&format!("{folder}/{}", quoted.trim_matches('"'))),
        None => format!("{line}\n"),
    };
    read(path).lines().map(line).collect()
}

/// With no define, and with each that it tests. An input gets a body, so that it links as well.
#[test]
#[ignore = "needs glslangValidator"]
fn each_pass_is_listed_and_compiles_with_its_includes_filled_in() {
    let (readme, folder) = (read("passes/README.md"), Folder::new());
    for name in names_in("glsl/passes", ".glsl") {
        assert!(readme.contains(&format!("`{name}`")), "{name} is not listed");
        let code = filled_in(&format!("passes/{name}"))
            .replace("(vec2 uv);", "(vec2 uv) { return uv.xyxy; }");
        let conditions =
            code.lines().filter(|line| line.starts_with("#if") || line.starts_with("#elif"));
        let defines =
            conditions.filter_map(|line| line.trim_end_matches(')').rsplit([' ', '(']).next());
        let defines = defines.filter(|name| !name.starts_with("LEDWALL_"));
        // In one stage, a varying is a plain variable.
        let body = code.replace("\nvarying ", "\n");
        for define in defines.chain(["NOTHING"]) {
            // Each part of the billboard has the defines of the parts before it too.
            let earlier = match define {
                "WEAR" => "#define STEPS\n#define DOTS\n",
                _ => "",
            };
            let es = "100\n#extension GL_OES_standard_derivatives : enable\nprecision highp float;";
            for (index, version) in ["110", es].into_iter().enumerate() {
                let main = "void main() { gl_FragColor = shade(gl_FragCoord.xy); }";
                folder.write(
                    &format!("{name}-{define}-{index}.frag"),
                    format!("#version {version}\n{earlier}#define {define}\n{body}\n{main}\n"),
                );
            }
        }
    }
    folder.command("glslangValidator", "").args(folder.names()).succeeds();
}
