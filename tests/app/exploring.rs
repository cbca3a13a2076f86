use crate::harness::*;

#[tokio::test]
async fn the_catalog_filters_and_sorts_by_what_was_approved() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let long = writer
        .edit(
            &writer.story(&world, "Zephyr").await,
            json!({ "content": "word ".repeat(50), "tags": ["Marsh"], "language": "vi", "rating": "teen" }),
        )
        .await
        .ok();
    site.publish(&writer, &long).await;
    site.public_story(&writer, &world, "Ánh").await;
    site.publish(&writer, &writer.game(&world, "Go.\n-> END").await).await;
    writer.edit(&long, json!({ "title": "Aardvark", "tags": ["secret"] })).await.ok();
    for (query, titles) in [
        ("tag=marsh&language=vi&rating=teen", vec!["Zephyr"]),
        ("tag=secret", vec![]),
        ("playable=true", vec!["The Weir"]),
        ("sort=title", vec!["Ánh", "The Weir", "Zephyr"]),
        ("sort=longest", vec!["Zephyr", "Ánh", "The Weir"]),
    ] {
        assert_eq!(
            column(&writer.get(&format!("/api/catalog?type=story&{query}")).await.ok(), "title"),
            titles,
            "{query}"
        );
    }
    site.visitor.get("/").await.shows(200, "marsh");
    site.publish(&writer, &long).await;
    site.assert_catalog_is_counted().await;
    assert!(!site.visitor.get("/").await.text.contains("marsh"));
    site.visitor.get(&format!("/authors/{}", writer.id)).await.shows(200, "Aardvark");
    assert_eq!(site.visitor.get(&format!("/authors/{}", site.admin.id)).await.status, 404);
}

#[tokio::test]
async fn a_timeline_has_eras_and_only_what_the_viewer_may_see() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer
        .edit(
            &writer.world("Brynn").await,
            json!({ "eras": [{ "name": "Ebb", "time_index": 10 }, { "name": "Flood", "time_index": 0 }] }),
        )
        .await
        .ok();
    site.publish(&writer, &world).await;
    let (npc, hidden) =
        (site.publish(&writer, &writer.npc(&world, "Maren").await).await, writer.npc(&world, "Hermit").await);
    let events =
        json!([{ "title": "Storm", "time_index": 12 }, { "title": "Plot", "time_index": 1, "secret": true }]);
    let story = writer
        .edit(
            &writer.story(&world, "Tide").await,
            json!({ "time_index": 5, "events": events, "selected_characters": [id(&npc), id(&hidden)] }),
        )
        .await
        .ok();
    site.publish(&writer, &story).await;
    writer.edit(&writer.story(&world, "Draft").await, json!({ "time_index": -3 })).await.ok();
    let years = async |client: &Client, query: &str| {
        column(&client.get(&format!("/api/worlds/{}/timeline?{query}", id(&world))).await.ok(), "time_index")
    };
    assert_eq!(years(&writer, "").await, [-3, 1, 5, 12]);
    assert_eq!(years(&writer, &format!("character_id={}", id(&npc))).await, [1, 5, 12]);
    assert_eq!(years(&site.visitor, "").await, [5, 12]);
    assert!(years(&site.visitor, &format!("character_id={}", id(&hidden))).await.is_empty());
    assert_eq!(
        column(&site.visitor.get(&format!("/api/worlds/{}/timeline", id(&world))).await.ok(), "era"),
        ["Flood", "Ebb"]
    );
}

