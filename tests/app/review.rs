use crate::harness::*;

#[tokio::test]
async fn a_decision_is_recorded_measured_audited_and_told() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = writer.world("Brynn").await;
    let requested = writer.edit(&world, json!({ "visibility": "public" })).await.ok();
    assert_has(
        &requested,
        json!({ "status": "PENDING", "review_state": "pending_review", "visibility": "private" }),
    );
    assert_eq!(
        site.refuses("INVALID_STATE", writer.act(&world, "request-publish")).await,
        "Cannot submit in current status"
    );
    site.refuses(
        "INVALID_ARGUMENT",
        editor.act_with(&world, "review", json!({ "action": "reject", "reason": " " })),
    )
    .await;

    editor.review(&requested, "reject").await.ok();
    let rejected = writer.fetch(&world).await.ok();
    assert_has(
        &rejected,
        json!({ "status": "REJECTED", "review_reason": "Because", "reviewed_by": editor.id }),
    );
    assert!(rejected["reviewed_at"].as_str().unwrap().parse::<jiff::Timestamp>().is_ok());

    assert_has(
        &writer.edit(&world, json!({ "content": "Better weather." })).await.ok(),
        json!({ "version": 2, "status": "DRAFT" }),
    );
    editor.review(&writer.act(&world, "request-publish").await.ok(), "approve").await.ok();
    assert_eq!(writer.notices().await, ["published", "rejected"]);
    assert_eq!(site.telemetry("publish.requested").await.len(), 2);
    for event in ["admin.review.approved", "admin.review.rejected"] {
        let rows = site.telemetry(event).await;
        assert!(
            rows.len() == 1 && rows[0]["id"] == world["id"] && rows[0]["decision_ms"].is_u64(),
            "{rows:?}"
        );
    }
    let audit =
        column(&site.admin.get(&format!("/api/admin/audit?item_id={}", id(&world))).await.ok(), "action");
    assert_eq!(
        audit,
        [
            "review.approve",
            "item.request_publish",
            "item.open_version",
            "review.reject",
            "item.request_publish",
            "item.create"
        ]
    );
}

#[tokio::test]
async fn reviewers_see_what_was_frozen_and_no_draft() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = writer.world("Brynn").await;
    editor.fetch(&world).await.refused("FORBIDDEN");
    editor.review(&writer.act(&world, "request-publish").await.ok(), "request_changes").await.ok();
    writer.edit(&world, json!({ "content": "Written since." })).await.ok();
    for staff in [&editor, &site.admin] {
        assert_has(
            &staff.fetch(&world).await.ok(),
            json!({ "content": "It has weather.", "status": "NEEDS_REVISION", "revision": 1 }),
        );
    }
}

#[tokio::test]
async fn a_page_left_open_cannot_approve_text_that_was_withdrawn_or_sent_again() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = writer.world("Brynn").await;
    let as_read = writer.act(&world, "request-publish").await.ok();
    writer.act(&world, "withdraw").await.ok();
    assert!(
        site.refuses("INVALID_STATE", editor.review(&as_read, "approve"))
            .await
            .contains("withdrawn or decided")
    );

    let as_sent_again =
        writer.edit(&world, json!({ "content": "Swapped.", "visibility": "public" })).await.ok();
    site.refuses("INVALID_STATE", editor.review(&as_read, "approve")).await;
    site.refuses("INVALID_ARGUMENT", editor.act_with(&world, "review", json!({ "action": "approve" }))).await;
    editor.review(&as_sent_again, "approve").await.ok();
    site.refuses("INVALID_STATE", editor.review(&as_sent_again, "approve")).await;
}

#[tokio::test]
async fn only_an_admin_approves_a_story_in_one_step_and_it_picks_the_format() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    assert_eq!(site.public_story(&writer, &world, "Short").await["format"], "text");
    let chapters =
        json!({ "chapters": [{ "content": "One." }, { "content": "Two." }], "visibility": "public" });
    let requested = writer.edit(&writer.story(&world, "Long").await, chapters).await.ok();
    site.refuses("FORBIDDEN", editor.review(&requested, "approve")).await;
    assert_eq!(site.admin.review(&requested, "approve").await.ok()["format"], "book");
}

#[tokio::test]
async fn nothing_is_submitted_without_a_title_and_text_or_by_anyone_but_its_owner() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.post("/api/worlds", json!({ "name": "Brynn" })).await.created();
    site.refuses("NOT_READY", writer.act(&world, "request-publish")).await;
    writer.edit(&world, json!({ "name": "", "content": "Text." })).await.ok();
    site.refuses("NOT_READY", writer.act(&world, "request-publish")).await;
    writer.edit(&world, json!({ "name": "Brynn" })).await.ok();
    site.refuses("FORBIDDEN_NOT_AUTHOR", site.admin.act(&world, "request-publish")).await;
    site.refuses("NOT_AUTHENTICATED", site.visitor.act(&world, "request-publish")).await;
    assert_eq!(writer.about(&world, "readiness").await.ok()["ready"], true);
}

#[tokio::test]
async fn the_queue_filters_by_type_and_by_the_state_of_the_world() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    for dependency in ["public", "private", "pending", "rejected"] {
        let world = site.public_world(&writer, dependency).await;
        writer.act(&writer.story(&world, dependency).await, "request-publish").await.ok();
        if dependency != "public" {
            writer.edit(&world, json!({ "content": "Revised.", "visibility": "private" })).await.ok();
        }
        if matches!(dependency, "pending" | "rejected") {
            let requested = writer.act(&world, "request-publish").await.ok();
            if dependency == "rejected" {
                site.admin.review(&requested, "reject").await.ok();
            }
        }
        let queue = site.admin.get(&format!("/api/submissions?dependency={dependency}")).await.ok();
        assert_eq!([column(&queue, "title"), column(&queue, "dependency")], [[dependency], [dependency]]);
    }
    assert_eq!(column(&site.admin.get("/api/submissions?type=world").await.ok(), "name"), ["pending"]);
    assert_eq!(
        column(&site.admin.get("/api/submissions?type=story").await.ok(), "title"),
        ["public", "private", "pending", "rejected"]
    );
}
