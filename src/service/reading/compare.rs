//! What a text changes, against the live version or against the last round of review.

use std::time::{Duration, Instant};

use super::history::require_editor;
use super::open::look;
use super::summary;
use crate::content::diff::TextDiff;
use crate::content::markdown;
use crate::domain::{
    Actor, Chapter, Edition, Error, Event, Item, ItemId, ItemRole, Known, Named, NotAllowed, Outline,
    Picture, Prefer, Result, Secrecy, Status, Submission, When, named_enum,
};
use crate::i18n::{Locale, say};
use crate::service::sight::present_ids;
use crate::service::{App, ItemView, classes, concealed};
use crate::store::{Conn, items, revisions};

const TIME_ALLOWED: Duration = Duration::from_secs(2);

named_enum! {
    pub enum Against {
        Live = "live",
        Previous = "previous",
/// Of work for an assignment: as it was last returned, or else as it was handed in.
HandedIn = "handed_in",
    }
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct Baseline {
    pub against: Against,
    pub version: i64,
    pub round: Option<i64>,
    #[serde(skip)]
    revision: i64,
}

#[derive(Clone, Debug)]
pub struct Comparison {
    /// Empty for a first submission, which is then compared with nothing.
    pub baselines: Vec<Baseline>,
    pub baseline: Option<Baseline>,
    pub version: i64,
    pub fields: Vec<FieldDiff>,
}

#[derive(Clone, Debug)]
pub struct FieldDiff {
    /// As the API names it.
    pub field: &'static str,
    /// Of a chapter or event, from 1, in each text that has it.
    pub old_position: Option<usize>,
    pub new_position: Option<usize>,
    pub is_moved: bool,
    pub text: TextDiff,
    /// The id of a chapter or event.
    pub part: String,
    /// These two hold what it was, then what it is.
    pub headings: [String; 2],
    pub bodies: [String; 2],
}

/// For staff and people with a role, each from the text that they may see.
pub async fn compare(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    prefer: Prefer,
    against: Option<Against>,
    locale: Locale,
) -> Result<Comparison> {
    let view = summary(app, Some(actor), id, prefer).await?;
    view.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    let mut conn = app.db.read().await?;
    let (item, sight) = look(&mut conn, Some(actor), id, Prefer::Live).await?;
    let sees_live = sight.edition(&item) == Some(Edition::Live);
    let marked =
        classes::baseline_for(&mut conn, actor, &view).await?.filter(|_| view.edition == Edition::Working);
    let marked = marked.map(|revision| Baseline {
        against: Against::HandedIn,
        version: view.version,
        round: None,
        revision,
    });
    let reviewed = baselines(&view, &item, sees_live, &items::submissions(&mut conn, id).await?);
    let baselines: Vec<_> = reviewed.into_iter().chain(marked).collect();
    let baseline =
        baselines.iter().find(|baseline| Some(baseline.against) == against).or(baselines.first()).copied();
    let new = item.as_in(view.edition, revisions::outline(&mut conn, id, view.revision).await?);
    let old = match baseline {
        Some(baseline) => revisions::outline(&mut conn, id, baseline.revision).await?,
        None if view.edition == Edition::Live => new.clone(),
        None => Outline::default(),
    };
    Ok(Comparison {
        baselines,
        baseline,
        version: view.version,
        fields: between(
            conn,
            actor,
            &view,
            [old, new].map(|outline| outline.as_sent().knowing(&Known::Nothing)),
            locale,
        )
        .await?,
    })
}

/// What changed from one save to another, for editors. Before the first there is nothing.
pub async fn compare_saves(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    from: i64,
    to: i64,
    locale: Locale,
) -> Result<Vec<FieldDiff>> {
    let mut conn = app.db.read().await?;
    let view = require_editor(&mut conn, actor, id).await?;
    let found = revisions::outlines(&mut conn, &[from, to].map(|number| (id.clone(), number)).into()).await?;
    let [old, new] = [from, to].map(|number| found.get(&(id.clone(), number)).cloned());
    between(conn, actor, &view, [old.unwrap_or_default(), new.ok_or(Error::NotFound)?], locale).await
}

async fn between(
    mut conn: Conn,
    actor: &Actor,
    view: &ItemView,
    [old, new]: [Outline; 2],
    locale: Locale,
) -> Result<Vec<FieldDiff>> {
    let names =
        present_ids(&mut conn, Some(actor), &[&old, &new].map(mentioned).concat(), Prefer::Latest).await?;
    let flatten = Flatten { actor, view, names: &names, locale };
    let sides =
        (flatten.entries(&mut conn, &old, &new).await?, flatten.entries(&mut conn, &new, &old).await?);
    drop(conn);
    tokio::task::spawn_blocking(move || differences(&sides.0, &sides.1)).await.map_err(|_| Error::Internal)
}

/// The round that was sent back comes first: what changed since is what a reviewer wants to see.
fn baselines(view: &ItemView, item: &Item, sees_live: bool, submissions: &[Submission]) -> Vec<Baseline> {
    let live = item.live.as_ref().filter(|live| sees_live && live.number != view.version);
    let sees_replaced_text = match view.edition {
        Edition::Working => view.my_role >= Some(ItemRole::Editor),
        edition => edition != Edition::Live,
    };
    let is_earlier = |sent: &&Submission| {
        let is_this_text = view.edition == Edition::Submitted
            && item.submission.as_ref().is_some_and(|latest| latest.id == sent.id);
        let is_since_live = item.live.as_ref().is_none_or(|live| sent.version > live.number);
        let was_sent_back = matches!(sent.outcome, Some(Status::NeedsRevision | Status::Rejected));
        was_sent_back && is_since_live && !is_this_text && sees_replaced_text
    };
    let previous = submissions.iter().rfind(is_earlier).map(|sent| Baseline {
        against: Against::Previous,
        version: sent.version,
        round: Some(sent.round),
        revision: sent.revision,
    });
    let live = live.map(|live| Baseline {
        against: Against::Live,
        version: live.number,
        round: None,
        revision: live.revision,
    });
    previous.into_iter().chain(live).collect()
}

fn mentioned(outline: &Outline) -> Vec<&ItemId> {
    outline
        .cast
        .iter()
        .chain(outline.worlds())
        .chain(&outline.container_id)
        .chain(outline.atlas.targets())
        .collect()
}

/// One versioned field, chapter or event, as text.
struct Entry {
    field: &'static str,
    id: String,
    position: Option<usize>,
    heading: String,
    body: String,
}

impl Entry {
    fn text(&self) -> String {
        [&*self.heading, &self.body]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

struct Flatten<'a> {
    actor: &'a Actor,
    view: &'a ItemView,
    /// The mentioned items that this person can see.
    names: &'a [ItemView],
    locale: Locale,
}

impl Flatten<'_> {
    /// The text of a chapter that `other` has word for word is not loaded.
    async fn entries(&self, conn: &mut Conn, outline: &Outline, other: &Outline) -> Result<Vec<Entry>> {
        let Outline {
            title,
            summary,
            genre,
            world_id,
            time_index,
            when,
            templates,
            template: _,
            tags,
            chapters,
            ink,
            twine: _,
            pictures,
            cast,
            events,
            fields,
            container_id,
            other_worlds,
            cover,
            language,
            rating,
            content_notes,
            ongoing,
            series,
            atlas,
        } = outline;
        let name = |id: &ItemId| {
            self.names.iter().find(|named| named.id == *id).map(|named| named.title(self.locale))
        };
        let world =
            world_id.as_ref().map(|id| name(id).unwrap_or_else(|| say!(self.locale, "diff-unseen-world")));
        // A reviewer approves a label whatever it points at.
        let target =
            |id: &ItemId| name(id).or(self.actor.role.reviews().then(|| say!(self.locale, "bulk-unseen")));
        let kind = self.view.kind();
        let secret = |secrecy: &Secrecy| {
            if secrecy.secret { format!(" · {}", say!(self.locale, "secret")) } else { String::new() }
        };
        let simple = [
            (kind.title_field(), title.clone()),
            ("description", summary.clone()),
            (kind.genre_field(), genre.clone()),
            ("world_id", world.unwrap_or_default()),
            ("time_index", span(when, *time_index)),
            (
                "calendar",
                atlas.calendar.as_ref().map(|calendar| self.locale.calendar(calendar)).unwrap_or_default(),
            ),
            ("templates", lines(templates.iter().map(|template| Some(self.locale.template(template))))),
            ("cover", cover.as_ref().map(picture_text).unwrap_or_default()),
            (
                "pictures",
                lines(pictures.iter().map(|picture| {
                    Some(format!(
                        "{} {}",
                        markdown::escaped(&picture.name),
                        picture_text(&Picture { image: picture.image.clone(), alt: picture.alt.clone() })
                    ))
                })),
            ),
            ("language", language.clone()),
            (
                "rating",
                rating
                    .map(|rating| say!(self.locale, &format!("rating-{}", rating.name())))
                    .unwrap_or_default(),
            ),
            ("content_notes", content_notes.clone()),
            ("complete", say!(self.locale, if *ongoing { "ongoing" } else { "complete" })),
            (
                "series",
                series
                    .as_ref()
                    .map(|series| {
                        say!(self.locale, "series-part", name = &series.name, position = series.position)
                    })
                    .unwrap_or_default(),
            ),
            ("eras", lines(atlas.eras.iter().map(|era| Some(format!("{}: {}", era.time_index, era.name))))),
            ("map", atlas.map.as_ref().map(picture_text).unwrap_or_default()),
            (
                "pins",
                lines(atlas.pins.iter().map(|pin| {
                    Some(format!(
                        "{} ({}, {}) {}{}",
                        pin.label,
                        pin.x,
                        pin.y,
                        pin.target_id.as_ref().map_or(Some(String::new()), target)?,
                        secret(&pin.secrecy)
                    ))
                })),
            ),
            (
                "relations",
                lines(atlas.relations.iter().map(|tie| {
                    let reverse = if tie.reverse_label.is_empty() {
                        String::new()
                    } else {
                        format!(" ({})", tie.reverse_label)
                    };
                    Some(format!(
                        "{} {}{reverse}{}",
                        tie.label,
                        target(&tie.target_id)?,
                        secret(&tie.secrecy)
                    ))
                })),
            ),
            ("tags", tags.join(", ")),
            ("selected_characters", cast.iter().filter_map(name).collect::<Vec<_>>().join(", ")),
            ("other_world_ids", other_worlds.iter().filter_map(name).collect::<Vec<_>>().join(", ")),
            ("container_id", container_id.as_ref().and_then(name).unwrap_or_default()),
            (
                "fields",
                fields
                    .iter()
                    .map(|field| format!("{}: {}{}", field.label, field.value, secret(&field.secrecy)))
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            ),
        ];
        let mut entries: Vec<_> = simple
            .map(|(field, body)| Entry {
                field,
                id: String::new(),
                position: None,
                heading: String::new(),
                body,
            })
            .into();

        let is_same = |chapter: &Chapter| {
            other
                .chapters
                .iter()
                .any(|twin| twin.id == chapter.id && twin.written_hash() == chapter.written_hash())
        };
        let changed: Vec<_> = chapters.iter().filter(|chapter| !is_same(chapter)).cloned().collect();
        let mut texts = concealed::texts(conn, Some(self.actor), self.view, &changed).await?.into_iter();
        entries.extend(chapters.iter().enumerate().map(|(index, chapter)| {
            let body = if is_same(chapter) { None } else { texts.next() };
            Entry {
                field: if ink.is_some() { "script" } else { "chapters" },
                id: chapter.id.clone(),
                position: Some(index + 1),
                heading: if chapter.held {
                    say!(self.locale, "held-title", title = &chapter.title)
                } else {
                    chapter.title.clone()
                },
                body: body.unwrap_or_default(),
            }
        }));
        for (index, chapter) in chapters.iter().enumerate() {
            let notes = [("note_before", &chapter.note_before), ("note_after", &chapter.note_after)];
            entries.extend(notes.into_iter().filter(|(_, note)| !note.is_empty()).map(|(field, note)| {
                Entry {
                    field,
                    id: chapter.id.clone(),
                    position: Some(index + 1),
                    heading: String::new(),
                    body: note.clone(),
                }
            }));
        }
        entries.extend(events.iter().enumerate().map(|(index, event)| Entry {
            field: "events",
            id: event.id.clone(),
            position: Some(index + 1),
            heading: self.event_heading(event),
            body: event.text.clone(),
        }));
        Ok(entries)
    }

    fn event_heading(&self, event: &Event) -> String {
        let year = event.time_index.map(|year| self.locale.date_in_world(&event.when, year));
        let secret = event.secret.then(|| say!(self.locale, "event-secret"));
        let heading: Vec<_> = [Some(event.title.clone()), year, secret].into_iter().flatten().collect();
        heading.join(" · ")
    }
}

fn lines(lines: impl Iterator<Item = Option<String>>) -> String {
    lines.flatten().collect::<Vec<_>>().join("\n\n")
}

fn span(when: &When, year: Option<i64>) -> String {
    when.typed(year).join(" – ").trim_end_matches(" – ").to_owned()
}

fn picture_text(picture: &Picture) -> String {
    format!("![{}](image:{})", picture.alt, picture.image)
}

fn differences(old: &[Entry], new: &[Entry]) -> Vec<FieldDiff> {
    let deadline = Instant::now() + TIME_ALLOWED;
    let twin = |entry: &Entry, among: &[Entry]| {
        among.iter().position(|other| (other.field, &other.id) == (entry.field, &entry.id))
    };
    // Among the entries that both texts have, one has moved if its rank differs.
    let mut kept: Vec<_> = new.iter().filter_map(|entry| twin(entry, old)).collect();
    let in_new_order = kept.clone();
    kept.sort_unstable();
    let has_moved = |index: usize| kept.binary_search(&index).is_ok_and(|rank| in_new_order[rank] != index);

    let present = new.iter().map(|entry| (twin(entry, old), Some(entry)));
    let removed =
        (0..old.len()).filter(|index| kept.binary_search(index).is_err()).map(|index| (Some(index), None));
    let difference = |(index, after): (Option<usize>, Option<&Entry>)| {
        let before = index.map(|index| &old[index]);
        let [was, is] = [before, after].map(|entry| entry.map(Entry::text));
        let is_moved = index.is_some_and(has_moved);
        (was != is || is_moved).then_some(())?;
        Some(FieldDiff {
            field: after.or(before)?.field,
            old_position: before.and_then(|entry| entry.position),
            new_position: after.and_then(|entry| entry.position),
            is_moved,
            text: TextDiff::between(&was.unwrap_or_default(), &is.unwrap_or_default(), deadline),
            part: after.or(before)?.id.clone(),
            headings: [before, after]
                .map(|entry| entry.map(|entry| entry.heading.clone()).unwrap_or_default()),
            bodies: [before, after].map(|entry| entry.map(|entry| entry.body.clone()).unwrap_or_default()),
        })
    };
    present.chain(removed).filter_map(difference).collect()
}
