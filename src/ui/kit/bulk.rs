//! One step on several rows of a list. The list's buttons only ask; the dialog's form acts on the items it names.

use super::*;
use crate::ui::visit::visit;

/// Ticks a row for its list's [`BulkBar`]. Its id holds its value, so a tick never passes to a later submission.
#[component]
pub fn BulkCheckbox(title: String, value: String, shown: String) -> impl IntoView {
    let checked = visit().typed().is_some_and(|typed| typed.all("items").any(|ticked| ticked == value));
    view! {
        <label class="grid size-6 shrink-0 cursor-pointer place-items-center pointer-coarse:h-11">
            <input
                id=format!("tick-{value}")
                type="checkbox"
                form="bulk"
                name="items"
                value=value.clone()
                checked=checked
                aria-label=t!("bulk-select", item = title)
            />
            <input type="hidden" form="bulk" name="shown" value=shown />
        </label>
    }
}

/// Goes at the foot of a list inside an element of class `group/bulk`, and shows itself when a row is ticked.
#[component]
pub fn BulkBar(command: &'static str, children: Content) -> impl IntoView {
    view! {
        <CommandForm
            id="bulk"
            command
            class="sticky bottom-0 hidden flex-wrap items-end gap-3 border-t bg-surface p-4 group-has-[[form=bulk]:checked]/bulk:flex"
        >
            <SelectedCount label=t!("bulk-selected") />
            {children.0}
        </CommandForm>
    }
}

/// A row's value is its item's id. In the queue, a colon and the submission's id follow.
#[serializable]
pub struct Ticked {
    rows: Vec<String>,
    shown: Vec<Shown>,
}

impl FromForm for Ticked {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self { rows: form.read("items")?, shown: form.shown() })
    }
}

/// The ticked rows are split by whether the step can be taken on them.
pub struct Selection {
    pub taken: Vec<ItemView>,
    left_out: Vec<(String, String)>,
    args: Fields,
}

impl Ticked {
    /// `judge` returns `None` where the step is not offered. Worlds go first, so if the step `publishes_worlds`, an
    /// item that waits only for a ticked world is taken too.
    pub async fn judged(
        &self,
        visit: &Visit,
        prefer: Prefer,
        publishes_worlds: bool,
        judge: impl Fn(&ItemView) -> Option<Result<()>>,
    ) -> Result<Selection> {
        let ids: Vec<_> =
            self.rows.iter().map(|row| ItemId::from(row.split(':').next().unwrap_or(row))).collect();
        let items = publishing::selected(&visit.app, visit.actor()?, &ids, prefer).await?;
        let is_world_taken = |item: &ItemView| {
            let id = item.blocking_world().and_then(|world| world.link());
            publishes_worlds
                && items.iter().any(|world| Some(&world.id) == id && judge(world) == Some(Ok(())))
        };
        let mut selection = Selection { taken: Vec::new(), left_out: Vec::new(), args: Fields::default() };
        for (row, id) in self.rows.iter().zip(&ids) {
            let Some(item) = items.iter().find(|item| item.id == *id) else {
                selection.left_out.push((t!("bulk-unseen"), t!("bulk-changed")));
                continue;
            };
            let shown = self
                .shown
                .iter()
                .find(|shown| shown.item == *id)
                .map_or_else(|| item.shown().token(), Shown::token);
            let is_resent = row
                .split_once(':')
                .is_some_and(|(_, listed)| item.submission().is_none_or(|sent| sent.id != listed));
            let obstacle = match judge(item) {
                _ if is_resent || shown != item.shown().token() => Some(t!("bulk-changed")),
                None => Some(t!("bulk-not-offered", status = status_name(item.status))),
                Some(Err(Error::WorldNotPublic { .. })) if is_world_taken(item) => None,
                Some(verdict) => verdict.as_ref().err().map(reason_for),
            };
            if let Some(reason) = obstacle {
                selection.left_out.push((title_of(item), reason));
            } else {
                selection.args = selection.args.and("items", row).and("shown", shown);
                selection.taken.push(item.clone());
            }
        }
        Ok(selection)
    }
}

/// This is a dialog for [`Done::asking`]. `children` explain `step`, and ask for what it needs.
#[component]
pub fn BulkQuestion(
    selection: Selection,
    step: String,
    command: &'static str,
    #[prop(optional)] args: Fields,
    #[prop(optional)] values: Fields,
    children: Content,
) -> impl IntoView {
    let count = selection.taken.len();
    let args = Fields([args.0, selection.args.0].concat());
    let named = |item: &ItemView| {
        let assignee = assignee_name(item).map(|name| t!("assigned-to", name));
        let details: Vec<_> =
            [type_name(item.item_type), status_name(item.status)].into_iter().chain(assignee).collect();
        (title_of(item), details.join(" · "))
    };
    let taken: Vec<_> = selection.taken.iter().map(named).collect();
    let left_out = selection.left_out;
    view! {
        <CommandForm command args values attr:data-asked-by="bulk">
            <h2 id="dialog-heading" class="section-title">
                {t!("bulk-question", step = &step, count)}
            </h2>
            <RefusalPlace />
            <NamedRows heading=t!("bulk-taken") rows=taken />
            <NamedRows heading=t!("bulk-left-out", count = left_out.len()) rows=left_out />
            {(count > 0).then_some(children.0)}
            <div class="flex flex-wrap justify-end gap-2">
                <CloseDialog label=t!("cancel") />
                {(count > 0)
                    .then(|| {
                        view! { <button class="btn btn-primary">{format!("{step} ({count})")}</button> }
                    })}
            </div>
        </CommandForm>
    }
}

#[component]
fn NamedRows(heading: String, rows: Vec<(String, String)>) -> impl IntoView {
    let row = |(title, detail): (String, String)| {
        view! {
            <li>
                <p class="row-title">{title}</p>
                <p class="meta">{detail}</p>
            </li>
        }
    };
    (!rows.is_empty()).then(|| {
        view! {
            <div role="group" aria-label=heading.clone()>
                <h3 class="field-label">{heading.clone()}</h3>
                <ul class="space-y-2">{rows.map_view(row)}</ul>
            </div>
        }
    })
}
