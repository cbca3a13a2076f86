//! Turning what a file holds into items that can be stored.

use crate::service::item::PlacementChanges;
use std::collections::{HashMap, HashSet};

use crate::content::exchange::{Bundle, Section, Work};
use crate::content::image::{MAP_SIDE, Prepared, USUAL_SIDE};
use crate::content::{links, markdown};
use crate::domain::{
    Actor, Error, FileProblem, FileProblemKind, ItemId, ItemType, Outline, Result, secrets, text,
};
use crate::service::item::chapters::Draft;
use crate::service::item::{AtlasChanges, ChapterDetails, ChapterEdit, ChapterInput, ItemChanges};
use crate::service::{App, images, scripts};

const MOST_PICTURES: usize = 2_000;
/// Each script is compiled in a child process.
const MOST_SCRIPTS: usize = 200;

pub struct PreparedItem {
    pub id: ItemId,
    pub item_type: ItemType,
    pub draft: Draft,
    pub allow_forks: bool,
    pub closed: bool,
}

/// Returns the pictures by id. A missing or unreadable one is reported, and leaves its description in the text.
pub async fn pictures(app: &App, actor: &Actor, bundle: &mut Bundle) -> Result<HashMap<String, Prepared>> {
    let maps: HashSet<_> =
        bundle.works.iter().filter_map(|work| Some(work.outline.atlas.map.as_ref()?.image.clone())).collect();
    let used: HashSet<_> = bundle.works.iter().flat_map(Work::images).collect();
    if used.len() > MOST_PICTURES {
        return Err(FileProblemKind::TooManyParts.at("", MOST_PICTURES).into());
    }
    let (mut prepared, mut size) = (HashMap::new(), 0);
    for (id, bytes) in std::mem::take(&mut bundle.images).into_iter().filter(|(id, _)| used.contains(id)) {
        if let Ok(picture) =
            images::prepare(bytes, if maps.contains(&id) { MAP_SIDE } else { USUAL_SIDE }).await
        {
            size += (picture.full.len() + picture.small.len()) as i64;
            prepared.insert(id, picture);
        }
        if size > app.image_megabytes << 20 && (!actor.is_admin() || size > 1 << 30) {
            return Err(Error::StorageFull { megabytes: app.image_megabytes });
        }
    }
    let mut lost = Vec::new();
    for work in &mut bundle.works {
        let missing = work.images().enumerate().filter(|(_, id)| !prepared.contains_key(id));
        lost.extend(missing.map(|(index, _)| {
            FileProblemKind::PictureLeftOut.at(&work.outline.title, format!("#{}", index + 1))
        }));
        for picture in [&mut work.outline.cover, &mut work.outline.atlas.map] {
            picture.take_if(|picture| !prepared.contains_key(&picture.image));
        }
        work.outline.pictures.retain(|picture| prepared.contains_key(&picture.image));
        for section in &mut work.sections {
            let missing: HashSet<_> =
                links::images_in(&section.text).into_iter().filter(|id| !prepared.contains_key(id)).collect();
            section.text =
                links::readdress_images(&section.text, |id| missing.contains(id).then(String::new));
        }
    }
    lost.into_iter().for_each(|problem| bundle.warn(problem));
    Ok(prepared)
}

/// Each item is cleaned and held to the same limits as any save.
pub async fn prepared_items(app: &App, actor: &Actor, bundle: &mut Bundle) -> Result<Vec<PreparedItem>> {
    text::at_most("script", bundle.works.iter().filter(|work| work.script.is_some()).count(), MOST_SCRIPTS)?;
    let mut edited = Vec::new();
    for mut work in std::mem::take(&mut bundle.works) {
        let chapters = with_secrets_whole(std::mem::take(&mut work.sections)).into_iter().map(
            |Section { title, text, held, notes: [before, after] }| ChapterInput {
                id: None,
                title,
                text,
                details: ChapterDetails {
                    held: Some(held),
                    note_before: Some(before),
                    note_after: Some(after),
                },
            },
        );
        let edit = match (work.twine.take(), &work.script) {
            (Some(file), _) => scripts::twine_edit(file).await?,
            (_, Some(script)) => {
                scripts::edit(app, actor, script).await.map_err(|error| within(&work, error))?
            }
            (None, None) => ChapterEdit::ReplaceAll(chapters.collect()),
        };
        if matches!(edit, ChapterEdit::Script { compiles: false, .. }) {
            bundle.warn(FileProblemKind::DoesNotCompile.at(&work.outline.title, ""));
        }
        edited.push((work, edit));
    }
    let lenient = std::mem::take(&mut bundle.lenient);
    let all = move || {
        let (mut prepared_items, mut problems) = (Vec::new(), Vec::new());
        for (work, edit) in edited {
            let spare = lenient.contains(&work.id).then(|| edit.clone());
            match (prepare(&work, edit), spare) {
                (Ok(prepared), _) => prepared_items.push(prepared),
                (Err(error), None) => return Err(within(&work, error)),
                (Err(error), Some(edit)) => {
                    let (prepared, problem) = salvaged(work, edit, error)?;
                    prepared_items.extend(prepared);
                    problems.push(problem);
                }
            }
        }
        Ok((prepared_items, problems))
    };
    let (prepared_items, problems) =
        tokio::task::spawn_blocking(all).await.map_err(|_| Error::Internal)??;
    problems.into_iter().for_each(|problem| bundle.warn(problem));
    Ok(prepared_items)
}

