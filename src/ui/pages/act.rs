//! Withdraw, unpublish, restore, delete and their like: a confirmation where one is due, then the deed.

use super::errors::rescue;
use crate::domain::Prefer;
use crate::service::{item, publishing, reading};
use crate::ui::prelude::*;

pub async fn confirm(visit: Visit, Path((id, action)): Path<(ItemId, String)>) -> Result<Response> {
    confirmation(
        &visit,
        &id,
        parse(&action)?,
        Form::of(Fields::default().and("back", visit.query.text("back"))),
    )
    .await
}

pub async fn perform(
    visit: Visit,
    Path((id, action)): Path<(ItemId, String)>,
    typed: Fields,
) -> Result<Response> {
    let action = parse(&action)?;
    match carry_out(&visit, &id, action, &typed).await {
        Ok(response) => Ok(response),
        Err(error) => {
            match confirmation(&visit, &id, action, Form::refused(typed.clone(), error.clone())).await {
                Err(_) if typed.filled("reason").is_some() => Ok(rescue(&visit, &error, &typed)),
                shown => shown.map_err(|_| error),
            }
        }
    }
}

fn parse(name: &str) -> Result<Action> {
    SIMPLE_ACTIONS.into_iter().find(|action| action.name() == name).ok_or(Error::NotFound)
}

async fn carry_out(visit: &Visit, id: &ItemId, action: Action, typed: &Fields) -> Result<Response> {
    let (app, actor, reason) = (&visit.app, visit.actor()?, typed.get("reason"));
    let before = reading::summary(app, Some(actor), id, Prefer::Addressed).await?;
    match action {
        Action::Withdraw => publishing::withdraw(app, actor, id).await,
        Action::Unpublish => publishing::unpublish(app, actor, id, reason).await,
        Action::Restore => publishing::restore(app, actor, id).await,
        Action::Archive => publishing::archive(app, actor, id, reason).await,
        Action::Resubmit => publishing::resubmit(app, actor, id).await,
        Action::Reopen => publishing::reopen(app, actor, id).await,
        Action::Delete => item::delete(app, actor, id).await,
        Action::Recover => item::recover(app, actor, id).await,
        _ => Err(Error::NotFound),
    }?;
    // After these the item's own page may be closed to the person who acted.
    let leaves_sight = matches!(action, Action::Delete | Action::Archive);
    let back = paths::local(typed.get("back")).filter(|back| !(leaves_sight && back.contains(&id.0)));
    let fallback = if before.is_mine { paths::LIBRARY } else { paths::home(actor.role) };
    Ok(visit.done(back.unwrap_or(fallback), &format!("done-{}", action_key(&before, action))))
}

async fn confirmation(visit: &Visit, id: &ItemId, action: Action, form: Form) -> Result<Response> {
    let actor = visit.actor()?;
    let item = reading::summary(&visit.app, Some(actor), id, Prefer::Addressed).await?;
    let is_world = item.kind() == Kind::World;
    let along = if is_world && action == Action::Delete {
        item::would_take_along(&visit.app, actor, id).await?
    } else {
        Vec::new()
    };
    let desk = Desk::load(visit).await?;

    Ok(visit.render(|| {
        let key = action_key(&item, action);
        let title = t!(&format!("confirm-{key}"), item = title_of(&item));
        let blocks_others = is_world && item.is_public && matches!(action, Action::Unpublish | Action::Archive | Action::Delete);
        let cancel = paths::local(form.values.get("back")).map_or_else(|| paths::item(&item), str::to_owned);
        let main = view! {
            <form method="post" action=visit.path.clone() class="card mx-auto mt-4 grid max-w-xl grid-cols-1 gap-5 p-6 sm:mt-12 sm:p-8">
                <div class="flex items-center gap-4.5">
                    {emblem(&item)}
                    <h1 class="section-title min-w-0">{title.clone()}</h1>
                </div>
                {form.alert()}
                <p class="blurb">{t!(&format!("confirm-{key}-effect"))}</p>
                {blocks_others.then(|| notice(Tone::Warn, lu::LuLock, t!("confirm-world-effect")))}
                {taken_along(&along)}
                {reason_field(&form, key)}
                {form.carry("back")}
                <div class="flex flex-wrap justify-end gap-2">
                    <a href=cancel class="btn">{t!("cancel")}</a>
                    {go_ahead(&item, action, form.error.is_some())}
                </div>
            </form>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn go_ahead(item: &ItemView, action: Action, is_explained: bool) -> AnyView {
    let is_harsh = matches!(action, Action::Unpublish | Action::Archive | Action::Delete);
    let class = if is_harsh { "btn btn-danger" } else { "btn btn-primary" };
    match item.verdict(action) {
        Some(Ok(())) => view! { <button class=class>{action_name(item, action)}</button> }.into_any(),
        Some(Err(obstacle)) => blocked_button(class, action_name(item, action), obstacle, None),
        None if is_explained => ().into_any(),
        None => view! { <p class="order-first basis-full text-ui text-warn">{t!("confirm-not-offered")}</p> }
            .into_any(),
    }
}

fn reason_field(form: &Form, key: &str) -> Option<AnyView> {
    let field = match key {
        "take_down" => form.field("reason").hint(t!("hint-reason-shown")).required(),
        "archive" => form.field("reason").hint(t!("hint-reason-shown")).optional(),
        "unpublish" => form.field("reason").optional(),
        _ => return None,
    };
    Some(field.textarea(3))
}

fn taken_along(items: &[ItemView]) -> Option<AnyView> {
    let row = |item: &ItemView| view! { <li class="flex items-center gap-2">{thumbnail(item)}<span class="row-title">{title_of(item)}</span></li> };
    let list = view! {
        <div>
            <p class="field-label">{t!("confirm-taken-along", count = items.len())}</p>
            <ul class="grid gap-2">{items.iter().map(row).collect_view()}</ul>
        </div>
    };
    (!items.is_empty()).then(|| list.into_any())
}
