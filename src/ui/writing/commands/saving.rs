//! What the steps' commands share.

use super::forms::{Basics, Sent, TypedChapter};
use crate::domain::Prefer;
use crate::service::item::{
    self, Changes, ChapterDetails, ChapterEdit, ChapterInput, ChapterSave, DateInput,
};
use crate::service::{classes, reading};
use crate::ui::command::Next;
use crate::ui::prelude::*;
use crate::ui::writing::step::{Intent, Step};

impl Basics {
    pub(super) fn changes(self, kind: Kind) -> Changes {
        Changes {
            title: self.title,
            summary: self.summary,
            genre: self.genre,
            world_id: self.world.filter(|_| kind != Kind::World),
            time_index: self.year.map(|year| year.to).or(self.date.as_ref().map(|_| None)),
            date: DateInput::typed(self.date, self.end_date),
            template: self.template.map(Some),
            tags: self.tags.map(|tags| vec![tags]),
            language: self.language,
            rating: self.rating.map(|rating| rating.to),
            content_notes: self.content_notes,
            ongoing: self.complete.map(|complete| !complete),
            series: self.series.map(|series| series.to),
            ..Changes::default()
        }
    }
}

impl From<TypedChapter> for ChapterSave {
    fn from(TypedChapter { id, title, text, base, base_title, over, .. }: TypedChapter) -> Self {
        Self { chapter: id, title, text, base, base_title, over }
    }
}

/// The item as it is before the save, if it has this step.
pub(super) async fn draft_at(sent: &Sent, step: Step) -> Result<ItemView> {
    let visit = visit();
    let item = reading::summary(&visit.app, Some(visit.actor()?), &sent.item, Prefer::Working).await?;
    if Step::all_for(item.kind()).contains(&step) { Ok(item) } else { Err(Error::NotFound) }
}

pub(super) async fn save(sent: &Sent, step: Step, changes: Changes) -> Result<Done> {
    let visit = visit();
    let saved = item::save_part(
        &visit.app,
        visit.actor()?,
        &sent.item,
        Changes { revision: sent.revision, ..changes },
    )
    .await?;
    if sent.intent == Intent::Autosave { Ok(Done::saved_as(saved)) } else { onward(sent, step, None).await }
}

/// What was typed is a save of its own, so that it reaches the history even if its chapter is then removed.
pub(super) async fn save_chapter(story: &ItemView, intent: &Intent, typed: &TypedChapter) -> Result<()> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    let saved = item::save_chapter(app, actor, &story.id, &typed.clone().into()).await?;
    let (id, title) = (saved.chapter.id.clone(), saved.chapter.title.clone());
    let with_text = |text| {
        ChapterEdit::Put(ChapterInput {
            id: Some(id.clone()),
            title: title.clone(),
            text,
            ..ChapterInput::default()
        })
    };
    let chapters = match (intent, typed.halves.clone()) {
        _ if story.kind() != Kind::Story => return Ok(()),
        (Intent::AddChapter, _) if story.outline.chapters.is_empty() => {
            vec![with_text(typed.text.clone()), ChapterEdit::Put(ChapterInput::default())]
        }
        (Intent::AddChapter, _) => vec![next_chapter(story)],
        (Intent::HoldChapter(held), _) => {
            // A story's first chapter is stored only once something is typed in it.
            let unstored = (story.outline.chapters.is_empty() && saved.revision == story.revision)
                .then(|| with_text(typed.text.clone()));
            return hold(story, unstored, &id, *held).await;
        }
        (Intent::MoveChapter { later }, _) => vec![ChapterEdit::Move { id, later: *later }],
        (Intent::RemoveChapter, _) => vec![ChapterEdit::Remove(id)],
        (Intent::SplitChapter, _) if saved.sent != *saved.chapter.written_hash() => {
            return Err(Error::EditConflict { current_revision: saved.revision });
        }
        (Intent::SplitChapter, Some((first, text))) => vec![
            with_text(first),
            ChapterEdit::InsertAfter(
                id.clone(),
                ChapterInput {
                    text,
                    details: ChapterDetails::holding(saved.chapter.held),
                    ..ChapterInput::default()
                },
            ),
        ],
        _ => return Ok(()),
    };
    item::save(
        app,
        actor,
        &story.id,
        Changes { revision: Some(saved.revision), chapters, ..Changes::default() },
    )
    .await
    .map(drop)
}

