use axum::response::{IntoResponse, Redirect};

use crate::service::notifications::{self, NoticeKind, Notification};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;

pub async fn show(visit: Visit) -> Result<Response> {
    let page = notifications::list(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let has_unread = page.items.iter().any(|news| !news.delivered.is_read);
        let list = match page.items.as_slice() {
            [] => empty_state(lu::LuBell, t!("notifications-empty"), t!("notifications-empty-hint"), None),
            all => view! { <ul class="divide-y">{all.iter().map(row).collect_view()}</ul> }.into_any(),
        };
        let main = view! {
            <div class="max-w-3xl">
                <div class="flex items-center justify-between gap-2">
                    <h1 class="page-title">{t!("nav-notifications")}</h1>
                    {has_unread.then(|| post_button("/notifications/read".to_owned(), "btn", t!("notifications-mark-read")))}
                </div>
                <div class="card mt-6 overflow-hidden">{list}</div>
                {pager(page.next.as_ref())}
            </div>
        };
        Page::new(t!("nav-notifications"), desk.frame(main))
    }))
}

pub async fn mark_read(visit: Visit, form: Fields) -> Result<Response> {
    read(&visit, None, &form).await
}

pub async fn dismiss_toast(visit: Visit, form: Fields) -> Result<Response> {
    read(&visit, Some(NoticeKind::WorldPublic), &form).await
}

async fn read(visit: &Visit, kind: Option<NoticeKind>, form: &Fields) -> Result<Response> {
    notifications::mark_read(&visit.app, visit.actor()?, kind).await?;
    Ok(Redirect::to(paths::local(form.get("back")).unwrap_or("/notifications")).into_response())
}

fn row(news: &Notification) -> AnyView {
    let (notice, is_read) = (&news.delivered.notice, news.delivered.is_read);
    let message = news.message(visit().locale);
    let message = match news.path() {
        Some(href) => {
            view! { <a href=href class="hover:text-accent hover:underline">{message}</a> }.into_any()
        }
        None => message.into_any(),
    };
    let picture = news.item.as_ref().map_or_else(
        || view! { <span class="grid w-10 shrink-0 place-items-center text-ink-3"><Icon of=lu::LuBell /></span> }.into_any(),
        thumbnail,
    );
    view! {
        <li class="flex items-center gap-3 px-4 py-3" class=("bg-accent-soft/45", !is_read)>
            {picture}
            <div class="min-w-0 flex-1">
                <p class:font-medium=!is_read>{message}</p>
                {notice.reason.clone().map(|reason| view! { <p class="mt-1 text-ui whitespace-pre-line text-ink-2" dir="auto">{reason}</p> })}
                <p class="meta mt-0.5">{time_ago(notice.at)}</p>
            </div>
            {(!is_read).then(|| view! { <span class="tag bg-accent-soft text-accent">{t!("notifications-new")}</span> })}
        </li>
    }
    .into_any()
}
