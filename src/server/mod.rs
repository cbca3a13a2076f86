//! The program around the app: command line, settings, router, middleware and background jobs.

pub mod assets;
mod backup;
mod children;
mod cli;
mod config;
pub mod demo;
mod download;
mod http;
mod jobs;
mod observe;
mod page_cache;
mod router;
mod routes;
mod serve;
mod upload;

pub use cli::run;
pub use config::Config;
pub use download::Download;
pub use http::{body_refusal, client_address, device_of, locale_of, refusal_in, with_status_of};
pub use page_cache::ForVisitors;
pub use router::{MAX_BODY_BYTES, route_paths, router};
pub use routes::Routes;
pub use upload::{UploadSlot, allow_a_file, file_refusal};
