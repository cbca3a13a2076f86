//! Tracks, claims, overrides, batches and dashboards.

use lorehall::service::account::{self, Credential};
use lorehall::service::reading;

use crate::harness::*;

#[tokio::test]
async fn a_claim_binds_colleagues_until_it_is_released_or_taken_over() {
    let site = Site::start().await;
    let (writer, first, second) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    first.review(&story, "claim").await.ok();
    site.refuses("INVALID_STATE", second.review(&story, "claim")).await;
    site.refuses("FORBIDDEN", second.review(&story, "approve_story")).await;
    assert_eq!(second.review(&story, "take_over").await.ok()["assignee_id"], second.id);
    assert_eq!(first.notices().await, ["taken_over", "submitted"]);
    assert_eq!(column(&second.get("/api/submissions?assignee=me").await.ok(), "id"), [id(&story)]);
    assert_has(
        &second.review(&story, "release").await.ok(),
        json!({ "status": "PENDING", "assignee_id": null }),
    );
    let history = column(&writer.about(&story, "activity").await.ok(), "action");
    assert_eq!(
        history,
        ["review.release", "review.take_over", "review.claim", "item.request_publish", "item.create"]
    );
    site.visitor.about(&story, "activity").await.refused("NOT_AUTHENTICATED");
}

#[tokio::test]
async fn a_submission_keeps_the_track_it_began_on() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let story = site.submitted_story(&writer).await;
    site.set(json!({ "tracks": { "story": "single" } })).await;
    site.refuses("FORBIDDEN", editor.review(&story, "approve")).await;
    writer.act(&story, "withdraw").await.ok();
    editor.review(&writer.act(&story, "request-publish").await.ok(), "approve").await.ok();
}

#[tokio::test]
async fn the_open_track_publishes_at_once_except_after_a_takedown() {
    let site = Site::start().await;
    site.set(json!({ "tracks": { "world": "open", "story": "open" } })).await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    site.refuses("WORLD_NOT_PUBLIC", writer.act(&writer.story(&world, "Tide").await, "request-publish"))
        .await;
    assert_eq!(writer.act(&world, "request-publish").await.ok()["visibility"], "public");
    site.admin.take_down(&world).await.ok();
    let again =
        writer.edit(&world, json!({ "content": "The same again.", "visibility": "public" })).await.ok();
    assert_has(&again, json!({ "status": "PENDING", "track": "single", "visibility": "private" }));
}

#[tokio::test]
async fn staff_do_not_approve_what_they_own() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.act(&writer.world("Brynn").await, "request-publish").await.ok();
    site.set_user(&writer, json!({ "role": "CONTENT_ADMIN" })).await;
    site.refuses("FORBIDDEN", writer.review(&world, "approve")).await;
}

#[tokio::test]
async fn only_an_admin_makes_an_archived_item_public_again_even_through_a_new_version() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    writer.edit(&world, json!({ "tags": ["next"] })).await.ok();
    editor.take_down(&world).await.ok();
    assert_eq!(editor.act(&world, "archive").await.ok()["status"], "ARCHIVED");
    let requested = writer.act(&world, "request-publish").await.ok();
    assert_eq!(requested["unpublish_reason"], "Against the policy");
    site.refuses("FORBIDDEN", editor.review(&requested, "approve")).await;
    assert_eq!(site.admin.review(&requested, "approve").await.ok()["visibility"], "public");
}

#[tokio::test]
async fn each_override_is_audited_and_shown_to_the_owner() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    site.admin.fetch(&world).await.ok();
    assert_eq!(site.admin.edit(&world, json!({ "content": "Mended." })).await.ok()["content"], "Mended.");
    site.admin.review(&writer.act(&world, "request-publish").await.ok(), "request_changes").await.ok();
    writer.edit(&world, json!({ "content": "Not yet offered." })).await.ok();
    let resubmitted = site.admin.act(&world, "resubmit").await.ok();
    assert_has(&resubmitted, json!({ "status": "PENDING", "content": "Mended." }));
    site.admin.review(&resubmitted, "reject").await.ok();
    site.admin.act(&world, "reopen").await.ok();

    assert_has(
        &writer.fetch(&world).await.ok(),
        json!({ "status": "DRAFT", "version": 2, "content": "Not yet offered." }),
    );
    let overrides = column(&site.admin.get("/api/admin/audit?overrides=true").await.ok(), "action");
    assert_eq!(overrides, ["item.reopen", "item.resubmit", "item.edit", "item.open_draft"]);
    let told =
        writer.notices().await.iter().filter(|kind| kind.as_str().unwrap().starts_with("override_")).count();
    assert_eq!(told, 4);
}

