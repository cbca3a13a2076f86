//! What earlier releases stored still opens. `tests/fixtures/README.md` says what each folder holds.

use std::path::{Path, PathBuf};

use crate::backups::succeeds;
use crate::exporting::content_of;
use crate::harness::*;

fn fixtures_of(release: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(release)
}

async fn stored_and_restored(fixtures: &Path) -> [Database; 2] {
    let (stored, restored) = (Database::sqlite(), Database::fresh().await);
    std::fs::copy(fixtures.join("site.db"), stored.folder.path().join("a site #1.db")).unwrap();
    std::fs::copy(fixtures.join("backup.zip"), restored.folder.path().join("backup")).unwrap();
    succeeds(&restored, "restore backup");
    [stored, restored]
}

/// A later release may add fields at any depth, and may change none.
fn assert_still_has(now: &Value, then: &Value, place: &str) {
    match then {
        Value::Object(fields) => {
            for (name, value) in fields {
                let place = format!("{place}.{name}");
                assert_still_has(now.get(name).expect(&place), value, &place);
            }
        }
        Value::Array(rows) => {
            assert_eq!(now.as_array().map(Vec::len), Some(rows.len()), "{place}");
            rows.iter().enumerate().for_each(|(index, row)| assert_still_has(&now[index], row, place));
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[tokio::test]
async fn what_the_first_release_stored_opens_whole() {
    let fixtures = fixtures_of("0.1");

    let site = Site::start().await;
    let imported =
        site.admin.import("world.json", std::fs::read(fixtures.join("world.json")).unwrap()).await.created();
    let expected = content_of(&site.admin, &imported["items"][0]).await;
    assert!(
        expected.len() == 5
            && ["Con đường cũ.", "The next draft.", "A secret plot", "-> END"]
                .iter()
                .all(|held| expected.concat().contains(held)),
        "{expected:?}"
    );
    for database in stored_and_restored(&fixtures).await {
        let server = Server::on(&database, "");
        let token = server.sign_in("ana", PASSWORD).await.ok()["token"].as_str().unwrap().to_owned();
        let ana = server.client.with_header("authorization", &format!("Bearer {token}"));
        let world = &ana.get("/api/worlds").await.ok()["items"][0];
        assert_eq!(content_of(&ana, world).await, expected);
        assert_eq!(
            server
                .client
                .about(world, &format!("images/{}", world["cover"]["image"].as_str().unwrap()))
                .await
                .header("content-type"),
            "image/png"
        );
        assert_eq!(column(&server.client.get("/api/search?q=approved").await.ok(), "title"), ["Tide"]);
        let approvals = database.query("SELECT COUNT(*) FROM decisions WHERE step = 'approve'").await;
        let counted = database.query("SELECT CAST(SUM(verdicts) AS BIGINT) FROM verdict_counts").await;
        assert_eq!(counted, approvals);
    }
}

#[tokio::test]
async fn games_that_the_first_release_saved_go_on() {
    let fixtures = fixtures_of("7bbf532");
    let played: Value =
        serde_json::from_slice(&std::fs::read(fixtures.join("played.json")).unwrap()).unwrap();

    for database in stored_and_restored(&fixtures).await {
        let server = Server::on(&database, "");
        let token = server.sign_in("ana", PASSWORD).await.ok()["token"].as_str().unwrap().to_owned();
        let ana = server.client.with_header("authorization", &format!("Bearer {token}"));
        for saved in played.as_array().unwrap() {
            let (game, address) = (&saved["now"], format!("/api/plays/{}", id(&saved["now"])));
            assert_has(&ana.get(&address).await.ok(), game.clone());
            assert_eq!(ana.get(&format!("{address}/transcript")).await.ok(), saved["transcript"]);
            assert_has(&ana.choose(game, 0).await.ok(), saved["next"].clone());
            ana.post(&format!("{address}/undo"), json!({})).await.ok();
            assert_has(&ana.post(&format!("{address}/undo"), json!({})).await.ok(), saved["before"].clone());
            assert_has(&ana.choose(game, 0).await.ok(), game.clone());

            let anew = server.client.start(&json!({ "id": game["story_id"] })).await.created();
            assert_eq!(server.client.choose(&anew, 0).await.ok()["text"], saved["before"]["text"]);
        }
    }
    let site = Site::start().await;
    let imported =
        site.admin.import("world.json", std::fs::read(fixtures.join("world.json")).unwrap()).await.created();
    assert_eq!(imported["items"].as_array().unwrap().len(), 3);
}

#[tokio::test]
async fn secrets_serials_and_classes_of_the_second_release_are_answered_as_they_were() {
    let fixtures = fixtures_of("2a76a96");
    let answers: Vec<Value> =
        serde_json::from_slice(&std::fs::read(fixtures.join("answers.json")).unwrap()).unwrap();
    let site = Site::start().await;
    let export = std::fs::read(fixtures.join("world.json")).unwrap();
    let imported = site.admin.import("world.json", export).await.created();

    for database in stored_and_restored(&fixtures).await {
        let server = Server::on(&database, "");
        let mut people = std::collections::HashMap::new();
        for name in ["ana", "bo", "reed", "pia"] {
            let token = server.sign_in(name, PASSWORD).await.ok()["token"].as_str().unwrap().to_owned();
            people.insert(name, server.client.with_header("authorization", &format!("Bearer {token}")));
        }
        for asked in &answers {
            let path = asked["path"].as_str().unwrap();
            let now = people[asked["who"].as_str().unwrap()].get(path).await.ok();
            assert_still_has(&now, &asked["answer"], path);
        }
        let original = content_of(&people["ana"], &answers[0]["answer"]).await;
        let copy = content_of(&site.admin, &imported["items"][0]).await;
        // A copy is a draft, and its secrets have new ids.
        let is_copied = |field: &&str| !field.contains("released_at") && !field.contains("secret_id");
        let copied = |items: Vec<String>| -> Vec<String> {
            items.iter().map(|item| item.split(',').filter(is_copied).collect()).collect()
        };
        assert_eq!(original.len(), 5);
        assert_eq!(copied(copy), copied(original));
    }
}

#[tokio::test]
async fn an_upgrade_keeps_the_gradebook_shortens_pen_names_and_takes_the_class_from_a_pupil() {
    let [database, _] = stored_and_restored(&fixtures_of("2a76a96")).await;
    for statement in [
        "UPDATE users SET name = 'Pia Lind', approved_name = 'Pia Lind', made_by = 'anyone' WHERE username = 'pia'",
        "UPDATE users SET role = 'WRITER' WHERE username = 'reed'",
        "INSERT INTO guild_members SELECT g.id, u.id, 1, 1 FROM guilds g, users u WHERE u.username = 'bo'",
        "UPDATE users SET role = 'LEARNER' WHERE username = 'bo'",
    ] {
        database.query(statement).await;
    }
    let server = Server::on(&database, "");
    let signed_in = async |name| {
        let token = server.sign_in(name, PASSWORD).await.ok()["token"].as_str().unwrap().to_owned();
        server.client.with_header("authorization", &format!("Bearer {token}"))
    };
    let (admin, pupil) = (signed_in("ana").await, signed_in("bo").await);
    let grid = format!("/api/guilds/{}/grid", id(&admin.get("/api/guilds").await.ok()["items"][0]));
    assert_has(&admin.get(&grid).await.ok()["items"][1], json!({ "name": "Pia Lind", "username": "pia" }));
    assert_eq!(admin.get(&grid).await.ok()["items"][1]["work"][0]["state"], "handed_in");
    pupil.get(&grid).await.refused("FORBIDDEN");
    // A job gives the first name, moments after the start.
    for _ in 0..600 {
        let name = pupil.get("/api/users?q=pia").await.ok()["items"][0]["name"].clone();
        if name != "pia" {
            break;
        }
        tokio::time::sleep(std::time::Duration::from_millis(50)).await;
    }
    assert_eq!(
        database.query("SELECT name, approved_name FROM users WHERE username = 'pia'").await,
        ["Pia|Pia"]
    );
}
