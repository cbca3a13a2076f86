//! The server embeds these folders, so a file added to one must rebuild it.

use std::io::{Error, Result};
use std::process::Command;

fn main() -> Result<()> {
    if std::env::var_os("CARGO_FEATURE_SSR").is_none() {
        println!("cargo::rerun-if-changed=build.rs");
        return Ok(());
    }
    // Cargo takes a missing folder for a changed one, and would rebuild every time.
    std::fs::create_dir_all("target/site")?;
    println!("cargo::rerun-if-env-changed=LEPTOS_SITE_ROOT");
    let by_cargo_leptos = std::env::var_os("LEPTOS_SITE_ROOT").is_some();
    for folder in [if by_cargo_leptos { "src/browser" } else { "target/site" }, "locales", "src/server/demo"]
    {
        println!("cargo::rerun-if-changed={folder}");
    }
    if by_cargo_leptos { bundle_scripts() } else { Ok(()) }
}

/// cargo-leptos knows nothing of the TypeScript.
fn bundle_scripts() -> Result<()> {
    let bundling = Command::new("npm")
        .args(["run", "--silent", "bundle", "--", "--outdir=target/browser/js"])
        .status()?;
    if bundling.success() {
        Ok(())
    } else {
        Err(Error::other("cannot bundle src/browser; has `npm ci` been run?"))
    }
}
