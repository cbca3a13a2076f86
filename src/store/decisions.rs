use super::Tx;
use super::sql::{Sql, columns};
use crate::domain::{Mark, Named, Result, Status, Step};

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
