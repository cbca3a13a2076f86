use lorehall::service::account::two_step;
use lorehall::service::{DAY, now};
use reqwest::Method;

use crate::harness::*;

const SECRET: &str = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

fn code(steps_ahead: u64) -> String {
    let totp = totp_rs::Totp::from_url(two_step::address(SECRET, "Site", "ana").unwrap()).unwrap();
    // The first test vector of RFC 6238, for this secret.
    assert_eq!(totp.generate(59).to_string(), "287082");
    totp.generate(now() as u64 / 1000 + 30 * steps_ahead).to_string()
}

async fn turn_on(browser: &Client, code: &str) -> Reply {
    browser
        .form("/account/security", &[("secret", SECRET), ("code", code), ("current_password", PASSWORD)])
        .await
}

async fn sign_in(site: &Site, person: &Person, code: Option<&str>) -> Reply {
    site.visitor
        .post("/api/auth/login", json!({ "login": person.username, "password": PASSWORD, "code": code }))
        .await
}

#[tokio::test]
async fn each_code_and_each_recovery_code_signs_in_once() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let (browser, first) = (writer.browser().await, code(0));
    turn_on(&browser, &code(9)).await.shows(400, "not right");
    let page = turn_on(&browser, &first).await.text;
    let recovery = page
        .split(['\n', '>', '<'])
        .find(|word| word.len() == 27 && word.split('-').all(|part| part.len() == 6))
        .unwrap();
    writer.get("/api/me").await.refused("NOT_AUTHENTICATED");

    assert!(sign_in(&site, &writer, None).await.refused("NOT_AUTHENTICATED").contains("two-step"));
    sign_in(&site, &writer, Some(&first)).await.refused("NOT_AUTHENTICATED");
    for good in [&code(1), &recovery.to_uppercase()] {
        sign_in(&site, &writer, Some(good)).await.ok();
        sign_in(&site, &writer, Some(good)).await.refused("NOT_AUTHENTICATED");
    }
    let halfway = site.visitor.form("/login", &[("login", &writer.username), ("password", PASSWORD)]).await;
    assert!(halfway.text.contains("name=\"ticket\"") && halfway.header("set-cookie").is_empty());
    for _ in 0..7 {
        sign_in(&site, &writer, Some("000000")).await.refused("NOT_AUTHENTICATED");
    }
    sign_in(&site, &writer, Some("000000")).await.refused("RATE_LIMITED");
}

#[tokio::test]
async fn a_site_can_keep_staff_out_until_they_turn_it_on() {
    let site = Site::start().await;
    let (editor, writer) = (site.person(ContentAdmin).await, site.person(Writer).await);
    let browser = editor.browser().await;
    site.set(json!({ "staff_two_step": true })).await;
    editor.get("/api/submissions").await.refused("FORBIDDEN");
    assert_eq!(browser.get("/admin/submissions").await.header("location"), "/account/security");
    browser.form("/admin/policy", &[("content", "Typed words")]).await.shows(403, "Typed words");
    writer.get("/api/me").await.ok();
    turn_on(&browser, &code(0)).await.shows(200, "recovery codes");
    browser.get("/admin/submissions").await.shows(200, "Submissions");
}

#[tokio::test]
async fn logins_are_listed_revoked_and_expire() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let firefox = Person {
        client: writer.with_header("user-agent", "Mozilla/5.0 (Windows NT 10.0) Firefox/140.0"),
        ..writer.clone()
    };
    let browser = firefox.browser().await;
    let logins = writer.get("/api/logins").await.ok();
    let listed = logins["items"]
        .as_array()
        .unwrap()
        .iter()
        .find(|login| login["device"] == "Firefox, Windows")
        .unwrap();
    let end = async |who: &Person| {
        who.send(Method::DELETE, &format!("/api/logins/{}", id(listed)), |request| request).await
    };
    end(&other).await.refused("NOT_FOUND");
    end(&writer).await.ok();
    assert_eq!(browser.get("/library").await.status, 303);

    for (person, column, days) in [(&writer, "last_used_at", 8), (&other, "expires_at", 0)] {
        person.get("/api/me").await.ok();
        site.database
            .query(&format!(
                "UPDATE logins SET {column} = {} WHERE user_id = '{}'",
                now() - days * DAY,
                person.id
            ))
            .await;
        person.get("/api/me").await.refused("NOT_AUTHENTICATED");
    }
}

