use super::step::Step;
use crate::domain::{Edition, NotAllowed, Prefer};
use crate::service::{FullItem, reading};
use crate::ui::prelude::*;

/// The working text, for someone who gets that, and an item that has this step.
pub async fn open(visit: &Visit, id: &ItemId, step: Step) -> Result<FullItem> {
    let item = reading::open(&visit.app, Some(visit.actor()?), id, Prefer::Working).await?;
    match item.view.edition {
        Edition::Working | Edition::Override if Step::all_for(item.view.kind()).contains(&step) => Ok(item),
        Edition::Working | Edition::Override => Err(Error::NotFound),
        _ => Err(NotAllowed::Edit.into()),
    }
}

/// Having been told of a conflict, the writer may save over it.
pub fn refused(typed: &Fields, error: &Error) -> Form {
    let values = match error {
        Error::EditConflict { current_revision } => typed.clone().with("revision", current_revision),
        _ => typed.clone(),
    };
    Form::refused(values, error.clone())
}
