//! Signing up, in and out.

use axum::response::{IntoResponse, Redirect};

use crate::domain::{Password, SignUp, SiteRole};
use crate::service::account::{self, Credential, Entry, NewAccount, SignedIn};
use crate::ui::prelude::*;

pub async fn login_page(visit: Visit) -> Response {
    login_form(&visit, &Form::of(visit.query.clone().without("login")))
}

pub async fn login(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, ticket) = (&visit.app, typed.filled("ticket"));
    let entry = match ticket {
        Some(ticket) => account::finish_sign_in(app, ticket, &typed.text("code"), Credential::Session)
            .await
            .map(Box::new)
            .map(Entry::Done),
        None => {
            account::sign_in(
                app,
                &typed.text("login"),
                &typed.text("password"),
                visit.client,
                Credential::Session,
            )
            .await
        }
    };
    go_on(&visit, entry, typed).await
}

/// After a step of signing in.
pub async fn go_on(visit: &Visit, entry: Result<Entry>, typed: Fields) -> Result<Response> {
    match entry {
        Ok(Entry::Done(signed_in)) => enter(visit, *signed_in, &typed).await,
        Ok(Entry::NeedsCode(ticket)) => Ok(code_form(visit, &Form::of(typed.with("ticket", ticket)))),
        Err(Error::BadCode) => Ok(code_form(visit, &Form::refused(typed.without("code"), Error::BadCode))),
        Err(error) => {
            Ok((error.retry_after(), login_form(visit, &Form::refused(typed, error))).into_response())
        }
    }
}

pub async fn logout(visit: Visit) -> Result<Response> {
    visit.end_session().await?;
    Ok(visit.done("/", "done-signed-out"))
}

pub async fn new_password_page(visit: Visit) -> Result<Response> {
    match super::security::login_of(&visit)? {
        login if login.must_change_password => Ok(new_password_form(&visit, &Form::of(visit.query.clone()))),
        login => Ok(Redirect::to(paths::home(login.actor.role)).into_response()),
    }
}

pub async fn new_password(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, login, password) = (&visit.app, super::security::login_of(&visit)?, typed.text("password"));
    // Most who come here have no address at which to recover from a slip.
    let replaced = match typed.text("password_again") == password {
        true => account::replace_issued_password(app, login, &password).await,
        false => Err(Error::invalid("password_again", crate::domain::Problem::PasswordsDiffer)),
    };
    match replaced {
        Ok(()) => {
            enter(
                &visit,
                account::start_login(app, account::me(app, &login.actor).await?, Credential::Session).await?,
                &typed,
            )
            .await
        }
        Err(error) => Ok(new_password_form(&visit, &Form::refused(typed, error))),
    }
}

fn new_password_form(visit: &Visit, form: &Form) -> Response {
    visit.render(|| {
        let first = form
            .labelled("password", t!("field-new-password"))
            .hint(t!("hint-password", min = Password::MIN_CHARS));
        let fields = [first, form.field("password_again")]
            .map(|field| field.autocomplete("new-password").required().input("password"));
        doorway(
            form,
            t!("new-password-title"),
            t!("new-password-lede"),
            Vec::from(fields).into_any(),
            t!("new-password-submit"),
            None,
        )
    })
}

pub async fn register_page(visit: Visit) -> Result<Response> {
    let invitation = visit.query.filled("invitation");
    let invitee = account::admission(&visit.app, invitation).await?;
    let values = Fields::default()
        .and("next", visit.query.text("next"))
        .and("invitation", invitation.unwrap_or_default());
    let email = invitee.and_then(|invitee| invitee.email).unwrap_or_default();
    Ok(account_form(&visit, &Form::of(values.and("email", email)), Joining::Anyone))
}

pub async fn register(visit: Visit, typed: Fields) -> Result<Response> {
    let role = typed.choice("role")?.unwrap_or(SiteRole::Writer);
    let created =
        account::register(&visit.app, new_account(&typed, role), typed.filled("invitation"), visit.client)
            .await;
    welcome(&visit, created, typed, Joining::Anyone).await
}

pub async fn setup_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_first_admin_link(&visit.app, &token).await?;
    Ok(account_form(&visit, &Form::default(), Joining::FirstAdmin))
}

