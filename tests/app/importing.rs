use crate::harness::*;

#[tokio::test]
async fn a_manuscript_becomes_a_private_draft_and_a_preview_keeps_nothing() {
    let site = Site::start().await;
    let [keeper, guest] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    let (query, text) = (
        format!("Tide.MD&world_id={}", id(&world)),
        "---\nvisibility: public\nauthor: Ana\n---\n# One\n\nFlood.\n\n# Two\n\nEbb.",
    );
    let before = site.state().await;
    let preview = guest
        .send(reqwest::Method::POST, &format!("/api/import/preview?filename={query}"), |request| {
            request.body(text)
        })
        .await
        .ok();
    assert_has(&preview["items"][0], json!({ "title": "Tide", "chapters": ["One", "Two"], "word_count": 2 }));
    assert_eq!(site.state().await, before);

    let imported = guest.import(&query, text).await.created();
    assert_eq!(imported["warnings"], json!(["Tide: This field was left out: author: \"Ana\""]));
    let story = guest.fetch(&imported["items"][0]).await.ok();
    assert_has(
        &story,
        json!({ "visibility": "private", "status": "DRAFT", "owner_id": guest.id, "world_id": id(&world) }),
    );
    assert_eq!(story["chapters"][1]["content"], "Ebb.");
    assert_eq!(column(&guest.get("/api/search?q=flood").await.ok(), "title"), ["Tide"]);
    keeper.fetch(&story).await.refused("FORBIDDEN");
}

#[tokio::test]
async fn an_older_tools_json_gets_its_defaults() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let file = json!({
        "worlds": [{ "id": 1, "name": "Brynn", "visibility": "public", "owner_id": "someone" }],
        "stories": [{ "id": 1, "world_id": 1, "title": "Tide", "content": "In.", "selected_characters": [1, 7], "visibility": "public", "shared_with": [site.admin.id] }],
        "events": [{ "story_id": 1, "title": "Flood", "time_index": 3 }, { "story_id": 9, "title": "Lost", "description": "Words." }],
        "entities": [{ "id": 1, "type": "npc", "world_id": 1, "name": "Maren", "age": 40 }],
    });
    let imported = writer.import("old.json", file.to_string()).await.created();
    let [world, story, npc] = &imported["items"].as_array().unwrap()[..] else { panic!("{imported}") };
    for item in [world, story, npc] {
        assert_has(item, json!({ "visibility": "private", "owner_id": writer.id, "shared_with": [] }));
    }
    let story = writer.fetch(story).await.ok();
    assert_has(&story, json!({ "world_id": id(world), "content": "In.", "selected_characters": [id(npc)] }));
    assert_has(&story["events"][0], json!({ "title": "Flood", "time_index": 3 }));
    assert_eq!(npc["fields"], json!([{ "label": "age", "value": "40" }]));
    let warnings = imported["warnings"].to_string();
    assert!(
        ["shared_with", "Lost: Words.", "selected_characters → 7"].iter().all(|told| warnings.contains(told)),
        "{warnings}"
    );
}

#[tokio::test]
async fn a_refused_import_changes_nothing() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let (own, hidden) = (writer.world("Brynn").await, other.world("Theirs").await);
    let stories = |count| json!({ "stories": vec![json!({ "title": "Tide" }); count] }).to_string();
    let cycle = json!({ "entities": [{ "id": "a", "name": "A", "container_id": "b" }, { "id": "b", "name": "B", "container_id": "a" }] }).to_string();
    let long =
        json!({ "stories": [{ "title": "Fine" }, { "title": "Long", "description": "a".repeat(5_001) }] })
            .to_string();
    for (world, file, code, told) in [
        (id(&own), stories(4), "QUOTA_EXCEEDED", "3"),
        (id(&hidden), stories(1), "FORBIDDEN", ""),
        ("", stories(1), "INVALID_ARGUMENT", "world_id is required"),
        (id(&own), cycle, "INVALID_ARGUMENT", "container_id"),
        (id(&own), long, "INVALID_ARGUMENT", "“Long”: description"),
        (id(&own), "{\n\"stories\": [".to_owned(), "INVALID_ARGUMENT", "line 2"),
    ] {
        let message = site.refuses(code, writer.import(&format!("a.json&world_id={world}"), file)).await;
        assert!(message.contains(told), "{message}");
    }
    site.refuses("NOT_AUTHENTICATED", site.visitor.import("a.md", "Text.")).await;
    site.refuses("FORBIDDEN", site.person(ContentAdmin).await.import("a.md&new_world=true", "Text.")).await;
}

