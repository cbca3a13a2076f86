//! The page that asks before an action on an item. With JavaScript its form opens as a dialog.

use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path((id, action)): Path<(ItemId, ItemAction)>) -> Result<Response> {
    let asked = load_confirmation(id, action).await?;
    let back = paths::local(visit.query.get("back")).map(str::to_owned);
    visit.layout().await?.page(asked.question.clone(), || {
        view! {
            <div class="card mx-auto mt-4 max-w-xl p-6 sm:mt-12 sm:p-8">
                <ConfirmForm asked back />
            </div>
        }
    })
}
