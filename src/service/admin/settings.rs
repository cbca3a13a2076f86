use super::{Altered, facts, require_admin};
use crate::domain::{
    Actor, BackupSchedule, Chore, Email, Error, Kind, LimitChanges, Named, Problem, ProviderSignUp, Purpose,
    Result, Settings, SignUp, Track, text,
};
use crate::service::App;
use crate::store::audit::AuditAction;
use crate::store::{self, audit};

const MOST_BACKUPS: i64 = 1_000;

#[derive(Clone, Debug, Default)]
pub struct SettingsChanges {
    pub name: Option<String>,
    pub sign_up: Option<SignUp>,
    pub sso_sign_up: Option<ProviderSignUp>,
    pub sso_domains: Option<Vec<String>>,
    pub staff_two_step: Option<bool>,
    pub twine_as_is: Option<bool>,
    pub responses_off: Option<bool>,
    pub tracks: Vec<(Kind, Track)>,
    pub quota: LimitChanges,
    pub purpose: Option<Purpose>,
    pub backups: Option<BackupSchedule>,
    pub backups_kept: Option<i64>,
    pub skip: Option<Chore>,
}

/// Returns the settings to anyone, since every page needs the site's name and whether sign-up is open.
pub async fn site(app: &App) -> Result<Settings> {
    store::settings::load(&mut app.db.read().await?).await
}
pub async fn settings(app: &App, actor: &Actor) -> Result<Settings> {
    require_admin(actor)?;
    site(app).await
}

/// Submissions already made keep their track, and a lower limit only blocks additions.
pub async fn update_settings(app: &App, actor: &Actor, changes: SettingsChanges) -> Result<Settings> {
    require_admin(actor)?;
    let mut tx = app.db.write().await?;
    let mut settings = store::settings::load(&mut tx).await?;
    let before = facts_of(&settings);
    apply(&mut settings, changes)?;
    let changed = Altered::between(before, facts_of(&settings));
    if !changed.is_empty() {
        store::settings::save(&mut tx, &settings).await?;
        audit::add(
            &mut tx,
            audit::Entry::now(AuditAction::SettingsUpdate, Some(&actor.id)).altering(changed),
        )
        .await?;
    }
    tx.commit().await?;
    Ok(settings)
}

fn apply(settings: &mut Settings, changes: SettingsChanges) -> Result<()> {
    fn set<T>(setting: &mut T, given: Option<T>) {
        if let Some(given) = given {
            *setting = given;
        }
    }
    if changes.backups_kept.is_some_and(|kept| !(1..=MOST_BACKUPS).contains(&kept)) {
        return Err(Error::invalid("backups_kept", Problem::OutOfRange(1, MOST_BACKUPS)));
    }
    settings.quota.apply(&changes.quota)?;
    set(&mut settings.name, changes.name.map(|name| text::line("name", &name, text::MAX_LABEL)).transpose()?);
    set(&mut settings.sign_up, changes.sign_up);
    set(&mut settings.sso_sign_up, changes.sso_sign_up);
    set(&mut settings.sso_domains, changes.sso_domains.as_deref().map(clean_domains).transpose()?);
    set(&mut settings.staff_two_step, changes.staff_two_step);
    set(&mut settings.twine_as_is, changes.twine_as_is);
    set(&mut settings.responses_off, changes.responses_off);
    set(&mut settings.backups, changes.backups);
    settings.backups_kept = changes.backups_kept.or(settings.backups_kept);
    settings.purpose = changes.purpose.or(settings.purpose);
    let skip = changes.skip.filter(|chore| !settings.skipped_chores.contains(chore));
    settings.skipped_chores.extend(skip);
    for (kind, track) in changes.tracks {
        *settings.tracks.of_mut(kind) = track;
    }
    Ok(())
}

fn facts_of(settings: &Settings) -> Vec<(String, String)> {
    let others = [
        ("name", settings.name.clone()),
        ("sign_up", settings.sign_up.name().to_owned()),
        ("sso_sign_up", settings.sso_sign_up.name().to_owned()),
        ("sso_domains", settings.sso_domains.join(" ")),
        ("staff_two_step", settings.staff_two_step.to_string()),
        ("twine_as_is", settings.twine_as_is.to_string()),
        ("responses_off", settings.responses_off.to_string()),
        ("tracks.world", settings.tracks.world.name().to_owned()),
        ("tracks.story", settings.tracks.story.name().to_owned()),
        ("tracks.entity", settings.tracks.entity.name().to_owned()),
        ("purpose", settings.purpose.map_or("", Named::name).to_owned()),
        ("backups", settings.backups.name().to_owned()),
        ("backups_kept", settings.backups_to_keep().to_string()),
        (
            "skipped_chores",
            Vec::from_iter(settings.skipped_chores.iter().map(|chore| chore.name())).join(" "),
        ),
    ];
    facts(&settings.quota, others)
}

fn clean_domains(given: &[String]) -> Result<Vec<String>> {
    text::at_most("sso_domains", given.len(), 50)?;
    let clean = |domain: &String| {
        let domain = domain.trim().trim_start_matches('@').to_lowercase();
        Email::parse(&format!("a@{domain}"))
            .map(|_| domain)
            .map_err(|_| Error::invalid("sso_domains", Problem::NotADomain))
    };
    given.iter().map(clean).collect()
}