#[tokio::test]
async fn a_common_password_is_refused() {
    let site = Site::start().await;
    for password in ["password123", "Qwertyuiop", "aaaaaaaaaaaa"] {
        let register = site.visitor.post(
            "/api/auth/register",
            json!({ "username": "ana", "email": "ana@example.org", "password": password }),
        );
        assert!(site.refuses("INVALID_ARGUMENT", register).await.contains("many people use"));
    }
}

#[tokio::test]
async fn a_forwarded_address_counts_only_from_a_trusted_proxy() {
    for (proxies, last_status) in [(vec![], 429), (vec!["127.0.0.0/8".parse().unwrap()], 401)] {
        let site = Site::start_with(|app| app.trusted_proxies = proxies.into()).await;
        let guess = async |forwarded: String| {
            site.visitor
                .with_header("x-forwarded-for", &forwarded)
                .post("/api/auth/login", json!({ "login": "admin", "password": "a guess" }))
                .await
                .status
        };
        for number in 0..10 {
            assert_eq!(guess(format!("198.51.100.{number}, 203.0.113.1")).await, 401);
        }
        assert_eq!(guess("198.51.100.99, 203.0.113.1".to_owned()).await, 429);
        assert_eq!(guess("203.0.113.2".to_owned()).await, last_status);
    }
}

#[tokio::test]
async fn requests_of_every_kind_have_a_limit() {
    let site = Site::start().await;
    let client = "203.0.113.1".parse().unwrap();
    let allowed =
        (0..9_000).filter(|_| lorehall::service::pace(&site.app, None, client, true).is_ok()).count();
    // Twice as many if a minute began meanwhile.
    assert!((3_000..=6_000).contains(&allowed), "{allowed}");
    assert!(lorehall::service::pace(&site.app, None, client, false).is_ok());
}

#[tokio::test]
async fn metrics_need_their_token_and_name_routes_not_addresses() {
    assert_eq!(Site::start().await.visitor.get("/metrics").await.status, 404);
    let site = Site::start_with(|app| app.metrics_token = Some("open sesame".into())).await;
    assert_eq!(site.admin.get("/metrics").await.status, 401);
    assert_eq!(site.visitor.get("/reset/zqsecret").await.header("x-request-id").len(), 20);
    let text = site.visitor.with_header("authorization", "Bearer open sesame").get("/metrics").await.text;
    assert!(
        text.contains(r#"lorehall_requests_total{route="/reset/{token}",status="400"}"#)
            && text.contains("lorehall_database_up 1")
            && !text.contains("zqsecret"),
        "{text}"
    );
}

#[tokio::test]
async fn the_log_is_json_with_request_ids_and_no_secret() {
    let database = Database::fresh().await;
    let mut command =
        lorehall(database.folder.path(), Some(&database), "serve --addr 127.0.0.1:0 --log-format json");
    let log = database.folder.path().join("log");
    command.env("RUST_LOG", "lorehall=debug").stderr(std::fs::File::create(&log).unwrap());
    let server = Server::start(command);
    let reply = server
        .client
        .post(
            "/api/auth/register",
            json!({ "username": "ana", "email": "zq@example.org", "password": PASSWORD }),
        )
        .await;
    server.client.get("/reset/zqtoken?q=zqsearch").await;
    let log = std::fs::read_to_string(log).unwrap();
    let lines: Vec<Value> = log.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let line = lines.iter().find(|line| line["span"]["id"] == reply.header("x-request-id")).unwrap();
    assert_has(line, json!({ "route": "/api/auth/register", "status": 201 }));
    assert!(
        log.contains("/reset/{token}")
            && ["zq@", "zqtoken", "zqsearch", PASSWORD, reply.json()["token"].as_str().unwrap()]
                .iter()
                .all(|secret| !log.contains(secret)),
        "{log}"
    );
}
