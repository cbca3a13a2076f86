//! Everything about one text under review, in tabs. Staff get it beside their queue, and writers on a page of its own.

mod automated;
mod changes;
mod comments;
mod history;
mod page;
mod text;
mod threads;

use automated::{AutomatedTab, AutomatedView};
use changes::{ChangesTab, ChangesView};
pub use changes::{Difference, Differences};
use comments::CommentForms;
pub use comments::{Composer, PASSAGE_FORM, PassageForm};
use history::{HistoryTab, HistoryView};
pub use page::show;
use text::{TextTab, TextView};
use threads::ThreadsTab;
pub use threads::{MarginThread, ThreadView};

use super::play_test::{KnotMap, PlayTestReport};
use crate::content::ink::Exploration;
use crate::domain::Audience;
use crate::ui::prelude::*;
use reading::Against;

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

#[serializable]
#[derive(Default)]
#[serde(default)]
pub struct FeedbackQuery {
    tab: Option<Section>,
    against: Option<Against>,
    earlier: Option<String>,
}

impl FeedbackQuery {
    pub const PARAMETERS: [&str; 3] = ["tab", "against", "earlier"];

    fn or_changes(self, against: Against) -> Self {
        Self { tab: self.tab.or(Some(Section::Changes)), against: self.against.or(Some(against)), ..self }
    }

    pub fn from_address(query: &Fields) -> Result<Self> {
        Ok(Self {
            tab: query.choice("tab")?,
            against: query.choice("against")?,
            earlier: query.owned("earlier"),
        })
    }
}

#[serializable]
pub struct Feedback {
    item: ItemId,
    stage: Option<Stage>,
    /// This holds the sender's name and their note to the editors.
    note: Option<(String, String)>,
    editors_notes: Vec<EditorsNote>,
    play_href: Option<String>,
    is_twine: bool,
    tabs: Vec<(Section, usize)>,
    section: Section,
    content: SectionView,
    composer: Option<Composer>,
    #[serde(skip)]
    address: PageAddress,
}

/// Links among the tabs keep this address's other parameters, such as the queue's filters.
#[derive(Clone, Debug, Default)]
pub struct PageAddress {
    path: String,
    query: Fields,
}

impl PageAddress {
    fn of(visit: &Visit) -> Self {
        Self { path: visit.path.clone(), query: visit.query.clone().without("earlier") }
    }

    fn with(&self, name: &str, value: &str) -> String {
        self.query.clone().with(name, value).at(&self.path)
    }
}

#[serializable]
enum SectionView {
    Changes(ChangesView),
    Text(TextView),
    PlayTest { tested: Result<Exploration, Fault>, script: String },
    Comments(Vec<ThreadView>),
    Automated(AutomatedView),
    History(HistoryView),
}

pub fn version_name(item: &ItemView) -> String {
    t!("submission-version", version = item.version, round = item.submission().map_or(1, |sent| sent.round))
}

