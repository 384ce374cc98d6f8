//! The scripts that exports carry, each under its language's linter.

use crate::export::cases::{Case, SOURCE};
use crate::support::*;

fn exported(target: &str) -> Folder {
    Case::export(target, "curves billboard4 led bloom", SOURCE).folder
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

#[test]
#[ignore = "needs tsc"]
fn javascript_passes_tsc() {
    let folder = exported("webgl");
    let page = String::from_utf8(folder.read("out/index.html")).unwrap();
    let script =
        page.split_once("<script type=\"module\">").unwrap().1.split_once("</script>").unwrap().0;
    folder.write("page.js", script);
    let flags =
        "--allowJs --checkJs --noEmit --strict --noUnusedLocals --skipLibCheck --target es2022";
    folder.command("tsc", &format!("{flags} out/ledwall.js page.js")).succeeds();
}
