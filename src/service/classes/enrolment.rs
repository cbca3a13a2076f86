//! Making pupils' accounts from a roster.

use super::pupils::guardian;
use super::{pupils_of, taught_by, teach};
use crate::content::exchange::Decoder;
use crate::content::exchange::roster::{self, Pupil, Roster, Row, Sheet, first_name};
use crate::domain::{Actor, Error, FileProblem, NotAllowed, Problem, Result, SiteRole, Username, text};
use crate::service::account::issued::{Issued, free_username_for};
use crate::service::account::{Card, User};
use crate::service::{App, guilds, now};
use crate::store::audit::AuditAction;
use crate::store::{self, Conn, classes, guardians, users};

/// Each account needs a slow password hash, while the teacher waits.
pub(crate) const MOST_AT_ONCE: usize = 200;
/// These limits count the accounts that one person has made and that still exist.
const MOST_BY_A_TEACHER: i64 = 500;
const MOST_BY_AN_INSTITUTION: i64 = 5_000;

#[derive(Clone, Copy)]
pub enum Class<'a> {
    /// This holds the name of the class to create.
    New(&'a str),
    Existing(&'a str),
}

#[derive(Clone, Debug)]
pub struct Candidate {
    /// This includes the username that the pupil would get.
    pub pupil: Pupil,
    pub problem: Option<Error>,
    /// The class has a pupil of this name already.
    pub is_known: bool,
    /// The row is that pupil, so it makes no account. A namesake is told apart by a username of their own.
    pub is_enrolled: bool,
}

/// Parses pasted names or a file, after checking that the actor may add pupils.
pub async fn read_roster(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    bytes: &[u8],
    encoding: Option<&str>,
) -> Result<Roster> {
    read_with(app, actor, class, bytes, encoding, roster::read).await
}

/// Works as [`read_roster`], for a teacher who will say which column is what.
pub async fn read_sheet(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    bytes: &[u8],
    encoding: Option<&str>,
) -> Result<Sheet> {
    read_with(app, actor, class, bytes, encoding, roster::read_sheet).await
}

async fn read_with<T: Send + 'static>(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    bytes: &[u8],
    encoding: Option<&str>,
    read: fn(&[u8], Decoder) -> Result<T, FileProblem>,
) -> Result<T> {
    preview(app, actor, class, &[]).await?;
    let decoder = match encoding.filter(|label| !label.is_empty()) {
        Some(label) => Decoder::assuming(label)
            .ok_or(Error::invalid("encoding", Problem::OneOf(Decoder::USUAL.join(", "))))?,
        None => Decoder::default(),
    };
    let bytes = bytes.to_vec();
    tokio::task::spawn_blocking(move || read(&bytes, decoder))
        .await
        .map_err(|_| Error::Internal)?
        .map_err(Into::into)
}

/// Returns what [`enrol`] would do, and changes nothing.
pub async fn preview(app: &App, actor: &Actor, class: Class<'_>, pupils: &[Pupil]) -> Result<Vec<Candidate>> {
    preview_rows(app, actor, class, &Vec::from_iter(pupils.iter().map(Row::of))).await
}

pub async fn preview_rows(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    rows: &[Row],
) -> Result<Vec<Candidate>> {
    examine(&mut app.db.read().await?, actor, class, rows).await
}

/// Makes each new pupil a `LEARNER` account with no email address, all or none, and a first name for its pen name.
/// Returns the class's id and the cards.
pub async fn enrol(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    pupils: &[Pupil],
) -> Result<(String, Vec<Card>)> {
    enrol_rows(app, actor, class, &Vec::from_iter(pupils.iter().map(Row::of))).await
}

