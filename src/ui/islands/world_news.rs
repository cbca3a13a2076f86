use icondata_lu as lu;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::{Deserialize, Serialize};

use super::events::{CHANGED, listen_for};
use super::refused::Refused;
use crate::ui::icon::Icon;

/// Announces that a waiting draft's world is public.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorldToast {
    headline: String,
    detail: String,
    cover: String,
    action: String,
    action_href: String,
    dismiss: String,
}

/// While `waiting`, this asks for a toast after each change.
#[island]
pub fn WorldNews(toast: Option<WorldToast>, waiting: bool, back: String) -> impl IntoView {
    let toast = RwSignal::new(toast);
    if waiting {
        listen_for(&[CHANGED], move || {
            spawn_local(async move {
                if let Ok(news) = ask_for_toast().await {
                    toast.try_maybe_update(|toast| (std::mem::replace(toast, news.clone()) != news, ()));
                }
            });
        });
    }
    view! {
        <div role="status" class="news-place" data-toast="">
            {move || toast.get().map(|toast| view! { <Toast toast back=back.clone() /> })}
        </div>
    }
}

#[component]
fn Toast(toast: WorldToast, back: String) -> impl IntoView {
    let leads_elsewhere = !back.starts_with(&toast.action_href);
    view! {
        <form
            method="post"
            action="/fn/dismiss_toast"
            data-calls=""
            class="toast pointer-events-auto max-sm:flex-wrap"
        >
            <input type="hidden" name="_page" value=back />
            <img src=toast.cover alt="" class="size-9 rounded-md object-cover" />
            <div class="min-w-0 grow max-sm:basis-3/4 sm:mr-4">
                <p class="font-medium">{toast.headline}</p>
                <p class="text-xs text-paper/75">{toast.detail}</p>
            </div>
            {leads_elsewhere
                .then(|| {
                    view! {
                        <a href=toast.action_href class="btn btn-sm max-sm:ml-auto">
                            {toast.action}
                        </a>
                    }
                })}
            <button class="btn btn-quiet btn-sm btn-icon px-0" aria-label=toast.dismiss>
                <Icon of=lu::LuX />
            </button>
        </form>
    }
}

#[server(prefix = "/fn", endpoint = "ask_for_toast")]
async fn ask_for_toast() -> Result<Option<WorldToast>, Refused> {
    Ok(WorldToast::load(&crate::ui::visit::visit()).await?)
}

#[cfg(feature = "ssr")]
impl WorldToast {
    pub async fn load(visit: &crate::ui::visit::Visit) -> crate::domain::Result<Option<Self>> {
        use crate::i18n::say;
        use crate::ui::paths;

        let news = crate::service::notifications::draft_no_longer_waiting(&visit.app, visit.actor()?).await?;
        let locale = visit.locale;
        Ok(news.and_then(|(draft, others)| {
            let world = draft.world.clone()?;
            Some(Self {
                headline: say!(locale, "toast-world-public"),
                detail: say!(
                    locale,
                    "toast-was-waiting",
                    item = draft.title(locale),
                    others = others,
                    world = world.name?
                ),
                cover: paths::artwork(&world.id?, "card"),
                action: say!(locale, "action-request_publish"),
                action_href: paths::edit(&draft.id, "review"),
                dismiss: say!(locale, "dismiss"),
            })
        }))
    }
}
