use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use crate::domain::{ItemId, ItemRole, Shown};
use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::islands::calls::{call_from_forms, callable};
#[cfg(feature = "ssr")]
use crate::{
    service::{as_shown, publishing, sharing},
    ui::{kit::results_of, visit::visit},
};

#[island]
pub fn LibraryCommands() -> impl IntoView {
    call_from_forms(vec![callable::<RequestMany>(), callable::<ShareMany>()]);
}

#[server(prefix = "/fn", endpoint = "request_many", input = Json)]
pub async fn request_many(items: Vec<ItemId>, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    Ok(Done::with_results(results_of(
        &as_shown(shown, publishing::request_many(&visit.app, visit.actor()?, items, None)).await?,
    )))
}

#[server(prefix = "/fn", endpoint = "share_many", input = Json)]
pub async fn share_many(
    items: Vec<ItemId>,
    usernames: String,
    role: ItemRole,
    #[server(default)] guild: Option<String>,
) -> Result<Done, Refusal> {
    let (visit, people) = (visit(), sharing::People::named(&usernames));
    Ok(Done::with_results(results_of(
        &sharing::grant_many_with_guild(&visit.app, visit.actor()?, items, (&people, guild.as_deref()), role)
            .await?,
    )))
}

reads_form!(RequestMany; form => { items: form.all("items").map(ItemId::from).collect(), shown: form.shown() });
reads_form!(ShareMany; form => {
    items: form.all("items").map(ItemId::from).collect(),
    usernames: form.text("usernames"),
    guild: form.filled("guild").map(str::to_owned),
    role: form.choice("role")?.unwrap_or(ItemRole::Viewer),
});
