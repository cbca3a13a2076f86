//! What can be done to an item from any list or page that offers it.

use leptos::prelude::*;
use leptos::server_fn::ServerFn;
use leptos::server_fn::codec::Json;

use crate::domain::{ItemId, Shown, named_enum};
use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::islands::calls::{Callable, callable};
#[cfg(feature = "ssr")]
use {
    crate::domain::{Action, Prefer},
    crate::service::{Changed, as_shown, item, publishing, reading},
    crate::ui::base::{Command, Fields, visit},
};

named_enum! {
    /// In the order of the menu.
    pub enum ItemAction {
        Withdraw = "withdraw",
        Restore = "restore",
        Recover = "recover",
        Resubmit = "resubmit",
        Reopen = "reopen",
        Discard = "discard",
        Unpublish = "unpublish",
        Archive = "archive",
        Delete = "delete",
    }
}

#[server(prefix = "/fn", endpoint = "withdraw", input = Json)]
pub async fn withdraw(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Withdraw, &item, shown, publishing::withdraw(&visit.app, visit.actor()?, &item))
        .await
}

#[server(prefix = "/fn", endpoint = "restore", input = Json)]
pub async fn restore(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Restore, &item, shown, publishing::restore(&visit.app, visit.actor()?, &item)).await
}

#[server(prefix = "/fn", endpoint = "recover", input = Json)]
pub async fn recover(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Recover, &item, shown, item::recover(&visit.app, visit.actor()?, &item)).await
}

#[server(prefix = "/fn", endpoint = "resubmit", input = Json)]
pub async fn resubmit(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Resubmit, &item, shown, publishing::resubmit(&visit.app, visit.actor()?, &item))
        .await
}

#[server(prefix = "/fn", endpoint = "reopen", input = Json)]
pub async fn reopen(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Reopen, &item, shown, publishing::reopen(&visit.app, visit.actor()?, &item)).await
}

#[server(prefix = "/fn", endpoint = "discard", input = Json)]
pub async fn discard(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Discard, &item, shown, item::discard(&visit.app, visit.actor()?, &item)).await
}

#[server(prefix = "/fn", endpoint = "unpublish", input = Json)]
pub async fn unpublish(
    item: ItemId,
    #[server(default)] shown: Vec<Shown>,
    reason: Option<String>,
) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(
        ItemAction::Unpublish,
        &item,
        shown,
        publishing::unpublish(&visit.app, visit.actor()?, &item, reason.as_deref()),
    )
    .await
}

#[server(prefix = "/fn", endpoint = "archive", input = Json)]
pub async fn archive(
    item: ItemId,
    #[server(default)] shown: Vec<Shown>,
    reason: Option<String>,
) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(
        ItemAction::Archive,
        &item,
        shown,
        publishing::archive(&visit.app, visit.actor()?, &item, reason.as_deref()),
    )
    .await
}

#[server(prefix = "/fn", endpoint = "delete", input = Json)]
pub async fn delete(item: ItemId, #[server(default)] shown: Vec<Shown>) -> Result<Done, Refusal> {
    let visit = visit();
    carry_out(ItemAction::Delete, &item, shown, item::delete(&visit.app, visit.actor()?, &item)).await
}

reads_form!(Withdraw, Restore, Recover, Resubmit, Reopen, Discard, Delete; form => { item: form.required("item")?, shown: form.shown() });
reads_form!(Unpublish, Archive; form => { item: form.required("item")?, shown: form.shown(), reason: form.owned("reason") });

pub(super) fn item_commands() -> Vec<Callable> {
    vec![
        callable::<Withdraw>(),
        callable::<Restore>(),
        callable::<Recover>(),
        callable::<Resubmit>(),
        callable::<Reopen>(),
        callable::<Discard>(),
        callable::<Unpublish>(),
        callable::<Archive>(),
        callable::<Delete>(),
    ]
}

impl ItemAction {
    pub fn calls(self) -> &'static str {
        match self {
            Self::Withdraw => Withdraw::PATH,
            Self::Restore => Restore::PATH,
            Self::Recover => Recover::PATH,
            Self::Resubmit => Resubmit::PATH,
            Self::Reopen => Reopen::PATH,
            Self::Discard => Discard::PATH,
            Self::Unpublish => Unpublish::PATH,
            Self::Archive => Archive::PATH,
            Self::Delete => Delete::PATH,
        }
    }

    #[cfg(feature = "ssr")]
    pub async fn post(self, form: &Fields) -> crate::domain::Result<Done> {
        match self {
            Self::Withdraw => Withdraw::post(form).await,
            Self::Restore => Restore::post(form).await,
            Self::Recover => Recover::post(form).await,
            Self::Resubmit => Resubmit::post(form).await,
            Self::Reopen => Reopen::post(form).await,
            Self::Discard => Discard::post(form).await,
            Self::Unpublish => Unpublish::post(form).await,
            Self::Archive => Archive::post(form).await,
            Self::Delete => Delete::post(form).await,
        }
    }
}

#[cfg(feature = "ssr")]
impl From<ItemAction> for Action {
    fn from(action: ItemAction) -> Self {
        match action {
            ItemAction::Withdraw => Self::Withdraw,
            ItemAction::Restore => Self::Restore,
            ItemAction::Recover => Self::Recover,
            ItemAction::Resubmit => Self::Resubmit,
            ItemAction::Reopen => Self::Reopen,
            ItemAction::Discard => Self::Discard,
            ItemAction::Unpublish => Self::Unpublish,
            ItemAction::Archive => Self::Archive,
            ItemAction::Delete => Self::Delete,
        }
    }
}

/// What it is called depends on how the item stood before.
#[cfg(feature = "ssr")]
async fn carry_out(
    action: ItemAction,
    id: &ItemId,
    shown: Vec<Shown>,
    work: impl Future<Output = crate::domain::Result<Changed>>,
) -> Result<Done, Refusal> {
    let visit = visit();
    let before = reading::summary(&visit.app, visit.viewer(), id, Prefer::Addressed).await?;
    as_shown(shown, work).await?;
    Ok(Done::saying(&format!("done-{}", super::action_key(&before, action))))
}
