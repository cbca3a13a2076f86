use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn a_share_is_a_viewer_grant_that_never_lowers_and_is_all_or_nothing() {
    let site = Site::start().await;
    let [keeper, friend, editor] = site.writers().await;
    let world = keeper.world("Brynn").await;
    let sharing = format!("/api{}/share", address(&world));
    let share = |people| keeper.post(&sharing, people);
    keeper.grant(&world, &editor, "editor").await.ok();
    for unknown in ["nobody".to_owned(), format!("{}@example.org", friend.username)] {
        site.refuses("INVALID_ARGUMENT", share(json!({ "usernames": [friend.username, unknown] }))).await;
    }
    let shared = share(json!({ "user_ids": [friend.id, friend.id, editor.id] })).await.ok();
    assert_eq!(shared["shared_with"], json!([friend.id]));
    assert_eq!([friend.role_on(&world).await, editor.role_on(&world).await], ["viewer", "editor"]);
    assert_eq!(editor.fetch(&world).await.ok().get("shared_with"), None);
    assert_eq!(column(&friend.get("/api/library?shelf=shared").await.ok(), "name"), ["Brynn"]);
    assert_eq!(friend.notices().await, ["granted"]);

    keeper
        .post(&format!("/api{}/unshare", address(&world)), json!({ "user_ids": [friend.id, editor.id] }))
        .await
        .ok();
    assert_eq!([friend.role_on(&world).await, editor.role_on(&world).await], [Value::Null, json!("editor")]);
    site.publish(&keeper, &world).await;
    site.refuses("INVALID_STATE", share(json!({ "user_ids": [friend.id] }))).await;
    keeper.grant(&world, &friend, "member").await.ok();
}

#[tokio::test]
async fn an_admin_gives_and_takes_any_role_but_owner() {
    let site = Site::start().await;
    let [keeper, admin, partner, other] = site.writers().await;
    let world = keeper.world("Brynn").await;
    let npc = keeper.npc(&world, "Maren").await;
    keeper.grant(&world, &partner, "owner").await.ok();
    for item in [&world, &npc] {
        keeper.grant(item, &admin, "admin").await.ok();
    }
    site.refuses("FORBIDDEN", admin.grant(&world, &admin, "owner")).await;
    site.refuses("FORBIDDEN", admin.grant(&world, &partner, "viewer")).await;
    site.refuses("FORBIDDEN", admin.revoke(&world, &partner)).await;
    site.refuses(
        "FORBIDDEN",
        admin.put(&format!("/api/items/{}/access", id(&npc)), json!({ "restricted": false })),
    )
    .await;
    site.refuses("FORBIDDEN", admin.delete(&world)).await;
    admin.grant(&world, &other, "admin").await.ok();
    admin.delete(&npc).await.ok();
    assert_eq!(
        column(&keeper.about(&world, "activity").await.ok(), "detail")[0],
        format!("{}: admin", other.username)
    );
}

#[tokio::test]
async fn someone_who_loses_access_hears_no_more_of_the_item() {
    let site = Site::start().await;
    let [keeper, member] = site.writers().await;
    let world = keeper.world("Brynn").await;
    keeper.grant(&world, &member, "member").await.ok();
    let thread = member.act_with(&world, "comments", json!({ "body": "More eels?" })).await.created();
    let answer = || keeper.act_with(&world, "comments", json!({ "body": "Yes.", "parent_id": thread["id"] }));
    answer().await.created();
    keeper.revoke(&world, &member).await.ok();
    answer().await.created();
    assert_eq!(member.notices().await, ["revoked", "commented", "granted"]);
    assert!(!member.get("/api/notifications").await.text.contains("Brynn"));
}

