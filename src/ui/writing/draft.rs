use super::step::Step;
use crate::ui::prelude::*;

/// Opens the working text, if the actor may have it and the item has this step.
pub async fn open(visit: &Visit, id: &ItemId, step: Step) -> Result<FullItem> {
    let item = reading::open(&visit.app, Some(visit.actor()?), id, Prefer::Working).await?;
    match item.view.edition {
        Edition::Working | Edition::Override if Step::all_for(item.view.kind()).contains(&step) => Ok(item),
        Edition::Working | Edition::Override => Err(Error::NotFound),
        _ => Err(NotAllowed::Edit.into()),
    }
}
