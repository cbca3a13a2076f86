use crate::ui::prelude::*;
use reading::Standing;

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    let (types, standing) = (ItemType::filter(visit.query.get("type"))?, visit.query.choice("standing")?);
    let page =
        moderation::published(&visit.app, visit.actor()?, types, standing, &visit.paging(PAGE_SIZE)?).await?;
    let next = cursor_after(&page);
    visit
        .layout()
        .await?
        .live("/admin/published")
        .page(t!("nav-published"), || view! { <PublishedPage items=&page.items next /> })
}

#[component]
fn PublishedPage<'a>(items: &'a [ItemView], next: Option<String>) -> impl IntoView {
    let row = |item: &ItemView| {
        view! {
            <tr>
                <Cell>
                    <ItemLine item=live_label(item)>
                        <Dotted parts=[type_name(item.item_type), item.owner_name.clone()] />
                    </ItemLine>
                </Cell>
                <Cell>{world_name(item)}</Cell>
                <Cell>
                    <Badges of=standings(item) />
                </Cell>
                <Cell>
                    <TimeAgo at=item.updated_at />
                </Cell>
                <Cell>
                    <ActionMenu actions=ItemActions::of(item, &[Shortcut::Feedback]) />
                </Cell>
            </tr>
        }
    };
    let choices = choices("standing", &[Standing::Public, Standing::Unpublished, Standing::TakenDown]);
    let headings = [
        t!("field-title"),
        t!("field-world_id"),
        t!("filter-status"),
        t!("status-PUBLISHED"),
        t!("table-actions"),
    ];
    view! {
        <PageHeading title=t!("nav-published")>
            <TypeFilter />
            <FilterMenu name="standing" label=t!("filter-status") choices />
        </PageHeading>
        <Table label=t!("nav-published") headings>
            {items.iter().map_view(row)}
        </Table>
        <Pager next />
    }
}

pub fn live_label(item: &ItemView) -> ItemLabel {
    ItemLabel::of(item, format!("{}?version=live", paths::item(item)))
}
