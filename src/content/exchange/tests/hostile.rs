use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::docx::{document, manuscript};
use super::ebooks::{EPUB_PAGE, ODT_BODY, epub, odt};
use super::*;

#[test]
fn each_limit_is_a_refusal_that_names_it() {
    let mut many = Packer::default();
    (0..20_001).for_each(|index| many.add(&format!("{index}.md"), b"").unwrap());
    let mut bomb = Packer::default();
    bomb.add("a.md", &vec![b' '; 201 << 20]).unwrap();
    let honest = bomb.finish().unwrap();
    let mut lying = honest.clone();
    let directory = lying.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    lying[directory + 24..directory + 28].copy_from_slice(&9_u32.to_le_bytes());
    assert!(matches!(refusal("a.zip", lying), FileProblemKind::UnpacksTooLarge | FileProblemKind::Damaged));
    for (name, bytes, kind) in [
        ("a.txt", vec![b'a'; MOST_BYTES + 1], FileProblemKind::TooLarge),
        ("a.zip", many.finish().unwrap(), FileProblemKind::TooManyParts),
        ("a.zip", honest, FileProblemKind::UnpacksTooLarge),
        ("a.zip", zip(&[(&format!("{}a.md", "d/".repeat(40)), "A")]), FileProblemKind::TooDeep),
        ("a.docx", document(&"<w:p>".repeat(5_000)), FileProblemKind::TooDeep),
        ("a.odt", odt(&"<text:p>".repeat(5_000)), FileProblemKind::TooDeep),
        ("a.epub", epub(&"<p>a".repeat(500_100), &[]), FileProblemKind::TooManyParts),
        ("a.docx", document(&manuscript())[..400].to_vec(), FileProblemKind::Damaged),
        (
            "a.docx",
            zip(&[(
                "word/document.xml",
                r#"<!DOCTYPE d [<!ENTITY e SYSTEM "Cargo.toml">]><d><b><p><t>&e;</t></p></b></d>"#,
            )]),
            FileProblemKind::Damaged,
        ),
        ("a.json", format!("[{}0]", "0,".repeat(1_000_001)).into(), FileProblemKind::TooManyParts),
        ("a.json", "[".repeat(5_000).into(), FileProblemKind::Damaged),
        ("a.json", r#"{"format_version": 2}"#.into(), FileProblemKind::NewerFormat),
        ("a.zip", zip(&[("a.md", &"a\n".repeat(3_000_001))]), FileProblemKind::TooManyParts),
        ("a.twee", format!(":: Start\n{}", "]".repeat(5 << 20)).into(), FileProblemKind::TooLarge),
        ("a.md", "# a\n".repeat(1_001).into(), FileProblemKind::TooManyParts),
    ] {
        assert_eq!(refusal(name, bytes), kind, "{name}");
    }
}

/// Set `PROPTEST_CASES` for a longer run.
#[test]
fn no_damage_to_a_file_panics() {
    let markdown = "---\ntitle: é\nevents: [{title: a}]\n---\n# 灯\n\n[[a|b]] ![c](d) [e][f][^1]\n\n# Chapter 2\n\n[f]: g\n[^1]: h";
    let seeds = [
        super::twine::STORY.to_owned(),
        markdown.to_owned(),
        manuscript(),
        ODT_BODY.to_owned(),
        EPUB_PAGE.to_owned(),
        "é\n\nCONTENTS\n\nChapter 1\nChapter 2\n\nPART I\n\nChapter 1\n\n_a_ %%b%% <i>c</i>\n> [!d] ==e== ^f\n![[a#g]]\n\nChapter 2\n\nh".to_owned(),
        r#"{"worlds":[{"id":1,"name":"é"}],"events":[{"story_id":1}]}"#.to_owned(),
    ];
    let pieces = [
        "é",
        "灯",
        "\n",
        "[[",
        "]]",
        "[^1]",
        "![",
        "](",
        "\\",
        "<",
        "(a:",
        "# ",
        "---\n",
        "::",
        "|",
        "\"",
        "\t",
        "```",
        "&#0;",
        "%%",
        "<!--",
        "</i>",
        ":::secret\n",
        "\n\n",
    ];
    let edits = prop::collection::vec(
        (any::<prop::sample::Index>(), 0..6_usize, prop::sample::select(pieces.to_vec())),
        1..8,
    );
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..Default::default()
    });
    let outcome = runner.run(&(prop::sample::select(seeds.to_vec()), edits), |(mut text, edits)| {
        for (at, length, piece) in edits {
            let start = text.floor_char_boundary(at.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        let bare = ["a.twee", "a.html", "a.md", "a.txt", "a.json", "a.ink"]
            .map(|name| (name, text.clone().into_bytes()));
        for (name, bytes) in bare.into_iter().chain([
            ("a.zip", zip(&[("a.md", &text)])),
            ("a.docx", document(&text)),
            ("a.odt", odt(&text)),
            ("a.epub", epub(&text, &[])),
        ]) {
            prop_assert!(
                read(name, &bytes, Decoder::default()).map_or(true, |bundle| !bundle.works.is_empty())
            );
        }
        Ok(())
    });
    outcome.unwrap();
}
