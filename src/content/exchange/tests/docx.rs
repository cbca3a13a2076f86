use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::*;
use crate::content::exchange::spans::{Look, Span, to_markdown};

pub fn document(body: &str) -> Vec<u8> {
    let relation =
        |id, kind, target| format!(r#"<Relationship Id="{id}" Type="x/{kind}" Target="{target}"/>"#);
    let relations = [
        ("s", "styles", "styles.xml"),
        ("n", "numbering", "numbering.xml"),
        ("f", "footnotes", "footnotes.xml"),
        ("i", "image", "media/a.png"),
        ("c", "comments", "comments.xml"),
    ];
    let outside =
        r#"<Relationship Id="h" Type="x/hyperlink" Target="https://example.org/a" TargetMode="External"/>"#;
    zip(&[
        ("word/document.xml", &format!("<w:document><w:body>{body}</w:body></w:document>")),
        (
            "word/_rels/document.xml.rels",
            &format!(
                "<Relationships>{}{outside}</Relationships>",
                relations.map(|(id, kind, target)| relation(id, kind, target)).concat()
            ),
        ),
        (
            "word/styles.xml",
            r#"<w:styles><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style><w:style w:styleId="E"><w:rPr><w:i/></w:rPr></w:style></w:styles>"#,
        ),
        (
            "word/numbering.xml",
            r#"<n><w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></n>"#,
        ),
        (
            "word/footnotes.xml",
            &format!(
                r#"<n><w:footnote w:id="2">{}{}</w:footnote></n>"#,
                paragraph("", &run("", "Note.")),
                paragraph("", &run("", "More."))
            ),
        ),
        (
            "word/comments.xml",
            &format!("<n><w:comment>{}</w:comment></n>", paragraph("", &run("", "Cut this?"))),
        ),
        ("word/media/a.png", "pixels"),
    ])
}

fn run(look: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>")
}

fn paragraph(settings: &str, runs: &str) -> String {
    format!("<w:p><w:pPr>{settings}</w:pPr>{runs}</w:p>")
}

pub fn manuscript() -> String {
    let heading = |text| paragraph(r#"<w:pStyle w:val="Titre1"/>"#, &run("<w:b/>", text));
    let item = |level, text| {
        paragraph(
            &format!(r#"<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr>"#),
            &run("", text),
        )
    };
    let row = |text| format!("<w:tr><w:tc>{0}</w:tc><w:tc>{0}</w:tc></w:tr>", paragraph("", &run("", text)));
    [
        paragraph(r#"<w:pStyle w:val="Title"/>"#, &run("", "Salt &amp; Smoke")),
        heading("One"),
        paragraph(
            "",
            &[
                run("<w:b/>", "Bold "),
                run(r#"<w:b w:val="0"/>"#, "and *"),
                run(r#"<w:rStyle w:val="E"/>"#, " soft"),
                r#"<w:r><w:footnoteReference w:id="2"/></w:r>"#.to_owned(),
            ]
            .concat(),
        ),
        paragraph(
            "<w:rPr><w:del/></w:rPr>",
            &format!(
                "<w:del><w:r><w:delText>Gone</w:delText></w:r></w:del><w:ins>{}</w:ins>",
                run("", "Kept ")
            ),
        ),
        paragraph("", &format!(r#"<w:hyperlink r:id="h">{}</w:hyperlink>"#, run("", "joined"))),
        heading("Two"),
        item(0, "a") + &item(1, "b") + &item(0, "c"),
        format!("<w:tbl>{}{}</w:tbl>", row("x|y"), row("z")),
        paragraph("", r#"<w:r><w:drawing><wp:docPr descr="A weir"/><a:blip r:embed="i"/></w:drawing></w:r>"#),
    ]
    .concat()
}

#[test]
fn a_manuscript_keeps_its_structure_with_changes_accepted() {
    let bundle = open("x.DOCX", document(&manuscript()));
    let second = format!(
        "1. a\n   - b\n2. c\n\n| x\\|y | x\\|y |\n| --- | --- |\n| z | z |\n\n![A weir](image:{})",
        bundle.images.keys().next().unwrap()
    );
    assert_eq!(bundle.works[0].outline.title, "Salt & Smoke");
    assert_eq!(
        chapters(&bundle),
        [
            (
                "One",
                "**Bold** and \\* *soft*[^2]\n\nKept [joined](<https://example.org/a>)\n\n[^2]: Note.\n\n    More."
            ),
            ("Two", &*second)
        ]
    );
    assert_eq!(warnings(&bundle), [(FileProblemKind::PartLeftOut, "Cut this?")]);
}

#[test]
fn without_heading_styles_chapter_lines_divide_it() {
    let body =
        ["Chapter 1", "Flood.", "Chapter 2", "Ebb."].map(|text| paragraph("", &run("", text))).concat();
    assert_eq!(chapters(&open("x.docx", document(&body))), [("Chapter 1", "Flood."), ("Chapter 2", "Ebb.")]);
}

#[test]
fn hidden_text_becomes_a_secret_with_its_footnote() {
    let mark = r#"<w:r><w:rPr><w:vanish/></w:rPr><w:footnoteReference w:id="2"/></w:r>"#;
    let bundle = open(
        "x.docx",
        document(&paragraph(
            "",
            &[&run("", "A kind man."), &run("<w:vanish/>", " He did it."), mark].concat(),
        )),
    );
    assert_eq!(shown(&bundle.works[0]), "<p>A kind man.</p>");
    assert_eq!(secrets_of(&bundle.works[0]), ["He did it.[^2]", "[^2]: Note.\n\n    More."]);
}

#[test]
fn an_exported_word_file_reads_back() {
    let mut picture = std::io::Cursor::new(Vec::new());
    ::image::RgbImage::new(4, 3).write_to(&mut picture, ::image::ImageFormat::Png).unwrap();
    let mut bundle = open("Salt & <Smoke>.md", "# One\n\nx\n\n# Two\n\ny");
    let first = "A *low* **tide**[^1], [here](<https://example.org/?a=1&b>).\\\nStill.\n\n***\n\n> Come.\n\n3. Row\n   - Far\n\n[^1]: Neap.";
    let second = format!(
        "| a | b |\n| --- | --- |\n| 1 | 2 |\n\n![A weir](image:{})",
        bundle.add_image(picture.into_inner())
    );
    (bundle.works[0].sections[0].text, bundle.works[0].sections[1].text) = (first.to_owned(), second.clone());
    let names = vec!["One".to_owned(), "Two".to_owned()];
    let imprint = epub::Imprint {
        title: bundle.works[0].outline.title.clone(),
        author: "Ana".to_owned(),
        contents: String::new(),
        language: "en".to_owned(),
        chapter_names: names,
    };
    let mut file = std::io::Cursor::new(Vec::new());
    crate::content::exchange::docx::write_to(&bundle.works[0], &mut &bundle, &imprint, &mut file).unwrap();
    let again = open("x.docx", file.into_inner());
    assert_eq!(
        (&*again.works[0].outline.title, chapters(&again)),
        ("Salt & <Smoke>", vec![("", "Ana"), ("One", first), ("Two", &*second)])
    );
}

#[test]
fn formatted_runs_show_their_words_and_no_mark() {
    let span = ("[a1 灯\"“.!*_&#()\\[\\]:\\\\>~\n-]{1,4}", any::<[bool; 4]>()).prop_map(
        |(text, [link, struck, bold, italic])| {
            Span::Text(
                text,
                Look { link: link.then(|| "https://example.org".to_owned()), struck, bold, italic },
            )
        },
    );
    let mut runner = TestRunner::new(ProptestConfig {
        cases: 3_000,
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..Default::default()
    });
    let outcome = runner.run(&prop::collection::vec(span, 1..6), |spans| {
        let text = to_markdown(&spans, "\\\n");
        prop_assert_eq!(
            markdown::to_plain(&text).trim().to_owned(),
            crate::content::exchange::spans::words(&spans),
            "{}",
            text
        );
        Ok(())
    });
    outcome.unwrap();
}