#[tokio::test]
async fn an_invitation_link_works_until_it_expires_is_revoked_or_its_maker_loses_the_right() {
    let site = Site::start().await;
    let [keeper, admin, guest, latecomer] = site.writers().await;
    let world = keeper.world("Brynn").await;
    keeper.grant(&world, &admin, "admin").await.ok();
    site.refuses("INVALID_ARGUMENT", keeper.act_with(&world, "links", json!({ "role": "admin" }))).await;
    let mut links = Vec::new();
    for maker in [&keeper, &keeper, &admin] {
        links.push(maker.act_with(&world, "links", json!({ "role": "member", "days": 1 })).await.created());
    }
    let path =
        |link: &Value| link["url"].as_str().unwrap().strip_prefix(&*site.app.public_url).unwrap().to_owned();
    for person in [&guest, &admin] {
        person.browser().await.form(&path(&links[0]), &[]).await;
    }
    assert_eq!([guest.role_on(&world).await, admin.role_on(&world).await], ["member", "admin"]);

    keeper
        .send(Method::DELETE, &format!("/api/items/{}/links/{}", id(&world), id(&links[0])), |request| {
            request
        })
        .await
        .ok();
    site.database
        .query(&format!(
            "UPDATE share_links SET expires_at = expires_at - 86400000 WHERE id = '{}'",
            id(&links[1])
        ))
        .await;
    keeper.revoke(&world, &admin).await.ok();
    let browser = latecomer.browser().await;
    for link in &links {
        browser.form(&path(link), &[]).await.shows(400, "has expired");
    }
    assert_eq!(
        [guest.role_on(&world).await, latecomer.role_on(&world).await],
        [json!("member"), Value::Null]
    );
}

#[tokio::test]
async fn viewing_as_a_role_shows_what_that_role_would_see_and_never_more_than_ones_own() {
    let site = Site::start().await;
    let [keeper, admin] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    keeper.grant(&world, &admin, "admin").await.ok();
    keeper.npc(&world, "Inheriting").await;
    keeper.grant(&keeper.npc(&world, "Restricted").await, &admin, "viewer").await.ok();
    let session = site.visitor.form("/login", &[("login", &admin.username), ("password", PASSWORD)]).await;
    let session = session.header("set-cookie").split(';').next().unwrap();
    let seen_as = async |role: &str| {
        let browser =
            site.visitor.with_header("cookie", &format!("{session}; lorehall_view_as={}.{role}", id(&world)));
        let page = browser.get(&format!("{}?tab=npc", address(&world))).await.text;
        ["You are seeing this as", "Inheriting", "Restricted", "/edit/"].map(|text| page.contains(text))
    };
    assert_eq!(seen_as("visitor").await, [true, false, false, false]);
    assert_eq!(seen_as("editor").await, [true, true, false, false]);
    assert_eq!(seen_as("owner").await, [false, true, true, true], "refused, so their own view");
    admin
        .browser()
        .await
        .form(&format!("/items/{}/view-as", id(&world)), &[("role", "owner")])
        .await
        .shows(403, "does not allow");
    keeper.revoke(&world, &admin).await.ok();
    assert_eq!(seen_as("editor").await, [false, false, true, false]);
}

#[tokio::test]
async fn a_share_takes_an_id_for_a_name_and_every_refused_edit_says_the_same() {
    let site = Site::start().await;
    let [writer, viewer, stranger] = site.writers().await;
    let world = writer.world("Brynn").await;
    writer.post(&format!("/api{}/share", address(&world)), json!({ "usernames": [viewer.id] })).await.ok();
    for person in [&viewer, &stranger] {
        let refusal = person
            .with_header("accept-language", "vi")
            .edit(&world, json!({ "name": "Mine" }))
            .await
            .refused("FORBIDDEN");
        assert!(refusal.contains("Chỉ chủ sở hữu mới có thể chỉnh sửa"), "{refusal}");
    }
    assert_eq!(viewer.role_on(&world).await, "viewer");
}

#[tokio::test]
async fn a_guild_is_given_several_items_at_once_and_their_owner_sees_who_has_looked() {
    let site = Site::start().await;
    let [master, player] = site.writers().await;
    let (world, guild) = (master.world("Brynn").await, master.guild("Table", &[&player]).await);
    let (his, hers) = (master.browser().await, player.browser().await);
    his.form("/library/selected", &[("items", id(&world)), ("guild", id(&guild)), ("role", "member")]).await;
    hers.get("/dashboard/writer").await.shows(200, "Brynn");
    let share = format!("/items/{}/share", id(&world));
    his.get(&share).await.shows(200, "Not opened");
    hers.get(&address(&world)).await.shows(200, "can see when you last opened it");
    his.get(&share).await.shows(200, "Opened ");
}
