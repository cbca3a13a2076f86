//! Each file in `tests/fixtures/cases` stands for a habit of real manuscripts or vaults.

use super::*;

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn case(name: &str) -> Bundle {
    open(name, bytes(name))
}

const CUTS: [(&str, &[&str]); 18] = [
    ("txt-chapters-dotted.txt", &["chapter.001", "chapter.002"]),
    ("txt-chapters-es.txt", &["Capítulo I", "Capítulo II"]),
    ("txt-chapters-fr.txt", &["Chapitre 1", "Chapitre 2"]),
    ("txt-chapters-numbers.txt", &["1. Ebb", "2. Flood"]),
    ("txt-chapters-ru.txt", &["Глава 1", "Глава 2"]),
    ("txt-chapters-zh-hui.txt", &["第一回 出航", "第二回 归来"]),
    ("txt-chapters-zh-spaced.txt", &["第 1 章 出航", "【第二章】归来"]),
    ("txt-contents-list.txt", &["Chapter 1. Ebb", "Chapter 2. Flood"]),
    ("txt-part-line.txt", &["Chapter 1", "Chapter 2", "Interlude"]),
    ("md-bold-chapter-lines.md", &["Chapter One", "Chapter Two"]),
    ("md-hash-scene-break.md", &["Ebb", "Flood"]),
    ("md-html-comment.md", &["Ebb", "Flood"]),
    ("docx-auto-numbered-chapters.docx", &["Chapter 1", "Chapter 2", "Chapter 3"]),
    ("docx-one-heading-hides-chapter-lines.docx", &["Chapter 1", "Chapter 2", "Chapter 3"]),
    ("docx-page-break-chapters.docx", &["Ebb", "Flood"]),
    ("docx-parts.docx", &["Chapter 1", "Chapter 2", "Chapter 3"]),
    ("docx-toc.docx", &["Ebb", "Flood"]),
    ("docx-renamed-main-part.docx", &[""]),
];

const PAGES: [(&str, &str); 17] = [
    ("txt-underscore-italics.txt", "<p>She had <em>never</em> seen the river so low.</p>"),
    ("txt-part-line.txt", "<h2>PART ONE</h2><p>The ferry left at dawn.</p>"),
    ("md-hash-scene-break.md", "<p>The ferry left at dawn.</p><hr><p>The ferry came back empty.</p>"),
    ("md-html-comment.md", "<p>She trusted the miller.</p><p>A <em>very</em> low tide.<br>Next line.</p>"),
    (
        "md-single-newline-paragraphs.md",
        "<p>\"Who is there?\"</p><p>\"Nobody.\"</p><p>She barred the door.</p>",
    ),
    ("md-tab-indented-paragraphs.md", "<p>The ferry left at <em>dawn</em>.</p><p>It came back empty.</p>"),
    ("docx-all-caps.docx", "<p>The sign read NO FERRIES.</p>"),
    (
        "docx-blank-line-scene-break.docx",
        "<p>The ferry left at dawn.</p><p>The ferry came back empty.</p><hr><p>Ten years later the river had moved.</p><p>Nobody spoke of it.</p>",
    ),
    (
        "docx-border-scene-break.docx",
        "<p>The ferry left at dawn.</p><hr><p>Ten years later the river had moved.</p><hr><p>Nobody spoke of it.</p>",
    ),
    ("docx-dash-dialogue-list.docx", "<p>Elle se retourna.</p><p>— Qui est là ?</p><p>— Personne.</p>"),
    ("docx-emoji.docx", "<p>She texted 😊 and left.</p>"),
    ("docx-field-link.docx", "<p>See <a href=\"https://example.org/map\">the map</a> first.</p>"),
    (
        "docx-indented-quote.docx",
        "<p>She read the letter.</p><blockquote><p>Come at once.</p><p>Bring rope.</p></blockquote><p>She burned it.</p>",
    ),
    (
        "docx-inherited-italic.docx",
        "<p><em>Dear Ona, the river is high.</em></p><p><em>A thought with</em> stress <em>in it.</em></p>",
    ),
    ("docx-lettered-list.docx", "<p>(a) Row</p><p>(b) Swim</p><p>She chose (b).</p>"),
    ("docx-list-start-override.docx", "<ol start=\"5\"><li>Fifth rule</li><li>Sixth rule</li></ol>"),
    ("docx-ruby.docx", "<p>川（かわ）を渡る。</p>"),
];

#[test]
fn manuscripts_get_their_chapters() {
    for (name, expected) in CUTS {
        assert_eq!(titles(&case(name)), expected, "{name}");
    }
    for name in [
        "md-hash-scene-break.md",
        "docx-one-heading-hides-chapter-lines.docx",
        "docx-toc.docx",
        "txt-contents-list.txt",
    ] {
        assert_eq!(case(name).works[0].outline.title, "Salt", "{name}");
    }
    assert_eq!(chapters(&case("txt-part-line.txt"))[1].1, "## PART TWO\n\nThe ferry came back empty.");
}

#[test]
fn readers_get_what_the_writer_meant() {
    for (name, expected) in PAGES {
        assert_eq!(shown(&case(name).works[0]), expected, "{name}");
    }
    let wrapped = shown(&case("txt-indented-paragraphs.txt").works[0]);
    assert_eq!(
        (wrapped.matches("<p>").count(), wrapped.contains("<br>"), wrapped.contains("nobody would own")),
        (3, false, true),
        "{wrapped}"
    );
    assert_eq!(secrets_of(&case("md-html-comment.md").works[0]), ["he is the killer"]);
    assert_eq!(case("txt-epub-language.txt").works[0].outline.language, "fr");
    let years: Vec<_> = case("json-time-index-as-text.json")
        .works
        .iter()
        .filter_map(|work| work.outline.time_index)
        .collect();
    assert_eq!(years, [12, 13]);
}

