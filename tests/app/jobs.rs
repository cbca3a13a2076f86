//! No background job, and no row of one, can stop another.

use std::time::Duration;

use lorehall::service::item::room::settle_abandoned;
use lorehall::service::{DAY, HOUR, now, publishing};

use crate::harness::*;

async fn due_tomorrow(site: &Site, writer: &Person, world: &Value, delay: i64) -> Value {
    let chapters = json!({ "chapters": [{ "content": "One." }, { "content": "Two." }] });
    let story = writer.edit(&writer.story(world, "Tide").await, chapters).await.ok();
    writer.schedule(&story, &story["chapters"][1], Some(now() + DAY + delay)).await.ok();
    site.publish(writer, &story).await
}

#[tokio::test]
async fn a_release_that_fails_is_set_aside_shown_and_tried_later() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let [broken, sound] =
        [due_tomorrow(&site, &writer, &world, 0).await, due_tomorrow(&site, &writer, &world, HOUR).await];
    let spoil = async |from: &str, to: &str| {
        let statement = format!(
            "UPDATE revisions SET outline = REPLACE(outline, '{from}', '{to}') WHERE item_id = '{}'",
            id(&broken)
        );
        site.database.query(&statement).await
    };
    spoil("\"tags\":[]", "\"tags\":7").await;
    while publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap() {}
    assert!(site.visitor.fetch(&sound).await.text.contains("Two."));
    spoil("\"tags\":7", "\"tags\":[]").await;
    site.admin.browser().await.get("/admin").await.shows(200, &format!("{} is set aside", id(&broken)));
    let ready = site.visitor.get("/readyz").await;
    assert_eq!((ready.status, &*ready.text), (200, "releases: some work is set aside\n"));

    while publishing::release_due(&site.app, now() + 2 * DAY + HOUR).await.unwrap() {}
    assert!(site.visitor.fetch(&broken).await.text.contains("Two."));
    assert_eq!(site.visitor.get("/readyz").await.text, "ok\n");
}

#[tokio::test]
async fn a_stuck_job_fails_readiness_while_the_others_go_on_and_it_recovers() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let story = due_tomorrow(&site, &writer, &site.public_world(&writer, "Brynn").await, 0).await;
    site.database.query("ALTER TABLE ai_reviews RENAME TO mislaid").await;
    let server = Server::on(&site.database, "");
    let until = async |path: &str, words: &str| {
        for _ in 0..600 {
            match server.client.get(path).await {
                reply if reply.text.contains(words) => return reply.status,
                _ => tokio::time::sleep(Duration::from_millis(100)).await,
            }
        }
        panic!("{path} never said {words}");
    };
    assert_eq!(until("/readyz", "reviews: stuck").await, 503);
    writer.schedule(&story, &story["chapters"][1], Some(now() + 3_000)).await.ok();
    until(&format!("/api{}", address(&story)), "Two.").await;
    assert_eq!(server.client.get("/healthz").await.status, 200);
    site.database.query("ALTER TABLE mislaid RENAME TO ai_reviews").await;
    assert_eq!(until("/readyz", "ok").await, 200);
}

#[tokio::test]
async fn words_left_in_a_room_go_with_a_purge_and_stop_nothing() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = site.public_story(&writer, &world, "Tide").await;
    let (draft, browser) = ("A much longer draft than the one that was approved.", writer.browser().await);
    writer.edit(&story, json!({ "content": draft })).await.ok();
    browser.type_in(&story, &story["chapters"][0]["id"], draft, &format!("{draft} More.")).await.ok();
    let room = site.database.query("SELECT item_id, name, state FROM rooms").await.remove(0);
    writer.delete(&world).await.ok();
    assert_eq!(site.purge_trash_of(&writer).await, 2);
    assert_eq!(site.database.query("SELECT name FROM rooms").await, Vec::<String>::new());
    writer.act(&world, "recover").await.ok();

    // An earlier release left the room behind.
    let values = room.replace('|', "', '");
    site.database
        .query(&format!(
            "INSERT INTO rooms (item_id, name, state, has_pending, touched_at) VALUES ('{values}', 1, 0)"
        ))
        .await;
    settle_abandoned(&site.app, now()).await.unwrap();
    assert_eq!(site.visitor.get("/readyz").await.text, "ok\n");
    assert_eq!(writer.fetch(&story).await.ok()["content"], "The tide came in.");
}
