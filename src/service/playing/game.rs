//! Opening a game. Every way in checks that the player may read the story, in the version that the game uses.

use super::Player;
use crate::content::ink::{Reply, Task};
use crate::content::secret;
use crate::domain::{
    Action, Edition, Error, Fault, FaultKind, ItemId, ItemRole, Kind, NamedPicture, Outline, Passage, Prefer,
    Result, WrongState,
};
use crate::service::perspective::{Perspective, present_ids};
use crate::service::{App, ItemView, now, reading, scripts};
use crate::store::games::{self, Holder, SavedGame, SavedTurn};
use crate::store::{Conn, items, revisions};

#[derive(Clone, Debug)]
pub struct Game {
    pub id: String,
    pub story: ItemView,
    pub version: i64,
    pub revision: i64,
    /// Turns are counted from 0.
    pub turn: i64,
    pub passage: Passage,
    pub can_undo: bool,
    /// These are the members of this version's cast whom the player can see.
    pub cast: Vec<ItemView>,
    pub pictures: Vec<NamedPicture>,
}

impl Game {
    pub fn speaker(&self, name: &str) -> Option<&ItemView> {
        self.cast.iter().find(|member| member.outline.title.to_lowercase() == name.to_lowercase())
    }
}

/// This is a game that the player is authorized to continue.
pub(super) struct Opened {
    pub saved: SavedGame,
    pub story: ItemView,
    /// The outline is not filtered for the player.
    pub outline: Outline,
}

/// Returns the id of the player's game under way in this edition of the story.
pub async fn current(app: &App, player: &Player<'_>, story: &ItemView) -> Result<Option<String>> {
    let games = games::held_by(&mut app.db.read().await?, &player.holder(), Some(&story.id)).await?;
    // A reviewer must never be left playing an earlier submission.
    let fits = |game: &SavedGame| {
        game.edition == story.edition
            && (game.edition != Edition::Submitted || game.revision == story.revision)
    };
    // Gaining or losing a role changes the edition, but not the game, unless the person now tests a draft that they write.
    let is_testing = story.my_role >= Some(ItemRole::Editor) && story.live_version != Some(story.version);
    let carries_over = |game: &&SavedGame| match (game.edition, story.edition) {
        (Edition::Live, Edition::Working) => !is_testing,
        (Edition::Working, Edition::Live) => story.my_role.is_none() && game.revision == story.revision,
        _ => false,
    };
    Ok(games.iter().find(|game| fits(game)).or(games.iter().find(carries_over)).map(|game| game.id.clone()))
}

/// Returns a game's first turn without storing it. [`super::start`] with the same `dice` gives the same game.
pub async fn opening(
    app: &App,
    player: &Player<'_>,
    story: &ItemId,
    prefer: Prefer,
    dice: &str,
) -> Result<Game> {
    let (opened, turn) = Opened::begin(app, player, story, prefer, dice).await?;
    opened.at(&mut app.db.read().await?, player, vec![turn]).await
}

pub async fn show(app: &App, player: &Player<'_>, id: &str) -> Result<Game> {
    let mut conn = app.db.read().await?;
    let opened = Opened::load(&mut conn, player, id).await?;
    let turns = games::last_turns(&mut conn, id, 2).await?;
    opened.at(&mut conn, player, turns).await
}

pub async fn transcript(app: &App, player: &Player<'_>, id: &str) -> Result<(Game, Vec<Passage>)> {
    let game = show(app, player, id).await?;
    Ok((game, games::passages(&mut app.db.read().await?, id).await?))
}

pub(super) async fn held(conn: &mut Conn, player: &Player<'_>, id: &str) -> Result<SavedGame> {
    let saved = games::find(conn, id).await?.ok_or(Error::NotFound)?;
    if saved.holder == Holder::Bearer || saved.holder == player.holder() {
        Ok(saved)
    } else {
        Err(Error::HIDDEN)
    }
}

impl Opened {
    pub async fn load(conn: &mut Conn, player: &Player<'_>, id: &str) -> Result<Self> {
        let saved = held(conn, player, id).await?;
        let item = items::find(conn, &saved.story_id).await?.ok_or(Error::NotFound)?;
        let perspective =
            Perspective::gather(conn, player.actor, std::slice::from_ref(&item), Prefer::Addressed).await?;
        perspective.situation(&item).authorize_turn(&games::text_of(conn, &saved).await?)?;
        let outline = revisions::outline(conn, &item.id, saved.revision).await?;
        Ok(Self { story: perspective.view(&item).ok_or(Error::HIDDEN)?, saved, outline })
    }

    pub async fn begin(
        app: &App,
        player: &Player<'_>,
        id: &ItemId,
        prefer: Prefer,
        dice: &str,
    ) -> Result<(Self, SavedTurn)> {
        let opened = Self::unsaved(app, player, id, prefer, dice).await?;
        let seed = i32::from_str_radix(&secret::digest(dice)[..6], 16).unwrap_or_default();
        let turn = opened.run(app, player, 0, Task::Begin { seed }).await?;
        Ok((opened, turn))
    }

    pub async fn unsaved(
        app: &App,
        player: &Player<'_>,
        id: &ItemId,
        prefer: Prefer,
        dice: &str,
    ) -> Result<Self> {
        let story = reading::summary(app, player.actor, id, prefer).await?;
        story.require_kind(Kind::Story)?;
        if let Some(guard) = story.obstacle(Action::Read) {
            return Err(guard.clone());
        }
        story.outline.ink.ok_or(WrongState::NotInteractive)?;
        let saved = SavedGame {
            id: secret::digest(&format!("{:?} {id} {} {dice}", player.holder(), story.revision))[..32]
                .to_owned(),
            story_id: id.clone(),
            revision: story.revision,
            version: story.version,
            edition: story.edition,
            holder: player.holder(),
            updated_at: now(),
        };
        let outline = revisions::outline(&mut app.db.read().await?, id, story.revision).await?;
        Ok(Self { saved, story, outline })
    }

    /// A fault leaves the game where it was, so that another choice can be made.
    pub async fn run(&self, app: &App, player: &Player<'_>, number: i64, task: Task) -> Result<SavedTurn> {
        if self.outline.twine.is_some() {
            return Err(WrongState::TwineOnly.into());
        }
        let fault = match scripts::take_turn(app, &player.name(), &self.story.id, &self.outline, task).await?
        {
            Reply::Turn(turn) => match turn.fault.filter(|fault| fault.kind != FaultKind::LooseEnd) {
                Some(fault) => fault,
                None => return Ok(SavedTurn { number, passage: turn.passage, state: turn.state }),
            },
            Reply::Failed(fault) => fault,
            _ => return Err(Error::Internal),
        };
        Err(Error::Script(if self.story.inside.is_some() { fault } else { Fault::from(fault.kind) }))
    }

    /// `turns` holds the last two turns, latest first.
    async fn at(self, conn: &mut Conn, player: &Player<'_>, turns: Vec<SavedTurn>) -> Result<Game> {
        let mut turns = turns.into_iter();
        let turn = turns.next().ok_or(Error::NotFound)?;
        Ok(Game {
            cast: present_ids(
                conn,
                player.actor,
                &self.outline.cast.iter().collect::<Vec<_>>(),
                Prefer::Listed,
            )
            .await?,
            pictures: self.outline.pictures,
            id: self.saved.id,
            story: self.story,
            version: self.saved.version,
            revision: self.saved.revision,
            turn: turn.number,
            passage: turn.passage,
            can_undo: turns.next().is_some_and(|before| !before.state.is_empty()),
        })
    }
}
