//! The file that each person last previewed, so that they can go on with it without sending it again.
//! It is in a temporary file that has no name, on this node only.

use std::collections::HashMap;
use std::io::{Read, Seek, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::domain::UserId;

const KEPT_FOR: Duration = Duration::from_secs(60 * 60);
const MOST_FILES: usize = 200;
const MOST_BYTES: usize = 1 << 30;

static FILES: LazyLock<Mutex<HashMap<UserId, KeptUpload>>> = LazyLock::new(Mutex::default);

pub struct KeptUpload {
    digest: String,
    name: String,
    file: std::fs::File,
    length: usize,
    since: Instant,
}

impl KeptUpload {
    /// Replaces the person's last upload. If there is no space, nothing is kept and they must send the file again.
    pub async fn keep(person: &UserId, digest: &str, name: &str, bytes: Vec<u8>) {
        let (person, digest, name) = (person.clone(), digest.to_owned(), name.to_owned());
        let keep = move || {
            let mut file = tempfile::tempfile().ok()?;
            file.write_all(&bytes).ok()?;
            let mut files = fresh();
            files.remove(&person);
            let has_space = files.len() < MOST_FILES
                && files.values().map(|held| held.length).sum::<usize>() + bytes.len() <= MOST_BYTES;
            has_space.then(|| {
                files.insert(person, Self { digest, name, file, length: bytes.len(), since: Instant::now() })
            })
        };
        drop(tokio::task::spawn_blocking(keep).await);
    }

    /// Returns the file's name and bytes and forgets it, so that a form sent twice imports once.
    pub async fn take(person: &UserId, digest: &str) -> Option<(String, Vec<u8>)> {
        let mut held = {
            let mut files = fresh();
            files.get(person).filter(|held| held.digest == digest)?;
            files.remove(person)?
        };
        let read = move || {
            let mut bytes = Vec::with_capacity(held.length);
            held.file
                .rewind()
                .and_then(|()| held.file.read_to_end(&mut bytes))
                .ok()
                .map(|_| (held.name, bytes))
        };
        tokio::task::spawn_blocking(read).await.ok()?
    }

    pub fn drop_old() {
        drop(fresh());
    }
}

fn fresh() -> MutexGuard<'static, HashMap<UserId, KeptUpload>> {
    let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
    files.retain(|_, held| held.since.elapsed() < KEPT_FOR);
    files
}
