//! What the pages, the API and MCP share.

pub mod assets;
mod client;
mod download;
mod routes;
mod status;
mod upload;

pub use client::{client_address, device_of, locale_of};
pub use download::Download;
pub use routes::Routes;
pub use status::{body_refusal, refusal_in, with_status_of};
pub use upload::{UploadSlot, allow_a_file, allow_an_import, file_refusal, receive};

pub const MAX_BODY_BYTES: usize = 24 * 1024 * 1024;

/// Marks a response that was made for nobody in particular. No other is cached, whatever its request looked like.
#[derive(Clone)]
pub struct ForVisitors;
