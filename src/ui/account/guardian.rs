use crate::ui::prelude::*;
use account::User;

#[serializable]
pub struct Consent {
    pub given_at: Option<Millis>,
    asked: Option<String>,
    is_withdrawn: bool,
}

impl Consent {
    pub fn of(user: &User) -> Option<Self> {
        (user.role == SiteRole::Learner).then(|| Self {
            given_at: user.consent_at,
            asked: user.guardian_email.clone(),
            is_withdrawn: user.is_consent_withdrawn,
        })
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
    let hint = match consent.asked {
        _ if consent.is_withdrawn => t!("state-consent-taken-back"),
        Some(email) => t!("consent-asked", email),
        None => t!("consent-needed"),
    };
    view! {
        <Panel title=t!("check-consent") hint>
            <CommandForm id="guardian" command=AskGuardian::PATH class="grid scroll-mt-24 grid-cols-1 gap-4">
                <Field name="email" kind="email" label=t!("field-guardian-email") required=true />
                <button class="btn justify-self-start">{t!("account-save-guardian")}</button>
            </CommandForm>
        </Panel>
    }
    .into_any()
}
