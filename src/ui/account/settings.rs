use super::guardian::{Consent, GuardianPanel};
use super::leaving::ExportLink;
use super::password::{CurrentPassword, NewPassword};
use super::tokens;
use crate::ui::prelude::*;
use account::{Credential, Login, User};
use notifications::{Channel, Muted, Topic};

pub async fn show(visit: Visit) -> Result<Response> {
    let login = visit.login()?;
    let me = &account::me(&visit.app, &login.actor).await?;
    let muted = notifications::muted(&visit.app, &login.actor).await?;
    let consent = Consent::of(&visit.app, me).await?;
    visit.layout().await?.page(t!("account-menu"), || view! { <AccountPage login me muted consent /> })
}

#[command]
async fn set_pen_name(app: &App, actor: &Actor, name: String) -> Result<Done> {
    account::set_pen_name(app, actor, &name).await?;
    Ok(Done::saying_if_changed("done-account-name"))
}

/// A topic that the form does not offer keeps its switches.
#[command]
async fn choose_notifications(visit: &Visit, app: Vec<Topic>, mail: Vec<Topic>) -> Result<Done> {
    let actor = visit.actor()?;
    let mut muted = notifications::muted(&visit.app, actor).await?;
    for topic in topics_for(actor.role) {
        muted.0.retain(|switch| switch.1 != topic);
        let unticked = [(Channel::App, &app), (Channel::Mail, &mail)]
            .into_iter()
            .filter(|(_, ticked)| !ticked.contains(&topic));
        muted.0.extend(unticked.map(|(channel, _)| (channel, topic)));
    }
    notifications::set_muted(&visit.app, actor, &muted).await?;
    Ok(Done::saying_if_changed("done-account-notifications"))
}

#[command]
async fn change_email(app: &App, actor: &Actor, current_password: String, email: String) -> Result<Done> {
    account::request_email_change(app, actor, &current_password, &email).await?;
    Ok(Done::saying("done-account-email"))
}

/// The change ends every login, so this browser is given a new one.
#[command]
async fn change_password(visit: &Visit, current_password: String, password: String) -> Result<Done> {
    let me = account::me(&visit.app, visit.actor()?).await?;
    account::change_password(&visit.app, visit.actor()?, &current_password, &password).await?;
    let signed_in = account::start_login(&visit.app, me, Credential::Session).await?;
    visit.sign_in(signed_in, Done::saying("done-account-password")).await
}

fn topics_for(role: SiteRole) -> impl Iterator<Item = Topic> {
    Topic::ALL.iter().copied().filter(move |&topic| topic != Topic::Desk || role.reviews())
}

#[component]
fn AccountPage<'a>(login: &'a Login, me: &'a User, muted: Muted, consent: Option<Consent>) -> impl IntoView {
    let name_hint = match me.approved_name.as_ref().filter(|&approved| *approved != me.name) {
        Some(approved) => t!("hint-pen-name-waiting", name = approved),
        None => t!("hint-pen-name"),
    };
    let email_hint = if me.email.is_empty() {
        t!("account-no-email")
    } else {
        t!("account-email-hint", email = &me.email)
    };
    view! {
        <div class="max-w-2xl">
            <PageHeading title=t!("account-menu") />
            <p class="mt-1 caption">
                <Dotted parts=[me.username.clone(), role_name(me.role)] />
            </p>
            {consent.map(|consent| view! { <GuardianPanel consent /> })}
            <Panel title=t!("field-pen-name") hint=name_hint>
                <CommandForm command=SetPenName::PATH values=fields!(name = me.name)>
                    <Field name="name" required=true />
                    <button class="btn justify-self-start">{t!("account-save-name")}</button>
                </CommandForm>
            </Panel>
            <NotificationChoices muted role=me.role />
            <Panel title=t!("security") hint=t!("security-hint")>
                <a href=paths::SECURITY class="btn">
                    {t!("security-manage")}
                </a>
            </Panel>
            <Panel title=t!("tokens") hint=t!("tokens-explained")>
                <a href=tokens::ADDRESS class="btn">
                    {t!("tokens-manage")}
                </a>
            </Panel>
            <Panel title=t!("field-email") hint=email_hint>
                <CommandForm id="email" command=ChangeEmail::PATH>
                    <Field
                        name="email"
                        kind="email"
                        label=t!("field-new-email")
                        autocomplete="email"
                        required=true
                    />
                    <CurrentPassword login />
                    <button class="btn justify-self-start">{t!("account-save-email")}</button>
                </CommandForm>
            </Panel>
            <Panel title=t!("field-password") hint=t!("account-password-hint")>
                <CommandForm id="password" command=ChangePassword::PATH loads_page=true>
                    <CurrentPassword login />
                    <NewPassword />
                    <button class="btn justify-self-start">{t!("account-save-password")}</button>
                </CommandForm>
            </Panel>
            <Panel title=t!("account-data") hint=t!("account-data-hint")>
                <div class="cluster gap-2">
                    <ExportLink />
                    <a href="/account/delete" class="btn btn-danger">
                        {t!("account-delete")}
                    </a>
                </div>
            </Panel>
        </div>
    }
}

#[component]
fn NotificationChoices(muted: Muted, role: SiteRole) -> impl IntoView {
    let switches =
        topics_for(role).flat_map(|topic| Channel::ALL.iter().map(move |&channel| (channel, topic)));
    let values = switches
        .filter(|switch| !muted.0.contains(switch))
        .fold(Fields::default(), |values, (channel, topic)| values.and(channel.name(), topic.name()));
    let row = |topic: Topic| {
        let label = label_of("topic", topic);
        let tick = |(name, label)| {
            view! {
                <Tick name value=topic.name()>
                    {label}
                </Tick>
            }
        };
        view! {
            <div role="group" aria-label=label.clone() class="cluster gap-x-6">
                <span class="mr-auto text-ui font-medium max-sm:basis-full">{label.clone()}</span>
                {choices("channel", Channel::ALL).map_view(tick)}
            </div>
        }
    };
    view! {
        <Panel title=t!("nav-notifications") hint=t!("account-notifications-hint")>
            <CommandForm id="notifications" command=ChooseNotifications::PATH values>
                {topics_for(role).map_view(row)}
                <button class="btn justify-self-start">{t!("account-save-notifications")}</button>
            </CommandForm>
        </Panel>
    }
}
