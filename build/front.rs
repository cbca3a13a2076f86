//! What the browser gets: the scripts, the stylesheet and the islands.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::tools::{WASM_TARGET, node_tool, run};

pub fn bundle_scripts(site: &Path) -> Result<()> {
    let folder = format!("--outdir={}", site.join("js").display());
    run(Command::new("npm").args(["run", "--silent", "bundle", "--", &folder]))
}

pub fn compile_stylesheet(site: &Path) -> Result<()> {
    println!("cargo::rerun-if-changed=style");
    let stylesheet = site.join("pkg/lorehall.css");
    run(node_tool("tailwindcss").args(["--input", "style/main.css", "--minify", "--output"]).arg(stylesheet))
}

/// Builds this same crate for the browser.
pub fn compile_islands(out_dir: &Path, site: &Path, is_release: bool) -> Result<()> {
    for input in ["Cargo.lock", "Cargo.toml", "src/domain", "src/lib.rs", "src/ui"] {
        println!("cargo::rerun-if-changed={input}");
    }
    // The cargo that runs this script has locked its own folder, which is three levels above `out_dir`.
    let target_dir = out_dir.ancestors().nth(4).context("OUT_DIR is not in a target folder")?.join("islands");
    let (profile, folder) = if is_release { ("wasm-release", "wasm-release") } else { ("dev", "debug") };
    // The server's markup and the islands must agree on this, and `cargo install` reads no `.cargo/config.toml`.
    let flags =
        if env::var_os("CARGO_CFG_ERASE_COMPONENTS").is_some() { "--cfg=erase_components" } else { "" };
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo
        .args(["build", "--locked", "--lib", "--no-default-features", "--features", "hydrate"])
        .args(["--target", WASM_TARGET, "--profile", profile, "--target-dir"])
        .arg(&target_dir)
        .env("CARGO_ENCODED_RUSTFLAGS", flags)
        .env_remove("RUSTC_WORKSPACE_WRAPPER");
    // The inner build runs this script too, and must not take the server's features for its own.
    for (name, _) in env::vars_os() {
        if ["CARGO_FEATURE_", "CARGO_CFG_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            cargo.env_remove(name);
        }
    }
    run(&mut cargo)?;

    let package = site.join("pkg");
    Bindgen::new()
        .input_path(target_dir.join(WASM_TARGET).join(folder).join("lorehall.wasm"))
        .web(true)?
        .omit_default_module_path(false)
        .typescript(false)
        .demangle(false)
        .remove_name_section(true)
        .generate(&package)?;
    let bundle = package.join("lorehall.wasm");
    fs::rename(package.join("lorehall_bg.wasm"), &bundle)?;
    if is_release {
        let features = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int"];
        run(node_tool("wasm-opt").arg("-Oz").args(features).arg(&bundle).arg("-o").arg(&bundle))?;
    }
    Ok(())
}
