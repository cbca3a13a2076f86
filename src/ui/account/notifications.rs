use crate::ui::prelude::*;
use notifications::Notification;

const PAGE_SIZE: i64 = 30;

pub async fn show(visit: Visit) -> Result<Response> {
    let page = notifications::list(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let layout = visit.layout().await?.live("/notifications");
    layout.page(
        t!("nav-notifications"),
        || view! { <NotificationsPage all=&page.items next=cursor_after(&page) /> },
    )
}

#[command]
async fn mark_notifications_read(app: &App, actor: &Actor) -> Result<Done> {
    notifications::mark_read(app, actor, None).await?;
    Ok(Done::default())
}

#[component]
fn NotificationsPage<'a>(all: &'a [Notification], next: Option<String>) -> impl IntoView {
    let has_unread = all.iter().any(|news| !news.delivered.is_read);
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!(
                "nav-notifications"
            )>
                {has_unread
                    .then(|| {
                        view! {
                            <CommandButton command=MarkNotificationsRead::PATH>
                                {t!("notifications-mark-read")}
                            </CommandButton>
                        }
                    })}
            </PageHeading>
            <div class="card mt-6 overflow-hidden">
                <List icon=LuBell message="notifications-empty">
                    {all.iter().map_view(|news| view! { <NotificationRow news /> })}
                </List>
            </div>
            <Pager next />
        </div>
    }
}

#[component]
fn NotificationRow<'a>(news: &'a Notification) -> impl IntoView {
    let notice = &news.delivered.notice;
    let is_new = !news.delivered.is_read;
    let message = news.message(locale());
    let message = match news.path() {
        Some(href) => view! {
            <a href=href class="hover:text-accent hover:underline">
                {message}
            </a>
        }
        .into_any(),
        None => message.into_any(),
    };
    let picture = match &news.item {
        Some(item) => view! { <Cover of=thumbnail(item) /> }.into_any(),
        None => view! {
            <span class="grid w-10 shrink-0 place-items-center text-ink-3">
                <Icon of=LuBell />
            </span>
        }
        .into_any(),
    };
    view! {
        <li
            id=format!("notice-{}", news.delivered.id)
            class="row gap-3 px-4 py-3"
            class=("bg-accent-soft/45", is_new)
        >
            {picture}
            <div class="min-w-0 flex-1">
                <p class:font-medium=is_new>{message}</p>
                {notice
                    .reason
                    .clone()
                    .map(|reason| {
                        view! {
                            <p class="mt-1 text-ui as-typed text-ink-2" dir="auto">
                                {reason}
                            </p>
                        }
                    })}
                <p class="meta mt-0.5">
                    <TimeAgo at=notice.at />
                </p>
            </div>
            {is_new
                .then(|| {
                    view! { <span class="tag bg-accent-soft text-accent">{t!("notifications-new")}</span> }
                })}
        </li>
    }
}
