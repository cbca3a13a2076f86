//! Zip files. An archive is read within a budget of unpacked bytes, whatever its headers claim.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufWriter, Cursor, Read, Seek, Write};

use unicode_normalization::UnicodeNormalization;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{Bundle, Decoder, Outcome};
use crate::domain::{Damage, FileProblemKind};

const MOST_UNPACKED: u64 = 200 << 20;
const MOST_ENTRIES: usize = 20_000;
const DEEPEST: usize = 32;
/// Systems and editors leave these in a folder. They are skipped without a warning.
const CLUTTER: [&str; 5] = ["__MACOSX", ".DS_Store", "Thumbs.db", ".git", ".obsidian"];

pub trait Seekable: Read + Seek {}

impl<File: Read + Seek> Seekable for File {}

pub struct Archive<'a> {
    zip: ZipArchive<Box<dyn Seekable + 'a>>,
    /// This maps each file's path to its index in the zip.
    files: BTreeMap<String, usize>,
    /// Each path is keyed by [`backwards`], with and without its extension, so paths that end alike sort together.
    endings: BTreeMap<String, String>,
    unread: BTreeSet<String>,
    budget: u64,
    most_unpacked: u64,
    decoder: Decoder,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8], decoder: Decoder) -> Outcome<Self> {
        Self::open_within(Cursor::new(bytes), MOST_UNPACKED, decoder)
    }

    pub fn open_within(mut file: impl Seekable + 'a, most_unpacked: u64, decoder: Decoder) -> Outcome<Self> {
        // The entries are counted before the library builds its index of them.
        let (mut last_four, mut entries) = (0_u32, 0);
        let mut has_an_entry = false;
        for byte in std::io::BufReader::new(&mut file).bytes().map_while(Result::ok) {
            last_four = last_four << 8 | u32::from(byte);
            has_an_entry |= last_four == u32::from_be_bytes(*b"PK\x03\x04");
            entries += usize::from(last_four == u32::from_be_bytes(*b"PK\x01\x02"));
        }
        if entries > MOST_ENTRIES {
            return Err(FileProblemKind::TooManyParts.at("", MOST_ENTRIES));
        }
        // A zip's index is at its end, so a truncated file has entries but no index.
        let damage = if has_an_entry { Damage::Incomplete } else { Damage::Unreadable };
        let mut zip = ZipArchive::new(Box::new(file) as Box<dyn Seekable>).map_err(|_| damage.at(""))?;
        if zip.decompressed_size().is_some_and(|claimed| claimed > most_unpacked.into()) {
            return Err(FileProblemKind::UnpacksTooLarge.at("", most_unpacked >> 20));
        }
        let (mut files, mut unread) = (BTreeMap::new(), BTreeSet::new());
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(|_| Damage::Unreadable.at(""))?;
            let name = std::str::from_utf8(entry.name_raw()).unwrap_or(entry.name());
            let path = joined("", &name.nfc().collect::<String>());
            if path.matches('/').count() > DEEPEST || path.len() > 1_000 {
                return Err(FileProblemKind::TooDeep.at(&path, DEEPEST));
            }
            if !entry.is_file()
                || path.split('/').any(|part| CLUTTER.contains(&part) || part.starts_with("._"))
            {
                continue;
            }
            unread.insert(path.clone());
            let is_in_hidden_folder = path.rsplit('/').skip(1).any(|folder| folder.starts_with('.'));
            if !is_in_hidden_folder && files.insert(path.clone(), index).is_some() {
                return Err(FileProblemKind::Damaged.at(&path, "it is in the archive twice"));
            }
        }
        let mut endings = BTreeMap::new();
        let forms: [fn(&str) -> &str; 2] = [|path| path, without_extension];
        for form in forms {
            for path in files.keys() {
                endings.entry(backwards(form(path))).or_insert_with(|| path.clone());
            }
        }
        Ok(Self { zip, unread, files, endings, budget: most_unpacked, most_unpacked, decoder })
    }

    pub fn has(&self, path: &str) -> bool {
        self.files.contains_key(path)
    }

    pub fn count(&self) -> usize {
        self.files.len()
    }

    pub fn with_extension(&self, wanted: &[&str]) -> Vec<String> {
        self.files.keys().filter(|path| wanted.contains(&&*extension(path))).cloned().collect()
    }

    /// Finds a file by any end of its path, in any case, with or without its extension. The outermost match wins.
    pub fn find(&self, name: &str) -> Option<String> {
        let ending = backwards(&name.nfc().collect::<String>());
        let alike =
            self.endings.range(ending.clone()..).take(100).take_while(|(key, _)| key.starts_with(&ending));
        alike.min_by_key(|(key, _)| key.matches('/').count()).map(|(_, path)| path.clone())
    }

    /// Resolves an address in the file `from`: looks beside that file, then in each folder further out, then anywhere.
    pub fn find_from(&self, from: &str, address: &str) -> Option<String> {
        let folders = from.rmatch_indices('/').map(|(end, _)| &from[..=end]).chain([""]);
        folders.map(|folder| joined(folder, address)).find_map(|path| self.find(&path))
    }

    pub fn bytes(&mut self, path: &str) -> Outcome<Vec<u8>> {
        let index =
            *self.files.get(path).ok_or_else(|| FileProblemKind::Damaged.at(path, "it is missing"))?;
        if self.zip.by_index_raw(index).is_ok_and(|entry| entry.encrypted()) {
            return Err(FileProblemKind::Encrypted.at(path, ""));
        }
        let mut bytes = Vec::new();
        let entry = self.zip.by_index(index).map_err(|_| Damage::Unreadable.at(path))?;
        entry.take(self.budget + 1).read_to_end(&mut bytes).map_err(|_| Damage::Unreadable.at(path))?;
        self.budget = self
            .budget
            .checked_sub(bytes.len() as u64)
            .ok_or(FileProblemKind::UnpacksTooLarge.at("", self.most_unpacked >> 20))?;
        self.unread.remove(path);
        Ok(bytes)
    }

    /// Reads like [`Self::bytes`], but the file still counts as unread.
    pub fn peek(&mut self, path: &str) -> Outcome<Vec<u8>> {
        self.bytes(path).inspect(|_| self.unread.extend([path.to_owned()]))
    }

    pub fn text(&mut self, path: &str, bundle: &mut Bundle) -> Outcome<String> {
        let bytes = self.bytes(path)?;
        self.decoder.decode(path, &bytes, bundle)
    }

    /// Warns of each unread file, unless its path begins with one of `expected`.
    pub fn report_unread(&self, bundle: &mut Bundle, expected: &[&str]) {
        self.unread
            .iter()
            .filter(|path| !expected.iter().any(|start| path.starts_with(start)))
            .for_each(|path| bundle.warn(FileProblemKind::FileLeftOut.at(path, "")));
    }
}

