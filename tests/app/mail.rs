use std::sync::{Arc, Mutex};

use lorehall::service::mail::{self, Mailer};
use lorehall::service::{MINUTE, now};
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;

use crate::harness::*;

/// Speaks SMTP on loopback. It turns away its first `refusals` callers, and keeps what the rest send.
pub async fn smtp_server(mut refusals: usize) -> (String, Arc<Mutex<Vec<String>>>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let (url, received) =
        (format!("smtp://{}", listener.local_addr().unwrap()), Arc::<Mutex<Vec<_>>>::default());
    let inbox = Arc::clone(&received);
    tokio::spawn(async move {
        loop {
            let (reader, mut writer) = listener.accept().await.unwrap().0.into_split();
            let is_refused = refusals > 0;
            refusals = refusals.saturating_sub(1);
            writer.write_all(b"220 ready\r\n").await.unwrap();
            let (mut lines, mut message) = (BufReader::new(reader).lines(), None::<String>);
            while let Ok(Some(line)) = lines.next_line().await {
                let answer = match (&mut message, line.as_str()) {
                    (Some(_), ".") => {
                        inbox.lock().unwrap().extend(message.take());
                        "250 queued"
                    }
                    (Some(text), _) => {
                        text.extend([&line, "\n"]);
                        continue;
                    }
                    (None, "DATA") => {
                        message = Some(String::new());
                        "354 go on"
                    }
                    (None, "EHLO [127.0.0.1]") => "550 say who you are",
                    (None, "QUIT") => "221 bye",
                    (None, _) if is_refused && line.starts_with("RCPT") => "451 try later",
                    (None, _) => "250 ok",
                };
                let _ = writer.write_all(format!("{answer}\r\n").as_bytes()).await;
            }
        }
    });
    (url, received)
}

async fn letters_to(site: &Site, person: &Person) -> Vec<String> {
    while mail::mail_notifications(&site.app).await.unwrap() {}
    site.database
        .query(&format!(
            "SELECT subject, body FROM outbox WHERE recipient = '{}@example.org'",
            person.username
        ))
        .await
}

