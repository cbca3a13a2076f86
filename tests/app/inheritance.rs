use crate::harness::*;

async fn add_world(person: &Person, entity: &Value, world: &Value, is_primary: bool) -> Reply {
    person
        .post(
            &format!("/api/entities/{}/worlds", id(entity)),
            json!({ "world_id": id(world), "is_primary": is_primary }),
        )
        .await
}

async fn names_in(client: &Client, filter: &str, parent: &Value) -> Vec<Value> {
    column(&client.get(&format!("/api/entities?{filter}={}", id(parent))).await.ok(), "name")
}

#[tokio::test]
async fn a_town_in_two_worlds_is_owned_by_both_their_guilds() {
    let site = Site::start().await;
    let [founder, current_chapter, mapper, sailor, stranger] = site.writers().await;
    let (brynn, reach) = (founder.world("Brynn").await, current_chapter.world("Reach").await);
    founder.grant_guild(&brynn, &founder.guild("Cartographers", &[&mapper]).await, "owner").await.ok();
    current_chapter
        .grant_guild(&reach, &current_chapter.guild("Sailors", &[&sailor]).await, "owner")
        .await
        .ok();
    let town = founder.entity("location", &brynn, "Carrow", None).await;

    current_chapter.grant(&reach, &founder, "member").await.ok();
    site.refuses("FORBIDDEN", add_world(&founder, &town, &reach, false)).await;
    current_chapter.grant(&reach, &founder, "editor").await.ok();
    assert_has(
        &add_world(&founder, &town, &reach, false).await.ok(),
        json!({ "world_id": id(&brynn), "other_world_ids": [id(&reach)] }),
    );

    assert_eq!(
        [mapper.role_on(&town).await, sailor.role_on(&town).await, stranger.role_on(&town).await],
        [json!("owner"), json!("owner"), Value::Null]
    );
    let why = founder.about(&town, &format!("access?user_id={}", mapper.id)).await.ok();
    assert_eq!(
        why["sources"][0]["text"],
        "owner, through guild Cartographers, on world Brynn, which contains this"
    );
    let why = sailor.about(&town, &format!("access?user_id={}", mapper.id)).await;
    assert_eq!(
        why.ok()["sources"][0]["text"],
        "owner, through a guild, on something you cannot see, which contains this"
    );
    assert!(!(why.text + &sailor.fetch(&town).await.text).contains(id(&brynn)));
    site.refuses("FORBIDDEN_NOT_AUTHOR", mapper.act(&town, "request-publish")).await;
}

#[tokio::test]
async fn a_restricted_character_is_hidden_from_others_in_its_world() {
    let site = Site::start().await;
    let [keeper, player, recipient] = site.writers().await;
    let world = keeper.world("Brynn").await;
    keeper.grant(&world, &player, "editor").await.ok();
    let (open, villain) = (keeper.npc(&world, "Open").await, keeper.npc(&world, "Villain").await);
    keeper
        .post(&format!("/api{}/share", address(&open)), json!({ "usernames": [recipient.username] }))
        .await
        .ok();
    assert_eq!(keeper.grant(&villain, &recipient, "viewer").await.ok()["restricted"], true);

    player.fetch(&villain).await.refused("FORBIDDEN");
    assert_eq!(names_in(&player, "world_id", &world).await, ["Open"]);
    keeper.revoke(&villain, &recipient).await.ok();
    player.fetch(&villain).await.refused("FORBIDDEN");
    keeper.put(&format!("/api/items/{}/access", id(&villain)), json!({ "restricted": false })).await.ok();
    assert_eq!(player.role_on(&villain).await, "editor");

    let keeping = json!({ "accessor_type": "user", "accessor_id": recipient.id, "role": "member", "keep_inherited": true });
    assert_eq!(
        keeper.put(&format!("/api/items/{}/grants", id(&villain)), keeping).await.ok()["restricted"],
        false
    );
}

