//! Word files. The document becomes Markdown, which is then cut into chapters as any manuscript is.

mod blocks;
mod package;
mod runs;
pub(super) mod spans;
mod xml;

use blocks::Blocks;
use package::{Styles, elements, part_of_kind, relations_of};
use runs::{Runs, note_label};

use super::archive::Archive;
use super::{Bundle, Outcome, Work, manuscript};
use crate::content::{links, markdown};
use crate::domain::{FlawKind, ItemType};

pub fn is_in(archive: &Archive) -> bool {
    archive.has("word/document.xml") || archive.has("word/document2.xml")
}

pub fn read(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let main = if archive.has("word/document.xml") { "word/document.xml" } else { "word/document2.xml" };
    let relations = relations_of(main, archive, bundle)?;
    let styles = Styles::read(&relations, archive, bundle)?;
    let note_parts = ["footnotes", "endnotes"].map(|kind| part_of_kind(&relations, kind));
    let margins =
        relations.values().filter(|relation| matches!(&*relation.kind, "comments" | "header" | "footer"));
    for part in margins.map(|relation| &relation.target).collect::<std::collections::BTreeSet<_>>() {
        for node in elements(part, archive, bundle)?
            .into_iter()
            .filter(|node| node.words().contains(char::is_alphabetic))
        {
            bundle.warn(FlawKind::PartLeftOut.at(super::stem(part), node.words().trim()));
        }
    }
    let document = archive.text(main, bundle)?;
    let mut runs = Runs {
        archive,
        bundle,
        styles: &styles,
        relations,
        pictures: Default::default(),
        lost_formats: Default::default(),
        link_bytes: 0,
    };
    let mut body = Blocks::default();
    xml::each(main, &document, 2, |node| body.add(&node, &mut runs))?;
    drop(document);
    body.finish();
    let mut text = match body.has_headings {
        true => body.markdown,
        false => links::splice(
            &body.markdown,
            body.chapter_lines
                .into_iter()
                .map(|(at, words)| (at, format!("# {}", markdown::escaped(&words)))),
        ),
    };
    for part in &note_parts {
        add_notes(part, &mut runs, &mut text)?;
    }
    if !runs.lost_formats.is_empty() {
        runs.bundle.warn(FlawKind::Formatting.at("", Vec::from_iter(runs.lost_formats).join(", ")));
    }
    if text.trim().is_empty() && body.title.is_empty() {
        return Err(FlawKind::Empty.at("", ""));
    }
    bundle.weigh(&text)?;
    let mut work = Work::new(ItemType::Story, &body.title);
    manuscript::divide(&mut work, name, &text)?;
    bundle.add(work)
}

/// A note whose mark was deleted goes with it.
fn add_notes(part: &str, runs: &mut Runs, text: &mut String) -> Outcome<()> {
    let cited: std::collections::HashSet<String> =
        text.split("[^").skip(1).filter_map(|rest| Some(rest.split_once(']')?.0.to_owned())).collect();
    runs.relations = relations_of(part, runs.archive, runs.bundle)?;
    for note in elements(part, runs.archive, runs.bundle)? {
        let label = note_label(&note.name, note.attribute("id"));
        if cited.contains(&label) && note.attribute("type").is_none_or(|kind| kind == "normal") {
            let mut blocks = Blocks::default();
            blocks.add(&note, runs)?;
            blocks.finish();
            text.push_str(&format!(
                "\n\n[^{label}]: {}",
                blocks.markdown.trim().replace('\n', "\n    ").replace("\n    \n", "\n\n")
            ));
        }
    }
    Ok(())
}
