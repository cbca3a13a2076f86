//! The server embeds these folders, so a file added to one must rebuild it.

fn main() -> std::io::Result<()> {
    if std::env::var_os("CARGO_FEATURE_SSR").is_none() {
        println!("cargo::rerun-if-changed=build.rs");
        return Ok(());
    }
    // Cargo takes a missing folder for a changed one, and would rebuild every time.
    std::fs::create_dir_all("target/site")?;
    for folder in ["target/site", "locales", "src/server/demo"] {
        println!("cargo::rerun-if-changed={folder}");
    }
    Ok(())
}
