use reqwest::Method;

use crate::harness::*;

async fn story_with_everything(writer: &Person) -> Value {
    let world = writer.world("Brynn").await;
    let npc = writer.npc(&world, "Maren").await;
    let body = json!({
        "world_id": id(&world), "title": "Tide", "description": "A tale.", "genre": "Sea yarn", "time_index": -12,
        "tags": ["salt", " Salt", "eels"], "selected_characters": [id(&npc)],
        "chapters": [{ "title": "One", "content": "\n  Indented.\r\nTwo words" }, { "title": "Two", "content": "灯台の夜" }],
        "events": [{ "title": "Flood", "time_index": 3, "secret": true }],
    });
    writer.post("/api/stories", body).await.created()
}

#[tokio::test]
async fn a_new_item_is_a_private_draft_that_reads_back_as_written() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.fetch(&story_with_everything(&writer).await).await.ok();
    assert_has(
        &story,
        json!({
            "type": "story", "owner_id": writer.id, "creator_id": writer.id, "visibility": "private", "status": "DRAFT",
            "review_state": "draft", "version": 1, "parent_id": null, "live_version": null, "revision": 1,
            "dependency_invalid": false, "blocked_reason": null, "my_role": "owner", "genre": "Sea yarn",
            "time_index": -12, "tags": ["salt", "eels"], "word_count": 7, "actions": ["read", "edit", "change_world", "delete", "comment", "request_ai_review", "grant", "fork", "transfer"],
        }),
    );
    assert_eq!(story["chapters"][0]["content"], "\n  Indented.\nTwo words");
}

#[tokio::test]
async fn a_fetched_item_sent_back_changes_nothing_in_any_status() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Reach").await;
    let pending = writer.act(&writer.story(&world, "Pending").await, "request-publish").await.ok();
    for item in [story_with_everything(&writer).await, pending, writer.npc(&world, "Osric").await, world] {
        let before = site.state().await;
        assert_eq!(writer.edit(&item, item.clone()).await.ok(), item);
        assert_eq!(site.state().await, before);
    }
}

#[tokio::test]
async fn either_content_or_chapters_of_a_fetched_story_can_be_changed_but_not_both() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let mut story = writer.story(&writer.world("Brynn").await, "Tide").await;
    story["content"] = json!("By content.");
    story = writer.edit(&story, story.clone()).await.ok();
    assert_eq!(story["chapters"][0]["content"], "By content.");
    story["chapters"][0]["content"] = json!("By chapter.");
    story = writer.edit(&story, story.clone()).await.ok();
    assert_eq!(story["content"], "By chapter.");
    (story["content"], story["chapters"][0]["content"]) = (json!("This."), json!("That."));
    site.refuses("INVALID_ARGUMENT", writer.edit(&story, story.clone())).await;
}

#[tokio::test]
async fn a_stale_save_is_refused_and_both_texts_survive() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.edit(&world, json!({ "revision": 1, "content": "First tab." })).await.ok();
    site.refuses("EDIT_CONFLICT", writer.edit(&world, json!({ "revision": 1, "content": "Second tab." })))
        .await;
    assert_has(&writer.fetch(&world).await.ok(), json!({ "content": "First tab.", "revision": 2 }));
    assert_eq!(
        writer.about(&world, "conflicts").await.ok()["items"][0]["chapters"][0]["content"],
        "Second tab."
    );
    assert_eq!(writer.about(&world, "revisions/1").await.ok()["chapters"][0]["content"], "It has weather.");
}

#[tokio::test]
async fn readers_keep_the_live_version_until_the_next_is_published() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let as_first_seen = site.visitor.fetch(&world).await.ok();

    let draft = writer.edit(&world, json!({ "name": "New Brynn" })).await.ok();
    assert_has(
        &draft,
        json!({ "version": 2, "live_version": 1, "status": "DRAFT", "visibility": "public", "parent_id": world["version_id"] }),
    );
    let requested = writer.act(&world, "request-publish").await.ok();
    site.refuses("INVALID_STATE", writer.edit(&world, json!({ "name": "Too late" }))).await;
    assert_eq!(site.visitor.fetch(&world).await.ok(), as_first_seen);
    assert_eq!(column(&site.visitor.about(&world, "versions").await.ok(), "version"), [1]);

    site.admin.review(&requested, "approve").await.ok();
    assert_has(
        &site.visitor.fetch(&world).await.ok(),
        json!({ "name": "New Brynn", "version": 2, "status": "PUBLISHED" }),
    );
}

