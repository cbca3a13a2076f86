//! Going to the sign-on provider and coming back, and linking an account to it.

use axum::http::header::REFRESH;
use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use super::{auth, security};
use crate::service::account::sign_on::{self, ATTEMPT_LASTS, Arrival, Departure};
use crate::ui::prelude::*;

pub const ADDRESS: &str = "/account/sign-on";
const STATE_COOKIE: &str = "lorehall_sign_on";

pub async fn depart(visit: Visit) -> Response {
    match sign_on::begin(&visit.app, visit.client, &visit.query.text("next")).await {
        Ok(Departure { address, state }) => {
            (remember(&visit, &state), Redirect::to(&address)).into_response()
        }
        Err(error) => auth::login_form(&visit, &Form::refused(visit.query.clone(), error)),
    }
}

pub async fn arrive(visit: Visit) -> Result<Response> {
    let states = [visit.cookie(STATE_COOKIE), visit.query.get("state")];
    match sign_on::finish(&visit.app, visit.login.as_ref(), states, visit.query.filled("code")).await {
        Ok(Arrival::Linked) => Ok(visit.done(paths::SECURITY, "done-sign-on-linked")),
        Ok(Arrival::SigningIn(entry, next)) => {
            auth::go_on(&visit, Ok(entry), Fields::default().and("next", next)).await
        }
        Err(error) if visit.login.is_some() => Err(error),
        Err(error) => auth::go_on(&visit, Err(error), Fields::default()).await,
    }
}

pub async fn change(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, login, password) = (&visit.app, security::login_of(&visit)?, typed.text("current_password"));
    let outcome = match typed.get("linked") {
        Some("false") => sign_on::unlink(app, login, &password)
            .await
            .map(|()| visit.done(paths::SECURITY, "done-sign-on-unlinked")),
        _ => sign_on::begin_linking(app, login, &password).await.map(|departure| onward(&visit, departure)),
    };
    match outcome {
        Err(error) => security::page(&visit, &Form::refused(typed, error), None).await,
        done => done,
    }
}

/// A page, since the content security policy lets no form be redirected to another site.
fn onward(visit: &Visit, Departure { address, state }: Departure) -> Response {
    let page = visit.render(|| {
        let main = view! {
            <div class="page-width pt-16 text-center">
                <h1 class="page-title mb-6">{t!("sign-on")}</h1>
                <a href=address.clone() class="btn btn-primary">
                    {t!("continue")}
                </a>
            </div>
        };
        Page::new(t!("sign-on"), public_frame(main))
    });
    (remember(visit, &state), [(REFRESH, format!("0; url={address}"))], page).into_response()
}

fn remember(visit: &Visit, state: &str) -> impl axum::response::IntoResponseParts + use<> {
    axum::response::AppendHeaders(visit.set_cookie(
        STATE_COOKIE,
        state,
        Duration::milliseconds(ATTEMPT_LASTS),
    ))
}

/// On the sign-in page, if the site has a provider.
pub fn door(form: &Form) -> Option<AnyView> {
    visit().app.provider.as_ref()?;
    let href = Fields::default().and("next", form.values.text("next")).at("/login/sso");
    Some(
        view! {
            <a href=href class="btn h-10">
                <Icon of=lu::LuKeyRound />
                {t!("sign-on-enter")}
            </a>
            <p class="meta text-center">{t!("sign-on-or")}</p>
        }
        .into_any(),
    )
}

pub fn panel(form: &Form, is_linked: bool) -> Option<AnyView> {
    let host = visit().app.provider.as_ref()?.host().to_owned();
    let (hint, submit) = match is_linked {
        true => (t!("sign-on-is-linked", host = host), t!("sign-on-unlink")),
        false => (t!("sign-on-is-not-linked", host = host), t!("sign-on-link")),
    };
    let panel = view! {
        <Panel title=t!("sign-on") hint>
            <form method="post" action=ADDRESS class="grid grid-cols-1 gap-4" aria-label=t!("sign-on")>
                {form.alert()}
                {current_password(form)}
                <button name="linked" value=(!is_linked).to_string() class="btn justify-self-start">
                    {submit}
                </button>
            </form>
        </Panel>
    };
    Some(panel.into_any())
}
