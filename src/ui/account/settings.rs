//! The account page.

use super::commands::AskGuardian;
use super::guardian::{Consent, GuardianPanel};
use super::{leaving, tokens};
use crate::domain::{Password, SiteRole, named_enum};
use crate::service::account::{self, Credential};
use crate::service::notifications::{self, Channel, Muted, Topic};
use crate::ui::prelude::*;

named_enum! {
    /// The page's forms.
    pub enum Part {
        Name = "name",
        Notifications = "notifications",
        Guardian = "guardian",
        Email = "email",
        Password = "password",
    }
}

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, None).await
}

pub async fn change(visit: Visit, Path(part): Path<Part>, typed: Fields) -> Result<Response> {
    match save(&visit, part, &typed).await {
        // A redirect with no fragment keeps that of the form, far below the confirmation.
        Ok(()) => Ok(visit.done("/account#top", &format!("done-account-{}", part.name()))),
        Err(error) => page(&visit, Some((part, Form::refused(typed, error)))).await,
    }
}

async fn save(visit: &Visit, part: Part, typed: &Fields) -> Result<()> {
    let (app, actor) = (&visit.app, visit.actor()?);
    match part {
        Part::Name => account::set_pen_name(app, actor, &typed.text("name")).await,
        Part::Guardian => AskGuardian::post(typed).await.map(drop),
        Part::Email => {
            account::request_email_change(app, actor, &typed.text("current_password"), &typed.text("email"))
                .await
        }
        Part::Notifications => {
            let muted = switches()
                .filter(|(channel, topic)| typed.all(channel.name()).all(|kept| kept != topic.name()));
            notifications::set_muted(app, actor, &Muted(muted.collect())).await
        }
        Part::Password => {
            account::change_password(app, actor, &typed.text("current_password"), &typed.text("password"))
                .await?;
            // That ended every login, this one too.
            let signed_in =
                account::start_login(app, account::me(app, actor).await?, Credential::Session).await?;
            visit.begin_session(&signed_in).await
        }
    }
}

fn switches() -> impl Iterator<Item = (Channel, Topic)> {
    Channel::ALL.iter().flat_map(|&channel| Topic::ALL.iter().map(move |&topic| (channel, topic)))
}

async fn page(visit: &Visit, refused: Option<(Part, Form)>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let (me, muted) = (account::me(app, actor).await?, notifications::muted(app, actor).await?);
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let form_of = |part, saved| {
            refused
                .as_ref()
                .filter(|(which, _)| *which == part)
                .map_or(Form::of(saved), |(_, form)| form.clone())
        };
        let name = form_of(Part::Name, Fields::default().and("name", &me.name));
        let [email, password, guardian] =
            [Part::Email, Part::Password, Part::Guardian].map(|part| form_of(part, Fields::default()));

        let new_password = password
            .labelled("password", t!("field-new-password"))
            .hint(t!("hint-password", min = Password::MIN_CHARS));
        let name_hint = match me.approved_name.as_ref().filter(|&approved| *approved != me.name) {
            Some(approved) => t!("hint-pen-name-waiting", name = approved),
            None => t!("hint-pen-name"),
        };
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=t!("account-menu") />
                <p class="mt-1 text-ui text-ink-3">{dotted([me.username.clone(), role_name(me.role)])}</p>
                {Consent::of(&me).map(|consent| view! { <GuardianPanel consent typed=guardian /> })}
                <Panel title=t!("field-pen-name") hint=name_hint>
                    {form(Part::Name, &name, name.field("name").required().input("text"))}
                </Panel>
                <Panel title=t!("nav-notifications") hint=t!("account-notifications-hint")>
                    {form(Part::Notifications, &Form::default(), preferences(&muted, me.role))}
                </Panel>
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
                <Panel
                    title=t!("field-email")
                    hint=if me.email.is_empty() {
                        t!("account-no-email")
                    } else {
                        t!("account-email-hint", email = &me.email)
                    }
                >
                    {form(
                        Part::Email,
                        &email,
                        view! {
                            {email
                                .labelled("email", t!("field-new-email"))
                                .autocomplete("email")
                                .required()
                                .input("email")}
                            {current_password(&email)}
                        },
                    )}
                </Panel>
                <Panel title=t!("field-password") hint=t!("account-password-hint")>
                    {form(
                        Part::Password,
                        &password,
                        view! {
                            {current_password(&password)}
                            {new_password.autocomplete("new-password").required().input("password")}
                        },
                    )}
                </Panel>
                <Panel title=t!("account-data") hint=t!("account-data-hint")>
                    <div class="flex flex-wrap gap-2">
                        {leaving::export_button()}<a href="/account/delete" class="btn btn-danger">
                            {t!("account-delete")}
                        </a>
                    </div>
                </Panel>
            </div>
        };
        Page::new(t!("account-menu"), desk.frame(main))
            .refused(refused.as_ref().and_then(|(_, form)| form.error.as_ref()))
    }))
}

fn form(part: Part, typed: &Form, fields: impl IntoAny) -> AnyView {
    view! {
        <form
            method="post"
            action=format!("/account/{0}#{0}", part.name())
            id=part.name()
            class="grid scroll-mt-24 grid-cols-1 gap-4"
        >
            {typed.alert()}
            {fields.into_any()}
            <button class="btn justify-self-start">{t!(&format!("account-save-{}", part.name()))}</button>
        </form>
    }
    .into_any()
}

fn preferences(muted: &Muted, role: SiteRole) -> AnyView {
    let kept = switches().filter(|switch| !muted.0.contains(switch));
    let form = Form::of(
        kept.fold(Fields::default(), |values, (channel, topic)| values.and(channel.name(), topic.name())),
    );
    let row = |topic: &Topic| {
        let switch = |channel: &Channel| {
            form.checkbox(channel.name(), topic.name(), t!(&format!("channel-{}", channel.name())))
        };
        let name = t!(&format!("topic-{}", topic.name()));
        view! {
            <div
                role="group"
                aria-label=name.clone()
                hidden=*topic == Topic::Desk && !role.reviews()
                class="flex flex-wrap items-center gap-x-6"
            >
                <span class="mr-auto text-ui font-medium max-sm:basis-full">{name.clone()}</span>
                {Channel::ALL.iter().map(switch).collect_view()}
            </div>
        }
    };
    Topic::ALL.iter().map(row).collect_view().into_any()
}
