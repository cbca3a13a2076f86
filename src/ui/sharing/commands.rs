use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use crate::domain::{ItemId, UserId};
use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::islands::calls::{call_from_forms, callable};
#[cfg(feature = "ssr")]
use crate::{
    service::{guilds, sharing},
    ui::{command::Next, paths, visit::visit},
};

#[island]
pub fn SharingCommands() -> impl IntoView {
    call_from_forms(vec![
        callable::<AcceptTransfer>(),
        callable::<DeclineTransfer>(),
        callable::<RecordConsent>(),
        callable::<FoundGuild>(),
    ]);
}

#[server(prefix = "/fn", endpoint = "accept_transfer", input = Json)]
pub async fn accept_transfer(item: ItemId) -> Result<Done, Refusal> {
    let visit = visit();
    sharing::accept_transfer(&visit.app, visit.actor()?, &item).await?;
    Ok(Done::saying("done-transfer-accepted"))
}

#[server(prefix = "/fn", endpoint = "decline_transfer", input = Json)]
pub async fn decline_transfer(item: ItemId) -> Result<Done, Refusal> {
    let visit = visit();
    sharing::cancel_transfer(&visit.app, visit.actor()?, &item).await?;
    Ok(Done::saying("done-transfer-declined"))
}

#[server(prefix = "/fn", endpoint = "record_consent", input = Json)]
pub async fn record_consent(learner: UserId, is_given: bool) -> Result<Done, Refusal> {
    let visit = visit();
    guilds::record_consent(&visit.app, visit.actor()?, &learner, is_given).await?;
    Ok(Done::saying("done-changes-saved"))
}

#[server(prefix = "/fn", endpoint = "found_guild", input = Json)]
pub async fn found_guild(name: String) -> Result<Done, Refusal> {
    let visit = visit();
    let guild = guilds::create(&visit.app, visit.actor()?, &name).await?;
    Ok(Done::saying("done-guild-created").then(Next::Show(format!("{}?guild={guild}", paths::INSTITUTION))))
}

reads_form!(AcceptTransfer, DeclineTransfer; form => { item: form.required("item")? });
reads_form!(RecordConsent; form => { learner: form.required("learner")?, is_given: form.get("consent") == Some("true") });
reads_form!(FoundGuild; form => { name: form.text("name") });
