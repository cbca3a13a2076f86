use super::{limit_fields, typed_limits, with_limits};
use crate::domain::{BackupSchedule, Limits, ProviderSignUp, Purpose, Settings, SignUp, Track};
use crate::service::admin::{self, SettingsChanges};
use crate::ui::prelude::*;

pub const ADDRESS: &str = "/admin/settings";

/// With a `purpose`, the form holds what that offers.
pub async fn show(visit: Visit) -> Result<Response> {
    let saved = admin::settings(&visit.app, visit.actor()?).await?;
    let mut form = began_from(values(&saved));
    if let Some(purpose) = visit.query.choice::<Purpose>("purpose")? {
        form = values(&purpose.applied_to(saved))
            .and("began_from", form.text("began_from"))
            .and("purpose", purpose.name());
    }
    page(&visit, &Form::of(form)).await
}

fn values(settings: &Settings) -> Fields {
    let values = Fields::default()
        .and("name", &settings.name)
        .and("sign_up", settings.sign_up.name())
        .and("sso_sign_up", settings.sso_sign_up.name())
        .and("sso_domains", settings.sso_domains.join(" "))
        .and("staff_two_step", settings.staff_two_step)
        .and("twine_as_is", settings.twine_as_is)
        .and("responses_off", settings.responses_off)
        .and("backups", settings.backups.name())
        .and("backups_kept", settings.backups_to_keep());
    let values = Kind::ALL
        .iter()
        .fold(values, |values, &kind| values.and(kind.name(), settings.tracks.of(kind).name()));
    with_limits(values, &settings.quota)
}

pub async fn update(visit: Visit, typed: Fields) -> Result<Response> {
    let actor = visit.actor()?;
    let meant = only_what_changed(&typed, &values(&admin::settings(&visit.app, actor).await?));
    match async { admin::update_settings(&visit.app, actor, changes(&meant)?).await }.await {
        Ok(_) => Ok(visit
            .done(if typed.filled("purpose").is_some() { "/admin" } else { ADDRESS }, "done-changes-saved")),
        Err(error) => page(&visit, &Form::refused(typed, error)).await,
    }
}

fn changes(typed: &Fields) -> Result<SettingsChanges> {
    let track = |&kind: &Kind| typed.choice(kind.name()).transpose().map(|track| Ok((kind, track?)));
    Ok(SettingsChanges {
        name: typed.owned("name"),
        sign_up: typed.choice("sign_up")?,
        sso_sign_up: typed.choice("sso_sign_up")?,
        sso_domains: typed
            .get("sso_domains")
            .map(|domains| domains.replace(',', " ").split_whitespace().map(str::to_owned).collect()),
        staff_two_step: Some(typed.filled("staff_two_step").is_some()),
        twine_as_is: Some(typed.filled("twine_as_is").is_some()),
        responses_off: Some(typed.filled("responses_off").is_some()),
        tracks: Kind::ALL.iter().filter_map(track).collect::<Result<_>>()?,
        quota: typed_limits(typed)?,
        purpose: typed.choice("purpose")?,
        backups: typed.choice("backups")?,
        backups_kept: typed.number("backups_kept")?,
        skip: None,
    })
}

async fn page(visit: &Visit, form: &Form) -> Result<Response> {
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let site = view! {
            <div class="grid grid-cols-1 gap-4">
                {form.labelled("name", t!("settings-name")).hint(t!("hint-site-name")).input("text")}
                {form.labelled("sign_up", t!("settings-sign-up")).select(choices("sign-up", SignUp::ALL))}
                {form.checkbox("staff_two_step", "true", t!("settings-two-step"))}
                {form.checkbox("responses_off", "true", t!("settings-responses-off"))}
            </div>
        };
        let track = |kind: &Kind| {
            form.labelled(kind.name(), t!(&format!("kinds-{}", kind.name())))
                .select(choices("track", Track::ALL))
        };
        let tracks =
            view! { <div class="grid grid-cols-1 gap-4">{Kind::ALL.iter().map(track).collect_view()}</div> };
        let offer = form.values.choice::<Purpose>("purpose").ok().flatten().map(|purpose| {
            view! {
                <div class="mt-5">
                    <Notice tone=Tone::Info icon=lu::LuInfo>
                        {t!("purpose-offer", purpose = t!(&format!("purpose-{}", purpose.name())))}
                    </Notice>
                </div>
            }
        });
        let main = view! {
            <form method="post" action=visit.path.clone() class="max-w-2xl">
                <PageHeading title=t!("nav-settings")>
                    <a href="/admin/setup" class="btn">
                        {t!("purpose-choose")}
                    </a>
                </PageHeading>
                {offer}
                {form.carry("purpose")}
                {form.carry("began_from")}
                <div class="mt-5 empty:hidden">{form.alert()}</div>
                <Panel title=t!("settings-site")>{site}</Panel>
                {visit
                    .app
                    .provider
                    .as_ref()
                    .map(|provider| {
                        view! {
                            <Panel
                                title=t!("sign-on")
                                hint=t!("settings-sign-on-hint", host = provider.host())
                            >
                                <div class="grid grid-cols-1 gap-4">
                                    {form
                                        .field("sso_sign_up")
                                        .select(choices("sign-on-as", ProviderSignUp::ALL))}
                                    {form
                                        .field("sso_domains")
                                        .hint(t!("hint-sso-domains"))
                                        .optional()
                                        .input("text")}
                                </div>
                            </Panel>
                        }
                    })}
                <Panel title=t!("settings-tracks") hint=t!("settings-tracks-hint")>
                    {tracks}
                </Panel>
                <Panel title=t!("settings-twine")>
                    <Notice tone=Tone::Warn icon=lu::LuTriangleAlert>
                        {t!("settings-twine-warning")}
                    </Notice>
                    <div class="mt-3">{form.checkbox("twine_as_is", "true", t!("settings-twine-allow"))}</div>
                </Panel>
                <Panel title=t!("quotas") hint=t!("settings-quotas-hint")>
                    {limit_fields(form, &Limits::default())}
                </Panel>
                <div id="backups">
                    <Panel
                        title=t!("backups")
                        hint=t!("backups-hint", folder = visit.app.backup_dir.display().to_string())
                    >
                        <div class="grid grid-cols-1 gap-4 sm:grid-cols-2">
                            {form.field("backups").select(choices("schedule", BackupSchedule::ALL))}
                            {form.field("backups_kept").input("number")}
                        </div>
                    </Panel>
                </div>
                <button class="btn btn-primary mt-5">{t!("save-changes")}</button>
            </form>
        };
        Page::new(t!("nav-settings"), desk.frame(main)).refused(form.error.as_ref())
    }))
}
