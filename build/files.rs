use std::fs::{self, File};
use std::io;
use std::path::Path;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

pub fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}

/// Puts a `.gz` beside each stylesheet, script and bundle, so that the server never compresses them.
pub fn gzip_all(folder: &Path) -> Result<()> {
    for entry in fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()? {
        let path = entry.path();
        if path.is_dir() {
            gzip_all(&path)?;
        } else if path
            .extension()
            .is_some_and(|ending| ["css", "js", "wasm"].iter().any(|one| ending == *one))
        {
            let mut packed =
                GzEncoder::new(File::create(path.with_added_extension("gz"))?, Compression::best());
            io::copy(&mut File::open(&path)?, &mut packed)?;
            packed.finish()?;
        }
    }
    Ok(())
}
