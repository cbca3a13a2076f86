//! What a reader can do for a story: give kudos, follow it, and respond.

use super::author::follow_controls;
use super::responses;
use crate::service::readership::{self, Regard};
use crate::ui::prelude::*;

pub async fn set_kudos(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let is_given = typed.filled("kudos").is_some();
    readership::set_kudos(&visit.app, visit.actor()?, &id, is_given).await?;
    let back = paths::local(typed.get("back")).unwrap_or("/reading");
    Ok(Done::default().at("regard".to_owned()).redirect(back))
}

/// `chapter` is the one that has just been read, if it is not the whole story.
pub fn regard_bar(story: &ItemView, chapter: Option<&str>, regard: Regard) -> AnyView {
    let visit = visit();
    let face = view! {
        <Icon
            of=lu::LuHeart
            class=if regard.has_given_kudos { "size-4 fill-danger text-danger" } else { "size-4" }
        />
        {if regard.has_given_kudos { t!("kudos-given") } else { t!("kudos") }}
        " "
        <span class="meta tabular-nums">{t!("number", value = story.kudos)}</span>
    };
    let kudos = match visit.viewer() {
        None => view! {
            <a href=paths::login(&visit.here()) rel="nofollow" class="btn">
                {face}
            </a>
        }
        .into_any(),
        Some(_) if story.is_mine || visit.view_as.is_some() => {
            view! { <span class="flex items-center gap-1.5 px-2 text-ui font-medium">{face}</span> }
                .into_any()
        }
        Some(_) => view! {
            <form method="post" action=format!("/stories/{}/kudos", story.id) class="contents">
                {hidden("back", &visit.here())}
                <button name="kudos" value=if regard.has_given_kudos { "" } else { "true" } class="btn">
                    {face}
                </button>
            </form>
        }
        .into_any(),
    };
    let follow = (!story.is_mine && story.outline.ink.is_none()).then(|| {
        view! {
            <div class="flex gap-2">
                {follow_controls(
                    &story.id.0,
                    regard.follows,
                    Some(format!("/stories/{}/feed.xml", story.id)),
                )}
            </div>
        }
    });
    let responses = (!visit.settings.responses_off).then(|| {
        view! {
            <a href=responses::address(&story.id, chapter) class="btn">
                <Icon of=lu::LuMessageSquare />
                {t!("responses")}
                " "
                <span class="meta tabular-nums">{t!("number", value = regard.responses)}</span>
            </a>
        }
    });
    view! {
        <div id="regard" class="flex scroll-mt-40 flex-wrap items-center gap-2 print:hidden">
            {kudos}
            {responses}
            {follow}
        </div>
    }
    .into_any()
}
