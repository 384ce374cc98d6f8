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

#[test]
#[ignore = "needs npm"]
fn javascript_and_its_types_pass_tsc() {
    let modules = in_repository("tests/npm/node_modules");
    for target in ["webgl", "three"] {
        let folder = exported(target);
        let page = String::from_utf8(folder.read("out/index.html")).unwrap();
        let script = page.split_once("<script type=\"module\">").unwrap().1;
        folder.write("page.js", script.split_once("</script>").unwrap().0);
        folder.write("module.js", folder.read("out/ledwall.js"));
        folder.write("app.ts", if target == "three" { THREE_APP } else { "" });
        let types = modules.join("@types/three");
        let options = serde_json::json!({
            "allowJs": true, "checkJs": true, "noEmit": true, "strict": true, "noUnusedLocals": true,
            "target": "es2022", "module": "preserve", "types": [], "skipLibCheck": true,
            "paths": { "three": [types], "three/addons/*": [types.join("examples/jsm/*")] },
        });
        // As a .ts file, the declarations are checked, though those of libraries are not.
        let mut files = vec!["page.js", "module.js", "app.ts"];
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
