//! Everything about one text under review, in tabs. Staff get it beside their queue, and writers on a page of its own.

mod automated;
mod changes;
mod comments;
mod history;
mod text;

pub use automated::{delete_review, request_review};
pub use changes::differences;
pub use comments::{add_comment, resolve_comment};

use super::play_test;
use crate::content::ink::Exploration;
use crate::domain::{Audience, Edition, Fault, NotAllowed, Prefer, named_enum};
use crate::service::admin::AuditRow;
use crate::service::automated::AiReview;
use crate::service::comments::Thread;
use crate::service::reading::{self, Comparison};
use crate::service::{self, FullItem};
use crate::ui::islands::TextGuard;
use crate::ui::prelude::*;

const HISTORY_PAGE: i64 = 50;
/// The query parameters that belong to the dossier, and not to the list beside it.
pub const OWN_PARAMETERS: [&str; 3] = ["tab", "against", "earlier"];

named_enum! {
    pub enum Section {
        Changes = "changes",
        Text = "text",
        PlayTest = "play-test",
        Comments = "comments",
        Automated = "automated",
        History = "history",
    }
}

pub struct Dossier {
    pub item: FullItem,
    section: Section,
    comparison: Comparison,
    threads: Option<Vec<Thread>>,
    reviews: Vec<AiReview>,
    history: Option<service::Page<AuditRow>>,
    tested: Option<Result<Exploration, Fault>>,
}

/// The writer's side.
pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let item = reading::open(&visit.app, Some(visit.actor()?), &id, Prefer::Addressed).await?;
    item.view.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    let dossier = Dossier::load(&visit, item).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let item = &dossier.item.view;
        let edit = item.can(Action::Edit).then(|| view! { <a href=paths::edit(&item.id, "write") class="btn"><Icon of=lu::LuPencil />{t!("action-edit")}</a> });
        let send = item.verdict(Action::RequestPublish).map(|_| view! { <a href=paths::edit(&item.id, "review") class="btn btn-primary">{t!("prepare-to-publish")}</a> });
        let main = view! {
            <div class="max-w-3xl">
                <div class="flex flex-wrap items-center gap-4.5">
                    {emblem(item)}
                    <div class="min-w-0 flex-1 basis-48">
                        <h1 class="page-title" dir="auto">{title_of(item)}</h1>
                        <div class="mt-2 flex flex-wrap items-center gap-2">{badges(item)}{standing(item)}</div>
                    </div>
                    <div class="flex items-center gap-2">{edit}{send}{action_menu(item, vec![menu_link(paths::item(item), lu::LuEye, t!("action-view"))])}</div>
                </div>
                {dossier.view()}
            </div>
        };
        Page::new(t!("dossier-title", item = title_of(item)), desk.frame(main))
    }))
}

/// Which version and round this is, and who has it.
pub fn standing(item: &ItemView) -> AnyView {
    let version = t!(
        "submission-version",
        version = item.version,
        round = item.submission().map_or(1, |sent| sent.round)
    );
    let assignee = assignee_name(item).map(|name| t!("assigned-to", name = name));
    view! { <span class="meta">{dotted([version, assignee.unwrap_or_default()])}</span> }.into_any()
}

