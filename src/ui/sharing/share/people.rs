use super::{Part, grantable, part_form};
use crate::domain::ItemRole;
use crate::service::guilds::Guild;
use crate::service::sharing::{Accessor, Grant, Holder, Reason};
use crate::ui::prelude::*;

pub fn add(item: &ItemView, holders: &[Holder], guilds: &[Guild], form: &Form) -> AnyView {
    let inherits = item.inside.as_ref().is_some_and(|inside| !inside.restricted);
    let would_restrict =
        item.kind() == Kind::Entity && inherits && item.grants.as_ref().is_some_and(Vec::is_empty);
    let warning = would_restrict.then(|| {
        let body = view! {
            <p>{t!("share-first-grant")}</p>
            {who_changes(holders, true)}
        };
        view! {
            <div class="col-span-full grid gap-1">
                <Notice tone=Tone::Warn icon=lu::LuLock>
                    {body}
                </Notice>
                {form.checkbox("keep_inherited", "true", t!("share-keep-inherited"))}
            </div>
        }
    });
    let guild_choices = [(String::new(), t!("genre-none"))]
        .into_iter()
        .chain(guilds.iter().map(|guild| (guild.id.clone(), guild.name.clone())));
    let fields = view! {
        <div class="col-span-full">{people_field(form.field("usernames").hint(t!("hint-usernames")))}</div>
        {(!guilds.is_empty()).then(|| form.field("guild").select(guild_choices.collect()))}
        {form.field("role").select(role_choices(&grantable(item)))}
        {warning}
        <button class="btn btn-primary col-span-full justify-self-start">{t!("share")}</button>
    };
    view! {
        <Panel title=t!(
            "share-add"
        )>{part_form(Part::Add, "grid grid-cols-1 gap-4 sm:grid-cols-2", fields)}</Panel>
    }
    .into_any()
}

/// Who would lose access, or gain it, were the item switched.
pub fn who_changes(holders: &[Holder], to_restricted: bool) -> AnyView {
    let changed = holders.iter().filter(|holder| holder.role_if_switched != holder.access.role);
    let name = |holder: &Holder| match holder.role_if_switched {
        Some(role) => t!("share-would-be", name = &holder.person.name, role = item_role_name(role)),
        None => holder.person.name.clone(),
    };
    let names: Vec<_> = changed.map(name).collect();
    let key = if to_restricted { "share-would-lose" } else { "share-would-gain" };
    view! { <p class="mt-1 font-medium">{t!(key, count = names.len(), names = names.join(", "))}</p> }
        .into_any()
}

pub fn grants(item: &ItemView) -> Option<AnyView> {
    let grants = item.grants.as_ref().filter(|grants| !grants.is_empty())?;
    let rows = grants.iter().map(|grant| grant_row(item, grant)).collect_view();
    Some(
        view! {
            <Panel title=t!("share-granted")>
                <ul class="-my-2 divide-y">{rows}</ul>
            </Panel>
        }
        .into_any(),
    )
}

fn grant_row(item: &ItemView, grant: &Grant) -> AnyView {
    let (who, detail) = match &grant.accessor {
        Accessor::User(user) => (hidden("user", &user.0), grant.username.clone().unwrap_or_default()),
        Accessor::Guild(guild) => (hidden("guild", guild), t!("field-guild")),
    };
    let choice = |role: &ItemRole| {
        view! {
            <button
                name="role"
                value=role.name()
                class="menu-item"
                aria-current=(*role == grant.role).then_some("true")
            >
                <span>
                    {item_role_name(*role)}" "
                    <span class="meta block">{t!(&format!("role-may-{}", role.name()))}</span>
                </span>
            </button>
        }
    };
    let choices = view! {
        {who}
        {grantable(item).iter().map(choice).collect_view()}
        <hr class="menu-rule" />
        <button name="role" value="" class="menu-item text-danger">
            {t!("share-remove")}
        </button>
    };
    let face = view! {
        {item_role_name(grant.role)}
        <Icon of=lu::LuChevronDown class="size-3.5 text-ink-3" />
    };
    let control = match grantable(item).contains(&grant.role) {
        true => view! {
            <Menu class="btn btn-sm" face=face.into_any()>
                {part_form(Part::Role, "", choices)}
            </Menu>
        }
        .into_any(),
        false => item_role_name(grant.role).into_any(),
    };
    view! { <li class="flex items-center gap-3 py-2.5 text-ui">{person_line(&grant.name, detail)}{control}</li> }.into_any()
}

/// "Why can they see this?"
pub fn everyone(item: &ItemView, holders: &[Holder]) -> AnyView {
    let row = |holder: &Holder| {
        let role = holder.access.role?;
        let opened = (holder.person.id != item.owner_id)
            .then(|| holder.opened_at.map_or_else(|| t!("opened-never"), |at| t!("opened", when = ago(at))));
        let reason =
            |reason: &Reason| view! { <li class="first:text-ink-2">{reason.sentence(visit().locale)}</li> };
        Some(view! {
            <li class="py-2.5 text-ui">
                <div class="flex items-center gap-3">
                    {person_line(&holder.person.name, holder.person.username.clone())}
                    <span class="meta text-right">{opened}</span>
                    <span class="tag">{item_role_name(role)}</span>
                </div>
                <ul class="mt-1 pl-11 text-ink-3">
                    {holder.access.reasons.iter().map(reason).collect_view()}
                </ul>
            </li>
        })
    };
    view! {
        <Panel title=t!("share-everyone") hint=t!("share-everyone-hint")>
            <ul class="-my-2 divide-y">{holders.iter().filter_map(row).collect_view()}</ul>
        </Panel>
    }
    .into_any()
}
