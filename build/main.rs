//! Makes the site that the server embeds, in `OUT_DIR/site`. The build for the browser needs nothing from here.

#[cfg(feature = "ssr")]
mod files;
#[cfg(feature = "ssr")]
mod front;
#[cfg(feature = "ssr")]
mod site;
#[cfg(feature = "ssr")]
mod tools;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build");
    #[cfg(feature = "ssr")]
    site::build()?;
    Ok(())
}
