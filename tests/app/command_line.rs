use crate::harness::*;

#[tokio::test]
async fn serve_needs_no_configuration_and_prints_the_first_admin_link() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut server = Server::start(lorehall(folder.path(), None, "serve --addr 127.0.0.1:0"));
    let link = server.output.nth(1).unwrap().unwrap();
    server.client.get(&link[link.find("/setup/").unwrap()..]).await.shows(200, "first administrator");
    assert_eq!(server.client.get("/healthz").await.text, "ok\n");
    assert!(folder.path().join("data/lorehall.db").exists());
}

#[tokio::test]
async fn user_add_creates_the_database_and_reset_password_signs_the_account_out() {
    let database = Database::fresh().await;
    assert!(
        run(&database, "user add ana --email ana@example.org --role content_admin", "the first password\n")
            .status
            .success()
    );
    let server = Server::on(&database, "");
    let signed_in = server.sign_in("ana", "the first password").await.ok();
    assert_eq!(signed_in["user"]["role"], "CONTENT_ADMIN");

    assert!(run(&database, "user reset-password ana", "the second password\r\n").status.success());
    server.sign_in("ana", "the first password").await.refused("NOT_AUTHENTICATED");
    server.sign_in("ana", "the second password").await.ok();
    let stale = server
        .client
        .with_header("authorization", &format!("Bearer {}", signed_in["token"].as_str().unwrap()));
    stale.get("/api/me").await.refused("NOT_AUTHENTICATED");

    let unknown = run(&database, "user reset-password bob", "the third password\n");
    assert!(
        !unknown.status.success()
            && String::from_utf8_lossy(&unknown.stderr).contains("no account named bob")
    );
}

#[tokio::test]
async fn rate_limits_can_be_turned_off() {
    let database = Database::fresh().await;
    let server = Server::on(&database, " --rate-limits off");
    for _ in 0..12 {
        server.sign_in("nobody", "a wrong guess").await.refused("NOT_AUTHENTICATED");
    }
}

#[tokio::test]
async fn the_demo_fills_an_empty_site_once_with_every_role_and_state() {
    let database = Database::fresh().await;
    let printed = String::from_utf8(run(&database, "demo", "").stdout).unwrap();
    let accounts: Vec<Vec<_>> = printed
        .lines()
        .filter(|line| line.starts_with("  "))
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert_eq!(accounts.len(), 8);
    let server = Server::on(&database, "");
    for account in accounts {
        assert_eq!(server.sign_in(account[1], account[2]).await.ok()["user"]["role"], account[0]);
    }
    assert_eq!(column(&server.client.get("/api/catalog?type=world").await.ok(), "id").len(), 3);
    assert_eq!(database.query("SELECT DISTINCT status FROM items").await.len(), 11);
    for state in [
        "dependency_invalid = 1",
        "unpublished_at > 0",
        "takedown_at > 0",
        "trashed_at > 0",
        "working_version > live_version",
    ] {
        assert!(!database.query(&format!("SELECT id FROM items WHERE {state}")).await.is_empty(), "{state}");
    }
    assert!(!run(&database, "demo", "").status.success());
}

#[test]
fn backup_in_the_wrong_folder_leaves_nothing_there() {
    let folder = tempfile::TempDir::new().unwrap();
    assert!(!lorehall(folder.path(), None, "backup site.zip").status().unwrap().success());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[tokio::test]
async fn a_demo_that_is_killed_leaves_the_site_empty_for_the_next() {
    let database = Database::fresh().await;
    let stage = tempfile::TempDir::new().unwrap();
    let mut demo = lorehall(database.folder.path(), Some(&database), "demo")
        .env("TMPDIR", stage.path())
        .spawn()
        .unwrap();
    let has_begun = || {
        std::fs::read_dir(stage.path())
            .unwrap()
            .flatten()
            .any(|folder| folder.path().join("demo.db-wal").metadata().is_ok_and(|file| file.len() > 2 << 20))
    };
    while !has_begun() {
        assert!(demo.try_wait().unwrap().is_none());
        tokio::time::sleep(std::time::Duration::from_millis(5)).await;
    }
    demo.kill().unwrap();
    demo.wait().unwrap();
    assert_eq!(database.query("SELECT id FROM users").await.len(), 0);
}
