//! What each person has chosen not to be told.

use super::notifications::NoticeKind;
use super::sql::{Sql, columns};
use super::{Conn, Tx, last_changes};
use crate::domain::{Named, Result, UserId, named_enum};

named_enum! {
    pub enum Channel {
        App = "app",
        Mail = "mail",
    }
}

named_enum! {
    pub enum Topic {
        Decisions = "decisions",
        Comments = "comments",
        Dependencies = "dependencies",
        Following = "following",
        Responses = "responses",
        Classes = "classes",
        Desk = "desk",
    }
}

impl NoticeKind {
    /// A kind without a topic cannot be muted. These include takedowns, overrides, and news of the account itself.
    pub fn topic(self) -> Option<Topic> {
        match self {
            Self::Published
            | Self::ChapterOut
            | Self::ChapterMissed
            | Self::Advanced
            | Self::ChangesRequested
            | Self::Rejected
            | Self::Withdrawn
            | Self::TakenOver => Some(Topic::Decisions),
            Self::Submitted
            | Self::Resubmitted
            | Self::HandedOn
            | Self::Assigned
            | Self::Reported
            | Self::PenNameChanged => Some(Topic::Desk),
            Self::NewWork | Self::NewChapter => Some(Topic::Following),
            Self::ResponseWaiting
            | Self::ResponseApproved
            | Self::ResponseRemoved
            | Self::Responded
            | Self::Replied => Some(Topic::Responses),
            Self::AssignmentSet
            | Self::HandedIn
            | Self::Returned
            | Self::WorkTakenBack
            | Self::WorkTrashed
            | Self::PupilLeft => Some(Topic::Classes),
            Self::Commented => Some(Topic::Comments),
            Self::WorldPublic | Self::WorldDeleted | Self::DependencyLost | Self::DependencyBack => {
                Some(Topic::Dependencies)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Muted(pub Vec<(Channel, Topic)>);

impl Muted {
    pub fn kinds(&self, channel: Channel) -> Vec<NoticeKind> {
        let is_muted =
            |kind: &NoticeKind| kind.topic().is_some_and(|topic| self.0.contains(&(channel, topic)));
        NoticeKind::ALL.iter().copied().filter(is_muted).collect()
    }
}

pub async fn load(conn: &mut Conn, user: &UserId) -> Result<Muted> {
    let sql = Sql::new("SELECT channel, topic FROM muted_notices WHERE user_id = ?").bind(user);
    sql.all(conn, |row| Ok((row.take()?, row.take()?))).await.map(Muted)
}

pub async fn save(tx: &mut Tx, user: &UserId, muted: &Muted) -> Result<()> {
    let saved = load(tx, user).await?;
    if muted.0.iter().chain(&saved.0).all(|switch| muted.0.contains(switch) && saved.0.contains(switch)) {
        return Ok(());
    }
    last_changes::note(tx, &[&user.0], "notifications", Some(user)).await?;
    Sql::new("DELETE FROM muted_notices WHERE user_id = ?").bind(user).run(tx).await?;
    for (channel, topic) in &muted.0 {
        let row = columns!["user_id" => user, "channel" => channel.name(), "topic" => topic.name()];
        Sql::insert("muted_notices", row).push("ON CONFLICT DO NOTHING").run(tx).await?;
    }
    Ok(())
}
