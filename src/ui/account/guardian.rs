use crate::ui::prelude::*;
use account::User;

#[serializable]
pub struct Consent {
    pub given_at: Option<Millis>,
    asked: Option<String>,
    is_withdrawn: bool,
    #[serde(default)]
    has_link: bool,
    #[serde(default)]
    is_schools: bool,
}

impl Consent {
    /// Returns `None` unless the user, who must be the one signed in, is a learner.
    pub async fn of(app: &App, user: &User) -> Result<Option<Self>> {
        if user.role != SiteRole::Learner {
            return Ok(None);
        }
        let guardianship = account::guardianship(app, &user.actor(), &user.id).await?;
        Ok(Some(Self {
            given_at: user.consent_at,
            asked: user.guardian_email.clone(),
            is_withdrawn: user.is_consent_withdrawn,
            has_link: guardianship.is_asked,
            is_schools: guardianship.named_in.is_some(),
        }))
    }
}

#[command]
async fn ask_guardian(app: &App, actor: &Actor, email: String) -> Result<Done> {
    account::name_guardian(app, actor, &email).await?;
    Ok(Done::saying("done-account-guardian"))
}

#[component]
pub fn GuardianPanel(consent: Consent) -> impl IntoView {
    if let Some(at) = consent.given_at {
        return view! {
            <Panel title=t!("check-consent")>
                <Notice tone=Tone::Ok>{t!("consent-given-on", date = locale().date(at))}</Notice>
            </Panel>
        }
        .into_any();
    }
    let hint = match &consent.asked {
        _ if consent.is_withdrawn => t!("state-consent-taken-back"),
        Some(email) if consent.has_link => t!("consent-asked", email),
        Some(email) => t!("consent-not-asked", email),
        None => t!("consent-needed"),
    };
    let address = match consent.asked.filter(|_| consent.is_schools) {
        Some(value) => view! {
            <Hidden name="email" value />
            <p class="note">{t!("forbidden-schools-guardian")}</p>
        }
        .into_any(),
        None => view! { <Field name="email" kind="email" label=t!("field-guardian-email") required=true /> }
            .into_any(),
    };
    view! {
        <Panel title=t!("check-consent") hint>
            <CommandForm id="guardian" command=AskGuardian::PATH class="grid scroll-mt-24 grid-cols-1 gap-4">
                {address}
                <button class="btn justify-self-start">{t!("account-save-guardian")}</button>
            </CommandForm>
        </Panel>
    }
    .into_any()
}
