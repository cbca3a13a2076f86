use qrcode::QrCode;
use qrcode::render::svg;

use super::password::CurrentPassword;
use super::sign_on::{self, LinkSignOn, SignOnPanel};
use crate::ui::prelude::*;
use account::{Device, Login, two_step};

pub async fn show(visit: Visit) -> Result<Response> {
    if let Some(address) = visit.answer(LinkSignOn::PATH) {
        return sign_on::onward_page(&visit, address);
    }
    let visit = &visit;
    let login = visit.login()?;
    let devices = account::logins(&visit.app, &login.actor).await?;
    let codes_left = two_step::recovery_codes_left(&visit.app, &login.actor).await?;
    let is_linked = account::sign_on::is_linked(&visit.app, &login.actor).await?;
    let demand = two_step::require_if_staff(&visit.app, login).await.err();
    let main = || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("security") />
                {demand
                    .as_ref()
                    .map(|error| {
                        view! {
                            <Notice tone=Tone::Warn icon=LuShield class="mt-5">
                                {reason_for(error)}
                            </Notice>
                        }
                    })}
                <TwoStepPanel visit login codes_left />
                {visit
                    .app
                    .provider
                    .as_ref()
                    .map(|provider| view! { <SignOnPanel login host=provider.host() is_linked /> })}
                <Logins login devices />
            </div>
        }
    };
    match demand {
        None => visit.layout().await?.page(t!("security"), main),
        Some(_) => visit.render(|| {
            Page::new(
                t!("security"),
                view! {
                    <PublicFrame>
                        <div class="page-width max-w-3xl pt-10">{main()}</div>
                    </PublicFrame>
                },
            )
        }),
    }
}

#[command]
async fn turn_on_two_step(
    visit: &Visit,
    current_password: String,
    secret: String,
    code: String,
) -> Result<Done> {
    let codes = two_step::turn_on(&visit.app, visit.login()?, &current_password, &secret, &code).await?;
    Ok(Done::answering(codes.join("\n")))
}

#[command]
async fn turn_off_two_step(app: &App, actor: &Actor, current_password: String, code: String) -> Result<Done> {
    two_step::turn_off(app, actor, &current_password, &code).await?;
    Ok(Done::saying("done-two-step-off"))
}

#[command]
async fn end_login(app: &App, actor: &Actor, revoke: String) -> Result<Done> {
    account::revoke_login(app, actor, &revoke).await?;
    Ok(Done::saying("done-login-ended"))
}

#[command]
async fn end_other_logins(visit: &Visit) -> Result<Done> {
    account::sign_out_elsewhere(&visit.app, visit.login()?).await?;
    Ok(Done::saying("done-login-ended"))
}

#[component]
fn TwoStepPanel<'a>(visit: &'a Visit, login: &'a Login, codes_left: i64) -> impl IntoView {
    let is_off = !login.has_two_step;
    let (command, hint, submit) = match is_off {
        true => (TurnOnTwoStep::PATH, t!("two-step-explained"), t!("two-step-turn-on")),
        false => (TurnOffTwoStep::PATH, t!("two-step-is-on", count = codes_left), t!("two-step-turn-off")),
    };
    let body = match visit.answer(TurnOnTwoStep::PATH).filter(|_| !is_off) {
        Some(secret) => view! { <ShownOnce heading=t!("two-step-codes") secret /> }.into_any(),
        None => view! {
            <CommandForm command loads_page=is_off>
                {is_off.then(|| view! { <SecretToScan visit username=&login.actor.username /> })}
                <Field name="code" value="" autocomplete="one-time-code" required=true />
                <CurrentPassword login />
                <button class="btn justify-self-start">{submit}</button>
            </CommandForm>
        }
        .into_any(),
    };
    view! {
        <Panel title=t!("two-step") hint>
            {body}
        </Panel>
    }
}

/// A refused form keeps its secret, which the authenticator app already has.
#[component]
fn SecretToScan<'a>(visit: &'a Visit, username: &'a str) -> impl IntoView {
    let secret = visit.typed().and_then(|typed| typed.owned("secret")).unwrap_or_else(two_step::fresh_secret);
    let code = two_step::address(&secret, &visit.site_name(), username)
        .and_then(|address| QrCode::new(address).ok());
    let picture = code
        .map(|code| code.render::<svg::Color>().build())
        .and_then(|svg| Some(svg[svg.find("<svg")?..].to_owned()));
    view! {
        <div class="cluster gap-5">
            <div
                class="size-44 shrink-0 overflow-hidden rounded-control *:size-full"
                role="img"
                aria-label=t!("two-step-qr")
                inner_html=picture
            ></div>
            <p class="min-w-48 flex-1 note">
                {t!("two-step-scan")}
                <code class="script mt-2 block break-all text-ink select-all" data-testid="secret">
                    {secret.clone()}
                </code>
            </p>
            <Hidden name="secret" value=secret />
        </div>
    }
}

#[component]
fn Logins<'a>(login: &'a Login, devices: Vec<Device>) -> impl IntoView {
    let has_others = devices.len() > 1;
    let headings = [t!("logins-device"), t!("logins-began"), t!("token-last-used"), t!("table-actions")];
    let row = |device: Device| {
        let action = match device.id == login.id {
            true => view! { <Badge kind=BadgeKind::Published label=t!("logins-this") /> }.into_any(),
            false => view! {
                <CommandButton command=EndLogin::PATH args=fields!(revoke = device.id) class="btn btn-sm">
                    {t!("sign-out")}
                </CommandButton>
            }
            .into_any(),
        };
        view! {
            <tr>
                <Cell>{if device.name.is_empty() { t!("logins-unknown") } else { device.name }}</Cell>
                <Cell>
                    <TimeAgo at=device.created_at />
                </Cell>
                <Cell>
                    <TimeAgo at=device.last_used_at />
                </Cell>
                <Cell>{action}</Cell>
            </tr>
        }
    };
    view! {
        <div class="mt-8 cluster gap-2">
            <h2 class="card-title mr-auto">{t!("logins")}</h2>
            {has_others
                .then(|| {
                    view! {
                        <CommandButton command=EndOtherLogins::PATH class="btn btn-sm">
                            {t!("logins-end-others")}
                        </CommandButton>
                    }
                })}
        </div>
        <p class="mt-1 caption">{t!("logins-explained")}</p>
        <Table label=t!("logins") headings>
            {devices.map_view(row)}
        </Table>
    }
}
