use serde::{Deserialize, Serialize};

use super::page::SortKey;
use super::signals::Concerns;
use super::sql::{Sql, columns, corrupt, json};
use super::{Conn, Page, PageRequest, Tx, last_changes};
use crate::domain::{ItemId, Millis, Named, Result, ReviewStep, UserId, named_enum};

crate::old_name!(use Deed = AuditAction);

named_enum! {
    #[cfg_attr(feature = "ssr", schemars(rename = "Deed"))]
    pub enum AuditAction {
        ItemCreate = "item.create",
        ItemOpenVersion = "item.open_version",
        ItemChangeWorld = "item.change_world",
        ItemAllowForks = "item.allow_forks",
        ItemRequestPublish = "item.request_publish",
        ItemPublish = "item.publish",
        ItemWithdraw = "item.withdraw",
        ItemUnpublish = "item.unpublish",
        ItemTakeDown = "item.take_down",
        ItemLiftTakedown = "item.lift_takedown",
        ItemRestore = "item.restore",
        ItemArchive = "item.archive",
        ItemDelete = "item.delete",
        ItemRecover = "item.recover",
        ItemPurge = "item.purge",
        ItemOpenDraft = "item.open_draft",
        ItemEdit = "item.edit",
        ItemResubmit = "item.resubmit",
        ItemReopen = "item.reopen",
        ItemDiscard = "item.discard",
        ItemSchedule = "item.schedule",
        ItemReleaseChapter = "item.release_chapter",
        ItemCloseResponses = "item.close_responses",
        ItemOpenResponses = "item.open_responses",
        ResponseApprove = "response.approve",
        ResponseRemove = "response.remove",
        ResponseBlock = "response.block",
        ResponseUnblock = "response.unblock",
        ReviewClaim = "review.claim",
        ReviewRelease = "review.release",
        ReviewTakeOver = "review.take_over",
        ReviewAssign = "review.assign",
        ReviewApproveStory = "review.approve_story",
        ReviewDecideFormat = "review.decide_format",
        ReviewFinalApprove = "review.final_approve",
        ReviewPublish = "review.publish",
        ReviewApprove = "review.approve",
        ReviewRequestChanges = "review.request_changes",
        ReviewReject = "review.reject",
        DependencyInvalidSet = "dependency.invalid.set",
        DependencyInvalidCleared = "dependency.invalid.cleared",
        AiReviewRequest = "ai_review.request",
        AiReviewDelete = "ai_review.delete",
        ReportCreate = "report.create",
        ReportUphold = "report.uphold",
        PenNameAccept = "pen_name.accept",
        PenNameReset = "pen_name.reset",
        ReportDismiss = "report.dismiss",
        ItemClose = "item.close",
        AccessGrant = "access.grant",
        AccessRevoke = "access.revoke",
        AccessRestrict = "access.restrict",
        AccessInherit = "access.inherit",
        AccessCreateLink = "access.create_link",
        AccessRevokeLink = "access.revoke_link",
        TransferOffer = "transfer.offer",
        TransferCancel = "transfer.cancel",
        TransferAccept = "transfer.accept",
        GuildCreate = "guild.create",
        GuildUpdate = "guild.update",
        GuildDelete = "guild.delete",
        GuildInvite = "guild.invite",
        GuildJoin = "guild.join",
        GuildLeave = "guild.leave",
        GuildJoinCode = "guild.join_code",
        AssignmentSet = "assignment.set",
        AssignmentDelete = "assignment.delete",
        ItemHandIn = "item.hand_in",
        ItemReturn = "item.return",
        SignOnLink = "sign_on.link",
        SignOnUnlink = "sign_on.unlink",
        UserCreate = "user.create",
        UserUpdate = "user.update",
        UserDelete = "user.delete",
        UserResetPassword = "user.reset_password",
        UserChangeEmail = "user.change_email",
        UserNameGuardian = "user.name_guardian",
        TokenCreate = "token.create",
        LoginRevoke = "login.revoke",
        TwoStepOn = "two_step.on",
        TwoStepOff = "two_step.off",
        ConsentGive = "consent.give",
        ConsentWithdraw = "consent.withdraw",
        InvitationCreate = "invitation.create",
        InvitationCreateMany = "invitation.create_many",
        InvitationRevoke = "invitation.revoke",
        SettingsUpdate = "settings.update",
        PolicyUpdate = "policy.update",
        ItemTakeBack = "item.take_back",
        GuildRenamePupil = "guild.rename_pupil",
        ConsentUndo = "consent.undo",
        ConsentLapse = "consent.lapse",
        BackupAsk = "backup.ask",
        BackupMake = "backup.make",
        BackupRestore = "backup.restore",
    }
}

