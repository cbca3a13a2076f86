//! The guilds that a person is in, or is invited to.

pub mod one;

use crate::service::Page as Listed;
use crate::service::guilds::{self, Guild};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn list(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default()).await
}

pub async fn create(visit: Visit, typed: Fields) -> Result<Response> {
    match guilds::create(&visit.app, visit.actor()?, &typed.text("name")).await {
        Ok(id) => Ok(visit.done(&paths::guild(&id), "done-guild-created")),
        Err(error) => page(&visit, &Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, form: &Form) -> Result<Response> {
    let found = guilds::mine(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("nav-guilds") />
                {rows(&found)}
                <FoundingForm form=form.clone() />
            </div>
        };
        Page::new(t!("nav-guilds"), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn rows(found: &Listed<Guild>) -> AnyView {
    let row = |guild: &Guild| {
        let standing = match guild {
            Guild { has_joined: false, .. } => {
                Some(view! { <Badge kind=BadgeKind::Changes label=t!("guild-you-are-invited") /> }.into_any())
            }
            Guild { manages: true, .. } => {
                Some(view! { <span class="tag">{t!("guild-manager")}</span> }.into_any())
            }
            _ => None,
        };
        let line = person_line(&guild.name, t!("guild-members", count = guild.members));
        view! {
            <li>
                <a href=paths::guild(&guild.id) class="flex items-center gap-3 px-4 py-3 hover:text-accent">
                    {line}
                    {standing}
                </a>
            </li>
        }
    };
    let list = match found.items.as_slice() {
        [] => view! { <EmptyState icon=lu::LuUsersRound heading=t!("guilds-none") hint=t!("guilds-explained") /> }.into_any(),
        all => view! { <ul class="divide-y">{all.iter().map(row).collect_view()}</ul> }.into_any(),
    };
    view! {
        <div class="card mt-6">{list}</div>
        <Pager next=cursor_text(found.next.as_ref()) />
    }
    .into_any()
}

#[component]
pub fn FoundingForm(form: Form, #[prop(optional)] calls: Option<&'static str>) -> impl IntoView {
    view! {
        <Panel title=t!("guild-new")>
            <form
                id="new-guild"
                method="post"
                action="/guilds"
                data-calls=calls
                class="flex flex-wrap items-end gap-3"
            >
                <div class="flex-1 basis-48">
                    {form.labelled("name", t!("guild-name")).required().input("text")}
                </div>
                <button class="btn">{t!("guild-create")}</button>
            </form>
        </Panel>
    }
}
