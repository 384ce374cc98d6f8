//! glsl/README.md, followed by someone who only wants the shaders.

use crate::support::*;

fn read(path: &str) -> String {
    std::fs::read_to_string(in_repository(&format!("glsl/{path}"))).unwrap()
}

/// The words in backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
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
    let (readme, folder) = (read("README.md"), Folder::new());
    let mut programs = Vec::new();
    for file in in_repository("glsl/lib").read_dir().unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        let row = readme.lines().find(|line| line.starts_with(&format!("| `{name}` |")));
        let cells: Vec<_> =
            row.unwrap_or_else(|| panic!("{name} is not listed")).split('|').collect();
        let code = supply(&name);
        for function in quoted(cells[2]) {
            assert!(code.contains(&format!(" {function}(")), "{name} has no {function}");
        }
        programs.push(quoted(cells[3]).map(supply).collect::<String>() + &code);
    }
    let example = readme.split("```").nth(1).unwrap().trim_start_matches("glsl");
    programs
        .push(["vec4 scene(vec2 uv)", "cell-mean.glsl", "dot.glsl"].map(supply).concat() + example);

    for (index, program) in programs.iter().enumerate() {
        for (version, precision) in [(110, ""), (100, "precision highp float;")] {
            let shader = format!("#version {version}\n{precision}\n{program}\nvoid main() {{}}\n");
            folder.write(&format!("{index}-{version}.frag"), shader);
        }
    }
    folder.command("glslangValidator", "").args(folder.names()).succeeds();
}
