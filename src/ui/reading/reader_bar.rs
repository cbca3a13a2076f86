use super::author::FollowControls;
use super::responses;
use crate::ui::prelude::*;
use readership::ReaderState;

#[command]
async fn set_kudos(app: &App, actor: &Actor, item: ItemId, kudos: bool) -> Result<Done> {
    readership::set_kudos(app, actor, &item, kudos).await?;
    Ok(Done::default().at("regard"))
}

/// `chapter` was just read. `None` means the whole story.
#[component]
pub fn ReaderBar<'a>(
    visit: &'a Visit,
    story: &'a ItemView,
    chapter: Option<&'a str>,
    state: ReaderState,
) -> impl IntoView {
    let is_given = state.has_given_kudos;
    let face = view! {
        <Icon of=LuHeart class=if is_given { "size-4 fill-danger text-danger" } else { "size-4" } />
        {if is_given { t!("kudos-given") } else { t!("kudos") }}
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
            view! { <span class="row gap-1.5 px-2 text-ui font-medium">{face}</span> }.into_any()
        }
        Some(_) => view! {
            <CommandButton command=SetKudos::PATH args=fields!(item = story.id, kudos = !is_given)>
                {face}
            </CommandButton>
        }
        .into_any(),
    };
    view! {
        <div id="regard" class="flex scroll-mt-40 flex-wrap items-center gap-2 print:hidden">
            {kudos}
            {(!visit.settings.responses_off)
                .then(|| {
                    view! {
                        <a href=responses::address(&story.id, chapter) class="btn">
                            <Icon of=LuMessageSquare />
                            {t!("responses")}
                            " "
                            <span class="meta tabular-nums">{t!("number", value = state.responses)}</span>
                        </a>
                    }
                })}
            {(!story.is_mine && story.outline.ink.is_none())
                .then(|| {
                    view! {
                        <div class="flex gap-2">
                            <FollowControls
                                visit
                                id=&story.id.0
                                follows=state.follows
                                feed=Some(format!("/stories/{}/feed.xml", story.id))
                            />
                        </div>
                    }
                })}
        </div>
    }
}
