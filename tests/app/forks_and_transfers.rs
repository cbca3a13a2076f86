use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn a_fork_copies_only_what_the_forker_can_see_and_leaves_the_original_untouched() {
    let site = Site::start().await;
    let [author, forker] = site.writers().await;
    let world = site.public_world(&author, "Brynn").await;
    let (known, hidden) =
        (site.publish(&author, &author.npc(&world, "Known").await).await, author.npc(&world, "Hidden").await);
    let parts = json!({ "selected_characters": [id(&known), id(&hidden)], "events": [{ "title": "Open" }, { "title": "Hidden", "secret": true }] });
    let story =
        site.publish(&author, &author.edit(&author.story(&world, "Tide").await, parts).await.ok()).await;
    site.refuses("FORBIDDEN", forker.act(&story, "fork")).await;
    let original = author.edit(&story, json!({ "allow_forks": true, "content": "Hidden draft." })).await.ok();

    for outsider in [&forker, &site.admin] {
        let fork = outsider.act(&story, "fork").await.created();
        assert_has(
            &fork,
            json!({
                "owner_id": outsider.id, "visibility": "private", "status": "DRAFT", "content": "The tide came in.", "allow_forks": false,
                "selected_characters": [id(&known)], "forked_from": { "id": id(&story), "owner_name": author.username },
            }),
        );
        let stored = site
            .database
            .query(&format!("SELECT outline FROM revisions WHERE item_id = '{}'", id(&fork)))
            .await
            .concat();
        assert!(
            stored.contains("Open") && !stored.contains("Hidden") && !stored.contains(id(&hidden)),
            "{stored}"
        );
        outsider.edit(&fork, json!({ "content": "Changed." })).await.ok();
    }
    assert_eq!(author.fetch(&story).await.ok(), original);
    assert_eq!(author.act(&story, "fork").await.created()["content"], "Hidden draft.");
}

#[tokio::test]
async fn a_fork_needs_a_slot_and_a_readable_original_and_is_always_reviewed() {
    let site = Site::start().await;
    site.set(json!({ "tracks": { "story": "open" } })).await;
    let [author, forker] = site.writers().await;
    let world = site.public_world(&author, "Brynn").await;
    let story = author
        .edit(&author.story(&world, "Tide").await, json!({ "allow_forks": true, "visibility": "public" }))
        .await
        .ok();
    let fork = forker.act(&story, "fork").await.created();
    assert_eq!(forker.act(&fork, "request-publish").await.ok()["status"], "PENDING");
    site.set_user(&forker, json!({ "quota": { "private_stories_limit": 1 } })).await;
    site.refuses("QUOTA_EXCEEDED", forker.act(&story, "fork")).await;
    author.act(&world, "unpublish").await.ok();
    site.refuses("WORLD_NOT_PUBLIC", forker.act(&story, "fork")).await;
}

#[tokio::test]
async fn a_transfer_needs_acceptance_and_a_slot_and_keeps_the_creator_and_any_takedown() {
    let site = Site::start().await;
    let [creator, heir, stranger] = site.writers().await;
    let world = site.public_world(&creator, "Brynn").await;
    site.admin.take_down(&world).await.ok();
    let own = heir.world("Fills the only slot").await;
    creator.act_with(&world, "transfer", json!({ "usernames": [heir.username] })).await.ok();
    assert_eq!(column(&heir.get("/api/transfers").await.ok(), "title"), ["Brynn"]);
    heir.fetch(&world).await.refused("FORBIDDEN");
    site.refuses("INVALID_STATE", stranger.act(&world, "transfer/accept")).await;
    site.refuses("QUOTA_EXCEEDED", heir.act(&world, "transfer/accept")).await;

    heir.delete(&own).await.ok();
    assert_has(
        &heir.act(&world, "transfer/accept").await.ok(),
        json!({ "owner_id": heir.id, "creator_id": creator.id, "taken_down": true }),
    );
    assert_eq!(
        (creator.role_on(&world).await, creator.quota().await["private_worlds_count"].clone()),
        (json!("owner"), json!(0))
    );
    site.refuses("FORBIDDEN_NOT_AUTHOR", creator.act(&world, "unpublish")).await;
}

#[tokio::test]
async fn a_learner_needs_consent_to_take_a_public_item_and_can_decline() {
    let site = Site::start().await;
    let ([creator], learner) = (site.writers().await, site.person(Learner).await);
    let world = site.public_world(&creator, "Brynn").await;
    creator.act_with(&world, "transfer", json!({ "user_ids": [learner.id] })).await.ok();
    site.refuses("CONSENT_REQUIRED", learner.act(&world, "transfer/accept")).await;
    learner
        .send(Method::DELETE, &format!("/api/items/{}/transfer", id(&world)), |request| request)
        .await
        .ok();
    site.set_user(&learner, json!({ "consent": true })).await;
    site.refuses("INVALID_STATE", learner.act(&world, "transfer/accept")).await;
    assert_eq!(creator.notices().await[0], "transfer_declined");
}

#[tokio::test]
async fn neither_a_fork_nor_an_entity_begun_in_private_reaches_the_worlds_people() {
    let site = Site::start().await;
    let [keeper, player] = site.writers().await;
    let world = keeper.grant(&keeper.world("Brynn").await, &player, "viewer").await.ok();
    let villain = json!({ "type": "npc", "world_id": id(&world), "name": "Villain", "restricted": true });
    let (villain, known) =
        (keeper.post("/api/entities", villain).await.created(), keeper.npc(&world, "Innkeeper").await);
    let fork = keeper.act(&villain, "fork").await.created();
    assert_eq!(column(&player.get("/api/search?q=villain").await.ok(), "id").len(), 0);
    let browser = keeper.browser().await;
    for (item, status, audience) in [
        (&villain, 403, "Only you can read"),
        (&fork, 403, "Only you can read"),
        (&known, 200, "One other person can read"),
    ] {
        assert_eq!(player.fetch(item).await.status, status);
        browser.get(&format!("/items/{}/edit/write", id(item))).await.shows(200, audience);
    }
}
