use reqwest::header::{HeaderMap, HeaderName};
use reqwest::{Method, RequestBuilder};

use super::*;

#[derive(Clone)]
pub struct Client {
    http: reqwest::Client,
    base: String,
    headers: HeaderMap,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
    pub bytes: Vec<u8>,
}

/// An open `/live`.
pub struct Stream {
    response: reqwest::Response,
    unread: String,
}

impl Stream {
    /// The whole of the next event. Nothing once the stream has ended.
    pub async fn event(&mut self) -> Option<String> {
        while !self.unread.contains("\n\n") {
            self.unread.push_str(&String::from_utf8_lossy(&self.response.chunk().await.unwrap()?));
        }
        let (event, rest) =
            self.unread.split_once("\n\n").map(|(event, rest)| (event.to_owned(), rest.to_owned()))?;
        self.unread = rest;
        Some(event)
    }

    /// A stream that has nothing to say answers `beat`, after a while.
    pub async fn name(&mut self) -> Option<String> {
        Some(self.event().await?.lines().next()?.strip_prefix("event: ")?.to_owned())
    }
}

impl Client {
    pub fn new(base: &str) -> Self {
        #[allow(deprecated, reason = "the provider that the server is built with")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let http = reqwest::Client::builder()
            .tls_certs_only([])
            .no_proxy()
            .redirect(reqwest::redirect::Policy::none())
            .build()
            .unwrap();
        Self { http, base: base.to_owned(), headers: HeaderMap::new() }
    }

