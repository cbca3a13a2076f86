//! How work finds its reviewer, and who is told.

use lorehall::service::mail;

use crate::harness::*;

async fn queue(person: &Person, query: &str) -> Vec<Value> {
    column(&person.get(&format!("/api/submissions?{query}")).await.ok(), "id")
}

async fn newest_notice(person: &Person) -> String {
    person.get("/api/notifications").await.ok()["items"][0].to_string()
}

#[tokio::test]
async fn each_desk_is_told_when_work_reaches_it_and_the_notice_names_the_stage() {
    let site = Site::start().await;
    let (writer, manager, binder) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(BookManager).await);
    let story = site.submitted_story(&writer).await;
    assert_eq!(manager.notices().await, ["submitted"]);
    assert_eq!(binder.notices().await, [""; 0]);
    while mail::mail_notifications(&site.app).await.unwrap() {}
    let link = site.link_mailed_to(&format!("{}@example.org", manager.username)).await;
    assert_eq!(link, format!("/admin/submissions/{}", id(&story)));

    manager.review(&story, "claim").await.ok();
    manager.review(&story, "approve_story").await.ok();
    assert_eq!(binder.notices().await, ["handed_on"]);
    for person in [&binder, &writer] {
        let notice = newest_notice(person).await.to_lowercase();
        assert!(notice.contains("format"), "{notice}");
    }
}

#[tokio::test]
async fn a_resubmission_returns_to_its_reviewer_who_does_not_hold_it_against_colleagues() {
    let site = Site::start().await;
    let (writer, first, second) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    first.review(&story, "claim").await.ok();
    first.review(&story, "request_changes").await.ok();
    let again = writer.act(&story, "request-publish").await.ok();

    assert_eq!(queue(&first, "assignee=me").await, [id(&story)]);
    assert_eq!(first.notices().await, ["resubmitted", "submitted"]);
    assert_eq!(second.notices().await, ["submitted"]);
    assert_eq!(second.review(&again, "claim").await.ok()["assignee_id"], second.id);
}

#[tokio::test]
async fn work_is_assigned_only_to_a_colleague_who_can_decide_it() {
    let site = Site::start().await;
    let (writer, first, second) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    let to = |person: &Person| json!({ "assignee_id": person.id, "submission_id": story["submission_id"] });
    for unfit in [&writer, &site.person(BookManager).await] {
        site.refuses("INVALID_ARGUMENT", first.act_with(&story, "assign", to(unfit))).await;
    }
    assert_eq!(first.act_with(&story, "assign", to(&second)).await.ok()["assignee_id"], second.id);
    assert_eq!(second.notices().await, ["assigned", "submitted"]);

    writer.act(&story, "withdraw").await.ok();
    writer.act(&story, "request-publish").await.ok();
    site.refuses("INVALID_STATE", first.act_with(&story, "assign", to(&first))).await;
}

#[tokio::test]
async fn decided_work_is_found_by_status_and_by_words() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let mut stories = Vec::new();
    for (title, step) in [("Ebb 100%", Some("request_changes")), ("Flood", Some("reject")), ("Slack", None)] {
        let story = writer.act(&writer.story(&world, title).await, "request-publish").await.ok();
        if let Some(step) = step {
            site.admin.review(&story, step).await.ok();
        }
        stories.push(story["id"].clone());
    }
    writer.edit(&json!({ "id": stories[0], "type": "story" }), json!({ "title": "Unsent" })).await.ok();

    assert_eq!(queue(&site.admin, "").await, stories[2..]);
    assert_eq!(queue(&site.admin, "status=NEEDS_REVISION").await, stories[..1]);
    assert_eq!(queue(&site.admin, "status=REJECTED").await, stories[1..2]);
    assert_eq!(
        queue(&site.admin, "decided=true").await,
        [stories[1].clone(), stories[0].clone(), world["id"].clone()]
    );
    assert_eq!(queue(&site.admin, "decided=true&q=100").await, stories[..1]);
    assert_eq!(queue(&site.admin, "q=sLaCk").await, stories[2..]);
    assert_eq!(
        queue(&site.admin, "decided=true&q=unsent").await,
        [""; 0],
        "only what was submitted is searched"
    );
}

#[tokio::test]
async fn a_worlds_approval_is_one_notice_however_much_waited_on_it() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    for title in ["Ebb", "Flood", "Slack"] {
        writer.story(&world, title).await;
    }
    site.publish(&writer, &world).await;
    assert_eq!(writer.notices().await, ["published", "account_changed"]);
}

#[tokio::test]
async fn moderators_are_told_of_a_report_and_a_takedown_closes_the_others() {
    let site = Site::start().await;
    let ([writer, first, second], moderator) = (site.writers().await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    site.public_story(&writer, &world, "Tide").await;
    for reader in [&first, &second] {
        reader.act_with(&world, "report", json!({ "reason": "Copied" })).await.created();
    }
    assert_eq!(moderator.notices().await[0], "reported");
    let warning = moderator
        .browser()
        .await
        .call("load_confirmation", json!({ "item": id(&world), "action": "unpublish" }))
        .await;
    assert!(warning.is_ok() && warning.text.contains("1 published work goes"), "{}", warning.text);

    moderator.take_down(&world).await.ok();
    assert_eq!(column(&moderator.get("/api/admin/reports").await.ok(), "id"), [""; 0]);
    assert_eq!(second.notices().await, ["report_answered"]);
}

#[tokio::test]
async fn a_question_for_staff_reaches_whoever_holds_the_work_and_never_its_writer() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    manager.review(&story, "claim").await.ok();
    let before = writer.notices().await;
    site.admin
        .act_with(&story, "comments", json!({ "body": "Is this ours?", "staff_only": true }))
        .await
        .created();
    assert_eq!(manager.notices().await[0], "commented");
    assert_eq!(writer.notices().await, before);
}
