use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, ensure};
use axum::http::Uri;
use clap::{Args, ValueEnum};

use ipnet::IpNet;

use super::assets;
use super::observe::LogFormat;
use crate::service::App;
use crate::service::account::sign_on::Provider;
use crate::service::automated::Critic;
use crate::service::mail::Mailer;
use crate::store::Db;

const SQLITE_FILE: &str = "lorehall.db";

#[derive(Args, Clone)]
#[command(next_help_heading = "Settings")]
pub struct Config {
    /// The address to listen on [default: 127.0.0.1:3000]
    #[arg(long, global = true, env = "LOREHALL_ADDR")]
    pub addr: Option<SocketAddr>,

    /// Where the site keeps its files
    #[arg(long, global = true, env = "LOREHALL_DATA_DIR", default_value = "./data")]
    pub data_dir: PathBuf,

    /// postgres://… or sqlite:… [default: SQLite in the data directory]
    #[arg(long, global = true, env = "DATABASE_URL", hide_env_values = true)]
    pub database_url: Option<String>,

    /// Where scheduled backups go [default: backups/, in the data directory]
    #[arg(long, global = true, env = "LOREHALL_BACKUP_DIR")]
    pub backup_dir: Option<String>,
    /// The address people use; https turns on secure cookies [default: from --addr]
    #[arg(long, global = true, env = "LOREHALL_PUBLIC_URL")]
    pub public_url: Option<String>,

    /// Limits on how often each thing may be done; off is for load tests
    #[arg(long, global = true, env = "LOREHALL_RATE_LIMITS", default_value = "on")]
    pub rate_limits: Switch,

    /// The proxies whose X-Forwarded-For is believed, such as 127.0.0.1,10.0.0.0/8
    #[arg(long, global = true, env = "LOREHALL_TRUSTED_PROXIES")]
    pub trusted_proxies: Option<String>,

    /// The bearer token for /metrics [default: no metrics]
    #[arg(long, global = true, env = "LOREHALL_METRICS_TOKEN", hide_env_values = true)]
    pub metrics_token: Option<String>,

    /// How the log is written to standard error
    #[arg(long, global = true, env = "LOREHALL_LOG_FORMAT", default_value = "text")]
    pub log_format: LogFormat,

    /// Keeping public pages and counts in memory; off is for load tests
    #[arg(long, global = true, env = "LOREHALL_CACHES", default_value = "on")]
    pub caches: Switch,

    /// How much room each person has for images
    #[arg(long, global = true, env = "LOREHALL_IMAGE_MEGABYTES", default_value = "200")]
    pub image_megabytes: u32,

    /// Such as smtps://user:password@host [default: files in outbox/, in the data directory]
    #[arg(long, global = true, env = "LOREHALL_SMTP_URL", hide_env_values = true)]
    pub smtp_url: Option<String>,

    /// The sender of mail [default: lorehall@ the public host]
    #[arg(long, global = true, env = "LOREHALL_MAIL_FROM")]
    pub mail_from: Option<String>,

    /// An OpenAI-compatible server for critiques, such as http://localhost:11434/v1
    #[arg(long, global = true, env = "LOREHALL_AI_URL", hide_env_values = true)]
    pub ai_url: Option<String>,

    /// The model to ask there
    #[arg(long, global = true, env = "LOREHALL_AI_MODEL", default_value = "default")]
    pub ai_model: String,

    /// The tokens that it can hold of a question and its answer together
    #[arg(long, global = true, env = "LOREHALL_AI_CONTEXT", default_value_t = 4_096, value_parser = clap::value_parser!(u32).range(4_096..))]
    pub ai_context: u32,

    /// Its key, if it needs one
    #[arg(long, global = true, env = "LOREHALL_AI_KEY", hide_env_values = true)]
    pub ai_key: Option<String>,

    /// An OpenID provider for single sign-on, such as https://login.example.org
    #[arg(long, global = true, env = "LOREHALL_OIDC_ISSUER")]
    pub oidc_issuer: Option<String>,

    /// This site's id there
    #[arg(long, global = true, env = "LOREHALL_OIDC_CLIENT_ID")]
    pub oidc_client_id: Option<String>,

    /// Its secret, if it has one
    #[arg(long, global = true, env = "LOREHALL_OIDC_CLIENT_SECRET", hide_env_values = true)]
    pub oidc_client_secret: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Switch {
    On,
    Off,
}

impl Config {
    pub fn addr(&self) -> SocketAddr {
        self.addr.unwrap_or(assets::site_options().site_addr)
    }

