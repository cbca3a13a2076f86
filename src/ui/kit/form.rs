//! Forms that come back as they were typed, with the reason they were refused.

use super::*;
use crate::ui::base::*;

#[derive(Clone, Debug, Default)]
pub struct Form {
    pub values: Fields,
    pub error: Option<Error>,
}

impl Form {
    pub fn of(values: Fields) -> Self {
        Self { values, error: None }
    }

    pub fn refused(values: Fields, error: Error) -> Self {
        Self { values, error: Some(error) }
    }

    /// Labelled by the message `field-{name}`.
    pub fn field(&self, name: &str) -> Field {
        self.labelled(name, t!(&format!("field-{}", name.replace('.', "-"))))
    }

    pub fn labelled(&self, name: &str, label: String) -> Field {
        Field {
            id: visit().new_id(),
            name: name.to_owned(),
            label,
            value: self.values.text(name),
            problem: self.error.as_ref().filter(|error| error.field() == Some(name)).map(reason_for),
            hint: None,
            list: None,
            autocomplete: "off",
            required: false,
            optional: false,
            focused: false,
        }
    }

    pub fn carry(&self, name: &str) -> Option<AnyView> {
        self.values.get(name).map(|value| hidden(name, value))
    }

    pub fn checkbox(&self, name: &str, value: &str, label: impl IntoAny) -> AnyView {
        self.tick("checkbox", name, value, label.into_any())
    }

    pub fn radio(&self, name: &str, value: &str, label: impl IntoAny) -> AnyView {
        self.tick("radio", name, value, label.into_any())
    }

    pub fn alert(&self) -> Option<AnyView> {
        let reason = reason_for(self.error.as_ref()?);
        Some(
            view! {
                <div role="alert">
                    <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
                        {reason}
                    </Notice>
                </div>
            }
            .into_any(),
        )
    }

    fn tick(&self, kind: &'static str, name: &str, value: &str, label: AnyView) -> AnyView {
        let checked = self.values.all(name).any(|given| given == value);
        view! {
            <label class="flex min-h-7 cursor-pointer items-center gap-2.5 text-ui pointer-coarse:min-h-11">
                <input type=kind name=name.to_owned() value=value.to_owned() checked=checked />
                {label}
            </label>
        }
        .into_any()
    }
}

pub fn hidden(name: &str, value: &str) -> AnyView {
    view! { <input type="hidden" name=name.to_owned() value=value.to_owned() /> }.into_any()
}

/// Carries what a form began from, for [`only_what_changed`].
pub fn began_from(saved: Fields) -> Fields {
    let encoded = saved.at("");
    saved.and("began_from", encoded.trim_start_matches('?'))
}

/// The form as it would be had it been opened just now, so that a page left open undoes nobody else's change.
pub fn only_what_changed(typed: &Fields, now: &Fields) -> Fields {
    let Some(began) = typed.get("began_from").map(|encoded| Fields::parse(encoded.as_bytes())) else {
        return typed.clone();
    };
    // A box that is not ticked sends nothing.
    let value = |form: &Fields, name: &str| {
        form.get(name).filter(|&value| value != "false").unwrap_or_default().to_owned()
    };
    let names = typed.0.iter().chain(&now.0).map(|(name, _)| name);
    names
        .filter(|name| value(typed, name) == value(&began, name))
        .fold(typed.clone(), |form, name| form.with(name, value(now, name)))
}

/// An account that has none is vouched for by having just come from its provider.
pub fn current_password(form: &Form) -> Option<AnyView> {
    let field = form.field("current_password").autocomplete("current-password").required();
    visit().login.as_ref().is_some_and(|login| login.has_password).then(|| field.input("password"))
}

/// For a text file. It is guessed unless one is chosen.
pub fn encoding_field(form: &Form) -> AnyView {
    let usual = crate::content::exchange::Decoder::USUAL.map(|label| (label, label.to_owned()));
    let encodings = [("", t!("import-guess"))].into_iter().chain(usual);
    form.labelled("encoding", t!("import-encoding"))
        .hint(t!("import-encoding-hint"))
        .select(encodings.collect())
}