impl Feedback {
    /// Opens on the changes for someone who has judged an earlier text, and for a published story in chapters.
    pub async fn load(visit: &Visit, full: &FullItem, query: &FeedbackQuery) -> Result<Self> {
        let full = &full.clone().without_secrets();
        let app = &visit.app;
        let actor = visit.actor()?;
        let item = &full.view;
        let address = PageAddress::of(visit);
        let is_submitted = item.edition == Edition::Submitted;
        let prefer = if is_submitted { Prefer::Submitted } else { Prefer::HandedIn };
        let has_judged =
            is_submitted && query.tab.is_none() && reading::has_judged_before(app, actor, item).await?;
        let is_serial = is_submitted && item.live_version.is_some() && item.outline.chapters.len() > 1;
        let against =
            query.against.or((is_serial && query.tab.is_none() && !has_judged).then_some(Against::Live));
        let comparison = reading::compare(app, actor, &item.id, prefer, against, visit.locale).await?;
        let opens_on_changes = comparison.baseline.is_some() && (has_judged || is_serial);
        let section = query.tab.unwrap_or(if opens_on_changes { Section::Changes } else { Section::Text });
        let reads_comments = Audience::Review.includes(actor, item.my_role);
        let threads =
            if reads_comments { service::comments::threads(app, actor, full).await? } else { Vec::new() };
        let reviews = match item.can(Action::ReadAiReviews) {
            true if section == Section::Automated => {
                service::automated::reviews(app, actor, &item.id).await?
            }
            true => service::automated::reviews_at_a_glance(app, actor, &item.id).await?,
            false => Vec::new(),
        };
        let ink = full.script().filter(|_| item.outline.twine.is_none());
        let count = |section| match section {
            Section::Changes => comparison.baseline.map(|_| comparison.fields.len()),
            Section::Comments => {
                reads_comments.then(|| threads.iter().filter(|thread| !thread.is_resolved()).count())
            }
            Section::Automated => {
                (!reviews.is_empty() || item.can(Action::RequestAiReview)).then_some(reviews.len())
            }
            Section::PlayTest => ink.map(|_| 0),
            Section::Text | Section::History => Some(0),
        };
        let tabs = Section::ALL.iter().filter_map(|&section| Some((section, count(section)?))).collect();
        let content = match (section, ink) {
            (Section::Changes, _) => {
                SectionView::Changes(ChangesView::load(visit, item, comparison, &threads).await?)
            }
            (Section::PlayTest, Some(script)) => SectionView::PlayTest {
                tested: service::scripts::play_test(app, actor, full).await?,
                script: script.to_owned(),
            },
            (Section::Comments, _) => SectionView::Comments(
                threads.iter().map(|thread| ThreadView::of(thread, item, actor).linked(&address)).collect(),
            ),
            (Section::Automated, _) => SectionView::Automated(AutomatedView::of(visit, item, reviews)),
            (Section::History, _) => {
                SectionView::History(HistoryView::load(visit, item, query.earlier.as_deref()).await?)
            }
            _ => {
                let fields = reading::version_fields(app, actor, item, visit.locale).await?;
                SectionView::Text(TextView::of(full, &fields, &threads, |thread| {
                    ThreadView::of(thread, item, actor).linked(&address)
                }))
            }
        };
        let note =
            item.submission().filter(|_| item.status.is_in_review()).and_then(|sent| sent.note.clone());
        Ok(Self {
            item: item.id.clone(),
            stage: Stage::of(item),
            note: note.map(|note| (item.owner_name.clone(), note)),
            editors_notes: EditorsNote::all_on(item),
            play_href: item
                .outline
                .ink
                .map(|_| fields!(version = item.edition.name()).at(&paths::play(&item.id))),
            is_twine: item.outline.twine.is_some(),
            tabs,
            section,
            content,
            composer: Composer::of(item, actor)
                .filter(|_| matches!(section, Section::Changes | Section::Text | Section::Comments)),
            address,
        })
    }
}

#[component]
pub fn FeedbackIslands() -> impl IntoView {
    view! {
        <QuotePicker form_id=PASSAGE_FORM.to_owned() label=t!("comment-on-selection") />
        <TextGuard />
    }
}

#[component]
pub fn FeedbackTabs(feedback: Feedback) -> impl IntoView {
    let Feedback {
        item,
        stage,
        note,
        editors_notes,
        play_href,
        is_twine,
        tabs,
        section,
        content,
        composer,
        address,
    } = feedback;
    let note = note.map(|(name, note)| {
        view! {
            <Notice tone=Tone::Info icon=LuMessageSquare>
                <Remark heading=t!("submission-note-from", name) text=Some(note) />
            </Notice>
        }
    });
    let play = play_href.map(|href| {
        view! {
            <a href=href target="_blank" class="btn justify-self-start">
                <Icon of=LuPlay />
                {t!("play-this-version")}
            </a>
        }
    });
    let tab = |(tab, count): (Section, usize)| Tab {
        href: address.with("tab", tab.name()),
        label: label_of("section", tab),
        count: (count > 0).then_some(count as i64),
        is_current: tab == section,
    };
    let content = match content {
        SectionView::Changes(view) => view! { <ChangesTab view address=&address /> }.into_any(),
        SectionView::Text(view) => view! { <TextTab view /> }.into_any(),
        SectionView::Comments(threads) => view! { <ThreadsTab threads /> }.into_any(),
        SectionView::Automated(view) => {
            view! { <AutomatedTab view here=address.with("tab", section.name()) /> }.into_any()
        }
        SectionView::History(view) => view! { <HistoryTab view address=&address /> }.into_any(),
        SectionView::PlayTest { tested, script } => view! {
            <PlayTestReport tested />
            <h3 class="eyebrow mt-8 mb-3">{t!("map")}</h3>
            <KnotMap script />
        }
        .into_any(),
    };
    view! {
        <div class="mt-3 stack gap-2 empty:hidden">
            <Stages at=stage />
            {note}
            <EditorsNotes notes=editors_notes />
            {is_twine.then(|| view! { <Notice tone=Tone::Warn>{t!("twine-review-warning")}</Notice> })}
            {play}
        </div>
        <div id="sections">
            <Tabs
                label=t!("feedback-sections")
                class="mt-1 text-ui"
                tabs=tabs.into_iter().map(tab).collect()
            />
        </div>
        <div id=format!("tab-{}-{item}", section.name()) class="pt-4">
            {content}
        </div>
        {composer.map(|composer| view! { <CommentForms composer /> })}
    }
}