impl From<ReviewStep> for AuditAction {
    fn from(step: ReviewStep) -> Self {
        match step {
            ReviewStep::Claim => Self::ReviewClaim,
            ReviewStep::Release => Self::ReviewRelease,
            ReviewStep::TakeOver => Self::ReviewTakeOver,
            ReviewStep::ApproveStory => Self::ReviewApproveStory,
            ReviewStep::DecideFormat => Self::ReviewDecideFormat,
            ReviewStep::FinalApprove => Self::ReviewFinalApprove,
            ReviewStep::Publish => Self::ReviewPublish,
            ReviewStep::Approve => Self::ReviewApprove,
            ReviewStep::RequestChanges => Self::ReviewRequestChanges,
            ReviewStep::Reject => Self::ReviewReject,
        }
    }
}

/// An entry contains no title and no text, so reading the log reveals no draft.
#[derive(Clone, Debug)]
pub struct Entry {
    pub at: Millis,
    /// This is `None` for the command line and for background jobs.
    pub actor_id: Option<UserId>,
    pub action: AuditAction,
    pub item_id: Option<ItemId>,
    pub user_id: Option<UserId>,
    pub is_override: bool,
    pub detail: Option<String>,
    pub changes: Vec<Altered>,
}

/// A value that was or is not set is `default`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
pub struct Altered {
    pub field: String,
    pub from: String,
    pub to: String,
}

impl Altered {
    /// `before` and `after` must list the same fields, in the same order.
    pub fn between(before: Vec<(String, String)>, after: Vec<(String, String)>) -> Vec<Self> {
        let all = before.into_iter().zip(after).map(|((field, from), (_, to))| Self { field, from, to });
        all.filter(|one| one.from != one.to).collect()
    }
}

impl Entry {
    pub fn now(action: AuditAction, actor_id: Option<&UserId>) -> Self {
        let at = jiff::Timestamp::now().as_millisecond();
        Self {
            at,
            actor_id: actor_id.cloned(),
            action,
            item_id: None,
            user_id: None,
            is_override: false,
            detail: None,
            changes: Vec::new(),
        }
    }

    #[must_use]
    pub fn on_item(self, item: &ItemId) -> Self {
        Self { item_id: Some(item.clone()), ..self }
    }

    #[must_use]
    pub fn on_user(self, user: &UserId) -> Self {
        Self { user_id: Some(user.clone()), ..self }
    }

