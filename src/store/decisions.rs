//! The steps taken on submissions. A step that judges is a verdict; claims and the act of publishing are not.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Mark, Millis, Named, Result, ReviewStep, SiteRole, Status, UserId};

const DAY: Millis = 86_400_000;
const IS_VERDICT: &str = "d.step NOT IN ('claim', 'release', 'take_over', 'publish') AND NOT (d.step = 'approve' AND d.from_status = 'APPROVED')";

pub async fn add(
    tx: &mut Tx,
    submission_id: &str,
    step: ReviewStep,
    from: Status,
    mark: &Mark,
) -> Result<()> {
    let row = columns![
        "submission_id" => submission_id,
        "step" => step.name(),
        "actor_id" => mark.by,
        "reason" => mark.reason,
        "from_status" => from.name(),
        "created_at" => mark.at,
    ];
    Sql::insert("decisions", row).run(tx).await?;
    Sql::new(
        "INSERT INTO verdict_counts SELECT d.created_at / ?, d.from_status, s.track, d.step, d.actor_id, 1
         FROM decisions d JOIN submissions s ON s.id = d.submission_id
         WHERE d.id = (SELECT MAX(id) FROM decisions WHERE submission_id = ?) AND",
    )
    .bind(DAY)
    .bind(submission_id)
    .push(IS_VERDICT)
    .push("ON CONFLICT (day, from_status, track, step, actor_id) DO UPDATE SET verdicts = verdict_counts.verdicts + 1")
    .run(tx)
    .await
    .map(drop)
}

/// This selects the verdicts at one desk, or at every desk, from the start of a UTC day.
#[derive(Clone, Copy)]
pub struct Verdicts {
    pub desk: Option<SiteRole>,
    /// Days are counted from 1970.
    pub first_day: i64,
}

pub struct Tally {
    pub day: i64,
    pub step: ReviewStep,
    pub count: i64,
    /// This counts the verdicts of the person who asked.
    pub own: i64,
}

impl Verdicts {
    pub async fn tallies(self, conn: &mut Conn, asker: &UserId) -> Result<Vec<Tally>> {
        Sql::new(
            "SELECT day, step, CAST(SUM(verdicts) AS BIGINT) AS total,
               CAST(SUM(CASE WHEN actor_id = ? THEN verdicts ELSE 0 END) AS BIGINT) AS own
             FROM verdict_counts s WHERE day >= ?",
        )
        .bind(asker)
        .bind(self.first_day)
        .at_desk("from_status", self.desk)
        .push("GROUP BY day, step")
        .all(conn, |row| {
            Ok(Tally {
                day: row.get("day")?,
                step: row.get("step")?,
                count: row.get("total")?,
                own: row.get("own")?,
            })
        })
        .await
    }

    /// Returns, for each of the latest verdicts, how long the submission had been at that desk.
    pub async fn waits(self, conn: &mut Conn, limit: i64) -> Result<Vec<Millis>> {
        let waited = Sql::new(
            "SELECT d.created_at - COALESCE((SELECT MAX(created_at) FROM decisions WHERE submission_id = s.id AND id < d.id
                                             AND step IN ('approve_story', 'decide_format')), s.submitted_at)",
        );
        self.filter(waited).push("ORDER BY d.created_at DESC LIMIT ?").bind(limit).values(conn).await
    }

    fn filter(self, sql: Sql) -> Sql {
        sql.push("FROM decisions d CROSS JOIN submissions s WHERE s.id = d.submission_id AND d.created_at >= ? AND")
            .bind(self.first_day * DAY)
            .push(IS_VERDICT)
            .at_desk("d.from_status", self.desk)
    }
}
