use crate::service::moderation;
use crate::service::reading::Standing;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    let (types, standing) = (ItemType::filter(visit.query.get("type"))?, visit.query.choice("standing")?);
    let page =
        moderation::published(&visit.app, visit.actor()?, types, standing, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(&visit).await?.live("/admin/published");
    Ok(visit.render(|| {
        let row = |item: &ItemView| {
            let line = view! {
                <ItemLine item=ItemLabel::of(
                    item,
                    format!("{}?version=live", paths::item(item)),
                )>{dotted([type_name(item.item_type), item.owner_name.clone()])}</ItemLine>
            }
            .into_any();
            vec![
                line,
                world_name(item).into_any(),
                view! { <Badges of=standings(item) /> }.into_any(),
                time_ago(item.updated_at),
                view! { <ActionMenu actions=ItemActions::of(item, &[Shortcut::Feedback]) /> }.into_any(),
            ]
        };
        let standings = choices("standing", &[Standing::Public, Standing::Unpublished, Standing::TakenDown]);
        let headings = vec![
            t!("field-title"),
            t!("field-world_id"),
            t!("filter-status"),
            t!("status-PUBLISHED"),
            t!("table-actions"),
        ];
        let main = view! {
            <PageHeading title=t!("nav-published")>
                <TypeFilter />
                <FilterMenu
                    name="standing"
                    label=t!("filter-status")
                    any=t!("filter-any")
                    choices=standings
                />
            </PageHeading>
            <Table label=t!("nav-published") headings rows=page.items.iter().map(row).collect() />
            <Pager next=cursor_text(page.next.as_ref()) />
        };
        Page::new(t!("nav-published"), desk.frame(main))
    }))
}