/// Simplifies a vault's note that is over some limit, down to its name and text. If that fails, the note is left out.
fn salvaged(work: Work, mut edit: ChapterEdit, error: Error) -> Result<(Option<PreparedItem>, FileProblem)> {
    let Error::Invalid { field, .. } = &error else { return Err(error) };
    if let (ChapterEdit::ReplaceAll(chapters), "links") = (&mut edit, &**field) {
        chapters.iter_mut().for_each(|chapter| chapter.text = links::unlink(&chapter.text, |_| true));
    }
    let (title, world_id) = (work.outline.title.clone(), work.outline.world_id.clone());
    let bare =
        Work { outline: Outline { title: title.clone(), world_id, ..Outline::default() }, ..work.clone() };
    match prepare(&work, edit.clone()).or_else(|_| prepare(&bare, edit)) {
        Ok(prepared) => Ok((Some(prepared), FileProblemKind::NoteSimplified.at(&title, field))),
        Err(_) if work.item_type != ItemType::World => {
            Ok((None, FileProblemKind::NoteLeftOut.at(&title, field)))
        }
        Err(error) => Err(within(&work, error)),
    }
}

/// Joins sections that were split inside a secret, since the split would expose the rest of the secret.
fn with_secrets_whole(sections: Vec<Section>) -> Vec<Section> {
    let mut joined = Vec::<Section>::new();
    let mut is_open = false;
    for section in sections {
        let may_close = !is_open || section.text.contains(":::");
        match joined.last_mut().filter(|_| is_open) {
            Some(last) if section.title.is_empty() => last.text.extend(["\n\n", &section.text]),
            Some(last) => {
                last.text.extend(["\n\n## ", &markdown::escaped(&section.title), "\n\n", &section.text])
            }
            None => joined.push(section),
        }
        if may_close {
            is_open = joined.last().is_some_and(|last| {
                last.text.len() <= 4 * text::MAX_CHAPTER && secrets::is_unclosed(&last.text)
            });
        }
    }
    joined
}

fn prepare(work: &Work, edit: ChapterEdit) -> Result<PreparedItem> {
    let (kind, given) = (work.item_type.kind(), work.outline.clone());
    text::required_line(kind.title_field(), &given.title, text::MAX_TITLE)?;
    text::at_most("selected_characters", given.cast.len(), Outline::MAX_CAST)?;
    text::at_most("other_world_ids", given.other_worlds.len(), Outline::MAX_WORLDS)?;
    let atlas = AtlasChanges::from(given.atlas.clone()).cleaned(work.item_type)?;
    let base = Outline {
        atlas,
        cast: given.cast.clone(),
        other_worlds: given.other_worlds.clone(),
        ..Outline::default()
    };
    let placement = PlacementChanges {
        world_id: given.world_id.clone(),
        container_id: Some(given.container_id.clone()),
        ..Default::default()
    };
    let changes = ItemChanges { chapters: vec![edit], placement, ..ItemChanges::copying(given) };
    let draft = changes.applied_to(&base, kind)?;
    Ok(PreparedItem {
        id: work.id.clone(),
        item_type: work.item_type,
        draft,
        allow_forks: work.allow_forks,
        closed: work.closed,
    })
}

fn within(work: &Work, error: Error) -> Error {
    match error {
        Error::Invalid { field, problem } => {
            Error::Invalid { field: format!("“{:.60}”: {field}", work.outline.title), problem }
        }
        other => other,
    }
}
