use lorehall::service::mail::{self, Mailer};
use lorehall::service::{DAY, HOUR, admin, now};

use crate::harness::*;
use crate::mail::smtp_server;

async fn chores(admin: &Client) -> Value {
    admin.call("load_admin_dashboard", json!({})).await.ok()["overview"]["chores"].clone()
}

fn backups_of(site: &Site) -> Vec<String> {
    let files = std::fs::read_dir(&site.app.backup_dir).unwrap();
    let mut names = Vec::from_iter(files.map(|file| file.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

#[tokio::test]
async fn each_chore_is_listed_until_it_is_done_or_skipped() {
    let (url, received) = smtp_server(0).await;
    let site = Site::start_with(|app| {
        app.mailer = Mailer::new("hall@example.org", Some(&url), "unused".into()).unwrap().into()
    })
    .await;
    let admin = site.admin.browser().await;
    assert_eq!(chores(&admin).await, json!(["purpose", "mail", "policy", "staff", "backup"]));
    let outsider = site.person(ContentAdmin).await.browser().await;
    for action in ["test-mail", "back-up", "skip"] {
        assert_eq!(outsider.form("/admin/upkeep", &[("move", action), ("chore", "mail")]).await.status, 403);
    }

    admin.form("/admin/upkeep", &[("move", "test-mail")]).await;
    assert!(received.lock().unwrap()[0].contains("To: admin@example.org"));
    admin.form("/admin/upkeep", &[("move", "skip"), ("chore", "policy")]).await;
    assert_eq!(chores(&admin).await, json!(["purpose", "staff", "backup"]));

    let tested = site.database.query("SELECT value FROM upkeep").await.remove(0);
    site.database.query("UPDATE upkeep SET value = REPLACE(value, '127.0.0.1', 'another')").await;
    assert_eq!(chores(&admin).await[1], "mail", "the test was of another server");
    site.database.query(&format!("UPDATE upkeep SET value = '{tested}'")).await;

    admin.form("/admin/settings", &[("purpose", "school"), ("story", "single")]).await;
    admin.form("/admin/upkeep", &[("move", "back-up")]).await;
    assert_eq!(admin::back_up_if_due(&site.app, now()).await, Ok(true));
    assert_eq!(chores(&admin).await, json!([]));
}

#[tokio::test]
async fn unsent_mail_shows_its_cause_and_goes_once_a_test_does() {
    let (url, received) = smtp_server(2).await;
    let site = Site::start_with(|app| {
        app.mailer = Mailer::new("hall@example.org", Some(&url), "unused".into()).unwrap().into()
    })
    .await;
    let admin = site.admin.browser().await;
    site.visitor.form("/forgot", &[("login", "admin")]).await;
    mail::deliver_due(&site.app, now()).await.unwrap();
    for text in ["Emails that failed: 1", "try later"] {
        admin.get("/admin").await.shows(200, text);
    }
    admin.form("/admin/upkeep", &[("move", "test-mail")]).await;
    admin.get("/admin").await.shows(200, "The test failed");
    assert_eq!(mail::deliver_due(&site.app, now()).await, Ok(false));

    admin.form("/admin/upkeep", &[("move", "test-mail")]).await;
    assert_eq!(mail::deliver_due(&site.app, now()).await, Ok(true));
    assert_eq!(received.lock().unwrap().len(), 2);
    admin.get("/admin").await.shows(200, "All mail is sent");
}

#[tokio::test(flavor = "multi_thread")]
async fn scheduled_backups_are_made_once_on_two_nodes_and_only_the_newest_are_kept() {
    let site = Site::start().await;
    site.person(Writer).await.world("Brynn").await;
    let (other, start) = (site.second_app().await, now());
    assert_eq!(admin::back_up_if_due(&site.app, start).await, Ok(false));
    site.refuses("INVALID_ARGUMENT", site.admin.put("/api/admin/settings", json!({ "backups_kept": 0 })))
        .await;
    site.set(json!({ "backups": "daily", "backups_kept": 2 })).await;
    std::fs::create_dir(&site.app.backup_dir).unwrap();
    for name in ["by-hand.zip", "lorehall-auto-crashed.zip.partial"] {
        std::fs::write(site.app.backup_dir.join(name), "").unwrap();
    }

    let mut rounds = Vec::new();
    for (after, nodes) in [(0, 1), (HOUR, 0), (DAY, 1), (2 * DAY, 1)] {
        let (one, two) = tokio::join!(
            admin::back_up_if_due(&site.app, start + after),
            admin::back_up_if_due(&other, start + after)
        );
        assert_eq!(usize::from(one.unwrap()) + usize::from(two.unwrap()), nodes);
        rounds.push(backups_of(&site));
    }
    let (before, last) = (&rounds[2], &rounds[3]);
    assert_eq!((last.len(), &*last[0], &last[1]), (3, "by-hand.zip", &before[2]));

    let copy = Database::fresh().await;
    assert!(
        run(&copy, &format!("restore {}", site.app.backup_dir.join(&last[2]).display()), "").status.success()
    );
    assert_eq!(copy.query("SELECT type FROM items").await, ["world"]);
}

#[tokio::test]
async fn a_backup_that_would_not_restore_is_reported_and_displaces_no_good_one() {
    let site = Site::start().await;
    site.set(json!({ "backups": "daily", "backups_kept": 1 })).await;
    let start = now();
    admin::back_up_if_due(&site.app, start).await.unwrap();
    let good = backups_of(&site);

    site.database.query("ALTER TABLE settings ADD COLUMN stray TEXT DEFAULT 'x'").await;
    let app = site.second_app().await;
    assert_eq!(admin::back_up_if_due(&app, start + DAY).await, Ok(true));
    assert_eq!(backups_of(&site), good);
    site.admin.browser().await.get("/admin").await.shows(200, "the backup failed its check");
    assert_eq!(admin::back_up_if_due(&app, start + DAY + 1).await, Ok(false));
    assert_eq!(admin::back_up_if_due(&app, start + DAY + HOUR).await, Ok(true));
}

#[tokio::test]
async fn a_pasted_list_invites_each_new_address_once_or_nobody() {
    let site = Site::start().await;
    let admin = site.admin.browser().await;
    let invited = async || column(&site.admin.get("/api/admin/invitations").await.ok(), "email");
    for (list, fault) in
        [("ana@example.org\nbram.example.org", "“bram.example.org”"), ("ana@example.org, b@@c", "“b@@c”")]
    {
        admin.form("/admin/invitations", &[("email", list)]).await.shows(400, fault);
    }
    assert_eq!(invited().await.len(), 0);

    let list = "\"Lee, Ana\" <ana@example.org>; bram@example.org\n\nANA@example.org\tadmin@example.org";
    admin.form("/admin/invitations", &[("email", list)]).await.shows(200, "Has an account already");
    let mut invited = invited().await;
    invited.sort_by_key(Value::to_string);
    assert_eq!(invited, ["ana@example.org", "bram@example.org"]);
    admin.get("/admin/audit").await.shows(200, "2 people, as Writer");

    let unused = site.admin.get("/api/admin/invitations").await.ok()["items"].clone();
    site.admin.remove(&format!("/api/admin/invitations/{}", id(&unused[0]))).await.ok();
    assert_eq!(
        site.database.query("SELECT recipient FROM outbox").await,
        [unused[1]["email"].as_str().unwrap()]
    );
}

#[tokio::test]
async fn the_audit_log_gives_old_and_new_values_and_folds_a_worlds_items() {
    let site = Site::start().await;
    let (writer, admin) = (site.prolific_writer().await, site.admin.browser().await);
    site.set_user(&writer, json!({ "role": "TEACHER" })).await;
    assert_has(
        &site.admin.get("/api/admin/audit?action=user.update").await.ok()["items"][0],
        json!({ "detail": "role=TEACHER", "changes": [{ "field": "role", "from": "WRITER", "to": "TEACHER" }] }),
    );

    let notes = Vec::from_iter((0..120).map(|number| json!({ "name": format!("Note {number}") })));
    let made = writer
        .import("vault.json", json!({ "worlds": [{ "name": "Vault" }], "entities": notes }).to_string())
        .await
        .created();
    let world = made["items"].as_array().unwrap().iter().find(|item| item["type"] == "world").unwrap();
    writer.delete(world).await.ok();
    let page = admin.get("/admin/audit").await;
    page.shows(200, "Role: Writer → Teacher");
    assert_eq!(
        (
            page.text.matches("120 items of a private item").count(),
            page.text.matches("to the trash.").count()
        ),
        (2, 2)
    );
    let unfolded = admin.get("/admin/audit?action=item.delete&unfolded=120").await;
    assert_eq!(unfolded.text.matches("to the trash.").count(), 50);
}

#[tokio::test]
async fn a_policy_page_left_open_replaces_no_colleagues_text_unseen() {
    let site = Site::start().await;
    let (admin, empty) = (site.admin.browser().await, lorehall::content::secret::digest(""));
    admin.get("/admin/policy").await.shows(200, &empty);
    site.admin.put("/api/policy", json!({ "content": "No spoilers." })).await.ok();
    let refused = admin.form("/admin/policy", &[("content", "Be kind."), ("seen", &empty)]).await;
    for text in ["Someone else has changed", "Be kind.", "No spoilers."] {
        refused.shows(400, text);
    }
    site.visitor.get("/policy").await.shows(200, "No spoilers.");
}
