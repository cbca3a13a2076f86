use crate::ui::classes::removal_warning;
use crate::ui::prelude::*;
use guilds::{Guild, Member};
use sharing::People;

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let actor = visit.actor()?;
    let (guild, members) = &guilds::guild(&visit.app, actor, &id).await?;
    let args = &fields!(guild = id);
    let is_teaching = guild.manages && actor.role.teaches();
    let deletion = match is_teaching {
        true => t!(
            "class-delete-warning",
            assignments = classes::assignments(&visit.app, actor, &id).await?.len(),
            accounts = members.iter().filter(|member| member.is_made_here).count()
        ),
        false => t!("guild-delete-warning"),
    };
    let may_leave =
        guild.has_joined && !members.iter().any(|member| member.id == actor.id && member.is_made_here);
    let leaving = match guild.is_class {
        true if guild.manages && guild.members == 1 => deletion.clone(),
        true if !guild.manages => t!("class-leave-warning"),
        _ => t!("guild-leave-warning"),
    };
    let row = |member| view! { <MemberRow guild member me=actor /> };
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
                    {may_leave
                        .then(|| {
                            view! {
                                <CommandButton
                                    command=LeaveGuild::PATH
                                    args=args.clone()
                                    class="btn btn-danger"
                                    confirm=leaving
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
                {guild
                    .manages
                    .then(|| view! { <Management args name=&guild.name deletion is_class=is_teaching /> })}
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
fn MemberRow<'a>(guild: &'a Guild, member: &'a Member, me: &'a Actor) -> impl IntoView {
    let standing =
        member.manages.then(|| t!("guild-manager")).or((!member.has_joined).then(|| t!("guild-invited")));
    let is_class = matches!(me.role, SiteRole::Teacher | SiteRole::Institution);
    let entry = |command, label: String, warning: Option<String>, class| {
        let button = |label: String| {
            view! {
                <CommandButton command args=fields!(guild = guild.id, user = member.id) class>
                    {label}
                </CommandButton>
            }
        };
        match warning {
            None => button(label).into_any(),
            Some(warning) => view! {
                <details>
                    <summary class=class>{label}"…"</summary>
                    <p class="max-w-64 p-2.5 note">{warning}</p>
                    {button(t!("go-ahead"))}
                </details>
            }
            .into_any(),
        }
    };
    let promote =
        (guild.manages && member.has_joined && !member.manages && (member.role.teaches() || !is_class)).then(
            || {
                let makes_class =
                    !me.role.teaches() && matches!(member.role, SiteRole::Teacher | SiteRole::Institution);
                entry(
                    PromoteInGuild::PATH,
                    t!("guild-promote"),
                    makes_class.then(|| t!("guild-promote-warning", name = &member.name)),
                    "menu-item",
                )
            },
        );
    let demote = (guild.manages && member.manages)
        .then(|| entry(DemoteInGuild::PATH, t!("guild-demote"), None, "menu-item"));
    let remove = (guild.manages && member.id != me.id).then(|| {
        let warning = match guild.is_class && !member.manages {
            true => removal_warning(&member.name, member.is_made_here),
            false => t!("guild-remove-warning", name = &member.name),
        };
        entry(
            RemoveFromGuild::PATH,
            t!("guild-remove"),
            member.has_joined.then_some(warning),
            "menu-item text-danger",
        )
    });
    view! {
        <li class="row gap-3 py-2.5">
            <PersonLine name=&member.name detail=&member.username />
            {standing.map(|text| view! { <span class="tag">{text}</span> })}
            {guild
                .manages
                .then(|| {
                    view! {
                        <MoreMenu label=t!(
                            "more-actions", item = &member.name
                        )>{promote}{demote}{remove}</MoreMenu>
                    }
                })}
        </li>
    }
}

#[component]
fn Management<'a>(args: &'a Fields, name: &'a str, deletion: String, is_class: bool) -> impl IntoView {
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
                confirm=deletion
            >
                {if is_class { t!("class-delete") } else { t!("guild-delete") }}
            </CommandButton>
        </Panel>
    }
}