/// Returns a path inside the archive. `..` never leads out of the archive.
pub fn joined(folder: &str, address: &str) -> String {
    let mut parts = Vec::new();
    let base = if address.starts_with('/') { "" } else { folder };
    for part in base.split('/').chain(address.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            part => parts.push(part),
        }
    }
    parts.join("/")
}

/// Returns the path in lower case with its parts reversed, so that the file's name comes first.
fn backwards(path: &str) -> String {
    path.to_lowercase().rsplit('/').flat_map(|part| [part, "/"]).collect()
}

/// Decodes an address's percent escapes, to give the path that it stands for.
pub fn unescaped(address: &str) -> String {
    let safe = address.replace('+', "%2B").replace('&', "%26").replace('=', "%3D");
    form_urlencoded::parse(safe.as_bytes()).map(|(decoded, _)| decoded).collect()
}

pub fn stem(path: &str) -> &str {
    without_extension(path.rsplit(['/', '\\']).next().unwrap_or(path).trim())
}

/// Returns the extension in lower case.
pub fn extension(path: &str) -> String {
    path[without_extension(path).len()..].trim_start_matches('.').trim().to_lowercase()
}

fn without_extension(path: &str) -> &str {
    path.rsplit_once('.').filter(|(_, ending)| !ending.contains('/')).map_or(path, |(start, _)| start)
}

/// Makes a zip, in memory unless it is given a file.
pub struct Packer<Out: Write + Seek = Cursor<Vec<u8>>>(ZipWriter<Out>);

impl Default for Packer {
    fn default() -> Self {
        Self::writing_to(Cursor::default())
    }
}

impl Packer {
    pub fn finish(self) -> std::io::Result<Vec<u8>> {
        Ok(self.close()?.into_inner())
    }
}

impl<Out: Write + Seek> Packer<Out> {
    pub fn writing_to(out: Out) -> Self {
        Self(ZipWriter::new(out))
    }

    pub fn add(&mut self, path: &str, bytes: &[u8]) -> std::io::Result<()> {
        self.0.start_file(path, SimpleFileOptions::default())?;
        self.0.write_all(bytes)
    }

    /// Starts a file that is written a piece at a time, and may be of any size.
    pub fn begin(&mut self, path: &str) -> std::io::Result<BufWriter<&mut ZipWriter<Out>>> {
        self.0.start_file(path, SimpleFileOptions::default().large_file(true))?;
        Ok(BufWriter::new(&mut self.0))
    }

    /// Works like [`Self::begin`] for a file of up to 4 GB, since not every word processor reads Zip64.
    pub fn begin_small(&mut self, path: &str) -> std::io::Result<BufWriter<&mut ZipWriter<Out>>> {
        self.0.start_file(path, SimpleFileOptions::default())?;
        Ok(BufWriter::new(&mut self.0))
    }

    pub fn close(self) -> std::io::Result<Out> {
        Ok(self.0.finish()?)
    }
}
