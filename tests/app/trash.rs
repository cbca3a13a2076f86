use lorehall::service::item::purge_trash;
use lorehall::service::now;

use crate::harness::*;

async fn purge_after(site: &Site, days: i64) -> usize {
    purge_trash(&site.app, now() + days * 24 * 60 * 60 * 1000).await.unwrap()
}

async fn trash_of(person: &Person) -> Vec<Value> {
    let mut ids = column(&person.get("/api/library?shelf=trash").await.ok(), "id");
    ids.sort_by_key(Value::to_string);
    ids
}

#[tokio::test]
async fn a_deleted_item_is_its_owners_alone_and_comes_back_private() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    writer.delete(&world).await.ok();
    for outsider in [&site.visitor, &site.admin] {
        outsider.fetch(&world).await.refused("FORBIDDEN");
    }
    assert_eq!(column(&writer.get("/api/worlds").await.ok(), "id").len(), 0);
    site.refuses("INVALID_STATE", writer.edit(&world, json!({ "name": "Other" }))).await;
    site.refuses("INVALID_STATE", writer.act(&world, "restore")).await;
    assert_has(
        &writer.act(&world, "recover").await.ok(),
        json!({ "visibility": "private", "deleted_at": null, "content": "It has weather." }),
    );
}

#[tokio::test]
async fn a_world_takes_along_its_owners_items_and_nobody_elses() {
    let site = Site::start().await;
    let (keeper, guest) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&keeper, "Brynn").await;
    let (own, visiting) = (keeper.story(&world, "Own").await, guest.story(&world, "Visiting").await);
    keeper.delete(&world).await.ok();
    assert!(trash_of(&keeper).await.contains(&own["id"]));
    assert_eq!(guest.notices().await, ["world_deleted"]);
    site.refuses("FORBIDDEN", guest.post("/api/stories", json!({ "world_id": id(&world), "title": "Late" })))
        .await;

    let new_home = guest.world("Haven").await;
    assert_has(
        &guest.edit(&visiting, json!({ "world_id": id(&new_home) })).await.ok(),
        json!({ "content": "The tide came in." }),
    );
    keeper.act(&world, "recover").await.ok();
    assert_eq!(trash_of(&keeper).await, Vec::<Value>::new());
}

#[tokio::test]
async fn after_thirty_days_drafts_are_erased_and_published_versions_kept() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let draft =
        writer.edit(&writer.story(&world, "Never sent").await, json!({ "content": "ERASABLE" })).await.ok();
    let requested = writer
        .act(&writer.edit(&world, json!({ "content": "ERASABLE too" })).await.ok(), "request-publish")
        .await
        .ok();
    site.admin.review(&requested, "request_changes").await.ok();
    writer.delete(&world).await.ok();

    assert_eq!(
        [purge_after(&site, 29).await, purge_after(&site, 30).await, purge_after(&site, 31).await],
        [0, 2, 0]
    );
    writer.fetch(&draft).await.refused("NOT_FOUND");
    assert_eq!(site.database.query("SELECT body FROM texts").await, ["It has weather."]);
    assert_has(
        &writer.act(&world, "recover").await.ok(),
        json!({ "version": 1, "status": "PUBLISHED", "content": "It has weather." }),
    );
    assert_eq!(writer.edit(&world, json!({ "content": "Afresh." })).await.ok()["version"], 2);
    assert!(
        column(&site.admin.get(&format!("/api/admin/audit?item_id={}", id(&world))).await.ok(), "action")
            .contains(&json!("review.approve"))
    );
}

#[tokio::test]
async fn an_item_outlives_the_purge_of_its_world() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    writer.delete(&world).await.ok();
    writer.act(&story, "recover").await.ok();
    assert_eq!(purge_after(&site, 30).await, 1);

    assert_has(
        &writer.edit(&story, json!({ "title": "Ebb" })).await.ok(),
        json!({ "world_id": null, "content": "The tide came in." }),
    );
    site.refuses("WORLD_NOT_PUBLIC", writer.act(&story, "request-publish")).await;
    let haven = site.public_world(&writer, "Haven").await;
    assert_eq!(
        writer.edit(&story, json!({ "world_id": id(&haven), "visibility": "public" })).await.ok()["status"],
        "PENDING"
    );
}

#[tokio::test]
async fn what_someone_else_deleted_is_never_purged_and_needs_no_slot() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    site.admin.delete(&world).await.ok();
    writer.world("Fills the only slot").await;
    assert_eq!(purge_after(&site, 400).await, 0);
    writer.act(&world, "recover").await.ok();
    assert!(writer.notices().await.contains(&json!("deleted")));
}

#[tokio::test]
async fn a_world_comes_back_with_the_drafts_that_fit_and_what_stays_is_named_and_kept() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    site.public_story(&writer, &world, "Public").await;
    let draft = writer.story(&world, "One").await;
    for title in ["Two", "Three"] {
        writer.story(&world, title).await;
    }
    writer.delete(&world).await.ok();
    site.set_user(&writer, json!({ "quota": { "private_stories_limit": 2 } })).await;
    writer.act(&world, "recover").await.ok();
    assert_eq!(writer.fetch(&draft).await.ok()["deleted_at"], Value::Null);
    assert!(writer.get("/api/notifications").await.text.contains("“Three” stayed in the trash"));
    assert_eq!((purge_after(&site, 400).await, trash_of(&writer).await.len()), (0, 1));
}

#[tokio::test]
async fn another_owners_leftovers_do_not_keep_a_world_in_the_trash() {
    let site = Site::start().await;
    let (first, second) = (site.person(Writer).await, site.person(Writer).await);
    let world = first.world("Brynn").await;
    first.story(&world, "Left behind").await;
    first.delete(&world).await.ok();
    site.set_user(&first, json!({ "quota": { "private_stories_limit": 0 } })).await;
    first.act(&world, "recover").await.ok();
    first.hand_over(&world, &second).await.ok();
    second.delete(&world).await.ok();
    second.act(&world, "recover").await.ok();
    assert_eq!(trash_of(&first).await.len(), 1);
}

#[tokio::test]
async fn everyone_who_wrote_in_an_item_is_told_that_it_is_in_the_trash() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = writer.grant(&writer.world("Brynn").await, &editor, "editor").await.ok();
    editor.edit(&world, json!({ "content": "Mine too." })).await.ok();
    writer.delete(&world).await.ok();
    assert_eq!(editor.notices().await[0], "co_written_deleted");
}