pub async fn setup(visit: Visit, Path(token): Path<String>, typed: Fields) -> Result<Response> {
    let created = account::create_first_admin(&visit.app, &token, new_account(&typed, SiteRole::Admin)).await;
    welcome(&visit, created, typed.with("next", "/admin/setup"), Joining::FirstAdmin).await
}

#[derive(Clone, Copy, PartialEq)]
enum Joining {
    Anyone,
    FirstAdmin,
}

fn new_account(typed: &Fields, role: SiteRole) -> NewAccount {
    NewAccount {
        username: typed.text("username"),
        name: typed.text("name"),
        email: typed.text("email"),
        password: typed.text("password"),
        role,
    }
}

async fn welcome(
    visit: &Visit,
    created: Result<account::User>,
    typed: Fields,
    joining: Joining,
) -> Result<Response> {
    match created {
        Ok(user) => {
            enter(visit, account::start_login(&visit.app, user, Credential::Session).await?, &typed).await
        }
        Err(error) => Ok(account_form(visit, &Form::refused(typed, error), joining)),
    }
}

async fn enter(visit: &Visit, signed_in: SignedIn, typed: &Fields) -> Result<Response> {
    visit.begin_session(&signed_in).await?;
    Ok(Redirect::to(paths::local(typed.get("next")).unwrap_or(paths::home(signed_in.user.role)))
        .into_response())
}

pub fn login_form(visit: &Visit, form: &Form) -> Response {
    visit.render(|| {
        let fields = view! {
            {super::sign_on::door(form)}
            {form.field("login").autocomplete("username").required().input("text")}
            {form.field("password").autocomplete("current-password").required().input("password")}
            <a href="/forgot" class="link -mt-2 justify-self-end py-0.5 text-ui">
                {t!("forgot-title")}
            </a>
        };
        let footer = other_door(form, t!("login-new-here"), "/register", t!("register-submit"));
        doorway(
            form,
            t!("login-title"),
            t!("login-lede"),
            fields.into_any(),
            t!("sign-in"),
            (visit.settings.sign_up == SignUp::Open).then_some(footer),
        )
    })
}

fn code_form(visit: &Visit, form: &Form) -> Response {
    visit.render(|| {
        let fields = view! {
            {form.carry("ticket")}
            {form.field("code").hint(t!("hint-code")).autocomplete("one-time-code").required().input("text")}
        };
        doorway(form, t!("two-step"), t!("two-step-lede"), fields.into_any(), t!("sign-in"), None)
    })
}

fn account_form(visit: &Visit, form: &Form, joining: Joining) -> Response {
    visit.render(|| {
        let may_choose_role = joining == Joining::Anyone && form.values.filled("invitation").is_none();
        let password_hint = t!("hint-password", min = Password::MIN_CHARS);
        let fields = view! {
            {form
                .field("username")
                .hint(t!("hint-username"))
                .autocomplete("username")
                .required()
                .input("text")}
            {form
                .labelled("name", t!("field-pen-name"))
                .hint(t!("hint-pen-name"))
                .autocomplete("nickname")
                .optional()
                .input("text")}
            {form.field("email").hint(t!("hint-email")).autocomplete("email").required().input("email")}
            {form
                .field("password")
                .hint(password_hint)
                .autocomplete("new-password")
                .required()
                .input("password")}
            {form.carry("invitation")}
            {may_choose_role.then(|| form.checkbox("role", SiteRole::Learner.name(), t!("register-learner")))}
        }
        .into_any();
        match joining {
            Joining::FirstAdmin => {
                doorway(form, t!("setup-title"), t!("setup-lede"), fields, t!("register-submit"), None)
            }
            Joining::Anyone => {
                let footer = other_door(form, t!("register-have-account"), "/login", t!("sign-in"));
                doorway(
                    form,
                    t!("register-title"),
                    t!("register-lede"),
                    fields,
                    t!("register-submit"),
                    Some(footer),
                )
            }
        }
    })
}

fn other_door(form: &Form, question: String, path: &str, label: String) -> AnyView {
    let href = Fields::default().and("next", form.values.text("next")).at(path);
    view! {
        {question}
        " "
        <a href=href class="link">
            {label}
        </a>
    }
    .into_any()
}
