use crate::ui::prelude::*;
use sharing::ShareLink;

const USUAL_DAYS: i64 = 7;

#[command]
pub async fn create_share_link(
    app: &App,
    actor: &Actor,
    item: ItemId,
    role: ItemRole,
    days: Option<i64>,
) -> Result<Done> {
    let (_, address) = sharing::create_link(app, actor, &item, role, days.unwrap_or(USUAL_DAYS)).await?;
    Ok(Done::answering(address))
}

#[command]
async fn revoke_share_link(app: &App, actor: &Actor, item: ItemId, link: String) -> Result<Done> {
    sharing::revoke_link(app, actor, &item, &link).await.map(|()| Done::saved())
}

#[component]
pub fn Links<'a>(item: &'a ItemView, links: Vec<ShareLink>) -> impl IntoView {
    let row = |link: ShareLink| {
        view! {
            <li class="row justify-between gap-3 border-t py-2 text-ui">
                {t!(
                    "share-link-until", role = item_role_name(link.role), date = locale().date(link.expires_at)
                )}
                <CommandButton
                    command=RevokeShareLink::PATH
                    args=fields!(item = item.id, link = link.id)
                    class="btn btn-sm"
                >
                    {t!("revoke")}
                </CommandButton>
            </li>
        }
    };
    view! {
        <Panel title=t!("share-links") hint=t!("share-links-hint")>
            <CommandForm
                command=CreateShareLink::PATH
                args=fields!(item = item.id)
                values=fields!(days = USUAL_DAYS)
                class="flex flex-wrap items-end gap-3"
            >
                <Field
                    name="role"
                    label=t!("share-link-gives")
                    options=choices("item-role", &[ItemRole::Viewer, ItemRole::Member, ItemRole::Editor])
                />
                <Field
                    name="days"
                    label=t!("share-link-lasts")
                    options=[1, USUAL_DAYS, 30]
                        .map(|days| (days, t!("share-link-days", count = days)))
                        .to_vec()
                />
                <button class="btn">{t!("share-link-create")}</button>
            </CommandForm>
            <ul class="mt-4 empty:hidden">{links.map_view(row)}</ul>
        </Panel>
    }
}
