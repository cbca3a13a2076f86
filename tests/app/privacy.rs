//! The leak test. A unique marker is planted in every private field of every kind of thing. Then every
//! route of the router, server functions included, is asked by each kind of outsider. The props of islands
//! are in the pages that are searched.
//!
//! A feature that adds a private field plants a marker here. A route with a new kind of parameter
//! fails this test until `words_for` says what it can be, a loader until `calls_of` does, and a command until
//! `form_about` has the fields that it needs.

use std::collections::BTreeSet;

use crate::harness::*;

/// A marker is `zq`, who may see it, `-`, and where it was planted.
const NOBODY: &str = "zqnobody";
const STAFF: &str = "zqstaff";
const MODERATORS: &str = "zqmoderators";
const CLASS: &str = "zqclass";
const TEACHER: &str = "zqteacher";

const TABS: [&str; 6] = ["changes", "text", "play-test", "comments", "automated", "history"];

/// Programs may call these commands in JSON, with the arguments that `calls_of` gives.
const RELEASED_COMMANDS: &str = "accept_transfer add_comment approve approve_story archive ask_guardian assign claim create_item \
    decide_format decide_many decline_transfer delete delete_automated_review delete_comment discard dismiss_toast edit_comment \
    final_approve found_guild leave_step publish record_consent recover reject release reopen request_automated_review \
    request_changes request_many request_publish resolve_thread restore resubmit save_basics save_cast save_chapter save_details \
    save_script share_many take_over unpublish withdraw";

/// After each of these, its sender is shown less.
const LAST_COMMANDS: [&str; 5] =
    ["delete_assignment", "remove_from_guild", "leave_guild", "delete_guild", "sign_out"];

struct Planted {
    site: Site,
    writer: Person,
    revoked: Person,
    items: Vec<Value>,
    guild: Value,
    class: Class,
    game: Value,
    image: Value,
    comment: Value,
    response: Value,
    chapters: Vec<String>,
    /// Ids that no outsider may learn.
    private_ids: Vec<String>,
}

/// The writer is its pupil, with one piece handed in and another only begun.
struct Class {
    guild: Value,
    teacher: Person,
    classmate: Person,
    assignments: [Value; 2],
    pieces: [Value; 2],
}

async fn plant_class(site: &Site, pupil: &Person) -> Class {
    let (teacher, classmate) = (site.person(Teacher).await, site.person(Learner).await);
    let guild = teacher.guild(&format!("{CLASS}-name"), &[pupil, &classmate]).await;
    let world = teacher.world("Common").await;
    let begin = async |audience| {
        let brief = json!({ "title": format!("{CLASS}-assignment"), "brief": format!("{CLASS}-brief"), "world_id": id(&world) });
        let assignment =
            teacher.post(&format!("/api/guilds/{}/assignments", id(&guild)), brief).await.created();
        let begun = pupil.post(&format!("/api/assignments/{}/begin", id(&assignment)), json!({})).await.ok();
        let piece = json!({ "type": "story", "id": begun["item_id"] });
        (assignment, pupil.edit(&piece, text_of("story", audience, "piece")).await.ok())
    };
    let ((first, handed_in), (second, begun)) = (begin(TEACHER).await, begin(NOBODY).await);
    pupil.post(&format!("/api/assignments/{}/hand-in", id(&first)), json!({})).await.ok();
    teacher.act_with(&handed_in, "comments", json!({ "body": format!("{TEACHER}-remark") })).await.created();
    teacher.act_with(&handed_in, "return", json!({ "reason": format!("{TEACHER}-mark") })).await.ok();
    Class { guild, teacher, classmate, assignments: [first, second], pieces: [handed_in, begun] }
}

