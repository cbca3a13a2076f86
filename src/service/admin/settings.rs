use super::require_admin;
use crate::domain::{
    Actor, Email, Error, Kind, LimitChanges, Named, Problem, ProviderSignUp, Result, Settings, SignUp, Track,
    text,
};
use crate::service::App;
use crate::store::audit::Deed;
use crate::store::{self, audit};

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
}

/// What every page needs: the site's name, and whether anyone may sign up.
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
    let mut changed = settings.quota.apply(&changes.quota)?;
    let name = changes.name.map(|name| text::line("name", &name, text::MAX_LABEL)).transpose()?;
    if let Some(name) = name.filter(|name| *name != settings.name) {
        changed.push(format!("name={name}"));
        settings.name = name;
    }
    if let Some(sign_up) = changes.sign_up.filter(|&sign_up| sign_up != settings.sign_up) {
        changed.push(format!("sign_up={}", sign_up.name()));
        settings.sign_up = sign_up;
    }
    if let Some(sign_up) = changes.sso_sign_up.filter(|&sign_up| sign_up != settings.sso_sign_up) {
        changed.push(format!("sso_sign_up={}", sign_up.name()));
        settings.sso_sign_up = sign_up;
    }
    let domains = changes.sso_domains.as_deref().map(clean_domains).transpose()?;
    if let Some(domains) = domains.filter(|domains| *domains != settings.sso_domains) {
        changed.push(format!("sso_domains={}", domains.join(" ")));
        settings.sso_domains = domains;
    }
    if let Some(required) = changes.staff_two_step.filter(|&required| required != settings.staff_two_step) {
        changed.push(format!("staff_two_step={required}"));
        settings.staff_two_step = required;
    }
    if let Some(allowed) = changes.twine_as_is.filter(|&allowed| allowed != settings.twine_as_is) {
        changed.push(format!("twine_as_is={allowed}"));
        settings.twine_as_is = allowed;
    }
    if let Some(is_off) = changes.responses_off.filter(|&is_off| is_off != settings.responses_off) {
        changed.push(format!("responses_off={is_off}"));
        settings.responses_off = is_off;
    }
    for (kind, track) in changes.tracks {
        if std::mem::replace(settings.tracks.of_mut(kind), track) != track {
            changed.push(format!("tracks.{}={}", kind.name(), track.name()));
        }
    }
    if !changed.is_empty() {
        store::settings::save(&mut tx, &settings).await?;
        audit::add(
            &mut tx,
            audit::Entry::now(Deed::SettingsUpdate, Some(&actor.id)).saying(changed.join(", ")),
        )
        .await?;
    }
    tx.commit().await?;
    Ok(settings)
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