/// Works as [`enrol`], with what else the roster says of each pupil.
pub async fn enrol_rows(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    pupils: &[Row],
) -> Result<(String, Vec<Card>)> {
    let new = require_sound(&mut app.db.read().await?, actor, class, pupils).await?;
    let mut passwords = Vec::new();
    for _ in new {
        passwords.push(Issued::new().await?);
    }
    let mut tx = app.db.write_private().await?;
    let pupils = require_sound(&mut tx, actor, class, pupils).await?;
    let id = match class {
        Class::New(name) => guilds::found(app, &mut tx, actor, name).await?.id,
        Class::Existing(id) => id.to_owned(),
    };
    let class = teach(&mut tx, actor, &id).await?;
    while passwords.len() < pupils.len() {
        passwords.push(Issued::new().await?);
    }
    let teacher = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    let mut cards = Vec::new();
    for (row, password) in pupils.into_iter().zip(passwords) {
        let pen_name = row.first_name().to_owned();
        let Pupil { name, username, guardian } = row.pupil;
        let user = User {
            guardian_email: Some(guardian).filter(|address| !address.is_empty()),
            // The guardian may be emailed before the pupil has ever signed in, so the teacher's language is used.
            browser_language: Some(teacher.locale().tag().to_owned()),
            ..User::new(username, pen_name, SiteRole::Learner, now())
        };
        let card = password.for_new_account(&mut tx, &user).await?;
        store::pupils::add(
            &mut tx,
            &class.id,
            &user.id,
            [&name, &format!("{:.200}", row.listed_name)],
            now(),
        )
        .await?;
        guardians::note_naming(&mut tx, &user.id, user.guardian_email.as_ref().map(|_| &*class.id)).await?;
        cards.push(Card { name, ..card });
        classes::note_maker(&mut tx, &user.id, &actor.id, &class.id).await?;
        store::guilds::invite(&mut tx, &class.id, &user.id).await?;
        store::guilds::admit(&mut tx, &class.id, &user.id, false, now()).await?;
        guilds::record(&mut tx, AuditAction::GuildJoin, actor, &class, Some(&user.id)).await?;
    }
    text::at_most("pupils", store::guilds::members(&mut tx, &class.id).await?.len(), guilds::MOST_MEMBERS)?;
    tx.commit().await.map(|()| (class.id, cards))
}

/// Returns how many more accounts this person can make, and their limit.
pub async fn accounts_left(app: &App, actor: &Actor) -> Result<(i64, i64)> {
    room_of(&mut app.db.read().await?, actor).await
}

async fn room_of(conn: &mut Conn, actor: &Actor) -> Result<(i64, i64)> {
    let limit = if matches!(actor.role, SiteRole::Institution | SiteRole::Admin) {
        MOST_BY_AN_INSTITUTION
    } else {
        MOST_BY_A_TEACHER
    };
    Ok(((limit - classes::count_made_by(conn, &actor.id).await?).max(0), limit))
}

/// Returns the pupils who need an account. A refusal names the first at fault.
async fn require_sound(conn: &mut Conn, actor: &Actor, class: Class<'_>, pupils: &[Row]) -> Result<Vec<Row>> {
    let mut candidates = Vec::from_iter(examine(conn, actor, class, pupils).await?.into_iter().enumerate());
    candidates.retain(|(_, candidate)| !candidate.is_enrolled);
    let (left, limit) = room_of(conn, actor).await?;
    if candidates.len() as i64 > left {
        return Err(Error::TooManyAccounts { limit, left });
    }
    let sound = |(index, candidate): (usize, Candidate)| match candidate.problem {
        Some(Error::Invalid { field, problem }) => Err(Error::Invalid {
            field: format!("{}. “{:.60}”: {field}", index + 1, candidate.pupil.name),
            problem,
        }),
        Some(other) => Err(other),
        None => Ok(Row { pupil: candidate.pupil, ..pupils[index].clone() }),
    };
    candidates.into_iter().map(sound).collect()
}

