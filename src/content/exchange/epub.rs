//! A prose story as EPUB 3.

use std::io::{Cursor, Write};

use epub_builder::{EpubBuilder, EpubContent, EpubVersion, ReferenceType, ZipLibrary};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{Bundle, Work};
use crate::content::xml::{allowed, escaped};
use crate::content::{cover, image, markdown};

const STYLE: &str = "body { line-height: 1.5 } h1 { font-weight: normal; margin: 2em 0 1em } img { max-width: 100% }
hr { border: 0; border-top: 1px solid; margin: 2em 40% } td, th { padding: 0.2em 0.6em; text-align: left }
.footnote { font-size: 0.85em } .footnote > p { display: inline; margin-left: 0.4em } .cover { text-align: center }";

/// What a book says beside its text, in the reader's language.
pub struct Imprint {
    pub title: String,
    pub author: String,
    pub contents: String,
    pub language: String,
    /// One for each chapter, titled or not.
    pub chapter_names: Vec<String>,
}

pub fn write(story: &Work, bundle: &Bundle, imprint: &Imprint) -> anyhow::Result<Vec<u8>> {
    let outline = &story.outline;
    let page = |title: &str, body: &str| {
        let (title, language, body) = (escaped(title), escaped(&imprint.language), allowed(body));
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="{language}" lang="{language}">
<head><title>{title}</title><link rel="stylesheet" href="stylesheet.css"/></head>
<body dir="auto">{body}</body>
</html>"#
        )
    };
    let path_of = |id: &str| {
        Some(format!("image-{id}.{}", image::media_type(bundle.images.get(id)?).trim_start_matches("image/")))
    };
    let mut book = EpubBuilder::new(ZipLibrary::new()?)?;
    book.epub_version(EpubVersion::V30).stylesheet(STYLE.as_bytes())?;
    book.set_title(allowed(&imprint.title));
    book.set_languages(vec![imprint.language.clone()]);
    book.set_generator("Lorehall");
    book.set_toc_name(&imprint.contents);
    book.set_subjects(outline.tags.iter().map(|tag| allowed(tag)).collect());
    book.set_description(Vec::from_iter(
        (!outline.summary.trim().is_empty()).then(|| allowed(&outline.summary)),
    ));
    book.add_author(allowed(&imprint.author));

    let uploaded = outline.cover.as_ref().map(|cover| &cover.image);
    for (id, bytes) in &bundle.images {
        let add = if Some(id) == uploaded { EpubBuilder::add_cover_image } else { EpubBuilder::add_resource };
        add(&mut book, path_of(id).unwrap_or_default(), bytes.as_slice(), image::media_type(bytes))?;
    }
    let cover_path = match uploaded.and_then(|id| path_of(id)) {
        Some(path) => path,
        None => {
            book.add_cover_image(
                "cover.svg",
                allowed(&cover::story(&story.id.0, &imprint.title, &imprint.author)).as_bytes(),
                "image/svg+xml",
            )?;
            "cover.svg".to_owned()
        }
    };
    let front = page(
        &imprint.title,
        &format!(r#"<div class="cover"><img src="{cover_path}" alt="{}"/></div>"#, escaped(&imprint.title)),
    );
    book.add_content(
        EpubContent::new("cover.xhtml", front.as_bytes())
            .title(allowed(&imprint.title))
            .reftype(ReferenceType::Cover),
    )?;

    for (index, (section, name)) in story.sections.iter().zip(&imprint.chapter_names).enumerate() {
        let text = markdown::render(&section.text, &[], &path_of, &leads_out_of_the_book);
        let chapter = page(name, &format!("<h1>{}</h1>\n{text}", escaped(name)));
        book.add_content(
            EpubContent::new(format!("chapter-{}.xhtml", index + 1), chapter.as_bytes()).title(allowed(name)),
        )?;
    }
    let mut bytes = Vec::new();
    book.generate(&mut bytes)?;
    Ok(mended(&bytes)?)
}

fn leads_out_of_the_book(address: &str) -> bool {
    ammonia::Url::parse(address).is_ok_and(|url| markdown::SCHEMES.contains(&url.scheme()))
}

/// The library gives the language the same element id as the author, which makes the book invalid.
fn mended(book: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(book))?, ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..old.len() {
        let mut entry = old.by_index(index)?;
        if entry.name().ends_with(".opf") {
            new.start_file(entry.name(), SimpleFileOptions::default())?;
            let package = std::io::read_to_string(&mut entry)?;
            new.write_all(
                package.replace(r#"<dc:language id="epub-creator-0">"#, "<dc:language>").as_bytes(),
            )?;
        } else {
            new.raw_copy_file(entry)?;
        }
    }
    Ok(new.finish()?.into_inner())
}
