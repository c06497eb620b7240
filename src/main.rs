//! The `loglode` command.

/// Mining makes many small objects on one thread and frees them on another, which the C library's
/// allocator does slowly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    loglode::cli::main()
}
