//! A prose story as a Word file, written a chapter at a time.

mod body;
mod parts;

use std::io::{Cursor, Seek, Write};

use body::{Document, paragraph};
use parts::{DECLARATION, NAMESPACES};
use unic_langid::{CharacterDirection, LanguageIdentifier};

use crate::content::exchange::epub::Imprint;
use crate::content::exchange::{Packer, Source, Work};
use crate::content::{image, links};

pub fn write_to(
    story: &Work,
    source: &mut impl Source,
    imprint: &Imprint,
    out: impl Write + Seek,
) -> anyhow::Result<()> {
    let (mut zip, mut document, mut pictures) = (Packer::writing_to(out), Document::default(), Vec::new());
    zip.add("[Content_Types].xml", parts::content_types().as_bytes())?;
    for index in 0..story.sections.len() {
        for id in links::images_in(&source.text(story, index)?) {
            if !document.pictures.contains_key(&id)
                && let Some(bytes) = source.image(&story.id, &id)?
                && let Ok(size) =
                    ::image::ImageReader::new(Cursor::new(&bytes)).with_guessed_format()?.into_dimensions()
            {
                let path = format!("media/{id}.{}", image::media_type(&bytes).trim_start_matches("image/"));
                zip.add(&format!("word/{path}"), &bytes)?;
                pictures.push((format!("image{id}"), "image", path));
                document.pictures.insert(id, size);
            }
        }
    }
    let mut notes = String::new();
    let mut text = zip.begin_small("word/document.xml")?;
    write!(
        text,
        "{DECLARATION}<w:document {NAMESPACES}><w:body>{}{}",
        paragraph("Title", &imprint.title),
        paragraph("Centred", &imprint.author)
    )?;
    for (index, name) in imprint.chapter_names.iter().enumerate() {
        let (paragraphs, own_notes) = document.chapter(&source.text(story, index)?);
        write!(text, "{}{paragraphs}", paragraph("Heading1", name))?;
        notes.push_str(&own_notes);
    }
    write!(
        text,
        r#"<w:sectPr><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/></w:sectPr></w:body></w:document>"#
    )?;
    text.flush()?;
    drop(text);
    let language = imprint.language.parse::<LanguageIdentifier>().unwrap_or_default();
    let separators = r#"<w:footnote w:type="separator" w:id="-1"><w:p><w:r><w:separator/></w:r></w:p></w:footnote><w:footnote w:type="continuationSeparator" w:id="0"><w:p><w:r><w:continuationSeparator/></w:r></w:p></w:footnote>"#;
    let own_parts =
        ["styles", "numbering", "footnotes"].map(|kind| (kind.to_owned(), kind, format!("{kind}.xml")));
    let roots = [
        ("document", "officeDocument", "word/document.xml"),
        ("core", "metadata/core-properties", "docProps/core.xml"),
    ];
    for (path, xml) in [
        (
            "word/footnotes.xml",
            format!("{DECLARATION}<w:footnotes {NAMESPACES}>{separators}{notes}</w:footnotes>"),
        ),
        (
            "word/styles.xml",
            parts::styles(&language.to_string(), language.character_direction() == CharacterDirection::RTL),
        ),
        ("word/numbering.xml", parts::numbering(&document.lists)),
        ("word/_rels/footnotes.xml.rels", parts::relations(pictures.clone())),
        ("word/_rels/document.xml.rels", parts::relations(pictures.into_iter().chain(own_parts))),
        ("docProps/core.xml", parts::properties(&imprint.title, &imprint.author)),
        (
            "_rels/.rels",
            parts::relations(roots.map(|(id, kind, path)| (id.to_owned(), kind, path.to_owned()))),
        ),
    ] {
        zip.add(path, xml.as_bytes())?;
    }
    Ok(zip.close()?.flush()?)
}
