//! A site worth looking round: invented people and worlds, made through the same services as real ones.

mod class;
mod script;
mod serial;

use crate::service::item::BasicsChanges;
use std::collections::HashMap;
use std::io::Cursor;

use anyhow::Context;
use rust_embed::Embed;
use script::{Entry, State, WorldFile};

use crate::content::image::MAP_SIDE;
use crate::content::secret;
use crate::domain::{Actor, ItemId, ItemType, Meter, Named, Picture, Prefer, ReviewStep, SiteRole};
use crate::service::account::{self, NewAccount, User};
use crate::service::admin::{self, UserChanges};
use crate::service::comments::{self, NewComment};
use crate::service::item::{self, ItemChanges};
use crate::service::publishing::{self, Decision};
use crate::service::sharing::{self, Accessor, People};
use crate::service::{App, guilds, images, moderation, reading, scripts};
use crate::store::{Db, backup};

#[derive(Embed)]
#[folder = "src/server/demo/worlds"]
struct Worlds;

#[derive(Embed)]
#[folder = "src/server/demo/games"]
struct Games;

#[derive(Embed)]
#[folder = "src/server/demo/maps"]
struct Maps;

const PEOPLE: [(SiteRole, &str); 8] = [
    (SiteRole::Writer, "Nan Hollowell"),
    (SiteRole::Teacher, "E. M. Tarkovy"),
    (SiteRole::Learner, "Juno Okafor-Pike"),
    (SiteRole::StoryManager, "Perpetua Sedge"),
    (SiteRole::BookManager, "Ivo Marchbanks"),
    (SiteRole::ContentAdmin, "Rosalind Achterberg"),
    (SiteRole::Institution, "Quillmere School"),
    (SiteRole::Admin, "Cosmo Whitlock"),
];

/// Works like [`fill`], but is all or nothing: the demo is made in its own database, then restored into the site's.
pub async fn fill_whole(app: &App, database_url: &str) -> anyhow::Result<Option<Vec<(User, String)>>> {
    if admin::has_accounts(app).await? {
        return Ok(None);
    }
    let folder = std::env::temp_dir().join(format!("lorehall-demo-{}", secret::id()));
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let filled = async {
        let stage = App { db: Db::open(&Db::sqlite_url(&folder.join("demo.db"))?).await?, ..app.clone() };
        let (accounts, mut copy) = (fill(&stage).await?, Cursor::new(Vec::new()));
        backup::write(&stage.db, &mut copy).await?;
        stage.db.close().await;
        backup::restore(database_url, copy).await?;
        Ok(accounts)
    };
    let outcome = filled.await;
    let _ = std::fs::remove_dir_all(&folder);
    outcome
}

/// Returns the accounts with their passwords, or `None` if the site is not empty.
pub async fn fill(app: &App) -> anyhow::Result<Option<Vec<(User, String)>>> {
    if admin::has_accounts(app).await? {
        return Ok(None);
    }
    let mut accounts = Vec::new();
    for (role, name) in PEOPLE {
        let (username, password) = (role.name().to_lowercase().replace('_', "-"), secret::id());
        let email = format!("{username}@demo.invalid");
        let new = NewAccount { username, name: name.to_owned(), email, password: password.clone(), role };
        accounts.push((account::add_user(app, new).await?, password));
    }
    let people = accounts.iter().map(|(user, _)| (user.role, user.actor())).collect();
    let stage = Stage { app, guild: found_guild(app, &people).await?, people };
    for role in [SiteRole::Writer, SiteRole::Teacher, SiteRole::Learner] {
        // A story at every stage of review needs more private slots than the default.
        let quota = vec![
            (Meter::PrivateStories, Some(8)),
            (Meter::PrivateNpcs, Some(10)),
            (Meter::PrivateWorlds, Some(if role == SiteRole::Teacher { 3 } else { 1 })),
        ];
        let changes =
            UserChanges { consent: Some(role == SiteRole::Learner), quota, ..UserChanges::default() };
        admin::update_user(app, stage.admin(), &stage.people[&role].id, changes).await?;
    }

    moderation::set_policy(app, &stage.people[&SiteRole::ContentAdmin], include_str!("policy.md")).await?;
    let mut names: Vec<_> = Worlds::iter().collect();
    names.sort();
    for name in names {
        let source = Worlds::get(&name).context("an embedded file is missing")?.data;
        stage.build(toml::from_slice(&source)?).await.with_context(|| format!("in the demo's {name}"))?;
    }
    stage.teach().await?;
    Ok(Some(accounts))
}

