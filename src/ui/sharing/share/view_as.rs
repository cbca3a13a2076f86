//! Viewing the readers' pages as a visitor, a role or one person. A cookie names the item and the viewer.

use crate::content::secret::is_id;
use crate::ui::prelude::*;
use crate::ui::visit::VIEW_AS_COOKIE;
use sharing::Holder;

#[command]
async fn begin_view_as(visit: &Visit, item: ItemId, role: Option<ItemRole>, person: String) -> Result<Done> {
    sharing::guise(&visit.app, visit.actor()?, &item, role).await?;
    let page = paths::item(&sharing::managed(&visit.app, visit.actor()?, &item).await?);
    let who = if is_id(&person) { &person } else { role.map_or("visitor", Named::name) };
    Ok(Done::default().with_cookie(VIEW_AS_COOKIE, &format!("{item}.{who}"), Duration::minutes(30)).to(page))
}

#[component]
pub fn ViewAsMenu<'a>(item: &'a ItemView, holders: &'a [Holder]) -> impl IntoView {
    let roles =
        [("", t!("view-as-a-visitor"))].into_iter().chain(choices("item-role", &item.grantable_roles()));
    let players =
        holders.iter().filter(|holder| holder.access.role.is_some_and(|role| role < ItemRole::Editor));
    view! {
        <Menu
            class="btn"
            face=view! {
                <Icon of=LuEye />
                {t!("view-as")}
            }
        >
            <CommandForm command=BeginViewAs::PATH args=fields!(item = item.id) is_button=true class="">
                {roles
                    .map_view(|(value, label)| {
                        view! {
                            <button name="role" value=value class="menu-item">
                                {label}
                            </button>
                        }
                    })}
                {players
                    .map_view(|Holder { person, .. }| {
                        view! {
                            <button name="person" value=person.id.0.clone() class="menu-item">
                                <Avatar name=&person.name />
                                {person.name.clone()}
                            </button>
                        }
                    })}
            </CommandForm>
        </Menu>
    }
}