    /// Opens the database, creating and migrating it as needed.
    pub async fn open(&self, addr: SocketAddr) -> anyhow::Result<App> {
        let public_url = self.public_url(addr)?;
        let url = self.database_url()?;
        let from = given(&self.mail_from).map_or_else(|| default_sender(&public_url), str::to_owned);
        let critic = |url| {
            let mut critic = Critic::new(url, self.ai_model.clone(), given(&self.ai_key).map(str::to_owned))?;
            critic.context_tokens = self.ai_context as usize;
            anyhow::Ok(Arc::new(critic))
        };
        let provider = |issuer| {
            let client_id =
                given(&self.oidc_client_id).context("LOREHALL_OIDC_ISSUER needs LOREHALL_OIDC_CLIENT_ID")?;
            Provider::new(issuer, client_id, given(&self.oidc_client_secret), &public_url).map(Arc::new)
        };
        Ok(App {
            mailer: Mailer::new(&from, given(&self.smtp_url), self.data_dir.join("outbox"))?.into(),
            backup_dir: std::path::absolute(
                given(&self.backup_dir).map_or(self.data_dir.join("backups"), PathBuf::from),
            )?
            .into(),
            critic: given(&self.ai_url).map(critic).transpose()?,
            provider: given(&self.oidc_issuer).map(provider).transpose()?,
            program: std::env::current_exe().context("cannot find this program's own file")?.into(),
            db: Db::open(&url).await?,
            public_url: public_url.into(),
            rate_limits: self.rate_limits == Switch::On,
            image_megabytes: self.image_megabytes.into(),
            sandbox: Arc::default(),
            memory: Arc::default(),
            uses_caches: self.caches == Switch::On,
            trusted_proxies: self.trusted_proxies()?,
            metrics_token: given(&self.metrics_token).map(Arc::from),
        })
    }

    /// Describes where the data is. This is printed for the operator, so it leaves out any password.
    pub(super) fn place_of_data(&self) -> String {
        let folder = std::path::absolute(&self.data_dir).unwrap_or(self.data_dir.clone());
        match given(&self.database_url).map(reqwest::Url::parse) {
            None => folder.display().to_string(),
            Some(Ok(url)) => {
                format!("the {} database {}{}", url.scheme(), url.host_str().unwrap_or_default(), url.path())
            }
            Some(Err(_)) => "the database that DATABASE_URL names".to_owned(),
        }
    }

    /// Returns `None` if `DATABASE_URL` names the database.
    pub(super) fn sqlite_file(&self) -> Option<PathBuf> {
        given(&self.database_url).is_none().then(|| self.data_dir.join(SQLITE_FILE))
    }

    pub(super) fn database_url(&self) -> anyhow::Result<String> {
        if let Some(url) = given(&self.database_url) {
            return Ok(url.to_owned());
        }
        self.create_data_dir().with_context(|| format!("cannot create {}", self.data_dir.display()))?;
        Ok(Db::sqlite_url(&self.data_dir.join(SQLITE_FILE))?)
    }

    fn trusted_proxies(&self) -> anyhow::Result<Arc<[IpNet]>> {
        let network = |text: &str| text.parse().or_else(|_| text.parse::<IpAddr>().map(IpNet::from));
        let listed = given(&self.trusted_proxies).into_iter().flat_map(|list| list.split(',')).map(str::trim);
        listed
            .map(|text| {
                network(text).with_context(|| {
                    format!("LOREHALL_TRUSTED_PROXIES has {text}, which is not an address or a network")
                })
            })
            .collect()
    }

    pub(super) fn public_url(&self, addr: SocketAddr) -> anyhow::Result<String> {
        let Some(url) = given(&self.public_url) else {
            let host = if addr.ip().is_unspecified() {
                format!("localhost:{}", addr.port())
            } else {
                addr.to_string()
            };
            return Ok(format!("http://{host}"));
        };
        let is_origin = url.parse::<Uri>().is_ok_and(|uri| {
            matches!(uri.scheme_str(), Some("http" | "https")) && uri.path() == "/" && uri.query().is_none()
        });
        ensure!(
            is_origin,
            "LOREHALL_PUBLIC_URL must look like https://example.org, with no path; it is {url}"
        );
        Ok(url.trim_end_matches('/').to_owned())
    }

    /// The directory contains every draft, so only its owner may enter it.
    fn create_data_dir(&self) -> std::io::Result<()> {
        let mut builder = std::fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&self.data_dir)
    }
}

/// A variable that is set but empty counts as not set.
pub(super) fn given(setting: &Option<String>) -> Option<&str> {
    setting.as_deref().filter(|value| !value.is_empty())
}

fn default_sender(public_url: &str) -> String {
    let host = public_url.parse::<Uri>().ok().and_then(|uri| uri.host().map(str::to_owned));
    let domain = host.filter(|host| host.ends_with(char::is_alphabetic));
    format!("lorehall@{}", domain.as_deref().unwrap_or("localhost"))
}
