use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::refused::Refused;

/// A datalist, `list_id`, that completes the last username in the field given as children.
#[island]
pub fn PeopleSuggestions(list_id: String, children: Children) -> impl IntoView {
    let suggestions = RwSignal::new(Vec::<(String, String)>::new());
    let latest = StoredValue::new(String::new());
    let suggest = move |input: ev::Event| {
        let typed = event_target_value(&input);
        latest.set_value(typed.clone());
        spawn_local(async move {
            let (before, last) = typed.split_at(typed.rfind([',', ' ']).map_or(0, |at| at + 1));
            let found = suggest_people(last.to_owned()).await.unwrap_or_default();
            // An answer to an earlier keystroke may arrive late.
            if latest.with_value(|latest| *latest == typed) {
                suggestions.set(
                    found.into_iter().map(|(username, name)| (format!("{before}{username}"), name)).collect(),
                );
            }
        });
    };
    let options = move || {
        suggestions
            .get()
            .into_iter()
            .map(|(value, name)| view! { <option value=value>{name}</option> })
            .collect_view()
    };
    view! { <div on:input=suggest>{children()}<datalist id=list_id>{options}</datalist></div> }
}

/// Usernames, each with its pen name.
#[server(prefix = "/fn", endpoint = "suggest_people")]
async fn suggest_people(beginning: String) -> Result<Vec<(String, String)>, Refused> {
    let visit = crate::ui::visit::visit();
    let found = crate::service::sharing::find_people(&visit.app, visit.actor()?, &beginning).await?;
    Ok(found.into_iter().map(|person| (person.username, person.name)).collect())
}
