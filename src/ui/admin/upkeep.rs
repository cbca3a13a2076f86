//! The top of the admin page: what is left to do, mail, and backups.

use super::settings;
use crate::domain::{Chore, Problem, named_enum};
use crate::service::admin::{self, Overview, SettingsChanges};
use crate::ui::prelude::*;

named_enum! {
    pub enum Move {
        TestMail = "test-mail",
        BackUp = "back-up",
        Skip = "skip",
    }
}

/// The admin page itself then shows what came of it.
pub async fn act(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    match typed.choice("move")?.ok_or(Error::invalid("move", Problem::Required))? {
        Move::TestMail => admin::test_mail(app, actor).await?,
        Move::BackUp => admin::ask_for_backup(app, actor).await?,
        Move::Skip => {
            admin::update_settings(
                app,
                actor,
                SettingsChanges { skip: typed.choice("chore")?, ..SettingsChanges::default() },
            )
            .await?;
            return Ok(visit.done("/admin", "done-chore-skipped"));
        }
    }
    Ok(Done::default().redirect("/admin"))
}

fn button(chosen: Move, chore: Chore, class: &'static str, label: String) -> AnyView {
    view! {
        <form method="post" action="/admin/upkeep">
            {hidden("chore", chore.name())}
            <button name="move" value=chosen.name() class=class>
                {label}
            </button>
        </form>
    }
    .into_any()
}

#[component]
pub fn Chores(overview: Overview) -> impl IntoView {
    let row = |&chore: &Chore| {
        let link = |href: String| {
            view! {
                <a href=href class="btn btn-sm">
                    {t!(&format!("chore-do-{}", chore.name()))}
                </a>
            }
            .into_any()
        };
        let (hint, way) = match chore {
            Chore::Purpose => (t!("chore-hint-purpose"), link("/admin/setup".to_owned())),
            Chore::Mail if overview.has_mail_server => {
                (t!("chore-hint-mail"), button(Move::TestMail, chore, "btn btn-sm", t!("mail-test-send")))
            }
            Chore::Mail => (t!("chore-hint-no-mail"), ().into_any()),
            Chore::Policy => (t!("chore-hint-policy"), link("/admin/policy".to_owned())),
            Chore::Staff => (
                t!(
                    "chore-hint-staff",
                    desks = Vec::from_iter(overview.empty_desks.iter().copied().map(role_name)).join(", ")
                ),
                link(format!(
                    "/admin/invitations?role={}",
                    overview.empty_desks.first().map_or("", |desk| desk.name())
                )),
            ),
            Chore::Backup => (t!("chore-hint-backup"), link(format!("{}#backups", settings::ADDRESS))),
        };
        view! {
            <li class="flex flex-wrap items-center gap-x-3 gap-y-2 py-3">
                <div class="flex min-w-0 flex-1 basis-64 gap-3">
                    <Icon of=lu::LuCircleDashed class="mt-0.5 size-4 shrink-0 text-gilt" />
                    <div class="min-w-0">
                        <h3 class="text-ui font-medium">{t!(&format!("chore-{}", chore.name()))}</h3>
                        <p class="meta">{hint}</p>
                    </div>
                </div>
                {way}
                {button(Move::Skip, chore, "btn btn-quiet btn-sm", t!("chore-skip"))}
            </li>
        }
    };
    let rows = overview.chores.iter().map(row).collect_view();
    (!overview.chores.is_empty()).then(|| {
        view! {
            <Panel title=t!("chores")>
                <ul class="-my-3 divide-y" aria-label=t!("chores")>
                    {rows}
                </ul>
            </Panel>
        }
    })
}

fn failure(heading: String, cause: &str) -> AnyView {
    let body = view! {
        <p class="font-medium">{heading}</p>
        <p class="wrap-anywhere">{cause.to_owned()}</p>
    };
    view! {
        <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
            {body}
        </Notice>
    }
    .into_any()
}

#[component]
pub fn MailHealth(overview: Overview) -> impl IntoView {
    let hint = if overview.has_mail_server {
        t!("admin-mail-unsent", count = overview.unsent_mail)
    } else {
        t!("admin-mail-to-folder")
    };
    let stuck = overview
        .stuck_mail
        .iter()
        .map(|stuck| {
            failure(
                t!(
                    "mail-stuck",
                    count = stuck.letters,
                    when = ago(stuck.since),
                    recipient = &stuck.recipient
                ),
                &stuck.cause,
            )
        })
        .collect_view();
    let test = overview.upkeep.mail_test.map(|test| match &test.failure {
        Some(cause) => failure(t!("mail-test-failed", when = ago(test.at)), cause),
        None if overview.has_mail_server => view! {
            <Notice tone=Tone::Ok icon=lu::LuCheck>
                {t!("mail-test-went", when = ago(test.at))}
            </Notice>
        }
        .into_any(),
        None => view! { <p class="text-ui text-ink-2">{t!("mail-test-filed", when = ago(test.at))}</p> }
            .into_any(),
    });
    view! {
        <Panel title=t!("mail-title") hint>
            <div class="grid grid-cols-1 gap-3">
                {stuck}{test}{button(Move::TestMail, Chore::Mail, "btn", t!("mail-test-send"))}
            </div>
        </Panel>
    }
}

#[component]
pub fn BackupHealth(overview: Overview) -> impl IntoView {
    let hint = match overview.schedule.hours() {
        Some(_) => t!(
            "backups-schedule",
            schedule = t!(&format!("schedule-{}", overview.schedule.name())),
            count = overview.backups_kept
        ),
        None => t!("backups-unscheduled"),
    };
    let last = overview.upkeep.last_backup.map(|last| {
        let size = match last.bytes.div_ceil(1 << 10) as i64 {
            kilobytes @ ..1_000 => t!("backup-kilobytes", size = kilobytes),
            kilobytes => t!("backup-megabytes", size = (kilobytes + 512) >> 10),
        };
        view! {
            <div>
                <p class="text-ui">
                    {dotted([
                        t!("backup-last", when = ago(last.at)),
                        size,
                        if last.is_checked { t!("backup-checked") } else { t!("backup-by-command") },
                    ])}
                </p>
                <p class="meta break-all">{last.file}</p>
            </div>
        }
    });
    let failed = overview
        .upkeep
        .backup_trial
        .and_then(|trial| Some(failure(t!("backup-failed", when = ago(trial.at)), &trial.failure?)));
    let ask = match overview.is_backing_up {
        true => view! {
            <p role="status" class="text-ui font-medium">
                {t!("backup-under-way")}
            </p>
        }
        .into_any(),
        false => button(Move::BackUp, Chore::Backup, "btn", t!("backup-now")),
    };
    view! {
        <Panel title=t!("backups") hint>
            <div class="grid grid-cols-1 gap-3">
                {failed} {last}
                <div class="flex flex-wrap items-center gap-2">
                    {ask}<a href=format!("{}#backups", settings::ADDRESS) class="btn btn-quiet">
                        {t!("chore-do-backup")}
                    </a>
                </div>
            </div>
        </Panel>
    }
}
