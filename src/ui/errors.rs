use crate::ui::prelude::*;
use crate::ui::refusal::Refusal;

const WRITTEN_FIELDS: [&str; 17] = [
    "email",
    "brief",
    "names",
    "note_before",
    "note_after",
    "script",
    "title",
    "name",
    "description",
    "content",
    "tags",
    "reason",
    "body",
    "quote",
    "label",
    "value",
    "usernames",
];

pub fn explain(visit: &Visit, error: &Error) -> Response {
    match error {
        _ if visit.is_call => {
            (error.status(), error.retry_after(), axum::Json(Refusal::from(error.clone()))).into_response()
        }
        Error::NotAuthenticated => Redirect::to(&paths::login(&visit.here())).into_response(),
        Error::NotAllowed(NotAllowed::NewPasswordRequired) => {
            Redirect::to(&fields!(next = visit.here()).at(paths::NEW_PASSWORD)).into_response()
        }
        Error::NotAllowed(NotAllowed::TwoStepRequired) => Redirect::to(paths::SECURITY).into_response(),
        Error::NotAllowed(NotAllowed::SiteRole) if !visit.is_post => {
            Redirect::to("/unauthorized").into_response()
        }
        _ => (error.retry_after(), error_page(visit, error)).into_response(),
    }
}

pub async fn unauthorized(visit: Visit) -> Response {
    error_page(&visit, &NotAllowed::SiteRole.into())
}

fn is_writing(name: &str) -> bool {
    WRITTEN_FIELDS.contains(&name.rsplit('.').next().unwrap_or_default())
}

pub fn has_writing(form: &Fields) -> bool {
    form.0.iter().any(|(name, value)| is_writing(name) && !value.trim().is_empty())
}

/// Hands back everything typed, in a form that sends it again. This is for a post whose own form cannot be shown, as
/// when the login has expired or the item has gone.
pub fn rescue(visit: &Visit, error: &Error, typed: &Fields) -> Response {
    let field = |(name, value): &(String, String)| {
        // An empty field is shown only if it may be why the post was refused.
        if !is_writing(name) || (value.is_empty() && error.field() != Some(name)) {
            return view! { <Hidden name value /> }.into_any();
        }
        let label =
            Some(locale().field_label(name)).filter(|label| label != name).unwrap_or(t!("field-content"));
        let rows = (value.len() / 70 + value.lines().count()).clamp(1, 16);
        view! { <Field name label value rows /> }.into_any()
    };
    let page = visit.render(|| {
        let is_signed_out = *error == Error::NotAuthenticated;
        let sign_in = is_signed_out.then(|| {
            view! {
                <a href="/login" target="_blank" class="btn">
                    {t!("rescue-sign-in")}
                </a>
            }
        });
        let reason = if is_signed_out { t!("rescue-signed-out") } else { reason_for(error) };
        let main = view! {
            <PublicFrame>
                <form
                    method="post"
                    action=visit.address()
                    class="page-width grid max-w-3xl grid-cols-1 gap-5 pt-12"
                >
                    <h1 class="page-title">{t!("rescue-title")}</h1>
                    <Alert reason />
                    <p class="blurb">{t!("rescue-hint")}</p>
                    <div class="cluster gap-2">
                        {sign_in}<button class="btn btn-primary">{t!("rescue-retry")}</button>
                    </div>
                    {typed.0.iter().filter(|(name, _)| !name.contains("password")).map_view(field)}
                </form>
            </PublicFrame>
        };
        Page::new(t!("rescue-title"), main).refused(Some(error))
    });
    page.into_response()
}

fn error_page(visit: &Visit, error: &Error) -> Response {
    let page = visit.render(|| {
        let heading = match error.code() {
            Code::NotFound => t!("error-title-not-found"),
            Code::Forbidden | Code::ForbiddenNotAuthor => t!("error-title-forbidden"),
            Code::WorldNotPublic => t!("error-title-unavailable"),
            Code::Internal => t!("error-title-internal"),
            _ => t!("error-title-refused"),
        };
        let onward = match visit.viewer() {
            Some(actor) => Some((paths::home(actor.role).to_owned(), t!("error-go-home"))),
            None => (error.code() == Code::Forbidden).then(|| (paths::login(&visit.here()), t!("sign-in"))),
        };
        let main = view! {
            <div class="page-width max-w-2xl pt-24 pb-12 text-center">
                <p class="eyebrow text-gilt">{t!("error-status", status = error.status().as_u16())}</p>
                <h1 class="mt-3 font-serif text-display">{heading.clone()}</h1>
                <p class="lede mt-5 text-balance">{reason_for(error)}</p>
                <div class="mt-8 flex flex-wrap justify-center gap-2">
                    <a href="/" class="btn">
                        {t!("error-browse")}
                    </a>
                    {onward
                        .map(|(href, label)| {
                            view! {
                                <a href=href class="btn btn-primary">
                                    {label}
                                </a>
                            }
                        })}
                </div>
            </div>
        };
        Page::new(heading, view! { <PublicFrame>{main}</PublicFrame> }).refused(Some(error))
    });
    page.into_response()
}
