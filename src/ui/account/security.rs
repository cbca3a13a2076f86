//! Two-step sign-in, and where the account is signed in.

use qrcode::QrCode;
use qrcode::render::svg;

use crate::service::account::{self, Device, Login, two_step};
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default(), None).await
}

pub async fn change(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, login) = (&visit.app, login_of(&visit)?);
    let (password, code) = (typed.text("current_password"), typed.text("code"));
    let outcome = match (typed.get("revoke"), typed.get("secret")) {
        (Some("others"), _) => account::sign_out_elsewhere(app, login).await.map(|()| "done-login-ended"),
        (Some(id), _) => account::revoke_login(app, &login.actor, id).await.map(|()| "done-login-ended"),
        (None, Some(secret)) => match two_step::turn_on(app, login, &password, secret, &code).await {
            Ok(codes) => return page(&visit, &Form::default(), Some(codes)).await,
            Err(error) => Err(error),
        },
        (None, None) => {
            two_step::turn_off(app, &login.actor, &password, &code).await.map(|()| "done-two-step-off")
        }
    };
    match outcome {
        Ok(done) => Ok(visit.done(paths::SECURITY, done)),
        Err(error) => page(&visit, &Form::refused(typed.without("code"), error), None).await,
    }
}

pub fn login_of(visit: &Visit) -> Result<&Login> {
    visit.login.as_ref().ok_or(Error::NotAuthenticated)
}

pub async fn page(visit: &Visit, form: &Form, new_codes: Option<Vec<String>>) -> Result<Response> {
    let (app, login) = (&visit.app, login_of(visit)?);
    let (devices, left) =
        (account::logins(app, &login.actor).await?, two_step::recovery_codes_left(app, &login.actor).await?);
    let is_linked = account::sign_on::is_linked(app, &login.actor).await?;
    let untouched = Form::default();
    let refusal = form.error.as_ref();
    let (linking, form) =
        if visit.path == super::sign_on::ADDRESS { (form, &untouched) } else { (&untouched, form) };
    let is_due = two_step::require_if_staff(app, login).await.err().filter(|_| new_codes.is_none());
    let desk = match is_due {
        Some(_) => None,
        None => Some(Desk::load(visit).await?),
    };
    Ok(visit.render(|| {
        let two_step = match new_codes {
            Some(codes) => view! {
                <Panel title=t!("two-step") hint=t!("two-step-is-on", count = left)>
                    {shown_once(t!("two-step-codes"), codes.join("\n"))}
                </Panel>
            }
            .into_any(),
            None if login.has_two_step => view! {
                <Panel title=t!("two-step") hint=t!("two-step-is-on", count = left)>
                    {confirmation(form, ().into_any(), t!("two-step-turn-off"))}
                </Panel>
            }
            .into_any(),
            None => view! {
                <Panel title=t!("two-step") hint=t!("two-step-explained")>
                    {confirmation(form, set_up(form, login), t!("two-step-turn-on"))}
                </Panel>
            }
            .into_any(),
        };
        let headings =
            vec![t!("logins-device"), t!("logins-began"), t!("token-last-used"), t!("table-actions")];
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("security") />
                {is_due
                    .map(|error| {
                        view! {
                            <div class="mt-5">
                                <Notice tone=Tone::Warn icon=lu::LuShield>
                                    {reason_for(&error)}
                                </Notice>
                            </div>
                        }
                    })}
                {two_step}
                {super::sign_on::panel(linking, is_linked)}
                <div class="mt-8 flex flex-wrap items-center gap-2">
                    <h2 class="card-title mr-auto">{t!("logins")}</h2>
                    {(devices.len() > 1).then(|| end_button("others", t!("logins-end-others")))}
                </div>
                <p class="mt-1 text-ui text-ink-3">{t!("logins-explained")}</p>
                <Table
                    label=t!("logins")
                    headings
                    rows=devices.iter().map(|device| row(device, login)).collect()
                />
            </div>
        };
        let body = match desk {
            Some(desk) => desk.frame(main),
            None => public_frame(view! { <div class="page-width max-w-3xl pt-10">{main}</div> }),
        };
        Page::new(t!("security"), body).refused(refusal)
    }))
}

fn set_up(form: &Form, login: &Login) -> AnyView {
    let secret = form.values.owned("secret").unwrap_or_else(two_step::fresh_secret);
    let code = two_step::address(&secret, &visit().site_name(), &login.actor.username)
        .and_then(|address| QrCode::new(address).ok());
    let picture = code
        .map(|code| code.render::<svg::Color>().build())
        .and_then(|svg| Some(svg[svg.find("<svg")?..].to_owned()));
    view! {
        <div class="flex flex-wrap items-center gap-5">
            <div
                class="size-44 shrink-0 overflow-hidden rounded-control *:size-full"
                role="img"
                aria-label=t!("two-step-qr")
                inner_html=picture
            ></div>
            <p class="min-w-48 flex-1 text-ui text-ink-2">
                {t!("two-step-scan")}
                <code class="script mt-2 block break-all text-ink select-all" data-testid="secret">
                    {secret.clone()}
                </code>
            </p>
            {hidden("secret", &secret)}
        </div>
    }
    .into_any()
}

fn confirmation(form: &Form, leading: AnyView, submit: String) -> AnyView {
    view! {
        <form method="post" action=paths::SECURITY class="grid grid-cols-1 gap-4">
            {form.alert()}
            {leading}
            {form.field("code").autocomplete("one-time-code").required().input("text")}
            {current_password(form)}
            <button class="btn justify-self-start">{submit}</button>
        </form>
    }
    .into_any()
}

fn row(device: &Device, own: &Login) -> Vec<AnyView> {
    vec![
        if device.name.is_empty() { t!("logins-unknown") } else { device.name.clone() }.into_any(),
        time_ago(device.created_at),
        time_ago(device.last_used_at),
        if device.id == own.id {
            view! { <Badge kind=BadgeKind::Published label=t!("logins-this") /> }.into_any()
        } else {
            end_button(&device.id, t!("sign-out"))
        },
    ]
}

fn end_button(which: &str, label: String) -> AnyView {
    view! {
        <form method="post" action=paths::SECURITY>
            <button name="revoke" value=which.to_owned() class="btn btn-sm">
                {label}
            </button>
        </form>
    }
    .into_any()
}