#[tokio::test]
async fn an_artifact_in_two_worlds_takes_on_the_roles_of_each_room_it_moves_to() {
    let site = Site::start().await;
    let keeper = site.prolific_writer().await;
    let [cook, guard, traveller] = site.writers().await;
    let (brynn, reach) = (keeper.world("Brynn").await, keeper.world("Reach").await);
    keeper.grant(&reach, &traveller, "viewer").await.ok();
    let (kitchen, vault) = (
        keeper.entity("location", &brynn, "Kitchen", None).await,
        keeper.entity("location", &brynn, "Vault", None).await,
    );
    keeper.grant(&kitchen, &cook, "editor").await.ok();
    keeper.grant(&vault, &guard, "member").await.ok();
    let key = keeper.entity("artifact", &brynn, "Key", Some(&kitchen)).await;
    add_world(&keeper, &key, &reach, false).await.ok();

    let roles =
        async || json!([cook.role_on(&key).await, guard.role_on(&key).await, traveller.role_on(&key).await]);
    assert_eq!(roles().await, json!(["editor", null, "viewer"]));
    keeper.edit(&key, json!({ "container_id": id(&vault) })).await.ok();
    assert_eq!(roles().await, json!([null, "member", "viewer"]));
    assert_eq!(names_in(&guard, "container_id", &vault).await, ["Key"]);
    assert_eq!(names_in(&traveller, "container_id", &vault).await.len(), 0);
    assert_eq!(traveller.fetch(&key).await.ok()["container_id"], Value::Null);

    assert_has(
        &add_world(&keeper, &key, &reach, true).await.ok(),
        json!({ "world_id": id(&reach), "other_world_ids": [id(&brynn)] }),
    );
    keeper.delete(&reach).await.ok();
    assert_eq!(keeper.fetch(&key).await.ok()["deleted_at"], Value::Null, "it also lives elsewhere");
}

#[tokio::test]
async fn a_personal_world_needs_no_guild_and_gives_nobody_else_a_role() {
    let site = Site::start().await;
    let [keeper, stranger] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    let npc = keeper.npc(&world, "Maren").await;
    assert_has(
        &keeper.about(&npc, "access").await.ok()["sources"][0],
        json!({ "role": "owner", "via": "owner", "path": [] }),
    );
    assert_has(
        &keeper.about(&npc, &format!("access?user_id={}", stranger.id)).await.ok(),
        json!({ "role": null, "sources": [] }),
    );
    stranger.fetch(&npc).await.refused("FORBIDDEN");
    stranger.about(&world, &format!("access?user_id={}", keeper.id)).await.refused("FORBIDDEN");
}

#[tokio::test]
async fn a_strangers_drafts_in_your_public_world_are_not_yours_to_see() {
    let site = Site::start().await;
    let [keeper, stranger, member] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    keeper.grant(&world, &member, "member").await.ok();
    for hidden in [
        stranger.story(&world, "Tide").await,
        stranger.npc(&world, "Maren").await,
        member.story(&world, "Ebb").await,
    ] {
        keeper.fetch(&hidden).await.refused("FORBIDDEN");
    }
    assert_eq!(keeper.role_on(&member.npc(&world, "Osric").await).await, "owner");

    keeper.edit(&world, json!({ "closed": true })).await.ok();
    site.refuses(
        "FORBIDDEN",
        stranger.post("/api/stories", json!({ "world_id": id(&world), "title": "Late" })),
    )
    .await;
    member.story(&world, "Welcome").await;
    assert_eq!(keeper.fetch(&world).await.ok()["version"], 1);
}

#[tokio::test]
async fn an_editor_cannot_gain_a_role_by_moving_an_entity() {
    let site = Site::start().await;
    let [keeper, editor] = site.writers().await;
    let world = keeper.world("Brynn").await;
    let vault = keeper.entity("location", &world, "Vault", None).await;
    let crown = keeper.entity("artifact", &world, "Crown", Some(&vault)).await;
    keeper.grant(&crown, &editor, "editor").await.ok();
    let own_world = editor.world("Own").await;
    let pocket = editor.entity("location", &own_world, "Pocket", None).await;

    for change in [
        json!({ "container_id": id(&pocket) }),
        json!({ "container_id": null }),
        json!({ "world_id": id(&own_world) }),
    ] {
        site.refuses("FORBIDDEN", editor.edit(&crown, change)).await;
    }
    site.refuses("FORBIDDEN", add_world(&editor, &crown, &own_world, false)).await;
    site.refuses(
        "FORBIDDEN",
        editor.put(&format!("/api/items/{}/access", id(&crown)), json!({ "restricted": false })),
    )
    .await;
    let mut fetched = editor.fetch(&crown).await.ok();
    fetched["fields"] = json!([{ "label": "Weight", "value": "Too much" }]);
    assert_eq!(editor.edit(&crown, fetched.clone()).await.ok()["my_role"], "editor");
    assert_has(
        &keeper.fetch(&crown).await.ok(),
        json!({ "container_id": id(&vault), "fields": fetched["fields"] }),
    );
}

