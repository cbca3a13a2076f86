use std::path::Path;

use lorehall::store::backup::TABLES;

use crate::exporting::content_of;
use crate::harness::*;

fn succeeds(database: &Database, arguments: &str) {
    let output = run(database, arguments, "");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

async fn rows(database: &Database) -> Vec<String> {
    let mut rows = Vec::new();
    for table in TABLES {
        rows.extend(
            database
                .query(&format!("SELECT * FROM {table}"))
                .await
                .iter()
                .map(|row| format!("{table} {row}")),
        );
    }
    rows.sort();
    rows
}

#[tokio::test]
async fn a_backup_holds_every_row_of_every_table_for_either_database() {
    let database = Database::sqlite();
    succeeds(&database, "demo");
    let mut tables = database.query("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE '%sql%' AND name NOT LIKE 'search_words%' AND name NOT IN ('generation', 'changes', 'rooms', 'upkeep', 'answers', 'last_changes')").await;
    tables.retain(|table| !TABLES.contains(&&**table));
    assert_eq!(tables, Vec::<String>::new());

    // On PostgreSQL's run of the tests, this goes from one database to the other and back.
    let (copy, back, folder) =
        (Database::fresh().await, Database::sqlite(), database.folder.path().display());
    succeeds(&database, &format!("backup {folder}/one"));
    succeeds(&copy, &format!("restore {folder}/one"));
    succeeds(&copy, &format!("backup {folder}/two"));
    succeeds(&back, &format!("restore {folder}/two"));
    assert!(rows(&copy).await == rows(&database).await && rows(&back).await == rows(&database).await);

    let server = Server::on(&copy, "");
    assert!(!column(&server.client.get("/api/search?q=duong").await.ok(), "id").is_empty());
    server
        .client
        .post(
            "/api/auth/register",
            json!({ "username": "ana", "email": "ana@example.org", "password": PASSWORD }),
        )
        .await
        .created();
    for refused in ["restore", "backup"] {
        assert!(!run(&copy, &format!("{refused} {folder}/one"), "").status.success());
    }
}

#[tokio::test]
async fn a_backup_made_during_saves_restores_whole_and_a_cut_one_is_refused() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let (world, file) = (writer.world("Brynn").await, site.database.folder.path().join("backup"));
    let mut backup =
        lorehall(site.database.folder.path(), Some(&site.database), "backup backup").spawn().unwrap();
    while backup.try_wait().unwrap().is_none() {
        writer.story(&world, "Tide").await;
    }
    let (copy, bytes) = (Database::fresh().await, std::fs::read(&file).unwrap());
    std::fs::write(copy.folder.path().join("cut"), &bytes[..bytes.len() / 2]).unwrap();
    assert!(String::from_utf8(run(&copy, "restore cut", "").stderr).unwrap().contains("cut short"));
    succeeds(&copy, &format!("restore {}", file.display()));
    assert_eq!(
        copy.query("SELECT COUNT(*) FROM items").await,
        copy.query("SELECT COUNT(*) FROM texts").await
    );
    Server::on(&copy, "").sign_in(&writer.username, PASSWORD).await.ok();
}

/// The three files hold the same world, which `tests/fixtures/README.md` describes.
#[tokio::test]
async fn what_the_first_release_stored_opens_whole() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/0.1");
    let (stored, restored) = (Database::sqlite(), Database::fresh().await);
    std::fs::copy(fixtures.join("site.db"), stored.folder.path().join("a site #1.db")).unwrap();
    std::fs::copy(fixtures.join("backup.zip"), restored.folder.path().join("backup")).unwrap();
    succeeds(&restored, "restore backup");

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
    for database in [stored, restored] {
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
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/7bbf532");
    let (stored, restored) = (Database::sqlite(), Database::fresh().await);
    std::fs::copy(fixtures.join("site.db"), stored.folder.path().join("a site #1.db")).unwrap();
    std::fs::copy(fixtures.join("backup.zip"), restored.folder.path().join("backup")).unwrap();
    succeeds(&restored, "restore backup");
    let played: Value =
        serde_json::from_slice(&std::fs::read(fixtures.join("played.json")).unwrap()).unwrap();

    for database in [stored, restored] {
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
