use super::{Error, ItemId, ItemRole, Problem, Result, UserId, named_enum};

named_enum! {
    /// The three desks are declared in the order that a submission passes them.
    pub enum SiteRole {
        Writer = "WRITER",
        Teacher = "TEACHER",
        Learner = "LEARNER",
        StoryManager = "STORY_MANAGER",
        BookManager = "BOOK_MANAGER",
        ContentAdmin = "CONTENT_ADMIN",
        Institution = "INSTITUTION",
        Admin = "ADMIN",
    }
}

impl SiteRole {
    pub fn creates(self) -> bool {
        matches!(self, Self::Writer | Self::Teacher | Self::Learner | Self::Admin)
    }

    pub fn reviews(self) -> bool {
        matches!(self, Self::StoryManager | Self::BookManager | Self::ContentAdmin | Self::Admin)
    }

    /// Only these roles can manage a class.
    pub fn teaches(self) -> bool {
        matches!(self, Self::Teacher | Self::Institution | Self::Admin)
    }

    /// An institution manages a class too, but reads none of its work.
    pub fn marks_work(self) -> bool {
        matches!(self, Self::Teacher | Self::Admin)
    }

    pub fn moderates(self) -> bool {
        matches!(self, Self::ContentAdmin | Self::Admin)
    }
}

/// An actor is the signed-in person behind a request. The account is read afresh for each request.
#[derive(Clone, Debug, PartialEq)]
pub struct Actor {
    pub id: UserId,
    pub username: String,
    pub name: String,
    pub role: SiteRole,
    pub guise: Option<ViewedRole>,
}

/// While someone views the site as another, the stand-in actor has only this role, or else that person's roles.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewedRole {
    pub item: ItemId,
    pub role: ItemRole,
    /// This is set when viewing as one particular person, to whom secrets may have been revealed.
    pub person: Option<(UserId, String)>,
    /// This is who is really looking. They are shown nothing that they could not see as themselves.
    pub viewer: UserId,
}

impl Actor {
    pub fn is_admin(&self) -> bool {
        self.role == SiteRole::Admin
    }
}

/// A username is ASCII only, so that no two names merely look alike. Pen names may use any script.
#[derive(Clone, Debug)]
pub struct Username(String);

impl Username {
    pub fn parse(input: &str) -> Result<Self> {
        let name = input.trim();
        let allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.');
        if (2..=40).contains(&name.len()) && name.chars().all(allowed) {
            Ok(Self(name.to_owned()))
        } else {
            Err(Error::invalid("username", Problem::BadUsername))
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// The address is trimmed and in lower case.
#[derive(Clone, Debug)]
pub struct Email(String);

impl Email {
    pub fn parse(input: &str) -> Result<Self> {
        let address = input.trim().to_lowercase();
        let plain = |part: &str| {
            !part.split('.').any(str::is_empty)
                && !part
                    .contains(|c: char| c.is_whitespace() || c.is_control() || "@<>,;:()[]\\\"".contains(c))
        };
        match address.split_once('@') {
            Some((local, host)) if plain(local) && plain(host) && address.len() <= 254 => Ok(Self(address)),
            _ => Err(Error::invalid("email", Problem::BadEmail)),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

pub struct Password(String);

impl Password {
    pub const MIN_CHARS: usize = 8;
    pub const MAX_CHARS: usize = 256;

    pub fn parse(input: &str) -> Result<Self> {
        match input.chars().count() {
            length if length < Self::MIN_CHARS => {
                Err(Error::invalid("password", Problem::TooShort(Self::MIN_CHARS)))
            }
            length if length > Self::MAX_CHARS => {
                Err(Error::invalid("password", Problem::TooLong(Self::MAX_CHARS)))
            }
            _ => Ok(Self(input.to_owned())),
        }
    }

    pub fn reveal(self) -> String {
        self.0
    }
}
