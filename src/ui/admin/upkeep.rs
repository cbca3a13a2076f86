//! The top of the admin page: what is left to do, background work, mail, and backups.

use super::{invitations, settings};
use crate::service::jobs::Trouble;
use crate::ui::prelude::*;
use admin::{Overview, SettingsChanges};

const MOST_TROUBLES: usize = 20;

/// The admin page shows the outcome.
#[command]
async fn send_test_mail(app: &App, actor: &Actor) -> Result<Done> {
    admin::test_mail(app, actor).await?;
    Ok(Done::default())
}

#[command]
async fn back_up_now(app: &App, actor: &Actor) -> Result<Done> {
    admin::ask_for_backup(app, actor).await?;
    Ok(Done::default())
}

#[command]
async fn skip_chore(app: &App, actor: &Actor, chore: Chore) -> Result<Done> {
    admin::update_settings(app, actor, SettingsChanges { skip: Some(chore), ..SettingsChanges::default() })
        .await?;
    Ok(Done::saying("done-chore-skipped"))
}

#[component]
pub fn Chores<'a>(overview: &'a Overview) -> impl IntoView {
    let rows = overview.chores.iter().map_view(|&chore| view! { <ChoreRow chore overview /> });
    (!rows.is_empty()).then(|| {
        view! {
            <Panel title=t!("chores")>
                <ul class="-my-3 divide-y" aria-label=t!("chores")>
                    {rows}
                </ul>
            </Panel>
        }
    })
}

#[component]
fn ChoreRow<'a>(chore: Chore, overview: &'a Overview) -> impl IntoView {
    let desks = &overview.empty_desks;
    let (hint, address) = match chore {
        Chore::Purpose => (t!("chore-hint-purpose"), Some("/admin/setup".to_owned())),
        Chore::Mail if overview.has_mail_server => (t!("chore-hint-mail"), None),
        Chore::Mail => (t!("chore-hint-no-mail"), None),
        Chore::Policy => (t!("chore-hint-policy"), Some("/admin/policy".to_owned())),
        Chore::Staff => (
            t!("chore-hint-staff", desks = Vec::from_iter(desks.iter().copied().map(role_name)).join(", ")),
            desks.first().map(|desk| fields!(role = desk.name()).at(invitations::ADDRESS)),
        ),
        Chore::Backup => (t!("chore-hint-backup"), Some(format!("{}#backups", settings::ADDRESS))),
    };
    let can_test = chore == Chore::Mail && overview.has_mail_server;
    view! {
        <li class="cluster gap-x-3 gap-y-2 py-3">
            <div class="flex min-w-0 flex-1 basis-64 gap-3">
                <Icon of=LuCircleDashed class="mt-0.5 size-4 shrink-0 text-gilt" />
                <div class="min-w-0">
                    <h3 class="text-ui font-medium">{label_of("chore", chore)}</h3>
                    <p class="meta">{hint}</p>
                </div>
            </div>
            {address
                .map(|href| {
                    view! {
                        <a href=href class="btn btn-sm">
                            {label_of("chore-do", chore)}
                        </a>
                    }
                })}
            {can_test
                .then(|| {
                    view! {
                        <CommandButton command=SendTestMail::PATH class="btn btn-sm">
                            {t!("mail-test-send")}
                        </CommandButton>
                    }
                })}
            <CommandButton
                command=SkipChore::PATH
                args=fields!(chore = chore.name())
                class="btn btn-quiet btn-sm"
            >
                {t!("chore-skip")}
            </CommandButton>
        </li>
    }
}

#[component]
fn Failure(heading: String, #[prop(into)] cause: String) -> impl IntoView {
    view! {
        <Notice tone=Tone::Danger>
            <p class="font-medium">{heading}</p>
            <p class="wrap-anywhere">{cause}</p>
        </Notice>
    }
}

