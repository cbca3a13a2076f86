//! What to ask of each route, loader and command.

use super::*;

const TABS: [&str; 6] = ["changes", "text", "play-test", "comments", "automated", "history"];

/// Programs may call these commands in JSON, with the arguments that `calls_of` gives.
pub const RELEASED_COMMANDS: &str = "accept_transfer add_comment approve approve_story archive ask_guardian assign claim create_item \
    decide_format decide_many decline_transfer delete delete_automated_review delete_comment discard dismiss_toast edit_comment \
    final_approve found_guild leave_step publish record_consent recover reject release reopen request_automated_review \
    request_changes request_many request_publish resolve_thread restore resubmit save_basics save_cast save_chapter save_details \
    save_script share_many take_over unpublish withdraw";

impl Planted {
    pub fn words_for(&self, parameter: &str) -> Vec<&str> {
        match parameter {
            "{id}" => self.items.iter().map(id).collect(),
            "{guild}" => vec![id(&self.guild), id(&self.class.guild)],
            "{assignment}" => self.class.assignments.iter().map(id).collect(),
            "{play}" => vec![id(&self.game)],
            "{image}" => vec![id(&self.image)],
            "{response}" => vec![id(&self.response)],
            "{chapter}" => self.chapters.iter().map(String::as_str).collect(),
            "{user}" => vec![&self.writer.id],
            "{step}" => vec!["basics", "write", "cast", "details", "review"],
            "{action}" => vec!["delete", "unpublish"],
            "{number}" => vec!["2"],
            "{type}" => vec!["story"],
            "{board}" => vec!["writer", "story-manager", "book-manager", "content-admin", "institution"],
            // No GET route takes these, or it takes a secret that outsiders do not have.
            "{secret}" | "{token}" | "{comment}" | "{review}" | "{report}" | "{part}" | "{link}"
            | "{world}" => {
                vec!["unknown"]
            }
            other => panic!("say what {other} can be, so that its route is tested"),
        }
    }

    pub fn addresses_of(&self, route: &str) -> Vec<String> {
        let paths = route.split('/').skip(1).fold(vec![String::new()], |starts, part| {
            let parts = if part.starts_with('{') { self.words_for(part) } else { vec![part] };
            starts.iter().flat_map(|start| parts.iter().map(move |part| format!("{start}/{part}"))).collect()
        });
        let queries: Vec<String> = match route {
            "/items/{id}/feedback" | "/admin/submissions/{id}" => TABS.map(|tab| format!("tab={tab}")).into(),
            "/worlds/{id}" => [
                "tab=table",
                "tab=table&q=zq",
                "tab=calendar",
                "tab=tree&version=working",
                "tab=location",
                "tab=timeline",
                "tab=map",
                "tab=relations",
            ]
            .map(str::to_owned)
            .into(),
            "/api/entities" | "/api/stories" => {
                self.items.iter().map(|item| format!("world_id={}", id(item))).collect()
            }
            "/library" | "/api/library" => {
                ["shelf=shared", "shelf=trash", "sort=title"].map(str::to_owned).into()
            }
            "/admin/submissions" | "/api/submissions" => {
                ["decided=true", "decided=true&q=zq", "status=NEEDS_REVISION"].map(str::to_owned).into()
            }
            "/stories/{id}/read" => {
                ["version=working", "version=submitted", "chapter=2", "chapter=3", "whole=true"]
                    .map(str::to_owned)
                    .into()
            }
            "/stories/{id}/responses" | "/items/{id}/chapters" => {
                self.chapters.iter().map(|id| format!("chapter={id}")).collect()
            }
            "/api/users" => vec!["q=wr".to_owned()],
            "/classes/{guild}" => vec!["tab=pupils".to_owned()],
            "/api/items/{id}/export" | "/items/{id}/export" => {
                ["format=json", "format=markdown", "format=ink", "format=epub&version=working"]
                    .map(str::to_owned)
                    .into()
            }
            "/api/search" | "/search" | "/search/quick" => {
                ["q=zq", "q=tide", "q=key", "q=weir", "q=serial"].map(str::to_owned).into()
            }
            _ if route.ends_with("{id}") || ["/play", "/game"].iter().any(|end| route.ends_with(end)) => {
                vec!["version=working".to_owned()]
            }
            _ => Vec::new(),
        };
        paths
            .iter()
            .flat_map(|path| {
                [path.clone()].into_iter().chain(queries.iter().map(move |query| format!("{path}?{query}")))
            })
            .collect()
    }

