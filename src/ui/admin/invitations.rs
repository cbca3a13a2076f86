use crate::domain::SiteRole;
use crate::service::admin::{self, Invitation};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;
const ADDRESS: &str = "/admin/invitations";

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::of(Fields::default().and("role", visit.query.text("role"))), Vec::new()).await
}

pub async fn create(visit: Visit, typed: Fields) -> Result<Response> {
    let role = typed.choice("role")?.unwrap_or(SiteRole::Writer);
    let (app, actor) = (&visit.app, visit.actor()?);
    let invited = match typed.filled("email") {
        Some(list) => admin::invite_many(app, actor, list, role).await,
        None => admin::invite(app, actor, None, role).await.map(|link| vec![(String::new(), Some(link))]),
    };
    match invited {
        Ok(invited) => page(&visit, &Form::of(typed.without("email")), invited).await,
        Err(error) => page(&visit, &Form::refused(typed, error), Vec::new()).await,
    }
}

pub async fn revoke(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    admin::revoke_invitation(&visit.app, visit.actor()?, &id).await?;
    Ok(visit.done(ADDRESS, "done-invitation-revoked"))
}

async fn page(visit: &Visit, form: &Form, invited: Vec<(String, Option<String>)>) -> Result<Response> {
    let unused = admin::invitations(&visit.app, visit.actor()?, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let row = |Invitation { id, invitee, expires_at }: &Invitation| {
            let revoke = post_button(format!("{ADDRESS}/{id}/revoke"), "btn btn-sm", t!("revoke"));
            let email = invitee.email.clone().unwrap_or_else(|| t!("invitation-by-link"));
            vec![
                email.into_any(),
                role_name(invitee.role).into_any(),
                visit.locale.date(*expires_at).into_any(),
                revoke,
            ]
        };
        let new = view! {
            <form method="post" action=ADDRESS class="grid grid-cols-1 gap-4">
                {form.alert()}
                {new_links(invited)}
                {form
                    .labelled("email", t!("invitation-addresses"))
                    .hint(t!("hint-invitation-email"))
                    .optional()
                    .textarea(4)}
                {form.field("role").select(choices("role", SiteRole::ALL))}
                <button class="btn btn-primary justify-self-start">{t!("invitation-create")}</button>
            </form>
        };
        let headings = vec![t!("field-email"), t!("field-role"), t!("expires"), t!("table-actions")];
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("invitations") />
                <Panel title=t!("invite") hint=t!("invitation-explained")>
                    {new}
                </Panel>
                <h2 class="card-title mt-8">{t!("invitations-unused")}</h2>
                <Table label=t!("invitations-unused") headings rows=unused.items.iter().map(row).collect() />
                <Pager next=cursor_text(unused.next.as_ref()) />
            </div>
        };
        Page::new(t!("invitations"), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn new_links(invited: Vec<(String, Option<String>)>) -> Option<AnyView> {
    if let (_, Some(link)) =
        invited.first().filter(|(email, _)| email.is_empty()).cloned().unwrap_or_default()
    {
        return Some(link_shown_once(link));
    }
    let lines = Vec::from_iter(
        invited.iter().filter_map(|(email, link)| Some(format!("{email}\t{}", link.as_ref()?))),
    );
    let heading = match visit().app.mailer.has_server() {
        true => t!("invitations-mailed", count = lines.len()),
        false => t!("invitations-not-mailed", count = lines.len()),
    };
    let row = |(email, link): &(String, Option<String>)| {
        view! {
            <li class="flex items-center gap-3 py-2">
                <div class="min-w-0 flex-1 text-ui break-all">
                    <p class="font-medium">{email.clone()}</p>
                    <p class="meta select-all">
                        {link.clone().unwrap_or_else(|| t!("invitation-has-account"))}
                    </p>
                </div>
                {link.as_ref().map(|link| copy_button(link, t!("copy")))}
            </li>
        }
    };
    let list = view! {
        <div role="status">
            <Notice tone=Tone::Ok icon=lu::LuCheck>
                {heading}
            </Notice>
        </div>
        {(lines.len() > 1).then(|| view! { <div>{copy_button(&lines.join("\n"), t!("copy-all"))}</div> })}
        <ul class="divide-y" aria-label=t!("invitations")>
            {invited.iter().map(row).collect_view()}
        </ul>
    };
    (!invited.is_empty()).then(|| list.into_any())
}
