use std::cell::Cell;

use leptos::prelude::*;
use leptos::server_fn::codec::Json;
use leptos::task::spawn_local;
use serde::{Deserialize, Serialize};

use super::events::CHANGED;
use crate::ui::refusal::Refusal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub unread: i64,
    /// These are assigned to the person, or waiting at their desk.
    pub to_review: i64,
    pub assigned: i64,
    pub reports: i64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Counter {
    Unread,
    ToReview,
    Assigned,
    Reports,
}

impl Counts {
    pub fn of(self, counter: Counter) -> i64 {
        match counter {
            Counter::Unread => self.unread,
            Counter::ToReview => self.to_review,
            Counter::Assigned => self.assigned,
            Counter::Reports => self.reports,
        }
    }
}

thread_local! {
    /// The page's counts share one request.
    static LATEST: ArcRwSignal<Option<Counts>> = follow();
    static ASKED: Cell<u32> = const { Cell::new(0) };
}

#[island]
pub fn Count(of: Counter, at_first: i64) -> impl IntoView {
    let count = RwSignal::new(at_first);
    Effect::new(move || count.set(LATEST.with(Get::get).map_or(at_first, |counts| counts.of(of))));
    view! {
        <span class="meta ml-auto font-normal tabular-nums" hidden=move || count.get() == 0>
            {count}
        </span>
    }
}

fn follow() -> ArcRwSignal<Option<Counts>> {
    window_event_listener_untyped(CHANGED, |_| {
        let turn = ASKED.get() + 1;
        ASKED.set(turn);
        spawn_local(async move {
            if let (Ok(counts), true) = (load_counts().await, ASKED.get() == turn) {
                LATEST.with(|latest| latest.set(Some(counts)));
            }
        });
    });
    ArcRwSignal::new(None)
}

#[server(prefix = "/fn", endpoint = "load_counts", input = Json)]
async fn load_counts() -> Result<Counts, Refusal> {
    Ok(Counts::load(&crate::ui::visit::visit()).await?)
}

#[cfg(feature = "ssr")]
impl Counts {
    pub async fn load(visit: &crate::ui::visit::Visit) -> crate::domain::Result<Self> {
        use crate::service::{moderation, notifications, reading};

        let (app, actor) = (&visit.app, visit.actor()?);
        let work = if actor.role.reviews() {
            reading::workload(app, actor).await?
        } else {
            reading::Workload::default()
        };
        Ok(Self {
            unread: notifications::count_unread(app, actor).await?,
            to_review: work.assigned + work.waiting,
            assigned: work.assigned,
            reports: if actor.role.moderates() {
                moderation::count_open_reports(app, actor).await?
            } else {
                0
            },
        })
    }
}
