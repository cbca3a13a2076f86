use crate::domain::{Problem, UserId};
use crate::service::moderation::{self, NameRuling, PenName};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, Form::default()).await
}

pub async fn rule(visit: Visit, typed: Fields) -> Result<Response> {
    let ruled = async {
        let ruling: NameRuling =
            typed.choice("ruling")?.ok_or(Error::invalid("ruling", Problem::Required))?;
        let user: UserId = typed.required("user_id")?;
        moderation::rule_on_pen_name(&visit.app, visit.actor()?, &user, &typed.text("name"), ruling).await?;
        Ok(visit.done(paths::PEN_NAMES, &format!("done-pen-name-{}", ruling.name())))
    };
    match ruled.await {
        Err(error) => page(&visit, Form::refused(typed, error)).await,
        done => done,
    }
}

async fn page(visit: &Visit, form: Form) -> Result<Response> {
    let sought = visit.query.text("q");
    let names = moderation::pen_names(&visit.app, visit.actor()?, &sought, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(visit).await?.live(paths::PEN_NAMES);
    Ok(visit.render(|| {
        let nothing = if sought.is_empty() { t!("pen-names-none") } else { t!("table-empty") };
        let list = match names.items.is_empty() {
            true => {
                view! { <EmptyState icon=lu::LuSignature heading=nothing hint=t!("pen-names-none-hint") /> }
                    .into_any()
            }
            false => view! {
                <ul class="divide-y">
                    {names.items.into_iter().map(|author| view! { <PenNameRow author /> }).collect_view()}
                </ul>
            }
            .into_any(),
        };
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("nav-pen-names") />
                <p class="mt-1 text-ui text-ink-3">{t!("pen-names-explained")}</p>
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
                <div class="mt-4 empty:hidden">{form.alert()}</div>
                <div class="card mt-4">{list}</div>
                <Pager next=cursor_text(names.next.as_ref()) />
            </div>
        };
        Page::new(t!("nav-pen-names"), desk.frame(main)).refused(form.error.as_ref())
    }))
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
    view! {
        <li id=format!("author-{user_id}")>
            <form method="post" action=paths::PEN_NAMES class="flex flex-wrap items-center gap-2 px-4 py-3">
                {hidden("user_id", &user_id.0)}
                {hidden("name", &name)}
                <div class="flex min-w-0 flex-1 basis-56">
                    {person_line(&name, format!("{username} · {standing}"))}
                </div>
                {reset
                    .map(|label| {
                        view! {
                            <button name="ruling" value=NameRuling::Reset.name() class="btn btn-sm">
                                {label}
                            </button>
                        }
                    })}
                {is_waiting
                    .then(|| {
                        view! {
                            <button
                                name="ruling"
                                value=NameRuling::Accept.name()
                                class="btn btn-primary btn-sm"
                            >
                                {t!("pen-name-accept")}
                            </button>
                        }
                    })}
            </form>
        </li>
    }
}
