//! Sharing one item: who has a role and why, and every way of changing that.

mod elsewhere;
mod people;
mod settings;

pub use elsewhere::{follow_invitation, fork, fork_page, invitation_page};

use crate::domain::{ItemRole, Problem, named_enum};
use crate::service::item::{self, Changes};
use crate::service::sharing::{self, Accessor, People};
use crate::service::{PageRequest, guilds};
use crate::ui::prelude::*;

named_enum! {
    /// The page's forms.
    pub enum Part {
        Add = "add",
        Role = "role",
        Inheritance = "inheritance",
        Link = "link",
        RevokeLink = "revoke-link",
        Switches = "switches",
        Transfer = "transfer",
        CancelTransfer = "cancel-transfer",
    }
}

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, &Form::default(), None).await
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    match save(&visit, &id, &typed).await {
        Ok(Some(link)) => page(&visit, &id, &Form::default(), Some(link)).await,
        Ok(None) => {
            let may_stay = sharing::managed(&visit.app, visit.actor()?, &id).await.is_ok();
            Ok(visit.done(if may_stay { &visit.path } else { paths::LIBRARY }, "done-changes-saved"))
        }
        Err(error) => page(&visit, &id, &Form::refused(typed, error), None).await,
    }
}

/// Answers a new invitation link, if that is what was asked for.
async fn save(visit: &Visit, id: &ItemId, typed: &Fields) -> Result<Option<String>> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let role = typed.choice::<ItemRole>("role")?;
    let required_role = || role.ok_or(Error::invalid("role", Problem::Required));
    let is_on = |name| typed.filled(name).is_some();
    match typed.choice("part")?.ok_or(Error::invalid("part", Problem::Required))? {
        Part::Add => {
            let mut accessors: Vec<_> =
                typed.filled("guild").map(|guild| Accessor::Guild(guild.to_owned())).into_iter().collect();
            if is_on("usernames") || accessors.is_empty() {
                let people = sharing::identify(app, actor, &People::named(&typed.text("usernames"))).await?;
                accessors.extend(people.into_iter().map(|person| Accessor::User(person.id)));
            }
            sharing::grant(app, actor, id, &accessors, required_role()?, is_on("keep_inherited")).await?;
        }
        Part::Role => {
            let accessor =
                typed.filled("guild").map_or(Accessor::User(typed.text("user").as_str().into()), |guild| {
                    Accessor::Guild(guild.to_owned())
                });
            match role {
                Some(role) => sharing::grant(app, actor, id, &[accessor], role, true).await?,
                None => sharing::revoke(app, actor, id, &accessor).await?,
            };
        }
        Part::Inheritance => drop(sharing::set_restricted(app, actor, id, is_on("restricted")).await?),
        Part::Link => {
            return Ok(Some(
                sharing::create_link(app, actor, id, required_role()?, typed.number("days")?.unwrap_or(7))
                    .await?
                    .1,
            ));
        }
        Part::RevokeLink => sharing::revoke_link(app, actor, id, &typed.text("link")).await?,
        Part::Switches => {
            let changes = Changes {
                allow_forks: Some(is_on("allow_forks")),
                closed: Some(is_on("closed")),
                ..Changes::default()
            };
            item::save(app, actor, id, changes).await?;
        }
        Part::Transfer => {
            drop(sharing::offer_transfer(app, actor, id, &People::named(&typed.text("recipient"))).await?)
        }
        Part::CancelTransfer => sharing::cancel_transfer(app, actor, id).await?,
    }
    Ok(None)
}

async fn page(visit: &Visit, id: &ItemId, form: &Form, new_link: Option<String>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let item = sharing::managed(app, actor, id).await?;
    let holders = sharing::who_has_access(app, actor, id).await?;
    let links = sharing::links(app, actor, id).await?;
    let mut own_guilds = guilds::mine(app, actor, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    own_guilds.retain(|guild| guild.has_joined);
    let offered_to = if item.is_mine { sharing::pending_transfer(app, actor, id).await? } else { None };
    let desk = Desk::load(visit).await?;

    Ok(visit.render(|| {
        let title = if item.kind() == Kind::World { t!("share-world") } else { t!("share") };
        let main = view! {
            <div class="max-w-3xl">
                <div class="flex flex-wrap items-center gap-4.5">
                    <Cover of=emblem(&item) />
                    <div class="min-w-0 flex-1 basis-40">
                        <h1 class="page-title">{title.clone()}</h1>
                        <p class="mt-1 text-ui text-ink-3">
                            <a href=paths::item(&item) class="link">
                                {title_of(&item)}
                            </a>
                            " "
                            {if item.is_public { t!("share-is-public") } else { t!("share-is-private") }}
                        </p>
                    </div>
                    {settings::view_as(&item, &holders)}
                </div>
                <div class="mt-5 grid gap-2 empty:hidden">{form.alert()}{new_link.map(link_shown_once)}</div>
                {people::add(&item, &holders, &own_guilds, form)}
                {people::grants(&item)}
                {people::everyone(&item, &holders)}
                {settings::inheritance(&item, &holders)}
                {settings::links(&links)}
                {settings::switches(&item)}
                {item.can(Action::Transfer).then(|| settings::transfer(&item, offered_to.as_ref(), form))}
            </div>
        };
        Page::new(t!("wizard-title", step = title, item = title_of(&item)), desk.frame(main))
            .refused(form.error.as_ref())
    }))
}

fn part_form(part: Part, class: &'static str, fields: impl IntoAny) -> AnyView {
    view! {
        <form method="post" action=visit().path.clone() class=class>
            {hidden("part", part.name())}
            {fields.into_any()}
        </form>
    }
    .into_any()
}

/// An `admin` gives any role but `owner`.
fn grantable(item: &ItemView) -> Vec<ItemRole> {
    ItemRole::ALL.iter().copied().filter(|&role| Some(role) <= item.my_role).collect()
}
