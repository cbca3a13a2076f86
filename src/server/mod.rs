//! The program around the app: command line, settings, router, middleware and background jobs.

mod backup;
mod children;
mod cli;
mod config;
pub mod demo;
mod jobs;
mod observe;
mod page_cache;
mod router;
mod serve;

pub use cli::run;
pub use config::Config;
pub use router::{route_paths, router};

// Earlier releases exported these items from this module.
pub use crate::http::{
    Download, ForVisitors, MAX_BODY_BYTES, Routes, UploadSlot, allow_a_file, assets, body_refusal,
    client_address, device_of, file_refusal, locale_of, refusal_in, with_status_of,
};
