use super::people::who_changes;
use super::saved;
use crate::ui::prelude::*;
use sharing::{Holder, People, Person};

#[command]
async fn set_restricted(
    visit: &Visit,
    item: ItemId,
    restricted: bool,
    warned: Option<String>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    require_as_warned(warned, &who_changes(&sharing::who_has_access(app, actor, &item).await?, restricted))?;
    sharing::set_restricted(app, actor, &item, restricted).await?;
    saved(visit, &item).await
}

#[component]
pub fn Inheritance<'a>(item: &'a ItemView, holders: &'a [Holder]) -> impl IntoView {
    let is_restricted = item.inside.as_ref().filter(|_| item.kind() != Kind::World)?.restricted;
    Some(view! {
        <Panel
            title=t!("share-inheritance")
            hint=if is_restricted { t!("share-restricted") } else { t!("share-inheriting") }
        >
            <CommandForm
                command=SetRestricted::PATH
                args=fields!(item = item.id, restricted = !is_restricted)
                class="cluster gap-3"
            >
                <p class="min-w-0 flex-1 basis-56 note font-medium">
                    <Warning words=who_changes(holders, !is_restricted) />
                </p>
                <button class="btn">
                    {if is_restricted { t!("share-inherit") } else { t!("share-restrict") }}
                </button>
            </CommandForm>
        </Panel>
    })
}

#[derive(Clone, Debug)]
pub struct Switches(item::AccessChanges);

impl FromForm for Switches {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(item::AccessChanges {
            allow_forks: Some(form.read("allow_forks")?),
            closed: Some(form.read("closed")?),
            ..Default::default()
        }))
    }
}

fn switches_of(item: &ItemView) -> Fields {
    fields!(allow_forks = item.allow_forks, closed = item.closed)
}

#[command]
async fn save_share_switches(
    app: &App,
    actor: &Actor,
    item: ItemId,
    switches: Edited<Switches>,
) -> Result<Done> {
    let now = switches_of(&sharing::managed(app, actor, &item).await?);
    item::save(app, actor, &item, switches.onto(&now)?.0).await.map(|_| Done::saved())
}

#[component]
pub fn Outsiders<'a>(item: &'a ItemView) -> impl IntoView {
    view! {
        <Panel title=t!("share-outsiders")>
            <CommandForm
                command=SaveShareSwitches::PATH
                args=fields!(item = item.id)
                values=switches_of(item)
                edits=true
                class="grid gap-1"
            >
                <Tick name="allow_forks">{t!("share-allow-forks")}</Tick>
                {(item.kind() == Kind::World)
                    .then(|| view! { <Tick name="closed">{t!("share-closed")}</Tick> })}
                <button class="btn mt-2 justify-self-start">{t!("save-changes")}</button>
            </CommandForm>
        </Panel>
    }
}

#[command]
async fn offer_transfer(app: &App, actor: &Actor, item: ItemId, recipient: String) -> Result<Done> {
    match sharing::offer_transfer(app, actor, &item, &People::named(&recipient)).await {
        Err(Error::Invalid { problem, .. }) => Err(Error::invalid("recipient", problem)),
        offered => offered.map(|_| Done::saved()),
    }
}

#[command]
async fn cancel_transfer(app: &App, actor: &Actor, item: ItemId) -> Result<Done> {
    sharing::cancel_transfer(app, actor, &item).await.map(|()| Done::saved())
}

#[component]
pub fn Transfer<'a>(item: &'a ItemView, offered_to: Option<Person>) -> impl IntoView {
    let hint =
        if item.creator_id == item.owner_id { t!("transfer-hint-creator") } else { t!("transfer-hint") };
    let args = fields!(item = item.id);
    let form = match offered_to {
        Some(person) => view! {
            <CommandForm command=CancelTransfer::PATH args class="cluster justify-between gap-3">
                <p class="text-ui">{t!("transfer-waiting", name = person.name)}</p>
                <button class="btn">{t!("transfer-cancel")}</button>
            </CommandForm>
        }
        .into_any(),
        None => view! {
            <CommandForm command=OfferTransfer::PATH args class="flex flex-wrap items-end gap-3">
                <Field name="recipient" required=true names_people=true class="flex-1 basis-48" />
                <button class="btn">{t!("transfer-offer")}</button>
            </CommandForm>
        }
        .into_any(),
    };
    view! {
        <Panel title=t!("transfer") hint>
            {form}
        </Panel>
    }
}
