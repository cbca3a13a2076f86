use crate::ui::prelude::*;
use moderation::{NameRuling, PenName};

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    let sought = visit.query.text("q");
    let names = moderation::pen_names(&visit.app, visit.actor()?, &sought, &visit.paging(PAGE_SIZE)?).await?;
    let next = cursor_after(&names);
    visit
        .layout()
        .await?
        .live(paths::PEN_NAMES)
        .page(t!("nav-pen-names"), || view! { <PenNamesPage authors=names.items sought next /> })
}

#[command]
async fn accept_pen_name(app: &App, actor: &Actor, user_id: UserId, name: String) -> Result<Done> {
    moderation::rule_on_pen_name(app, actor, &user_id, &name, NameRuling::Accept).await?;
    Ok(Done::saying("done-pen-name-accept"))
}

#[command]
async fn reset_pen_name(app: &App, actor: &Actor, user_id: UserId, name: String) -> Result<Done> {
    moderation::rule_on_pen_name(app, actor, &user_id, &name, NameRuling::Reset).await?;
    Ok(Done::saying("done-pen-name-reset"))
}

#[component]
fn PenNamesPage(authors: Vec<PenName>, sought: String, next: Option<String>) -> impl IntoView {
    let nothing = if sought.is_empty() { t!("pen-names-none") } else { t!("table-empty") };
    let list = match authors.is_empty() {
        true => view! { <EmptyState icon=LuSignature heading=nothing hint=t!("pen-names-none-hint") /> }
            .into_any(),
        false => {
            view! { <ul class="divide-y">{authors.map_view(|author| view! { <PenNameRow author /> })}</ul> }
                .into_any()
        }
    };
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!("nav-pen-names") hint=t!("pen-names-explained") />
            <form role="search" class="mt-5 flex gap-2">
                <input
                    type="search"
                    name="q"
                    class="field sm:w-72"
                    value=sought
                    aria-label=t!("pen-names-search")
                    placeholder=t!("pen-names-search")
                />
                <button class="btn">{t!("search")}</button>
            </form>
            <div class="card mt-4">{list}</div>
            <Pager next />
        </div>
    }
}

#[component]
fn PenNameRow(author: PenName) -> impl IntoView {
    let PenName { user_id, username, name, public_name } = author;
    let is_waiting = name != public_name;
    let (standing, back_to) = match is_waiting {
        true => (t!("pen-name-readers-see", name = &public_name), &public_name),
        false => (t!("pen-name-approved"), &username),
    };
    let reset = (name != *back_to).then(|| t!("pen-name-reset", name = back_to));
    // `back_to` is one of the button's arguments, so a redraw that changes it makes another button.
    let args = fields!(user_id, name, back_to);
    view! {
        <li id=format!("author-{user_id}") class="cluster gap-2 px-4 py-3">
            <div class="flex min-w-0 flex-1 basis-56">
                <PersonLine name=name.clone() detail=format!("{username} · {standing}") />
            </div>
            {reset
                .map(|label| {
                    view! {
                        <CommandButton command=ResetPenName::PATH args=args.clone() class="btn btn-sm">
                            {label}
                        </CommandButton>
                    }
                })}
            {is_waiting
                .then(|| {
                    view! {
                        <CommandButton command=AcceptPenName::PATH args class="btn btn-primary btn-sm">
                            {t!("pen-name-accept")}
                        </CommandButton>
                    }
                })}
        </li>
    }
}
