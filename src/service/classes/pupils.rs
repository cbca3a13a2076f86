//! Making pupils' accounts, resetting their passwords, and asking their guardians.

use super::{people_of, taught_by};
use crate::content::exchange::Decoder;
use crate::content::exchange::roster::{self, Pupil, Roster};
use crate::domain::{Actor, Email, Error, NotAllowed, Problem, Result, SiteRole, UserId, Username, text};
use crate::service::account::issued::{Issued, free_username};
use crate::service::account::{self, Card, User};
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, HOUR, guilds, now};
use crate::store::audit::AuditAction;
use crate::store::{self, Conn, classes, last_changes, users};

/// Each account needs a slow password hash, while the teacher waits.
const MOST_AT_ONCE: usize = 200;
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
}

/// Parses pasted names or a file, after checking that the actor may add pupils.
pub async fn read_roster(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    bytes: &[u8],
    encoding: Option<&str>,
) -> Result<Roster> {
    preview(app, actor, class, &[]).await?;
    let decoder = match encoding.filter(|label| !label.is_empty()) {
        Some(label) => Decoder::assuming(label)
            .ok_or(Error::invalid("encoding", Problem::OneOf(Decoder::USUAL.join(", "))))?,
        None => Decoder::default(),
    };
    let bytes = bytes.to_vec();
    tokio::task::spawn_blocking(move || roster::read(&bytes, decoder))
        .await
        .map_err(|_| Error::Internal)?
        .map_err(Into::into)
}

/// Returns what [`enrol`] would do, and changes nothing.
pub async fn preview(app: &App, actor: &Actor, class: Class<'_>, pupils: &[Pupil]) -> Result<Vec<Candidate>> {
    examine(&mut app.db.read().await?, actor, class, pupils).await
}