#[component]
pub fn JobTroubles(troubles: Vec<Trouble>) -> impl IntoView {
    let failure = |trouble: &Trouble| {
        let (job, when, count) =
            (label_of("job", trouble.job), ago(trouble.since), i64::from(trouble.failures));
        let (heading, cause) = match &trouble.row {
            None => (t!("job-stuck", job), t!("job-stuck-hint", when)),
            Some(row) => (t!("job-set-aside", job, row), t!("job-set-aside-hint", when, count)),
        };
        view! { <Failure heading cause /> }
    };
    let failures = troubles.iter().take(MOST_TROUBLES).map_view(failure);
    (!troubles.is_empty()).then(|| {
        view! {
            <Panel title=t!("jobs-title") hint=t!("jobs-hint")>
                <div class="stack gap-3">{failures}</div>
            </Panel>
        }
    })
}

#[component]
pub fn MailHealth<'a>(overview: &'a Overview) -> impl IntoView {
    let hint = if overview.has_mail_server {
        t!("admin-mail-unsent", count = overview.unsent_mail)
    } else {
        t!("admin-mail-to-folder")
    };
    let stuck = overview.stuck_mail.iter().map(|stuck| {
        view! {
            <Failure
                heading=t!(
                    "mail-stuck", count = stuck.letters, when = ago(stuck.since), recipient = &stuck.recipient
                )
                cause=&stuck.cause
            />
        }
    });
    let test = overview.upkeep.mail_test.as_ref().map(|test| match &test.failure {
        Some(cause) => {
            view! { <Failure heading=t!("mail-test-failed", when = ago(test.at)) cause /> }.into_any()
        }
        None if overview.has_mail_server => {
            view! { <Notice tone=Tone::Ok>{t!("mail-test-went", when = ago(test.at))}</Notice> }.into_any()
        }
        None => view! { <p class="note">{t!("mail-test-filed", when = ago(test.at))}</p> }.into_any(),
    });
    view! {
        <Panel title=t!("mail-title") hint>
            <div class="stack gap-3">
                {stuck.collect_view()} {test}
                <CommandButton command=SendTestMail::PATH class="btn justify-self-start">
                    {t!("mail-test-send")}
                </CommandButton>
            </div>
        </Panel>
    }
}

#[component]
pub fn BackupHealth(overview: Overview) -> impl IntoView {
    let hint = match overview.schedule.hours() {
        Some(_) => t!(
            "backups-schedule",
            schedule = label_of("schedule", overview.schedule),
            count = overview.backups_kept
        ),
        None => t!("backups-unscheduled"),
    };
    let last = overview.upkeep.last_backup.map(|last| {
        let size = match last.bytes.div_ceil(1 << 10) as i64 {
            kilobytes @ ..1_000 => t!("backup-kilobytes", size = kilobytes),
            kilobytes => t!("backup-megabytes", size = (kilobytes + 512) >> 10),
        };
        let parts = [
            t!("backup-last", when = ago(last.at)),
            size,
            if last.is_checked { t!("backup-checked") } else { t!("backup-by-command") },
        ];
        view! {
            <div>
                <p class="text-ui">
                    <Dotted parts />
                </p>
                <p class="meta break-all">{last.file}</p>
            </div>
        }
    });
    let failed = overview.upkeep.backup_trial.and_then(|trial| {
        trial
            .failure
            .map(|cause| view! { <Failure heading=t!("backup-failed", when = ago(trial.at)) cause /> })
    });
    let ask = match overview.is_backing_up {
        true => view! {
            <p role="status" class="text-ui font-medium">
                {t!("backup-under-way")}
            </p>
        }
        .into_any(),
        false => {
            view! { <CommandButton command=BackUpNow::PATH>{t!("backup-now")}</CommandButton> }.into_any()
        }
    };
    view! {
        <Panel title=t!("backups") hint>
            <div class="stack gap-3">
                {failed} {last}
                <div class="cluster gap-2">
                    {ask}<a href=format!("{}#backups", settings::ADDRESS) class="btn btn-quiet">
                        {t!("chore-do-backup")}
                    </a>
                </div>
            </div>
        </Panel>
    }
}
