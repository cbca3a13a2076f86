//! What the site is for. Each answer leads to the settings, filled in and not yet saved.

use super::settings;
use crate::domain::{Meter, Purpose, Settings};
use crate::service::admin;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    let saved = admin::settings(&visit.app, visit.actor()?).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let main = view! {
            <div class="max-w-4xl">
                <PageHeading title=t!("purpose-title")>
                    <a href="/admin" class="btn">
                        {t!("purpose-later")}
                    </a>
                </PageHeading>
                <p class="blurb mt-2">{t!("purpose-lede")}</p>
                <ul class="mt-6 grid grid-cols-1 gap-4 md:grid-cols-2">
                    {Purpose::ALL.iter().map(|&purpose| card(purpose, &saved)).collect_view()}
                </ul>
            </div>
        };
        Page::new(t!("purpose-title"), desk.frame(main))
    }))
}

fn card(purpose: Purpose, saved: &Settings) -> AnyView {
    let (offer, name) = (purpose.applied_to(saved.clone()), purpose.name());
    let icon = match purpose {
        Purpose::Press => lu::LuBookOpen,
        Purpose::School => lu::LuGraduationCap,
        Purpose::Table => lu::LuDices,
        Purpose::Solo => lu::LuFeather,
    };
    let [worlds, stories, characters] = [Meter::PrivateWorlds, Meter::PrivateStories, Meter::PrivateNpcs]
        .map(|meter| offer.quota.or_built_in(meter));
    let facts = [
        (t!("settings-sign-up"), t!(&format!("sign-up-{}", offer.sign_up.name()))),
        (t!("kinds-story"), t!(&format!("track-{}", offer.tracks.story.name()))),
        (t!("quotas"), t!("purpose-limits", worlds = worlds, stories = stories, characters = characters)),
    ];
    let fact = |(name, value): (String, String)| {
        view! {
            <dt class="text-ink-3">{name}</dt>
            <dd>{value}</dd>
        }
    };
    view! {
        <li class="card relative p-5 hover:border-accent">
            <h2 class="card-title flex items-center gap-2.5">
                <Icon of=icon class="size-5 text-gilt" />
                <a
                    href=format!("{}?purpose={name}", settings::ADDRESS)
                    class="mr-auto after:absolute after:inset-0"
                >
                    {t!(&format!("purpose-{name}"))}
                </a>
                <Icon of=lu::LuArrowRight class="size-4 text-accent" />
            </h2>
            <p class="mt-2 text-ui text-ink-2">{t!(&format!("purpose-about-{name}"))}</p>
            <dl class="mt-4 grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1.5 border-t pt-4 text-ui">
                {facts.into_iter().map(fact).collect_view()}
            </dl>
        </li>
    }
    .into_any()
}
