use super::insider::{self, byline, item_page};
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = insider::open(&visit, &segment, Kind::Entity).await?;
    let entity = &item.view;
    Ok(visit.render(|| {
        let kind = if entity.item_type == ItemType::Npc { t!("character") } else { type_name(entity.item_type) };
        let text = match entity.obstacle(Action::Read) {
            Some(_) => notice(Tone::Warn, lu::LuLock, t!("entity-unavailable")),
            None => prose(item.body(), ""),
        };
        let main = view! {
            <article class="page-width flex max-w-5xl gap-x-14 gap-y-6 pt-10 max-sm:flex-col sm:pt-14">
                {medallion(entity, "size-32 sm:size-48")}
                <div class="min-w-0 flex-1 sm:pt-4">
                    <p class="eyebrow text-gilt">{kind}</p>
                    <h1 class="mt-2 font-serif text-display" dir="auto">{title_of(entity)}</h1>
                    {world_link(entity, "link").map(|link| view! { <p class="mt-3 text-ink-3">{with_slot(&t!("lives-in", world = SLOT), link)}</p> })}
                    <p class="lede mt-4 italic" dir="auto">{entity.outline.summary.clone()}</p>
                    <div class="mt-7 border-t pt-7">{text}</div>
                    {tags(entity)}
                    <div class="mt-8">{byline(entity)}</div>
                </div>
            </article>
        };
        item_page(entity, main)
    }))
}
