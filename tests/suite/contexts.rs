//! Every kind of context. Mesa reads its version overrides once, so each kind gets a process.

use std::process::Command;

use crate::support::*;

/// `--gl`, Mesa's overrides, and what `ledwall info` must then say.
pub struct Context(
    pub &'static str,
    pub &'static [(&'static str, &'static str)],
    &'static [&'static str],
);

pub const COMPAT: Context = Context("compat", &[], &["Compatibility Profile", "unchanged"]);
pub const GL_2_1: Context = Context(
    "compat",
    &[("MESA_GL_VERSION_OVERRIDE", "2.1"), ("MESA_GLSL_VERSION_OVERRIDE", "120")],
    &["2.1 Mesa", "unchanged"],
);
pub const CORE: Context =
    Context("core", &[("MESA_GL_VERSION_OVERRIDE", "3.3")], &["3.3 (Core", "GLSL 3.30"]);
pub const ES_2: Context =
    Context("es2", &[("MESA_GLES_VERSION_OVERRIDE", "2.0")], &["ES 2.0", "GLSL ES 1.00"]);
pub const ES_3: Context =
    Context("es3", &[("MESA_GLES_VERSION_OVERRIDE", "3.0")], &["ES 3.0", "GLSL ES 3.00"]);

impl Context {
    pub fn ledwall(&self, folder: &Folder, arguments: &str) -> Command {
        let mut command = folder.ledwall(arguments);
        command.args(["--gl", self.0]).envs(self.1.iter().copied());
        command
    }

    fn passes_the_gl_tests(&self) {
        let info = self.ledwall(&Folder::new(), "info").succeeds();
        for words in self.2 {
            assert!(info.contains(words), "`{words}` is not in:\n{info}");
        }
        let mut tests = Command::new(std::env::current_exe().unwrap());
        let report =
            tests.arg("gl::").env(CONTEXT_VARIABLE, self.0).envs(self.1.iter().copied()).succeeds();
        assert!(report.contains("gl::reference_pictures::every_case_matches ... ok"), "{report}");
    }
}

#[test]
#[ignore = "needs Mesa"]
fn compat() {
    COMPAT.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn gl_2_1() {
    GL_2_1.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn core_3_3() {
    CORE.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn es_2() {
    ES_2.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn es_3() {
    ES_3.passes_the_gl_tests();
}

/// The fast engine then has nowhere to keep LED colours above 1, and must take the slow way.
#[test]
#[ignore = "needs Mesa"]
fn with_no_float_targets_the_fast_engine_stays_correct() {
    let mut tests = Command::new(std::env::current_exe().unwrap());
    tests.arg("gl::fast::").env(CONTEXT_VARIABLE, "compat").envs(GL_2_1.1.iter().copied());
    let report = tests.env("MESA_EXTENSION_OVERRIDE", "-GL_ARB_texture_float").succeeds();
    assert!(report.contains("dark_leds_match_too_though_stepping_magnifies_their_errors ... ok"));

    let mut info = GL_2_1.ledwall(&Folder::new(), "info");
    info.current_dir(".").env("MESA_EXTENSION_OVERRIDE", "-GL_ARB_texture_float");
    assert!(info.succeeds().contains("float targets   none"));
}

#[test]
#[ignore = "needs Mesa"]
fn with_no_driver_the_message_says_what_to_install() {
    let folder = Folder::with_card();
    folder.write("out.png", "precious");
    let driverless = |arguments| {
        let mut command = folder.ledwall(arguments);
        command.env("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent");
        command
    };
    for arguments in ["render card.png -o out.png", "info", ""] {
        driverless(arguments).fails_saying(&["no OpenGL driver", "libegl-mesa0"]);
    }
    assert_eq!(folder.read("out.png"), b"precious");
    driverless("effects").succeeds();
    driverless("diff card.png card.png").succeeds();
}

#[test]
#[ignore = "needs Mesa"]
fn a_kind_of_context_that_the_driver_lacks_is_named() {
    let mut command = Folder::new().ledwall("info --gl core");
    command
        .current_dir(".")
        .envs(GL_2_1.1.iter().copied())
        .fails_saying(&["no core context", "auto"]);
}
