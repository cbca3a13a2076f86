use super::people::who_changes;
use super::{Part, grantable, part_form};
use crate::domain::ItemRole;
use crate::service::sharing::{Holder, Person, ShareLink};
use crate::ui::prelude::*;

pub fn view_as(item: &ItemView, holders: &[Holder]) -> AnyView {
    let players =
        holders.iter().filter(|holder| holder.access.role.is_some_and(|role| role < ItemRole::Editor));
    let person = |Holder { person, .. }: &Holder| {
        view! {
            <button name="person" value=person.id.0.clone() class="menu-item">
                <Avatar name=&person.name />
                {person.name.clone()}
            </button>
        }
    };
    let choice = |(value, label): (&'static str, String)| {
        view! {
            <button name="role" value=value class="menu-item">
                {label}
            </button>
        }
    };
    let roles = [("", t!("view-as-a-visitor"))].into_iter().chain(choices("item-role", &grantable(item)));
    let form = view! {
        <form method="post" action=format!("/items/{}/view-as", item.id)>
            {roles.map(choice).collect_view()}
            {players.map(person).collect_view()}
        </form>
    };
    view! {
        <Menu
            class="btn"
            face=view! {
                <Icon of=lu::LuEye />
                {t!("view-as")}
            }
                .into_any()
        >
            {form}
        </Menu>
    }
    .into_any()
}

pub fn inheritance(item: &ItemView, holders: &[Holder]) -> Option<AnyView> {
    let is_restricted = item.inside.as_ref().filter(|_| item.kind() != Kind::World)?.restricted;
    let (state, switch) = if is_restricted {
        (t!("share-restricted"), t!("share-inherit"))
    } else {
        (t!("share-inheriting"), t!("share-restrict"))
    };
    let fields = view! {
        <div class="min-w-0 flex-1 basis-56 text-ui text-ink-2">{who_changes(holders, !is_restricted)}</div>
        <button name="restricted" value=if is_restricted { "" } else { "true" } class="btn">
            {switch}
        </button>
    };
    Some(
        view! {
            <Panel title=t!("share-inheritance") hint=state>
                {part_form(Part::Inheritance, "flex flex-wrap items-center gap-3", fields)}
            </Panel>
        }
        .into_any(),
    )
}

pub fn links(links: &[ShareLink]) -> AnyView {
    let row = |link: &ShareLink| {
        let revoke = view! {
            <button name="link" value=link.id.clone() class="btn btn-sm">
                {t!("revoke")}
            </button>
        };
        let text = t!(
            "share-link-until",
            role = item_role_name(link.role),
            date = visit().locale.date(link.expires_at)
        );
        view! {
            <li class="flex items-center justify-between gap-3 border-t py-2 text-ui">
                {text}{part_form(Part::RevokeLink, "", revoke)}
            </li>
        }
    };
    let form = Form::of(Fields::default().and("days", 7));
    let fields = view! {
        {form
            .labelled("role", t!("share-link-gives"))
            .select(choices("item-role", &[ItemRole::Viewer, ItemRole::Member, ItemRole::Editor]))}
        {form
            .labelled("days", t!("share-link-lasts"))
            .select([1, 7, 30].map(|days| (days, t!("share-link-days", count = days))).to_vec())}
        <button class="btn">{t!("share-link-create")}</button>
    };
    let body = view! {
        {part_form(Part::Link, "flex flex-wrap items-end gap-3", fields)}
        <ul class="mt-4 empty:hidden">{links.iter().map(row).collect_view()}</ul>
    };
    view! {
        <Panel title=t!("share-links") hint=t!("share-links-hint")>
            {body}
        </Panel>
    }
    .into_any()
}

pub fn switches(item: &ItemView) -> Option<AnyView> {
    let form = Form::of(Fields::default().and("allow_forks", item.allow_forks).and("closed", item.closed));
    let fields = view! {
        {form.checkbox("allow_forks", "true", t!("share-allow-forks"))}
        {(item.kind() == Kind::World).then(|| form.checkbox("closed", "true", t!("share-closed")))}
        <button class="btn mt-2 justify-self-start">{t!("save-changes")}</button>
    };
    (item.my_role == Some(ItemRole::Owner))
        .then(|| view! { <Panel title=t!("share-outsiders")>{part_form(Part::Switches, "grid gap-1", fields)}</Panel> }.into_any())
}

pub fn transfer(item: &ItemView, offered_to: Option<&Person>, form: &Form) -> AnyView {
    let hint =
        if item.creator_id == item.owner_id { t!("transfer-hint-creator") } else { t!("transfer-hint") };
    let body = match offered_to {
        Some(person) => part_form(
            Part::CancelTransfer,
            "flex flex-wrap items-center justify-between gap-3",
            view! {
                <p class="text-ui">{t!("transfer-waiting", name = &person.name)}</p>
                <button class="btn">{t!("transfer-cancel")}</button>
            },
        ),
        None => part_form(
            Part::Transfer,
            "flex flex-wrap items-end gap-3",
            view! {
                <div class="flex-1 basis-48">{people_field(form.field("recipient").required())}</div>
                <button class="btn">{t!("transfer-offer")}</button>
            },
        ),
    };
    view! {
        <Panel title=t!("transfer") hint>
            {body}
        </Panel>
    }
    .into_any()
}
