use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Mark, Millis, Named, Result, Status, Step, Track, UserId};

pub async fn add(tx: &mut Tx, submission_id: &str, step: Step, from: Status, mark: &Mark) -> Result<()> {
    let row = columns![
        "submission_id" => submission_id,
        "step" => step.name(),
        "actor_id" => mark.by,
        "reason" => mark.reason,
        "from_status" => from.name(),
        "created_at" => mark.at,
    ];
    Sql::insert("decisions", row).run(tx).await.map(drop)
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub step: Step,
    pub from: Status,
    pub track: Track,
    pub actor_id: UserId,
    pub at: Millis,
    /// Since the submission reached that desk.
    pub waited: Millis,
}

/// Claims and the act of publishing judge nothing, and are left out.
pub async fn verdicts_since(conn: &mut Conn, since: Millis) -> Result<Vec<Verdict>> {
    Sql::new(
        "SELECT d.step, d.from_status, s.track, d.actor_id, d.created_at,
                d.created_at - COALESCE((SELECT MAX(created_at) FROM decisions WHERE submission_id = s.id AND id < d.id
                                         AND step IN ('approve_story', 'decide_format')), s.submitted_at)
         FROM decisions d JOIN submissions s ON s.id = d.submission_id
         WHERE d.created_at >= ? AND d.step NOT IN ('claim', 'release', 'take_over', 'publish')",
    )
    .bind(since)
    .all(conn, |row| {
        Ok(Verdict { step: row.take()?, from: row.take()?, track: row.take()?, actor_id: row.take()?, at: row.take()?, waited: row.take()? })
    })
    .await
}
