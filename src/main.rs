//! The `ledwall` program. Its code is in `cli/` and `demo/`.

fn main() -> std::process::ExitCode {
    ledwall::run_program()
}
