//! A client for any server that speaks OpenAI's chat completions.

use std::time::Duration;

use anyhow::Context;
use reqwest::header::RETRY_AFTER;
use reqwest::{Response, StatusCode, Url};
use serde::Deserialize;
use serde_json::json;

use crate::domain::named_enum;

const TRIES: u32 = 3;
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const MOST_BYTES: usize = 1024 * 1024;

pub struct Critic {
    pub model: String,
    /// This is the time-out for one request.
    pub patience: Duration,
    /// The model can hold this many tokens of a question and its answer together.
    pub context_tokens: usize,
    endpoint: Url,
    key: Option<String>,
    http: reqwest::Client,
}

named_enum! {
    pub enum NoAnswer {
        TimedOut = "timed-out",
        Busy = "busy",
        Unreachable = "unreachable",
        Refused = "refused",
        Malformed = "malformed",
Unfit = "unfit",
    }
}

#[derive(Debug, Deserialize)]
pub(super) struct Remark {
    #[serde(default)]
    pub kind: String,
    pub quote: String,
    pub message: String,
}

impl Critic {
    /// This is Ollama's default.
    pub const USUAL_CONTEXT: usize = 4_096;

    /// `url` may be a server's root, its `/v1`, or the full address of its chat completions.
    pub fn new(url: &str, model: String, key: Option<String>) -> anyhow::Result<Self> {
        let endpoint = Url::parse(url).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let mut endpoint = endpoint.context("LOREHALL_AI_URL must look like http://localhost:11434/v1")?;
        let base = endpoint.path().trim_end_matches('/').trim_end_matches("/chat/completions").to_owned();
        endpoint.set_path(&format!("{}/chat/completions", if base.is_empty() { "/v1" } else { &base }));
        let http = crate::service::http_client()?;
        Ok(Self {
            model,
            patience: Duration::from_secs(180),
            context_tokens: Self::USUAL_CONTEXT,
            endpoint,
            key,
            http,
        })
    }

    /// Returns the host that the text is sent to, so that the writer can be told.
    pub fn host(&self) -> &str {
        self.endpoint.host_str().unwrap_or_default()
    }

    /// Retries after a busy server or an unreadable answer, but not after a time-out.
    pub(super) async fn ask(&self, instructions: &str, text: &str) -> Result<Vec<Remark>, NoAnswer> {
        let body = json!({
            "model": self.model,
            "stream": false,
            "messages": [{ "role": "system", "content": instructions }, { "role": "user", "content": text }],
        });
        let mut failure = NoAnswer::Unreachable;
        for attempt in 1..=TRIES {
            let mut request = self.http.post(self.endpoint.clone()).timeout(self.patience).json(&body);
            if let Some(key) = &self.key {
                request = request.bearer_auth(key);
            }
            let response = request.send().await.map_err(cause)?;
            let status = response.status();
            if status.is_success() {
                match remarks_in(&read(response).await?) {
                    Some(remarks) => return Ok(remarks),
                    None => failure = NoAnswer::Malformed,
                }
            } else if status == StatusCode::TOO_MANY_REQUESTS || status.is_server_error() {
                failure = NoAnswer::Busy;
                if attempt < TRIES {
                    tokio::time::sleep(wait_after(&response, attempt)).await;
                }
            } else {
                let reason: String = String::from_utf8_lossy(&read(response).await.unwrap_or_default())
                    .chars()
                    .take(300)
                    .collect();
                tracing::warn!(%status, reason, "the model's server refused a request");
                // These statuses concern one passage. Any other would be the same for every passage.
                return Err(if matches!(status.as_u16(), 400 | 413 | 422) {
                    NoAnswer::Unfit
                } else {
                    NoAnswer::Refused
                });
            }
        }
        Err(failure)
    }
}

fn cause(error: reqwest::Error) -> NoAnswer {
    let kind = if error.is_timeout() { NoAnswer::TimedOut } else { NoAnswer::Unreachable };
    tracing::warn!(error = %error.without_url(), "no answer from the model's server");
    kind
}

fn wait_after(response: &Response, attempt: u32) -> Duration {
    let asked = response.headers().get(RETRY_AFTER).and_then(|seconds| seconds.to_str().ok()?.parse().ok());
    Duration::from_secs(asked.unwrap_or(u64::from(attempt))).min(LONGEST_WAIT)
}

async fn read(mut response: Response) -> Result<Vec<u8>, NoAnswer> {
    let mut bytes = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(cause)? {
        bytes.extend(chunk);
        if bytes.len() > MOST_BYTES {
            return Err(NoAnswer::Malformed);
        }
    }
    Ok(bytes)
}

/// Models wrap their JSON in prose, code fences and reasoning. One bad entry does not spoil the rest.
fn remarks_in(answer: &[u8]) -> Option<Vec<Remark>> {
    let answer: serde_json::Value = serde_json::from_slice(answer).ok()?;
    let content = answer.pointer("/choices/0/message/content")?.as_str()?.rsplit("</think>").next()?;
    content.match_indices(['{', '[']).take(20).find_map(|(start, _)| {
        let value: serde_json::Value =
            serde_json::Deserializer::from_str(&content[start..]).into_iter().next()?.ok()?;
        let entries = value.get("findings").unwrap_or(&value).as_array()?;
        let remarks: Vec<_> = entries.iter().filter_map(|entry| Remark::deserialize(entry).ok()).collect();
        (entries.is_empty() || !remarks.is_empty()).then_some(remarks)
    })
}
