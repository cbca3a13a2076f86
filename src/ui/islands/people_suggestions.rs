use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::events::listen;
use super::refused::Refused;

/// Completes the last username in the field that names this datalist.
#[island]
pub fn PeopleSuggestions(list_id: String) -> impl IntoView {
    let suggestions = RwSignal::new(Vec::<(String, String)>::new());
    let latest = StoredValue::new(String::new());
    let own_list = Some(list_id.clone());
    listen(ev::input, move |input| {
        if event_target::<web_sys::Element>(&input).get_attribute("list") != own_list {
            return;
        }
        let typed = event_target_value(&input);
        latest.set_value(typed.clone());
        spawn_local(async move {
            let (before, last) = typed.split_at(typed.rfind([',', ' ']).map_or(0, |at| at + 1));
            let found = suggest_people(last.to_owned()).await.unwrap_or_default();
            // An answer to an earlier keystroke may arrive late.
            if latest.try_with_value(|latest| *latest == typed) == Some(true) {
                suggestions.set(
                    found.into_iter().map(|(username, name)| (format!("{before}{username}"), name)).collect(),
                );
            }
        });
    });
    let options = move || {
        suggestions
            .get()
            .into_iter()
            .map(|(value, name)| view! { <option value=value>{name}</option> })
            .collect_view()
    };
    view! { <datalist id=list_id>{options}</datalist> }
}

#[server(prefix = "/fn", endpoint = "suggest_people")]
async fn suggest_people(beginning: String) -> Result<Vec<(String, String)>, Refused> {
    let visit = crate::ui::visit::visit();
    let found = crate::service::sharing::find_people(&visit.app, visit.actor()?, &beginning).await?;
    Ok(found.into_iter().map(|person| (person.username, person.name)).collect())
}
