//! Withdraw, unpublish, restore, delete and their like, without a dialog: a page that asks, and the post that follows.

use crate::domain::Prefer;
use crate::service::reading;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path((id, action)): Path<(ItemId, ItemAction)>) -> Result<Response> {
    page(&visit, id, action, Form::of(Fields::default().and("back", visit.query.text("back")))).await
}

pub async fn post(
    visit: Visit,
    Path((id, action)): Path<(ItemId, ItemAction)>,
    typed: Fields,
) -> Result<Response> {
    let outcome = async {
        let (actor, form) = (visit.actor()?, typed.clone().with("item", &id));
        let is_mine = reading::summary(&visit.app, Some(actor), &id, Prefer::Addressed).await?.is_mine;
        // After these the item's own page may be closed to the person who acted.
        let leaves_sight = matches!(action, ItemAction::Delete | ItemAction::Archive);
        let back = paths::local(typed.get("back")).filter(|back| !(leaves_sight && back.contains(&id.0)));
        Ok::<_, Error>(action.post(&form).await?.redirect(back.unwrap_or(if is_mine {
            paths::LIBRARY
        } else {
            paths::home(actor.role)
        })))
    };
    let error = match outcome.await {
        Ok(onward) => return Ok(onward),
        Err(error) => error,
    };
    match page(&visit, id, action, Form::refused(typed.clone(), error.clone())).await {
        Err(_) if typed.filled("reason").is_some() => Ok(rescue(&visit, &error, &typed)),
        shown => shown.map_err(|_| error),
    }
}

async fn page(visit: &Visit, id: ItemId, action: ItemAction, form: Form) -> Result<Response> {
    let (asked, desk) = (load_confirmation(id, action).await?, Desk::load(visit).await?);
    Ok(visit.render(|| {
        let (title, error) = (asked.question.clone(), form.error.clone());
        let cancel = paths::local(form.values.get("back")).unwrap_or(&asked.item_href).to_owned();
        let main = view! {
            <div class="card mx-auto mt-4 max-w-xl p-6 sm:mt-12 sm:p-8">
                <ConfirmForm asked typed_reason=form.values.text("reason") refusal=form.alert()>
                    {form.carry("back")}
                    <a href=cancel class="btn">
                        {t!("cancel")}
                    </a>
                </ConfirmForm>
            </div>
        };
        Page::new(title, desk.frame(main)).refused(error.as_ref())
    }))
}
