//! Taking work out. It needs `admin` on an item, which its creator has; and anyone may download a published book.

mod account;
mod gather;

pub use account::account;
use tokio::sync::Semaphore;

use super::throttle::{self, Limit};
use super::{App, HOUR, ItemView, reading};
use crate::content::exchange::{Bundle, epub, json, manuscript, notes};
use crate::domain::{
    Action, Actor, Error, Format, ItemId, ItemRole, Kind, Named, NotAllowed, Prefer, Problem, Result,
    named_enum,
};
use crate::i18n::{Locale, say};
use crate::store::listing::{Listing, Order, Scope};

/// Each is made in memory.
static EXPORTS: Semaphore = Semaphore::const_new(2);

named_enum! {
    pub enum FileFormat { Epub = "epub", Ink = "ink", Markdown = "markdown", Json = "json" }
}

pub struct File {
    pub name: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

/// Those that this person may take it in.
pub fn formats(item: &ItemView) -> Vec<FileFormat> {
    let is_prose = item.kind() == Kind::Story && item.outline.ink.is_none();
    let is_published_book = is_prose
        && item.format == Some(Format::Book)
        && item.is_public
        && item.live_version == Some(item.version)
        && item.can(Action::Read);
    let fits = |format: &FileFormat| match format {
        FileFormat::Epub => is_published_book || (is_prose && has_right(item)),
        FileFormat::Ink => item.outline.ink.is_some() && has_right(item),
        FileFormat::Markdown | FileFormat::Json => has_right(item),
    };
    FileFormat::ALL.iter().copied().filter(fits).collect()
}

/// A world brings whatever is in it that this person may export.
pub async fn item(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    format: FileFormat,
    prefer: Prefer,
    locale: Locale,
) -> Result<File> {
    let mut item = reading::summary(app, actor, id, Prefer::Listed).await?;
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
    let _turn = EXPORTS.acquire().await.map_err(|_| Error::Internal)?;
    let mut views = vec![item.clone()];
    if let Some(actor) = actor.filter(|_| item.kind() == Kind::World) {
        throttle::spend(app, &[Limit::new(&format!("export {}", actor.id), 60, HOUR)]).await?;
        let inside =
            Listing { within: Some(id), ..Listing::of(Scope::VisibleTo(Some(actor)), Order::Created) };
        views.extend(reading::list_all(app, Some(actor), inside).await?.into_iter().rev().filter(has_right));
    }
    let bundle = gather::bundle(&mut app.db.read().await?, actor, views).await?;
    let site = app.public_url.clone();
    off_thread(move || write(&item, &bundle, format, &site, locale)).await
}

fn has_right(item: &ItemView) -> bool {
    item.my_role >= Some(ItemRole::Admin)
}

fn write(
    item: &ItemView,
    bundle: &Bundle,
    format: FileFormat,
    site: &str,
    locale: Locale,
) -> anyhow::Result<File> {
    let work = &bundle.works[0];
    let (ending, media_type, bytes) = match format {
        FileFormat::Json => ("json", "application/json", json::write(bundle)),
        FileFormat::Ink => {
            ("ink", "text/plain; charset=utf-8", work.script.clone().unwrap_or_default().into())
        }
        FileFormat::Markdown if item.kind() == Kind::World => {
            ("zip", "application/zip", notes::write(bundle, site)?)
        }
        FileFormat::Markdown => {
            ("md", "text/markdown; charset=utf-8", manuscript::write(work, bundle, site).into())
        }
        FileFormat::Epub => {
            let name = |(index, chapter): (usize, &crate::domain::Chapter)| match &*chapter.title {
                "" if work.sections.len() == 1 => item.title(locale),
                "" => say!(locale, "chapter-number", number = index + 1),
                title => title.to_owned(),
            };
            let imprint = epub::Imprint {
                title: item.title(locale),
                author: item.owner_name.clone(),
                contents: say!(locale, "contents"),
                language: if work.outline.language.is_empty() {
                    locale.tag().to_owned()
                } else {
                    work.outline.language.clone()
                },
                chapter_names: item.outline.chapters.iter().enumerate().map(name).collect(),
            };
            ("epub", "application/epub+zip", epub::write(work, bundle, &imprint)?)
        }
    };
    Ok(File { name: format!("{}.{ending}", notes::file_name(&work.outline.title)), media_type, bytes })
}

async fn off_thread<T: Send + 'static>(
    work: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::Internal)?.map_err(|error| {
        tracing::error!(%error, "cannot write an export");
        Error::Internal
    })
}
