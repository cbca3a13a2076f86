//! Personal tokens, the level routes, and what the API says of itself.

use reqwest::Method;

use crate::harness::*;

async fn token(site: &Site, owner: &Person, body: Value) -> (Value, Client) {
    let made = owner.post("/api/tokens", body).await.created();
    let client =
        site.visitor.with_header("authorization", &format!("Bearer {}", made["token"].as_str().unwrap()));
    (made, client)
}

#[tokio::test]
async fn a_token_is_shown_once_notes_its_use_and_ends_when_revoked_or_expired() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let (made, script) = token(&site, &writer, json!({ "name": "Script" })).await;
    assert_has(&made, json!({ "read_only": false, "expires_at": null, "last_used_at": null }));
    script.post("/api/worlds", json!({ "name": "Brynn" })).await.created();
    site.refuses("FORBIDDEN", script.post("/api/tokens", json!({ "name": "Another" }))).await;

    let listed = writer.get("/api/tokens").await;
    assert!(
        column(&listed.ok(), "last_used_at")[0].is_string()
            && !listed.text.contains(made["token"].as_str().unwrap())
    );
    let address = format!("/api/tokens/{}", id(&made));
    other.send(Method::DELETE, &address, |request| request).await.refused("NOT_FOUND");
    writer.send(Method::DELETE, &address, |request| request).await.ok();
    script.get("/api/me").await.refused("NOT_AUTHENTICATED");

    let (_, brief) = token(&site, &writer, json!({ "name": "Brief", "days": 1 })).await;
    brief.get("/api/me").await.ok();
    site.database.query("UPDATE logins SET expires_at = expires_at - 86400001 WHERE name = 'Brief'").await;
    brief.get("/api/me").await.refused("NOT_AUTHENTICATED");
}

#[tokio::test]
async fn every_documented_route_that_writes_refuses_a_read_only_token() {
    let site = Site::start().await;
    let (_, reader) = token(&site, &site.admin, json!({ "name": "Reader", "read_only": true })).await;
    let document = reader.get("/api/openapi.json").await.ok();
    let paths = document["paths"].as_object().unwrap();
    let served = lorehall::server::route_paths();
    assert_eq!(paths.len(), served.iter().filter(|path| path.starts_with("/api/")).count());
    for (path, methods) in paths.iter().filter(|(path, _)| *path != "/api/auth/logout") {
        for method in methods.as_object().unwrap().keys().filter(|method| *method != "get") {
            let reply = reader.send(method.to_uppercase().parse().unwrap(), path, |request| request).await;
            assert!(reply.refused("FORBIDDEN").contains("read-only"), "{method} {path}");
        }
    }
}

#[tokio::test]
async fn a_bad_request_names_its_field() {
    let site = Site::start().await;
    let field = |reply: Reply| {
        reply.refused("INVALID_ARGUMENT");
        reply.json()["error"]["field"].clone()
    };
    assert_eq!(
        field(site.admin.send(Method::POST, "/api/worlds", |request| request.body("{\"name")).await),
        "body"
    );
    assert_eq!(
        field(site.admin.post("/api/stories", json!({ "chapters": [{ "content": 7 }] })).await),
        "chapters[0].content"
    );
    assert_eq!(field(site.admin.post("/api/stories", json!({ "title": "Tide" })).await), "world_id");
    site.admin
        .post("/api/stories", json!({ "title": "Tide", "world_id": "nowhere" }))
        .await
        .refused("NOT_FOUND");
    assert_eq!(field(site.admin.get("/api/levels?statusFilter=gone").await), "statusFilter");
    assert_eq!(field(site.admin.get("/api/catalog?limit=many").await), "limit");
}

#[tokio::test]
async fn levels_are_for_their_author_alone() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (story, draft) =
        (site.public_story(&writer, &world, "Tide").await, writer.story(&world, "Draft").await);
    let act = async |who: &Client, item: &Value, action: &str| {
        who.post(&format!("/api/levels/{}/{action}", id(item)), json!({ "reason": "Why not" })).await
    };
    let names = async |filter: &str| {
        column(&writer.get(&format!("/api/levels?statusFilter={filter}")).await.ok(), "name")
    };

    for action in ["unpublish", "restore"] {
        site.refuses("FORBIDDEN_NOT_AUTHOR", act(&site.admin, &story, action)).await;
        site.refuses("NOT_AUTHENTICATED", act(&site.visitor, &story, action)).await;
        site.refuses("INVALID_STATE", act(&writer, &draft, action)).await;
    }
    assert_has(
        &act(&writer, &story, "unpublish").await.ok(),
        json!({ "success": true, "levelId": id(&story), "status": "UNPUBLISHED" }),
    );
    assert_eq!(
        [names("ACTIVE").await, names("unpublished").await, names("").await],
        [vec!["Brynn"], vec!["Tide"], vec!["Tide", "Brynn"]]
    );
    let level = &writer.get("/api/levels").await.ok()["items"][0];
    assert!(level["unpublishedAt"].as_i64() > level["createdAt"].as_i64());
    assert_eq!(act(&writer, &story, "restore").await.ok()["status"], "ACTIVE");
}