#[tokio::test]
async fn containers_nest_thirty_two_deep_without_cycles_and_cost_no_more_queries() {
    let site = Site::start().await;
    let [keeper, member] = site.writers().await;
    let world = keeper.world("Brynn").await;
    keeper.grant(&world, &member, "member").await.ok();
    let browser = member.browser().await;
    let mut levels = vec![keeper.entity("location", &world, "Level 1", None).await];
    // The first visit is recorded, which takes a query more.
    browser.get(&address(&world)).await;
    let mut costs = Vec::new();
    for level in 2..=32 {
        levels.push(keeper.entity("location", &world, &format!("Level {level}"), levels.last()).await);
        if [3, 32].contains(&level) {
            let mut round = Vec::new();
            for path in [
                "/api/entities".to_owned(),
                "/library?shelf=shared".to_owned(),
                format!("{}?tab=tree", address(&world)),
                address(&levels[level - 1]),
            ] {
                let before = site.app.db.queries_run();
                assert!(browser.get(&path).await.text.contains("Level 1"), "{path}");
                round.push(site.app.db.queries_run() - before);
            }
            costs.push(round);
        }
    }
    assert_eq!(costs[0], costs[1]);

    let chest = keeper.entity("artifact", &world, "Chest", None).await;
    keeper.entity("artifact", &world, "Coin", Some(&chest)).await;
    for (moved, into, cause) in [
        (&levels[0], &levels[5], "inside itself"),
        (&chest, &chest, "inside itself"),
        (&chest, &levels[30], "32 levels"),
    ] {
        assert!(
            site.refuses("INVALID_ARGUMENT", keeper.edit(moved, json!({ "container_id": id(into) })))
                .await
                .contains(cause)
        );
    }
    keeper.edit(&chest, json!({ "container_id": id(&levels[29]) })).await.ok();
}

#[tokio::test]
async fn readers_find_an_entity_where_its_approved_version_puts_it() {
    let site = Site::start().await;
    let keeper = site.prolific_writer().await;
    let (brynn, reach) =
        (site.public_world(&keeper, "Brynn").await, site.public_world(&keeper, "Reach").await);
    let key = site.publish(&keeper, &keeper.entity("artifact", &brynn, "Key", None).await).await;
    add_world(&keeper, &key, &reach, false).await.ok();
    assert_eq!(
        [
            names_in(&keeper, "world_id", &reach).await.len(),
            names_in(&site.visitor, "world_id", &reach).await.len()
        ],
        [1, 0]
    );
    site.publish(&keeper, &key).await;
    assert_eq!(names_in(&site.visitor, "world_id", &reach).await, ["Key"]);
    keeper.act(&reach, "unpublish").await.ok();
    assert_eq!(names_in(&site.visitor, "world_id", &reach).await.len(), 0);
    assert_has(
        &site.visitor.fetch(&key).await.ok(),
        json!({ "other_world_ids": [], "dependency_invalid": false }),
    );
}

#[tokio::test]
async fn a_world_holds_ten_thousand_entities() {
    let site = Site::start().await;
    let [keeper] = site.writers().await;
    let world = keeper.world("Brynn").await;
    let first = keeper.entity("lore", &world, "First", None).await;
    let columns = "type, owner_id, creator_id, working_version, restricted, allow_forks, closed, review_required, dependency_invalid, purged, created_at, updated_at, is_public, status";
    let copies = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9998)";
    site.database.query(&format!("{copies} INSERT INTO items (id, {columns}) SELECT 'copy' || i, {columns} FROM items, n WHERE id = '{}'", id(&first))).await;
    site.database
        .query(&format!(
            "INSERT INTO item_parents SELECT id, '{}', 'home' FROM items WHERE id LIKE 'copy%'",
            id(&world)
        ))
        .await;
    keeper.entity("lore", &world, "The ten thousandth", None).await;
    let one_more = json!({ "type": "lore", "world_id": id(&world), "name": "One more" });
    assert!(keeper.post("/api/entities", one_more).await.refused("QUOTA_EXCEEDED").contains("10,000"));
    keeper.story(&world, "Stories are not counted").await;
}
