use crate::harness::*;

#[tokio::test]
async fn unpublishing_destroys_nothing_can_be_repeated_and_is_undone_without_review() {
    let site = Site::start().await;
    let (writer, stranger) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&writer, "Brynn").await;
    site.refuses("FORBIDDEN_NOT_AUTHOR", stranger.take_down(&world)).await;

    let unpublished = writer.act_with(&world, "unpublish", json!({ "reason": "Resting" })).await.ok();
    assert_has(
        &unpublished,
        json!({ "visibility": "private", "review_state": "approved", "unpublished_by": writer.id, "unpublish_reason": "Resting" }),
    );
    site.visitor.fetch(&world).await.refused("FORBIDDEN");
    let before = site.state().await;
    assert_eq!(writer.act(&world, "unpublish").await.ok(), unpublished);
    assert_eq!(site.state().await, before);

    site.refuses("FORBIDDEN_NOT_AUTHOR", site.admin.act(&world, "restore")).await;
    let restored = writer.edit(&world, json!({ "visibility": "public" })).await.ok();
    assert_has(
        &restored,
        json!({ "visibility": "public", "version": 1, "unpublished_at": null, "unpublish_reason": null }),
    );
}

#[tokio::test]
async fn unpublishing_withdraws_the_next_version() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    writer.edit(&world, json!({ "content": "More." })).await.ok();
    writer.act(&world, "request-publish").await.ok();
    assert_has(
        &writer.act(&world, "unpublish").await.ok(),
        json!({ "status": "DRAFT", "version": 2, "content": "More." }),
    );
    assert_eq!(column(&site.admin.get("/api/submissions").await.ok(), "id").len(), 0);
}

#[tokio::test]
async fn a_takedown_needs_a_reason_and_its_owner_cannot_undo_it() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    site.refuses("INVALID_ARGUMENT", editor.act(&world, "unpublish")).await;
    editor.take_down(&world).await.ok();
    assert_has(
        &writer.fetch(&world).await.ok(),
        json!({ "taken_down": true, "unpublish_reason": "Against the policy" }),
    );
    site.refuses("FORBIDDEN", writer.act(&world, "restore")).await;

    writer.delete(&world).await.ok();
    writer.act(&world, "recover").await.ok();
    site.refuses("FORBIDDEN", writer.edit(&world, json!({ "visibility": "public" }))).await;
    assert_has(
        &editor.act(&world, "restore").await.ok(),
        json!({ "taken_down": false, "visibility": "private" }),
    );
    assert_eq!(writer.act(&world, "restore").await.ok()["visibility"], "public");
}

#[tokio::test]
async fn a_version_that_was_taken_down_stays_out_of_the_public_history() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    site.admin.take_down(&world).await.ok();
    writer.edit(&world, json!({ "content": "Mended." })).await.ok();
    assert_has(&site.publish(&writer, &world).await, json!({ "visibility": "public", "taken_down": false }));
    assert_eq!(column(&site.visitor.about(&world, "versions").await.ok(), "version"), [2]);
    assert_eq!(column(&writer.about(&world, "versions").await.ok(), "version"), [2, 1]);
}

#[tokio::test]
async fn restoring_needs_a_public_world() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (own_choice, taken_down) =
        (site.public_story(&writer, &world, "One").await, site.public_story(&writer, &world, "Two").await);
    writer.act(&own_choice, "unpublish").await.ok();
    site.admin.take_down(&taken_down).await.ok();
    writer.act(&world, "unpublish").await.ok();
    site.refuses("WORLD_NOT_PUBLIC", writer.act(&own_choice, "restore")).await;
    site.refuses("WORLD_NOT_PUBLIC", site.admin.act(&taken_down, "restore")).await;
}