#[test]
fn other_encodings_and_line_ends_read_alike() {
    let names = CUTS
        .map(|(name, _)| name)
        .into_iter()
        .chain(PAGES.map(|(name, _)| name))
        .chain(["txt-indented-paragraphs.txt"]);
    for (name, text) in names
        .filter(|name| !name.ends_with("docx"))
        .filter_map(|name| Some((name, String::from_utf8(bytes(name)).ok()?)))
    {
        let utf16 = |order: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").replace('\n', "\r\n").encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        for form in [
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\u{feff}{text}").into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            assert_eq!(chapters(&open(name, form)), chapters(&case(name)), "{name}");
        }
        for encoding in [encoding_rs::WINDOWS_1252, encoding_rs::WINDOWS_1251, encoding_rs::GBK] {
            if let (form, _, false) = encoding.encode(&text) {
                assert_eq!(
                    chapters(&read(name, &form, Decoder::assuming(encoding.name()).unwrap()).unwrap()),
                    chapters(&case(name)),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn a_vaults_notes_read_as_in_obsidian() {
    let vault = case("vault-comment.zip");
    let miller = named(&vault, "Miller");
    assert_eq!(shown(miller), "<p>A kind old man.</p>");
    assert_eq!(
        secrets_of(miller),
        [
            "He is the killer.",
            &format!("GM only: he keeps the knife in the [Mill](/items/{}).", named(&vault, "Mill").id)
        ]
    );
    assert_eq!(warnings(&vault), [(FileProblemKind::MadeSecret, "2")]);

    let vault = case("vault-callout.zip");
    assert_eq!(
        shown(named(&vault, "Mill")).replace(&named(&vault, "Mill").id.0, "ID"),
        "<blockquote><p><strong>Mind the wheel</strong></p><p>It turns at night.</p></blockquote><p>The red door is locked.</p>\
         <ul><li>☑ Found the key</li></ul><p>See <a href=\"/items/ID\">Mill › Cellar</a> and Cellar.</p><h2>Cellar</h2><p>Damp.</p>"
    );
    assert_eq!(shown(named(&case("vault-html.zip"), "Mill")), "<p>The wheel turns <em>slowly</em>.</p>");
    assert_eq!(shown(named(&case("vault-line-breaks.zip"), "Ona")).matches("<br>").count(), 2);
    let mill = shown(named(&case("vault-image-size.zip"), "Mill"));
    assert!(mill.contains("alt=\"\"") && mill.ends_with("Wheel</a></p><p>Oak.</p>"), "{mill}");

    let vault = case("vault-partial-path-link.zip");
    let wooden = vault.works.iter().find(|work| chapters_of(work) == "Wood.").unwrap();
    assert!(
        chapters_of(named(&vault, "Day 1")).contains(&wooden.id.0)
            && chapters_of(named(&vault, "Day 2")).contains(&named(&vault, "Eel").id.0)
    );
}

fn chapters_of(work: &Work) -> String {
    work.sections.iter().map(|section| &*section.text).collect()
}

#[test]
fn a_vaults_notes_are_named_by_their_files_and_typed_by_their_folders() {
    let vault = case("vault-first-heading-renames.zip");
    assert_eq!(
        ["Old Mill", "Salt Marsh"].map(|name| shown(named(&vault, name)).starts_with("<h2>Overview")),
        [true; 2]
    );
    let vault = case("vault-numbered-folders.zip");
    assert_eq!(
        ["Ona", "Mill", "Bram", "Tam"].map(|name| named(&vault, name).item_type),
        [ItemType::Npc, ItemType::Location, ItemType::Npc, ItemType::Npc]
    );
    assert!(!named(&case("vault-notion-nested.zip"), "Fen").sections.is_empty());
}

#[test]
fn no_property_sinks_a_vault() {
    let fields = |work: &Work| {
        work.outline
            .fields
            .iter()
            .map(|field| format!("{}: {}", field.label, field.value))
            .collect::<Vec<_>>()
    };
    let vault = case("vault-list-properties.zip");
    let ona = named(&vault, "Ona Reed");
    let target = |label| {
        ona.outline
            .atlas
            .relations
            .iter()
            .find(|relation| relation.label == label)
            .map(|relation| &relation.target_id)
    };
    assert_eq!(
        [target("allies"), target("home")],
        ["Bram", "Old Mill"].map(|name| Some(&named(&vault, name).id))
    );
    assert_eq!(
        (fields(ona), ona.outline.cover.is_some(), warnings(&vault)),
        (vec!["aliases: The Ferrier".to_owned()], true, vec![])
    );
    assert!(chapters_of(named(&vault, "Bram")).contains(&ona.id.0));
    assert_eq!(fields(named(&case("vault-property-clash.zip"), "Ona")), ["language: Old Fennish"]);
    assert_eq!(fields(named(&case("vault-property-relations.zip"), "Ona")), ["relations: Mill"]);
    let vault = case("vault-many-tags.zip");
    assert_eq!(
        (named(&vault, "Ona").outline.tags.len(), warnings(&vault)),
        (20, vec![(FileProblemKind::TagsLeftOut, "t20")])
    );
}
