use crate::ui::prelude::*;
use sharing::People;

#[command]
async fn ask_request_many(visit: &Visit, ticked: Ticked) -> Result<Done> {
    let publishes_worlds = visit.settings.tracks.of(Kind::World) == Track::Open;
    let selection = ticked
        .judged(visit, Prefer::Listed, publishes_worlds, |item| item.verdict(Action::RequestPublish).cloned())
        .await?;
    Ok(Done::asking(visit.fragment(|| {
        view! {
            <BulkQuestion selection step=t!("action-request_publish") command=RequestMany::PATH>
                <RequestHint />
            </BulkQuestion>
        }
    })))
}

#[command]
async fn request_many(app: &App, actor: &Actor, items: Vec<ItemId>) -> Result<Done> {
    Ok(Done::with_results(results_of(&publishing::request_many(app, actor, items, None).await?)))
}

#[command]
async fn ask_share_many(
    visit: &Visit,
    ticked: Ticked,
    usernames: String,
    guild: String,
    role: ItemRole,
) -> Result<Done> {
    let judge = |item: &ItemView| match role {
        ItemRole::Viewer if item.is_public => Some(Err(WrongState::AlreadyPublic.into())),
        _ => item.verdict(Action::Grant).cloned(),
    };
    let selection = ticked.judged(visit, Prefer::Listed, false, judge).await?;
    let mine = own_guilds(visit).await?;
    let chosen = mine.into_iter().find(|mine| mine.id == guild);
    if chosen.is_none() && !guild.is_empty() {
        return Err(Error::NotFound);
    }
    let people = People::named(&usernames);
    sharing::require_known(&visit.app, (&people, chosen.as_ref().map(|guild| &*guild.id))).await?;
    let names: Vec<_> = people.usernames.into_iter().chain(chosen.map(|guild| guild.name)).collect();
    let args = fields!(usernames, guild, role = role.name());
    Ok(Done::asking(visit.fragment(|| {
        view! {
            <BulkQuestion selection step=t!("share") command=ShareMany::PATH args>
                <p class="blurb">
                    {t!("bulk-share-effect", names = names.join(", "), role = item_role_name(role))}
                </p>
            </BulkQuestion>
        }
    })))
}

#[command]
async fn share_many(
    app: &App,
    actor: &Actor,
    items: Vec<ItemId>,
    usernames: String,
    role: Option<ItemRole>,
    guild: Option<String>,
) -> Result<Done> {
    let people = People::named(&usernames);
    let whom = (&people, guild.as_deref().filter(|guild| !guild.is_empty()));
    let results =
        sharing::grant_many_with_guild(app, actor, items, whom, role.unwrap_or(ItemRole::Viewer)).await?;
    Ok(Done::with_results(results_of(&results)))
}

/// Sharing comes first, so that Enter in its field does not ask to publish.
#[component]
pub fn LibraryBulkBar(may_request: bool, guilds: Vec<(String, String)>) -> impl IntoView {
    let has_guilds = !guilds.is_empty();
    let options = [vec![(String::new(), t!("genre-none"))], guilds].concat();
    view! {
        <BulkBar command=AskShareMany::PATH>
            <Field name="usernames" required=!has_guilds class="flex-1 basis-40" />
            {has_guilds.then(|| view! { <Field name="guild" options /> })}
            <Field name="role" options=choices("item-role", &ItemRole::ALL[..4]) />
            <button class="btn">{t!("bulk-share")}</button>
            {may_request
                .then(|| {
                    view! {
                        <div class="flex basis-full flex-wrap items-center gap-3 border-t pt-3">
                            <RequestHint />
                            <button formaction=AskRequestMany::PATH formnovalidate class="btn btn-primary">
                                {t!("bulk-request")}
                            </button>
                        </div>
                    }
                })}
        </BulkBar>
    }
}

#[component]
fn RequestHint() -> impl IntoView {
    view! {
        <p class="mr-auto note">
            <WithSlot message=t!("bulk-request-hint", policy = SLOT)>
                <a href="/policy" class="link">
                    {t!("policy-title")}
                </a>
            </WithSlot>
        </p>
    }
}
