mod archives;
mod docx;
mod hostile;
mod text;
mod twine;

use super::*;
use crate::content::markdown;

fn open(name: &str, bytes: impl AsRef<[u8]>) -> Bundle {
    read(name, bytes.as_ref(), Decoder::default()).unwrap()
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> FlawKind {
    read(name, bytes.as_ref(), Decoder::default()).unwrap_err().kind
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = Packer::default();
    files.iter().for_each(|(path, text)| zip.add(path, text.as_bytes()).unwrap());
    zip.finish().unwrap()
}

fn chapters(bundle: &Bundle) -> Vec<(&str, &str)> {
    bundle.works[0].sections.iter().map(|section| (&*section.title, &*section.text)).collect()
}

fn warnings(bundle: &Bundle) -> Vec<(FlawKind, &str)> {
    bundle.warnings.iter().map(|flaw| (flaw.kind, &*flaw.detail)).collect()
}
