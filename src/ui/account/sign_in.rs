use crate::ui::prelude::*;
use account::{Credential, Entry, SignedIn, User};

pub async fn show(visit: Visit) -> Result<Response> {
    let asked = visit.typed().unwrap_or_else(|| visit.query.clone());
    let retried = asked.owned("ticket").filter(|_| visit.refusal() == Some(&Error::BadCode));
    match visit.answer(SignIn::PATH).or(retried) {
        Some(ticket) => code_page(&visit, &ticket, &asked.text("next")),
        None => password_page(&visit, &asked.text("next"), None),
    }
}

#[command]
async fn sign_in(visit: &Visit, login: String, password: String, next: Option<String>) -> Result<Done> {
    match account::sign_in(&visit.app, &login, &password, visit.client, Credential::Session).await? {
        Entry::Done(signed_in) => enter(visit, *signed_in, next).await,
        Entry::NeedsCode(ticket) => Ok(Done::answering(ticket).show(paths::login(&next.unwrap_or_default()))),
    }
}

#[command]
async fn finish_sign_in(visit: &Visit, ticket: String, code: String, next: Option<String>) -> Result<Done> {
    enter(visit, account::finish_sign_in(&visit.app, &ticket, &code, Credential::Session).await?, next).await
}

pub async fn enter(visit: &Visit, signed_in: SignedIn, next: Option<String>) -> Result<Done> {
    let onward = paths::local(next.as_deref()).unwrap_or(paths::home(signed_in.user.role));
    visit.sign_in(signed_in, Done::default().to(onward)).await
}

/// The caller must have just verified who `user` is.
pub async fn enter_as(visit: &Visit, user: User, next: Option<String>) -> Result<Done> {
    enter(visit, account::start_login(&visit.app, user, Credential::Session).await?, next).await
}

/// `failure` is an error from single sign-on.
pub fn password_page(visit: &Visit, next: &str, failure: Option<&Error>) -> Result<Response> {
    visit.render(|| {
        let values = fields!(next);
        let provider = visit.app.provider.as_ref().map(|_| {
            view! {
                <a href=values.at("/login/sso") class="btn h-10">
                    <Icon of=LuKeyRound />
                    {t!("sign-on-enter")}
                </a>
                <p class="meta text-center">{t!("sign-on-or")}</p>
            }
        });
        let footer = (visit.settings.sign_up == SignUp::Open).then(|| {
            view! {
                {t!("login-new-here")}
                " "
                <a href=values.at("/register") class="link">
                    {t!("register-submit")}
                </a>
            }
        });
        let body = view! {
            <FormPage
                title=t!("login-title")
                lede=t!("login-lede")
                command=SignIn::PATH
                page=paths::login(next)
                values
                submit=t!("sign-in")
                nostrip:footer=footer
            >
                {failure.map(|error| view! { <Alert reason=reason_for(error) /> })}
                {provider}
                <Hidden name="next" />
                <Field name="login" autocomplete="username" required=true />
                <Field name="password" kind="password" autocomplete="current-password" required=true />
                <a href="/forgot" class="link -mt-2 justify-self-end py-0.5 text-ui">
                    {t!("forgot-title")}
                </a>
            </FormPage>
        };
        Page::new(t!("login-title"), body).refused(failure)
    })
}

pub fn code_page(visit: &Visit, ticket: &str, next: &str) -> Result<Response> {
    visit.plain_page(t!("two-step"), |title| {
        view! {
            <FormPage
                title
                lede=t!("two-step-lede")
                command=FinishSignIn::PATH
                page=paths::login(next)
                submit=t!("sign-in")
            >
                <HiddenFields of=fields!(ticket, next) />
                <Field name="code" value="" hint=t!("hint-code") autocomplete="one-time-code" required=true />
            </FormPage>
        }
    })
}