#[tokio::test]
async fn a_refused_letter_is_tried_again_later_and_sent_once() {
    let (url, received) = smtp_server(2).await;
    let site = Site::start_with(|app| {
        app.mailer = Mailer::new("hall@example.org", Some(&url), "unused".into()).unwrap().into()
    })
    .await;
    let writer = site.person(Writer).await;
    site.public_world(&writer, "Đảo\r\nBcc: thief@example.org").await;
    assert_eq!(letters_to(&site, &writer).await.len(), 1);
    // One letter is followed, so the reviewer's is set aside.
    site.database.query("DELETE FROM outbox WHERE recipient = 'admin@example.org'").await;

    let start = now();
    let mut tried = Vec::new();
    for minutes in [0, 0, 1, 2, 3, 60] {
        tried.push((
            mail::deliver_due(&site.app, start + minutes * MINUTE).await.unwrap(),
            received.lock().unwrap().len(),
        ));
    }
    assert_eq!(tried, [(true, 0), (false, 0), (true, 0), (false, 0), (true, 1), (false, 1)]);
    let message = received.lock().unwrap()[0].clone();
    assert!(
        message.contains(&format!("To: {}@example.org\n", writer.username)) && !message.contains("\nBcc:"),
        "{message}"
    );
    for header in [
        "MIME-Version: 1.0",
        "Auto-Submitted: auto-generated",
        &format!("<{}/unsubscribe/", site.app.public_url),
        "List-Unsubscribe-Post: List-Unsubscribe=One-Click",
    ] {
        assert!(message.contains(header), "{header}: {message}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn two_nodes_racing_for_one_letter_send_it_once() {
    let (url, received) = smtp_server(0).await;
    let site = Site::start_with(|app| {
        app.mailer = Mailer::new("hall@example.org", Some(&url), "unused".into()).unwrap().into()
    })
    .await;
    let other = site.second_app().await;
    for round in 1..=5 {
        site.visitor.form("/forgot", &[("login", "admin")]).await;
        let (one, two) = tokio::join!(mail::deliver_due(&site.app, now()), mail::deliver_due(&other, now()));
        assert_eq!((one.unwrap() != two.unwrap(), received.lock().unwrap().len()), (true, round));
    }
}

#[tokio::test]
async fn an_address_that_no_server_would_take_is_refused_at_once() {
    let site = Site::start().await;
    for email in ["ana..b@example.org", ".ana@example.org", "ana@example..org", "ana(b)@example.org"] {
        let account = json!({ "username": "ana", "email": email, "password": PASSWORD });
        site.refuses("INVALID_ARGUMENT", site.visitor.post("/api/auth/register", account)).await;
    }
}

#[tokio::test]
async fn without_a_server_a_letter_becomes_a_file() {
    let site = Site::start().await;
    site.visitor.form("/forgot", &[("login", "admin")]).await;
    let link = site.link_mailed_to("admin@example.org").await;
    assert_eq!(mail::deliver_due(&site.app, now()).await, Ok(true));
    let file =
        std::fs::read_dir(site.database.folder.path().join("outbox")).unwrap().next().unwrap().unwrap();
    let letter = std::fs::read_to_string(file.path()).unwrap();
    assert!(letter.contains("Subject: Reset your Lorehall password") && letter.contains(&link), "{letter}");
    assert_eq!(site.database.query("SELECT id FROM outbox").await.len(), 0);
}

#[tokio::test]
async fn preferences_mute_a_topic_on_one_channel_and_never_a_takedown() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    writer
        .browser()
        .await
        .form("/account/notifications", &[("app", "decisions"), ("mail", "comments")])
        .await;
    let world = writer.act(&writer.world("Brynn").await, "request-publish").await.ok();
    site.admin.act_with(&world, "comments", json!({ "body": "Lovely." })).await.created();
    site.admin.review(&world, "approve").await.ok();
    site.admin.take_down(&world).await.ok();

    assert_eq!(writer.notices().await, ["taken_down", "published"]);
    let letters = letters_to(&site, &writer).await;
    assert!(
        letters.len() == 1
            && letters[0].contains("commented on")
            && letters[0].contains("> Against the policy"),
        "{letters:?}"
    );
    assert!(!letters[0].contains("is published"), "{letters:?}");
}

#[tokio::test]
async fn no_mail_tells_of_an_item_that_its_reader_can_no_longer_see() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    manager.review(&story, "claim").await.ok();
    writer.act(&story, "withdraw").await.ok();
    assert_eq!(letters_to(&site, &manager).await, Vec::<String>::new());
    let shown = manager.get("/api/notifications").await;
    assert!(shown.text.contains("was withdrawn") && !shown.text.contains("Tide"), "{}", shown.text);
}

#[tokio::test]
async fn a_reset_link_works_once_signs_out_everywhere_and_reveals_no_account() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let ask = async |login: &str| site.visitor.form("/forgot", &[("login", login)]).await;
    let (known, unknown) = (ask(&writer.username).await, ask("nobody").await);
    assert_eq!((known.status, known.header("set-cookie")), (unknown.status, unknown.header("set-cookie")));

    let link = site.link_mailed_to(&format!("{}@example.org", writer.username)).await;
    site.visitor.form(&link, &[("password", "short")]).await.shows(400, "at least 8");
    assert_eq!(site.visitor.form(&link, &[("password", "a fresh password")]).await.status, 303);
    site.visitor.form(&link, &[("password", "a thief’s password")]).await.shows(400, "has been used");
    writer.get("/api/me").await.refused("NOT_AUTHENTICATED");
    site.visitor
        .post("/api/auth/login", json!({ "login": writer.username, "password": "a fresh password" }))
        .await
        .ok();
}

#[tokio::test]
async fn an_address_changes_only_with_the_password_and_the_link_sent_to_it() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let browser = writer.browser().await;
    let ask = async |password: &str| {
        browser.form("/account/email", &[("email", "new@example.org"), ("current_password", password)]).await
    };
    ask("a wrong guess").await.shows(400, "Current password is not right.");
    assert_eq!(ask(PASSWORD).await.status, 303);
    assert_ne!(writer.get("/api/me").await.ok()["email"], "new@example.org");

    let link = site.link_mailed_to("new@example.org").await;
    site.visitor.form(&link, &[]).await;
    assert_eq!(writer.get("/api/me").await.ok()["email"], "new@example.org");
    site.visitor.form(&link, &[]).await.shows(400, "has been used");
    assert!(letters_to(&site, &writer).await.concat().contains("now uses another email address"));
}
