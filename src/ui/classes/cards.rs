//! Sign-in cards. Only hashes are stored, so the passwords exist only in a command's answer.

use crate::ui::prelude::*;
use account::Card;

pub type Cards = (String, Vec<Card>);

pub async fn show(visit: &Visit, (class, cards): Cards) -> Result<Response> {
    let class = paths::class(&class);
    visit.layout().await?.page(t!("cards"), || {
        load_script("buttons");
        view! {
            <div class="max-w-3xl">
                <div class="mb-5 stack gap-4 print:hidden">
                    <PageHeading title=t!("cards")>
                        <button type="button" class="btn btn-primary noscript:hidden" data-prints="">
                            <Icon of=LuPrinter />
                            {t!("cards-print")}
                        </button>
                        <a href=class.clone() class="btn">
                            {t!("class-open")}
                        </a>
                        <a href=format!("{class}/assignments/new") class="btn">
                            {t!("assignment-new")}
                        </a>
                    </PageHeading>
                    <Notice tone=Tone::Warn>{t!("cards-once")}</Notice>
                </div>
                <ul class="stack gap-3 sm:grid-cols-2 print:grid-cols-2" aria-label=t!("cards")>
                    {cards.map_view(|card| view! { <SignInCard card site=&visit.app.public_url /> })}
                </ul>
            </div>
        }
    })
}

#[component]
fn SignInCard<'a>(card: Card, site: &'a str) -> impl IntoView {
    let facts = [
        ("card-address", format!("{site}/login")),
        ("field-username", card.username),
        ("field-password", card.password),
    ];
    view! {
        <li class="break-inside-avoid rounded-card border border-dashed border-edge bg-surface p-4">
            <h2 class="card-title" dir="auto">
                {card.name}
            </h2>
            <dl class="mt-2 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1 text-ui">
                {facts
                    .map(|(key, value)| {
                        view! {
                            <dt class="text-ink-3">{t!(key)}</dt>
                            <dd class="font-mono break-all select-all">{value}</dd>
                        }
                    })}
            </dl>
            <p class="meta mt-2">{t!("card-note")}</p>
        </li>
    }
}
