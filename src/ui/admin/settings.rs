use super::limits::{LimitFields, typed_limits, with_limits};
use crate::ui::fields::BEGAN_FROM;
use crate::ui::prelude::*;
use admin::SettingsChanges;

pub const ADDRESS: &str = "/admin/settings";

pub async fn show(visit: Visit) -> Result<Response> {
    let visit = &visit;
    let saved = admin::settings(&visit.app, visit.actor()?).await?;
    let purpose = visit.query.choice("purpose")?;
    visit.layout().await?.page(t!("nav-settings"), || view! { <SettingsForm visit saved purpose /> })
}

#[command]
async fn update_site_settings(app: &App, actor: &Actor, edited: Edited<SettingsChanges>) -> Result<Done> {
    let changes = edited.onto(&values(&admin::settings(app, actor).await?))?;
    let is_set_up = changes.purpose.is_some();
    admin::update_settings(app, actor, changes).await?;
    Ok(if is_set_up { Done::saved().to("/admin") } else { Done::saved() })
}

impl FromForm for SettingsChanges {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let track = |&kind: &Kind| form.choice(kind.name()).transpose().map(|track| Ok((kind, track?)));
        Ok(Self {
            name: form.read("name")?,
            sign_up: form.read("sign_up")?,
            sso_sign_up: form.read("sso_sign_up")?,
            sso_domains: form
                .get("sso_domains")
                .map(|domains| domains.replace(',', " ").split_whitespace().map(str::to_owned).collect()),
            staff_two_step: Some(form.read("staff_two_step")?),
            twine_as_is: Some(form.read("twine_as_is")?),
            responses_off: Some(form.read("responses_off")?),
            tracks: Kind::ALL.iter().filter_map(track).collect::<Result<_>>()?,
            quota: typed_limits(form)?,
            purpose: form.read("purpose")?,
            backups: form.read("backups")?,
            backups_kept: Some(form.read("backups_kept"))
                .filter(|_| form.get("backups_kept").is_some())
                .transpose()?,
            skip: None,
        })
    }
}

fn values(settings: &Settings) -> Fields {
    let values = fields!(
        name = settings.name,
        sign_up = settings.sign_up.name(),
        sso_sign_up = settings.sso_sign_up.name(),
        sso_domains = settings.sso_domains.join(" "),
        staff_two_step = settings.staff_two_step,
        twine_as_is = settings.twine_as_is,
        responses_off = settings.responses_off,
        backups = settings.backups.name(),
        backups_kept = settings.backups_to_keep(),
    );
    let values = Kind::ALL
        .iter()
        .fold(values, |values, &kind| values.and(kind.name(), settings.tracks.of(kind).name()));
    with_limits(values, &settings.quota)
}

/// With a `purpose`, the form opens with that purpose's settings as unsaved changes.
#[component]
fn SettingsForm<'a>(visit: &'a Visit, saved: Settings, purpose: Option<Purpose>) -> impl IntoView {
    let began_from = values(&saved).at("").trim_start_matches('?').to_owned();
    let shown = match purpose {
        Some(purpose) if visit.typed().is_none() => purpose.applied_to(saved),
        _ => saved,
    };
    let built_in = Limits::default();
    let limits = Content::from(view! { <LimitFields defaults=&built_in /> });
    let track = |(name, label)| view! { <Field name label options=choices("track", Track::ALL) /> };
    view! {
        <CommandForm command=UpdateSiteSettings::PATH values=values(&shown) class="max-w-2xl">
            <PageHeading title=t!("nav-settings")>
                <a href="/admin/setup" class="btn">
                    {t!("purpose-choose")}
                </a>
            </PageHeading>
            <Hidden name=BEGAN_FROM value=began_from />
            {purpose
                .map(|purpose| {
                    view! {
                        <Hidden name="purpose" value=purpose.name() />
                        <Notice tone=Tone::Info class="mt-5">
                            {t!("purpose-offer", purpose = label_of("purpose", purpose))}
                        </Notice>
                    }
                })}
            <RefusalPlace />
            <Panel title=t!("settings-site")>
                <div class="stack gap-4">
                    <Field name="name" label=t!("settings-name") hint=t!("hint-site-name") />
                    <Field name="sign_up" options=choices("sign-up", SignUp::ALL) />
                    <Tick name="staff_two_step">{t!("settings-two-step")}</Tick>
                    <Tick name="responses_off">{t!("settings-responses-off")}</Tick>
                </div>
            </Panel>
            {visit
                .app
                .provider
                .as_ref()
                .map(|provider| {
                    view! {
                        <Panel title=t!("sign-on") hint=t!("settings-sign-on-hint", host = provider.host())>
                            <div class="stack gap-4">
                                <Field
                                    name="sso_sign_up"
                                    options=choices("sign-on-as", ProviderSignUp::ALL)
                                />
                                <Field name="sso_domains" hint=t!("hint-sso-domains") optional=true />
                            </div>
                        </Panel>
                    }
                })}
            <Panel title=t!("settings-tracks") hint=t!("settings-tracks-hint")>
                <div class="stack gap-4">{choices("kinds", Kind::ALL).map_view(track)}</div>
            </Panel>
            <Panel title=t!("settings-twine")>
                <Notice tone=Tone::Warn class="mb-3">
                    {t!("settings-twine-warning")}
                </Notice>
                <Tick name="twine_as_is">{t!("settings-twine-allow")}</Tick>
            </Panel>
            <Panel title=t!("quotas") hint=t!("settings-quotas-hint")>
                {limits.0}
            </Panel>
            <div id="backups">
                <Panel
                    title=t!("backups")
                    hint=t!("backups-hint", folder = visit.app.backup_dir.display().to_string())
                >
                    <div class="stack gap-4 sm:grid-cols-2">
                        <Field
                            name="backups"
                            label=t!("backups-how-often")
                            options=choices("schedule", BackupSchedule::ALL)
                        />
                        <Field name="backups_kept" kind="number" required=true />
                    </div>
                </Panel>
            </div>
            <button class="btn btn-primary mt-5">{t!("save-changes")}</button>
        </CommandForm>
    }
}
