//! The scripts that exports carry, each under its language's linter.

use crate::export::cases::{Case, SOURCE};
use crate::support::*;

fn exported(target: &str) -> Folder {
    Case::export(target, "curves led billboard4 bloom", SOURCE).folder
}

#[test]
#[ignore = "needs luacheck"]
fn lua_passes_luacheck() {
    exported("love").command("luacheck", "--std luajit+love out").succeeds();
}

#[test]
#[ignore = "needs shellcheck"]
fn the_shell_script_passes_shellcheck() {
    exported("gstreamer").command("shellcheck", "out/play.sh").succeeds();
}

/// A program that uses the three.js module, with the mistakes that its types must catch.
const THREE_APP: &str = r##"
import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { LedwallMaterial, LedwallPass, MATERIAL_PARAMETERS } from "./out/ledwall.js";

const material = new LedwallMaterial({ map: new THREE.Texture(), side: THREE.DoubleSide });
new THREE.Mesh(new THREE.PlaneGeometry(), material.clone());
material.set("pixelSize", material.get("pixelSize") + MATERIAL_PARAMETERS.tolerance.max);
const sign = new LedwallMaterial({ columns: 32, gapColor: 0x102030, ledColor: new THREE.Color("orange") });
sign.glow = sign.get("gapColor")[0];
sign.gapColor.set("red");
// @ts-expect-error: it is fixed by the export
new LedwallMaterial({ shape: "square" });
const pass = new LedwallPass({ colorSpace: THREE.SRGBColorSpace });
new EffectComposer(new THREE.WebGLRenderer()).addPass(pass);
pass.set("gapColor", "#102030");
// @ts-expect-error: a material has no bloom
material.set("sigma", 2);
// @ts-expect-error: it is no colour
pass.set("sigma", "#102030");
"##;

/// An export, and beside it its module, its page's script and that of the ready-made page.
fn with_scripts(target: &str) -> Folder {
    let folder = exported(target);
    let exported = String::from_utf8(folder.read("out/index.html")).unwrap();
    for (name, page) in [("page.js", exported), ("lessons.js", text_of("glsl/ready/index.html"))] {
        let script = page.split_once("<script type=\"module\">").unwrap().1;
        folder.write(name, script.split_once("</script>").unwrap().0);
    }
    folder.write("module.js", folder.read("out/ledwall.js"));
    folder
}

/// The scripts of src/ share one scope, so they are checked as they are joined.
#[test]
#[ignore = "needs npm"]
fn the_pages_and_the_scripts_of_these_tests_pass_eslint() {
    let folder = with_scripts("webgl");
    for name in ["index.html", "style.css"] {
        folder.write(name, text_of(&format!("src/export/webgl/page/{name}")));
    }
    for hosts in ["tests/suite/export/hosts", "tests/suite/export/hosts/page"] {
        for name in names_in(hosts, "js") {
            folder.write(&format!("tests/{name}"), text_of(&format!("{hosts}/{name}")));
        }
    }
    let mut eslint = folder.command(in_repository("tests/npm/node_modules/.bin/eslint"), "");
    let arguments = ["--max-warnings", "0", "--ignore-pattern", "out", "--config"];
    eslint.args(arguments).arg(in_repository("tests/npm/eslint.config.js")).succeeds();
}

#[test]
#[ignore = "needs npm"]
fn javascript_and_its_types_pass_tsc() {
    let modules = in_repository("tests/npm/node_modules");
    for target in ["webgl", "three"] {
        let folder = with_scripts(target);
        folder.write("app.ts", if target == "three" { THREE_APP } else { "" });
        let types = modules.join("@types/three");
        let options = serde_json::json!({
            "allowJs": true, "checkJs": true, "noEmit": true, "strict": true, "noUnusedLocals": true,
            "target": "es2022", "module": "preserve", "types": [], "skipLibCheck": true,
            "paths": { "three": [types], "three/addons/*": [types.join("examples/jsm/*")] },
        });
        // As a .ts file, the declarations are checked, though those of libraries are not.
        let mut files = vec!["page.js", "module.js", "lessons.js", "app.ts"];
        if target == "three" {
            let types = String::from_utf8(folder.read("out/ledwall.d.ts")).unwrap();
            let declared = types.replace("export class", "export declare class");
            folder.write("types.ts", declared.replace("export const", "export declare const"));
            files.push("types.ts");
        }
        let config = serde_json::json!({ "compilerOptions": options, "files": files });
        folder.write("tsconfig.json", config.to_string());
        folder.command(modules.join(".bin/tsc"), "").succeeds();
    }
}
