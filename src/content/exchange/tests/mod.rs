mod archives;
mod cases;
mod chapters;
mod docx;
mod ebooks;
mod hostile;
mod text;
mod twine;
mod vaults;

use super::*;
use crate::content::markdown;

fn open(name: &str, bytes: impl AsRef<[u8]>) -> Bundle {
    read(name, bytes.as_ref(), Decoder::default()).unwrap()
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> FileProblemKind {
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

fn warnings(bundle: &Bundle) -> Vec<(FileProblemKind, &str)> {
    bundle.warnings.iter().map(|problem| (problem.kind, &*problem.detail)).collect()
}

fn titles(bundle: &Bundle) -> Vec<&str> {
    chapters(bundle).into_iter().map(|(title, _)| title).collect()
}

fn named<'a>(bundle: &'a Bundle, title: &str) -> &'a Work {
    bundle
        .works
        .iter()
        .find(|work| work.outline.title == title)
        .unwrap_or_else(|| panic!("no {title} in {bundle:#?}"))
}

/// Returns the HTML that a reader gets of the work's first chapter, without the line ends between tags.
fn shown(work: &Work) -> String {
    markdown::to_html(&crate::domain::secrets::without_secrets(&work.sections[0].text), Some(&work.id), &[])
        .replace('\n', "")
        .replace(r#" rel="nofollow ugc noopener noreferrer""#, "")
}

fn secrets_of(work: &Work) -> Vec<&str> {
    work.sections
        .iter()
        .flat_map(|section| crate::domain::secrets::marked(&section.text).0)
        .map(|secret| secret.body)
        .collect()
}