#[tokio::test]
async fn a_batch_has_a_result_for_each_item_and_takes_worlds_first() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let items = [
        writer.story(&world, "Ready").await,
        writer.story(&writer.world("Private").await, "Gated").await,
        world.clone(),
    ];
    writer.edit(&world, json!({ "content": "Revised." })).await.ok();
    let targets = json!(items.each_ref().map(|item| json!({ "id": id(item) })));
    let requested = writer.post("/api/batch/request-publish", json!({ "items": targets })).await.ok();
    assert_eq!(column(&requested, "ok"), [true, false, true]);
    assert_eq!(requested["items"][1]["error"]["code"], "WORLD_NOT_PUBLIC");

    writer.act(&world, "unpublish").await.ok();
    let world = writer.act(&world, "request-publish").await.ok();
    let targets = json!([{ "id": id(&items[0]) }, { "id": "nowhere" }, { "id": id(&world), "submission_id": world["submission_id"] }]);
    let decided =
        site.admin.post("/api/batch/review", json!({ "action": "approve", "items": targets })).await.ok();
    assert_eq!(column(&decided, "ok"), [true, false, true]);
}

#[tokio::test]
async fn each_dashboard_admits_its_own_role_and_an_admin() {
    let site = Site::start().await;
    let homes = [
        (Writer, "/dashboard/writer"),
        (Teacher, "/dashboard/writer"),
        (Learner, "/dashboard/writer"),
        (StoryManager, "/dashboard/story-manager"),
        (BookManager, "/dashboard/book-manager"),
        (ContentAdmin, "/dashboard/content-admin"),
        (Institution, "/dashboard/institution"),
        (Admin, "/admin"),
    ];
    for (role, home) in homes {
        let person = site.person(role).await;
        assert_eq!(
            site.visitor
                .form("/login", &[("login", &person.username), ("password", PASSWORD)])
                .await
                .header("location"),
            home
        );
        assert_eq!(
            site.visitor.get(home).await.header("location"),
            format!("/login?next={}", home.replace('/', "%2F"))
        );
        let browser = person.browser().await;
        for (_, board) in homes {
            let reply = browser.get(board).await;
            let expected = if board == home || role == Admin { (200, "") } else { (303, "/unauthorized") };
            assert_eq!((reply.status, reply.header("location")), expected, "{role:?} at {board}");
        }
    }
}

#[tokio::test]
async fn a_desks_figures_count_its_own_decisions_from_when_each_reached_it() {
    let site = Site::start().await;
    let (writer, manager) = (site.prolific_writer().await, site.person(BookManager).await);
    for (verdict, hours_at_desk) in [("decide_format", 1), ("decide_format", 3), ("reject", 8)] {
        let story = site.submitted_story(&writer).await;
        for step in ["claim", "approve_story"] {
            site.admin.review(&story, step).await.ok();
        }
        let (sent, hour) = (story["submission_id"].as_str().unwrap(), 3_600_000);
        site.database
            .query(&format!(
                "UPDATE submissions SET submitted_at = submitted_at - {} WHERE id = '{sent}'",
                50 * hour
            ))
            .await;
        site.database
            .query(&format!(
                "UPDATE decisions SET created_at = created_at - {} WHERE submission_id = '{sent}'",
                hours_at_desk * hour
            ))
            .await;
        for step in ["claim", verdict] {
            manager.review(&story, step).await.ok();
        }
    }
    let signed_in =
        account::sign_in(&site.app, &manager.username, PASSWORD, [127, 0, 0, 1].into(), Credential::Token)
            .await;
    let Ok(account::Entry::Done(signed_in)) = signed_in else { panic!("not signed in") };
    let figures = reading::figures(&site.app, &signed_in.user.actor(), Some(BookManager)).await.unwrap();
    // The test may run across midnight.
    let lately = figures.by_day[28] + figures.by_day[29];
    assert_eq!((figures.reviewed, figures.by_me, figures.approved, lately), (3, 3, 2, 3));
    assert_eq!(
        (figures.median_wait.map(|wait| wait / 3_600_000), figures.oldest_submitted_at),
        (Some(3), None)
    );
    assert_eq!(figures.at_each_stage.iter().map(|(_, count)| *count).collect::<Vec<_>>(), [0, 0, 0, 0, 2, 0]);
    manager.browser().await.get("/dashboard/book-manager").await.shows(200, "67%");
}
