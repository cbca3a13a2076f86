//! Outsiders and staff are also held off by the leak test in `privacy.rs`.

use crate::harness::*;

fn with_secrets(open: &str, secrets: &[&str]) -> String {
    secrets.iter().fold(open.to_owned(), |text, secret| format!("{text}\n\n:::secret\n{secret}\n:::"))
}

async fn table() -> (Site, Person, Person, Value) {
    let site = Site::start().await;
    let [master, player] = site.writers().await;
    let world = master.world("Brynn").await;
    master.grant(&world, &player, "member").await.ok();
    (site, master, player, world)
}

#[tokio::test]
async fn to_a_role_below_editor_and_to_staff_a_secret_is_nowhere() {
    let site = Site::start().await;
    let [master, viewer, member, editor] = site.writers().await;
    let world = site.public_world(&master, "Brynn").await;
    let (npc, lair, story) = (
        master.npc(&world, "Maren").await,
        master.entity("location", &world, "Lair", None).await,
        master.story(&world, "Tide").await,
    );
    let entry = |label: &str| json!({ "label": format!("zq{label}"), "value": "zqvalue", "x": 1, "y": 1, "target_id": id(&lair), "secret": true });
    let mut images = Vec::new();
    for (item, mut changes) in [
        (
            &world,
            json!({ "pins": [entry("pin")], "templates": [{ "name": "Folk", "type": "npc", "content": ":::secret\nzqstart", "fields": [entry("asked")] }] }),
        ),
        (&npc, json!({ "fields": [entry("field")], "relations": [entry("relation")] })),
        (&story, json!({})),
    ] {
        for (person, role) in [(&viewer, "viewer"), (&member, "member"), (&editor, "editor")] {
            master.grant(item, person, role).await.ok();
        }
        let image = master.upload(item, &png(4, 4)).await.created();
        changes["content"] = json!(format!(
            "Two words.\n\n:::secret\nzqtext [there](/items/{}) ![](image:{})",
            id(&lair),
            id(&image)
        ));
        changes["allow_forks"] = json!(true);
        master.edit(item, changes).await.ok();
        master.act(item, "request-publish").await.ok();
        images.push((item, image));
    }

    let staff = site.person(ContentAdmin).await;
    let (routes, mut shown_to_editor) = (lorehall::server::route_paths(), 0);
    for person in [&viewer, &member, &staff, &site.admin, &editor] {
        let (browser, is_editor) = (person.browser().await, person.id == editor.id);
        for (item, image) in &images {
            let own = routes
                .iter()
                .map(|route| route.replace("{id}", id(item)).replace("{step}", "write"))
                .filter(|path| path.contains(id(item)) && !path.contains('{'));
            let tabs = ["text", "changes"].map(|tab| format!("/items/{}/feedback?tab={tab}", id(item)));
            let surveys = ["table", "relations", "map"].map(|tab| format!("{}?tab={tab}", address(&world)));
            for path in own.chain(tabs).chain(surveys).chain([address(&lair), "/api/entities".to_owned()]) {
                let text = if path.starts_with("/api") {
                    person.get(&path).await.text
                } else {
                    browser.get(&path).await.text
                };
                let has_secret =
                    ["zqtext", "zqpin", "zqfield", "zqvalue", "zqrelation", "zqstart", "zqasked"]
                        .iter()
                        .any(|marker| text.contains(marker));
                assert!(is_editor || !has_secret, "{} gets a secret at {path}", person.username);
                shown_to_editor += usize::from(has_secret);
            }
            assert_eq!(person.fetch(item).await.ok()["word_count"], 2);
            assert_eq!(person.about(item, &format!("images/{}", id(image))).await.is_ok(), is_editor);
        }
        if !is_editor {
            assert_eq!(person.get("/api/search?q=zqtext").await.ok()["items"], json!([]));
        }
    }
    assert!(shown_to_editor > 10, "the markers are found where they may be");
    assert_eq!(member.about(&lair, "backlinks").await.ok()["items"], json!([]));
    site.refuses(
        "INVALID_ARGUMENT",
        editor.act_with(&story, "comments", json!({ "body": "Hm", "quote": "zqtext" })),
    )
    .await;
    assert!(!member.act(&world, "fork").await.text.contains("zqpin"));
}

