use crate::ui::prelude::*;
use crate::ui::writing::CreateItem;
use item::check_may_create;

const PROMINENT: [(ItemType, Glyph, &str); 3] = [
    (ItemType::World, LuMountain, "btn"),
    (ItemType::Npc, LuUserRound, "btn"),
    (ItemType::Story, LuFeather, "btn btn-primary"),
];

#[serializable]
pub struct FreeSlots {
    pub quota: Quota,
    /// These types have no free slot. Each comes with the reason.
    full: Vec<(ItemType, String)>,
}

impl FreeSlots {
    pub fn of(actor: &Actor, quota: Quota) -> Option<Self> {
        let refusal = |&item_type: &ItemType| {
            Some((item_type, reason_for(&check_may_create(actor, &quota, item_type).err()?)))
        };
        actor
            .role
            .creates()
            .then(|| Self { full: ItemType::ALL.iter().filter_map(refusal).collect(), quota: quota.clone() })
    }
}

#[component]
pub fn NewButtons(slots: FreeSlots) -> impl IntoView {
    let address = |item_type: ItemType| format!("/new/{}", item_type.name());
    let label = |item_type: ItemType| label_of("new", item_type);
    let button = |(item_type, icon, class)| {
        let face = view! {
            <Icon of=icon class="size-4 max-sm:hidden" />
            {label(item_type)}
        };
        match slots.full.iter().find(|(full, _)| *full == item_type) {
            Some((_, reason)) => view! {
                <BlockedButton class="btn" reason=reason.clone()>
                    {face}
                </BlockedButton>
            }
            .into_any(),
            None => view! {
                <a href=address(item_type) class=class>
                    {face}
                </a>
            }
            .into_any(),
        }
    };
    let others = Kind::Entity.types().into_iter().filter(|&item_type| item_type != ItemType::Npc);
    view! {
        {PROMINENT.map(button)}
        <Menu class="btn btn-icon" face=view! { <Icon of=LuPlus /> } label=t!("new-other")>
            {others
                .map_view(|other| {
                    view! {
                        <a href=address(other) class="menu-item">
                            {label(other)}
                        </a>
                    }
                })}
        </Menu>
    }
}

#[component]
pub fn InvitationToBegin() -> impl IntoView {
    let args = fields!(
        "type" = "story",
        world_id = "new",
        title = t!("story-first-name"),
        language = locale().tag()
    );
    view! {
        <EmptyState icon=LuMountain message="library-empty">
            <div class="flex flex-wrap justify-center gap-2">
                <CommandButton command=CreateItem::PATH args class="btn btn-primary">
                    {t!("library-start-writing")}
                </CommandButton>
                <a href="/new/world" class="btn">
                    {t!("library-begin")}
                </a>
            </div>
        </EmptyState>
    }
}
