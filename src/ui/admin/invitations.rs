use crate::ui::prelude::*;
use admin::Invitation;

const PAGE_SIZE: i64 = 40;
pub const ADDRESS: &str = "/admin/invitations";

#[derive(Serialize, Deserialize)]
enum Invited {
    ByLink(String),
    /// An address that already has an account gets no link.
    ByMail(Vec<(String, Option<String>)>),
}

pub async fn show(visit: Visit) -> Result<Response> {
    let visit = &visit;
    let unused = admin::invitations(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let next = cursor_after(&unused);
    visit
        .layout()
        .await?
        .page(t!("invitations"), || view! { <InvitationsPage visit unused=unused.items next /> })
}

#[command]
async fn create_invitations(app: &App, actor: &Actor, email: String, role: Option<SiteRole>) -> Result<Done> {
    let role = role.unwrap_or(SiteRole::Writer);
    let invited = match email.trim() {
        "" => Invited::ByLink(admin::invite(app, actor, None, role).await?),
        list => Invited::ByMail(admin::invite_many(app, actor, list, role).await?),
    };
    Ok(Done::answering(invited).show(fields!(role = role.name()).at(ADDRESS)))
}

#[command]
async fn revoke_invitation(app: &App, actor: &Actor, token: String) -> Result<Done> {
    admin::revoke_invitation(app, actor, &token).await?;
    Ok(Done::saying("done-invitation-revoked"))
}

#[component]
fn InvitationsPage<'a>(visit: &'a Visit, unused: Vec<Invitation>, next: Option<String>) -> impl IntoView {
    let new_links = visit.answer(CreateInvitations::PATH).map(|invited| match invited {
        Invited::ByLink(secret) => view! { <ShownOnce secret /> }.into_any(),
        Invited::ByMail(invited) => {
            view! { <MailedLinks invited has_mail_server=visit.app.mailer.has_server() /> }.into_any()
        }
    });
    let headings = [t!("field-email"), t!("field-role"), t!("expires"), t!("table-actions")];
    let row = |Invitation { id, invitee, expires_at }| {
        view! {
            <tr>
                <Cell>{invitee.email.unwrap_or_else(|| t!("invitation-by-link"))}</Cell>
                <Cell>{role_name(invitee.role)}</Cell>
                <Cell>{locale().date(expires_at)}</Cell>
                <Cell>
                    <CommandButton command=RevokeInvitation::PATH args=fields!(token = id) class="btn btn-sm">
                        {t!("revoke")}
                    </CommandButton>
                </Cell>
            </tr>
        }
    };
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!("invitations") />
            <Panel title=t!("invite") hint=t!("invitation-explained")>
                <CommandForm
                    command=CreateInvitations::PATH
                    values=fields!(role = visit.query.text("role"))
                    loads_page=true
                >
                    {new_links}
                    <Field
                        name="email"
                        label=t!("invitation-addresses")
                        hint=t!("hint-invitation-email")
                        optional=true
                        rows=4
                    />
                    <Field name="role" options=choices("role", SiteRole::ALL) />
                    <Submit label=t!("invitation-create") />
                </CommandForm>
            </Panel>
            <h2 class="card-title mt-8">{t!("invitations-unused")}</h2>
            <Table label=t!("invitations-unused") headings>
                {unused.map_view(row)}
            </Table>
            <Pager next />
        </div>
    }
}

#[component]
fn MailedLinks(invited: Vec<(String, Option<String>)>, has_mail_server: bool) -> impl IntoView {
    let lines = Vec::from_iter(
        invited.iter().filter_map(|(email, link)| Some(format!("{email}\t{}", link.as_ref()?))),
    );
    let heading = t!(
        if has_mail_server { "invitations-mailed" } else { "invitations-not-mailed" },
        count = lines.len()
    );
    let row = |(email, link): (String, Option<String>)| {
        view! {
            <li class="row gap-3 py-2">
                <div class="min-w-0 flex-1 text-ui break-all">
                    <p class="font-medium">{email}</p>
                    <p class="meta select-all">
                        {link.clone().unwrap_or_else(|| t!("invitation-has-account"))}
                    </p>
                </div>
                {link.map(|text| view! { <CopyButton text /> })}
            </li>
        }
    };
    view! {
        <div role="status">
            <Notice tone=Tone::Ok>{heading}</Notice>
        </div>
        {(lines.len() > 1)
            .then(|| {
                view! {
                    <div>
                        <CopyButton text=lines.join("\n") label=t!("copy-all") />
                    </div>
                }
            })}
        <ul class="divide-y" aria-label=t!("invitations")>
            {invited.map_view(row)}
        </ul>
    }
}
