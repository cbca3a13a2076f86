//! A teacher's exports of a class: its grid, and the work that has been handed in.

use std::collections::HashMap;

use super::{EXPORTS, File, Spooled, Stored};
use crate::content::exchange::{Listed, Section, Source, Work, epub, notes};
use crate::domain::{Actor, Error, ItemId, ItemType, Named, NotAllowed, Outline, Prefer, Result, WrongState};
use crate::i18n::{Locale, say};

use crate::service::{App, classes, reading};

/// The CSV begins with a byte-order mark, without which Excel reads it in a legacy code page.
pub async fn class_grid(app: &App, actor: &Actor, class: &str, locale: Locale) -> Result<File> {
    let board = classes::board(app, actor, class).await?;
    let headings =
        [say!(locale, "field-name"), say!(locale, "field-username"), say!(locale, "class-consent")];
    let mut rows = vec![Vec::from_iter(
        headings.into_iter().chain(board.assignments.iter().rev().map(|one| one.title.clone())),
    )];
    for pupil in board.pupils {
        let consent = if pupil.has_left {
            "work-left".to_owned()
        } else {
            format!("consent-is-{}", pupil.consent.name())
        };
        let own = [pupil.name, pupil.username, say!(locale, &consent)];
        let cells = pupil.cells.iter().rev().map(|cell| say!(locale, &format!("work-{}", cell.state.name())));
        rows.push(own.into_iter().chain(cells).collect());
    }
    let mut file = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer("\u{feff}".as_bytes().to_vec());
    for row in rows {
        file.write_record(row.iter().map(|cell| inert(cell))).map_err(|_| Error::Internal)?;
    }
    let bytes = file.into_inner().map_err(|_| Error::Internal)?;
    Ok(File {
        name: format!("{}.csv", notes::file_name(&board.class_name)),
        media_type: "text/csv; charset=utf-8",
        bytes,
    })
}

/// Stops a spreadsheet from running a cell as a formula. Some split cells at semicolons, so each part is guarded.
fn inert(cell: &str) -> String {
    let guarded = |part: &str| {
        let is_formula =
            part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    cell.split(';').map(guarded).collect::<Vec<_>>().join(";")
}

/// Makes an EPUB of the handed-in prose that this teacher can see, for one assignment or all. It has each text as it was
/// handed in, without secrets.
pub async fn class_book(
    app: &App,
    actor: &Actor,
    class: &str,
    assignment: Option<&str>,
    locale: Locale,
) -> Result<Spooled> {
    let board = classes::board(app, actor, class).await?;
    if !actor.role.marks_work() {
        return Err(NotAllowed::InstitutionText.into());
    }
    let columns = board
        .assignments
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, one)| assignment.is_none_or(|id| one.id == id));
    let (mut stored, mut signed, mut title) =
        (Stored::new(app, Some(actor)), Vec::new(), board.class_name.clone());
    stored.is_for_readers = true;
    for (column, one) in columns {
        for pupil in &board.pupils {
            let Some(id) = &pupil.cells[column].item_id else { continue };
            let piece = match reading::summary(app, Some(actor), id, Prefer::HandedIn).await {
                Ok(piece) if piece.my_role.is_some() && piece.outline.ink.is_none() => piece,
                Ok(_) | Err(Error::HIDDEN | Error::NotFound) => continue,
                Err(other) => return Err(other),
            };
            stored.begin_with(&piece);
            signed.push((
                id.clone(),
                say!(locale, "class-piece-by", title = piece.title(locale), name = &pupil.name),
            ));
        }
        if assignment.is_some() {
            title = format!("{}: {}", board.class_name, one.title);
        }
    }
    if signed.is_empty() {
        return Err(WrongState::NotHandedIn.into());
    }
    let (name, permit) =
        (format!("{}.epub", notes::file_name(&title)), EXPORTS.acquire().await.map_err(|_| Error::Internal)?);
    let id = ItemId(format!("{class} {}", assignment.unwrap_or_default()));
    Spooled::write(name, "application/epub+zip", permit, move |out| {
        let (mut book, chapter_names) = Anthology::gather(stored, signed, locale)?;
        let work = Work {
            id,
            item_type: ItemType::Story,
            outline: Outline::default(),
            sections: vec![Section::default(); chapter_names.len()],
            script: None,
            twine: None,
            allow_forks: false,
            closed: false,
        };
        let (contents, language) = (say!(locale, "contents"), locale.tag().to_owned());
        epub::write_to(
            &work,
            &mut book,
            &epub::Imprint { title, author: board.class_name, contents, language, chapter_names },
            out,
        )
    })
    .await
}

/// An anthology presents several works' chapters as those of one book.
struct Anthology {
    stored: Stored,
    works: Vec<Work>,
    /// Each pair is the index of a work, and of a chapter in that work.
    chapters: Vec<(usize, usize)>,
    image_owners: HashMap<String, ItemId>,
}

impl Anthology {
    /// Also returns the name of each chapter.
    fn gather(
        stored: Stored,
        signed: Vec<(ItemId, String)>,
        locale: Locale,
    ) -> anyhow::Result<(Self, Vec<String>)> {
        let (mut book, mut names) = (
            Self { stored, works: Vec::new(), chapters: Vec::new(), image_owners: HashMap::new() },
            Vec::new(),
        );
        for (id, heading) in signed {
            let work = book.stored.work(&id)?;
            for (index, section) in work.sections.iter().enumerate() {
                book.chapters.push((book.works.len(), index));
                names.push(match &*section.title {
                    "" if work.sections.len() == 1 => heading.clone(),
                    "" => format!("{heading}: {}", say!(locale, "chapter-number", number = index + 1)),
                    own => format!("{heading}: {own}"),
                });
            }
            book.image_owners.extend(work.outline.images().map(|image| (image.clone(), id.clone())));
            book.works.push(work);
        }
        Ok((book, names))
    }
}

impl Source for Anthology {
    fn list(&self) -> Vec<Listed> {
        self.stored.list()
    }

    fn work(&mut self, id: &ItemId) -> anyhow::Result<Work> {
        self.stored.work(id)
    }

    fn text(&mut self, _: &Work, section: usize) -> anyhow::Result<String> {
        let (work, chapter) = self.chapters[section];
        self.stored.text(&self.works[work], chapter)
    }

    fn image(&mut self, _: &ItemId, id: &str) -> anyhow::Result<Option<Vec<u8>>> {
        self.image_owners.get(id).map_or(Ok(None), |owner| self.stored.image(owner, id))
    }
}
