//! Simultaneous requests, split between two servers that share only the database.

use futures::future::join_all;

use crate::harness::*;

#[tokio::test(flavor = "multi_thread")]
async fn twenty_simultaneous_creations_never_pass_a_quota() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let nodes = [writer.client.clone(), writer.at(&site.second_node().await)];
    let body = json!({ "world_id": id(&world), "title": "Tide" });
    let replies = join_all((0..20).map(|turn| nodes[turn % 2].post("/api/stories", body.clone()))).await;

    let (created, refused): (Vec<_>, Vec<_>) = replies.iter().partition(|reply| reply.is_ok());
    assert_eq!(created.len(), 3);
    for reply in refused {
        reply.refused("QUOTA_EXCEEDED");
    }
    assert_eq!(writer.quota().await["private_stories_count"], 3);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_approval_racing_a_takedown_never_leaves_a_story_readable_in_a_private_world() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let moderator = site.person(ContentAdmin).await.at(&site.second_node().await);
    let world = site.public_world(&writer, "Brynn").await;
    for _ in 0..20 {
        let story = writer.act(&writer.story(&world, "Tide").await, "request-publish").await.ok();
        let (approval, takedown) =
            tokio::join!(site.admin.review(&story, "approve"), moderator.take_down(&world));
        takedown.ok();
        if approval.is_ok() {
            assert_eq!(writer.fetch(&story).await.ok()["dependency_invalid"], true);
        } else {
            approval.refused("WORLD_NOT_PUBLIC");
        }
        assert!(!site.visitor.get(&format!("{}/read", address(&story))).await.is_ok());
        assert_eq!(site.catalog().await, Vec::<Value>::new());
        moderator.act(&world, "restore").await.ok();
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn of_two_decisions_at_once_one_wins() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let editor = site.person(ContentAdmin).await.at(&site.second_node().await);
    for _ in 0..10 {
        let world = writer.act(&writer.world("Brynn").await, "request-publish").await.ok();
        let (approval, rejection) =
            tokio::join!(site.admin.review(&world, "approve"), editor.review(&world, "reject"));
        let (winner, loser) = if approval.is_ok() { (approval, rejection) } else { (rejection, approval) };
        loser.refused("INVALID_STATE");
        assert_eq!(writer.fetch(&world).await.ok()["status"], winner.ok()["status"]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn of_ten_saves_from_one_revision_one_wins_and_no_text_is_lost() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let nodes = [writer.client.clone(), writer.at(&site.second_node().await)];
    let save = |turn: usize| {
        nodes[turn % 2].edit(&world, json!({ "revision": 1, "content": format!("Text {turn}.") }))
    };
    let replies = join_all((0..10).map(save)).await;

    assert_eq!(replies.iter().filter(|reply| reply.is_ok()).count(), 1);
    let kept = writer.fetch(&world).await.text + &writer.about(&world, "conflicts").await.text;
    assert!((0..10).all(|turn| kept.contains(&format!("Text {turn}."))), "{kept}");
}

#[tokio::test]
async fn on_postgres_a_save_waits_for_no_unrelated_writer() {
    let site = Site::start().await;
    if site.database.url.starts_with("postgres") {
        let [ana, bram] = site.writers().await;
        let (hers, his) = (ana.world("Hers").await, bram.world("His").await);
        let other_node = site.second_app().await;
        let under_way = other_node.db.write_beside(&[id(&hers)]).await.unwrap();
        bram.edit(&his, json!({ "content": "Beside." })).await.ok();
        let (same_item, access) =
            (ana.edit(&hers, json!({ "content": "After." })), bram.grant(&his, &ana, "viewer"));
        let finish = async {
            while site.database.query("SELECT pid::bigint FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE NOT granted AND d.datname = current_database()").await.len() < 2 {
                tokio::task::yield_now().await;
            }
            under_way.commit().await.unwrap();
        };
        let (same_item, access, ()) = tokio::join!(same_item, access, finish);
        assert!(same_item.is_ok() && access.is_ok());
    }
}