#[tokio::test]
async fn the_home_world_changes_only_while_private() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let (first, second) = (site.public_world(&writer, "First").await, writer.world("Second").await);
    let story = site.public_story(&writer, &first, "Tide").await;
    site.refuses("INVALID_STATE", writer.edit(&story, json!({ "world_id": id(&second) }))).await;
    writer.edit(&story, json!({ "world_id": id(&second), "visibility": "private" })).await.ok();
    site.refuses("WORLD_NOT_PUBLIC", writer.act(&story, "request-publish")).await;
    writer.act(&story, "restore").await.ok();
    assert_has(
        &site.visitor.fetch(&story).await.ok(),
        json!({ "world_id": id(&first), "dependency_invalid": false }),
    );
}

#[tokio::test]
async fn events_belong_to_a_version_and_are_listed_by_time() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = writer.story(&world, "Tide").await;
    let add =
        async |event| writer.post(&format!("/api/stories/{}/events", id(&story)), event).await.created();
    add(json!({ "title": "Thaw", "time_index": 9 })).await;
    add(json!({ "title": "Plot", "time_index": 5, "secret": true })).await;
    assert_has(
        &add(json!({ "title": "Frost", "time_index": 1 })).await,
        json!({ "title": "Frost", "story_id": id(&story) }),
    );
    site.publish(&writer, &story).await;
    add(json!({ "title": "Unreviewed" })).await;
    for path in [format!("/api/stories/{}/events", id(&story)), format!("/api/worlds/{}/events", id(&world))]
    {
        assert_eq!(column(&site.visitor.get(&path).await.ok(), "title"), ["Frost", "Thaw"]);
        assert_eq!(column(&writer.get(&path).await.ok(), "title"), ["Frost", "Plot", "Thaw", "Unreviewed"]);
    }
}

#[tokio::test]
async fn bad_input_is_refused_by_the_name_of_its_field() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    for (field, value) in [
        ("title", json!(" ")),
        ("title", json!("x".repeat(201))),
        ("title", json!(7)),
        ("time_index", json!("soon")),
        ("world_id", Value::Null),
        ("visibility", json!("secret")),
        ("selected_characters", json!([id(&world)])),
        ("tags", (0..21).map(|number| number.to_string()).collect()),
    ] {
        let mut body = json!({ "world_id": id(&world), "title": "Tide" });
        body[field] = value;
        let message = site.refuses("INVALID_ARGUMENT", writer.post("/api/stories", body)).await;
        assert!(message.starts_with(field), "{message}");
    }
    writer
        .send(Method::POST, "/api/worlds", |request| request.body("{\"name\":"))
        .await
        .refused("INVALID_ARGUMENT");
    writer
        .send(Method::POST, "/api/worlds", |request| request.body(vec![b' '; 24 * 1024 * 1024 + 1]))
        .await
        .refused("TOO_LARGE");
    site.refuses("NOT_FOUND", writer.post("/api/stories", json!({ "world_id": "nowhere", "title": "Tide" })))
        .await;
    for missing in [
        "/api/worlds/nowhere",
        "/api/worlds/%00",
        "/api/worlds/%ff",
        "/api/nothing",
        &format!("/api/stories/{}", id(&world)),
    ] {
        writer.get(missing).await.refused("NOT_FOUND");
    }
}

#[tokio::test]
async fn a_fetched_story_that_is_stale_or_half_updated_never_undoes_a_save() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let mut fetched = writer.story(&writer.world("Brynn").await, "Tide").await;
    fetched["content"] = json!("Saved.");
    writer.edit(&fetched, fetched.clone()).await.ok();

    let mut stale = fetched.clone();
    stale["content"] = json!("From the other tab.");
    site.refuses("EDIT_CONFLICT", writer.edit(&stale, stale.clone())).await;
    assert!(writer.about(&stale, "conflicts").await.text.contains("From the other tab."));
    fetched["revision"] = json!(2);
    site.refuses("INVALID_ARGUMENT", writer.edit(&fetched, fetched.clone())).await;
}

#[tokio::test]
async fn moving_an_entity_into_a_strangers_world_does_not_hand_it_to_them() {
    let site = Site::start().await;
    let (writer, keeper) = (site.person(Writer).await, site.person(Writer).await);
    let npc = writer.npc(&writer.world("Own").await, "Maren").await;
    writer.edit(&npc, json!({ "world_id": id(&site.public_world(&keeper, "Theirs").await) })).await.ok();
    keeper.fetch(&npc).await.refused("FORBIDDEN");
}