/// Makes each pupil a `LEARNER` account with no email address, all or none. Returns the class's id and the cards.
pub async fn enrol(
    app: &App,
    actor: &Actor,
    class: Class<'_>,
    pupils: &[Pupil],
) -> Result<(String, Vec<Card>)> {
    require_sound(&mut app.db.read().await?, actor, class, pupils).await?;
    let mut passwords = Vec::new();
    for _ in pupils {
        passwords.push(Issued::new().await?);
    }
    let mut tx = app.db.write_private().await?;
    let pupils = require_sound(&mut tx, actor, class, pupils).await?;
    let class = match class {
        Class::New(name) => guilds::found(app, &mut tx, actor, name).await?,
        Class::Existing(id) => taught_by(&mut tx, actor, id).await?,
    };
    let teacher = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    let mut cards = Vec::new();
    for (Pupil { name, username, guardian }, password) in pupils.into_iter().zip(passwords) {
        let user = User {
            guardian_email: Some(guardian).filter(|address| !address.is_empty()),
            // The guardian may be emailed before the pupil has ever signed in, so the teacher's language is used.
            browser_language: Some(teacher.locale().tag().to_owned()),
            ..User::new(username, name, SiteRole::Learner, now())
        };
        cards.push(password.for_new_account(&mut tx, &user).await?);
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

/// A refusal names the first pupil at fault.
async fn require_sound(
    conn: &mut Conn,
    actor: &Actor,
    class: Class<'_>,
    pupils: &[Pupil],
) -> Result<Vec<Pupil>> {
    let candidates = examine(conn, actor, class, pupils).await?;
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
        None => Ok(candidate.pupil),
    };
    candidates.into_iter().enumerate().map(sound).collect()
}

async fn examine(
    conn: &mut Conn,
    actor: &Actor,
    class: Class<'_>,
    pupils: &[Pupil],
) -> Result<Vec<Candidate>> {
    let known = match class {
        Class::New(_) if !actor.role.teaches() => return Err(NotAllowed::Teacher.into()),
        Class::New(name) => text::required_line("name", name, text::MAX_LABEL).map(|_| Vec::new())?,
        Class::Existing(id) => {
            taught_by(conn, actor, id).await?;
            people_of(conn, id).await?.1
        }
    };
    text::at_most("pupils", pupils.len(), MOST_AT_ONCE)?;
    let own_address = users::find(conn, &actor.id).await?.ok_or(Error::NotAuthenticated)?.email;
    let mut spoken_for: Vec<_> = pupils.iter().map(|pupil| pupil.username.trim().to_lowercase()).collect();
    let mut candidates = Vec::new();
    for (index, given) in pupils.iter().enumerate() {
        if spoken_for[index].is_empty() {
            spoken_for[index] = free_username(conn, &given.name, &spoken_for).await?;
        }
        let username = Some(given.username.trim())
            .filter(|name| !name.is_empty())
            .unwrap_or(&spoken_for[index])
            .to_owned();
        let is_taken = spoken_for[..index].contains(&spoken_for[index])
            || users::find_by_login(conn, &username).await?.is_some();
        let (typed, is_known) = (
            Pupil { username, ..given.clone() },
            known.iter().any(|pupil| pupil.name.split(" (").next() == Some(&given.name)),
        );
        candidates.push(match cleaned(&typed, is_taken, &own_address) {
            Ok(pupil) => Candidate { pupil, problem: None, is_known },
            Err(problem) => Candidate { pupil: typed, problem: Some(problem), is_known },
        });
    }
    Ok(candidates)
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

/// A teacher cannot consent for a pupil, so they cannot be named as the guardian.
fn guardian(address: &str, own_address: &str) -> Result<Email> {
    match Email::parse(address) {
        Ok(email) if email.as_str() == own_address => {
            Err(Error::invalid("guardian", Problem::TeachersAddress))
        }
        parsed => parsed.map_err(|_| Error::invalid("guardian", Problem::BadEmail)),
    }
}

/// A teacher can reset only a `LEARNER` account that was made for this class and is still in it.
pub async fn reset_password(app: &App, actor: &Actor, class: &str, pupil: &UserId) -> Result<Card> {
    taught_by(&mut app.db.read().await?, actor, class).await?;
    throttle::spend(app, &[Limit::new(&format!("reset by {}", actor.id), 300, HOUR)]).await?;
    let (issued, mut tx) = (Issued::new().await?, app.db.write_private().await?);
    taught_by(&mut tx, actor, class).await?;
    let (_, pupils) = people_of(&mut tx, class).await?;
    if !pupils
        .iter()
        .any(|member| member.id == *pupil && member.is_made_here && member.role == SiteRole::Learner)
    {
        return Err(NotAllowed::NotMadeHere.into());
    }
    let user = users::find(&mut tx, pupil).await?.ok_or(Error::NotFound)?;
    let card = issued.in_place_of_old(&mut tx, &user, actor).await?;
    tx.commit().await.map(|()| card)
}

/// Emails the guardian of each learner who lacks consent, unless it was withdrawn, and returns how many were asked.
/// `addresses` names guardians, but never replaces one named by a learner whose account was not made for this class.
pub async fn ask_guardians(
    app: &App,
    actor: &Actor,
    class: &str,
    addresses: &[(UserId, String)],
) -> Result<usize> {
    let mut tx = app.db.write_private().await?;
    taught_by(&mut tx, actor, class).await?;
    let own_address = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.email;
    let (mut asked, (_, pupils)) = (0, people_of(&mut tx, class).await?);
    for pupil in pupils
        .iter()
        .filter(|pupil| pupil.role == SiteRole::Learner && !pupil.has_consent && !pupil.is_consent_withdrawn)
    {
        let learner = users::find(&mut tx, &pupil.id).await?.ok_or(Error::NotFound)?;
        let given = addresses.iter().find(|(id, address)| *id == pupil.id && !address.trim().is_empty());
        if given.is_some() {
            last_changes::require_unchanged(&mut tx, &[&pupil.id.0], &["guardian"]).await?;
        }
        let given =
            given.filter(|_| pupil.is_made_here || !pupil.has_guardian).map(|(_, address)| address.clone());
        let Some(address) = given.or(learner.guardian_email.clone()) else { continue };
        let named = |error| match error {
            Error::Invalid { problem, .. } => {
                Error::Invalid { field: format!("“{}”", pupil.name), problem }
            }
            other => other,
        };
        let email = guardian(&address, &own_address).map_err(named)?;
        throttle::spend_in(app, &mut tx, &[Limit::new(&format!("guardian for {}", pupil.id), 5, DAY)])
            .await?;
        account::ask_guardian(app, &mut tx, actor, learner, &email).await.map_err(named)?;
        asked += 1;
    }
    tx.commit().await.map(|()| asked)
}
