//! The `gramgrade` command.

fn main() -> std::process::ExitCode {
    gramgrade::run_command_line()
}
