use lorehall::service::account;

use crate::harness::*;

fn newcomer(username: &str, email: &str) -> Value {
    json!({ "username": username, "email": email, "password": PASSWORD })
}

#[tokio::test]
async fn an_address_is_the_same_in_any_case_and_with_stray_spaces() {
    let site = Site::start().await;
    let registered =
        site.visitor.post("/api/auth/register", newcomer("Ana", "Ana@Example.org ")).await.created();
    assert_has(&registered["user"], json!({ "username": "Ana", "role": "WRITER" }));
    for login in ["ana@example.org", " ANA"] {
        let signed_in =
            site.visitor.post("/api/auth/login", json!({ "login": login, "password": PASSWORD })).await.ok();
        assert_eq!(signed_in["user"]["id"], registered["user"]["id"]);
    }
    for (twin, field) in
        [(newcomer("ana", "other@example.org"), "username"), (newcomer("other", "ANA@example.org"), "email")]
    {
        let message = site.refuses("INVALID_ARGUMENT", site.visitor.post("/api/auth/register", twin)).await;
        assert_eq!(message, format!("{field} already belongs to an account."));
    }
}

#[tokio::test]
async fn signing_up_cannot_choose_a_powerful_role_or_a_short_password() {
    let site = Site::start().await;
    for (field, value) in [("role", "ADMIN"), ("password", "short"), ("email", "nobody"), ("username", "a@b")]
    {
        let mut body = newcomer("ana", "ana@example.org");
        body[field] = json!(value);
        assert!(
            site.refuses("INVALID_ARGUMENT", site.visitor.post("/api/auth/register", body))
                .await
                .starts_with(field)
        );
    }
}

#[tokio::test]
async fn the_database_holds_no_password_token_or_cookie() {
    let site = Site::start().await;
    let token =
        site.visitor.post("/api/auth/register", newcomer("ana", "ana@example.org")).await.created()["token"]
            .clone();
    let cookie = site
        .visitor
        .form("/login", &[("login", "ana"), ("password", PASSWORD)])
        .await
        .header("set-cookie")
        .to_owned();
    assert!(cookie.contains("HttpOnly") && cookie.contains("SameSite=Lax"), "{cookie}");
    let mut stored = String::new();
    for table in ["users", "logins", "sessions", "attempts"] {
        stored += &site.database.query(&format!("SELECT * FROM {table}")).await.concat();
    }
    assert!(stored.contains("$argon2id$"));
    for secret in [PASSWORD, token.as_str().unwrap(), cookie.split(['=', ';']).nth(1).unwrap()] {
        assert!(!stored.contains(secret), "{secret}");
    }
}

#[tokio::test]
async fn signing_out_ends_that_token_or_session_and_no_other() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let browser = writer.browser().await;
    writer.post("/api/auth/logout", json!({})).await.ok();
    writer.get("/api/me").await.refused("NOT_AUTHENTICATED");
    writer.get("/api/catalog").await.refused("NOT_AUTHENTICATED");
    browser.get("/library").await.shows(200, "Library");
    browser.form("/logout", &[]).await;
    assert_eq!(browser.get("/library").await.header("location"), "/login?next=%2Flibrary");
}

#[tokio::test]
async fn signing_in_replaces_the_session_that_the_browser_came_with() {
    let site = Site::start().await;
    let planted = site.person(Writer).await.browser().await;
    planted.form("/login", &[("login", "admin"), ("password", PASSWORD)]).await;
    assert_eq!(planted.get("/library").await.status, 303);
}

#[tokio::test]
async fn the_api_takes_no_cookie() {
    let site = Site::start().await;
    let reply = site.visitor.form("/login", &[("login", "admin"), ("password", PASSWORD)]).await;
    let browser = site.visitor.with_header("cookie", reply.header("set-cookie").split(';').next().unwrap());
    browser.get("/api/me").await.refused("NOT_AUTHENTICATED");
}