impl Dossier {
    pub async fn load(visit: &Visit, item: FullItem) -> Result<Self> {
        let (app, actor, view) = (&visit.app, visit.actor()?, &item.view);
        let prefer = if view.edition == Edition::Submitted { Prefer::Submitted } else { Prefer::Addressed };
        let comparison =
            reading::compare(app, actor, &view.id, prefer, visit.query.choice("against")?, visit.locale)
                .await?;
        let opens_on_changes = comparison.baseline.is_some() && view.edition == Edition::Submitted;
        let section = visit.query.choice("tab")?.unwrap_or(if opens_on_changes {
            Section::Changes
        } else {
            Section::Text
        });
        let threads = match Audience::Review.includes(actor, view.my_role) {
            true => Some(service::comments::threads(app, actor, &item).await?),
            false => None,
        };
        let reviews = match view.is_mine || actor.role.reviews() {
            true if section == Section::Automated => {
                service::automated::reviews(app, actor, &view.id).await?
            }
            true => service::automated::reviews_at_a_glance(app, actor, &view.id).await?,
            false => Vec::new(),
        };
        let history = match section {
            Section::History => Some(
                reading::activity(
                    app,
                    view,
                    &service::PageRequest::parse(HISTORY_PAGE, visit.query.get("earlier"))?,
                )
                .await?,
            ),
            _ => None,
        };
        let tested = match item.script().filter(|_| section == Section::PlayTest) {
            Some(_) => Some(service::scripts::play_test(app, actor, &item).await?),
            None => None,
        };
        Ok(Self { item, section, comparison, threads, reviews, history, tested })
    }

    pub fn view(&self) -> AnyView {
        let item = &self.item.view;
        let note =
            item.submission().filter(|_| item.status.is_in_review()).and_then(|sent| sent.note.clone());
        let note = note.map(|note| {
            notice(
                Tone::Info,
                lu::LuMessageSquare,
                remark(t!("submission-note-from", name = &item.owner_name), Some(note)),
            )
        });
        let play = item.outline.ink.map(|_| {
            let href = Fields::default().and("version", item.edition.name()).at(&paths::play(&item.id));
            view! { <a href=href target="_blank" class="btn justify-self-start"><Icon of=lu::LuPlay />{t!("play-this-version")}</a> }
        });
        let threads = self.threads.as_deref();
        let content = match (self.section, &self.history) {
            (Section::Changes, _) => changes::view(item, &self.comparison),
            (Section::Comments, _) => comments::all(item, threads.unwrap_or_default()),
            (Section::Automated, _) => automated::view(item, &self.reviews),
            (Section::PlayTest, _) => view! {
                {self.tested.as_ref().map(play_test::report)}
                {self.item.script().map(|script| view! { <h3 class="eyebrow mt-8 mb-3">{t!("map")}</h3>{play_test::map(script)} })}
            }.into_any(),
            (_, Some(rows)) => history::view(rows),
            _ => text::view(&self.item, threads.unwrap_or_default()),
        };
        view! {
            <div class="mt-5 grid grid-cols-1 gap-2 empty:hidden">{stages(item)}{note}{editors_notes(item)}{play}</div>
            {tabs(t!("dossier-sections"), "mt-2 text-ui", Section::ALL.iter().filter_map(|&section| self.tab(section)))}
            <div class="pt-4">{content}</div>
            <TextGuard />
        }
        .into_any()
    }

    fn tab(&self, section: Section) -> Option<Tab> {
        let count = match section {
            Section::Changes => self.comparison.baseline.map(|_| self.comparison.fields.len())?,
            Section::Comments => self.threads.as_ref()?.iter().filter(|thread| !thread.is_resolved()).count(),
            Section::Automated if self.reviews.is_empty() && !self.item.view.can(Action::RequestAiReview) => {
                return None;
            }
            Section::Automated => self.reviews.len(),
            Section::PlayTest => self.item.script().map(|_| 0)?,
            Section::Text | Section::History => 0,
        };
        Some(Tab {
            href: address_of(section),
            label: t!(&format!("section-{}", section.name())),
            count: (count > 0).then_some(count as i64),
            is_current: section == self.section,
        })
    }
}

fn address_of(section: Section) -> String {
    let visit = visit();
    visit.query.clone().without("earlier").with("tab", section.name()).at(&visit.path)
}

/// Where a form in a dossier returns to.
fn back(typed: &Fields, id: &ItemId) -> String {
    paths::local(typed.get("back"))
        .filter(|back| *back != "/")
        .map_or_else(|| paths::dossier(id, "comments"), str::to_owned)
}