    #[must_use]
    pub fn saying(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    #[must_use]
    pub fn altering(self, changes: Vec<Altered>) -> Self {
        let new_values = Vec::from_iter(changes.iter().map(|one| format!("{}={}", one.field, one.to)));
        Self { changes, ..self.saying(new_values.join(", ")) }
    }
}
#[derive(Clone, Debug)]
pub struct AuditRow {
    pub id: i64,
    pub entry: Entry,
    /// A pupil is named by their roster name, which they cannot change.
    pub actor_name: Option<String>,
    pub user_name: Option<String>,
    /// This is the home world of the entry's item.
    pub world_id: Option<ItemId>,
}

#[derive(Clone, Debug, Default)]
pub struct AuditFilter {
    pub user_id: Option<UserId>,
    pub actor_id: Option<UserId>,
    pub item_id: Option<ItemId>,
    /// An empty list matches every action.
    pub actions: Vec<AuditAction>,
    pub overrides_only: bool,
}

pub async fn add(tx: &mut Tx, entry: Entry) -> Result<()> {
    note_concerns(&mut tx.concerns, &entry);
    note_changes(tx, &entry).await?;
    let row = columns![
        "created_at" => entry.at,
        "actor_id" => entry.actor_id,
        "action" => entry.action.name(),
        "item_id" => entry.item_id,
        "user_id" => entry.user_id,
        "is_override" => entry.is_override,
        "detail" => entry.detail,
        "changes" => (!entry.changes.is_empty()).then(|| json(&entry.changes)).transpose()?,
    ];
    Sql::insert("audit", row).run(tx).await.map(drop)
}

/// An item's text and status are left out, since [`Shown`](crate::domain::Shown) guards those.
async fn note_changes(tx: &mut Tx, entry: &Entry) -> Result<()> {
    let fields = match entry.action {
        AuditAction::SettingsUpdate | AuditAction::UserUpdate => {
            // Skipping a chore overwrites nothing.
            entry
                .changes
                .iter()
                .map(|change| &*change.field)
                .filter(|&field| field != "skipped_chores")
                .collect()
        }
        AuditAction::UserResetPassword => vec!["password"],
        AuditAction::ConsentGive
        | AuditAction::ConsentWithdraw
        | AuditAction::ConsentUndo
        | AuditAction::ConsentLapse => vec!["consent"],
        AuditAction::AccessRestrict | AuditAction::AccessInherit => vec!["restricted"],
        AuditAction::TransferOffer | AuditAction::TransferCancel | AuditAction::TransferAccept => {
            vec!["transfer"]
        }
        AuditAction::ItemAllowForks => vec!["allow_forks"],
        AuditAction::ItemClose => vec!["closed"],
        AuditAction::ItemCloseResponses | AuditAction::ItemOpenResponses => vec!["responses_closed"],
        _ => Vec::new(),
    };
    let item = entry.item_id.as_ref().map(|item| &*item.0);
    let owner = item.or(entry.user_id.as_ref().map(|user| &*user.0)).unwrap_or_default();
    last_changes::note_all(tx, &[owner], &fields, entry.actor_id.as_ref()).await
}

/// Every change of state is recorded, so this is where most signals begin.
fn note_concerns(concerns: &mut Concerns, entry: &Entry) {
    let people = || entry.actor_id.iter().chain(&entry.user_id);
    people().for_each(|person| concerns.user(person));
    match (entry.action.name().split('.').next(), &entry.item_id) {
        (Some("settings" | "policy"), _) => concerns.everyone(),
        // An owner must not learn when they were reported.
        (Some("report"), _) => concerns.staff(),
        (Some("consent" | "guild"), _) => people().for_each(|person| concerns.institutions_of(person)),
        (_, Some(item)) => concerns.item(item),
        _ => {}
    }
}

pub async fn happened_since(
    conn: &mut Conn,
    actor: &UserId,
    action: AuditAction,
    item: &ItemId,
    since: Millis,
) -> Result<bool> {
    Sql::new(
        "SELECT COUNT(*) FROM audit WHERE item_id = ? AND actor_id = ? AND action = ? AND created_at >= ?",
    )
    .bind(item)
    .bind(actor)
    .bind(action.name())
    .bind(since)
    .value(conn)
    .await
}

/// Names people by their pen names.
pub async fn page(conn: &mut Conn, filter: &AuditFilter, page: &PageRequest) -> Result<Page<AuditRow>> {
    page_naming(conn, filter, page, "actor.name AS actor_name, u.name AS user_name").await
}

/// Names pupils by their roster names, which are for administrators alone.
pub async fn page_for_admin(
    conn: &mut Conn,
    filter: &AuditFilter,
    page: &PageRequest,
) -> Result<Page<AuditRow>> {
    let names =
        "COALESCE((SELECT roster_name FROM pupils WHERE user_id = actor.id ORDER BY entered_at LIMIT 1), actor.name) AS actor_name,
         COALESCE((SELECT roster_name FROM pupils WHERE user_id = u.id ORDER BY entered_at LIMIT 1), u.name) AS user_name";
    page_naming(conn, filter, page, names).await
}

async fn page_naming(
    conn: &mut Conn,
    filter: &AuditFilter,
    page: &PageRequest,
    names: &'static str,
) -> Result<Page<AuditRow>> {
    let sort = SortKey::newest_first("a.id");
    let mut sql = Sql::new("")
        .select_sorted(sort)
        .push(names)
        .push(
            ", a.id, a.created_at, a.actor_id, a.action, a.item_id, a.user_id, a.is_override, a.detail, a.changes,
             (SELECT world_id FROM items WHERE id = a.item_id) AS world_id
             FROM audit a LEFT JOIN users actor ON actor.id = a.actor_id LEFT JOIN users u ON u.id = a.user_id
             WHERE 1 = 1",
        )
        .when("AND a.actor_id = ?", filter.actor_id.as_ref())
        .when("AND a.user_id = ?", filter.user_id.as_ref())
        .when("AND a.item_id = ?", filter.item_id.as_ref())
        .when("AND a.is_override = ?", filter.overrides_only.then_some(true));
    if !filter.actions.is_empty() {
        sql = sql.push("AND a.action IN").list(filter.actions.iter().map(|action| action.name()));
    }
    sql.page(conn, sort, page, |row| {
        let id = row.get("id")?;
        let entry = Entry {
            at: row.get("created_at")?,
            actor_id: row.get("actor_id")?,
            action: row.get("action")?,
            item_id: row.get("item_id")?,
            user_id: row.get("user_id")?,
            is_override: row.get("is_override")?,
            detail: row.get("detail")?,
            changes: row
                .get::<Option<String>>("changes")?
                .map_or(Ok(Vec::new()), |changes| serde_json::from_str(&changes))
                .map_err(corrupt)?,
        };
        Ok(AuditRow {
            id,
            entry,
            actor_name: row.get("actor_name")?,
            user_name: row.get("user_name")?,
            world_id: row.get("world_id")?,
        })
    })
    .await
}

impl AuditRow {
    pub fn can_fold(&self) -> bool {
        self.entry.item_id.is_some() && self.entry.detail.is_none()
    }

