//! The ways to begin something new.

use crate::domain::{Actor, Quota};
use crate::service::item::check_may_create;
use crate::ui::prelude::*;

const PROMINENT: [(ItemType, icondata_core::Icon, &str); 3] = [
    (ItemType::World, lu::LuMountain, "btn"),
    (ItemType::Npc, lu::LuUserRound, "btn"),
    (ItemType::Story, lu::LuFeather, "btn btn-primary"),
];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Room {
    pub quota: Quota,
    /// The types for which there is no slot, each with the reason.
    full: Vec<(ItemType, String)>,
}

impl Room {
    /// Nothing for a role that creates nothing.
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
pub fn NewButtons(room: Room) -> impl IntoView {
    let (address, label) = (
        |item_type: ItemType| format!("/new/{}", item_type.name()),
        |item_type: ItemType| t!(&format!("new-{}", item_type.name())),
    );
    let button = |(item_type, icon, class)| {
        let face = view! {
            <Icon of=icon class="size-4 max-sm:hidden" />
            {label(item_type)}
        };
        match room.full.iter().find(|(full, _)| *full == item_type) {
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
        <Menu class="btn btn-icon" face=view! { <Icon of=lu::LuPlus /> }.into_any() label=t!("new-other")>
            {others
                .map(|other| {
                    view! {
                        <a href=address(other) class="menu-item">
                            {label(other)}
                        </a>
                    }
                })
                .collect_view()}
        </Menu>
    }
}

#[component]
pub fn InvitationToBegin() -> impl IntoView {
    view! {
        <EmptyState icon=lu::LuMountain heading=t!("library-empty") hint=t!("library-empty-hint")>
            <form method="post" action="/new/story" class="flex flex-wrap justify-center gap-2">
                {hidden("type", "story")}
                {hidden("world_id", "new")}
                {hidden("title", &t!("story-first-name"))}
                {hidden("language", visit().locale.tag())}
                <button class="btn btn-primary">{t!("library-start-writing")}</button>
                <a href="/new/world" class="btn">
                    {t!("library-begin")}
                </a>
            </form>
        </EmptyState>
    }
}
