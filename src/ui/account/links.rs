//! The pages behind emailed links. Opening one changes nothing; its button does.

use crate::service::mail;
use crate::ui::prelude::*;
use account::GuardianLink;
use notifications::Topic;

pub async fn email_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_email_link(&visit.app, &token).await?;
    visit.plain_page(t!("email-title"), |title| {
        view! {
            <FormPage
                title
                lede=t!("email-lede")
                command=ConfirmEmail::PATH
                args=fields!(token)
                submit=t!("email-submit")
            />
        }
    })
}

#[command]
async fn confirm_email(visit: &Visit, token: String) -> Result<Done> {
    account::finish_email_change(&visit.app, &token).await?;
    Ok(Done::saying("done-email-changed").to(if visit.login.is_some() { "/account" } else { "/login" }))
}

pub async fn consent_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let (which, key, command) = match visit.path.starts_with("/consent/withdraw/") {
        true => (GuardianLink::Withdraw, "consent-withdraw", WithdrawAsGuardian::PATH),
        false => (GuardianLink::Give, "consent-give", ConsentAsGuardian::PATH),
    };
    let name = &account::learner_behind(&visit.app, which, &token).await?;
    visit.plain_page(t!(key), |title| {
        let footer = view! {
            <a href="/policy" class="link">
                {t!("policy-title")}
            </a>
        };
        view! {
            <FormPage
                title
                lede=t!(&format!("{key}-lede"), name)
                command
                args=fields!(token)
                submit=t!(&format!("{key}-submit"))
                footer
            >
                <p class="note">{t!(&format!("{key}-effect"), name)}</p>
            </FormPage>
        }
    })
}

#[command]
async fn consent_as_guardian(app: &App, token: String) -> Result<Done> {
    account::follow_guardian_link(app, GuardianLink::Give, &token).await?;
    Ok(Done::saying("done-consent-give").to("/"))
}

#[command]
async fn withdraw_as_guardian(app: &App, token: String) -> Result<Done> {
    account::follow_guardian_link(app, GuardianLink::Withdraw, &token).await?;
    Ok(Done::saying("done-consent-withdraw").to("/"))
}

pub async fn unsubscribe_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let topics = mail::topics_behind(&visit.app, &token).await?;
    if visit.answer(Unsubscribe::PATH) == Some(true) {
        return unsubscribed_page(&visit, topics);
    }
    visit.plain_page(t!("unsubscribe-title"), |title| {
        view! {
            <FormPage
                title
                lede=t!("unsubscribe-lede")
                command=Unsubscribe::PATH
                args=fields!(token)
                submit=t!("unsubscribe-title")
            >
                <TopicList topics />
            </FormPage>
        }
    })
}

#[command]
async fn unsubscribe(app: &App, token: String) -> Result<Done> {
    mail::unsubscribe(app, &token).await?;
    Ok(Done::answering(true))
}

/// A mail provider posts this with no cookie, perhaps as multipart, and must get no redirect (RFC 8058).
pub async fn unsubscribe_in_one_click(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    unsubscribed_page(&visit, mail::unsubscribe(&visit.app, &token).await?)
}

fn unsubscribed_page(visit: &Visit, topics: Vec<Topic>) -> Result<Response> {
    visit.render(|| {
        let body = view! {
            <PublicFrame>
                <div class="page-width grid max-w-md gap-5 pt-16">
                    <h1 class="page-title">{t!("unsubscribed")}</h1>
                    <TopicList topics />
                    <a href="/account" class="btn justify-self-start">
                        {t!("unsubscribed-settings")}
                    </a>
                </div>
            </PublicFrame>
        };
        Page::new(t!("unsubscribed"), body)
    })
}

#[component]
fn TopicList(topics: Vec<Topic>) -> impl IntoView {
    view! {
        <ul class="list-disc pl-5">
            {choices("topic", &topics).map_view(|(_, name)| view! { <li>{name}</li> })}
        </ul>
    }
}
