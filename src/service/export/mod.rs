//! Exports. Exporting needs `admin` on the item, which its creator has, but anyone may download a published book.

mod account;
mod class;
mod spooled;
mod stored;

use std::io::{Seek, Write};

pub use account::{account, spool_account};
pub use class::{class_book, class_grid};
pub use spooled::Spooled;
use stored::Stored;
use tokio::sync::Semaphore;

use super::item::room::settle_rooms;
use super::throttle::{self, Limit};
use super::{App, HOUR, ItemView, now, reading};
use crate::content::exchange::{Section, Source, docx, epub, json, manuscript, notes};
use crate::domain::{
    Action, Actor, Error, Format, ItemId, Kind, Named, NotAllowed, Prefer, Problem, Result, named_enum,
};
use crate::i18n::{Locale, say};
use crate::store::listing::{Listing, Order, Scope};

/// Each export keeps a core busy.
static EXPORTS: Semaphore = Semaphore::const_new(2);

named_enum! {
    pub enum FileFormat { Epub = "epub", Ink = "ink", Markdown = "markdown", Json = "json", Twine = "twine", Docx = "docx" }
}

pub struct File {
    pub name: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

/// Returns the formats in which the viewer may export the item.
pub fn formats(item: &ItemView) -> Vec<FileFormat> {
    let is_prose = item.kind() == Kind::Story && item.outline.ink.is_none();
    let is_published_book = is_prose
        && item.format == Some(Format::Book)
        && item.is_public
        && item.live_version == Some(item.version)
        && item.can(Action::Read);
    let fits = |format: &FileFormat| match format {
        FileFormat::Epub => is_published_book || (is_prose && has_right(item)),
        FileFormat::Ink => item.outline.ink.is_some() && item.outline.twine.is_none() && has_right(item),
        FileFormat::Twine => item.outline.twine.is_some() && has_right(item),
        FileFormat::Docx => is_prose && has_right(item),
        FileFormat::Markdown | FileFormat::Json => has_right(item),
    };
    FileFormat::ALL.iter().copied().filter(fits).collect()
}

/// Returns the same as [`spool_item`], but in memory.
pub async fn item(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    format: FileFormat,
    prefer: Prefer,
    locale: Locale,
) -> Result<File> {
    spool_item(app, actor, id, format, prefer, locale).await?.into_memory().await
}

/// A world's export includes whatever is in it that this person may export.
pub async fn spool_item(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    format: FileFormat,
    prefer: Prefer,
    locale: Locale,
) -> Result<Spooled> {
    let mut item = reading::summary(app, actor, id, Prefer::Listed).await?;
    if has_right(&item) {
        // A world's export has the texts of all that is in it.
        settle_rooms(app, (item.kind() != Kind::World).then_some(id), now()).await?;
        item = reading::summary(app, actor, id, Prefer::Listed).await?;
    }
    if !has_right(&item) || prefer == Prefer::Live {
        item = reading::summary(app, actor, id, Prefer::Live).await.map_err(|_| NotAllowed::NoExport)?;
    }
    if let Some(guard) = item.obstacle(Action::Read) {
        return Err(guard.clone());
    }
    match formats(&item) {
        offered if offered.contains(&format) => {}
        offered if has_right(&item) => {
            return Err(Error::invalid(
                "format",
                Problem::OneOf(offered.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")),
            ));
        }
        _ => return Err(NotAllowed::NoExport.into()),
    }
    let permit = EXPORTS.acquire().await.map_err(|_| Error::Internal)?;
    let mut source = Stored::new(app, actor);
    source.is_for_readers = matches!(format, FileFormat::Epub | FileFormat::Docx);
    source.begin_with(&item);
    if let Some(actor) = actor.filter(|_| item.kind() == Kind::World) {
        throttle::spend(app, &[Limit::new(&format!("export {}", actor.id), 60, HOUR)]).await?;
        let inside =
            Listing { within: Some(id), ..Listing::of(Scope::VisibleTo(Some(actor)), Order::Created) };
        source.include_all(inside, has_right).await?;
    }
    let (ending, media_type) = match format {
        FileFormat::Json => ("json", "application/json"),
        // The file is not served as HTML, which a browser might run as a page of this site.
        FileFormat::Twine => ("html", "application/octet-stream"),
        FileFormat::Ink => ("ink", "text/plain; charset=utf-8"),
        FileFormat::Markdown if item.kind() == Kind::World => ("zip", "application/zip"),
        FileFormat::Markdown => ("md", "text/markdown; charset=utf-8"),
        FileFormat::Docx => {
            ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document")
        }
        FileFormat::Epub => ("epub", "application/epub+zip"),
    };
    let (name, site) =
        (format!("{}.{ending}", notes::file_name(&item.outline.title)), app.public_url.clone());
    Spooled::write(name, media_type, permit, move |out| write(&item, &mut source, format, &site, locale, out))
        .await
}

fn has_right(item: &ItemView) -> bool {
    item.can(Action::ExportDrafts)
}

fn write(
    item: &ItemView,
    source: &mut Stored,
    format: FileFormat,
    site: &str,
    locale: Locale,
    out: &mut (impl Write + Seek),
) -> anyhow::Result<()> {
    match format {
        FileFormat::Json => json::write_to(source, out),
        FileFormat::Twine => Ok(out.write_all(source.work(&item.id)?.twine.unwrap_or_default().as_bytes())?),
        FileFormat::Ink => Ok(out.write_all(source.work(&item.id)?.script.unwrap_or_default().as_bytes())?),
        FileFormat::Markdown if item.kind() == Kind::World => notes::write_to(source, site, out),
        FileFormat::Markdown => manuscript::write_to(&source.work(&item.id)?, source, site, out),
        FileFormat::Epub | FileFormat::Docx => {
            let story = source.work(&item.id)?;
            let name = |(index, section): (usize, &Section)| match &*section.title {
                "" if story.sections.len() == 1 => item.title(locale),
                "" => say!(locale, "chapter-number", number = index + 1),
                title => title.to_owned(),
            };
            let imprint = epub::Imprint {
                title: item.title(locale),
                author: item.owner_name.clone(),
                contents: say!(locale, "contents"),
                language: Some(story.outline.language.clone())
                    .filter(|tag| !tag.is_empty())
                    .unwrap_or(locale.tag().to_owned()),
                chapter_names: story.sections.iter().enumerate().map(name).collect(),
            };
            match format {
                FileFormat::Docx => docx::write_to(&story, source, &imprint, out),
                _ => epub::write_to(&story, source, &imprint, out),
            }
        }
    }
}
