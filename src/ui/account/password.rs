use super::sign_in::enter_as;
use crate::ui::prelude::*;
use account::Login;

pub async fn choice_page(visit: Visit) -> Result<Response> {
    let login = visit.login()?;
    if !login.must_change_password {
        return Ok(Redirect::to(paths::home(login.actor.role)).into_response());
    }
    let values = fields!(next = visit.query.text("next"));
    visit.plain_page(t!("new-password-title"), |title| {
        view! {
            <FormPage
                title
                lede=t!("new-password-lede")
                command=ChoosePassword::PATH
                values
                submit=t!("new-password-submit")
            >
                <Hidden name="next" />
                <NewPassword />
                <Field name="password_again" kind="password" autocomplete="new-password" required=true />
            </FormPage>
        }
    })
}

/// The password is typed twice, since most who come here have no email address to recover from a typo with.
#[command]
async fn choose_password(
    visit: &Visit,
    password: String,
    password_again: String,
    next: Option<String>,
) -> Result<Done> {
    let login = visit.login()?;
    if password != password_again {
        return Err(Error::invalid("password_again", Problem::PasswordsDiffer));
    }
    account::replace_issued_password(&visit.app, login, &password).await?;
    enter_as(visit, account::me(&visit.app, &login.actor).await?, next).await
}

pub async fn forgot_page(visit: Visit) -> Result<Response> {
    visit.plain_page(t!("forgot-title"), |title| view! {
        <FormPage title lede=t!("forgot-lede") command=RequestPasswordReset::PATH submit=t!("forgot-submit")>
            <Field name="login" autocomplete="username" required=true />
        </FormPage>
    })
}

#[command]
async fn request_password_reset(visit: &Visit, login: String) -> Result<Done> {
    account::request_password_reset(&visit.app, &login, visit.client).await?;
    Ok(Done::saying("done-reset-sent").to("/login"))
}

pub async fn reset_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_reset_link(&visit.app, &token).await?;
    visit.plain_page(t!("reset-title"), |title| {
        view! {
            <FormPage
                title
                lede=t!("account-password-hint")
                command=FinishPasswordReset::PATH
                args=fields!(token)
                submit=t!("account-save-password")
            >
                <NewPassword />
            </FormPage>
        }
    })
}

#[command]
async fn finish_password_reset(app: &App, token: String, password: String) -> Result<Done> {
    account::finish_password_reset(app, &token, &password).await?;
    Ok(Done::saying("done-reset").to("/login"))
}

#[component]
pub fn NewPassword(#[prop(default = t!("field-new-password"))] label: String) -> impl IntoView {
    let hint = t!("hint-password", min = Password::MIN_CHARS);
    view! { <Field name="password" kind="password" label hint autocomplete="new-password" required=true /> }
}

/// An account made by single sign-on may have no password.
#[component]
pub fn CurrentPassword<'a>(login: &'a Login) -> impl IntoView {
    login.has_password.then(|| view! { <Field name="current_password" kind="password" autocomplete="current-password" required=true /> })
}