async fn examine(conn: &mut Conn, actor: &Actor, class: Class<'_>, pupils: &[Row]) -> Result<Vec<Candidate>> {
    let mut known = match class {
        Class::New(_) if !actor.role.teaches() => return Err(NotAllowed::Teacher.into()),
        Class::New(name) => {
            // Someone who sends a roster again may have begun a second class by mistake.
            let name = text::required_line("name", name, text::MAX_LABEL)?;
            match classes::managed_by(conn, &actor.id).await?.iter().find(|other| other.name == name) {
                Some(other) => pupils_of(conn, &other.id).await?,
                None => Vec::new(),
            }
        }
        Class::Existing(id) => {
            taught_by(conn, actor, id).await?;
            pupils_of(conn, id).await?
        }
    };
    text::at_most("pupils", pupils.len(), MOST_AT_ONCE)?;
    let own_address = users::find(conn, &actor.id).await?.ok_or(Error::NotAuthenticated)?.email;
    let mut spoken_for: Vec<_> = pupils.iter().map(|row| row.pupil.username.trim().to_lowercase()).collect();
    let mut candidates = Vec::new();
    for (index, row @ Row { pupil: given, .. }) in pupils.iter().enumerate() {
        // Each pupil of the class answers for one row, so a new namesake still gets an account.
        let namesakes = || {
            known.iter().enumerate().filter(|(_, pupil)| {
                is_same_name(&pupil.roster_name, &given.name) || is_same_name(&pupil.listed_name, &given.name)
            })
        };
        let itself =
            namesakes().find(|(_, pupil)| pupil.username.eq_ignore_ascii_case(given.username.trim()));
        let is_unclaimed = |username: &str| !spoken_for.contains(&username.to_lowercase());
        let matched =
            itself.or(namesakes().find(|(_, pupil)| is_unclaimed(&pupil.username))).map(|(at, _)| at);
        let is_enrolled = matches!(class, Class::Existing(_))
            && matched.is_some()
            && (itself.is_some() || given.username.trim().is_empty());
        let is_known = matched.map(|at| known.remove(at)).is_some();
        if spoken_for[index].is_empty() {
            spoken_for[index] = free_username_for(conn, &given.name, row.first_name(), &spoken_for).await?;
        }
        let username = Some(given.username.trim())
            .filter(|name| !name.is_empty())
            .unwrap_or(&spoken_for[index])
            .to_owned();
        let is_taken = spoken_for[..index].contains(&spoken_for[index])
            || users::find_by_login(conn, &username).await?.is_some();
        let typed = Pupil { username, ..given.clone() };
        candidates.push(match cleaned(&typed, is_taken, &own_address) {
            Ok(pupil) => Candidate { pupil, problem: None, is_known, is_enrolled },
            Err(problem) => Candidate { pupil: typed, problem: Some(problem), is_known, is_enrolled },
        });
    }
    Ok(candidates)
}

/// Another export may have "Reed, Ona" for "Ona Reed".
fn is_same_name(one: &str, other: &str) -> bool {
    let in_order = |name: &str| {
        let (family, given) = name.split_once(',').unwrap_or(("", name));
        Vec::from_iter(given.split_whitespace().chain(family.split_whitespace()).map(str::to_lowercase))
    };
    in_order(one) == in_order(other)
}

fn cleaned(pupil: &Pupil, is_taken: bool, own_address: &str) -> Result<Pupil> {
    let name = text::required_line("name", &pupil.name, text::MAX_LABEL)?;
    let username = Username::parse(&pupil.username)?.as_str().to_owned();
    if is_taken {
        return Err(Error::invalid("username", Problem::Taken));
    }
    let guardian = Some(&pupil.guardian)
        .filter(|address| !address.trim().is_empty())
        .map(|address| guardian(address, own_address));
    Ok(Pupil {
        name,
        username,
        guardian: guardian.transpose()?.map(|email| email.as_str().to_owned()).unwrap_or_default(),
    })
}

/// Gives first names for pen names to the pupils whose full names an upgrade has hidden.
pub async fn shorten_pen_names(app: &App) -> Result<()> {
    let waiting = store::pupils::names_to_shorten(&mut app.db.read().await?).await?;
    for batch in waiting.chunks(200) {
        let mut tx = app.db.write().await?;
        for (pupil, name) in batch {
            store::pupils::give_first_name(&mut tx, pupil, first_name(name)).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}