#[tokio::test]
async fn a_file_cannot_reach_what_its_importer_cannot_see() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let world = site.public_world(&other, "Brynn").await;
    let hidden = other.entity("location", &world, "Vault", None).await;
    let file = json!({ "entities": [{ "name": "Key", "world_id": id(&world), "container_id": id(&hidden), "relations": [{ "label": "opens", "target_id": id(&hidden) }] }] });
    let imported = writer.import("a.json", file.to_string()).await.created();
    assert_has(&imported["items"][0], json!({ "container_id": null, "restricted": true }));
    assert_eq!(imported["warnings"].as_array().unwrap().len(), 2);
    assert!(column(&other.about(&hidden, "backlinks").await.ok(), "id").is_empty());
}

#[tokio::test]
async fn a_twine_story_can_be_played_at_once() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let imported = writer
        .import(
            "weir.twee&new_world=true",
            ":: Start\nDusk.\n[[Row out -> The Weir]]\n:: The Weir\n* Wet -> {dry}",
        )
        .await
        .created();
    let game = writer.start(&imported["items"][1]).await.created();
    assert_has(&writer.choose(&game, 0).await.ok(), json!({ "text": "* Wet -> {dry}", "ended": true }));
}

#[tokio::test]
async fn a_private_note_in_a_manuscript_reaches_no_reader_and_no_word_file() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let text = "Chapitre 1\n\nLe bac est parti à l’aube avec neuf sacs de sel. %%zqnote%%\n\n***\n\nIl est revenu vide.\n\nChapitre 2\n\nPersonne n’en a parlé. <!-- zqnote -->";
    let imported = writer.import(&format!("Sel.md&world_id={}", id(&world)), text).await.created();
    assert_has(
        &imported["warning_groups"][0],
        json!({ "kind": "made-secret", "count": 2, "place": "“zqnote”" }),
    );
    assert!(imported["summary"].to_string().contains("guessed to be “fr”"), "{imported}");
    let story = writer.fetch(&imported["items"][0]).await.ok();
    assert_eq!((&story["language"], story.to_string().matches("zqnote").count()), (&json!("fr"), 2));
    let document = &writer.export(&story, "docx").await.unzipped()["word/document.xml"];
    assert!(document.contains("Chapitre 2") && !document.contains("zqnote"));
    site.publish(&writer, &story).await;
    let read = site.visitor.fetch(&story).await.text;
    assert!(read.contains("Personne") && !read.contains("zqnote"), "{read}");
    site.visitor.export(&story, "docx").await.refused("FORBIDDEN");

    let chosen = writer
        .import(&format!("Sel.md&chapters_at=whole&language=oc&world_id={}", id(&world)), text)
        .await
        .created();
    let story = writer.fetch(&chosen["items"][0]).await.ok();
    assert_eq!((story["chapters"].as_array().unwrap().len(), &story["language"]), (1, &json!("oc")));
}

#[tokio::test]
async fn a_note_over_a_limit_does_not_sink_its_vault() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let mut vault = lorehall::content::exchange::Packer::default();
    vault.add("Mill.md", b"Stone.").unwrap();
    vault.add("Weir.md", b"---\nfields: [{label: '', value: x}]\n---\nWet.").unwrap();
    vault.add("Sea.md", "salt ".repeat(400_001).as_bytes()).unwrap();
    let imported = writer.import("Fen.zip", vault.finish().unwrap()).await.created();
    assert_eq!(column(&imported, "name"), ["Fen", "Mill", "Weir"]);
    let told = imported["warning_groups"]
        .as_array()
        .unwrap()
        .iter()
        .map(|group| format!("{} {}", group["kind"], group["place"]));
    assert_eq!(Vec::from_iter(told), [r#""note-left-out" "Sea""#, r#""note-simplified" "Weir""#]);
}

#[tokio::test]
async fn a_file_that_ends_early_is_called_incomplete() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&writer.world("Brynn").await, "Tide").await;
    for format in ["docx", "epub", "json"] {
        let whole = writer.export(&story, format).await.bytes;
        let reply = writer.import(&format!("Tide.{format}"), &whole[..whole.len() / 2]).await;
        assert!(reply.text.contains("The file is incomplete"), "{format}: {}", reply.text);
    }
}
