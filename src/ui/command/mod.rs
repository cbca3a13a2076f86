//! A command is a server function, marked `#[command]`, that a `CommandForm` sends. `handler` takes every form, with or
//! without JavaScript, and `carry_out` gives every command its guarantees.

mod done;
mod from_form;
mod handler;
mod posted;
mod released;
mod sent;

pub use done::{Done, Outcome, Results};
pub use from_form::{Edited, FromForm};
use futures_util::future::BoxFuture;
pub use handler::{Posting, add_routes};
use leptos::server_fn::inventory;
pub use posted::File;
pub use sent::Sent;

use super::fields::Fields;
pub use super::refusal::Refusal;
use super::visit::{Visit, visit};
use crate::domain::{Result, Shown};
use crate::service::once::{self, FormKey};
use crate::service::{as_shown, now};

/// Every form has these hidden fields: its element's id, its page's address, and that page's time and random key.
pub const FORM_ID: &str = "_form";
pub const PAGE: &str = "_page";
pub const KEY: &str = "_key";

pub struct Command {
    pub path: &'static str,
    pub call: fn(&Fields) -> BoxFuture<'_, Result<Done, Refusal>>,
}

inventory::collect!(Command);

/// A form brings these besides its fields. A JSON call has neither.
#[derive(Clone, Default)]
struct Sending {
    key: Option<FormKey>,
    file: Option<File>,
}

tokio::task_local! {
    static SENDING: Sending;
}

pub fn command_paths() -> Vec<&'static str> {
    inventory::iter::<Command>().map(|command| command.path).collect()
}

fn find(path: &str) -> Option<&'static Command> {
    inventory::iter::<Command>().find(|command| command.path == path)
}

/// Runs a command's body in one transaction, once for each form, and only on the items as its page showed them.
pub async fn carry_out(
    shown: Vec<Shown>,
    body: &(dyn Fn(Visit) -> BoxFuture<'static, Result<Done>> + Sync),
) -> Result<Done, Refusal> {
    let visit = visit();
    let key = SENDING.try_with(|sending| sending.key.clone()).ok().flatten();
    let work = || async {
        let mut done = as_shown(shown.clone(), body(visit.clone())).await?;
        done.private.first_sent = (visit.viewer().map(|actor| actor.id.clone()), now());
        Ok((std::mem::take(&mut done.private), done))
    };
    let (private, done) = once::carry_out(&visit.app, key.as_ref(), work).await?;
    let done = Done { private, ..done };
    done.require_same_sender(&visit)?;
    done.change_session_and_cookies(&visit).await?;
    Ok(done)
}
