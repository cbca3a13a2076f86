use std::io::{BufWriter, Seek};

use tokio::io::AsyncReadExt;
use tokio::sync::SemaphorePermit;

use super::File;
use crate::domain::{Error, Result};

/// This export is in an unnamed temporary file, which is deleted on drop. A slow download ties up nothing else.
pub struct Spooled {
    pub name: String,
    pub media_type: &'static str,
    pub length: u64,
    pub file: tokio::fs::File,
}

impl Spooled {
    /// `permit` is kept until the writing ends, even if the client has gone.
    pub(super) async fn write(
        name: String,
        media_type: &'static str,
        permit: SemaphorePermit<'static>,
        write: impl FnOnce(&mut BufWriter<std::fs::File>) -> anyhow::Result<()> + Send + 'static,
    ) -> Result<Self> {
        let work = move || {
            let (mut out, _permit) = (BufWriter::new(tempfile::tempfile()?), permit);
            write(&mut out)?;
            let mut file = out.into_inner()?;
            file.rewind()?;
            anyhow::Ok(Self { name, media_type, length: file.metadata()?.len(), file: file.into() })
        };
        tokio::task::spawn_blocking(work).await.map_err(|_| Error::Internal)?.map_err(|error| {
            tracing::error!(%error, "cannot write an export");
            Error::Internal
        })
    }

    pub(super) async fn into_memory(mut self) -> Result<File> {
        let mut bytes = Vec::new();
        self.file.read_to_end(&mut bytes).await.map_err(|_| Error::Internal)?;
        Ok(File { name: self.name, media_type: self.media_type, bytes })
    }
}
