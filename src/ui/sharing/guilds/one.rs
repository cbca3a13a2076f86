use crate::domain::{Problem, UserId, named_enum};
use crate::service::guilds::{self, Guild, Member};
use crate::service::sharing::People;
use crate::ui::prelude::*;

named_enum! {
    pub enum Move {
        Join = "join",
        Leave = "leave",
        Invite = "invite",
        Remove = "remove",
        Promote = "promote",
        Demote = "demote",
        Rename = "rename",
        Delete = "delete",
    }
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

pub async fn change(visit: Visit, Path(id): Path<String>, typed: Fields) -> Result<Response> {
    let (app, actor, user) = (&visit.app, visit.actor()?, UserId(typed.text("user")));
    let chosen: Move = typed.choice("move")?.ok_or(Error::invalid("move", Problem::Required))?;
    let outcome = match chosen {
        Move::Join => guilds::join(app, actor, &id).await,
        Move::Leave => guilds::leave(app, actor, &id).await,
        Move::Invite => guilds::invite(app, actor, &id, &People::named(&typed.text("usernames"))).await,
        Move::Remove => guilds::remove_member(app, actor, &id, &user).await,
        Move::Promote | Move::Demote => {
            guilds::set_manager(app, actor, &id, &user, chosen == Move::Promote).await
        }
        Move::Rename => guilds::rename(app, actor, &id, &typed.text("name")).await,
        Move::Delete => guilds::delete(app, actor, &id).await,
    };
    match outcome {
        Ok(()) if matches!(chosen, Move::Leave | Move::Delete) => {
            Ok(visit.done("/guilds", "done-guild-left"))
        }
        Ok(()) => Ok(visit.done(
            &visit.path,
            if chosen == Move::Invite { "done-guild-invited" } else { "done-changes-saved" },
        )),
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, id: &str, form: Form) -> Result<Response> {
    let (guild, members) = guilds::guild(&visit.app, visit.actor()?, id).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let list = view! {
            <ul class="-my-2 divide-y">
                {members.iter().map(|member| member_row(&guild, member)).collect_view()}
            </ul>
        };
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=guild
                    .name
                    .clone()>
                    {(guild.is_class && guild.has_joined)
                        .then(|| {
                            view! {
                                <a href=paths::class(id) class="btn">
                                    {t!("class-open")}
                                </a>
                            }
                        })}
                    {guild
                        .has_joined
                        .then(|| confirmed(Move::Leave, t!("guild-leave"), t!("guild-leave-warning")))}
                </PageHeading>
                <div class="mt-5 grid gap-2 empty:hidden">
                    {form.alert()}
                    {guild
                        .is_run_by_institution
                        .then(|| {
                            view! {
                                <Notice tone=Tone::Info icon=lu::LuInfo>
                                    {t!("guild-institution-notice")}
                                </Notice>
                            }
                                .into_any()
                        })}
                </div>
                {(!guild.has_joined).then(invitation)}
                <Panel title=if guild.has_joined {
                    t!("guild-members", count = guild.members)
                } else {
                    t!("guild-run-by")
                }>{list}</Panel>
                {guild.manages.then(|| management(&guild, &form))}
            </div>
        };
        Page::new(guild.name.clone(), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn post(class: &'static str, fields: impl IntoAny) -> AnyView {
    view! {
        <form method="post" action=visit().path.clone() class=class>
            {fields.into_any()}
        </form>
    }
    .into_any()
}

fn button(chosen: Move, class: &'static str, label: String) -> AnyView {
    view! {
        <button name="move" value=chosen.name() class=class>
            {label}
        </button>
    }
    .into_any()
}

fn confirmed(chosen: Move, label: String, warning: String) -> AnyView {
    let answer = post("", button(chosen, "menu-item font-medium text-danger", t!("go-ahead")));
    view! {
        <Guarded class="btn btn-danger" label warning>
            {answer}
        </Guarded>
    }
    .into_any()
}

fn invitation() -> AnyView {
    let answers = view! {
        {button(Move::Join, "btn btn-primary", t!("guild-join"))}
        {button(Move::Leave, "btn", t!("decline"))}
    };
    view! {
        <Panel title=t!("guild-you-are-invited") hint=t!("guilds-explained")>
            {post("flex gap-2", answers)}
        </Panel>
    }
    .into_any()
}

fn member_row(guild: &Guild, member: &Member) -> AnyView {
    let is_me = visit().viewer().is_some_and(|actor| actor.id == member.id);
    let standing = (member.manages || !member.has_joined)
        .then(|| if member.manages { t!("guild-manager") } else { t!("guild-invited") });
    let choices = view! {
        {hidden("user", &member.id.0)}
        {(member.has_joined && !member.manages)
            .then(|| button(Move::Promote, "menu-item", t!("guild-promote")))}
        {member.manages.then(|| button(Move::Demote, "menu-item", t!("guild-demote")))}
        {(!is_me).then(|| button(Move::Remove, "menu-item text-danger", t!("guild-remove")))}
    };
    view! {
        <li class="flex items-center gap-3 py-2.5">
            {person_line(&member.name, member.username.clone())}
            {standing.map(|text| view! { <span class="tag">{text}</span> })}
            {guild
                .manages
                .then(|| {
                    view! {
                        <MoreMenu label=t!("more-actions", item = &member.name)>{post("", choices)}</MoreMenu>
                    }
                        .into_any()
                })}
        </li>
    }
    .into_any()
}

fn management(guild: &Guild, form: &Form) -> AnyView {
    let name = Form {
        values: form.values.clone().with("name", form.values.get("name").unwrap_or(&guild.name)),
        error: form.error.clone(),
    };
    let invite = view! {
        {people_field(form.field("usernames").hint(t!("hint-usernames")).required())}
        {button(Move::Invite, "btn btn-primary justify-self-start", t!("guild-invite"))}
    };
    let rename = view! {
        <div class="flex-1 basis-48">{name.labelled("name", t!("guild-name")).required().input("text")}</div>
        {button(Move::Rename, "btn", t!("guild-rename"))}
    };
    view! {
        <Panel title=t!("invite")>{post("grid grid-cols-1 gap-3", invite)}</Panel>
        <Panel title=t!(
            "nav-settings"
        )>
            {post("mb-5 flex flex-wrap items-end gap-3", rename)}
            {confirmed(Move::Delete, t!("guild-delete"), t!("guild-delete-warning"))}
        </Panel>
    }
    .into_any()
}
