use crate::ui::prelude::*;
use guilds::{Guild, Member};
use sharing::People;

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let actor = visit.actor()?;
    let (guild, members) = &guilds::guild(&visit.app, actor, &id).await?;
    let args = &fields!(guild = id);
    let row = |member| view! { <MemberRow guild member me=&actor.id /> };
    visit.layout().await?.page(&guild.name, || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title=&guild
                    .name>
                    {(guild.is_class && guild.has_joined)
                        .then(|| {
                            view! {
                                <a href=paths::class(&id) class="btn">
                                    {t!("class-open")}
                                </a>
                            }
                        })}
                    {guild
                        .has_joined
                        .then(|| {
                            view! {
                                <CommandButton
                                    command=LeaveGuild::PATH
                                    args=args.clone()
                                    class="btn btn-danger"
                                    confirm=t!("guild-leave-warning")
                                >
                                    {t!("guild-leave")}
                                </CommandButton>
                            }
                        })}
                </PageHeading>
                {guild
                    .is_run_by_institution
                    .then(|| {
                        view! {
                            <Notice tone=Tone::Info class="mt-5">
                                {t!("guild-institution-notice")}
                            </Notice>
                        }
                    })}
                {(!guild.has_joined)
                    .then(|| {
                        view! {
                            <Panel title=t!("guild-you-are-invited") hint=t!("guilds-explained")>
                                <CommandForm
                                    command=JoinGuild::PATH
                                    args=args.clone()
                                    is_button=true
                                    class="flex gap-2"
                                >
                                    <button class="btn btn-primary">{t!("guild-join")}</button>
                                    <button formaction=LeaveGuild::PATH class="btn">
                                        {t!("decline")}
                                    </button>
                                </CommandForm>
                            </Panel>
                        }
                    })}
                <Panel title=if guild.has_joined {
                    t!("guild-members", count = guild.members)
                } else {
                    t!("guild-run-by")
                }>
                    <ul class="-my-2 divide-y">{members.iter().map_view(row)}</ul>
                </Panel>
                {guild.manages.then(|| view! { <Management args name=&guild.name /> })}
            </div>
        }
    })
}

#[command]
async fn join_guild(app: &App, actor: &Actor, guild: String) -> Result<Done> {
    guilds::join(app, actor, &guild).await.map(|()| Done::saved())
}

#[command]
async fn leave_guild(app: &App, actor: &Actor, guild: String) -> Result<Done> {
    guilds::leave(app, actor, &guild).await?;
    Ok(Done::saying("done-guild-left").to("/guilds"))
}

#[command]
async fn invite_to_guild(app: &App, actor: &Actor, guild: String, usernames: String) -> Result<Done> {
    guilds::invite(app, actor, &guild, &People::named(&usernames)).await?;
    Ok(Done::saying_if_changed("done-guild-invited"))
}

#[command]
async fn remove_from_guild(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    guilds::remove_member(app, actor, &guild, &user).await.map(|()| Done::saved())
}

#[command]
async fn promote_in_guild(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    guilds::set_manager(app, actor, &guild, &user, true).await.map(|()| Done::saved())
}

#[command]
async fn demote_in_guild(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    guilds::set_manager(app, actor, &guild, &user, false).await.map(|()| Done::saved())
}

#[command]
async fn rename_guild(app: &App, actor: &Actor, guild: String, name: String) -> Result<Done> {
    guilds::rename(app, actor, &guild, &name).await.map(|()| Done::saved())
}

#[command]
async fn delete_guild(app: &App, actor: &Actor, guild: String) -> Result<Done> {
    guilds::delete(app, actor, &guild).await?;
    Ok(Done::saying("done-guild-left").to("/guilds"))
}

#[component]
fn MemberRow<'a>(guild: &'a Guild, member: &'a Member, me: &'a UserId) -> impl IntoView {
    let standing =
        member.manages.then(|| t!("guild-manager")).or((!member.has_joined).then(|| t!("guild-invited")));
    view! {
        <li class="row gap-3 py-2.5">
            <PersonLine name=&member.name detail=&member.username />
            {standing.map(|text| view! { <span class="tag">{text}</span> })}
            {guild
                .manages
                .then(|| {
                    view! {
                        <MoreMenu label=t!("more-actions", item = &member.name)>
                            <CommandForm
                                command=RemoveFromGuild::PATH
                                args=fields!(guild = guild.id, user = member.id)
                                is_button=true
                                class=""
                            >
                                {(member.has_joined && !member.manages)
                                    .then(|| {
                                        view! {
                                            <button formaction=PromoteInGuild::PATH class="menu-item">
                                                {t!("guild-promote")}
                                            </button>
                                        }
                                    })}
                                {member
                                    .manages
                                    .then(|| {
                                        view! {
                                            <button formaction=DemoteInGuild::PATH class="menu-item">
                                                {t!("guild-demote")}
                                            </button>
                                        }
                                    })}
                                {(member.id != *me)
                                    .then(|| {
                                        view! {
                                            <button class="menu-item text-danger">
                                                {t!("guild-remove")}
                                            </button>
                                        }
                                    })}
                            </CommandForm>
                        </MoreMenu>
                    }
                })}
        </li>
    }
}

#[component]
fn Management<'a>(args: &'a Fields, name: &'a str) -> impl IntoView {
    view! {
        <Panel title=t!("invite")>
            <CommandForm command=InviteToGuild::PATH args=args.clone()>
                <Field name="usernames" hint=t!("hint-usernames") required=true names_people=true />
                <Submit label=t!("guild-invite") />
            </CommandForm>
        </Panel>
        <Panel title=t!("nav-settings")>
            <CommandForm
                command=RenameGuild::PATH
                args=args.clone()
                values=fields!(name)
                class="mb-5 flex flex-wrap items-end gap-3"
            >
                <Field name="name" label=t!("guild-name") required=true class="flex-1 basis-48" />
                <button class="btn">{t!("guild-rename")}</button>
            </CommandForm>
            <CommandButton
                command=DeleteGuild::PATH
                args=args.clone()
                class="btn btn-danger"
                confirm=t!("guild-delete-warning")
            >
                {t!("guild-delete")}
            </CommandButton>
        </Panel>
    }
}
