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

/// The core context that a window gets there.
pub const AS_MACOS: Context =
    Context("core", &[("MESA_GL_VERSION_OVERRIDE", "4.1FC")], &["4.1 (Core", "to GLSL 3.30"]);
/// Under another name, llvmpipe is not known to draw on the CPU.
pub const AS_A_GPU: Context = Context("compat", &[("force_gl_renderer", "GPU")], &[]);

/// With no derivatives, and only 8 bits between passes.
const BARE_ES_2: Context = Context(
    "es2",
    &[
        ("MESA_GLES_VERSION_OVERRIDE", "2.0"),
        (
            "MESA_EXTENSION_OVERRIDE",
            "-GL_OES_standard_derivatives -GL_OES_texture_float -GL_OES_texture_half_float \
             -GL_EXT_texture_norm16 -GL_OES_vertex_array_object",
        ),
    ],
    &["ES 2.0", "between passes  RGBA8"],
);

impl Context {
    pub fn ledwall(&self, folder: &Folder, arguments: &str) -> Command {
        let mut command = folder.ledwall(arguments);
        command.args(["--gl", self.0]).envs([SOFTWARE]).envs(self.1.iter().copied());
        command
    }

    /// Runs the tests with `filter` in their names again, on this kind of context.
    fn tests(&self, filter: &str) -> Command {
        let mut tests = Command::new(std::env::current_exe().unwrap());
        tests
            .arg(filter)
            .env(CONTEXT_VARIABLE, self.0)
            .envs([SOFTWARE])
            .envs(self.1.iter().copied());
        tests
    }

    /// It is what it should be, and draws every effect right.
    fn verifies(&self) {
        let report = self.ledwall(&Folder::new(), "verify").succeeds();
        for words in self.2 {
            assert!(report.contains(words), "`{words}` is not in:\n{report}");
        }
    }

    fn passes_the_gl_tests(&self) {
        self.verifies();
        let report = self.tests("gl::").succeeds();
        assert!(report.contains("gl::reference_pictures::every_case_matches ... ok"), "{report}");
    }
}

/// So the first run of the `gl::` tests is this one's.
#[test]
#[ignore = "needs Mesa"]
fn compat_is_what_auto_gives() {
    COMPAT.verifies();
    Context("auto", COMPAT.1, COMPAT.2).verifies();
}

#[test]
#[ignore = "needs Mesa"]
fn slow_gl_2_1() {
    GL_2_1.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn slow_core_3_3() {
    CORE.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn es_2() {
    ES_2.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn slow_es_3() {
    ES_3.passes_the_gl_tests();
}

#[test]
#[ignore = "needs Mesa"]
fn gl_2_1_core_and_es_3_verify() {
    [GL_2_1, CORE, ES_3].iter().for_each(Context::verifies);
}

/// These have no fixed functions, and no GLSL 3.30 either.
#[test]
#[ignore = "needs Mesa"]
fn early_core_and_forward_compatible_contexts_get_the_glsl_that_they_have() {
    const GL: &str = "MESA_GL_VERSION_OVERRIDE";
    const GLSL: &str = "MESA_GLSL_VERSION_OVERRIDE";
    Context("auto", &[(GL, "3.0FC"), (GLSL, "130")], &["to GLSL 1.30"]).verifies();
    Context("auto", &[(GL, "3.1FC"), (GLSL, "140")], &["to GLSL 1.40"]).verifies();
    Context("core", &[(GL, "3.2"), (GLSL, "150")], &["3.2 (Core", "to GLSL 1.50"]).verifies();
    AS_MACOS.verifies();
}

#[test]
#[ignore = "needs Mesa"]
fn es_2_with_no_extensions_draws_every_effect_and_the_demo() {
    BARE_ES_2.verifies();
    let report = BARE_ES_2.tests("gl::led_faults::a_stepped_led").succeeds();
    assert!(report.contains("1 passed"), "{report}");

    let folder = Folder::new();
    let demo = |name| format!("demo -p stadium --bare --window 320x180 --screenshot {name}");
    BARE_ES_2.ledwall(&folder, &demo("bare.png")).succeeds();
    ES_3.ledwall(&folder, &demo("full.png")).succeeds();
    let psnr = psnr(&folder.picture("bare.png"), &folder.picture("full.png"), 0);
    assert!(psnr > 25.0, "{psnr:.1} dB");
}

#[test]
#[ignore = "needs Mesa"]
fn a_driver_that_filters_precisely_into_8_bit_targets_verifies() {
    let mut verify = BARE_ES_2.ledwall(&Folder::new(), "verify");
    verify.current_dir(".").env("GALLIVM_PERF", "no_aos_sampling");
    verify.env("MESA_SHADER_CACHE_DISABLE", "true").succeeds();
}

/// The fast engine then has nowhere to keep LED colours above 1, and must take the slow way.
#[test]
#[ignore = "needs Mesa"]
fn with_no_float_targets_the_fast_engine_stays_correct() {
    let mut tests = GL_2_1.tests("gl::fast::");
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
    let core = Context("core", GL_2_1.1, &[]);
    core.ledwall(&Folder::new(), "info").fails_saying(&["no core context", "auto"]);
}
