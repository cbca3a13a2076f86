//! Each role's home: what that person should do next.

mod charts;
mod institution;
mod staff;
mod writer;

pub use institution::record_consent;
pub use staff::admin_page;

use crate::domain::{NotAllowed, SiteRole, named_enum};
use crate::ui::prelude::*;

named_enum! {
    pub enum Board {
        Writer = "writer",
        StoryManager = "story-manager",
        BookManager = "book-manager",
        ContentAdmin = "content-admin",
        Institution = "institution",
    }
}

impl Board {
    fn role(self) -> SiteRole {
        match self {
            Self::Writer => SiteRole::Writer,
            Self::StoryManager => SiteRole::StoryManager,
            Self::BookManager => SiteRole::BookManager,
            Self::ContentAdmin => SiteRole::ContentAdmin,
            Self::Institution => SiteRole::Institution,
        }
    }
}

/// An `ADMIN` may open every one.
pub async fn show(visit: Visit, Path(board): Path<Board>) -> Result<Response> {
    let actor = visit.actor()?;
    if !actor.is_admin() && paths::home(actor.role) != paths::home(board.role()) {
        return Err(NotAllowed::SiteRole.into());
    }
    match board {
        Board::Writer => writer::page(&visit).await,
        Board::Institution => institution::page(&visit).await,
        desk => staff::desk_page(&visit, desk.role()).await,
    }
}

/// A titled list of rows, or else a line that says why there are none.
pub fn worklist(
    title: String,
    rows: Vec<AnyView>,
    nothing: String,
    more: Option<(String, String)>,
) -> AnyView {
    let list = match rows.is_empty() {
        true => view! { <p class="px-5 py-5 text-ui text-ink-3">{nothing}</p> }.into_any(),
        false => {
            let row = |row| view! { <li class="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5">{row}</li> };
            view! { <ul class="divide-y">{rows.into_iter().map(row).collect_view()}</ul> }.into_any()
        }
    };
    let more = more
        .map(|(href, label)| view! { <a href=href class="py-1 text-ui font-medium text-accent">{label}</a> });
    view! {
        <section class="mt-7">
            <div class="mb-2.5 flex items-baseline justify-between gap-3"><h2 class="card-title">{title}</h2>{more}</div>
            <div class="card">{list}</div>
        </section>
    }
    .into_any()
}