/// A chapter that is added during review, or after a held one, is held too.
pub(super) fn next_chapter(story: &ItemView) -> ChapterEdit {
    let held = story.writes_held_only || story.outline.chapters.last().is_some_and(|last| last.held);
    ChapterEdit::Put(ChapterInput { details: ChapterDetails::holding(held), ..ChapterInput::default() })
}

/// Holding a chapter back makes its story an ongoing one. `first` is done before.
pub async fn hold(story: &ItemView, first: Option<ChapterEdit>, chapter: &str, held: bool) -> Result<()> {
    let visit = visit();
    let chapters = first
        .into_iter()
        .chain([ChapterEdit::Describe(chapter.to_owned(), ChapterDetails::holding(held))])
        .collect();
    let changes = Changes { chapters, ongoing: held.then_some(true), ..Changes::default() };
    item::save(&visit.app, visit.actor()?, &story.id, changes).await.map(drop)
}

/// Where the button that sent the form leads. `typed_in` is the chapter that was open.
pub(super) async fn onward(sent: &Sent, step: Step, typed_in: Option<&str>) -> Result<Done> {
    let (id, item) = (&sent.item, draft_at(sent, Step::Basics).await?);
    let here = || {
        Next::Show(
            Fields::default()
                .and("chapter", chapter_after(&item, step, &sent.intent, typed_in).unwrap_or_default())
                .at(&paths::edit(id, step.name())),
        )
    };
    let next = match sent.intent {
        Intent::Finish => return Ok(Done::saying("done-saved")),
        Intent::Stay if sent.revision.is_some() => return Ok(Done::saying("done-saved").then(here())),
        Intent::HandIn => return hand_in(&item).await,
        Intent::Leave => Next::Leave(paths::LIBRARY.to_owned()),
        Intent::View => Next::Leave(format!("{}?version=working", paths::item(&item))),
        Intent::History => Next::Leave(paths::history(id)),
        Intent::Releases => {
            let open = typed_in.filter(|chapter| item.outline.chapter(chapter).is_some());
            Next::Leave(Fields::default().and("chapter", open.unwrap_or_default()).at(&paths::chapters(id)))
        }
        Intent::Secrets => Next::Leave(paths::secrets(id)),
        Intent::Share => Next::Leave(paths::share(id)),

        Intent::Pictures => Next::Leave(format!("/items/{id}/pictures")),
        Intent::Atlas => Next::Leave(paths::atlas(id)),
        Intent::Cover => Next::Leave(format!("/items/{id}/cover")),
        Intent::Go(step) => Next::Show(paths::edit(id, step.name())),
        _ => here(),
    };
    Ok(Done::default().then(next))
}

async fn hand_in(work: &ItemView) -> Result<Done> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    let assignment = classes::marking(app, actor, work).await?.ok_or(Error::NotFound)?.task.assignment.id;
    classes::hand_in(app, actor, &assignment, Some(work.id.clone())).await?;
    Ok(Done::saying("done-handed-in").then(Next::Leave(paths::assignment(&assignment))))
}

/// The chapter that the writer now means.
fn chapter_after<'a>(
    item: &'a ItemView,
    step: Step,
    intent: &Intent,
    typed_in: Option<&str>,
) -> Option<&'a str> {
    let chapters = &item.outline.chapters;
    let typed_in = chapters.iter().position(|chapter| Some(chapter.id.as_str()) == typed_in);
    let chapter = match intent {
        _ if step != Step::Write || item.kind() != Kind::Story || item.outline.ink.is_some() => None,
        Intent::OpenChapter(id) => chapters.iter().find(|chapter| chapter.id == *id),
        Intent::AddChapter => chapters.last(),
        _ => typed_in
            .and_then(|index| chapters.get(index + usize::from(*intent == Intent::SplitChapter)))
            .or(chapters.last()),
    };
    chapter.map(|chapter| chapter.id.as_str())
}

pub(super) async fn own_world() -> Result<ItemId> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    if let Some(world) =
        reading::worlds_to_write_in(app, actor).await?.into_iter().find(|world| world.is_mine)
    {
        return Ok(world.id);
    }
    let title = Some(crate::i18n::say!(visit.locale, "world-first-name"));
    Ok(item::create(app, actor, ItemType::World, Changes { title, ..Changes::default() }).await?.id().clone())
}
