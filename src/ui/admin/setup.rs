//! What the site is for. Each answer leads to the settings, filled in and not yet saved.

use super::settings;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    let saved = &admin::settings(&visit.app, visit.actor()?).await?;
    visit.layout().await?.page(t!("purpose-title"), || {
        view! {
            <div class="max-w-4xl">
                <PageHeading title=t!("purpose-title")>
                    <a href="/admin" class="btn">
                        {t!("purpose-later")}
                    </a>
                </PageHeading>
                <p class="blurb mt-2">{t!("purpose-lede")}</p>
                <ul class="mt-6 stack gap-4 md:grid-cols-2">
                    {Purpose::ALL.iter().map_view(|&purpose| view! { <PurposeCard purpose saved /> })}
                </ul>
            </div>
        }
    })
}

#[component]
fn PurposeCard<'a>(purpose: Purpose, saved: &'a Settings) -> impl IntoView {
    let offer = purpose.applied_to(saved.clone());
    let name = purpose.name();
    let icon = match purpose {
        Purpose::Press => LuBookOpen,
        Purpose::School => LuGraduationCap,
        Purpose::Table => LuDices,
        Purpose::Solo => LuFeather,
    };
    let [worlds, stories, characters] = [Meter::PrivateWorlds, Meter::PrivateStories, Meter::PrivateNpcs]
        .map(|meter| offer.quota.or_built_in(meter));
    let facts = [
        (t!("field-sign_up"), label_of("sign-up", offer.sign_up)),
        (t!("kinds-story"), label_of("track", offer.tracks.story)),
        (t!("quotas"), t!("purpose-limits", worlds, stories, characters)),
    ];
    let fact = |(name, value): (String, String)| {
        view! {
            <dt class="text-ink-3">{name}</dt>
            <dd>{value}</dd>
        }
    };
    view! {
        <li class="card relative p-5 hover:border-accent">
            <h2 class="card-title row gap-2.5">
                <Icon of=icon class="size-5 text-gilt" />
                <a
                    href=format!("{}?purpose={name}", settings::ADDRESS)
                    class="mr-auto after:absolute after:inset-0"
                >
                    {t!(&format!("purpose-{name}"))}
                </a>
                <Icon of=LuArrowRight class="size-4 text-accent" />
            </h2>
            <p class="mt-2 note">{t!(&format!("purpose-about-{name}"))}</p>
            <dl class="mt-4 grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1.5 border-t pt-4 text-ui">
                {facts.map_view(fact)}
            </dl>
        </li>
    }
}
