//! Requesting or sharing several items at once.

use super::commands::{RequestMany, ShareMany};
use crate::domain::ItemRole;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn post(visit: Visit, typed: Fields) -> Response {
    let outcome = async {
        let done = match typed.get("do") {
            Some("request") => RequestMany::post(&typed).await?,
            _ => ShareMany::post(&typed).await?,
        };
        results_page(&visit, done, paths::LIBRARY, &typed).await
    };
    outcome.await.unwrap_or_else(|error| rescue(&visit, &error, &typed))
}

/// Sharing comes first, so that Enter in its field does not ask to publish.
#[component]
pub fn LibraryBulkBar(may_request: bool, guilds: Vec<(String, String)>) -> impl IntoView {
    let form = Form::default();
    let guild = (!guilds.is_empty()).then(|| {
        form.field("guild").select([(String::new(), t!("genre-none"))].into_iter().chain(guilds).collect())
    });
    let people = if guild.is_some() { form.field("usernames") } else { form.field("usernames").required() };
    let request = may_request.then(|| {
        let policy = view! {
            <a href="/policy" class="link">
                {t!("policy-title")}
            </a>
        }
        .into_any();
        view! {
            <div class="flex basis-full flex-wrap items-center gap-3 border-t pt-3">
                <p class="mr-auto text-ui text-ink-2">
                    {with_slot(&t!("bulk-request-hint", policy = SLOT), policy)}
                </p>
                <button
                    name="do"
                    value="request"
                    data-calls=RequestMany::PATH
                    formnovalidate
                    class="btn btn-primary"
                >
                    {t!("bulk-request")}
                </button>
            </div>
        }
    });
    view! {
        <BulkBar action="/library/selected" calls=ShareMany::PATH>
            <div class="flex-1 basis-40">{people.input("text")}</div>
            {guild}
            {form.field("role").select(choices("item-role", &ItemRole::ALL[..4]))}
            <button name="do" value="share" class="btn">
                {t!("bulk-share")}
            </button>
            {request}
        </BulkBar>
    }
}
