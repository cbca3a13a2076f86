use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::islands::calls::{call_from_forms, callable};

#[island]
pub fn AccountCommands() -> impl IntoView {
    call_from_forms(vec![callable::<AskGuardian>()]);
}

#[server(prefix = "/fn", endpoint = "ask_guardian", input = Json)]
pub async fn ask_guardian(email: String) -> Result<Done, Refusal> {
    let visit = crate::ui::visit::visit();
    crate::service::account::name_guardian(&visit.app, visit.actor()?, &email).await?;
    Ok(Done::saying("done-account-guardian"))
}

reads_form!(AskGuardian; form => { email: form.text("email") });
