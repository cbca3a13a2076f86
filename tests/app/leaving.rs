use lorehall::store::backup::TABLES;
use reqwest::Method;

use crate::harness::*;

async fn erase(person: &Person, password: &str) -> Reply {
    person.send(Method::DELETE, "/api/me", |request| request.json(&json!({ "password": password }))).await
}

#[tokio::test]
async fn an_account_export_holds_its_work_history_and_records_and_imports() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    writer.edit(&story, json!({ "content": "Rewritten." })).await.ok();
    writer.act_with(&story, "comments", json!({ "body": "A note to self" })).await.created();
    writer.delete(&writer.npc(&world, "Trashed").await).await.ok();
    let zip = writer.get("/api/me/export").await;
    let files = zip.unzipped();
    assert!(
        ["A note to self", &format!("{}@example.org", writer.username)]
            .iter()
            .all(|held| files["account.json"].contains(held))
    );
    assert!(
        files.values().any(|text| text == "The tide came in.")
            && files.values().all(|text| !text.contains("argon2"))
    );
    assert_eq!(other.import("all.zip", zip.bytes).await.created()["items"].as_array().unwrap().len(), 3);
}

#[tokio::test]
async fn deleting_an_account_erases_the_person_and_no_one_elses_words() {
    let site = Site::start().await;
    let (leaver, guest) = (site.prolific_writer().await, site.person(Writer).await);
    let world = site.public_world(&leaver, "Zqworld").await;
    let (published, draft) = (
        site.public_story(&guest, &world, "Kept").await,
        guest.story(&leaver_shares(&leaver, &guest).await, "Draft").await,
    );
    site.public_story(&leaver, &world, "Zqstory").await;
    let guild = leaver.guild("Rowers", &[&guest]).await;
    guest.grant(&draft, &leaver, "editor").await.ok();
    leaver.edit(&draft, json!({ "content": "Shared words." })).await.ok();
    leaver.act_with(&draft, "comments", json!({ "body": "Zqcomment" })).await.created();

    site.refuses("INVALID_ARGUMENT", erase(&leaver, "not my password")).await;
    site.refuses("INVALID_STATE", erase(&site.admin, PASSWORD)).await;
    erase(&leaver, PASSWORD).await.ok();

    leaver.get("/api/me").await.refused("NOT_AUTHENTICATED");
    for table in TABLES {
        let rows = site.database.query(&format!("SELECT * FROM {table}")).await.concat().to_lowercase();
        assert!(
            !rows.contains("zqw")
                && !rows.contains("zqs")
                && !rows.contains("zqco")
                && !rows.contains(&leaver.username),
            "{table}: {rows}"
        );
        assert!(table != "audit" || !rows.contains(&leaver.id));
    }
    assert!(site.catalog().await.is_empty());
    site.assert_catalog_is_counted().await;
    assert_has(
        &guest.fetch(&published).await.ok(),
        json!({ "dependency_invalid": true, "content": "The tide came in." }),
    );
    assert_eq!(guest.fetch(&draft).await.ok()["content"], "Shared words.");
    guest.edit(&draft, json!({ "world_id": id(&guest.world("New home").await) })).await.ok();
    guest.put(&format!("/api/guilds/{}", id(&guild)), json!({ "name": "Mine now" })).await.ok();
    guest.browser().await.get("/library").await.shows(200, "Kept");
    site.visitor.post("/api/auth/register", json!({ "username": leaver.username, "email": format!("{}@example.org", leaver.username), "password": PASSWORD })).await.created();
}

async fn leaver_shares(leaver: &Person, guest: &Person) -> Value {
    let world = leaver.world("Private").await;
    leaver.grant(&world, guest, "member").await.ok()
}
