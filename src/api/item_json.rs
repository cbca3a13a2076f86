//! An item as the API gives it. These field names are a promise to users' scripts.

use schemars::JsonSchema;
use serde::Serialize;

use super::json::{Time, Visibility};
use crate::domain::{
    Action, Atlas, Code, CustomField, Dependency, Event, Format, ItemId, ItemRole, ItemType, Kind, Named,
    NamedPicture, Outline, Picture, Rating, Releases, ReviewState, Series, Status, Submission, Template,
    Track, UserId, When,
};
use crate::service::sharing::{Accessor, Grant};
use crate::service::{FullItem, Inside, ItemView};

#[derive(Serialize, JsonSchema)]
pub struct ItemJson {
    id: ItemId,
    #[serde(rename = "type")]
    item_type: ItemType,
    #[serde(flatten)]
    heading: Heading,
    description: String,
    tags: Vec<String>,
    cover: Option<Picture>,
    language: String,
    rating: Option<Rating>,
    content_notes: String,
    #[serde(flatten)]
    atlas: Atlas,
    word_count: usize,
    owner_id: UserId,
    owner_name: String,
    creator_id: UserId,
    visibility: Visibility,
    status: Status,
    review_state: ReviewState,
    version: i64,
    version_id: String,
    parent_id: Option<String>,
    live_version: Option<i64>,
    revision: i64,
    dependency_invalid: bool,
    blocked_reason: Option<&'static str>,
    allow_forks: bool,
    my_role: Option<ItemRole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shared_with: Option<Vec<UserId>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    forked_from: Option<ForkJson>,
    actions: Vec<&'static str>,
    created_at: Time,
    updated_at: Time,
    published_at: Option<Time>,
    #[serde(flatten)]
    inside: Option<InsideJson>,
    /// Absent from lists, and wherever the launch guard applies.
    #[serde(flatten)]
    text: Option<TextJson>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum Heading {
    World {
        name: String,
        world_type: String,
        closed: bool,
        /// For people with a role.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        templates: Vec<Template>,
    },
    Story {
        title: String,
        genre: String,
        world_id: Option<ItemId>,
        time_index: Option<i64>,
        #[serde(flatten)]
        dates: DatesJson,
        format: Option<Format>,
        interactive: bool,
        /// No more chapters are to come.
        complete: bool,
        series: Option<Series>,
        kudos: i64,
        responses_closed: bool,
        /// For people with a role: the chapters that have a time to come out, or that wait behind one.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        releases: Vec<ReleaseJson>,
    },
    Entity {
        name: String,
        world_id: Option<ItemId>,
        fields: Vec<CustomField>,
        #[serde(skip_serializing_if = "Option::is_none")]
        template_id: Option<String>,
        /// Absent when an editor cannot see it, so that sending the item back does not take it out.
        #[serde(skip_serializing_if = "Option::is_none")]
        container_id: Option<Option<ItemId>>,
    },
}

#[derive(Serialize, JsonSchema)]
struct InsideJson {
    dependency: Option<Dependency>,
    review_reason: Option<String>,
    reviewed_by: Option<UserId>,
    reviewed_at: Option<Time>,
    unpublished_at: Option<Time>,
    unpublished_by: Option<UserId>,
    unpublish_reason: Option<String>,
    taken_down: bool,
    restricted: bool,
    deleted_at: Option<Time>,
    submission_id: Option<String>,
    submitted_at: Option<Time>,
    submission_note: Option<String>,
    track: Option<Track>,
    assignee_id: Option<UserId>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum TextJson {
    Story {
        content: Option<String>,
        chapters: Vec<ChapterJson>,
        /// Only for staff and people with a role.
        #[serde(skip_serializing_if = "Option::is_none")]
        script: Option<String>,
        /// Of a Twine game that is kept as it is, such as `Harlowe 3.3.9`. Its `script` lists its passages, and cannot be changed.
        #[serde(skip_serializing_if = "Option::is_none")]
        twine_format: Option<String>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        pictures: Vec<NamedPicture>,
        selected_characters: Vec<ItemId>,
        events: Vec<EventJson>,
    },
    Entity {
        content: String,
        other_world_ids: Vec<ItemId>,
    },
    World {
        content: String,
    },
}

#[derive(Serialize, JsonSchema)]
struct ForkJson {
    id: Option<ItemId>,
    owner_name: String,
}

#[derive(Serialize, JsonSchema)]
pub struct ChapterJson {
    id: String,
    title: String,
    content: String,
    word_count: usize,
    /// It is in no request to publish.
    held: bool,
    note_before: String,
    note_after: String,
    released_at: Option<Time>,
}

#[derive(Serialize, JsonSchema)]
struct ReleaseJson {
    chapter_id: String,
    release_at: Option<Time>,
    approved: bool,
}

impl ReleaseJson {
    fn all_of(outline: &Outline, releases: &Releases) -> Vec<Self> {
        let release = |id: &String| {
            let (release_at, approved) =
                (releases.due.get(id).copied().map(Time), releases.waiting.contains(id));
            (approved || release_at.is_some()).then(|| Self { chapter_id: id.clone(), release_at, approved })
        };
        outline.chapters.iter().filter_map(|chapter| release(&chapter.id)).collect()
    }
}

#[derive(Serialize, JsonSchema)]
pub struct EventJson {
    id: String,
    title: String,
    description: String,
    time_index: Option<i64>,
    #[serde(flatten)]
    dates: DatesJson,
    secret: bool,
}

#[derive(Serialize, JsonSchema)]
pub struct DatesJson {
    /// Only if it has a day, besides its year.
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_date: Option<String>,
}

impl DatesJson {
    pub fn of(when: &When, year: Option<i64>) -> Self {
        let [date, end_date] = [when.start(year).filter(|start| start.day.is_some()), when.end.clone()]
            .map(|date| date.map(|date| date.to_string()));
        Self { date, end_date }
    }
}

impl From<ItemView> for ItemJson {
    fn from(view: ItemView) -> Self {
        let (kind, actions) = (view.kind(), view.actions().map(Action::name).collect());
        let (word_count, interactive) = (view.outline.words(), view.outline.ink.is_some());
        let releases = ReleaseJson::all_of(&view.outline, &view.releases);
        let Outline {
            title,
            summary,
            genre,
            time_index,
            when,
            templates,
            template,
            tags,
            fields,
            container_id,
            cover,
            language,
            rating,
            content_notes,
            ongoing,
            series,
            atlas,
            // Every field is named, so that a new one does not compile until the API gives it or leaves it out.
            world_id: _,
            other_worlds: _,
            cast: _,
            chapters: _,
            events: _,
            ink: _,
            twine: _,
            pictures: _,
        } = view.outline;
        let dependency = view.world.as_ref().map(|world| world.dependency);
        let world_id = view.world.and_then(|world| world.id);
        Self {
            id: view.id,
            item_type: view.item_type,
            heading: match kind {
                Kind::World => {
                    Heading::World { name: title, world_type: genre, closed: view.closed, templates }
                }
                Kind::Story => Heading::Story {
                    title,
                    genre,
                    world_id,
                    time_index,
                    dates: DatesJson::of(&when, time_index),
                    format: view.format,
                    interactive,
                    complete: !ongoing,
                    series,
                    kudos: view.kudos,
                    responses_closed: view.responses_closed,
                    releases,
                },
                Kind::Entity => Heading::Entity {
                    name: title,
                    world_id,
                    fields,
                    template_id: template,
                    container_id: (!view.has_unseen_container).then_some(container_id),
                },
            },
            description: summary,
            tags,
            cover,
            language,
            rating,
            content_notes,
            atlas,
            word_count,
            owner_id: view.owner_id,
            owner_name: view.owner_name,
            creator_id: view.creator_id,
            visibility: Visibility::of(view.is_public),
            status: view.status,
            review_state: view.status.review_state(),
            version: view.version,
            version_id: view.version_id,
            parent_id: view.parent_id,
            live_version: view.live_version,
            revision: view.revision,
            dependency_invalid: view.dependency_invalid,
            blocked_reason: view.dependency_invalid.then_some(Code::WorldNotPublic.name()),
            allow_forks: view.allow_forks,
            my_role: view.my_role,
            shared_with: view.grants.map(|grants| grants.into_iter().filter_map(shared_user).collect()),
            forked_from: None,
            actions,
            created_at: Time(view.created_at),
            updated_at: Time(view.updated_at),
            published_at: view.published_at.map(Time),
            inside: view.inside.map(|inside| InsideJson::new(inside, dependency)),
            text: None,
        }
    }
}

impl From<FullItem> for ItemJson {
    fn from(item: FullItem) -> Self {
        let outline = &item.view.outline;
        let text = item.view.can(Action::Read).then(|| match item.view.kind() {
            Kind::Story => TextJson::Story {
                content: (outline.ink.is_none() && item.texts.len() <= 1).then(|| item.body().to_owned()),
                chapters: if outline.ink.is_none() {
                    let dated = |chapter: ChapterJson| ChapterJson {
                        released_at: item.view.date_of(&chapter.id).map(Time),
                        ..chapter
                    };
                    ChapterJson::all_of(outline, &item.texts).into_iter().map(dated).collect()
                } else {
                    Vec::new()
                },
                script: item.script().map(str::to_owned),
                twine_format: outline.twine.as_ref().map(|file| file.format.clone()),
                pictures: outline.pictures.clone(),
                selected_characters: item.cast.iter().map(|member| member.id.clone()).collect(),
                events: outline.events.iter().cloned().map(EventJson::from).collect(),
            },
            Kind::Entity => TextJson::Entity {
                content: item.body().to_owned(),
                other_world_ids: item.other_worlds.iter().map(|world| world.id.clone()).collect(),
            },
            Kind::World => TextJson::World { content: item.body().to_owned() },
        });
        let forked_from = item.forked_from.map(|credit| ForkJson {
            id: credit.original.map(|original| original.id),
            owner_name: credit.owner_name,
        });
        Self { text, forked_from, ..Self::from(item.view) }
    }
}

fn shared_user(grant: Grant) -> Option<UserId> {
    match (grant.accessor, grant.role) {
        (Accessor::User(user), ItemRole::Viewer) => Some(user),
        _ => None,
    }
}
impl InsideJson {
    fn new(inside: Inside, dependency: Option<Dependency>) -> Self {
        let review = inside.review.map(|signed| signed.mark);
        let taken_down = inside.takedown.is_some();
        let unpublished = inside.takedown.map(|signed| signed.mark).or(inside.unpublished);
        let submission: Option<&Submission> = inside.submission.as_ref();
        Self {
            dependency,
            reviewed_at: review.as_ref().map(|mark| Time(mark.at)),
            reviewed_by: review.as_ref().map(|mark| mark.by.clone()),
            review_reason: review.and_then(|mark| mark.reason),
            unpublished_at: unpublished.as_ref().map(|mark| Time(mark.at)),
            unpublished_by: unpublished.as_ref().map(|mark| mark.by.clone()),
            unpublish_reason: unpublished.and_then(|mark| mark.reason),
            taken_down,
            restricted: inside.restricted,
            deleted_at: inside.trashed.map(|trashed| Time(trashed.at)),
            submission_id: submission.map(|submission| submission.id.clone()),
            submitted_at: submission.map(|submission| Time(submission.submitted_at)),
            submission_note: submission.and_then(|submission| submission.note.clone()),
            track: submission.map(|submission| submission.track),
            assignee_id: submission.and_then(|submission| submission.assignee.clone()),
        }
    }
}

impl ChapterJson {
    pub fn all_of(outline: &Outline, texts: &[String]) -> Vec<Self> {
        let pairs = outline.chapters.iter().cloned().zip(texts.iter().cloned());
        pairs
            .map(|(chapter, content)| Self {
                id: chapter.id,
                title: chapter.title,
                content,
                word_count: chapter.words,
                held: chapter.held,
                note_before: chapter.note_before,
                note_after: chapter.note_after,
                released_at: None,
            })
            .collect()
    }
}

impl From<Event> for EventJson {
    fn from(event: Event) -> Self {
        Self {
            dates: DatesJson::of(&event.when, event.time_index),
            id: event.id,
            title: event.title,
            description: event.text,
            time_index: event.time_index,
            secret: event.secret,
        }
    }
}
