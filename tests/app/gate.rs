//! World first.

use crate::harness::*;

const LAUNCH_REFUSED: &str = "This story is unavailable because its world isn’t public.";

#[tokio::test]
async fn a_request_is_refused_while_the_world_is_private_pending_or_rejected() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    let is_refused = async || {
        let message = site.refuses("WORLD_NOT_PUBLIC", writer.act(&story, "request-publish")).await;
        assert_eq!(message, "To publish Tide, first publish its world Brynn.");
    };
    is_refused().await;
    let requested = writer.act(&world, "request-publish").await.ok();
    is_refused().await;
    site.admin.review(&requested, "reject").await.ok();
    is_refused().await;

    let blocked = site.telemetry("publish.blocked").await;
    assert_eq!(blocked.len(), 3);
    assert_has(&blocked[0], json!({ "type": "story", "id": id(&story), "reason": "WORLD_NOT_PUBLIC" }));
    assert_has(
        &writer.about(&story, "readiness").await.ok()["refusal"],
        json!({ "code": "WORLD_NOT_PUBLIC" }),
    );
}

#[tokio::test]
async fn a_call_whose_visibility_is_refused_is_refused_whole() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    site.refuses("WORLD_NOT_PUBLIC", writer.edit(&story, json!({ "title": "Ebb", "visibility": "public" })))
        .await;
    let new = json!({ "world_id": id(&world), "title": "Ebb", "content": "Out.", "visibility": "public" });
    site.refuses("WORLD_NOT_PUBLIC", writer.post("/api/stories", new)).await;
}

#[tokio::test]
async fn approval_checks_the_world_again() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let requested = writer.act(&writer.npc(&world, "Maren").await, "request-publish").await.ok();
    writer.act(&world, "unpublish").await.ok();
    writer.edit(&world, json!({ "name": "A name staff have not been shown" })).await.ok();
    let message = site.refuses("WORLD_NOT_PUBLIC", site.admin.review(&requested, "approve")).await;
    assert_eq!(message, "Approval blocked: World Brynn is not public.");
    site.admin.review(&requested, "request_changes").await.ok();
}

#[tokio::test]
async fn a_world_that_leaves_public_view_by_any_route_blocks_its_stories_until_it_returns() {
    let site = Site::start().await;
    let (keeper, guest) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&keeper, "Brynn").await;
    let story = site.public_story(&guest, &world, "Tide").await;
    let read = format!("{}/read", address(&story));
    let guest_browser = guest.browser().await;

    for route in ["unpublish", "take down", "archive", "delete"] {
        match route {
            "unpublish" => keeper.act(&world, "unpublish").await,
            "take down" => site.admin.take_down(&world).await,
            "archive" => site.admin.act(&world, "archive").await,
            _ => keeper.delete(&world).await,
        }
        .ok();
        let seen = site.visitor.fetch(&story).await;
        assert_has(
            &seen.ok(),
            json!({ "title": "Tide", "description": "A tale.", "dependency_invalid": true, "blocked_reason": "WORLD_NOT_PUBLIC" }),
        );
        let page = site.visitor.get(&address(&story)).await;
        page.shows(200, LAUNCH_REFUSED);
        for hidden in ["Brynn", id(&world), "The tide came in"] {
            assert!(!seen.text.contains(hidden) && !page.text.contains(hidden), "{route}: {hidden}");
        }
        assert_eq!(site.catalog().await, Vec::<Value>::new());
        site.visitor.get(&read).await.shows(422, LAUNCH_REFUSED);
        guest_browser.get(&read).await.shows(200, "The tide came in.");

        if route == "delete" {
            keeper.act(&world, "recover").await.ok();
        }
        if matches!(route, "unpublish" | "delete") { &keeper } else { &site.admin }
            .act(&world, "restore")
            .await
            .ok();
        assert_has(
            &site.visitor.fetch(&story).await.ok(),
            json!({ "dependency_invalid": false, "blocked_reason": null }),
        );
        site.visitor.get(&read).await.shows(200, "The tide came in.");
    }

    for event in ["dependency.invalid.set", "dependency.invalid.cleared"] {
        let rows = site.telemetry(event).await;
        assert_eq!(rows.len(), 4);
        assert_has(&rows[0], json!({ "type": "story", "id": id(&story), "worldId": id(&world) }));
    }
    assert_eq!(guest.notices().await[..3], ["dependency_back", "dependency_lost", "world_deleted"]);
}

#[tokio::test]
async fn a_message_names_a_world_as_that_person_last_saw_it() {
    let site = Site::start().await;
    let (keeper, guest) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&keeper, "Brynn").await;
    let story = guest.story(&world, "Tide").await;
    keeper.edit(&world, json!({ "name": "Secret name", "visibility": "private" })).await.ok();
    let message = guest.act(&story, "request-publish").await.refused("WORLD_NOT_PUBLIC");
    assert_eq!(message, "To publish Tide, first publish its world Brynn.");
}

#[tokio::test]
async fn owners_of_waiting_drafts_get_the_toast_until_they_dismiss_it() {
    const TOAST: &str = "World is now public—request publish.";
    let site = Site::start().await;
    let (waiting, idle) = (site.person(Writer).await, site.person(Writer).await);
    let world = waiting.world("Brynn").await;
    waiting.story(&world, "Tide").await;
    site.publish(&waiting, &world).await;
    site.public_world(&idle, "Empty").await;

    let browser = waiting.browser().await;
    browser.get("/library").await.shows(200, TOAST);
    assert!(!idle.browser().await.get("/library").await.text.contains(TOAST));
    browser.form("/notifications/dismiss-toast", &[]).await;
    assert!(!browser.get("/library").await.text.contains(TOAST));
}

#[tokio::test]
async fn the_toast_does_not_return_for_a_story_that_was_sent_back_or_published() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    site.publish(&writer, &world).await;
    let browser = writer.browser().await;
    let has_toast = async || browser.get("/library").await.text.contains("World is now public");
    assert!(has_toast().await);

    writer.act(&story, "request-publish").await.ok();
    site.admin.review(&story, "request_changes").await.ok();
    assert!(!has_toast().await);
    site.publish(&writer, &story).await;
    writer.edit(&story, json!({ "content": "A second version." })).await.ok();
    assert!(!has_toast().await);
}
