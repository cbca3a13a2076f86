//! A prose story as EPUB 3.

use std::io::{Cursor, Seek, Write};

use epub_builder::{EpubBuilder, EpubContent, EpubVersion, ReferenceType, ZipLibrary};
use unic_langid::{CharacterDirection, LanguageIdentifier};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::content::exchange::source::Gallery;
use crate::content::exchange::{Bundle, Source, Work};
use crate::content::xml::{allowed, escaped};
use crate::content::{cover, links, markdown, secret};

const STYLE: &str = "body { line-height: 1.5 } h1 { font-weight: normal; margin: 2em 0 1em } img { max-width: 100% }
hr { border: 0; border-top: 1px solid; margin: 2em 40% } td, th { padding: 0.2em 0.6em; text-align: left }
.footnote { font-size: 0.85em } .footnote > p { display: inline; margin-left: 0.4em } .cover { text-align: center }";

/// An imprint is what a book says beside its text, in the reader's language.
pub struct Imprint {
    pub title: String,
    pub author: String,
    pub contents: String,
    pub language: String,
    /// Each chapter has a name here, whether it is titled or not.
    pub chapter_names: Vec<String>,
}

pub fn write(story: &Work, mut bundle: &Bundle, imprint: &Imprint) -> anyhow::Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    write_to(story, &mut bundle, imprint, &mut file).map(|()| file.into_inner())
}

/// The library works in memory, so it builds the book with empty chapters and pictures, which `copy_out` fills in.
pub fn write_to(
    story: &Work,
    source: &mut impl Source,
    imprint: &Imprint,
    out: impl Write + Seek,
) -> anyhow::Result<()> {
    let outline = &story.outline;
    let language = imprint.language.parse::<LanguageIdentifier>().unwrap_or_default();
    let is_right_to_left = language.character_direction() == CharacterDirection::RTL;
    let (language, direction) = (language.to_string(), if is_right_to_left { "rtl" } else { "auto" });
    let page = |title: &str, body: &str| {
        let (title, body) = (escaped(title), allowed(body));
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="{language}" lang="{language}">
<head><title>{title}</title><link rel="stylesheet" href="stylesheet.css"/></head>
<body dir="{direction}">{body}</body>
</html>"#
        )
    };
    let mut images = Gallery::default();
    images.note(source, &story.id, story.pictures())?;
    for index in 0..story.sections.len() {
        let shown = links::images_in(&source.text(story, index)?);
        images.note(source, &story.id, shown)?;
    }
    let path_of = |id: &str| Some(format!("image-{}", images.file_name(id)?));
    let mut book = EpubBuilder::new(ZipLibrary::new()?)?;
    book.epub_version(EpubVersion::V30).stylesheet(STYLE.as_bytes())?;
    book.set_title(allowed(&imprint.title));
    book.set_languages(vec![language.clone()]);
    book.metadata("direction", if is_right_to_left { "rtl" } else { "ltr" })?;
    // The id is a version 8 UUID that is the same on each download, so that a reader's device recognises the book.
    let digest = secret::digest(&story.id.0);
    book.set_uuid(format!("{}8{}8{}", &digest[..12], &digest[12..15], &digest[15..30]).parse()?);
    book.set_generator("Lorehall");
    book.set_toc_name(&imprint.contents);
    book.set_subjects(outline.tags.iter().map(|tag| allowed(tag)).collect());
    book.set_description(Vec::from_iter(
        (!outline.summary.trim().is_empty()).then(|| allowed(&outline.summary)),
    ));
    book.add_author(allowed(&imprint.author));

    let uploaded = outline.cover.as_ref().map(|cover| &cover.image);
    for (id, (_, media_type)) in &images.0 {
        let add = if Some(id) == uploaded { EpubBuilder::add_cover_image } else { EpubBuilder::add_resource };
        add(&mut book, path_of(id).unwrap_or_default(), std::io::empty(), (*media_type).to_owned())?;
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

    for (index, name) in imprint.chapter_names.iter().enumerate() {
        book.add_content(
            EpubContent::new(format!("chapter-{}.xhtml", index + 1), std::io::empty()).title(allowed(name)),
        )?;
    }
    let mut shell = Vec::new();
    book.generate(&mut shell)?;
    copy_out(&shell, out, |name| {
        let Some((kind, key)) =
            name.strip_prefix("OEBPS/").and_then(|name| name.split('.').next()?.split_once('-'))
        else {
            return Ok(None);
        };
        if kind == "image" {
            return source.image(&story.id, key);
        }
        let index = key.parse::<usize>()? - 1;
        let (name, text) = (&imprint.chapter_names[index], source.text(story, index)?);
        let text = markdown::render(&text, &[], &path_of, &leads_out_of_the_book);
        Ok(Some(page(name, &format!("<h1>{}</h1>\n{text}", escaped(name))).into()))
    })
}

fn leads_out_of_the_book(address: &str) -> bool {
    let is_escape = |rest: &str| {
        rest.get(..2).is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
    };
    address.split('%').skip(1).all(is_escape)
        && ammonia::Url::parse(address).is_ok_and(|url| markdown::SCHEMES.contains(&url.scheme()))
}

fn copy_out(
    shell: &[u8],
    out: impl Write + Seek,
    mut filling: impl FnMut(&str) -> anyhow::Result<Option<Vec<u8>>>,
) -> anyhow::Result<()> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(shell))?, ZipWriter::new(out));
    for index in 0..old.len() {
        let mut entry = old.by_index(index)?;
        if let Some(bytes) = filling(entry.name())? {
            new.start_file(entry.name(), SimpleFileOptions::default())?;
            new.write_all(&bytes)?;
        } else if entry.name().ends_with(".opf") {
            new.start_file(entry.name(), SimpleFileOptions::default())?;
            let package = std::io::read_to_string(&mut entry)?;
            // The library gives the language the same element id as the author, which makes the book invalid.
            new.write_all(
                package.replace(r#"<dc:language id="epub-creator-0">"#, "<dc:language>").as_bytes(),
            )?;
        } else {
            new.raw_copy_file(entry)?;
        }
    }
    Ok(new.finish()?.flush()?)
}