#[tokio::test]
async fn a_reveal_follows_its_secret_through_edits_until_it_is_taken_back() {
    let (site, master, player, world) = table().await;
    let [duke, well] = ["The duke is a vampire, and has been for years.", "There is gold in the well."];
    let write = async |open: &str, secrets: &[&str]| {
        master.edit(&world, json!({ "content": with_secrets(open, secrets) })).await.ok()
    };
    let known = async || player.fetch(&world).await.ok()["content"].as_str().unwrap().to_owned();
    write("Open.", &[duke, well]).await;
    assert_eq!(known().await, "Open.");
    site.refuses("INVALID_ARGUMENT", master.reveal(&world, 0, json!({ "user_ids": [site.admin.id] }))).await;
    player.about(&world, "secrets").await.refused("FORBIDDEN");
    master.reveal(&world, 0, json!({ "user_ids": [player.id] })).await.ok();
    assert_eq!(known().await, with_secrets("Open.", &[duke]));
    assert_eq!(player.notices().await[0], "revealed");

    let reworded = duke.replace("years", "centuries");
    write("Changed.", &["A new one.", well, &reworded]).await;
    assert_eq!(known().await, with_secrets("Changed.", &[&reworded]));
    master.reveal(&world, 2, json!({ "user_ids": [] })).await.ok();
    assert_eq!(known().await, "Changed.");

    let guild = master.guild("Table", &[&player]).await;
    master.reveal(&world, 2, json!({ "guild_ids": [id(&guild)] })).await.ok();
    assert!(known().await.contains("centuries"));
    write("Joined.", &[&format!("{reworded} {well}")]).await;
    assert_eq!(known().await, "Joined.", "a secret made of two is new");
}

#[tokio::test]
async fn a_field_keeps_its_reveal_and_passes_it_to_no_namesake() {
    let (_site, master, player, world) = table().await;
    let npc = master.npc(&world, "Maren").await;
    let write = async |values: &[&str]| {
        let fields: Vec<_> =
            values.iter().map(|value| json!({ "label": "Rumour", "value": value, "secret": true })).collect();
        master.edit(&npc, json!({ "fields": fields })).await.ok();
        player.fetch(&npc).await.ok()["fields"][0]["value"].clone()
    };
    write(&["Smuggler", "Spy"]).await;
    master.reveal(&npc, 0, json!({ "user_ids": [player.id] })).await.ok();
    assert_eq!(write(&["Spy", "Smuggler, retired"]).await, "Smuggler, retired");
    assert_eq!(write(&["Spy"]).await, Value::Null);
}

#[tokio::test]
async fn changing_only_secrets_needs_no_review_and_approves_nothing() {
    let site = Site::start().await;
    let master = site.person(Writer).await;
    let world = site
        .publish(
            &master,
            &master.edit(&master.world("Brynn").await, json!({ "content": "One road.\n" })).await.ok(),
        )
        .await;
    site.database.query(&format!("UPDATE users SET name = 'Unapproved' WHERE id = '{}'", master.id)).await;
    let secret = master.edit(&world, json!({ "content": with_secrets("One road.", &["Two."]) })).await.ok();
    assert_has(&secret, json!({ "status": "PUBLISHED", "version": 1 }));
    let public = site.visitor.fetch(&world).await.ok();
    assert!(public["content"] == "One road." && public["owner_name"] != "Unapproved", "{public}");

    assert_has(
        &master.edit(&world, json!({ "content": "One road.\n\nTwo." })).await.ok(),
        json!({ "status": "DRAFT", "version": 2 }),
    );
    assert_eq!(site.visitor.fetch(&world).await.ok()["content"], "One road.");
    master.delete(&world).await.ok();
    assert_eq!(lorehall::service::item::purge_trash(&site.app, i64::MAX).await.unwrap(), 1);
}

