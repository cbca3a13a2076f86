use super::saved;
use crate::ui::prelude::*;
use guilds::Guild;
use sharing::{Accessor, Grant, Holder, People};

#[command]
async fn share_item(
    visit: &Visit,
    item: ItemId,
    usernames: String,
    guild: String,
    role: ItemRole,
    keep_inherited: bool,
    warned: Option<String>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    if !keep_inherited {
        require_as_warned(warned, &who_changes(&sharing::who_has_access(app, actor, &item).await?, true))?;
    }
    let mut accessors = Vec::from_iter((!guild.is_empty()).then_some(Accessor::Guild(guild)));
    if !usernames.trim().is_empty() || accessors.is_empty() {
        let people = sharing::identify(app, actor, &People::named(&usernames)).await?;
        accessors.extend(people.into_iter().map(|person| Accessor::User(person.id)));
    }
    sharing::grant_at_least(app, actor, &item, &accessors, role, keep_inherited).await?;
    saved(visit, &item).await
}

#[command]
async fn change_grant(
    visit: &Visit,
    item: ItemId,
    #[field("")] of: Accessor,
    role: ItemRole,
) -> Result<Done> {
    sharing::grant(&visit.app, visit.actor()?, &item, &[of], role, true).await?;
    saved(visit, &item).await
}

#[command]
async fn revoke_grant(visit: &Visit, item: ItemId, #[field("")] of: Accessor) -> Result<Done> {
    sharing::revoke(&visit.app, visit.actor()?, &item, &of).await?;
    saved(visit, &item).await
}

#[component]
pub fn AddPeople<'a>(item: &'a ItemView, holders: &'a [Holder], guilds: Vec<Guild>) -> impl IntoView {
    let inherits = item.inside.as_ref().is_some_and(|inside| !inside.restricted);
    let would_restrict =
        item.kind() == Kind::Entity && inherits && item.grants.as_ref().is_some_and(Vec::is_empty);
    let mut options = vec![(String::new(), t!("genre-none"))];
    options.extend(guilds.into_iter().map(|guild| (guild.id, guild.name)));
    view! {
        <Panel title=t!("share-add")>
            <CommandForm
                command=ShareItem::PATH
                args=fields!(item = item.id)
                class="stack gap-4 sm:grid-cols-2"
            >
                <Field name="usernames" hint=t!("hint-usernames") names_people=true class="col-span-full" />
                {(options.len() > 1).then(|| view! { <Field name="guild" options /> })}
                <Field name="role" options=role_choices(&item.grantable_roles()) />
                // A page that gave no warning restricts nothing, even if the other grants have gone since.
                {(!would_restrict).then(|| view! { <Hidden name="keep_inherited" value="true" /> })}
                {would_restrict
                    .then(|| {
                        view! {
                            <div class="col-span-full grid gap-1">
                                <Notice tone=Tone::Warn icon=LuLock>
                                    <p>{t!("share-first-grant")}</p>
                                    <p class="mt-1 font-medium">
                                        <Warning words=who_changes(holders, true) />
                                    </p>
                                </Notice>
                                <Tick name="keep_inherited">{t!("share-keep-inherited")}</Tick>
                            </div>
                        }
                    })}
                <button class="btn btn-primary col-span-full justify-self-start">{t!("share")}</button>
            </CommandForm>
        </Panel>
    }
}

/// Says who would lose or gain access if the item's restriction were switched.
pub fn who_changes(holders: &[Holder], to_restricted: bool) -> String {
    let changed = holders.iter().filter(|holder| holder.role_if_switched != holder.access.role);
    let name = |holder: &Holder| match holder.role_if_switched {
        Some(role) => t!("share-would-be", name = &holder.person.name, role = item_role_name(role)),
        None => holder.person.name.clone(),
    };
    let names: Vec<_> = changed.map(name).collect();
    let key = if to_restricted { "share-would-lose" } else { "share-would-gain" };
    t!(key, count = names.len(), names = names.join(", "))
}

#[component]
pub fn Grants<'a>(item: &'a ItemView) -> impl IntoView {
    let grants = item.grants.as_ref().filter(|grants| !grants.is_empty())?;
    let rows = grants.iter().map_view(|grant| view! { <GrantRow item grant /> });
    Some(view! {
        <Panel title=t!("share-granted")>
            <ul class="-my-2 divide-y">{rows}</ul>
        </Panel>
    })
}

#[component]
fn GrantRow<'a>(item: &'a ItemView, grant: &'a Grant) -> impl IntoView {
    let (who, detail) = match &grant.accessor {
        Accessor::User(user) => (fields!(user), grant.username.clone().unwrap_or_default()),
        Accessor::Guild(guild) => (fields!(guild), t!("field-guild")),
    };
    let choice = |role: ItemRole| {
        view! {
            <button
                name="role"
                value=role.name()
                class="menu-item"
                aria-current=(role == grant.role).then_some("true")
            >
                <span>
                    {item_role_name(role)}" "<span class="meta block">{label_of("role-may", role)}</span>
                </span>
            </button>
        }
    };
    let control = match item.grantable_roles().contains(&grant.role) {
        true => view! {
            <Menu
                class="btn btn-sm"
                face=view! {
                    {item_role_name(grant.role)}
                    <Icon of=LuChevronDown class="size-3.5 text-ink-3" />
                }
            >
                <CommandForm command=ChangeGrant::PATH args=who.and("item", &item.id) is_button=true class="">
                    {item.grantable_roles().map_view(choice)}
                    <hr class="menu-rule" />
                    <button formaction=RevokeGrant::PATH class="menu-item text-danger">
                        {t!("share-remove")}
                    </button>
                </CommandForm>
            </Menu>
        }
        .into_any(),
        false => item_role_name(grant.role).into_any(),
    };
    view! {
        <li class="row gap-3 py-2.5 text-ui">
            <PersonLine name=&grant.name detail />
            {control}
        </li>
    }
}

#[component]
pub fn Everyone<'a>(item: &'a ItemView, holders: &'a [Holder]) -> impl IntoView {
    let row = |Holder { person, access, opened_at, .. }: &Holder| {
        let opened = (person.id != item.owner_id)
            .then(|| opened_at.map_or(t!("opened-never"), |at| t!("opened", when = ago(at))));
        access.role.map(|role| {
            view! {
                <li class="py-2.5 text-ui">
                    <div class="row gap-3">
                        <PersonLine name=&person.name detail=&person.username />
                        <span class="meta text-right">{opened}</span>
                        <span class="tag">{item_role_name(role)}</span>
                    </div>
                    <ul class="mt-1 pl-11 text-ink-3">
                        {access
                            .reasons
                            .iter()
                            .map_view(|reason| {
                                view! { <li class="first:text-ink-2">{reason.sentence(locale())}</li> }
                            })}
                    </ul>
                </li>
            }
        })
    };
    view! {
        <Panel title=t!("share-everyone") hint=t!("share-everyone-hint")>
            <ul class="-my-2 divide-y">{holders.iter().filter_map(row).collect_view()}</ul>
        </Panel>
    }
}
