use crate::service::notifications::{self, Notification};
use crate::ui::islands::DismissToast;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;

pub async fn show(visit: Visit) -> Result<Response> {
    let page = notifications::list(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(&visit).await?.live("/notifications");
    Ok(visit.render(|| {
        let has_unread = page.items.iter().any(|news| !news.delivered.is_read);
        let list = match page.items.as_slice() {
            [] => view! { <EmptyState icon=lu::LuBell heading=t!("notifications-empty") hint=t!("notifications-empty-hint") /> }.into_any(),
            all => view! { <ul class="divide-y">{all.iter().map(row).collect_view()}</ul> }.into_any(),
        };
        let main = view! {
            <div class="max-w-3xl">
                <div class="flex items-center justify-between gap-2">
                    <h1 class="page-title">{t!("nav-notifications")}</h1>
                    {has_unread
                        .then(|| post_button(
                            "/notifications/read".to_owned(),
                            "btn",
                            t!("notifications-mark-read"),
                        ))}
                </div>
                <div class="card mt-6 overflow-hidden">{list}</div>
                <Pager next=cursor_text(page.next.as_ref()) />
            </div>
        };
        Page::new(t!("nav-notifications"), desk.frame(main))
    }))
}

pub async fn mark_read(visit: Visit, form: Fields) -> Result<Response> {
    notifications::mark_read(&visit.app, visit.actor()?, None).await?;
    Ok(Done::default().redirect(back(&form)))
}

pub async fn dismiss_toast(form: Fields) -> Result<Response> {
    Ok(DismissToast::post(&form).await?.redirect(back(&form)))
}

fn back(form: &Fields) -> &str {
    paths::local(form.get("back")).unwrap_or("/notifications")
}

fn row(news: &Notification) -> AnyView {
    let (notice, is_read) = (&news.delivered.notice, news.delivered.is_read);
    let message = news.message(visit().locale);
    let message = match news.path() {
        Some(href) => view! {
            <a href=href class="hover:text-accent hover:underline">
                {message}
            </a>
        }
        .into_any(),
        None => message.into_any(),
    };
    let picture = news.item.as_ref().map_or_else(
        || {
            view! {
                <span class="grid w-10 shrink-0 place-items-center text-ink-3">
                    <Icon of=lu::LuBell />
                </span>
            }
            .into_any()
        },
        |item| view! { <Cover of=thumbnail(item) /> }.into_any(),
    );
    view! {
        <li
            id=format!("notice-{}", news.delivered.id)
            class="flex items-center gap-3 px-4 py-3"
            class=("bg-accent-soft/45", !is_read)
        >
            {picture}
            <div class="min-w-0 flex-1">
                <p class:font-medium=!is_read>{message}</p>
                {notice
                    .reason
                    .clone()
                    .map(|reason| {
                        view! {
                            <p class="mt-1 text-ui whitespace-pre-line text-ink-2" dir="auto">
                                {reason}
                            </p>
                        }
                    })}
                <p class="meta mt-0.5">{time_ago(notice.at)}</p>
            </div>
            {(!is_read)
                .then(|| {
                    view! { <span class="tag bg-accent-soft text-accent">{t!("notifications-new")}</span> }
                })}
        </li>
    }
    .into_any()
}