fn text_of(kind: &str, audience: &str, label: &str) -> Value {
    let marker = |field: &str| format!("{audience}-{label}-{field}");
    let mut fields = json!({ "title": marker("title"), "description": marker("summary"), "genre": marker("genre"), "tags": [marker("tag")] });
    if kind == "story" {
        fields["chapters"] = json!([{ "title": marker("heading"), "content": marker("text") }]);
        fields["events"] =
            json!([{ "title": marker("event"), "description": marker("happening"), "time_index": 2 }]);
    } else {
        fields["content"] = json!(marker("text"));
    }
    fields["content_notes"] = json!(marker("warning"));
    if kind == "world" {
        fields["eras"] = json!([{ "name": marker("era"), "time_index": 0 }]);
        fields["pins"] = json!([{ "label": marker("pin"), "x": 1, "y": 1 }]);
    }
    if kind == "entity" {
        fields["fields"] = json!([{ "label": marker("label"), "value": marker("value") }]);
    }
    fields
}

async fn plant() -> Planted {
    // A request that a limit refuses would prove nothing.
    let site = Site::start_with(|app| app.rate_limits = false).await;
    let (writer, revoked) = (site.prolific_writer().await, site.person(Writer).await);
    site.database
        .query(&format!("UPDATE users SET email = '{NOBODY}-email@example.org' WHERE id = '{}'", writer.id))
        .await;
    let write = async |item: &Value, kind, audience, label| {
        writer.edit(item, text_of(kind, audience, label)).await.ok()
    };
    let guild = writer.guild(&format!("{NOBODY}-guild"), &[]).await;
    let world = site.public_world(&writer, "Brynn").await;

    let private_world = write(&writer.world("Private").await, "world", NOBODY, "private-world").await;
    let vault =
        write(&writer.entity("location", &world, "Vault", None).await, "entity", NOBODY, "private-container")
            .await;
    let trashed = write(&writer.story(&world, "Trashed").await, "story", NOBODY, "trashed").await;
    writer.delete(&trashed).await.ok();

    // Public items that point at private ones, and have drafts behind them.
    let key = writer.entity("artifact", &world, "Key", Some(&vault)).await;
    site.publish(&writer, &writer.edit(&key, json!({ "other_world_ids": [id(&private_world)], "relations": [{ "label": format!("{NOBODY}-relation"), "target_id": id(&vault) }] })).await.ok())
        .await;
    let secret = |label: &str| format!("Open.\n\n:::secret\n{NOBODY}-secret-{label}\n:::");
    let hidden = |label: &str| json!({ "label": format!("{NOBODY}-secret-{label}"), "value": "1", "x": 1, "y": 1, "target_id": id(&key), "secret": true });
    let template = json!({ "name": format!("{NOBODY}-template"), "type": "npc" });
    writer.edit(&world, json!({ "pins": [hidden("pin")], "templates": [template] })).await.ok();
    let spy = writer.npc(&world, "Spy").await;
    site.publish(&writer, &writer.edit(&spy, json!({ "content": secret("passage"), "fields": [hidden("field")], "relations": [hidden("relation")] })).await.ok()).await;
    let story = writer.story(&world, "Tide").await;
    write(&story, "story", NOBODY, "old-revision").await;
    let published = json!({
        "title": "Tide", "description": "", "genre": "", "tags": [], "content_notes": "", "chapters": [{ "content": format!("[In](/items/{}).", id(&vault)) }, { "content": "Out." }], "selected_characters": [id(&vault)],
        "events": [{ "title": format!("{STAFF}-secret-event"), "secret": true, "time_index": 1 }],
    });
    site.publish(&writer, &writer.edit(&story, published).await.ok()).await;
    site.person(Teacher)
        .await
        .act_with(&story, "report", json!({ "reason": format!("{MODERATORS}-report") }))
        .await
        .created();
    for (item, kind) in [(&world, "world"), (&key, "entity"), (&story, "story")] {
        write(item, kind, NOBODY, "next-version").await;
    }
    let image = writer.upload(&story, &png(4, 4)).await.created();
    let pictured = json!({ "cover": { "image": id(&image), "alt": format!("{NOBODY}-alt") }, "content": format!("[{NOBODY}-link](/items/{})", id(&key)) });
    writer.edit(&story, pictured).await.ok();
    writer
        .edit(&story, json!({ "revision": 1, "title": format!("{NOBODY}-conflict") }))
        .await
        .refused("EDIT_CONFLICT");

    // Sent back: staff keep the frozen text, and get nothing written since.
    let sent_back = write(&writer.story(&world, "Sent back").await, "story", STAFF, "submitted").await;
    let requested = writer
        .act_with(&sent_back, "request-publish", json!({ "reason": format!("{STAFF}-note") }))
        .await
        .ok();
    for staff_only in [false, true] {
        site.admin
            .act_with(
                &sent_back,
                "comments",
                json!({ "body": format!("{STAFF}-comment-{staff_only}"), "staff_only": staff_only }),
            )
            .await
            .created();
    }
    site.admin
        .act_with(
            &requested,
            "review",
            json!({ "action": "request_changes", "reason": format!("{STAFF}-reason") }),
        )
        .await
        .ok();
    write(&sent_back, "story", NOBODY, "since-review").await;

    // A published script is for staff alone, and a game for its player.
    let script = format!("Go. # {STAFF}-tag\n* [On] {STAFF}-spoiler\n-> END");
    let playable = site.publish(&writer, &writer.game(&world, &script).await).await;
    let drawn = writer.upload(&playable, &png(4, 4)).await.created();
    let pictures = json!([{ "name": format!("{NOBODY}-picture"), "image": id(&drawn), "alt": format!("{NOBODY}-picture-alt") }]);
    writer
        .edit(&playable, json!({ "script": format!("{NOBODY}-next-script"), "pictures": pictures }))
        .await
        .ok();
    let game = writer.start(&playable).await.created();

    site.set(json!({ "twine_as_is": true })).await;
    let twine = |passage: &str| json!({ "twine": format!(r#"<tw-storydata name="Barn"><tw-passagedata name="Start">{passage}</tw-passagedata></tw-storydata><script></script>"#) });
    let mut barn = twine("Hay.");
    (barn["title"], barn["world_id"]) = (json!("Barn"), world["id"].clone());
    let barn = site.publish(&writer, &writer.post("/api/stories", barn).await.created()).await;
    writer.edit(&barn, twine(&format!("{NOBODY}-next-twine"))).await.ok();

    // A serial: one chapter is out, one is approved and waits for its time, and one is held. Another is in review.
    let chapters = |audience: &str| {
        let chapter = |audience: &str, label: &str, held: bool| {
            let marker = |field| format!("{audience}-{label}-{field}");
            json!({ "title": marker("heading"), "content": format!("{} [Key](/items/{})", marker("text"), id(&key)), "note_before": marker("foreword"), "note_after": marker("afterword"), "held": held })
        };
        json!({ "chapters": [{ "content": "Out." }, chapter(audience, "scheduled", false), chapter(NOBODY, "held", true)] })
    };
    let serial = writer.edit(&writer.story(&world, "Serial").await, chapters(NOBODY)).await.ok();
    writer
        .schedule(&serial, &serial["chapters"][1], Some(lorehall::service::now() + lorehall::service::DAY))
        .await
        .ok();
    site.publish(&writer, &serial).await;
    let in_review = writer.edit(&writer.story(&world, "In review").await, chapters(STAFF)).await.ok();
    writer.act(&in_review, "request-publish").await.ok();
    let quoting =
        json!({ "body": format!("{NOBODY}-held-comment"), "quote": format!("{NOBODY}-held-heading") });
    writer.act_with(&in_review, "comments", quoting).await.created();
    let response = site
        .person(Writer)
        .await
        .respond(&serial, json!({ "body": format!("{NOBODY}-response") }))
        .await
        .created();
    site.person(Learner)
        .await
        .respond(&serial, json!({ "body": format!("{MODERATORS}-learners-response") }))
        .await
        .created();
    let chapters: Vec<_> = (0..3).map(|index| id(&serial["chapters"][index]).to_owned()).collect();

    let items = vec![
        playable,
        barn,
        world,
        private_world.clone(),
        vault.clone(),
        trashed.clone(),
        key,
        story,
        sent_back,
        spy,
        serial,
        in_review,
    ];
    let mut comment = Value::Null;
    for item in items.iter().filter(|item| item["id"] != trashed["id"]) {
        writer.grant_guild(item, &guild, "editor").await.ok();
        writer.grant(item, &revoked, "admin").await.ok();
        // A thread that begins during review is for staff too.
        let quote = match writer.fetch(item).await.ok() {
            sent if sent["status"] == "PENDING" => json!(format!("{NOBODY}-held-text")),
            other => other["description"].clone(),
        };
        comment = revoked
            .act_with(
                item,
                "comments",
                json!({ "body": format!("{NOBODY}-members-comment"), "quote": quote }),
            )
            .await
            .created();
        writer.revoke(item, &revoked).await.ok();
    }
    let class = plant_class(&site, &writer).await;
    let items = [items, class.pieces.to_vec()].concat();
    let private_ids = [&private_world, &vault, &trashed, &guild, &image, &class.pieces[1]]
        .map(|private| id(private).to_owned())
        .to_vec();
    Planted {
        site,
        writer,
        revoked,
        items,
        guild,
        class,
        game,
        image,
        comment,
        response,
        chapters,
        private_ids,
    }
}

impl Planted {
    fn words_for(&self, parameter: &str) -> Vec<&str> {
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

    fn addresses_of(&self, route: &str) -> Vec<String> {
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
    fn calls_of(&self, function: &str) -> Vec<Value> {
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
    fn form_about(&self, function: &str, item: &Value) -> Vec<(&str, String)> {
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

    /// Each reply, with the ids that the request itself named.
    async fn replies(&self, client: &Client, address: &str) -> Vec<(Reply, String)> {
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
    async fn found_by(&self, client: &Client, routes: impl Fn(&str) -> bool) -> BTreeSet<String> {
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

    fn found_in(&self, reply: Reply, named: &str) -> Vec<String> {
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
        let markers = [NOBODY, STAFF, MODERATORS, CLASS, TEACHER]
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

/// The server functions that take no item.
const LISTS: [&str; 5] = ["load_library", "load_queue", "_dashboard", "load_counts", "ask_for_toast"];

async fn shows_only(audiences: &[&str], role: Option<SiteRole>) {
    let planted = plant().await;
    let client = match role {
        Some(role) => {
            let person = planted.site.person(role).await;
            // The writer is in this guild too, which a teacher's or an institution's makes a class.
            if role.teaches() && role != Admin {
                person.guild("Another class", &[&planted.writer]).await;
            }
            person.browser().await
        }
        None => planted.site.visitor.clone(),
    };
    // An `ADMIN` may open any draft by its address, and reads the logs and the list of people.
    let is_open_to_admins = |route: &str| {
        route.contains('{')
            || (route.starts_with("/fn/") && !LISTS.iter().any(|list| route.ends_with(list)))
            || ["audit", "telemetry", "users", "people"].iter().any(|log| route.ends_with(log))
    };
    let found = planted.found_by(&client, |route| role != Some(Admin) || !is_open_to_admins(route)).await;
    let leaks: Vec<_> =
        found.iter().filter(|what| !audiences.iter().any(|audience| what.starts_with(audience))).collect();
    assert_eq!(leaks, Vec::<&String>::new());
    if role != Some(Admin) {
        assert!(
            audiences.iter().all(|audience| found.iter().any(|what| what.starts_with(audience))),
            "{found:?}"
        );
    }
}

macro_rules! outsiders {
    ($($name:ident: $role:expr, $audiences:expr;)+) => {$(
        #[tokio::test]
        async fn $name() {
            shows_only(&$audiences, $role).await;
        }
    )+};
}

outsiders! {
    nothing_leaks_to_a_visitor: None, [];
    nothing_leaks_to_an_unrelated_writer: Some(Writer), [];
    nothing_leaks_to_an_institution: Some(Institution), [];
    nothing_leaks_to_the_teacher_of_another_class: Some(Teacher), [];
    a_story_manager_gets_only_what_was_submitted: Some(StoryManager), [STAFF];
    a_book_manager_gets_only_what_was_submitted: Some(BookManager), [STAFF];
    a_content_admin_gets_reports_as_well: Some(ContentAdmin), [STAFF, MODERATORS];
    an_admins_ordinary_lists_hold_no_draft: Some(Admin), [STAFF, MODERATORS];
}

#[tokio::test]
async fn a_classmate_gets_the_briefs_and_a_teacher_only_what_was_handed_in() {
    let planted = plant().await;
    for (person, audiences) in
        [(&planted.class.classmate, vec![CLASS]), (&planted.class.teacher, vec![CLASS, TEACHER])]
    {
        let found = planted.found_by(&person.browser().await, |_| true).await;
        let shown: BTreeSet<_> = found.iter().filter_map(|what| what.split(['-', ' ']).next()).collect();
        assert_eq!(Vec::from_iter(shown), audiences, "{found:?}");
    }
}

#[tokio::test]
async fn nothing_leaks_to_a_member_who_was_just_revoked() {
    let planted = plant().await;
    let found = planted.found_by(&planted.revoked.browser().await, |_| true).await;
    // They wrote that comment, so it is part of their own data.
    let own_words =
        ["/account/export", "/api/me/export"].map(|address| format!("{NOBODY}-members-comment at {address}"));
    assert_eq!(found, own_words.into());
}

#[tokio::test]
async fn the_same_search_finds_every_kind_of_marker_when_the_owner_makes_it() {
    let planted = plant().await;
    let found = planted.found_by(&planted.writer.browser().await, |route| route.starts_with("/api/")).await;
    let places = "email image alt guild relation next-version-era next-version-pin next-version-warning private-world-text private-container-value trashed-title old-revision-text next-version-happening \
                  conflict next-script since-review-heading members-comment secret-event note reason comment-false held-text held-foreword scheduled-text scheduled-afterword held-comment response";
    for place in places.split(' ') {
        assert!(found.iter().any(|what| what.contains(&format!("-{place} at"))), "{place}");
    }
    assert!(
        !found.iter().any(|what| what.contains("comment-true") || what.starts_with(MODERATORS)),
        "{found:?}"
    );
}

#[tokio::test]
async fn the_same_calls_find_markers_when_the_owner_makes_them() {
    let planted = plant().await;
    let found =
        planted.found_by(&planted.writer.browser().await, |route| route.starts_with("/fn/load_")).await;
    for function in ["library", "writer_dashboard", "wizard", "feedback", "confirmation", "new_item"] {
        assert!(found.iter().any(|what| what.ends_with(&format!("/fn/load_{function}"))), "{function}");
    }
}

#[tokio::test]
async fn a_stream_holds_nothing_and_is_silent_about_other_peoples_drafts() {
    let planted = plant().await;
    let owner = planted.writer.browser().await;
    let outsiders =
        [planted.revoked.browser().await, planted.site.person(StoryManager).await.browser().await];
    planted.site.hear_all_signals().await;
    let mut streams = [owner.stream().await, outsiders[0].stream().await, outsiders[1].stream().await];
    for stream in &mut streams {
        assert_eq!(stream.event().await.unwrap(), "event: changed\ndata: -");
    }
    let private_world = &planted.items[2];
    planted.writer.edit(private_world, text_of("world", NOBODY, "while-watched")).await.ok();
    assert_eq!(streams[0].event().await.unwrap(), "event: changed\ndata: -");
    // Signals keep their order, so the edit would have come before the end.
    for (outsider, stream) in outsiders.iter().zip(&mut streams[1..]) {
        outsider.form("/logout", &[]).await;
        assert_eq!(stream.event().await.unwrap(), "event: signed-out\ndata: -");
    }
}
