pub mod one;

use crate::ui::prelude::*;
use guilds::Guild;

const PAGE_SIZE: i64 = 40;

pub async fn list(visit: Visit) -> Result<Response> {
    let found = guilds::mine(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    visit.layout().await?.page(t!("nav-guilds"), || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("nav-guilds") />
                <div class="card mt-6">
                    <GuildList guilds=&found.items />
                </div>
                <Pager next=cursor_after(&found) />
                <FoundingForm command=CreateGuild::PATH />
            </div>
        }
    })
}

#[command]
async fn create_guild(app: &App, actor: &Actor, name: String) -> Result<Done> {
    let guild = guilds::create(app, actor, &name).await?;
    Ok(Done::saying("done-guild-created").to(paths::guild(&guild)))
}

#[component]
fn GuildList<'a>(guilds: &'a [Guild]) -> impl IntoView {
    let row = |guild: &Guild| {
        view! {
            <li>
                <a href=paths::guild(&guild.id) class="row gap-3 px-4 py-3 hover:text-accent">
                    <PersonLine name=&guild.name detail=t!("guild-members", count = guild.members) />
                    {(!guild.has_joined)
                        .then(|| {
                            view! { <Badge kind=BadgeKind::Changes label=t!("guild-you-are-invited") /> }
                        })}
                    {guild.manages.then(|| view! { <span class="tag">{t!("guild-manager")}</span> })}
                </a>
            </li>
        }
    };
    view! {
        <List icon=LuUsersRound message="guilds-none">
            {guilds.map_view(row)}
        </List>
    }
}

#[component]
pub fn FoundingForm(command: &'static str) -> impl IntoView {
    view! {
        <Panel title=t!("guild-new")>
            <CommandForm id="new-guild" command class="flex flex-wrap items-end gap-3">
                <Field name="name" label=t!("guild-name") required=true class="flex-1 basis-48" />
                <button class="btn">{t!("guild-create")}</button>
            </CommandForm>
        </Panel>
    }
}
