use serde_json::json;

use crate::service::account::{self, PersonalToken};
use crate::ui::prelude::*;

pub const ADDRESS: &str = "/account/tokens";
const PLACEHOLDER: &str = "YOUR_TOKEN";

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default(), None).await
}

pub async fn change(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, login) = (&visit.app, visit.login.as_ref().ok_or(Error::NotAuthenticated)?);
    if let Some(id) = typed.get("revoke") {
        account::revoke_login(app, &login.actor, id).await?;
        return Ok(visit.done(ADDRESS, "done-token-revoked"));
    }
    match account::create_token(
        app,
        login,
        &typed.text("name"),
        typed.get("access") != Some("write"),
        typed.number("days")?,
    )
    .await
    {
        Ok((_, secret)) => page(&visit, &Form::default(), Some(&secret)).await,
        Err(error) => page(&visit, &Form::refused(typed, error), None).await,
    }
}

async fn page(visit: &Visit, form: &Form, secret: Option<&str>) -> Result<Response> {
    let tokens = account::tokens(&visit.app, visit.actor()?).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let lifetimes = [30, 90, 365]
            .map(|days| (days.to_string(), t!("share-link-days", count = days)))
            .into_iter()
            .chain([(String::new(), t!("token-for-ever"))]);
        let new = view! {
            <form method="post" action=ADDRESS class="grid grid-cols-1 gap-4 sm:grid-cols-2">
                <div class="col-span-full">
                    {form.field("name").hint(t!("hint-token-name")).required().input("text")}
                </div>
                {form
                    .labelled("access", t!("token-access"))
                    .select(vec![("read", t!("token-read-only")), ("write", t!("token-read-write"))])}
                {form.labelled("days", t!("share-link-lasts")).select(lifetimes.collect())}
                <button class="btn btn-primary justify-self-start">{t!("token-create")}</button>
            </form>
        };
        let headings = vec![
            t!("field-name"),
            t!("token-access"),
            t!("token-last-used"),
            t!("expires"),
            t!("table-actions"),
        ];
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("tokens")>
                    <a href="/api-reference" class="btn">
                        {t!("api-reference")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">{t!("tokens-explained")}</p>
                <div class="mt-5 empty:hidden">
                    {form.alert()}{secret.map(|secret| shown_once(t!("token-shown-once"), secret.to_owned()))}
                </div>
                {(!tokens.is_empty())
                    .then(|| {
                        view! { <Table label=t!("tokens") headings rows=tokens.iter().map(row).collect() /> }
                            .into_any()
                    })}
                <Panel title=t!("token-new")>{new}</Panel>
                <Panel title=t!("mcp-connect") hint=t!("mcp-explained")>
                    {client_settings(secret.unwrap_or(PLACEHOLDER))}
                </Panel>
            </div>
        };
        Page::new(t!("tokens"), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn row(token: &PersonalToken) -> Vec<AnyView> {
    let confirm = view! {
        <form method="post" action=ADDRESS>
            <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("token-revoke-warning")}</p>
            <button name="revoke" value=token.id.clone() class="menu-item font-medium text-danger">
                {t!("go-ahead")}
            </button>
        </form>
    };
    vec![
        token.name.clone().into_any(),
        if token.read_only { t!("token-read-only") } else { t!("token-read-write") }.into_any(),
        token.last_used_at.map_or_else(|| t!("never").into_any(), time_ago),
        token.expires_at.map_or_else(|| t!("never"), |at| visit().locale.date(at)).into_any(),
        view! { <Menu class="btn btn-sm" face=t!("revoke").into_any()>{confirm}</Menu> }.into_any(),
    ]
}

fn client_settings(token: &str) -> AnyView {
    let site = visit().app.public_url.to_string();
    let over_http = json!({ "type": "http", "url": format!("{site}/mcp"), "headers": { "Authorization": format!("Bearer {token}") } });
    let as_command = json!({ "command": "lorehall", "args": ["mcp"], "env": { "LOREHALL_PUBLIC_URL": site, "LOREHALL_TOKEN": token } });
    let block = |(label, server): (String, serde_json::Value)| {
        view! {
            <h3 class="field-label not-first:mt-5">{label}</h3>
            <pre class="script rounded-control bg-sunken p-3 break-all select-all">
                {format!("{:#}", json!({ "mcpServers": { "lorehall": server } }))}
            </pre>
        }
    };
    [(t!("mcp-over-http"), over_http), (t!("mcp-as-command"), as_command)]
        .map(block)
        .into_iter()
        .collect_view()
        .into_any()
}
