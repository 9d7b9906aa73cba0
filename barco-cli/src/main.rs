//! The `barco` program.

fn main() -> std::process::ExitCode {
    barco_cli::main()
}
