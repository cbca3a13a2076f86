//! Has a form call its command instead of posting. The form, or the button that sends it, names the command in `data-calls`.

use std::pin::Pin;

use leptos::ev::{self, SubmitEvent};
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_bindgen::JsCast;
use web_sys::{FormData, HtmlFormElement, UrlSearchParams};

use super::events::{DONE, REFUSED, tell};
use crate::ui::command::{Command, Done, Refusal, Results};
use crate::ui::fields::Fields;

type Call = Pin<Box<dyn Future<Output = Result<Done, Refusal>>>>;

#[derive(Clone, Copy)]
pub struct Callable {
    path: &'static str,
    begin: fn(&Fields) -> Option<Call>,
}

thread_local! {
    /// Of the latest command on several items, until they are dismissed.
    pub static RESULTS: ArcRwSignal<Option<Results>> = ArcRwSignal::new(None);
}

pub fn callable<C: Command>() -> Callable {
    Callable { path: C::PATH, begin: |form| Some(Box::pin(C::from_form(form).ok()?.run_on_client())) }
}

pub fn call_from_forms(commands: Vec<Callable>) {
    Effect::new(move || {
        let commands = commands.clone();
        window_event_listener(ev::submit, move |submit| {
            call(&commands, &submit);
        });
    });
}

pub fn report_refusal(refusal: &Refusal) {
    tell(&window(), REFUSED, refusal);
}

/// A form that its command cannot read is left to post, and the server then says what is wrong with it.
fn call(commands: &[Callable], submit: &SubmitEvent) -> Option<()> {
    let form: HtmlFormElement = submit.target().filter(|_| !submit.default_prevented())?.dyn_into().ok()?;
    let path = submit
        .submitter()
        .and_then(|button| button.get_attribute("data-calls"))
        .or(form.get_attribute("data-calls"))?;
    let answer = (commands.iter().find(|command| command.path == path)?.begin)(&fields_of(&form, submit)?)?;
    submit.prevent_default();
    if form.has_attribute("data-sending") {
        return None;
    }
    form.set_attribute("data-sending", "").ok()?;
    form.set_attribute("aria-busy", "true").ok()?;
    spawn_local(async move {
        match answer.await {
            Ok(done) => {
                tell(&form, DONE, &done);
                RESULTS.with(|results| results.set(done.results));
            }
            Err(refusal) => tell(&form, REFUSED, &refusal),
        }
    });
    Some(())
}

fn fields_of(form: &HtmlFormElement, submit: &SubmitEvent) -> Option<Fields> {
    let data = FormData::new_with_form(form).ok()?;
    if let Some((name, value)) =
        submit.submitter().and_then(|button| button.get_attribute("name").zip(button.get_attribute("value")))
    {
        data.append_with_str(&name, &value).ok()?;
    }
    let typed = String::from(UrlSearchParams::new_with_str_sequence_sequence(&data).ok()?.to_string());
    let address = form.get_attribute("action").unwrap_or_default();
    let query = address.split('#').next()?.split_once('?').map_or("", |(_, query)| query);
    Some(Fields::parse(format!("{typed}&{query}").as_bytes()))
}
