//! The `ledwall` program. Its code is in `cli/` and `demo/`.

mod out_of_memory;

fn main() -> std::process::ExitCode {
    ledwall::run_program()
}
