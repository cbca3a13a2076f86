use axum::http::header::REFRESH;

use super::password::CurrentPassword;
use super::sign_in::{code_page, enter, password_page};
use crate::ui::prelude::*;
use account::sign_on::{self, ATTEMPT_LASTS, Arrival, Departure};
use account::{Entry, Login};

const STATE_COOKIE: &str = "lorehall_sign_on";
const STATE_LASTS: Duration = Duration::milliseconds(ATTEMPT_LASTS);

pub async fn depart(visit: Visit) -> Result<Response> {
    let next = visit.query.text("next");
    match sign_on::begin(&visit.app, visit.client, &next).await {
        Ok(Departure { address, state }) => {
            visit.set_cookie(STATE_COOKIE, &state, STATE_LASTS);
            Ok(Done::default().redirect(&visit, &address))
        }
        Err(error) => Ok((error.retry_after(), password_page(&visit, &next, Some(&error))?).into_response()),
    }
}

pub async fn arrive(visit: Visit) -> Result<Response> {
    let states = [visit.cookie(STATE_COOKIE), visit.query.get("state")];
    let done = match sign_on::finish(&visit.app, visit.login.as_ref(), states, visit.query.filled("code"))
        .await
    {
        Ok(Arrival::Linked) => Done::saying("done-sign-on-linked"),
        Ok(Arrival::SigningIn(Entry::Done(signed_in), next)) => enter(&visit, *signed_in, Some(next)).await?,
        Ok(Arrival::SigningIn(Entry::NeedsCode(ticket), next)) => return code_page(&visit, &ticket, &next),
        Err(error) if visit.login.is_some() => return Err(error),
        Err(error) => return password_page(&visit, "", Some(&error)),
    };
    done.change_session_and_cookies(&visit).await?;
    Ok(done.redirect(&visit, paths::SECURITY))
}

#[command]
pub async fn link_sign_on(visit: &Visit, current_password: String) -> Result<Done> {
    let departure = sign_on::begin_linking(&visit.app, visit.login()?, &current_password).await?;
    Ok(Done::answering(departure.address).with_cookie(STATE_COOKIE, &departure.state, STATE_LASTS))
}

#[command]
async fn unlink_sign_on(visit: &Visit, current_password: String) -> Result<Done> {
    sign_on::unlink(&visit.app, visit.login()?, &current_password).await?;
    Ok(Done::saying("done-sign-on-unlinked"))
}

/// The content security policy lets no form be redirected to another site.
pub fn onward_page(visit: &Visit, address: String) -> Result<Response> {
    let refresh = [(REFRESH, format!("0; url={address}"))];
    let page = visit.render(|| {
        let main = view! {
            <div class="page-width pt-16 text-center">
                <h1 class="page-title mb-6">{t!("sign-on")}</h1>
                <a href=address class="btn btn-primary">
                    {t!("continue")}
                </a>
            </div>
        };
        Page::new(t!("sign-on"), view! { <PublicFrame>{main}</PublicFrame> })
    });
    Ok((refresh, page?).into_response())
}

#[component]
pub fn SignOnPanel<'a>(login: &'a Login, host: &'a str, is_linked: bool) -> impl IntoView {
    let (command, hint, submit) = match is_linked {
        true => (UnlinkSignOn::PATH, t!("sign-on-is-linked", host), t!("sign-on-unlink")),
        false => (LinkSignOn::PATH, t!("sign-on-is-not-linked", host), t!("sign-on-link")),
    };
    view! {
        <Panel title=t!("sign-on") hint>
            <CommandForm command loads_page=!is_linked attr:aria-label=t!("sign-on")>
                <CurrentPassword login />
                <button class="btn justify-self-start">{submit}</button>
            </CommandForm>
        </Panel>
    }
}