#[tokio::test]
async fn an_admin_who_edits_without_a_role_loses_no_secret() {
    let (site, master, _, world) = table().await;
    let npc = master.npc(&world, "Maren").await;
    let fields =
        json!([{ "label": "Is", "value": "A spy", "secret": true }, { "label": "Age", "value": "9" }]);
    let before = master
        .edit(
            &npc,
            json!({ "content": with_secrets("First.", &["Hidden."]) + "\n\nLast.", "fields": fields }),
        )
        .await
        .ok();
    let seen = site.admin.fetch(&npc).await.ok();
    site.admin.edit(&npc, seen).await.ok();
    assert_eq!(master.fetch(&npc).await.ok()["revision"], before["revision"]);
    for text in ["First.\n\nLater.", "All new."] {
        assert_eq!(
            site.admin.edit(&npc, json!({ "content": text, "fields": [] })).await.ok()["content"],
            text
        );
        let after = master.fetch(&npc).await.ok();
        assert!(after["content"].as_str().unwrap().contains(":::secret\nHidden.\n:::"), "{after}");
        assert_eq!(after["fields"], json!([before["fields"][0]]));
    }
    let from_before = site.admin.edit(&npc, json!({ "content": "All new.\n\nHidden." })).await.ok();
    assert_eq!(from_before["content"], "All new.");
}

#[tokio::test]
async fn a_comment_forgets_words_that_become_secret() {
    let (_site, master, player, world) = table().await;
    master.edit(&world, json!({ "content": "One road.\n\nThe zqbridge is out." })).await.ok();
    for quote in ["One road", "zqbridge"] {
        master.act_with(&world, "comments", json!({ "body": "Hm", "quote": quote })).await.created();
    }
    master
        .edit(&world, json!({ "content": with_secrets("One road.", &["The zqbridge is out."]) }))
        .await
        .ok();
    let comments = player.about(&world, "comments").await.text;
    assert!(comments.contains("One road") && !comments.contains("zqbridge"), "{comments}");
}

#[tokio::test]
async fn an_older_text_with_such_lines_reads_as_it_did() {
    let (site, master, player, world) = table().await;
    let text = "Before.\n\n:::secret\nPlain as day.\n:::";
    master.edit(&world, json!({ "content": "Replaced." })).await.ok();
    let [old, new] = ["Replaced.", text].map(lorehall::content::secret::digest);
    site.database
        .query(&format!("UPDATE texts SET body = '{text}', hash = '{new}' WHERE hash = '{old}'"))
        .await;
    site.database.query(&format!("UPDATE revisions SET outline = REPLACE(outline, '{old}', '{new}')")).await;
    let fetched = master.fetch(&world).await.ok();
    for sent in [text.to_owned(), text.replace(":::s", "\\:::s")] {
        assert_eq!(
            master.edit(&world, json!({ "content": sent })).await.ok()["revision"],
            fetched["revision"]
        );
    }
    assert_eq!(player.fetch(&world).await.ok()["content"], text);
    master.browser().await.get(&format!("/items/{}/edit/write", id(&world))).await.shows(200, "\\:::secret");

    let older = json!({ "format_version": 1, "worlds": [{ "name": "Older", "content": text }] });
    let imported = site.admin.import("older.json", older.to_string()).await.created();
    assert_eq!(site.admin.about(&imported["items"][0], "secrets").await.ok()["items"], json!([]));
}

