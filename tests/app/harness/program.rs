//! The binary itself, run from a directory that holds nothing of the project.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use super::*;

pub fn lorehall(folder: &Path, database: Option<&Database>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lorehall"));
    command
        .current_dir(folder)
        .env_clear()
        .env("RUST_LOG", "warn")
        .envs(database.map(|database| ("DATABASE_URL", &database.url)));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

pub fn run(database: &Database, arguments: &str, input: &str) -> Output {
    let mut child =
        lorehall(database.folder.path(), Some(database), arguments).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

pub struct Server {
    pub process: Child,
    pub output: std::io::Lines<BufReader<std::process::ChildStdout>>,
    pub client: Client,
    pub url: String,
}

impl Server {
    pub fn start(mut command: Command) -> Self {
        let mut process = command.spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap()).lines();
        let url = output.next().unwrap().unwrap().rsplit(' ').next().unwrap().to_owned();
        Self { process, output, client: Client::new(&url), url }
    }

    pub fn on(database: &Database, flags: &str) -> Self {
        Self::start(lorehall(
            database.folder.path(),
            Some(database),
            &format!("serve --addr 127.0.0.1:0{flags}"),
        ))
    }

    pub async fn sign_in(&self, login: &str, password: &str) -> Reply {
        self.client.post("/api/auth/login", json!({ "login": login, "password": password })).await
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}
