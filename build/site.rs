//! The site is `public`, the scripts, the stylesheet and the islands' WebAssembly. The last two come from:
//!
//! - cargo-leptos, under `cargo leptos build --release --precompress`, which finishes them before it builds the server;
//! - nowhere, in cargo-leptos's debug builds, since that server reads them from cargo-leptos's folder;
//! - `front.rs` in every other build, if Node.js and the WebAssembly target are there.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use crate::{files, front, tools};

pub fn build() -> Result<()> {
    println!("cargo::rerun-if-env-changed=LEPTOS_SITE_ROOT");
    for input in ["locales", "package.json", "package-lock.json", "public", "src/browser", "src/server/demo"]
    {
        println!("cargo::rerun-if-changed={input}");
    }

    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let site = out_dir.join("site");
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    files::copy_folder(Path::new("public"), &site)?;

    let is_release = env::var("PROFILE")? == "release";
    let leptos_package = env::var_os("LEPTOS_SITE_ROOT").map(|root| Path::new(&root).join("pkg"));
    match leptos_package {
        Some(_) if !is_release => add_scripts(&site)?,
        Some(package) if package.join("lorehall.wasm.gz").exists() => {
            add_scripts(&site)?;
            copy_from_cargo_leptos(&package, &site.join("pkg"))?;
        }
        _ => build_everything(&out_dir, &site, is_release)?,
    }
    files::gzip_all(&site)
}

/// cargo-leptos knows nothing of the TypeScript.
fn add_scripts(site: &Path) -> Result<()> {
    tools::install_node_packages()?;
    front::bundle_scripts(site)
}

fn copy_from_cargo_leptos(from: &Path, to: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed={}", from.display());
    fs::create_dir_all(to)?;
    for name in ["lorehall.css", "lorehall.js", "lorehall.wasm"] {
        fs::copy(from.join(name), to.join(name)).with_context(|| format!("cannot copy {name}"))?;
    }
    Ok(())
}

fn build_everything(out_dir: &Path, site: &Path, is_release: bool) -> Result<()> {
    let missing = tools::missing();
    if missing.is_empty() {
        add_scripts(site)?;
        front::compile_stylesheet(site)?;
        return front::compile_islands(out_dir, site, is_release);
    }
    // `cargo install` does not show a build's warnings, so the server says this too when it starts.
    let missing = missing.join(" and ");
    println!("cargo::rustc-env=LOREHALL_BUILT_WITHOUT={missing}");
    println!("cargo::warning=without {missing}, the site will have plain forms, and no editor or live pages");
    // A file that does not exist always counts as changed, so the next build looks for the tools again.
    println!("cargo::rerun-if-changed={}", out_dir.join("never-written").display());
    Ok(())
}
