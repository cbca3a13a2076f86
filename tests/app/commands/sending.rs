//! Filling in a form, and sending it as a browser without JavaScript does.

use lorehall::service::App;
use reqwest::Method;

use super::forms::{self, Control, Form};
use super::scene;
use crate::harness::*;

pub const TYPED: &str = "zqtyped";
const NEW_PASSWORD: &str = "nine herons in the reeds";

/// One browser, at a server of its own.
pub struct Sender {
    pub app: App,
    pub database: Database,
    cookies: String,
}

impl Sender {
    pub async fn on_a_copy_of(base: &Database, issuer: &str, cookies: &str) -> Self {
        let database = base.copy().await;
        let app = node(&database, |app| scene::with_provider(app, issuer)).await;
        Self { app, database, cookies: cookies.to_owned() }
    }

    pub async fn end(self) {
        self.app.db.close().await;
        self.database.remove().await;
    }

    pub async fn send(&self, form: &Form) -> Reply {
        let client = Client::new(&self.app.public_url).with_header("cookie", &self.cookies);
        let sent = form.controls.iter().filter(|control| control.is_sent);
        if form.controls.iter().all(|control| control.kind != "file") {
            let fields: Vec<_> = sent.map(|control| (&*control.name, &*control.value)).collect();
            return client.form(&form.action, &fields).await;
        }
        let mut body = Vec::new();
        for Control { name, value, kind, .. } in sent {
            let (file, bytes) =
                if kind == "file" { file_for(form.command()) } else { ("", value.clone().into_bytes()) };
            let file = if kind == "file" { format!("; filename=\"{file}\"") } else { String::new() };
            body.extend(
                format!("--edge\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n").bytes(),
            );
            body.extend(bytes.into_iter().chain(*b"\r\n"));
        }
        body.extend(b"--edge--\r\n");
        let kind = "multipart/form-data; boundary=edge";
        client
            .send(Method::POST, &form.action, |request| request.header("content-type", kind).body(body))
            .await
    }

    /// The browser's cookies after this reply, and the forms of the page that it then shows.
    pub async fn follow(&self, reply: &Reply) -> (String, Vec<Form>) {
        let set = reply
            .headers
            .get_all("set-cookie")
            .iter()
            .map(|line| line.to_str().unwrap().split(';').next().unwrap());
        let cookies = self.cookies.split("; ").chain(set).filter_map(|cookie| cookie.split_once('='));
        let jar = std::collections::BTreeMap::from_iter(cookies);
        let cookies = Vec::from_iter(jar.iter().map(|(name, value)| format!("{name}={value}"))).join("; ");
        let html = match reply.header("location") {
            "" => reply.text.clone(),
            to => Client::new(&self.app.public_url).with_header("cookie", &cookies).get(to).await.text,
        };
        (cookies, forms::read(&html).forms)
    }

    pub async fn refuse_every_answer(&self, refuses: bool) {
        let statement = match (self.database.url.starts_with("postgres"), refuses) {
            (true, true) => "ALTER TABLE answers ADD CONSTRAINT refuse CHECK (id = '') NOT VALID",
            (true, false) => "ALTER TABLE answers DROP CONSTRAINT refuse",
            (false, true) => {
                "CREATE TRIGGER refuse BEFORE INSERT ON answers BEGIN SELECT RAISE(ABORT, 'refused'); END"
            }
            (false, false) => "DROP TRIGGER refuse",
        };
        self.database.query(statement).await;
    }
}

impl Database {
    pub async fn holds_in_an_answer(&self, text: &str) -> bool {
        let hex =
            if self.url.starts_with("postgres") { "UPPER(ENCODE(answer, 'hex'))" } else { "HEX(answer)" };
        let wanted: String = text.bytes().map(|byte| format!("{byte:02X}")).collect();
        self.query(&format!("SELECT {hex} FROM answers")).await.iter().any(|answer| answer.contains(&wanted))
    }
}

fn file_for(command: &str) -> (&'static str, Vec<u8>) {
    match command {
        _ if command.contains("twine") => ("barn.html", scene::twine("Straw.").into()),
        _ if command.contains("import") => ("tale.md", "# Tale\n\nIt began.".into()),
        "/fn/preview_roster" | "/fn/make_accounts" | "/fn/make_empty_class" => ("", Vec::new()),
        _ => ("picture.png", png(6, 6)),
    }
}

/// With its blank texts filled and a row ticked, and then with less and less, for a form whose texts cannot be just any.
pub fn ways_to_fill(blank: &Form, samples: &[(&str, String)]) -> Vec<Form> {
    let needed = |control: &Control| {
        let sample = match control.name.rsplit('.').next().unwrap() {
            "code" => &scene::code(blank.value("secret").unwrap_or(scene::TWO_STEP_SECRET), 1),
            "current_password" => PASSWORD,
            "password" if blank.command() == "/fn/sign_in" => PASSWORD,
            "password" | "password_again" => NEW_PASSWORD,
            "username" if control.name == "username" => "newcomer",
            "names" => "Bo Lark\nCy Wren",
            _ if control.kind == "email" || control.name == "email" => "someone@example.org",
            name => &samples.iter().find(|(known, _)| *known == name)?.1,
        };
        Some(sample.to_owned())
    };
    let filled = |is_wanted: &dyn Fn(&Control) -> bool| {
        let mut form = blank.clone();
        for control in &mut form.controls {
            if ["items", "responses"].contains(&&*control.name) {
                control.is_sent = true;
            } else if control.value.is_empty() && !["hidden", "select", "file"].contains(&&*control.kind) {
                control.value = needed(control)
                    .or(is_wanted(control).then(|| "Some words".to_owned()))
                    .unwrap_or_default();
            }
        }
        form
    };
    let is_usual = |control: &Control| {
        ["title", "name", "body", "reason", "alt", "content"]
            .contains(&control.name.rsplit('.').next().unwrap())
    };
    vec![filled(&is_usual), filled(&|control| is_usual(control) && !control.name.contains('.'))]
}

fn between<'a>(html: &'a str, opening: &str) -> impl Iterator<Item = String> + use<'a> {
    let parts: Vec<_> = html.split(opening).skip(1).collect();
    parts.into_iter().filter_map(|rest| Some(rest.split_once('>')?.1.split('<').next()?.to_owned()))
}

/// Passwords, tokens, links and codes.
pub fn shown_once_in(reply: &Reply) -> Vec<String> {
    between(&reply.text, "select-all").filter(|text| text.len() > 12 && !text.contains(['{', '\n'])).collect()
}

/// What its sender is told, and where they are sent.
pub fn answer_in(reply: &Reply) -> (u16, String, Vec<String>, Vec<String>) {
    let cookies = reply.headers.get_all("set-cookie").iter().map(|line| line.to_str().unwrap());
    let cookies = cookies.filter(|line| !line.starts_with("lorehall_session")).map(str::to_owned);
    (reply.status, reply.header("location").to_owned(), cookies.collect(), shown_once_in(reply))
}

pub fn alert_in(reply: &Reply) -> String {
    let alert = reply
        .text
        .split_once("role=\"alert\"")
        .or(reply.text.split_once("<main"))
        .map_or("", |(_, rest)| rest);
    let words =
        alert.split('<').filter_map(|part| Some(part.split_once('>')?.1)).filter(|words| !words.is_empty());
    format!("{} {} {:.200}", reply.status, reply.header("location"), Vec::from_iter(words.take(3)).join(" "))
}