/// The institution runs the guild, and the writer, the teacher and the learner have joined it.
async fn found_guild(app: &App, people: &HashMap<SiteRole, Actor>) -> anyhow::Result<String> {
    let school = &people[&SiteRole::Institution];
    let guild = guilds::create(app, school, "Thursday Writing Club").await?;
    for role in [SiteRole::Writer, SiteRole::Teacher, SiteRole::Learner] {
        guilds::invite(app, school, &guild, &People::named(&people[&role].username)).await?;
        guilds::join(app, &people[&role], &guild).await?;
    }
    Ok(guild)
}
struct Stage<'a> {
    app: &'a App,
    people: HashMap<SiteRole, Actor>,
    guild: String,
}

impl Stage<'_> {
    /// All entities are created before any is written, since they refer to each other.
    async fn build(&self, file: WorldFile) -> anyhow::Result<()> {
        let world = self.begin(ItemType::World, &file.world, None).await?;
        let (mut characters, entities) = (HashMap::new(), file.things.iter().chain(&file.characters));
        // Someone else's entity can be made only once they can see the world.
        for entry in entities.clone().filter(|entry| entry.owner == file.world.owner) {
            characters
                .insert(entry.title.clone(), self.begin(entry.entity_type(), entry, Some(&world)).await?);
        }
        self.write(&world, ItemType::World, &file.world, &characters).await?;
        for entry in entities.clone() {
            if !characters.contains_key(&entry.title) {
                characters
                    .insert(entry.title.clone(), self.begin(entry.entity_type(), entry, Some(&world)).await?);
            }
            self.write(&characters[&entry.title], entry.entity_type(), entry, &characters).await?;
        }
        for entry in entities {
            self.follow_up(&characters[&entry.title], entry).await?;
        }
        for entry in &file.stories {
            let id = self.begin(ItemType::Story, entry, Some(&world)).await?;
            self.write(&id, ItemType::Story, entry, &characters).await?;
            self.follow_up(&id, entry).await?;
        }
        // The world goes last, so that unpublishing it affects what was published in it.
        self.follow_up(&world, &file.world).await
    }

    async fn begin(
        &self,
        item_type: ItemType,
        entry: &Entry,
        world: Option<&ItemId>,
    ) -> anyhow::Result<ItemId> {
        let changes = ItemChanges::titled(&entry.title, world.cloned());
        Ok(item::create_as(self.app, self.owner(entry)?, entry.id()?, item_type, changes).await?.id().clone())
    }

    /// Writes the item, and takes it as far through review as its state asks.
    async fn write(
        &self,
        id: &ItemId,
        item_type: ItemType,
        entry: &Entry,
        characters: &HashMap<String, ItemId>,
    ) -> anyhow::Result<()> {
        let (owner, mut changes) = (self.owner(entry)?, entry.changes(characters)?);
        if let Some(name) = &entry.script {
            let script = Games::get(name).context("no such game")?.data;
            changes.chapters.push(scripts::edit(self.app, owner, std::str::from_utf8(&script)?).await?);
        }
        if let Some((name, alt)) = entry.map.clone() {
            let image = images::upload(
                self.app,
                owner,
                id,
                Maps::get(&name).context("no such map")?.data.into(),
                MAP_SIDE,
            )
            .await?
            .id;
            changes.atlas.map = Some(Some(Picture { image, alt }));
        }
        item::save(self.app, owner, id, changes)
            .await
            .map_err(|error| anyhow::Error::from(error).context(entry.title.clone()))?;
        if let Some(role) = entry.guild_role {
            sharing::grant(self.app, owner, id, &[Accessor::Guild(self.guild.clone())], role, true).await?;
        }
        self.schedule(id, entry).await?;
        if !matches!(entry.state, State::Draft | State::Trashed) {
            publishing::request_publish(self.app, owner, id, entry.note.as_deref()).await?;
            for remark in &entry.comments {
                let new = NewComment {
                    body: remark.body.clone(),
                    quote: remark.quote.clone(),
                    staff_only: remark.staff_only,
                    ..NewComment::default()
                };
                comments::comment(self.app, &self.people[&SiteRole::StoryManager], id, new).await?;
            }
            for (role, step) in route_to(entry.state, item_type) {
                let reason = entry.reason.clone().filter(|_| step.needs_reason());
                let format = (step == ReviewStep::DecideFormat).then(|| entry.format());
                let decision = Decision { reason, format, ..Decision::of(step) };
                publishing::decide(self.app, &self.people[&role], id, decision).await?;
            }
        }
        Ok(())
    }

    async fn follow_up(&self, id: &ItemId, entry: &Entry) -> anyhow::Result<()> {
        let (app, owner) = (self.app, self.owner(entry)?);
        if entry.is_revealed {
            let first = crate::service::secrets::list(app, owner, id)
                .await?
                .1
                .into_iter()
                .next()
                .context("no secret")?;
            let learner = Accessor::User(self.people[&SiteRole::Learner].id.clone());
            crate::service::secrets::reveal(app, owner, id, &first.id, |known_to| known_to.push(learner))
                .await?;
        }
        self.respond(id, entry).await?;
        if let Some(complaint) = &entry.report {
            moderation::report(app, &self.people[&SiteRole::Learner], id, complaint).await?;
        }
        match entry.state {
            State::Revising => {
                item::save(
                    app,
                    owner,
                    id,
                    BasicsChanges { summary: entry.revised_summary.clone(), ..Default::default() },
                )
                .await?
            }
            State::SecondRound => {
                let sent = reading::open(app, Some(owner), id, Prefer::Working).await?;
                item::save(app, owner, id, entry.revisions_of(&sent)?).await?;
                publishing::request_publish(app, owner, id, entry.note.as_deref()).await?
            }
            State::Unpublished => publishing::unpublish(app, owner, id, None).await?,
            State::TakenDown => {
                publishing::unpublish(app, &self.people[&SiteRole::ContentAdmin], id, entry.reason.as_deref())
                    .await?
            }
            State::Archived => {
                publishing::archive(app, &self.people[&SiteRole::ContentAdmin], id, entry.reason.as_deref())
                    .await?
            }
            State::Trashed => item::delete(app, owner, id).await?,
            _ => return Ok(()),
        };
        Ok(())
    }

    fn owner(&self, entry: &Entry) -> anyhow::Result<&Actor> {
        SiteRole::parse(&entry.owner).and_then(|role| self.people.get(&role)).context("unknown owner")
    }

    fn admin(&self) -> &Actor {
        &self.people[&SiteRole::Admin]
    }
}

