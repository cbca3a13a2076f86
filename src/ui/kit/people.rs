use crate::domain::ItemRole;
use crate::ui::islands::PeopleSuggestions;
use crate::ui::prelude::*;

pub fn item_role_name(role: ItemRole) -> String {
    t!(&format!("item-role-{}", role.name()))
}

/// Each with what it allows.
pub fn role_choices(roles: &[ItemRole]) -> Vec<(&'static str, String)> {
    let label = |role: ItemRole| {
        t!("role-choice", role = item_role_name(role), may = t!(&format!("role-may-{}", role.name())))
    };
    roles.iter().map(|&role| (role.name(), label(role))).collect()
}

pub fn person_line(name: &str, detail: String) -> AnyView {
    view! {
        <span class="flex min-w-0 flex-1 items-center gap-3">
            {avatar(name, "size-8")}
            <span class="min-w-0"><span class="block text-ui font-medium">{name.to_owned()}</span>" "<span class="meta block">{detail}</span></span>
        </span>
    }
    .into_any()
}

/// A field for usernames, which suggests them as they are typed.
pub fn people_field(field: Field) -> AnyView {
    let list_id = visit().new_id();
    let input = field.list(list_id.clone()).input("text");
    view! { <PeopleSuggestions list_id>{input}</PeopleSuggestions> }.into_any()
}

pub fn link_shown_once(link: String) -> AnyView {
    shown_once(t!("link-shown-once"), link)
}

pub fn shown_once(heading: String, secret: String) -> AnyView {
    let secret = view! { <p class="mt-1 break-all whitespace-pre-line text-ink select-all" data-testid="link">{secret}</p> };
    let body = view! { <p class="font-medium">{heading}</p>{secret} };
    view! { <div role="status">{notice(Tone::Ok, lu::LuCheck, body)}</div> }.into_any()
}
