//! OpenDocument text and EPUB.

use super::*;

pub const ODT_BODY: &str = r#"<text:p text:style-name="Title">Salt</text:p>
<text:table-of-content><text:p>Ebb 2</text:p></text:table-of-content>
<text:h text:outline-level="1">Ebb</text:h>
<text:p>A <text:span text:style-name="T1">low</text:span><text:s/>tide.<text:span text:style-name="T2">He did it.</text:span><text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>Neap.</text:p></text:note-body></text:note></text:p>
<text:list text:style-name="L1"><text:list-item><text:p>Qui ?</text:p></text:list-item></text:list>
<text:h text:outline-level="1">Flood</text:h>
<text:p><text:ruby><text:ruby-base>川</text:ruby-base><text:ruby-text>かわ</text:ruby-text></text:ruby><draw:frame><draw:image xlink:href="Pictures/a.png"/><svg:desc>A weir</svg:desc></draw:frame><office:annotation><text:p>Cut?</text:p></office:annotation></text:p>"#;

pub fn odt(body: &str) -> Vec<u8> {
    let styles = r#"<style:style style:name="T1"><style:text-properties fo:font-style="italic"/></style:style>
        <style:style style:name="T2"><style:text-properties text:display="none"/></style:style>
        <text:list-style style:name="L1"><text:list-level-style-bullet text:level="1" text:bullet-char="—"/></text:list-style>"#;
    let numbering = r#"<o><office:styles><text:outline-style><text:outline-level-style text:level="1" style:num-format="I" style:num-suffix="."/></text:outline-style></office:styles></o>"#;
    zip(&[
        ("mimetype", odt::MEDIA_TYPE),
        ("styles.xml", numbering),
        (
            "content.xml",
            &format!(
                "<o><office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}</office:text></office:body></o>"
            ),
        ),
        ("Pictures/a.png", "pixels"),
    ])
}

pub const EPUB_PAGE: &str = r#"<html><head><title/></head><body><h2>I</h2><p>A <span class="it">low</span>&nbsp;tide.<a epub:type="noteref" href="notes.xhtml#n1">1</a></p>
<hr/><p>Row,<br/>row.<span hidden="">He did it.</span></p><h2 id="two">Flood</h2><p><ruby>川<rp>(</rp><rt>かわ</rt><rp>)</rp></ruby><img src="../a%20b.png" alt="A weir"/></p></body></html>"#;

pub fn epub(page: &str, more: &[(&str, &str)]) -> Vec<u8> {
    let package = r#"<package><metadata><dc:title>Salt</dc:title><dc:language>en-GB</dc:language></metadata><manifest>
        <item id="p" href="text/one.xhtml" media-type="application/xhtml+xml"/><item id="n" href="text/notes.xhtml" media-type="application/xhtml+xml"/>
        <item id="c" href="a.css" media-type="text/css"/><item id="t" href="toc.ncx" media-type="application/x-dtbncx+xml"/>
        </manifest><spine><itemref idref="p"/><itemref idref="n"/></spine></package>"#;
    let point = |title, address| {
        format!(
            r#"<navPoint><navLabel><text>{title}</text></navLabel><content src="text/{address}"/></navPoint>"#
        )
    };
    let contents = format!(
        "<!DOCTYPE ncx><ncx><navMap>{}{}</navMap></ncx>",
        point("I: Ebb", "one.xhtml"),
        point("Flood", "one.xhtml#two")
    );
    let files = [
        ("META-INF/container.xml", r#"<container><rootfile full-path="b/p.opf"/></container>"#),
        ("b/p.opf", package),
        ("b/toc.ncx", &contents),
        ("b/a.css", "/* a.b */ span.it, p { font-style: italic }"),
        ("b/text/one.xhtml", page),
        (
            "b/text/notes.xhtml",
            r#"<body><ol><li id="n1" epub:type="endnote"><p>Neap. <a epub:type="backlink" href="one.xhtml">↩</a></p></li></ol></body>"#,
        ),
        ("b/a b.png", "pixels"),
    ];
    zip(&[&files, more].concat())
}

#[test]
fn an_odt_keeps_its_numbers_notes_and_pictures() {
    let bundle = open("x.odt", odt(ODT_BODY));
    let second = format!("川（かわ）![A weir](image:{})", bundle.images.keys().next().unwrap());
    assert_eq!(bundle.works[0].outline.title, "Salt");
    assert_eq!(
        chapters(&bundle),
        [
            ("I. Ebb", "A *low* tide.[^1]\n\n:::secret\n\nHe did it.\n\n:::\n\n— Qui ?\n\n[^1]: Neap."),
            ("II. Flood", &*second)
        ]
    );
    assert_eq!(
        warnings(&bundle),
        [
            (FileProblemKind::MadeSecret, "1"),
            (FileProblemKind::ContentsLines, "1"),
            (FileProblemKind::PartLeftOut, "Cut?")
        ]
    );
}

#[test]
fn an_epub_is_cut_by_its_own_contents() {
    let bundle = open("x.epub", epub(EPUB_PAGE, &[]));
    let second = format!("川（かわ）![A weir](image:{})", bundle.images.keys().next().unwrap());
    assert_eq!((&*bundle.works[0].outline.title, &*bundle.works[0].outline.language), ("Salt", "en-GB"));
    assert_eq!(
        chapters(&bundle),
        [
            (
                "I: Ebb",
                "A *low*\u{a0}tide.[^1]\n\n***\n\nRow,\\\nrow.\n\n:::secret\n\nHe did it.\n\n:::\n\n[^1]: Neap."
            ),
            ("Flood", &*second)
        ]
    );
}

#[test]
fn a_locked_book_is_refused_but_not_one_with_scrambled_fonts() {
    let locked = |path: &str| {
        epub(
            EPUB_PAGE,
            &[(
                "META-INF/encryption.xml",
                &format!(r#"<encryption><enc:CipherReference URI="{path}"/></encryption>"#),
            )],
        )
    };
    assert_eq!(refusal("x.epub", locked("b/text/one.xhtml")), FileProblemKind::Drm);
    assert_eq!(titles(&open("x.epub", locked("b/font.otf"))).len(), 2);
    assert_eq!(
        refusal(
            "x.odt",
            zip(&[("META-INF/manifest.xml", "<manifest:encryption-data/>"), ("content.xml", "?")])
        ),
        FileProblemKind::Encrypted
    );
}
