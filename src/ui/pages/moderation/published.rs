use crate::service::moderation;
use crate::service::reading::Standing;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    let (types, standing) = (ItemType::filter(visit.query.get("type"))?, visit.query.choice("standing")?);
    let page =
        moderation::published(&visit.app, visit.actor()?, types, standing, &visit.paging(PAGE_SIZE)?).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let row = |item: &ItemView| {
            let line = item_line(item, format!("{}?version=live", paths::item(item)), dotted([type_name(item.item_type), item.owner_name.clone()]));
            let history = vec![menu_link(paths::dossier(&item.id, "history"), lu::LuHistory, t!("section-history"))];
            vec![line, world_name(item).into_any(), badges(item), time_ago(item.updated_at), action_menu(item, history).into_any()]
        };
        let standings = choices("standing", &[Standing::Public, Standing::Unpublished, Standing::TakenDown]);
        let headings = vec![t!("field-title"), t!("field-world_id"), t!("filter-status"), t!("status-PUBLISHED"), t!("table-actions")];
        let main = view! {
            {page_heading(t!("nav-published"), view! { {type_filter()}{filter_menu("standing", t!("filter-status"), t!("filter-any"), standings)} })}
            {table(t!("nav-published"), headings, page.items.iter().map(row).collect())}
            {pager(page.next.as_ref())}
        };
        Page::new(t!("nav-published"), desk.frame(main))
    }))
}
