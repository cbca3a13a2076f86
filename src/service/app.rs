use std::path::Path;
use std::sync::Arc;

use super::account::sign_on::Provider;
use super::automated::Critic;
use super::mail::Mailer;
use super::memory::Memory;
use super::scripts::Sandbox;
use crate::domain::Millis;
use crate::store::Db;

pub const MINUTE: Millis = 60_000;
pub const HOUR: Millis = 60 * MINUTE;
pub const DAY: Millis = 24 * HOUR;

/// This holds what every use case needs, and is cheap to clone.
#[derive(Clone)]
pub struct App {
    pub db: Db,
    /// The URL has no trailing slash.
    pub public_url: Arc<str>,
    pub rate_limits: bool,
    /// Each person may store this much.
    pub image_megabytes: i64,
    pub mailer: Arc<Mailer>,
    /// Scheduled backups go here.
    pub backup_dir: Arc<Path>,
    pub critic: Option<Arc<Critic>>,
    /// This is the single sign-on provider.
    pub provider: Option<Arc<Provider>>,
    /// This is the path of the running binary, for work that runs in a child process.
    pub program: Arc<Path>,
    pub sandbox: Arc<Sandbox>,
    pub memory: Arc<Memory>,
    pub uses_caches: bool,
    pub trusted_proxies: Arc<[ipnet::IpNet]>,
    pub metrics_token: Option<Arc<str>>,
}

pub fn now() -> Millis {
    jiff::Timestamp::now().as_millisecond()
}

/// The client follows no redirect, so that text and tokens go only to the host that people were told of.
pub fn http_client() -> reqwest::Result<reqwest::Client> {
    #[allow(deprecated, reason = "sqlx and lettre use ring too, and the alternative needs cmake to build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    reqwest::Client::builder().redirect(reqwest::redirect::Policy::none()).build()
}
