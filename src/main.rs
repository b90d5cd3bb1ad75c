//! The `guardlab` command.

fn main() -> std::process::ExitCode {
    guardlab::cli::run()
}