    pub fn at(&self, base: &str) -> Self {
        Self { base: base.to_owned(), ..self.clone() }
    }

    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.insert(HeaderName::from_static(name), value.parse().unwrap());
        client
    }

    pub fn with_cookie(&self, cookie: &str) -> Self {
        self.with_header("cookie", &format!("{}; {cookie}", self.headers["cookie"].to_str().unwrap()))
    }

    pub async fn get(&self, path: &str) -> Reply {
        self.send(Method::GET, path, |request| request).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        self.send(Method::POST, path, |request| request.json(&body)).await
    }

    pub async fn put(&self, path: &str, body: Value) -> Reply {
        self.send(Method::PUT, path, |request| request.json(&body)).await
    }

    pub async fn form(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        self.send(Method::POST, path, |request| request.form(fields)).await
    }

    pub async fn send(
        &self,
        method: Method,
        path: &str,
        fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> Reply {
        self.try_send(method, path, fill).await.unwrap()
    }

    /// A server function, as the bundle calls it.
    pub async fn call(&self, function: &str, arguments: Value) -> Reply {
        self.post(&format!("/fn/{function}"), arguments).await
    }

    pub async fn stream(&self) -> Stream {
        let request = self.http.get(format!("{}/live", self.base)).headers(self.headers.clone());
        let response = request.header("accept", "text/event-stream").send().await.unwrap();
        assert_eq!(response.status(), 200);
        Stream { response, unread: String::new() }
    }

    /// Nothing if the server is gone.
    pub async fn attempt(&self, method: Method, path: &str, body: Value) -> Option<Reply> {
        self.try_send(method, path, |request| request.json(&body)).await.ok()
    }

    async fn try_send(
        &self,
        method: Method,
        path: &str,
        fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> reqwest::Result<Reply> {
        let request = self.http.request(method, format!("{}{path}", self.base)).headers(self.headers.clone());
        let response = fill(request).send().await?;
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        let bytes = response.bytes().await?.to_vec();
        Ok(Reply { status, headers, text: String::from_utf8_lossy(&bytes).into_owned(), bytes })
    }

    pub async fn fetch(&self, item: &Value) -> Reply {
        self.get(&format!("/api{}", address(item))).await
    }

    pub async fn edit(&self, item: &Value, changes: Value) -> Reply {
        self.put(&format!("/api{}", address(item)), changes).await
    }

    pub async fn delete(&self, item: &Value) -> Reply {
        self.send(Method::DELETE, &format!("/api{}", address(item)), |request| request).await
    }

    pub async fn about(&self, item: &Value, aspect: &str) -> Reply {
        self.get(&format!("/api/items/{}/{aspect}", id(item))).await
    }

    pub async fn act(&self, item: &Value, action: &str) -> Reply {
        self.act_with(item, action, json!({})).await
    }

    pub async fn act_with(&self, item: &Value, action: &str, body: Value) -> Reply {
        self.post(&format!("/api/items/{}/{action}", id(item)), body).await
    }

    pub async fn upload(&self, item: &Value, bytes: &[u8]) -> Reply {
        self.send(Method::POST, &format!("/api/items/{}/images", id(item)), |request| {
            request.body(bytes.to_vec())
        })
        .await
    }

    pub async fn import(&self, query: &str, bytes: impl Into<Vec<u8>>) -> Reply {
        self.send(Method::POST, &format!("/api/import?filename={query}"), |request| {
            request.body(bytes.into())
        })
        .await
    }

    pub async fn export(&self, item: &Value, format: &str) -> Reply {
        self.about(item, &format!("export?format={format}")).await
    }

    pub async fn start(&self, story: &Value) -> Reply {
        self.post(&format!("/api/stories/{}/plays", id(story)), json!({})).await
    }

    pub async fn choose(&self, game: &Value, choice: i64) -> Reply {
        self.post(&format!("/api/plays/{}/choose", id(game)), json!({ "choice": choice })).await
    }

    pub async fn schedule(&self, story: &Value, chapter: &Value, at: Option<i64>) -> Reply {
        let releases = json!([{ "chapter_id": id(chapter), "release_at": at.map(lorehall::i18n::rfc3339) }]);
        self.put(&format!("/api/stories/{}/releases", id(story)), json!({ "releases": releases })).await
    }

    /// Types in a chapter's room, as a tab that is then closed. The words are acknowledged, and in no revision yet.
    pub async fn type_in(&self, item: &Value, chapter: &Value, base: &str, text: &str) -> Reply {
        let change = json!({ "from": 0, "to": base.encode_utf16().count(), "insert": text });
        let exchange = lorehall::content::secret::id();
        let body = json!({ "chapter": chapter, "seat": exchange, "id": exchange, "base": base, "change": change, "settle": "no" });
        self.post(&format!("/items/{}/room", id(item)), body).await
    }

    /// Says who knows the item's secret at `index`.
    pub async fn reveal(&self, item: &Value, index: usize, to: Value) -> Reply {
        let secrets = self.about(item, "secrets").await.ok();
        self.put(&format!("/api/items/{}/secrets/{}", id(item), id(&secrets["items"][index])), to).await
    }

    pub async fn revert(&self, item: &Value, revision: &Value) -> Reply {
        self.act(item, &format!("revisions/{revision}/restore")).await
    }

    pub async fn respond(&self, story: &Value, body: Value) -> Reply {
        self.post(&format!("/api/stories/{}/responses", id(story)), body).await
    }

    pub async fn responses(&self, story: &Value) -> Reply {
        self.get(&format!("/api/stories/{}/responses?limit=100", id(story))).await
    }

    pub async fn approve(&self, response: &Value) -> Reply {
        self.post(
            &format!("/api/responses/{}/approve", id(response)),
            json!({ "revision": response["revision"] }),
        )
        .await
    }

    pub async fn remove(&self, path: &str) -> Reply {
        self.send(Method::DELETE, path, |request| request).await
    }

    pub async fn grant(&self, item: &Value, person: &Person, role: &str) -> Reply {
        self.put(
            &format!("/api/items/{}/grants", id(item)),
            json!({ "accessor_type": "user", "accessor_id": person.id, "role": role }),
        )
        .await
    }

    pub async fn grant_guild(&self, item: &Value, guild: &Value, role: &str) -> Reply {
        self.put(
            &format!("/api/items/{}/grants", id(item)),
            json!({ "accessor_type": "guild", "accessor_id": id(guild), "role": role }),
        )
        .await
    }

    pub async fn revoke(&self, item: &Value, person: &Person) -> Reply {
        let grant = json!({ "accessor_type": "user", "accessor_id": person.id });
        self.send(Method::DELETE, &format!("/api/items/{}/grants", id(item)), |request| request.json(&grant))
            .await
    }

    /// `Null` also when the item is hidden.
    pub async fn role_on(&self, item: &Value) -> Value {
        self.fetch(item).await.json()["my_role"].clone()
    }
    pub async fn take_down(&self, item: &Value) -> Reply {
        self.act_with(item, "unpublish", json!({ "reason": "Against the policy" })).await
    }

    /// On the submission that `item` names, with whatever else the step needs.
    pub async fn review(&self, item: &Value, action: &str) -> Reply {
        let body = json!({ "action": action, "submission_id": item["submission_id"], "reason": "Because", "format": (action == "decide_format").then_some("book") });
        self.act_with(item, "review", body).await
    }
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_else(|_| panic!("not JSON: {} {}", self.status, self.text))
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    /// What a reader of the page sees: its text, without tags or their attributes.
    pub fn words(&self) -> String {
        self.text.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
    }

    pub fn markers(&self) -> std::collections::BTreeSet<String> {
        markers_in(&self.text)
    }

    /// The files of a zip, by path.
    pub fn unzipped(&self) -> std::collections::BTreeMap<String, String> {
        assert_eq!(self.status, 200, "{}", self.text);
        let mut zip = zip::ZipArchive::new(std::io::Cursor::new(&self.bytes)).unwrap();
        let file = |index| {
            let (mut entry, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
            std::io::copy(&mut entry, &mut bytes).unwrap();
            (entry.name().to_owned(), String::from_utf8_lossy(&bytes).into_owned())
        };
        (0..zip::ZipArchive::new(std::io::Cursor::new(&self.bytes)).unwrap().len()).map(file).collect()
    }

    pub fn is_ok(&self) -> bool {
        (200..300).contains(&self.status)
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.text);
        self.json()
    }

    #[track_caller]
    pub fn created(&self) -> Value {
        assert_eq!(self.status, 201, "{}", self.text);
        self.json()
    }

    /// Answers the message.
    #[track_caller]
    pub fn refused(&self, code: &str) -> String {
        let status = match code {
            "INVALID_ARGUMENT" | "INVALID_STATE" | "QUOTA_EXCEEDED" => 400,
            "NOT_AUTHENTICATED" => 401,
            "FORBIDDEN" | "FORBIDDEN_NOT_AUTHOR" | "CONSENT_REQUIRED" => 403,
            "NOT_FOUND" => 404,
            "EDIT_CONFLICT" => 409,
            "TOO_LARGE" => 413,
            "WORLD_NOT_PUBLIC" | "NOT_READY" => 422,
            "RATE_LIMITED" => 429,
            unknown => panic!("no such code: {unknown}"),
        };
        let body = self.json();
        assert_eq!((self.status, body["error"]["code"].as_str()), (status, Some(code)), "{}", self.text);
        body["error"]["message"].as_str().unwrap().to_owned()
    }

    /// A page with this status that holds this text.
    #[track_caller]
    pub fn shows(&self, status: u16, text: &str) {
        assert!(self.header("content-type").starts_with("text/html"), "{} {}", self.status, self.text);
        assert!(
            self.status == status && self.text.contains(text),
            "wanted {status} with {text:?}: {} {}",
            self.status,
            self.text
        );
    }

    /// A command's answer to a script.
    #[track_caller]
    pub fn says(&self, status: u16, words: &str) {
        let is_said = self.json()["message"].as_str().is_some_and(|message| message.contains(words));
        assert!(
            self.status == status && is_said,
            "wanted {status} with {words:?}: {} {}",
            self.status,
            self.text
        );
    }
}
