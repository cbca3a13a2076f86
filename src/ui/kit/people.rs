use super::*;

pub fn item_role_name(role: ItemRole) -> String {
    label_of("item-role", role)
}

pub fn role_choices(roles: &[ItemRole]) -> Vec<(&'static str, String)> {
    let label =
        |role: ItemRole| t!("role-choice", role = item_role_name(role), may = label_of("role-may", role));
    roles.iter().map(|&role| (role.name(), label(role))).collect()
}

#[component]
pub fn PersonLine(#[prop(into)] name: String, #[prop(into)] detail: String) -> impl IntoView {
    view! {
        <span class="flex min-w-0 flex-1 items-center gap-3">
            <Avatar name=&name class="size-8" />
            <span class="min-w-0">
                <span class="block text-ui font-medium">{name.clone()}</span>
                " "
                <span class="meta block">{detail}</span>
            </span>
        </span>
    }
}

/// Shows a link, token or password that is not stored in the clear. Others' changes do not redraw it away.
#[component]
pub fn ShownOnce(#[prop(default = t!("link-shown-once"))] heading: String, secret: String) -> impl IntoView {
    view! {
        <div id="shown-once" role="status" data-kept="">
            <Notice tone=Tone::Ok>
                <p class="font-medium">{heading}</p>
                <p class="mt-1 mb-2 break-all as-typed text-ink select-all" data-testid="link">
                    {secret.clone()}
                </p>
                <CopyButton text=secret />
            </Notice>
        </div>
    }
}

#[component]
pub fn CopyButton(#[prop(into)] text: String, #[prop(default = t!("copy"))] label: String) -> impl IntoView {
    load_script("buttons");
    view! {
        <button type="button" class="btn btn-sm noscript:hidden" data-copies=text data-copied=t!("copied")>
            <Icon of=LuCopy />
            <span aria-live="polite">{label}</span>
        </button>
    }
}

#[command]
async fn undo_consent_record(app: &App, actor: &Actor, learner: UserId) -> Result<Done> {
    account::undo_consent_record(app, actor, &learner).await?;
    Ok(Done::saying("done-consent-undone"))
}

/// Records a guardian's consent or, after a warning, takes it back. `command` takes `learner` and `consent`.
#[component]
pub fn ConsentSwitch(
    command: &'static str,
    learner: UserId,
    is_given: bool,
    may_undo: bool,
) -> impl IntoView {
    let args = fields!(learner, consent = !is_given);
    view! {
        <div class="cluster gap-2">
            {is_given.then(|| view! { <Badge kind=BadgeKind::Published label=t!("check-on-record") /> })}
            {may_undo
                .then(|| {
                    view! {
                        <CommandButton
                            command=UndoConsentRecord::PATH
                            args=fields!(learner)
                            class="btn btn-sm"
                            confirm=t!("consent-undo-warning")
                            yes=t!("consent-undo-confirm")
                        >
                            {t!("consent-undo")}
                        </CommandButton>
                    }
                })}
            <CommandButton
                command
                args
                class="btn btn-sm"
                confirm=is_given.then(|| t!("consent-take-back-warning"))
                yes=t!("consent-withdraw-submit")
            >
                {if is_given { t!("consent-take-back") } else { t!("consent-record") }}
            </CommandButton>
        </div>
    }
}

#[component]
pub fn MissingConsent(is_withdrawn: bool) -> impl IntoView {
    let (kind, label) = if is_withdrawn {
        (BadgeKind::Rejected, t!("consent-withdrawn"))
    } else {
        (BadgeKind::Blocked, t!("check-consent-fails"))
    };
    view! { <Badge kind label /> }
}

pub async fn own_guilds(visit: &Visit) -> Result<Vec<guilds::Guild>> {
    Ok(guilds::mine(&visit.app, visit.actor()?, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items)
}
