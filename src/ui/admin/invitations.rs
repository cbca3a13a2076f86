use crate::domain::SiteRole;
use crate::service::admin::{self, Invitation};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;
const ADDRESS: &str = "/admin/invitations";

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default(), None).await
}

pub async fn create(visit: Visit, typed: Fields) -> Result<Response> {
    let role = typed.choice("role")?.unwrap_or(SiteRole::Writer);
    match admin::invite(&visit.app, visit.actor()?, typed.filled("email"), role).await {
        Ok(link) => page(&visit, &Form::of(typed.without("email")), Some(link)).await,
        Err(error) => page(&visit, &Form::refused(typed, error), None).await,
    }
}

pub async fn revoke(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    admin::revoke_invitation(&visit.app, visit.actor()?, &id).await?;
    Ok(visit.done(ADDRESS, "done-invitation-revoked"))
}

async fn page(visit: &Visit, form: &Form, link: Option<String>) -> Result<Response> {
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
                {link.map(link_shown_once)}
                {form.field("email").hint(t!("hint-invitation-email")).optional().input("email")}
                {form.field("role").select(choices("role", SiteRole::ALL))}
                <button class="btn btn-primary justify-self-start">{t!("invitation-create")}</button>
            </form>
        };
        let headings = vec![t!("field-email"), t!("field-role"), t!("expires"), t!("table-actions")];
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("invitations") />
                <Panel title=t!("invite") hint=t!("invitation-explained")>{new}</Panel>
                <h2 class="card-title mt-8">{t!("invitations-unused")}</h2>
                <Table label=t!("invitations-unused") headings rows=unused.items.iter().map(row).collect() />
                <Pager next=cursor_text(unused.next.as_ref()) />
            </div>
        };
        Page::new(t!("invitations"), desk.frame(main)).refused(form.error.as_ref())
    }))
}