#[tokio::test]
async fn ten_wrong_passwords_stop_further_tries_at_that_account_only() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let attempt = async |login: &str, password: &str| {
        site.visitor.post("/api/auth/login", json!({ "login": login, "password": password })).await
    };
    for _ in 0..12 {
        attempt(&writer.username, PASSWORD).await.ok();
    }
    let guesses =
        futures::future::join_all((0..14).map(|_| attempt(&writer.username, "a wrong guess"))).await;
    assert_eq!(guesses.iter().filter(|reply| reply.status == 401).count(), 10);
    let refused = attempt(&format!("{}@example.org", writer.username), PASSWORD).await;
    refused.refused("RATE_LIMITED");
    assert!(refused.header("retry-after").parse::<u32>().unwrap() > 0);
    attempt("admin", PASSWORD).await.ok();
}

#[tokio::test]
async fn a_post_from_another_site_is_refused() {
    let site = Site::start().await;
    let browser = site.person(Writer).await.browser().await;
    let before = site.state().await;
    for (header, value) in [("sec-fetch-site", "cross-site"), ("origin", "https://elsewhere.example")] {
        let forged = browser.with_header(header, value);
        forged.form("/new/world", &[("name", "Planted")]).await.shows(403, "came from another site");
        forged.form("/fn/suggest_people", &[("beginning", "wr")]).await.shows(403, "came from another site");
        forged.post("/api/worlds", json!({ "name": "Planted" })).await.refused("FORBIDDEN");
    }
    assert_eq!(site.state().await, before);
}

#[tokio::test]
async fn signing_in_returns_only_to_this_site() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let lands = async |next: &str| {
        let reply = site
            .visitor
            .form("/login", &[("login", &writer.username), ("password", PASSWORD), ("next", next)])
            .await;
        reply.header("location").to_owned()
    };
    let home = lands("").await;
    assert_eq!(lands("/library?shelf=trash").await, "/library?shelf=trash");
    for elsewhere in
        ["https://elsewhere.example", "//elsewhere.example", "/\\elsewhere.example", "/\t/elsewhere.example"]
    {
        assert_eq!(lands(elsewhere).await, home);
    }
}

#[tokio::test]
async fn the_first_admin_link_works_once() {
    let (app, _database) = Site::serve().await;
    let visitor = Client::new(&app.public_url);
    let link = account::first_admin_link(&app).await.unwrap().unwrap();
    let path = link.strip_prefix(&*app.public_url).unwrap();
    let claim = async |name: &str| {
        visitor
            .form(
                path,
                &[("username", name), ("email", &format!("{name}@example.org")), ("password", PASSWORD)],
            )
            .await
    };
    visitor.get("/setup/guessed").await.shows(400, "has been used or has expired");
    assert_eq!(claim("first").await.status, 303);
    claim("second").await.shows(400, "has been used or has expired");
    let signed_in =
        visitor.post("/api/auth/login", json!({ "login": "first", "password": PASSWORD })).await.ok();
    assert_eq!(signed_in["user"]["role"], "ADMIN");
    assert_eq!(account::first_admin_link(&app).await, Ok(None));
}

#[tokio::test]
async fn a_new_role_or_a_suspension_applies_to_the_next_request() {
    let site = Site::start().await;
    let person = site.person(Writer).await;
    let browser = person.browser().await;
    person.get("/api/submissions").await.refused("FORBIDDEN");
    site.set_user(&person, json!({ "role": "CONTENT_ADMIN" })).await;
    person.get("/api/submissions").await.ok();
    site.refuses("FORBIDDEN", person.post("/api/worlds", json!({ "name": "Brynn" }))).await;
    site.set_user(&person, json!({ "suspended": true })).await;
    person.get("/api/me").await.refused("NOT_AUTHENTICATED");
    assert_eq!(browser.get("/admin/submissions").await.status, 303);
    site.visitor
        .post("/api/auth/login", json!({ "login": person.username, "password": PASSWORD }))
        .await
        .refused("FORBIDDEN");
}

#[tokio::test]
async fn the_last_admin_cannot_be_demoted_or_suspended() {
    let site = Site::start().await;
    for changes in [json!({ "role": "WRITER" }), json!({ "suspended": true })] {
        site.refuses(
            "INVALID_STATE",
            site.admin.put(&format!("/api/admin/users/{}", site.admin.id), changes),
        )
        .await;
    }
}