pub fn image_field(form: &Form) -> AnyView {
    let hint = t!("hint-image", megabytes = crate::content::image::MOST_BYTES >> 20);
    form.field("file").hint(hint).file("image/png,image/jpeg,image/gif,image/webp")
}

/// A parser drops the line break that opens a text area, so one is added to keep the writer's own.
pub fn textarea_text(value: &str) -> String {
    format!("\n{value}")
}

/// One button that posts, and then returns to this page.
pub fn post_button(action: String, class: &'static str, face: impl IntoAny) -> AnyView {
    view! {
        <form method="post" action=action class="contents">
            {hidden("back", &visit().here())}
            <button class=class>{face.into_any()}</button>
        </form>
    }
    .into_any()
}

#[must_use]
pub struct Field {
    id: String,
    name: String,
    label: String,
    value: String,
    problem: Option<String>,
    hint: Option<String>,
    list: Option<String>,
    autocomplete: &'static str,
    required: bool,
    optional: bool,
    focused: bool,
}

impl Field {
    pub fn hint(self, hint: String) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub fn autocomplete(self, autocomplete: &'static str) -> Self {
        Self { autocomplete, ..self }
    }

    pub fn list(self, id: String) -> Self {
        Self { list: Some(id), ..self }
    }
    pub fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    /// It takes the focus when its dialog opens.
    pub fn focused(self) -> Self {
        Self { focused: true, ..self }
    }

    /// A password is never sent back.
    pub fn input(self, kind: &'static str) -> AnyView {
        let control = view! {
            <input
                class="field"
                type=kind
                id=self.id.clone()
                name=self.name.clone()
                value=(kind != "password").then(|| self.value.clone())
                dir=(kind == "text").then_some("auto")
                autocomplete=self.autocomplete
                list=self.list.clone()
                required=self.required
                aria-invalid=self.invalid()
                aria-describedby=self.note_id()
            />
        };
        self.around(control.into_any())
    }

    pub fn file(self, accept: &'static str) -> AnyView {
        let control = view! {
            <input
                class="field block py-1.5 file:mr-3 file:font-medium file:text-accent"
                type="file"
                accept=accept
                id=self.id.clone()
                name=self.name.clone()
                required=self.required
                aria-invalid=self.invalid()
                aria-describedby=self.note_id()
            />
        };
        self.around(control.into_any())
    }

    pub fn textarea(self, rows: u32) -> AnyView {
        let control = view! {
            <textarea
                class="field"
                rows=rows
                autofocus=self.focused
                dir="auto"
                id=self.id.clone()
                name=self.name.clone()
                required=self.required
                aria-invalid=self.invalid()
                aria-describedby=self.note_id()
            >
                {textarea_text(&self.value)}
            </textarea>
        };
        self.around(control.into_any())
    }

    pub fn select(self, options: Vec<(impl ToString, String)>) -> AnyView {
        let option = |(value, text): (String, String)| {
            view! {
                <option selected=value == self.value value=value.clone()>
                    {text}
                </option>
            }
        };
        let control = view! {
            <select
                class="field"
                id=self.id.clone()
                name=self.name.clone()
                required=self.required
                aria-invalid=self.invalid()
                aria-describedby=self.note_id()
            >
                {options.into_iter().map(|(value, text)| option((value.to_string(), text))).collect_view()}
            </select>
        };
        self.around(control.into_any())
    }

    fn invalid(&self) -> Option<&'static str> {
        self.problem.as_ref().map(|_| "true")
    }

    fn note_id(&self) -> Option<String> {
        (self.problem.is_some() || self.hint.is_some()).then(|| format!("{}-note", self.id))
    }

    fn around(self, control: AnyView) -> AnyView {
        let note_id = self.note_id();
        let note =
            self.problem.map(|text| ("field-error", text)).or(self.hint.map(|text| ("field-hint", text)));
        view! {
            <div>
                <div class="field-label">
                    <label for=self.id>{self.label}</label>
                    {self
                        .optional
                        .then(|| view! { <span class="ml-2 font-normal text-ink-3">{t!("optional")}</span> })}
                </div>
                {control}
                {note
                    .map(|(class, text)| {
                        view! {
                            <p id=note_id class=class>
                                {text}
                            </p>
                        }
                    })}
            </div>
        }
        .into_any()
    }
}
