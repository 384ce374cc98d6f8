//! The `ledwall` program. Its code is in `cli/` and `demo/`.

mod out_of_memory;

fn main() -> std::process::ExitCode {
    #[cfg(unix)]
    out_of_memory::catch_in_the_driver();
    ledwall::run_program()
}