    /// Every call of a server function that could reach something planted. Each reads only the arguments that it names.
    pub fn calls_of(&self, function: &str) -> Vec<Value> {
        let each = |name: &str, values: &[&str]| {
            values.iter().map(|value| json!({ name: value })).collect::<Vec<_>>()
        };
        let ways = match function {
            "load_library" => ["mine", "shared", "trash"]
                .map(|shelf| json!({ "query": { "shelf": shelf, "types": [], "order": "title" } }))
                .into(),
            "load_queue" => [false, true].map(|decided| json!({ "query": { "decided": decided } })).into(),
            "load_desk_dashboard" => each("role", &["STORY_MANAGER", "BOOK_MANAGER", "CONTENT_ADMIN"]),
            "load_submission" | "load_feedback" => {
                TABS.map(|tab| json!({ "feedback": { "tab": tab } })).into()
            }
            "load_wizard" | "leave_step" => each("step", &self.words_for("{step}")),
            "load_confirmation" => each("action", &["delete", "unpublish", "discard", "archive"]),
            "decide_many" => {
                let items: Vec<_> = self.items.iter().map(|item| json!([id(item), "any"])).collect();
                vec![json!({ "step": "claim", "items": items })]
            }
            _ => vec![json!({})],
        };
        let call = |item: &Value, way: &Value| {
            let mut arguments = json!({
                "item": id(item), "items": [id(item)], "world": id(item), "item_type": "story", "guild": id(&self.guild),
                "comment": id(&self.comment), "thread": id(&self.comment), "review": "any", "learner": self.writer.id, "to": self.writer.id,
                "on": { "item": id(item) }, "sent": { "item": id(item), "intent": "Compare" }, "queue": {},
                "basics": { "world": id(item) }, "details": { "fields": [], "relations": [] }, "cast": [], "events": [], "script": "",
                "usernames": "admin", "role": "viewer", "email": "", "name": "", "body": "", "before": "", "reason": "",
                "staff_only": false, "is_resolved": true, "with_model": false, "is_interactive": false, "is_given": true,
            });
            if function == "save_chapter" {
                arguments["chapter"] =
                    json!({ "id": "any", "title": "", "text": "", "base": "", "base_title": "" });
            }
            arguments.as_object_mut().unwrap().extend(way.as_object().unwrap().clone());
            arguments
        };
        self.items.iter().flat_map(|item| ways.iter().map(|way| call(item, way))).collect()
    }

    /// One form for every command. Each reads only the fields that it names.
    pub fn form_about(&self, function: &str, item: &Value) -> Vec<(&str, String)> {
        let named = [
            ("item items world_id story container_id", id(item)),
            ("guild reveal_guild", id(&self.class.guild)),
            ("assignment", id(&self.class.assignments[0])),
            ("user user_id learner assignee_id unblock conceal_user", &self.writer.id),
            ("comment parent_id ids", id(&self.comment)),
            ("response", id(&self.response)),
            ("responses", &format!("{}.1", id(&self.response))),
            ("chapter chapter_id chapters", &self.chapters[2]),
            ("image", id(&self.image)),
            ("game", id(&self.game)),
            (
                "role",
                if function.contains("invitations")
                    || function.contains("account")
                    || function.contains("person")
                {
                    "WRITER"
                } else {
                    "viewer"
                },
            ),
            ("type templates.type", "npc"),
            ("version", "working"),
            ("step", "write"),
            ("action", "claim"),
            ("chore", "mail"),
            ("theme", "dark"),
            ("format", "book"),
            ("usernames recipient", "admin"),
            ("revision revert choice", "1"),
            ("body response.body reason title name secret date calendar.months.name", "Any"),
            ("calendar.months.days", "30"),
        ];
        named
            .iter()
            .flat_map(|(names, value)| names.split(' ').map(|name| (name, value.to_string())))
            .collect()
    }
}
