//! Word files. One that is read becomes Markdown, which is then cut into chapters as any manuscript is.

mod blocks;
mod numbering;
mod package;
mod runs;
mod write;

use blocks::Blocks;
use numbering::Numbering;
use package::{Styles, elements, part_of_kind, relations_of};
use runs::{Runs, note_label};
pub use write::write_to;

use super::archive::Archive;
use super::compose::Composer;
use super::{Bundle, Outcome, Work, chapters, xml};
use crate::domain::{FileProblemKind, ItemType};

/// Returns the path of the document itself, if the archive is a Word file.
pub(super) fn main_part(archive: &mut Archive, bundle: &mut Bundle) -> Option<String> {
    let named = relations_of("", archive, bundle)
        .map(|relations| part_of_kind(&relations, "officeDocument"))
        .unwrap_or_default();
    [&*named, "word/document.xml", "word/document2.xml"]
        .into_iter()
        .find(|path| archive.has(path) && !path.starts_with("xl/") && !path.starts_with("ppt/"))
        .map(str::to_owned)
}

pub(super) fn read(name: &str, main: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let relations = relations_of(main, archive, bundle)?;
    let styles = Styles::of(elements(&part_of_kind(&relations, "styles"), archive, bundle)?);
    let numbering = Numbering::of(&elements(&part_of_kind(&relations, "numbering"), archive, bundle)?);
    let note_parts = ["footnotes", "endnotes"].map(|kind| part_of_kind(&relations, kind));
    let margins =
        relations.values().filter(|relation| matches!(&*relation.kind, "comments" | "header" | "footer"));
    for part in margins.map(|relation| &relation.target).collect::<std::collections::BTreeSet<_>>() {
        for node in elements(part, archive, bundle)? {
            let words = node.inside("t").iter().map(|text| text.words()).collect::<String>();
            if words.contains(char::is_alphabetic) {
                bundle.warn(FileProblemKind::PartLeftOut.at(super::stem(part), words.trim()));
            }
        }
    }
    let document = archive.text(main, bundle)?;
    let mut runs = Runs {
        archive,
        bundle,
        styles: &styles,
        numbering,
        relations,
        pictures: Default::default(),
        cited: Default::default(),
    };
    let mut body = Blocks::writing_to(Composer::default());
    xml::each(main, &document, &["body"], |node| body.add(&node, &mut runs))?;
    drop(document);
    let work = Work::new(ItemType::Story, &body.title);
    let mut composer = body.finish(&mut runs);
    for part in &note_parts {
        add_notes(part, &mut runs, &mut composer)?;
    }
    let manuscript = composer.finish();
    bundle.count_marks(&manuscript.text)?;
    chapters::add_story(work, name, &manuscript, bundle)
}

/// A footnote or endnote whose mark was deleted is left out too.
fn add_notes(part: &str, runs: &mut Runs, composer: &mut Composer) -> Outcome<()> {
    runs.relations = relations_of(part, runs.archive, runs.bundle)?;
    for note in elements(part, runs.archive, runs.bundle)? {
        let label = note_label(&note.name, note.attribute("id"));
        if runs.cited.contains(&label) && note.attribute("type").is_none_or(|kind| kind == "normal") {
            let mut blocks = Blocks::writing_to(Composer::for_note());
            blocks.add(&note, runs)?;
            composer.note(&label, blocks.finish(runs));
        }
    }
    Ok(())
}
