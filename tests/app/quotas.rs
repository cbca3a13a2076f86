use crate::harness::*;

#[tokio::test]
async fn publishing_or_deleting_frees_a_private_slot_and_recovering_needs_one() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let first = writer.world("First").await;
    let message =
        site.refuses("QUOTA_EXCEEDED", writer.post("/api/worlds", json!({ "name": "Second" }))).await;
    assert_eq!(
        message,
        "The private world limit is reached (1). Publish or delete a private world to free a slot."
    );
    writer.delete(&first).await.ok();
    let second = writer.world("Second").await;
    site.refuses("QUOTA_EXCEEDED", writer.act(&first, "recover")).await;
    site.publish(&writer, &second).await;
    writer.act(&first, "recover").await.ok();

    writer.act(&second, "unpublish").await.ok();
    assert_has(
        &writer.quota().await,
        json!({ "private_worlds_count": 2, "private_worlds_limit": 1, "public_worlds_count": 0 }),
    );
}

#[tokio::test]
async fn a_request_reserves_a_public_slot_until_it_leaves_review() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    site.set_user(&writer, json!({ "quota": { "public_stories_limit": 1 } })).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (first, second) = (writer.story(&world, "First").await, writer.story(&world, "Second").await);
    writer.act(&first, "request-publish").await.ok();
    assert_has(
        &writer.quota().await,
        json!({ "public_stories_count": 1, "public_stories_reserved": 1, "private_stories_count": 2 }),
    );
    site.refuses("QUOTA_EXCEEDED", writer.act(&second, "request-publish")).await;

    writer.act(&first, "withdraw").await.ok();
    site.publish(&writer, &second).await;
    writer.edit(&second, json!({ "content": "A new version takes no slot." })).await.ok();
    writer.act(&second, "request-publish").await.ok();
    assert_has(
        &writer.quota().await,
        json!({ "public_stories_count": 1, "public_stories_reserved": 0, "private_stories_count": 1 }),
    );

    writer.act(&second, "unpublish").await.ok();
    writer.act(&first, "request-publish").await.ok();
    site.refuses("QUOTA_EXCEEDED", writer.act(&second, "restore")).await;
}

#[tokio::test]
async fn an_item_created_and_published_in_one_call_needs_no_private_slot() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    writer.world("Fills the only slot").await;
    let at_once = json!({ "name": "Brynn", "content": "Text.", "visibility": "public" });
    site.refuses("QUOTA_EXCEEDED", writer.post("/api/worlds", at_once.clone())).await;
    site.set(json!({ "tracks": { "world": "open" } })).await;
    assert_has(
        &writer.post("/api/worlds", at_once).await.created(),
        json!({ "visibility": "public", "status": "PUBLISHED" }),
    );
}

#[tokio::test]
async fn admins_and_other_entity_types_are_not_metered() {
    let site = Site::start().await;
    site.set(json!({ "quota": { "private_npcs_limit": 0 } })).await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let entity = |kind: &str| json!({ "type": kind, "world_id": id(&world), "name": "Weir" });
    site.refuses("QUOTA_EXCEEDED", writer.post("/api/entities", entity("npc"))).await;
    writer.post("/api/entities", entity("location")).await.created();
    site.admin.npc(&site.admin.world("Own").await, "Maren").await;
    assert_has(&site.admin.quota().await, json!({ "private_npcs_count": 1, "private_npcs_limit": null }));
}
