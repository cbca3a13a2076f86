//! The links and forms of a page, as a browser without JavaScript finds them.

use std::collections::BTreeMap;

use html5gum::{DefaultEmitter, Token, Tokenizer};

#[derive(Clone, Debug)]
pub struct Control {
    pub name: String,
    pub value: String,
    /// An input's type, `textarea` or `select`.
    pub kind: String,
    pub is_sent: bool,
    pub options: Vec<String>,
}

/// A form, with one of its buttons pressed.
#[derive(Clone, Debug, Default)]
pub struct Form {
    pub action: String,
    pub controls: Vec<Control>,
}

#[derive(Default)]
pub struct Page {
    pub links: Vec<String>,
    pub forms: Vec<Form>,
    /// The addresses of forms that post anywhere but to a command.
    pub strays: Vec<String>,
}

impl Control {
    pub fn hidden(name: &str, value: &str) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
            kind: "hidden".into(),
            is_sent: true,
            options: Vec::new(),
        }
    }

    pub fn is_text(&self) -> bool {
        ["text", "textarea"].contains(&&*self.kind)
    }
}

impl Form {
    pub fn command(&self) -> &str {
        self.action.split(['?', '#']).next().unwrap()
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.controls.iter().find(|control| control.name == name).map(|control| &*control.value)
    }
}

#[derive(Default)]
struct Parts {
    action: Option<String>,
    controls: Vec<Control>,
    /// Each with its own address, if it has one.
    buttons: Vec<(Option<String>, Control)>,
}

pub fn read(html: &str) -> Page {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut page = Page::default();
    let mut forms = BTreeMap::<String, Parts>::new();
    let mut open = None;
    // The form of the text area or the select that is open.
    let mut filling = None::<String>;
    let mut is_disabled = false;
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        let tag = match token {
            Token::StartTag(tag) => tag,
            Token::String(text) => {
                let control = filling.as_ref().and_then(|form| forms.get_mut(form)?.controls.last_mut());
                if let Some(control) = control.filter(|control| control.kind == "textarea") {
                    let text = String::from_utf8_lossy(&text);
                    control.value += text.strip_prefix('\n').unwrap_or(&text);
                }
                continue;
            }
            Token::EndTag(tag) => {
                match &**tag.name {
                    b"form" => open = None,
                    b"fieldset" => is_disabled = false,
                    b"textarea" | b"select" => filling = None,
                    _ => {}
                }
                continue;
            }
            _ => continue,
        };
        let get = |name: &str| {
            tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value).into_owned())
        };
        let element = String::from_utf8_lossy(&tag.name).into_owned();
        match &*element {
            "a" => page.links.extend(get("href")),
            "fieldset" => is_disabled = get("disabled").is_some(),
            "form" => {
                let id = get("id").unwrap_or_else(|| format!("form {}", forms.len()));
                let action = get("action").filter(|_| get("method").is_some_and(|method| method == "post"));
                forms.entry(id.clone()).or_default().action = action;
                open = Some(id);
            }
            "option" => {
                if let Some(select) =
                    filling.as_ref().and_then(|form| forms.get_mut(form)?.controls.last_mut())
                {
                    let value = get("value").unwrap_or_default();
                    if select.options.is_empty() || get("selected").is_some() {
                        select.value = value.clone();
                    }
                    select.options.push(value);
                }
            }
            "input" | "textarea" | "select" | "button" if !is_disabled && get("disabled").is_none() => {
                let Some(form) = get("form").or(open.clone()) else { continue };
                let kind =
                    get("type").unwrap_or(if element == "input" { "text".into() } else { element.clone() });
                let is_choice = ["checkbox", "radio"].contains(&&*kind);
                let control = Control {
                    name: get("name").unwrap_or_default(),
                    value: get("value").unwrap_or_default(),
                    is_sent: !is_choice || get("checked").is_some(),
                    kind,
                    options: Vec::new(),
                };
                let parts = forms.entry(form.clone()).or_default();
                if element != "button" {
                    filling = (element != "input").then_some(form);
                    parts.controls.push(control);
                } else if get("type").is_none_or(|kind| kind == "submit") && get("formmethod").is_none() {
                    parts.buttons.push((get("formaction"), Control { kind: "hidden".into(), ..control }));
                }
            }
            _ => {}
        }
    }
    for Parts { action, controls, buttons } in forms.into_values() {
        let Some(action) = action else { continue };
        for (own_action, button) in buttons {
            let controls =
                controls.iter().cloned().chain([button]).filter(|control| !control.name.is_empty());
            let form = Form { action: own_action.unwrap_or(action.clone()), controls: controls.collect() };
            if form.action.starts_with("/fn/") {
                page.forms.push(form)
            } else {
                page.strays.push(form.action)
            }
        }
    }
    page
}
