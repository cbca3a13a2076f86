use crate::domain::{Actor, Error, Problem, Result, UserId, text};
use crate::service::App;
use crate::store::Conn;
use crate::store::users::{self, User};

const MOST_NAMED: usize = 200;

/// This names people by id or by username.
#[derive(Clone, Debug, Default)]
pub struct People {
    pub ids: Vec<UserId>,
    pub usernames: Vec<String>,
}

/// This is all that one member may know of another.
#[derive(Clone, Debug, PartialEq)]
pub struct Person {
    pub id: UserId,
    pub username: String,
    pub name: String,
}

impl People {
    /// Parses usernames or ids, separated by commas or spaces.
    pub fn named(typed: &str) -> Self {
        let names = typed
            .split([',', ' ', '\n'])
            .map(|name| name.trim().trim_start_matches('@'))
            .filter(|name| !name.is_empty());
        Self { ids: Vec::new(), usernames: names.map(str::to_owned).collect() }
    }
}

impl From<User> for Person {
    fn from(user: User) -> Self {
        Self { id: user.id, username: user.username, name: user.name }
    }
}

/// Returns up to eight people by the start of their username. It needs two letters, so that it never lists everyone.
pub async fn find_people(app: &App, _signed_in: &Actor, beginning: &str) -> Result<Vec<Person>> {
    if beginning.trim().chars().count() < 2 {
        return Ok(Vec::new());
    }
    Ok(users::beginning_with(&mut app.db.read().await?, beginning, 8)
        .await?
        .into_iter()
        .map(Person::from)
        .collect())
}

/// One unknown name refuses them all. An email address finds nobody, since a match would reveal whose it is.
pub(in crate::service) async fn resolve(conn: &mut Conn, people: &People) -> Result<Vec<User>> {
    let count = people.ids.len() + people.usernames.len();
    if count == 0 {
        return Err(Error::invalid("usernames", Problem::Required));
    }
    text::at_most("usernames", count, MOST_NAMED)?;
    let unknown = |field, name: &str| {
        Error::invalid(field, Problem::Unknown(name.chars().take(text::MAX_LABEL).collect()))
    };
    let mut found = Vec::new();
    for id in &people.ids {
        found.push(users::find(conn, id).await?.ok_or_else(|| unknown("user_ids", &id.0))?);
    }
    for name in &people.usernames {
        let user = match users::find_by_login(conn, name).await?.filter(|_| !name.contains('@')) {
            None => users::find(conn, &name.as_str().into()).await?,
            named => named,
        };
        found.push(user.ok_or_else(|| unknown("usernames", name))?);
    }
    Ok(found)
}

pub async fn identify(app: &App, _signed_in: &Actor, people: &People) -> Result<Vec<Person>> {
    Ok(resolve(&mut app.db.read().await?, people).await?.into_iter().map(Person::from).collect())
}
