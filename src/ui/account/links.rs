//! The pages that mailed links lead to. Opening one changes nothing; its button does.

use crate::domain::Password;
use crate::service::account::{self, GuardianLink};
use crate::service::mail;
use crate::service::notifications::Topic;
use crate::ui::prelude::*;

pub async fn forgot_page(visit: Visit) -> Response {
    forgot_form(&visit, &Form::default())
}

pub async fn forgot(visit: Visit, typed: Fields) -> Response {
    match account::request_password_reset(&visit.app, &typed.text("login"), visit.client).await {
        Ok(()) => visit.done("/login", "done-reset-sent"),
        Err(error) => forgot_form(&visit, &Form::refused(typed, error)),
    }
}

pub async fn reset_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_reset_link(&visit.app, &token).await?;
    Ok(reset_form(&visit, &Form::default()))
}

pub async fn reset(visit: Visit, Path(token): Path<String>, typed: Fields) -> Response {
    match account::finish_password_reset(&visit.app, &token, &typed.text("password")).await {
        Ok(()) => visit.done("/login", "done-reset"),
        Err(error) => reset_form(&visit, &Form::refused(typed, error)),
    }
}

pub async fn email_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_email_link(&visit.app, &token).await?;
    Ok(visit.render(|| {
        doorway(
            &Form::default(),
            t!("email-title"),
            t!("email-lede"),
            ().into_any(),
            t!("email-submit"),
            None,
        )
    }))
}

pub async fn follow_email(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::finish_email_change(&visit.app, &token).await?;
    Ok(visit.done(if visit.login.is_some() { "/account" } else { "/login" }, "done-email-changed"))
}

pub async fn consent_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let (which, key) = guardian_link(&visit);
    let name = account::learner_behind(&visit.app, which, &token).await?;
    Ok(visit.render(|| {
        let effect =
            view! { <p class="text-ui text-ink-2">{t!(&format!("consent-{key}-effect"), name = &name)}</p> };
        let policy = view! {
            <a href="/policy" class="link">
                {t!("policy-title")}
            </a>
        }
        .into_any();
        let (title, lede) = (t!(&format!("consent-{key}")), t!(&format!("consent-{key}-lede"), name = &name));
        doorway(
            &Form::default(),
            title,
            lede,
            effect.into_any(),
            t!(&format!("consent-{key}-submit")),
            Some(policy),
        )
    }))
}

pub async fn follow_consent(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let (which, key) = guardian_link(&visit);
    account::follow_guardian_link(&visit.app, which, &token).await?;
    Ok(visit.done("/", &format!("done-consent-{key}")))
}

pub async fn unsubscribe_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let topics = mail::topics_behind(&visit.app, &token).await?;
    Ok(visit.render(|| {
        doorway(
            &Form::default(),
            t!("unsubscribe-title"),
            t!("unsubscribe-lede"),
            topic_list(&topics),
            t!("unsubscribe-title"),
            None,
        )
    }))
}

/// Mail providers post here too (RFC 8058), so it needs no cookie and answers without a redirect.
pub async fn unsubscribe(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let topics = mail::unsubscribe(&visit.app, &token).await?;
    Ok(visit.render(|| {
        let main = view! {
            <div class="page-width grid max-w-md gap-5 pt-16">
                <h1 class="page-title">{t!("unsubscribed")}</h1>
                {topic_list(&topics)}
                <a href="/account" class="btn justify-self-start">
                    {t!("unsubscribed-settings")}
                </a>
            </div>
        };
        Page::new(t!("unsubscribed"), public_frame(main))
    }))
}

fn topic_list(topics: &[Topic]) -> AnyView {
    view! {
        <ul class="list-disc pl-5">
            {choices("topic", topics).into_iter().map(|(_, name)| view! { <li>{name}</li> }).collect_view()}
        </ul>
    }
    .into_any()
}

fn guardian_link(visit: &Visit) -> (GuardianLink, &'static str) {
    if visit.path.starts_with("/consent/withdraw/") {
        (GuardianLink::Withdraw, "withdraw")
    } else {
        (GuardianLink::Give, "give")
    }
}

fn forgot_form(visit: &Visit, form: &Form) -> Response {
    visit.render(|| {
        let login = form.field("login").autocomplete("username").required().input("text");
        doorway(form, t!("forgot-title"), t!("forgot-lede"), login, t!("forgot-submit"), None)
    })
}

fn reset_form(visit: &Visit, form: &Form) -> Response {
    visit.render(|| {
        let password = form
            .labelled("password", t!("field-new-password"))
            .hint(t!("hint-password", min = Password::MIN_CHARS));
        let password = password.autocomplete("new-password").required().input("password");
        doorway(
            form,
            t!("reset-title"),
            t!("account-password-hint"),
            password,
            t!("account-save-password"),
            None,
        )
    })
}
