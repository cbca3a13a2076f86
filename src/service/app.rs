use crate::domain::Millis;
use crate::store::Db;

/// What every use case needs. Cheap to clone.
#[derive(Clone)]
pub struct App {
    pub db: Db,
    /// Without a trailing slash.
    pub public_url: std::sync::Arc<str>,
    pub rate_limits: bool,
}

pub fn now() -> Millis {
    jiff::Timestamp::now().as_millisecond()
}
