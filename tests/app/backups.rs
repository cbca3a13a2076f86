use lorehall::store::backup::TABLES;

use crate::harness::*;

pub fn succeeds(database: &Database, arguments: &str) {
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
    let mut tables = database.query("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE '%sql%' AND name NOT LIKE 'search_words%' AND name NOT IN ('generation', 'changes', 'room_logs', 'room_starts', 'room_entries', 'upkeep', 'answers', 'last_changes')").await;
    tables.retain(|table| !TABLES.contains(&&**table));
    assert_eq!(tables, Vec::<String>::new());

    // On PostgreSQL's run of the tests, this goes from one database to the other and back.
    let (copy, back, folder) =
        (Database::fresh().await, Database::sqlite(), database.folder.path().display());
    succeeds(&database, &format!("backup {folder}/one"));
    succeeds(&copy, &format!("restore {folder}/one"));
    succeeds(&copy, &format!("backup {folder}/two"));
    succeeds(&back, &format!("restore {folder}/two"));
    let own_rows = async |database| {
        Vec::from_iter(
            rows(database)
                .await
                .into_iter()
                .filter(|row| !(row.starts_with("audit ") && row.contains("|backup."))),
        )
    };
    assert!(
        own_rows(&copy).await == own_rows(&database).await
            && own_rows(&back).await == own_rows(&database).await
    );
    let logged = "SELECT action FROM audit WHERE action LIKE 'backup.%' ORDER BY id";
    assert_eq!(copy.query(logged).await, ["backup.restore", "backup.make"]);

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
