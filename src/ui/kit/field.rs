//! Fields. Inside a [`CommandForm`] each finds its own value, saved or typed, and the refusal that is about it.

#[cfg(erase_components)]
use leptos::attr::any_attribute::IntoAnyAttribute;

use super::*;

/// Draws a text input, unless given `rows`, `options` or `accept`. The default label is the message `field-{name}`.
#[component]
pub fn Field(
    #[prop(into)] name: String,
    #[prop(default = None, into)] label: Option<String>,
    #[prop(default = None, into)] hint: Option<String>,
    /// This overrides the form's value.
    #[prop(optional, into)]
    value: Option<String>,
    #[prop(default = "text")] kind: &'static str,
    #[prop(optional)] rows: Option<usize>,
    #[prop(optional, into)] options: Option<Choices>,
    #[prop(optional)] accept: Option<&'static str>,
    #[prop(default = "off")] autocomplete: &'static str,
    #[prop(optional)] class: Option<&'static str>,
    #[prop(optional)] required: bool,
    #[prop(optional)] optional: bool,
    #[prop(optional)] focused: bool,
    #[prop(optional)] names_people: bool,
) -> impl IntoView {
    deferred(move || {
        let (value, refusal) = FormState::with(|form| {
            let in_form = form.next_value(&name);
            // If several fields share a name, the refusal cannot say which is at fault.
            let is_single = form.values.all(&name).count() <= 1;
            (
                value.unwrap_or(in_form),
                form.refusal.take_if(|error| is_single && error.field() == Some(&name)),
            )
        });
        let (id, label) =
            (new_id(), label.unwrap_or_else(|| t!(&format!("field-{}", name.replace('.', "-")))));
        let hint_id = hint.as_ref().map(|_| format!("{id}-hint"));
        let list_id = names_people.then(|| format!("{id}-people"));
        let common = view! {
            <{..}
                id=id.clone()
                name=name
                required=required
                autofocus=focused || refusal.is_some()
                aria-invalid=refusal.as_ref().map(|_| "true")
                aria-describedby=refusal.as_ref().map(|_| "refusal".to_owned()).or(hint_id.clone())
            />
        };
        let control = match (rows, options, accept) {
            (Some(rows), ..) => view! {
                <textarea class="field" rows=rows dir="auto" {..common}>
                    {textarea_text(&value)}
                </textarea>
            }
            .into_any(),
            (_, Some(options), _) => {
                let option = |(choice, text): (String, String)| {
                    view! {
                        <option selected=choice == value value=choice.clone()>
                            {text}
                        </option>
                    }
                };
                view! {
                    <select class="field" {..common}>
                        {options.0.map_view(option)}
                    </select>
                }
                .into_any()
            }
            (.., Some(accept)) => view! {
                <input
                    class="field block py-1.5 file:mr-3 file:font-medium file:text-accent"
                    accept=accept
                    type="file"
                    {..common}
                />
            }
            .into_any(),
            // A password is never sent back.
            _ => view! {
                <input
                    class="field"
                    type=kind
                    value=(kind != "password").then_some(value)
                    dir=(kind == "text").then_some("auto")
                    autocomplete=autocomplete
                    list=list_id.clone()
                    {..common}
                />
            }
            .into_any(),
        };
        view! {
            <div class=class data-field="">
                <div class="field-label">
                    <label for=id>{label}</label>
                    {optional
                        .then(|| view! { <span class="ml-2 font-normal text-ink-3">{t!("optional")}</span> })}
                </div>
                {control}
                {list_id.map(|list_id| view! { <PeopleSuggestions list_id /> })}
                {refusal
                    .map(|error| {
                        view! {
                            <p id="refusal" role="alert" class="field-error" data-kept="">
                                {reason_for(&error)}
                            </p>
                        }
                    })}
                {hint
                    .map(|hint| {
                        view! {
                            <p id=hint_id class="field-hint">
                                {hint}
                            </p>
                        }
                    })}
            </div>
        }
    })
}

#[component]
pub fn Tick(
    #[prop(into)] name: String,
    #[prop(default = "true".to_owned(), into)] value: String,
    #[prop(default = "checkbox")] kind: &'static str,
    children: Content,
) -> impl IntoView {
    deferred(move || {
        let checked = FormState::with(|form| form.values.all(&name).any(|given| given == value));
        view! {
            <label
                class="flex min-h-7 cursor-pointer items-center gap-2.5 text-ui pointer-coarse:min-h-11"
                data-field=""
            >
                <input type=kind name=name value=value checked=checked />
                {children.0}
            </label>
        }
    })
}

/// Without a `value` it takes the form's, and so comes back from a refusal as it was sent.
#[component]
pub fn Hidden(#[prop(into)] name: String, #[prop(optional, into)] value: Option<String>) -> impl IntoView {
    deferred(move || {
        let value = value.unwrap_or_else(|| FormState::with(|form| form.next_value(&name)));
        view! { <input type="hidden" name=name value=value /> }
    })
}

#[component]
pub fn HiddenFields(of: Fields) -> impl IntoView {
    of.0.map_view(|(name, value)| view! { <input type="hidden" name=name value=value /> })
}

/// The encoding is guessed unless one is chosen.
#[component]
pub fn EncodingField() -> impl IntoView {
    let usual = crate::content::exchange::Decoder::USUAL.map(|label| (label, label.to_owned()));
    let options = Vec::from_iter([("", t!("import-guess"))].into_iter().chain(usual));
    view! { <Field name="encoding" label=t!("import-encoding") hint=t!("import-encoding-hint") options /> }
}

#[component]
pub fn ImageField() -> impl IntoView {
    let hint = t!("hint-image", megabytes = crate::content::image::MOST_BYTES >> 20);
    let lost = deferred(|| {
        FormState::with(|form| form.has_lost_file)
            .then(|| view! { <Notice tone=Tone::Warn>{t!("file-choose-again")}</Notice> })
    });
    view! {
        {lost}
        <Field name="file" hint accept="image/png,image/jpeg,image/gif,image/webp" />
    }
}

/// A parser drops the line break that opens a text area, so one is added to keep the writer's own.
pub fn textarea_text(value: &str) -> String {
    format!("\n{value}")
}
