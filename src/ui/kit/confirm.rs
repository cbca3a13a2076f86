//! Asking before an action on an item. The form is a page of its own, which `screen.ts` opens as a dialog.

use super::*;

const MOST_NAMED: usize = 12;

#[serializable]
pub struct Confirmation {
    item: ItemId,
    action: ItemAction,
    shown: String,
    item_href: String,
    emblem: Artwork,
    pub question: String,
    effect: String,
    warning: Option<String>,
    along: Option<(String, Vec<String>)>,
    /// This offers to restore a world's works with it.
    with_works: Option<String>,
    reason: Option<ReasonAsked>,
    answer: Answer,
    cancel: String,
}

#[serializable]
struct ReasonAsked {
    label: String,
    hint: String,
    is_required: bool,
}

#[serializable]
enum Answer {
    Allowed { label: String },
    Blocked { label: String, reason: String },
    NotOffered { reason: String },
}

#[loader]
pub async fn load_confirmation(
    app: &App,
    actor: &Actor,
    item: ItemId,
    action: ItemAction,
) -> Result<Confirmation> {
    let (app, actor, id) = (app, actor, &item);
    let item = reading::summary(app, Some(actor), id, Prefer::Addressed).await?;
    let along = match (item.kind(), action) {
        (Kind::World, ItemAction::Delete) => item::would_take_along(app, actor, id).await?,
        _ => Vec::new(),
    };
    let works = match action {
        ItemAction::Unpublish | ItemAction::Archive | ItemAction::Delete => {
            publishing::works_going_with(app, &[&item]).await?.remove(id)
        }
        _ => None,
    };
    let to_restore = match action {
        ItemAction::Restore => publishing::works_to_restore(app, actor, id).await?.len(),
        _ => 0,
    };
    // What goes to the trash needs restoring too, while the rest returns with the world.
    let own_works = along.iter().filter(|work| work.is_in_catalog()).count() as i64;
    let of_works = [
        (own_works > 0).then(|| t!("confirm-delete-own-works", count = own_works)),
        works
            .map(|count| count - own_works)
            .filter(|&count| count > 0)
            .map(|count| t!("confirm-world-effect", count)),
    ];
    let key = action_key(&item, action);
    let reason = |hint, is_required| Some(ReasonAsked { label: t!("field-reason"), hint, is_required });
    let unnamed =
        (along.len() > MOST_NAMED).then(|| t!("confirm-and-more", count = along.len() - MOST_NAMED));
    let loses_held =
        action == ItemAction::Discard && item.outline.chapters.iter().any(|chapter| chapter.held);
    Ok(Confirmation {
        item: id.clone(),
        action,
        shown: item.shown().token(),
        item_href: paths::item(&item),
        emblem: emblem(&item),
        question: t!(&format!("confirm-{key}"), item = title_of(&item)),
        effect: match action {
            ItemAction::Discard if item.outline.secret_ids().next().is_some() => {
                t!("confirm-discard-effect-secrets")
            }
            _ => t!(&format!("confirm-{key}-effect")),
        },
        warning: Some(Vec::from_iter(of_works.into_iter().flatten()).join(" "))
            .filter(|warning| !warning.is_empty())
            .or(loses_held.then(|| t!("confirm-discard-held"))),
        with_works: (to_restore > 0).then(|| t!("confirm-restore-works", count = to_restore)),
        along: (!along.is_empty()).then(|| {
            let titles = along.iter().take(MOST_NAMED).map(title_of).chain(unnamed);
            (t!("confirm-taken-along", count = along.len()), titles.collect())
        }),
        reason: match key {
            "take_down" => reason(t!("hint-reason-shown"), true),
            "archive" => reason(t!("hint-reason-optional-shown"), false),
            "unpublish" => reason(t!("hint-reason-optional"), false),
            _ => None,
        },
        answer: match Offered::of(&item, action) {
            Some(Offered { label, obstacle: None, .. }) => Answer::Allowed { label },
            Some(Offered { label, obstacle: Some(reason), .. }) => Answer::Blocked { label, reason },
            None => Answer::NotOffered { reason: t!("confirm-not-offered") },
        },
        cancel: t!("cancel"),
    })
}

#[component]
pub fn ConfirmForm(asked: Confirmation, back: Option<String>) -> impl IntoView {
    let Confirmation { item, action, shown, .. } = asked.clone();
    let back = back.unwrap_or(asked.item_href);
    let values = fields!(back, with_works = true);
    let is_harsh = matches!(
        action,
        ItemAction::Unpublish | ItemAction::Archive | ItemAction::Delete | ItemAction::Discard
    );
    let class = if is_harsh { "btn btn-danger" } else { "btn btn-primary" };
    let (why_not, button) = match asked.answer {
        Answer::Allowed { label } => (None, view! { <button class=class>{label}</button> }.into_any()),
        Answer::Blocked { label, reason } => (
            Some(reason.clone()),
            view! {
                <BlockedButton class reason described_by="why-not".to_owned()>
                    {label}
                </BlockedButton>
            }
            .into_any(),
        ),
        Answer::NotOffered { reason } => (Some(reason), ().into_any()),
    };
    let along = asked.along.map(|(heading, titles)| {
        view! {
            <div>
                <p class="field-label">{heading}</p>
                <ul class="row-title list-disc space-y-1 pl-5">
                    {titles.map_view(|title| view! { <li>{title}</li> })}
                </ul>
            </div>
        }
    });
    view! {
        <CommandForm
            id="confirmation"
            command=action.parts().1
            args=fields!(item, shown)
            values
            class="stack gap-5"
        >
            <Hidden name="back" />
            <div class="row gap-4.5">
                <Cover of=asked.emblem />
                <h1 id="dialog-heading" class="section-title min-w-0">
                    {asked.question}
                </h1>
            </div>
            <RefusalPlace />
            <p class="blurb">{asked.effect}</p>
            {asked
                .warning
                .map(|warning| {
                    view! {
                        <Notice tone=Tone::Warn icon=LuLock>
                            {warning}
                        </Notice>
                    }
                })}
            {along}
            {asked.with_works.map(|offer| view! { <Tick name="with_works">{offer}</Tick> })}
            {asked
                .reason
                .map(|reason| {
                    view! {
                        <Field
                            name="reason"
                            label=reason.label
                            hint=reason.hint
                            required=reason.is_required
                            rows=3
                        />
                    }
                })}
            {why_not
                .map(|reason| {
                    view! {
                        <p id="why-not" class="text-ui text-warn">
                            {reason}
                        </p>
                    }
                })}
            <div class="flex flex-wrap justify-end gap-2">
                <a href=back.clone() class="btn in-[dialog]:hidden">
                    {asked.cancel}
                </a>
                <span class="hidden in-[dialog]:contents">
                    <CloseDialog label=t!("cancel") />
                </span>
                {button}
            </div>
        </CommandForm>
    }
}
