use std::process::ExitCode;

// Under glibc's allocator, a zip of thousands of entries leaves hundreds of megabytes in fragments.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    match lorehall::server::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lorehall: {error:#}");
            ExitCode::FAILURE
        }
    }
}
