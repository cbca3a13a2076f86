//! The parts of an exported Word file that do not hold its text.

use crate::content::xml::escaped;

pub const NAMESPACES: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture""#;
pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";

pub fn content_types() -> String {
    let part = |(name, kind)| {
        format!(
            r#"<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>"#
        )
    };
    let parts = [
        ("document", "document.main"),
        ("styles", "styles"),
        ("numbering", "numbering"),
        ("footnotes", "footnotes"),
    ]
    .map(part)
    .concat();
    let pictures = ["png", "jpeg"]
        .map(|kind| format!(r#"<Default Extension="{kind}" ContentType="image/{kind}"/>"#))
        .concat();
    format!(
        r#"{DECLARATION}<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{pictures}{parts}<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/></Types>"#
    )
}

/// Each target is an id, a kind and a path.
pub fn relations(targets: impl IntoIterator<Item = (String, &'static str, String)>) -> String {
    let relation = |(id, kind, path): (String, &str, String)| {
        let base = if kind.contains('/') { &format!("{PACKAGE}/relationships") } else { OFFICE };
        format!(r#"<Relationship Id="{id}" Type="{base}/{kind}" Target="{path}"/>"#)
    };
    format!(
        r#"{DECLARATION}<Relationships xmlns="{PACKAGE}/relationships">{}</Relationships>"#,
        targets.into_iter().map(relation).collect::<String>()
    )
}

pub fn properties(title: &str, author: &str) -> String {
    format!(
        r#"{DECLARATION}<cp:coreProperties xmlns:cp="{PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{}</dc:title><dc:creator>{}</dc:creator></cp:coreProperties>"#,
        escaped(title),
        escaped(author)
    )
}

/// Styles a manuscript as editors ask for it: twelve points, double spaced, each chapter on a new page.
pub fn styles(language: &str, is_right_to_left: bool) -> String {
    let style = |id: &str, name: &str, paragraph: &str, run: &str| {
        format!(
            r#"<w:style w:type="paragraph" w:styleId="{id}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>"#
        )
    };
    let heading = |level: usize| {
        let (page, centre) =
            if level == 1 { ("<w:pageBreakBefore/>", r#"<w:jc w:val="center"/>"#) } else { ("", "") };
        let paragraph = format!(
            r#"<w:keepNext/>{page}<w:spacing w:before="480" w:after="240"/>{centre}<w:outlineLvl w:val="{}"/>"#,
            level - 1
        );
        style(
            &format!("Heading{level}"),
            &format!("heading {level}"),
            &paragraph,
            &format!(r#"<w:b/><w:sz w:val="{}"/>"#, if level == 1 { 32 } else { 26 }),
        )
    };
    let single = r#"<w:spacing w:line="240" w:lineRule="auto"/>"#;
    let others = [
        style("BodyText", "Body Text", r#"<w:ind w:firstLine="720"/>"#, ""),
        style(
            "Title",
            "Title",
            r#"<w:spacing w:before="3600"/><w:jc w:val="center"/>"#,
            r#"<w:sz w:val="44"/>"#,
        ),
        style("Centred", "Centred", r#"<w:jc w:val="center"/>"#, ""),
        style("Quote", "Quote", r#"<w:ind w:left="720" w:right="720"/>"#, ""),
        style("Cell", "Table Cell", single, ""),
        style("FootnoteText", "footnote text", single, r#"<w:sz w:val="20"/>"#),
    ];
    format!(
        r#"{DECLARATION}<w:styles {NAMESPACES}><w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/><w:sz w:val="24"/><w:lang w:val="{}"/></w:rPr></w:rPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/><w:pPr>{}<w:spacing w:line="480" w:lineRule="auto"/></w:pPr></w:style>{}{}<w:style w:type="character" w:styleId="FootnoteReference"><w:name w:val="footnote reference"/><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style></w:styles>"#,
        escaped(language),
        if is_right_to_left { "<w:bidi/>" } else { "" },
        (1..=6).map(heading).collect::<String>(),
        others.concat()
    )
}

/// Each list is given as its depth and, if it is numbered, its first number. List ids count from 1.
pub fn numbering(lists: &[(usize, Option<u64>)]) -> String {
    let scheme = |(id, format): (usize, &str)| {
        let level = |depth: usize| {
            let text = if format == "bullet" { "•".to_owned() } else { format!("%{}.", depth + 1) };
            format!(
                r#"<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{text}"/><w:pPr><w:ind w:left="{}" w:hanging="360"/></w:pPr></w:lvl>"#,
                720 * (depth + 1)
            )
        };
        format!(
            r#"<w:abstractNum w:abstractNumId="{id}">{}</w:abstractNum>"#,
            (0..9).map(level).collect::<String>()
        )
    };
    let list = |(id, (depth, first)): (usize, &(usize, Option<u64>))| {
        format!(
            r#"<w:num w:numId="{id}"><w:abstractNumId w:val="{}"/><w:lvlOverride w:ilvl="{depth}"><w:startOverride w:val="{}"/></w:lvlOverride></w:num>"#,
            usize::from(first.is_some()),
            first.unwrap_or(1)
        )
    };
    format!(
        "{DECLARATION}<w:numbering {NAMESPACES}>{}{}</w:numbering>",
        [(0, "bullet"), (1, "decimal")].map(scheme).concat(),
        (1..).zip(lists).map(list).collect::<String>()
    )
}
