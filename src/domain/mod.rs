//! The rules, as pure types and functions. They do no I/O, and compile for the browser too.

mod access;
mod account;
mod action;
mod atlas;
mod authorize;
mod calendar;
mod class;
mod comment;
mod edition;
mod error;
mod facet;
mod file_problem;
mod finding;
mod game;
mod id;
mod item;
mod lifecycle;
mod named;
mod outline;
mod quota;
mod releases;
mod response;
mod review;
pub mod secrets;
mod settings;
mod shown;
mod status;
mod template;
pub mod text;
mod upkeep;

#[cfg(test)]
mod tests;

pub use access::{AccessGraph, AccessNode, AccessSource, ItemRole, Origin, ParentKind};
pub use account::{Actor, Email, Password, SiteRole, Username, ViewedRole};
pub use action::{Action, ReviewStep};
pub use atlas::{Atlas, EntityRelation, Era, Pin};
pub use authorize::{Gate, Situation};
pub use calendar::{Calendar, Date, Day, Month, When};
pub use class::{Assignment, PupilWork, WorkState};
pub use comment::Audience;
pub use edition::{Edition, Prefer};
pub use error::{Code, Error, GateStep, NotAllowed, NotReady, Problem, Result, WrongState};
pub use facet::Facet;
pub use file_problem::{Damage, FileProblem, FileProblemKind};
pub use finding::{Finding, FindingKind, Report};
pub use game::{Fault, FaultKind, GameText, Line, Passage};
pub use id::{ItemId, Millis, UserId};
pub use item::{Credit, Dependency, Item, ItemType, Kind, Mark, Owner, Submission, Trashing, Version};
pub use lifecycle::Request;
pub use named::Named;
pub(crate) use named::named_enum;
pub use outline::{
    Chapter, CustomField, Event, Ink, NamedPicture, Outline, Picture, Rating, Series, TwineFile,
};
pub use quota::{LimitChanges, Limits, Meter, Pressure, Quota, Slots};
pub use releases::Releases;
pub use response::{Response, ResponseState};
pub use secrets::{Known, Secrecy, SecretPassage};
pub use settings::{ProviderSignUp, Settings, SignUp, Tracks};
pub use shown::{Aspect, Shown};
pub use status::{Format, ReviewState, Status, Track};
pub use template::{FieldKind, Template, TemplateField};
pub use upkeep::{BackupSchedule, Chore, Purpose};

crate::old_name!(use Relation = ParentKind);
crate::old_name!(use Step = ReviewStep);
crate::old_name!(use FlawKind = FileProblemKind);
crate::old_name!(type Flaw = FileProblem);
crate::old_name!(type Guise = ViewedRole);
crate::old_name!(type Piece = PupilWork);
crate::old_name!(type Tie = EntityRelation);
