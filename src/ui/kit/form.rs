//! The one way to draw a form that changes anything.

use std::sync::{Arc, Mutex, PoisonError};

use leptos::prelude::use_context;

use super::*;
use crate::ui::command::{FORM_ID, KEY, PAGE};
use crate::ui::fields::BEGAN_FROM;
use crate::ui::visit::visit;

/// This marks the refusal's place until it is known that no field shows it. Users' text cannot hold a `<`.
const REFUSAL_MARK: &str = "<!--refusal-->";

#[derive(Default)]
pub(super) struct FormState {
    pub values: Fields,
    /// The field that the refusal is about takes it.
    pub refusal: Option<Error>,
    /// This names the item's last writer, if the refusal is a conflict.
    pub last_writer: Option<String>,
    /// A page that is loaded anew cannot hold the file that was chosen.
    pub has_lost_file: bool,
    pub drawn: HashMap<String, usize>,
}

impl FormState {
    /// Outside a [`CommandForm`] the state is empty.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        let state = use_context::<Arc<Mutex<Self>>>().unwrap_or_default();
        work(&mut state.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Fields of the same name take their values in order.
    pub fn next_value(&mut self, name: &str) -> String {
        let drawn = self.drawn.entry(name.to_owned()).or_default();
        *drawn += 1;
        self.values.all(name).nth(*drawn - 1).unwrap_or_default().to_owned()
    }
}

/// Returns a command's arguments for an item. The command is refused if the item has changed since it was shown.
pub fn about(item: &ItemView) -> Fields {
    fields!(item = item.id, shown = item.shown().token())
}

/// A button in the form can call another command with `formaction`.
#[component]
pub fn CommandForm(
    command: &'static str,
    /// These are hidden fields. With the command they make the form's id, so no redraw turns it into another form.
    #[prop(optional)]
    args: Fields,
    /// The fields hold these until something is typed.
    #[prop(optional)]
    values: Fields,
    #[prop(optional, into)] id: Option<String>,
    #[prop(default = "stack gap-4")] class: &'static str,
    /// The form is drawn again at this address, if given.
    #[prop(default = None, into)]
    page: Option<String>,
    /// The form also sends the values that it began from, for an [`Edited`] argument.
    #[prop(optional)]
    edits: bool,
    #[prop(optional)] has_file: bool,
    /// The answer loads as a page even with JavaScript, so that reloading shows it again.
    #[prop(optional)]
    loads_page: bool,
    /// A preference is harmless to repeat, so its form may stand on a page that all visitors share.
    #[prop(optional)]
    is_preference: bool,
    /// The form is one button or a menu, so its refusal is shown at the top of the page.
    #[prop(optional)]
    is_button: bool,
    children: Content,
) -> impl IntoView {
    let visit = visit();
    let identity = args.clone().without("shown").without("revision");
    let id = id.unwrap_or_else(|| unique_id(&visit, command, &identity));
    let sent = visit
        .sent
        .as_ref()
        .filter(|sent| !is_button && sent.is_from(&id, command, &identity) && sent.place());
    let mut hidden = args.and(PAGE, page.unwrap_or_else(|| visit.here()));
    if !is_button {
        hidden = hidden.and(FORM_ID, &id);
    }
    if !is_preference {
        let time = sent.and_then(|sent| sent.unchanged_time()).unwrap_or(visit.began_at);
        hidden =
            hidden.and(KEY, format!("{time}.{}", visit.output().form_key.get_or_insert_with(secret::id)));
    }
    if edits {
        hidden = hidden.and(BEGAN_FROM, values.at("").trim_start_matches('?'));
    }
    // On Back, a browser would put old text beside a fresh revision, and so hide a conflict.
    let autocomplete = (edits || values.get("revision").is_some()).then_some("off");
    let typed = sent.and_then(|sent| sent.typed(&values));
    let state = Arc::new(Mutex::new(FormState {
        values: typed.as_ref().unwrap_or(&values).clone(),
        last_writer: sent.and_then(|sent| sent.last_writer.clone()),
        has_lost_file: !visit.is_call
            && sent.is_some_and(|sent| sent.refusal().is_some() && sent.file_digest.is_some()),
        refusal: sent.and_then(|sent| sent.refusal()).cloned(),
        ..FormState::default()
    }));
    let mut html = children.html_with(Arc::clone(&state));
    let refusal = state.lock().unwrap_or_else(PoisonError::into_inner).refusal.take();
    if let Some(error) = refusal {
        let words = match (&error, typed) {
            (Error::EditConflict { .. }, Some(typed)) => {
                view! { <BothTexts conflict=error saved=values typed /> }.into_any()
            }
            _ => view! { <Alert reason=reason_for(&error) /> }.into_any(),
        };
        let alert = Content::from(view! { <RefusalAlert>{words}</RefusalAlert> }).html_with(state);
        html =
            if html.contains(REFUSAL_MARK) { html.replacen(REFUSAL_MARK, &alert, 1) } else { alert + &html };
    }
    let hidden = Content::from(view! { <HiddenFields of=hidden /> }).html_with(());
    view! {
        <form
            id=id
            method="post"
            action=command
            autocomplete=autocomplete
            enctype=has_file.then_some("multipart/form-data")
            data-calls=!(loads_page || is_preference)
            class=class
            inner_html=hidden + &html
        ></form>
    }
}

#[component]
pub fn CommandButton(
    command: &'static str,
    #[prop(optional)] args: Fields,
    #[prop(default = "btn")] class: &'static str,
    #[prop(default = None, into)] confirm: Option<String>,
    #[prop(default = None, into)] yes: Option<String>,
    #[prop(optional)] loads_page: bool,
    children: Content,
) -> impl IntoView {
    let form = |class: &'static str, face: Content| {
        view! {
            <CommandForm command args loads_page is_button=true class="contents">
                <button class=class>{face.0}</button>
            </CommandForm>
        }
    };
    match confirm {
        None => form(class, children).into_any(),
        Some(warning) => {
            let answer =
                form("menu-item font-medium text-danger", yes.unwrap_or_else(|| t!("go-ahead")).into());
            view! {
                <Guarded class face=children warning>
                    {answer}
                </Guarded>
            }
            .into_any()
        }
    }
}

