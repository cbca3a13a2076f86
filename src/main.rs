use std::process::ExitCode;

#[tokio::main]
async fn main() -> ExitCode {
    match lorehall::server::run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lorehall: {error:#}");
            ExitCode::FAILURE
        }
    }
}
