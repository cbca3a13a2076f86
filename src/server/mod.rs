//! The program around the app: command line, settings, router, middleware and background jobs.

pub mod assets;
mod children;
mod cli;
mod config;
pub mod demo;
mod download;
mod http;
mod jobs;
mod router;
mod routes;
mod serve;

pub use cli::run;
pub use config::Config;
pub use download::Download;
pub use http::{allow_a_file, file_refusal, body_refusal, client_address, locale_of, refusal_in, with_status_of};
pub use router::{MAX_BODY_BYTES, route_paths, router};
pub use routes::Routes;
