//! The `loglode` command.

fn main() -> std::process::ExitCode {
    loglode::cli::main()
}