/// Says what a form will do. Its command passes the up-to-date words to [`require_as_warned`].
#[component]
pub fn Warning(words: String) -> impl IntoView {
    view! {
        <Hidden name="warned" value=secret::digest(&words) />
        {words}
    }
}

pub fn require_as_warned(warned: Option<String>, words: &str) -> Result<()> {
    warned
        .is_none_or(|warned| warned == secret::digest(words))
        .then_some(())
        .ok_or(WrongState::NotAsWarned.into())
}

#[component]
pub fn CancelLink(#[prop(into)] href: String) -> impl IntoView {
    view! {
        <a href=href class="btn" data-forgets="">
            {t!("cancel")}
        </a>
    }
}

#[component]
pub fn Submit(label: String) -> impl IntoView {
    view! { <button class="btn btn-primary justify-self-start">{label}</button> }
}

/// Shows a form's refusal here instead of at its top. `children` replace the usual words.
#[component]
pub fn RefusalPlace(#[prop(optional)] children: Option<Content>) -> impl IntoView {
    deferred(move || match children {
        Some(children) => {
            let refusal = FormState::with(|form| form.refusal.take());
            refusal.map(|_| view! { <RefusalAlert>{children.0}</RefusalAlert> }).into_any()
        }
        None => view! { <div class="contents" data-refusal="" inner_html=REFUSAL_MARK></div> }.into_any(),
    })
}

#[component]
fn RefusalAlert(children: Content) -> impl IntoView {
    view! {
        <div id="refusal" class="col-span-full my-1 basis-full" data-kept="">
            {children.0}
        </div>
    }
}

fn unique_id(visit: &Visit, command: &str, args: &Fields) -> String {
    let mut id = format!("{}-{:.10}", command.trim_start_matches("/fn/"), secret::digest(&args.at("")));
    while !visit.output().form_ids.insert(id.clone()) {
        id.push('_');
    }
    id
}
