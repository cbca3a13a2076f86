use lorehall::store::backup::TABLES;

use crate::harness::*;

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

    site.refuses("INVALID_ARGUMENT", leaver.erase("not my password")).await;
    site.refuses("INVALID_STATE", site.admin.erase(PASSWORD)).await;
    leaver.erase(PASSWORD).await.ok();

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

#[tokio::test]
async fn what_others_wrote_in_passes_to_one_of_them_and_offers_end() {
    let site = Site::start().await;
    let (leaver, [first, latest, stranger]) = (site.prolific_writer().await, site.writers().await);
    let world = site.public_world(&leaver, "Brynn").await;
    let (shared, offered) =
        (site.public_story(&leaver, &world, "Ours").await, site.public_world(&leaver, "Offered").await);
    site.public_story(&stranger, &offered, "Keeps the world's row").await;
    for editor in [&first, &latest] {
        leaver.grant(&shared, editor, "editor").await.ok();
        editor.edit(&shared, json!({ "content": format!("By {}.", editor.username) })).await.ok();
    }
    leaver.act_with(&offered, "transfer", json!({ "user_ids": [stranger.id] })).await.ok();
    leaver.browser().await.get("/account/delete").await.shows(200, "it passes, private, to its creator");
    leaver.erase(PASSWORD).await.ok();

    assert_has(
        &latest.fetch(&shared).await.ok(),
        json!({ "owner_id": latest.id, "visibility": "private", "content": format!("By {}.", latest.username) }),
    );
    assert!(latest.notices().await.contains(&json!("inherited")));
    assert_eq!(column(&stranger.get("/api/transfers").await.ok(), "title").len(), 0);
    assert!(!stranger.act(&offered, "transfer/accept").await.is_ok());
    assert_eq!(site.catalog().await.len(), 0);
}

#[tokio::test]
async fn a_refusal_never_names_a_world_by_an_empty_name() {
    let site = Site::start().await;
    let [leaver, guest] = site.writers().await;
    let story = site.public_story(&guest, &site.public_world(&leaver, "Brynn").await, "Tide").await;
    leaver.erase(PASSWORD).await.ok();
    guest.edit(&story, json!({ "content": "More." })).await.ok();
    let refusal = guest.act(&story, "request-publish").await.refused("WORLD_NOT_PUBLIC");
    assert!(!refusal.contains(" .") && !refusal.contains("Brynn"), "{refusal}");
}
