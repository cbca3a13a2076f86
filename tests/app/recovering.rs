//! What a dialog promises, undoing delivers; and the wizard's advice can be followed.

use crate::harness::*;

#[tokio::test]
async fn a_deleted_world_comes_back_with_all_that_was_public_whatever_the_quota() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let mut stories = Vec::new();
    for number in 0..7 {
        stories.push(site.public_story(&writer, &world, &format!("Tide {number}")).await);
    }
    let withdrawn = writer.act(&stories.pop().unwrap(), "unpublish").await.ok();
    writer.edit(&stories[0], json!({ "content": "Again." })).await.ok();
    site.admin.review(&writer.act(&stories[0], "request-publish").await.ok(), "request_changes").await.ok();
    let browser = writer.browser().await;
    browser
        .get(&format!("/items/{}/do/delete", id(&world)))
        .await
        .shows(200, "6 published works go to the trash with it");

    writer.delete(&world).await.ok();
    writer.act(&world, "recover").await.ok();
    assert_has(
        &writer.fetch(&stories[0]).await.ok(),
        json!({ "status": "NEEDS_REVISION", "review_reason": "Because" }),
    );
    site.admin.act(&stories[0], "resubmit").await.refused("INVALID_STATE");
    browser.get(&format!("/items/{}/do/restore", id(&world))).await.shows(200, "Also restore the 6 works");
    writer.act_with(&world, "restore", json!({ "with_works": true })).await.ok();
    let catalog = site.catalog().await;
    assert!(
        stories.iter().all(|story| catalog.contains(&story["id"])) && !catalog.contains(&withdrawn["id"])
    );
    site.assert_catalog_is_counted().await;

    for item in [&stories[1], &world] {
        writer.act(item, "unpublish").await.ok();
    }
    writer.act_with(&world, "restore", json!({ "with_works": true })).await.ok();
    assert!(
        !site.catalog().await.contains(&stories[1]["id"]),
        "what its owner has unpublished since stays so"
    );
}

#[tokio::test]
async fn the_wizard_gives_the_worlds_real_state() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    let browser = writer.browser().await;
    let says = async |item: &Value, step: &str, words: &str| {
        browser.get(&format!("/items/{}/edit/{step}", id(item))).await.shows(200, words)
    };
    says(&story, "review", "It is a draft, and is not with the editors.").await;
    for (step, words) in [("request_changes", "have asked for changes"), ("reject", "have rejected it")] {
        site.admin.review(&writer.act(&world, "request-publish").await.ok(), step).await.ok();
        says(&story, "review", words).await;
    }
    site.publish(&writer, &writer.edit(&world, json!({ "content": "Anew." })).await.ok()).await;
    writer.act(&world, "unpublish").await.ok();
    says(&story, "review", "Restore it from its page").await;
    site.admin.take_down(&world).await.ok();
    says(&story, "review", "A moderator has taken it down.").await;
    says(&world, "review", "This version was taken down").await;
    writer.delete(&world).await.ok();
    writer.act(&story, "recover").await.ok();
    for step in ["basics", "review"] {
        says(&story, step, "Its world is in your trash.").await;
    }
}

#[tokio::test]
async fn an_erased_account_passes_nothing_to_someone_who_can_no_longer_edit_it() {
    let site = Site::start().await;
    let [leaver, kept, revoked] = site.writers().await;
    let world = leaver.world("Brynn").await;
    let [shared, private] = [leaver.story(&world, "Shared").await, leaver.story(&world, "Private").await];
    for (story, writer) in [(&shared, &kept), (&shared, &revoked), (&private, &revoked)] {
        leaver.grant(story, writer, "editor").await.ok();
        writer.edit(story, json!({ "content": writer.username })).await.ok();
    }
    leaver.revoke(&private, &revoked).await.ok();
    leaver.grant(&shared, &revoked, "member").await.ok();
    leaver.erase(PASSWORD).await.ok();
    assert_eq!(kept.fetch(&shared).await.ok()["owner_id"], kept.id);
    revoked.fetch(&private).await.refused("NOT_FOUND");
}

#[tokio::test]
async fn one_final_approval_counts_once() {
    let site = Site::start().await;
    let sent = site.submitted_story(&site.person(Writer).await).await;
    for step in ["claim", "approve_story", "claim", "decide_format", "final_approve"] {
        site.admin.review(&sent, step).await.ok();
    }
    let count = async || {
        (
            site.database.query("SELECT CAST(SUM(verdicts) AS BIGINT) FROM verdict_counts").await,
            site.telemetry("admin.review.approved").await.len(),
        )
    };
    let before = count().await;
    site.admin.review(&sent, "approve").await.ok();
    assert_eq!(count().await, before);
}

#[tokio::test]
async fn a_saved_game_outlasts_signing_in_and_being_given_a_role() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let script = "One.\n* [On] Two.\n** [On] Three.\n*** [On] Four.\n-> END";
    let story =
        site.publish(&writer, &writer.game(&site.public_world(&writer, "Brynn").await, script).await).await;
    let game = reader.start(&story).await.created();
    for _ in 0..2 {
        reader.choose(&game, 0).await.ok();
    }
    let play = format!("{}/play", address(&story));
    let visitor = site
        .visitor
        .with_header("cookie", site.visitor.get(&play).await.header("set-cookie").split(';').next().unwrap());
    visitor
        .form(
            "/fn/make_choice",
            &[
                ("item", id(&story)),
                ("dice", "a"),
                ("revision", &story["revision"].to_string()),
                ("choice", "0"),
            ],
        )
        .await;
    visitor.get(&play).await.shows(200, "Two.");
    visitor.form("/login", &[("login", &reader.username), ("password", PASSWORD)]).await;
    let browser = reader.browser().await;
    browser.get(&play).await.shows(200, "Three.");
    writer.grant(&story, &reader, "member").await.ok();
    browser.get(&play).await.shows(200, "Three.");
}

#[tokio::test]
async fn an_endless_loop_hides_no_ending_from_the_play_tester() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let script = "Go.\n* [A spin] -> spin\n* [Home] Home at last.\n-> END\n* [Sea] Lost at sea.\n-> END\n=== spin\n-> again\n=== again\n-> spin";
    let story = writer.game(&writer.world("Brynn").await, script).await;
    let report =
        writer.browser().await.get(&format!("/items/{}/feedback?tab=play-test", id(&story))).await.words();
    assert!(
        ["Home at last.", "Lost at sea.", "A spin"].iter().all(|words| report.contains(words)),
        "{report}"
    );
}