    /// Returns whether one operation wrote both rows, for two items of one world.
    pub fn is_like(&self, other: &Self) -> bool {
        let (this, that) = (&self.entry, &other.entry);
        self.can_fold()
            && other.can_fold()
            && (this.at, this.action, &this.actor_id, this.is_override)
                == (that.at, that.action, &that.actor_id, that.is_override)
            && self.world_id == other.world_id
    }
}

/// Returns how many consecutive rows before `row` are like it, and the id of the earliest.
pub async fn run_before(conn: &mut Conn, row: &AuditRow) -> Result<(i64, Option<i64>)> {
    Sql::new(
        "SELECT COUNT(*), MIN(id) FROM audit WHERE id < ? AND id > COALESCE((
           SELECT a.id FROM audit a WHERE a.id < ? AND NOT (
             a.item_id IS NOT NULL AND a.detail IS NULL AND a.created_at = ? AND a.action = ? AND a.is_override = ?
             AND COALESCE(a.actor_id, '') = ? AND COALESCE((SELECT world_id FROM items WHERE id = a.item_id), '') = ?)
           ORDER BY a.id DESC LIMIT 1), 0)",
    )
    .bind(row.id)
    .bind(row.id)
    .bind(row.entry.at)
    .bind(row.entry.action.name())
    .bind(row.entry.is_override)
    .bind(row.entry.actor_id.as_ref().map_or("", |id| &id.0))
    .bind(row.world_id.as_ref().map_or("", |id| &id.0))
    .first(conn, |row| Ok((row.take()?, row.take()?)))
    .await
    .map(Option::unwrap_or_default)
}
