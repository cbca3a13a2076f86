//! Asking everything as one person, and finding the markers in the replies.

use super::*;

/// After each of these, its sender is shown less.
const LAST_COMMANDS: [&str; 5] =
    ["delete_assignment", "remove_from_guild", "leave_guild", "delete_guild", "sign_out"];

impl Planted {
    /// Each reply, with the ids that the request itself named.
    pub async fn replies(&self, client: &Client, address: &str) -> Vec<(Reply, String)> {
        let mut replies = Vec::new();
        match address.strip_prefix("/fn/") {
            None => replies.push((client.get(address).await, address.to_owned())),
            Some("ask_for_toast" | "review_percent" | "suggest_people") => {
                for item in &self.items {
                    let fields = [("item", id(item)), ("review", "any"), ("beginning", "wr")];
                    replies.push((client.form(address, &fields).await, String::new()));
                }
            }
            Some(function) => {
                let is_command = lorehall::ui::command_paths().contains(&address);
                let by_script = client.with_header("accept", "application/json");
                // The forms are most of this test's time, so only one database gets them for every item.
                let most = if self.site.database.url.starts_with("sqlite") { self.items.len() } else { 1 };
                for item in self.items.iter().take(most).filter(|_| is_command) {
                    let form = self.form_about(function, item);
                    let form = Vec::from_iter(form.iter().map(|(name, value)| (*name, &**value)));
                    let reply = by_script.form(address, &form).await;
                    let answer = reply.json();
                    let is_lacking =
                        answer["message"].as_str().is_some_and(|message| message.ends_with("is required."))
                            && form.iter().all(|(name, _)| answer["field"] != *name);
                    assert!(!is_lacking || answer["field"] == "file", "say what {function} takes: {answer}");
                    replies.push((reply, format!("{form:?}")));
                }
                let takes_json = !is_command || RELEASED_COMMANDS.split(' ').any(|name| name == function);
                for arguments in self.calls_of(function).into_iter().filter(|_| takes_json) {
                    let reply = client.call(function, arguments.clone()).await;
                    assert!(
                        reply.is_ok() || reply.json()["message"].is_string(),
                        "say what {function} takes, so that it is tested: {}",
                        reply.text
                    );
                    replies.push((reply, arguments["items"].to_string()));
                }
            }
        }
        replies
    }

    /// Every marker that this client is shown, and every private id that it did not itself name.
    pub async fn found_by(&self, client: &Client, routes: impl Fn(&str) -> bool) -> BTreeSet<String> {
        let mut found = BTreeSet::new();
        let mut routes: Vec<_> =
            lorehall::server::route_paths().into_iter().filter(|route| routes(route)).collect();
        // Commands come last, since one might change what the rest would show.
        routes.sort_by_key(|route| {
            let command = route.strip_prefix("/fn/").filter(|function| !function.starts_with("load_"));
            command.map(|command| LAST_COMMANDS.iter().position(|last| *last == command))
        });
        for route in &routes {
            for address in self.addresses_of(route) {
                let replies = self.replies(client, &address).await;
                if replies[0].0.status == 405 {
                    break;
                }
                for (reply, named) in replies {
                    assert!(reply.status < 500, "{address}: {}", reply.text);
                    found.extend(
                        self.found_in(reply, &named).into_iter().map(|what| format!("{what} at {address}")),
                    );
                }
            }
        }
        found
    }

    pub fn found_in(&self, reply: Reply, named: &str) -> Vec<String> {
        let image = reply.header("content-type").starts_with("image/").then(|| format!("{NOBODY}-image"));
        let text = if reply.bytes.starts_with(b"PK") {
            reply.unzipped().into_values().collect()
        } else {
            reply.text
        }
        .to_lowercase();
        let marker = |(at, _): (usize, _)| {
            text[at..].split(|c: char| !c.is_ascii_lowercase() && c != '-').next().map(str::to_owned)
        };
        let markers = [NOBODY, STAFF, MODERATORS, CLASS, TEACHER, SCHOOL]
            .into_iter()
            .flat_map(|audience| text.match_indices(audience))
            .filter_map(marker);
        let ids = self
            .private_ids
            .iter()
            .filter(|id| text.contains(*id) && !named.contains(*id))
            .map(|id| format!("id {id}"));
        markers.chain(ids).chain(image).collect()
    }
}