/// Returns who takes which steps, on the default tracks, to bring a submission to a state.
fn route_to(state: State, item_type: ItemType) -> Vec<(SiteRole, ReviewStep)> {
    use SiteRole::{BookManager, ContentAdmin, StoryManager};
    let staged = [
        (StoryManager, ReviewStep::Claim),
        (StoryManager, ReviewStep::ApproveStory),
        (BookManager, ReviewStep::Claim),
        (BookManager, ReviewStep::DecideFormat),
        (ContentAdmin, ReviewStep::FinalApprove),
        (ContentAdmin, ReviewStep::Publish),
    ];
    let is_story = item_type == ItemType::Story;
    let refused =
        |step| if is_story { vec![staged[0], (StoryManager, step)] } else { vec![(ContentAdmin, step)] };
    match state {
        State::Pending => Vec::new(),
        State::StoryReview => staged[..1].to_vec(),
        State::StoryApproved => staged[..2].to_vec(),
        State::FormatReview => staged[..3].to_vec(),
        State::ContentReview => staged[..4].to_vec(),
        State::Approved => staged[..5].to_vec(),
        State::NeedsRevision | State::SecondRound => refused(ReviewStep::RequestChanges),
        State::Rejected => refused(ReviewStep::Reject),
        _ if is_story => staged.to_vec(),
        _ => vec![(ContentAdmin, ReviewStep::Approve)],
    }
}
