//! What grows with a world or an account holds up nobody else, and is all or nothing.

use std::time::Duration;

use lorehall::service::{item, now};

use crate::harness::*;

fn notes(count: usize) -> String {
    let note = |number| json!({ "id": number, "name": format!("Note {number}"), "content": "zqstaged", "container_id": (number == 0).then_some(count - 1) });
    json!({ "entities": Vec::from_iter((0..count).map(note)) }).to_string()
}

async fn hidden_items(site: &Site) -> usize {
    site.database.query("SELECT id FROM items WHERE out_of_sight IS NOT NULL").await.len()
}

async fn until_staged(site: &Site) {
    while hidden_items(site).await == 0 {
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn others_save_during_an_import_which_then_appears_at_once() {
    let site = Site::start().await;
    let [importer, stranger] = site.writers().await;
    let (world, own) = (importer.world("Brynn").await, stranger.world("Theirs").await);
    let meanwhile = async {
        until_staged(&site).await;
        stranger.edit(&own, json!({ "content": "Saved meanwhile." })).await.ok();
        let hidden = site.database.query("SELECT id FROM items WHERE out_of_sight IS NOT NULL").await;
        site.admin.get(&format!("/api/entities/{}", hidden[0])).await.refused("NOT_FOUND");
        for list in ["/api/entities", "/api/search?q=zqstaged", "/api/library?shelf=trash"] {
            assert_eq!(importer.get(list).await.ok()["items"], json!([]), "{list}");
        }
    };
    let query = format!("a.json&world_id={}", id(&world));
    let (imported, ()) = tokio::join!(importer.import(&query, notes(600)), meanwhile);
    let items = imported.created()["items"].as_array().unwrap().clone();
    assert_eq!((items.len(), hidden_items(&site).await), (600, 0));
    assert_eq!(items.iter().filter(|item| item["container_id"].is_string()).count(), 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_import_whose_world_goes_meanwhile_leaves_nothing() {
    let site = Site::start().await;
    let [importer, keeper] = site.writers().await;
    let world = keeper.world("Brynn").await;
    keeper.grant(&world, &importer, "member").await.ok();
    let query = format!("a.json&world_id={}", id(&world));
    let revoke = async {
        until_staged(&site).await;
        keeper.revoke(&world, &importer).await.ok();
    };
    tokio::join!(importer.import(&query, notes(600)), revoke).0.refused("FORBIDDEN");
    assert_eq!(site.database.query("SELECT id FROM items").await, [id(&world)]);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_import_that_is_killed_shows_nothing_and_is_swept_away() {
    let site = Site::start().await;
    let importer = site.person(Writer).await;
    let world = importer.world("Brynn").await;
    let server = Server::on(&site.database, "");
    let (doomed, path) =
        (importer.at(&server.url), format!("/api/import?filename=a.json&world_id={}", id(&world)));
    let kill = async {
        until_staged(&site).await;
        drop(server);
    };
    let (answer, ()) = tokio::join!(
        doomed.attempt(reqwest::Method::POST, &path, serde_json::from_str(&notes(2_000)).unwrap()),
        kill
    );
    assert!(answer.is_none());
    assert_eq!(importer.get("/api/entities").await.ok()["items"], json!([]));
    item::remove_abandoned(&site.app, now()).await.unwrap();
    assert!(hidden_items(&site).await > 0, "it might still be under way on another node");
    item::remove_abandoned(&site.app, now() + 2 * 3_600_000).await.unwrap();
    assert_eq!(site.database.query("SELECT DISTINCT item_id FROM search_parts").await, [id(&world)]);
}

#[tokio::test]
async fn deleting_and_recovering_a_world_take_as_many_statements_whatever_it_holds() {
    let site = Site::start().await;
    let (writer, mut costs) = (site.prolific_writer().await, Vec::new());
    for count in [3, 60] {
        let world = writer.world("Brynn").await;
        writer.import(&format!("a.json&world_id={}", id(&world)), notes(count)).await.created();
        let before = site.app.db.queries_run();
        writer.delete(&world).await.ok();
        writer.act(&world, "recover").await.ok();
        costs.push(site.app.db.queries_run() - before);
    }
    assert_eq!(costs[0], costs[1]);
}

async fn in_every_state(site: &Site, world: &Value, [writer, friend, manager]: [&Person; 3]) -> Vec<Value> {
    let mut stories = Vec::new();
    for (is_live, steps) in [
        (false, &[][..]),
        (true, &[]),
        (false, &["claim"]),
        (true, &["claim"]),
        (false, &["claim", "request_changes"]),
        (true, &["claim", "request_changes"]),
        (false, &["claim", "approve_story"]),
    ] {
        let mut story = if is_live {
            site.public_story(writer, world, "Tide").await
        } else {
            writer.story(world, "Tide").await
        };
        if !steps.is_empty() {
            writer.grant(&story, friend, "editor").await.ok();
            friend.edit(&story, json!({ "content": "Next." })).await.ok();
            story = writer.act(&story, "request-publish").await.ok();
        }
        for step in steps {
            manager.review(&story, step).await.ok();
        }
        stories.push(story);
    }
    stories
}

#[tokio::test]
async fn a_world_takes_each_item_along_just_as_if_it_were_deleted_alone() {
    let site = Site::start().await;
    let (writer, friend, manager) =
        (site.prolific_writer().await, site.person(Writer).await, site.person(StoryManager).await);
    let (steward, mut outcomes) = (site.person(Writer).await, Vec::new());
    for one_by_one in [true, false] {
        let world = site.public_world(&writer, "Brynn").await;
        let stories = in_every_state(&site, &world, [&writer, &friend, &manager]).await;
        for item in stories.iter().chain([&world]) {
            writer.grant(item, &steward, "owner").await.ok();
        }
        for item in stories.iter().filter(|_| one_by_one).chain([&world]) {
            steward.delete(item).await.ok();
        }
        site.assert_catalog_is_counted().await;
        let mut rows = Vec::new();
        for (story, query) in stories.iter().flat_map(|story| STATE_OF_AN_ITEM.map(|query| (story, query))) {
            rows.push(site.database.query(&query.replace('?', &format!("'{}'", id(story)))).await);
        }
        outcomes.push(rows);
    }
    assert_eq!(outcomes[0], outcomes[1]);
}

const STATE_OF_AN_ITEM: [&str; 6] = [
    "SELECT status, is_public, dependency_invalid, trashed_by, unpublished_by, unpublished_at - trashed_at FROM items WHERE id = ?",
    "SELECT number, status, format, review_by, review_reason FROM versions WHERE item_id = ? ORDER BY number",
    "SELECT stage, outcome, assignee_id FROM submissions WHERE item_id = ? ORDER BY version",
    "SELECT action, actor_id, is_override FROM audit WHERE item_id = ? ORDER BY id",
    "SELECT kind, user_id, actor_id, stage FROM notifications WHERE item_id = ? ORDER BY kind, user_id, stage",
    "SELECT event FROM telemetry WHERE item_id = ? ORDER BY id",
];

/// Of each story of [`in_every_state`] afterwards.
async fn states_of(site: &Site, stories: &[Value]) -> Vec<String> {
    site.assert_catalog_is_counted().await;
    let mut states = Vec::new();
    for story in stories {
        let state = "SELECT i.status || ' ' || v.status || ' ' || i.is_public || ' ' ||
            (SELECT COUNT(*) FROM submissions WHERE item_id = i.id AND closed_at IS NULL)
            FROM items i JOIN versions v ON v.item_id = i.id AND v.number = i.working_version WHERE i.id =";
        states.extend(site.database.query(&format!("{state} '{}'", id(story))).await);
    }
    states
}

#[tokio::test]
async fn losing_consent_takes_as_many_statements_whatever_was_written_and_heirs_get_private_drafts() {
    let site = Site::start().await;
    let (friend, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let world = site.public_world(&friend, "Brynn").await;
    let [draft, published, returned] =
        ["DRAFT DRAFT 0 0", "PUBLISHED PUBLISHED 0 0", "NEEDS_REVISION NEEDS_REVISION 0 0"];
    let mut costs = Vec::new();
    for rounds in [1, 2] {
        let (learner, mut stories) = (site.prolific_writer().await, Vec::new());
        site.set_user(&learner, json!({ "role": "LEARNER", "consent": true })).await;
        for _ in 0..rounds {
            stories = in_every_state(&site, &world, [&learner, &friend, &manager]).await;
        }
        let before = site.app.db.queries_run();
        site.set_user(&learner, json!({ "consent": false })).await;
        let withdrawing = site.app.db.queries_run() - before;
        assert_eq!(
            states_of(&site, &stories).await,
            [draft, published, draft, draft, returned, draft, draft]
        );

        learner.erase(PASSWORD).await.ok();
        assert_eq!(states_of(&site, &stories).await, [draft; 5]);
        assert_eq!(friend.role_on(&stories[2]).await, "owner");
        costs.push(withdrawing);
    }
    assert_eq!(costs[0], costs[1]);
}
