//! Finding and running the programs that the site is built with.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use anyhow::{Context, Result, ensure};

pub const WASM_TARGET: &str = "wasm32-unknown-unknown";
const OLDEST_NODE: [u32; 2] = [20, 19];

/// Names each tool that is not there, in words for whoever is installing.
pub fn missing() -> Vec<&'static str> {
    let checks = [
        (has_node(), "Node.js 20.19 or later with npm (https://nodejs.org)"),
        (has_wasm_target(), "Rust's WebAssembly target (rustup target add wasm32-unknown-unknown)"),
    ];
    checks.into_iter().filter(|(is_there, _)| !is_there).map(|(_, name)| name).collect()
}

fn has_node() -> bool {
    let version = output_of("node", &["--print", "process.versions.node"]).unwrap_or_default();
    let numbers = version.split('.').map_while(|number| number.parse::<u32>().ok());
    numbers.ge(OLDEST_NODE) && output_of("npm", &["--version"]).is_some()
}

fn has_wasm_target() -> bool {
    let rustc = env::var("RUSTC").unwrap_or("rustc".to_owned());
    output_of(&rustc, &["--print", "target-libdir", "--target", WASM_TARGET])
        .is_some_and(|folder| Path::new(&folder).is_dir())
}

fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// `scripts/lib/tools.sh` keeps the same copy of the lock file, so neither installs what the other has.
pub fn install_node_packages() -> Result<()> {
    let installed_from = "node_modules/.installed-from";
    if fs::read(installed_from).ok() != Some(fs::read("package-lock.json")?) {
        run(Command::new("npm").args([
            "ci",
            "--include=dev",
            "--no-audit",
            "--no-fund",
            "--ignore-scripts",
        ]))?;
        fs::copy("package-lock.json", installed_from)?;
    }
    Ok(())
}

pub fn node_tool(name: &str) -> Command {
    Command::new(Path::new("node_modules/.bin").join(name))
}

/// Cargo reads a build script's standard output as instructions, so the program writes to standard error.
pub fn run(command: &mut Command) -> Result<()> {
    let name = command.get_program().display().to_string();
    let status = command
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status()
        .with_context(|| format!("cannot run {name}"))?;
    ensure!(status.success(), "{name} failed, for the reason that it gives above");
    Ok(())
}
