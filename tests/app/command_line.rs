//! The binary itself, run from a directory that holds nothing of the project.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use crate::harness::*;

fn lorehall(folder: &Path, database: Option<&Database>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lorehall"));
    command.current_dir(folder).env_clear().envs(database.map(|database| ("DATABASE_URL", &database.url)));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(database: &Database, arguments: &str, input: &str) -> Output {
    let mut child = lorehall(database.folder.path(), Some(database), arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

struct Server {
    process: Child,
    output: std::io::Lines<BufReader<std::process::ChildStdout>>,
    client: Client,
}

impl Server {
    fn start(mut command: Command) -> Self {
        let mut process = command.stderr(Stdio::inherit()).spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap()).lines();
        let client = Client::new(output.next().unwrap().unwrap().rsplit(' ').next().unwrap());
        Self { process, output, client }
    }

    fn on(database: &Database, flags: &str) -> Self {
        Self::start(lorehall(
            database.folder.path(),
            Some(database),
            &format!("serve --addr 127.0.0.1:0{flags}"),
        ))
    }

    async fn sign_in(&self, login: &str, password: &str) -> Reply {
        self.client.post("/api/auth/login", json!({ "login": login, "password": password })).await
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

#[tokio::test]
async fn serve_needs_no_configuration_and_prints_the_first_admin_link() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut server = Server::start(lorehall(folder.path(), None, "serve --addr 127.0.0.1:0"));
    let link = server.output.nth(1).unwrap().unwrap();
    server.client.get(&link[link.find("/setup/").unwrap()..]).await.shows(200, "first administrator");
    assert_eq!(server.client.get("/healthz").await.text, "ok\n");
    assert!(folder.path().join("data/lorehall.db").exists());
}

#[tokio::test]
async fn user_add_creates_the_database_and_reset_password_signs_the_account_out() {
    let database = Database::fresh().await;
    assert!(
        run(&database, "user add ana --email ana@example.org --role content_admin", "the first password\n")
            .status
            .success()
    );
    let server = Server::on(&database, "");
    let signed_in = server.sign_in("ana", "the first password").await.ok();
    assert_eq!(signed_in["user"]["role"], "CONTENT_ADMIN");

    assert!(run(&database, "user reset-password ana", "the second password\r\n").status.success());
    server.sign_in("ana", "the first password").await.refused("NOT_AUTHENTICATED");
    server.sign_in("ana", "the second password").await.ok();
    let stale = server
        .client
        .with_header("authorization", &format!("Bearer {}", signed_in["token"].as_str().unwrap()));
    stale.get("/api/me").await.refused("NOT_AUTHENTICATED");

    let unknown = run(&database, "user reset-password bob", "the third password\n");
    assert!(
        !unknown.status.success()
            && String::from_utf8_lossy(&unknown.stderr).contains("no account named bob")
    );
}

#[tokio::test]
async fn rate_limits_can_be_turned_off() {
    let database = Database::fresh().await;
    let server = Server::on(&database, " --rate-limits off");
    for _ in 0..12 {
        server.sign_in("nobody", "a wrong guess").await.refused("NOT_AUTHENTICATED");
    }
}

#[tokio::test]
async fn the_demo_fills_an_empty_site_once_with_every_role_and_state() {
    let database = Database::fresh().await;
    let printed = String::from_utf8(run(&database, "demo", "").stdout).unwrap();
    let accounts: Vec<Vec<_>> = printed
        .lines()
        .filter(|line| line.starts_with("  "))
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert_eq!(accounts.len(), 8);
    let server = Server::on(&database, "");
    for account in accounts {
        assert_eq!(server.sign_in(account[1], account[2]).await.ok()["user"]["role"], account[0]);
    }
    assert_eq!(column(&server.client.get("/api/catalog?type=world").await.ok(), "id").len(), 3);
    assert_eq!(database.query("SELECT DISTINCT status FROM items").await.len(), 11);
    for state in [
        "dependency_invalid = 1",
        "unpublished_at > 0",
        "takedown_at > 0",
        "trashed_at > 0",
        "working_version > live_version",
    ] {
        assert!(!database.query(&format!("SELECT id FROM items WHERE {state}")).await.is_empty(), "{state}");
    }
    assert!(!run(&database, "demo", "").status.success());
}
