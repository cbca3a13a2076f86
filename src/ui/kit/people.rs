use super::*;
use crate::domain::{ItemRole, UserId};
use crate::ui::base::*;
use crate::ui::islands::PeopleSuggestions;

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
            <Avatar name class="size-8" />
            <span class="min-w-0">
                <span class="block text-ui font-medium">{name.to_owned()}</span>
                " "
                <span class="meta block">{detail}</span>
            </span>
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
    let copy = copy_button(&secret, t!("copy"));
    let body = view! {
        <p class="font-medium">{heading}</p>
        <p class="mt-1 break-all whitespace-pre-line text-ink select-all" data-testid="link">
            {secret}
        </p>
        <div class="mt-2">{copy}</div>
    };
    view! {
        <div role="status">
            <Notice tone=Tone::Ok icon=lu::LuCheck>
                {body}
            </Notice>
        </div>
    }
    .into_any()
}

pub fn copy_button(text: &str, label: String) -> AnyView {
    visit().load_script("buttons");
    view! {
        <button
            type="button"
            class="btn btn-sm noscript:hidden"
            data-copies=text.to_owned()
            data-copied=t!("copied")
        >
            <Icon of=lu::LuCopy />
            <span aria-live="polite">{label}</span>
        </button>
    }
    .into_any()
}

/// Records a guardian's consent or, after a warning, takes it back. `calls` is the command of a screen that has one.
#[component]
pub fn ConsentSwitch(
    action: String,
    learner: UserId,
    is_given: bool,
    #[prop(optional)] calls: Option<&'static str>,
) -> impl IntoView {
    let post = |class: &'static str, label: String| {
        view! {
            <form method="post" action=action.clone() data-calls=calls>
                {hidden("back", &visit().here())}
                {hidden("learner", &learner.0)}
                <button name="consent" value=(!is_given).to_string() class=class>
                    {label}
                </button>
            </form>
        }
    };
    if !is_given {
        return post("btn btn-sm", t!("consent-record")).into_any();
    }
    view! {
        <div class="flex flex-wrap items-center gap-2">
            <Badge kind=BadgeKind::Published label=t!("check-on-record") />
            <Guarded class="btn btn-sm" label=t!("consent-take-back") warning=t!("consent-take-back-warning")>
                {post("menu-item font-medium text-danger", t!("consent-withdraw-submit"))}
            </Guarded>
        </div>
    }
    .into_any()
}

#[component]
pub fn MissingConsent(is_withdrawn: bool) -> impl IntoView {
    use super::badges::{Badge, BadgeKind};

    let (kind, label) = if is_withdrawn {
        (BadgeKind::Rejected, t!("consent-withdrawn"))
    } else {
        (BadgeKind::Blocked, t!("check-consent-fails"))
    };
    view! { <Badge kind label /> }
}