#[tokio::test]
async fn a_relation_to_what_an_editor_cannot_see_is_hidden_from_them_and_survives_their_save() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = writer.world("Brynn").await;
    let (npc, hidden) = (writer.npc(&world, "Maren").await, writer.npc(&world, "Hermit").await);
    writer.edit(&npc, json!({ "relations": [{ "label": "hides", "target_id": id(&hidden) }] })).await.ok();
    writer.grant(&npc, &editor, "editor").await.ok();
    assert_eq!(editor.fetch(&npc).await.ok().get("relations"), None);
    editor.edit(&npc, json!({ "relations": [], "content": "Edited." })).await.ok();
    assert_eq!(writer.fetch(&npc).await.ok()["relations"][0]["label"], "hides");
    site.refuses(
        "INVALID_ARGUMENT",
        editor.edit(&npc, json!({ "relations": [{ "label": "rules", "target_id": id(&world) }] })),
    )
    .await;
}

#[tokio::test]
async fn stories_leave_the_feeds_and_the_sitemap_with_their_world() {
    let site = Site::start().await;
    let [keeper, guest] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    let story = site.public_story(&guest, &world, "Salt & <Smoke>").await;
    let addresses = [
        "/feed.xml".to_owned(),
        "/sitemap.xml".to_owned(),
        format!("/worlds/{}/feed.xml", id(&world)),
        format!("/authors/{}/feed.xml", guest.id),
    ];
    for address in &addresses {
        let text = site.visitor.get(address).await.text;
        assert!(
            text.contains(&format!("/stories/{}-salt-smoke", id(&story))) && !text.contains("<Smoke>"),
            "{text}"
        );
    }
    site.visitor.get(&address(&story)).await.shows(200, "og:title");
    keeper.act(&world, "unpublish").await.ok();
    for address in &addresses {
        assert!(!site.visitor.get(address).await.text.contains(id(&story)), "{address}");
    }
    site.visitor.get(&address(&story)).await.shows(200, "noindex");
}

#[tokio::test]
async fn a_follower_hears_once_of_new_work_in_their_own_language() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    for target in [id(&world), &writer.id] {
        reader.put(&format!("/api/following/{target}"), json!({})).await.ok();
    }
    reader
        .put(&format!("/api/following/{}", id(&writer.world("Private").await)), json!({}))
        .await
        .refused("FORBIDDEN");
    let browser = reader.browser().await;
    browser.form("/language", &[("language", "vi")]).await;
    let story = site.public_story(&writer, &world, "Tide").await;
    site.publish(&writer, &writer.edit(&story, json!({ "content": "Again." })).await.ok()).await;
    assert_eq!(reader.notices().await, ["new_work"]);
    while lorehall::service::mail::mail_notifications(&site.app).await.unwrap() {}
    let letter = site
        .database
        .query(&format!("SELECT body FROM outbox WHERE recipient = '{}@example.org'", reader.username))
        .await
        .concat();
    assert!(letter.contains("Tide") && letter.contains("bạn"), "{letter}");
    browser.get("/library").await.shows(200, "Thế giới công khai");
    site.visitor.with_header("accept-language", "vi-VN").get("/").await.shows(200, "lang=\"vi\"");
    site.visitor.get("/").await.shows(200, "lang=\"en\"");
}

#[tokio::test]
async fn a_relation_shows_on_both_ends_and_links_feed_the_cast_and_the_last_step() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (mother, child, story) = (
        writer.npc(&world, "Maren").await,
        writer.npc(&world, "Pim").await,
        writer.story(&world, "Tide").await,
    );
    writer.edit(&mother, json!({ "relations": [{ "label": "mother of", "reverse_label": "son of", "target_id": id(&child) }] })).await.ok();
    writer.edit(&story, json!({ "content": format!("[She](/items/{}) rows.", id(&mother)) })).await.ok();
    site.publish(&writer, &child).await;
    let browser = writer.browser().await;
    browser.get(&address(&child)).await.shows(200, "son of");
    assert!(!site.visitor.get(&address(&child)).await.text.contains("son of"));
    browser.get(&format!("/items/{}/edit/cast", id(&story))).await.shows(200, "Linked in the text");
    browser
        .get(&format!("/items/{}/edit/review", id(&story)))
        .await
        .shows(200, "in place of the link to Maren");
}
