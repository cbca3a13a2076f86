use super::commands::AskGuardian;
use crate::domain::SiteRole;
use crate::service::account::User;
use crate::ui::prelude::*;

/// How a learner stands with their guardian.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Consent {
    pub given_at: Option<Millis>,
    asked: Option<String>,
    is_withdrawn: bool,
}

impl Consent {
    /// Nothing for someone who needs none.
    pub fn of(user: &User) -> Option<Self> {
        (user.role == SiteRole::Learner).then(|| Self {
            given_at: user.consent_at,
            asked: user.guardian_email.clone(),
            is_withdrawn: user.is_consent_withdrawn,
        })
    }
}

#[component]
pub fn GuardianPanel(consent: Consent, #[prop(optional)] typed: Form) -> impl IntoView {
    if let Some(at) = consent.given_at {
        return view! {
            <Panel title=t!("check-consent")>
                <Notice tone=Tone::Ok icon=lu::LuCheck>
                    {t!("consent-given-on", date = visit().locale.date(at))}
                </Notice>
            </Panel>
        }
        .into_any();
    }
    let refusal = typed.alert();
    let hint = match consent.asked {
        _ if consent.is_withdrawn => t!("state-consent-taken-back"),
        Some(email) => t!("consent-asked", email = email),
        None => t!("consent-needed"),
    };
    view! {
        <Panel title=t!("check-consent") hint>
            <form
                id="guardian"
                method="post"
                action="/account/guardian#guardian"
                data-calls=AskGuardian::PATH
                class="grid scroll-mt-24 grid-cols-1 gap-4"
            >
                <RefusalPlace>{refusal}</RefusalPlace>
                {typed.labelled("email", t!("field-guardian-email")).required().input("email")}
                <button class="btn justify-self-start">{t!("account-save-guardian")}</button>
            </form>
        </Panel>
    }
    .into_any()
}