#[tokio::test]
async fn an_export_keeps_secrets_templates_and_dates_and_a_book_has_no_secret() {
    let site = Site::start().await;
    let master = site.person(Writer).await;
    let world = master.world("Brynn").await;
    let settings = json!({ "calendar": { "months": [{ "name": "Neaps", "days": 30 }] }, "templates": [{ "name": "Folk", "type": "npc" }] });
    let template = master.edit(&world, settings).await.ok()["templates"][0]["id"].clone();
    let (npc, story) = (master.npc(&world, "Maren").await, master.story(&world, "Tide").await);
    master.edit(&npc, json!({ "template_id": template, "fields": [{ "label": "Is", "value": "A spy", "secret": true }] })).await.ok();
    let chapters = json!([{ "title": "One", "content": "Open.\n\n:::secret\n\n# zqheading\n\nzqtext[^a]\n\n[^a]: zqnote" }, { "title": "Two", "content": "Also open." }]);
    master.edit(&story, json!({ "chapters": chapters, "date": "3 Neaps 5", "events": [{ "title": "Fair", "date": "4 Neaps 5", "end_date": "6" }] })).await.ok();
    assert!(master.export(&story, "epub").await.unzipped().values().all(|file| !file.contains("zqtext")));

    for (format, name) in [("json", "world.json"), ("markdown", "world.zip")] {
        let reader = site.person(Writer).await;
        let items =
            site.admin.import(name, master.export(&world, format).await.bytes).await.created()["items"]
                .clone();
        let of = async |kind: &str| {
            site.admin
                .fetch(items.as_array().unwrap().iter().find(|item| item["type"] == kind).unwrap())
                .await
                .ok()
        };
        let (world, npc, story) = (of("world").await, of("npc").await, of("story").await);
        assert_eq!(
            (&world["calendar"]["months"][0]["name"], &world["templates"][0]["id"]),
            (&json!("Neaps"), &npc["template_id"])
        );
        assert_eq!(
            (&npc["fields"][0]["secret"], &story["date"], &story["events"][0]["end_date"]),
            (&json!(true), &json!("3 Neaps 5"), &json!("6"))
        );
        site.admin.grant(&story, &reader, "viewer").await.ok();
        let read = reader.fetch(&story).await.text;
        assert!(
            story.to_string().contains("zqnote")
                && read.contains("Also open.")
                && ["zqheading", "zqtext", "zqnote"].iter().all(|marker| !read.contains(marker)),
            "{format}: {read}"
        );
    }
}

#[tokio::test]
async fn a_secret_relation_shows_at_its_other_end_to_those_who_know_it_and_survives_rewording() {
    let site = Site::start().await;
    let [master, told, other] = site.writers().await;
    let world = master.world("Brynn").await;
    let (spy, mark) = (master.npc(&world, "Zed").await, master.npc(&world, "Mira").await);
    let relation = |label: &str| json!({ "relations": [{ "label": label, "reverse_label": "zqwatched by", "target_id": id(&mark), "secret": true }] });
    master.edit(&spy, relation("spies on")).await.ok();
    for player in [&told, &other] {
        master.grant(&world, player, "viewer").await.ok();
    }
    let secret = column(&master.about(&spy, "secrets").await.ok(), "id").remove(0);
    let reveal = format!("/api/items/{}/secrets/{}", id(&spy), secret.as_str().unwrap());
    master.put(&reveal, json!({ "user_ids": [told.id] })).await.ok();
    for (label, is_still_told) in [("spies upon", true), ("murdered", false)] {
        master.edit(&spy, relation(label)).await.ok();
        for (person, knows) in [(&master, true), (&told, is_still_told), (&other, false)] {
            let page = person.browser().await.get(&address(&mark)).await.text;
            assert_eq!((page.contains("zqwatched by"), page.contains("Zed")), (knows, knows), "{label}");
        }
    }
}

#[tokio::test]
async fn no_restore_opens_what_has_since_been_made_secret() {
    let (_site, master, player, world) = table().await;
    let hidings = [
        json!({ "content": "Keeps the light.\n\n:::secret\nShe is the heir.\n:::" }),
        json!({ "fields": [{ "label": "Name", "value": "Isolde", "secret": true }] }),
    ];
    for hiding in hidings {
        let npc = master.npc(&world, "Maren").await;
        let open = json!({ "content": "Keeps the light.\n\nShe is the heir.", "fields": [{ "label": "Name", "value": "Iso" }] });
        let revision = master.edit(&npc, open).await.ok()["revision"].clone();
        master.edit(&npc, hiding).await.ok();
        let (browser, page) = (master.browser().await, format!("/items/{}/history", id(&npc)));
        let hidden = player.fetch(&npc).await.text;

        browser.form(&page, &[("revert", &revision.to_string())]).await.shows(400, "is secret now");
        assert_eq!(player.fetch(&npc).await.text, hidden);
        assert_eq!(browser.form(&page, &[("revert", "1")]).await.status, 303);
    }
}
