use serde_json::json;

use crate::ui::prelude::*;
use account::PersonalToken;

pub const ADDRESS: &str = "/account/tokens";
const PLACEHOLDER: &str = "YOUR_TOKEN";

pub async fn show(visit: Visit) -> Result<Response> {
    let tokens = account::tokens(&visit.app, visit.actor()?).await?;
    let secret = visit.answer(CreateToken::PATH);
    visit
        .layout()
        .await?
        .page(t!("tokens"), || view! { <TokensPage tokens secret site=&visit.app.public_url /> })
}

#[command]
async fn create_token(visit: &Visit, name: String, access: String, days: Option<i64>) -> Result<Done> {
    let (_, secret) =
        account::create_token(&visit.app, visit.login()?, &name, access != "write", days).await?;
    Ok(Done::answering(secret))
}

#[command]
async fn revoke_token(app: &App, actor: &Actor, revoke: String) -> Result<Done> {
    account::revoke_login(app, actor, &revoke).await?;
    Ok(Done::saying("done-token-revoked"))
}

#[component]
fn TokensPage<'a>(tokens: Vec<PersonalToken>, secret: Option<String>, site: &'a str) -> impl IntoView {
    let mut lifetimes =
        Vec::from([30, 90, 365].map(|days| (days.to_string(), t!("share-link-days", count = days))));
    lifetimes.push((String::new(), t!("token-for-ever")));
    let headings =
        [t!("field-name"), t!("token-access"), t!("token-last-used"), t!("expires"), t!("table-actions")];
    let token = secret.clone().unwrap_or(PLACEHOLDER.to_owned());
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!("tokens")>
                <a href="/api-reference" class="btn">
                    {t!("api-reference")}
                </a>
            </PageHeading>
            <p class="mt-1 mb-5 caption">{t!("tokens-explained")}</p>
            {secret.map(|secret| view! { <ShownOnce heading=t!("token-shown-once") secret /> })}
            {(!tokens.is_empty())
                .then(|| {
                    view! {
                        <Table label=t!("tokens") headings>
                            {tokens.map_view(|token| view! { <TokenRow token /> })}
                        </Table>
                    }
                })}
            <Panel title=t!("token-new")>
                <CommandForm command=CreateToken::PATH class="stack gap-4 sm:grid-cols-2">
                    <Field name="name" hint=t!("hint-token-name") required=true class="col-span-full" />
                    <Field
                        name="access"
                        label=t!("token-access")
                        options=vec![("read", t!("token-read-only")), ("write", t!("token-read-write"))]
                    />
                    <Field name="days" label=t!("share-link-lasts") options=lifetimes />
                    <Submit label=t!("token-create") />
                </CommandForm>
            </Panel>
            <Panel title=t!("mcp-connect") hint=t!("mcp-explained")>
                <ClientSettings site token />
            </Panel>
        </div>
    }
}

#[component]
fn TokenRow(token: PersonalToken) -> impl IntoView {
    view! {
        <tr>
            <Cell>{token.name}</Cell>
            <Cell>{if token.read_only { t!("token-read-only") } else { t!("token-read-write") }}</Cell>
            <Cell>{token.last_used_at.map_or_else(|| t!("never"), ago)}</Cell>
            <Cell>{token.expires_at.map_or_else(|| t!("never"), |at| locale().date(at))}</Cell>
            <Cell>
                <CommandButton
                    command=RevokeToken::PATH
                    args=fields!(revoke = token.id)
                    class="btn btn-sm"
                    confirm=t!("token-revoke-warning")
                >
                    {t!("revoke")}
                </CommandButton>
            </Cell>
        </tr>
    }
}

#[component]
fn ClientSettings<'a>(site: &'a str, token: String) -> impl IntoView {
    let over_http = json!({ "type": "http", "url": format!("{site}/mcp"), "headers": { "Authorization": format!("Bearer {token}") } });
    let as_command = json!({ "command": "lorehall", "args": ["mcp"], "env": { "LOREHALL_PUBLIC_URL": site, "LOREHALL_TOKEN": token } });
    [(t!("mcp-over-http"), over_http), (t!("mcp-as-command"), as_command)].map(|(label, server)| {
        view! {
            <h3 class="field-label not-first:mt-5">{label}</h3>
            <pre class="script rounded-control bg-sunken p-3 break-all select-all">
                {format!("{:#}", json!({ "mcpServers": { "lorehall": server } }))}
            </pre>
        }
    })
}
