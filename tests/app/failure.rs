//! The real binary, killed and stopped.

use std::sync::Mutex;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use reqwest::Method;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::harness::*;

/// Each must find no row.
const BROKEN_PROMISES: [&str; 4] = [
    "SELECT i.id FROM items i JOIN items w ON w.id = i.live_world_id WHERE i.is_public = 1 AND i.dependency_invalid = w.is_public",
    "SELECT i.id FROM items i JOIN versions v ON v.item_id = i.id AND v.number = i.live_version WHERE NOT EXISTS
       (SELECT 1 FROM submissions s JOIN decisions d ON d.submission_id = s.id WHERE s.item_id = i.id AND s.revision = v.revision AND d.step = 'approve')",
    "SELECT r.item_id FROM revisions r WHERE NOT EXISTS (SELECT 1 FROM texts t WHERE t.item_id = r.item_id AND r.outline LIKE '%' || t.hash || '%')",
    "SELECT 'audit' WHERE (SELECT COUNT(*) FROM decisions) <> (SELECT COUNT(*) FROM audit WHERE action LIKE 'review.%')",
];

#[derive(Default)]
struct Acknowledged {
    texts: Vec<String>,
    approvals: Vec<String>,
}

/// Saves, submits and approves until the server is gone.
async fn churn(
    writer: Client,
    admin: Client,
    story: &Value,
    name: String,
    log: &Mutex<Acknowledged>,
) -> Option<()> {
    let act = |action: &str| format!("/api/items/{}/{action}", id(story));
    for number in 0.. {
        let text = format!("{name} {number}");
        if writer
            .attempt(Method::PUT, &format!("/api{}", address(story)), json!({ "content": text }))
            .await?
            .is_ok()
        {
            log.lock().unwrap().texts.push(text);
        }
        let requested = writer.attempt(Method::POST, &act("request-publish"), json!({})).await?.json();
        let decision = json!({ "action": "approve", "submission_id": requested["submission_id"] });
        match admin.attempt(Method::POST, &act("review"), decision).await? {
            approved if approved.is_ok() => log
                .lock()
                .unwrap()
                .approvals
                .push(approved.json()["submission_id"].as_str().unwrap().to_owned()),
            _ => drop(writer.attempt(Method::POST, &act("withdraw"), json!({})).await?),
        }
    }
    None
}

async fn flicker(writer: Client, world: &Value) -> Option<()> {
    for action in ["restore", "restore", "restore", "unpublish"].iter().cycle() {
        writer.attempt(Method::POST, &format!("/api/items/{}/{action}", id(world)), json!({})).await?;
    }
    None
}

/// `LOREHALL_TEST_KILLS` sets how many times.
#[tokio::test]
async fn killing_the_server_loses_no_acknowledged_write_and_breaks_no_promise() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let stories = [
        writer.story(&world, "One").await,
        writer.story(&world, "Two").await,
        writer.story(&world, "Three").await,
    ];
    let (log, mut dice) = (Mutex::default(), StdRng::seed_from_u64(10));
    let kills = std::env::var("LOREHALL_TEST_KILLS").map_or(6, |kills| kills.parse().unwrap());
    for round in 0..kills {
        // The writer is on one node and the reviewer on another.
        let server = [(); 2].map(|()| Server::on(&site.database, " --rate-limits off"));
        let (elsewhere, writer, admin) =
            (writer.at(&server[1].url), writer.at(&server[0].url), site.admin.at(&server[1].url));
        let workers = stories
            .iter()
            .map(|story| churn(writer.clone(), admin.clone(), story, format!("{} {round}", id(story)), &log));
        let killer = async {
            let before = log.lock().unwrap().texts.len();
            while log.lock().unwrap().texts.len() == before {
                tokio::time::sleep(Duration::from_millis(5)).await;
            }
            tokio::time::sleep(Duration::from_millis(dice.random_range(0..900))).await;
            drop(server);
        };
        tokio::join!(futures::future::join_all(workers), flicker(elsewhere, &world), killer);
        site.assert_catalog_is_counted().await;
        for query in BROKEN_PROMISES {
            assert_eq!(site.database.query(query).await, Vec::<String>::new(), "round {round}: {query}");
        }
        for story in &stories {
            let (seen, live) = (
                site.visitor.fetch(story).await.json(),
                site.admin.get(&format!("/api{}?version=live", address(story))).await.json(),
            );
            assert!(
                seen["content"].is_null()
                    || (seen["content"] == live["content"] && site.visitor.fetch(&world).await.is_ok()),
                "{seen}"
            );
        }
    }
    let (texts, approvals) = (
        site.database.query("SELECT body FROM texts").await,
        site.database.query("SELECT id FROM submissions WHERE outcome = 'PUBLISHED'").await,
    );
    let log = log.into_inner().unwrap();
    println!(
        "{kills} kills; {} saves and {} approvals were acknowledged",
        log.texts.len(),
        log.approvals.len()
    );
    assert!(
        log.texts.iter().all(|text| texts.contains(text))
            && log.approvals.iter().all(|approval| approvals.contains(approval))
    );
}

#[tokio::test]
async fn a_stop_lets_a_save_that_has_begun_finish() {
    let site = Site::start().await;
    let mut server = Server::on(&site.database, "");
    let token = server.sign_in("admin", PASSWORD).await.ok()["token"].as_str().unwrap().to_owned();
    let (host, body) = (server.url.trim_start_matches("http://").to_owned(), r#"{"name": "Brynn"}"#);
    let mut connection = tokio::net::TcpStream::connect(&host).await.unwrap();
    let head = format!(
        "POST /api/worlds HTTP/1.1\r\nHost: {host}\r\nAuthorization: Bearer {token}\r\nExpect: 100-continue\r\nContent-Length: {}\r\n\r\n",
        body.len()
    );
    connection.write_all(head.as_bytes()).await.unwrap();
    connection.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).await.unwrap();

    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill {}", server.process.id())])
            .status()
            .unwrap()
            .success()
    );
    while tokio::net::TcpStream::connect(&host).await.is_ok() {
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
    connection.write_all(body.as_bytes()).await.unwrap();
    let mut answer = String::new();
    connection.read_to_string(&mut answer).await.unwrap();
    assert!(answer.starts_with("HTTP/1.1 201") && server.process.wait().unwrap().success(), "{answer}");
}

#[tokio::test]
async fn a_node_that_freezes_while_writing_holds_up_the_others_only_for_a_while() {
    let site = Site::start().await;
    // Only PostgreSQL has other nodes.
    if site.database.url.starts_with("postgres") {
        let other = site.second_app().await;
        let frozen = other.db.write().await.unwrap();
        let refusal = site.admin.post("/api/worlds", json!({ "name": "Brynn" })).await;
        assert!(refusal.status >= 500 && refusal.text.contains("database"), "{}", refusal.text);
        site.admin.world("Brynn").await;
        assert!(frozen.commit().await.is_err(), "a node that wakes has lost its turn");
    }
}
