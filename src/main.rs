use std::process::ExitCode;

fn main() -> ExitCode {
    match lorehall::server::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lorehall: {error:#}");
            ExitCode::FAILURE
        }
    }
}
