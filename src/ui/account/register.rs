use super::password::NewPassword;
use super::sign_in::enter_as;
use crate::ui::prelude::*;
use account::NewAccount;

pub async fn show(visit: Visit) -> Result<Response> {
    let asked = visit.typed().unwrap_or_else(|| visit.query.clone());
    let invitee = account::admission(&visit.app, asked.filled("invitation")).await?;
    let may_choose_role = invitee.is_none();
    let args = fields!(next = asked.text("next"), invitation = asked.text("invitation"));
    let values = fields!(email = invitee.and_then(|invitee| invitee.email).unwrap_or_default());
    visit.plain_page(t!("register-title"), |title| {
        let footer = view! {
            {t!("register-have-account")}
            " "
            <a href=paths::login(&asked.text("next")) class="link">
                {t!("sign-in")}
            </a>
        };
        view! {
            <FormPage
                title
                lede=t!("register-lede")
                command=CreateAccount::PATH
                args
                values
                submit=t!("register-submit")
                footer
            >
                <AccountFields />
                {may_choose_role
                    .then(|| {
                        view! {
                            <Tick name="role" value=SiteRole::Learner.name()>
                                {t!("register-learner")}
                            </Tick>
                        }
                    })}
            </FormPage>
        }
    })
}

#[command]
async fn create_account(
    visit: &Visit,
    username: String,
    name: String,
    email: String,
    password: String,
    role: Option<SiteRole>,
    invitation: Option<String>,
    next: Option<String>,
) -> Result<Done> {
    let account = NewAccount { username, name, email, password, role: role.unwrap_or(SiteRole::Writer) };
    let invitation = invitation.as_deref().filter(|token| !token.trim().is_empty());
    enter_as(visit, account::register(&visit.app, account, invitation, visit.client).await?, next).await
}

pub async fn first_admin_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    account::check_first_admin_link(&visit.app, &token).await?;
    visit.plain_page(t!("setup-title"), |title| {
        view! {
            <FormPage
                title
                lede=t!("setup-lede")
                command=CreateFirstAdmin::PATH
                args=fields!(token)
                submit=t!("register-submit")
            >
                <AccountFields />
            </FormPage>
        }
    })
}

#[command]
async fn create_first_admin(
    visit: &Visit,
    token: String,
    username: String,
    name: String,
    email: String,
    password: String,
) -> Result<Done> {
    let account = NewAccount { username, name, email, password, role: SiteRole::Admin };
    let admin = account::create_first_admin(&visit.app, &token, account).await?;
    Ok(enter_as(visit, admin, None).await?.to("/admin/setup"))
}

#[component]
fn AccountFields() -> impl IntoView {
    view! {
        <Field name="username" hint=t!("hint-username") autocomplete="username" required=true />
        <Field
            name="name"
            label=t!("field-pen-name")
            hint=t!("hint-pen-name")
            autocomplete="nickname"
            optional=true
        />
        <Field name="email" kind="email" hint=t!("hint-email") autocomplete="email" required=true />
        <NewPassword label=t!("field-password") />
    }
}
