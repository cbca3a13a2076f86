//! A small site on which every command has something to do. A new command that needs something more adds it here.

use axum::routing::get;
use axum::{Json, Router};
use lorehall::service::account::{self, sign_on::Provider, two_step};
use lorehall::service::{App, DAY, mail, now};
use reqwest::Method;

use crate::harness::*;

pub const TWO_STEP_SECRET: &str = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

/// Someone, and the pages that they begin from besides their own dashboard.
pub struct Visitor {
    pub session: String,
    pub addresses: Vec<String>,
    /// The commands that only a script sends, each with its fields.
    pub scripted: Vec<(&'static str, Vec<(&'static str, String)>)>,
}

pub struct Scene {
    pub site: Site,
    pub issuer: String,
    pub visitors: Vec<Visitor>,
    /// By field name, what a person would type where the form is blank.
    pub samples: Vec<(&'static str, String)>,
}

pub fn code(secret: &str, steps_ahead: u64) -> String {
    let totp = totp_rs::Totp::from_url(two_step::address(secret, "Site", "ana").unwrap()).unwrap();
    totp.generate(now() as u64 / 1000 + 30 * steps_ahead).to_string()
}

pub fn with_provider(app: &mut App, issuer: &str) {
    app.provider = Some(Provider::new(issuer, "hall", None, &app.public_url).unwrap().into());
}

/// Enough of a sign-on provider to be sent to.
async fn provider() -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let issuer = format!("http://{}", listener.local_addr().unwrap());
    let document = json!({
        "issuer": issuer, "authorization_endpoint": format!("{issuer}/auth"), "token_endpoint": format!("{issuer}/token"),
        "jwks_uri": format!("{issuer}/keys"), "response_types_supported": ["code"], "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
    });
    let routes = Router::new()
        .route("/.well-known/openid-configuration", get(Json(document)))
        .route("/keys", get(Json(json!({ "keys": [] }))));
    tokio::spawn(async { axum::serve(listener, routes).await });
    issuer
}

async fn session_of(site: &Site, login: &str, password: &str) -> String {
    let reply = site.visitor.form("/login", &[("login", login), ("password", password)]).await;
    reply.header("set-cookie").split(';').next().unwrap().to_owned()
}

/// A site with no accounts, and the link that makes its first.
pub async fn empty_site() -> (App, Database, Visitor) {
    let (app, database) = Site::serve().await;
    let link = account::first_admin_link(&app).await.unwrap().unwrap().replace(&*app.public_url, "");
    (app, database, Visitor { session: String::new(), addresses: vec![link], scripted: Vec::new() })
}

pub async fn build() -> Scene {
    let issuer = provider().await;
    let site = Site::start_with(|app| with_provider(app, &issuer)).await;
    site.set(json!({ "twine_as_is": true })).await;
    let writer = site.prolific_writer().await;
    let [friend, reader, guarded] = site.writers().await;
    let (teacher, learner, institution) =
        (site.person(Teacher).await, site.person(Learner).await, site.person(Institution).await);
    let (story_manager, book_manager) = (site.person(StoryManager).await, site.person(BookManager).await);
    let (colleague, moderator) = (site.person(StoryManager).await, site.person(ContentAdmin).await);

    let world = site.public_world(&writer, "Brynn").await;
    let map = writer.upload(&world, &png(4, 4)).await.created();
    writer.upload(&world, &png(5, 5)).await.created();
    let months = json!([{ "name": "Neaps", "days": 30 }]);
    let atlas = json!({
        "map": { "image": id(&map), "alt": "Coast" }, "cover": { "image": id(&map), "alt": "Coast" },
        "calendar": { "months": months, "weekdays": ["Net"] }, "templates": [{ "name": "Folk", "type": "npc" }],
    });
    writer.edit(&world, atlas).await.ok();
    let npc = writer.npc(&world, "Mara").await;
    writer.edit(&npc, json!({ "content": "Open.\n\n:::secret\nShe lied.\n:::" })).await.ok();
    writer.grant(&npc, &friend, "viewer").await.ok();
    writer.act_with(&npc, "links", json!({ "role": "viewer" })).await.created();
    let share_link = writer.act_with(&world, "links", json!({ "role": "viewer" })).await.created();

    let chapters = json!({ "chapters": [{ "content": "The tide came in." }, { "content": "It went out." }, { "content": "It stayed out." }], "allow_forks": true });
    let serial = writer.edit(&writer.story(&world, "Serial").await, chapters.clone()).await.ok();
    for later in [1, 2] {
        writer.schedule(&serial, &serial["chapters"][later], Some(now() + later as i64 * DAY)).await.ok();
    }
    reader.put(&format!("/api/following/{}", writer.id), json!({})).await.ok();
    site.publish(&writer, &serial).await;
    let draft = writer.edit(&writer.story(&world, "Draft").await, chapters).await.ok();
    writer.grant(&draft, &friend, "editor").await.ok();
    writer.act_with(&draft, "comments", json!({ "body": "Which?" })).await.created();
    let suggestion = json!({ "body": "Better.", "quote": "tide", "suggestion": "sea" });
    let suggestion = friend.act_with(&draft, "comments", suggestion).await.created();
    writer.act(&draft, "ai-reviews").await.created();
    let script = "Go.\n* [On] Further.\n** [More] Done.\n-> END";
    let game = site.publish(&writer, &writer.game(&world, script).await).await;
    let picture = writer.upload(&game, &png(4, 4)).await.created();
    writer
        .edit(&game, json!({ "pictures": [{ "name": "weir", "image": id(&picture), "alt": "Weir" }] }))
        .await
        .ok();
    let barn = json!({ "title": "Barn", "world_id": id(&world), "twine": twine("Hay.") });
    let barn = site.publish(&writer, &writer.post("/api/stories", barn).await.created()).await;
    writer.act(&site.public_story(&writer, &world, "Unpublished").await, "unpublish").await.ok();
    writer.delete(&writer.story(&world, "Trashed").await).await.ok();
    let offered = writer.story(&world, "Offered").await;
    writer.act_with(&offered, "transfer", json!({ "user_ids": [friend.id] })).await.ok();

    // One submission stands at each step of review.
    let steps = [
        (&colleague, "claim"),
        (&colleague, "approve_story"),
        (&book_manager, "claim"),
        (&book_manager, "decide_format"),
        (&moderator, "final_approve"),
    ];
    for taken in 0..=steps.len() {
        let sent = writer.act(&writer.story(&world, "Sent").await, "request-publish").await.ok();
        for (reviewer, step) in &steps[..taken] {
            reviewer.review(&sent, step).await.ok();
        }
    }
    let mut decided = Vec::new();
    for step in ["request_changes", "reject"] {
        let sent = writer.act(&writer.story(&world, "Decided").await, "request-publish").await.ok();
        site.admin.review(&sent, step).await.ok();
        decided.push(format!("/items/{}/feedback", id(&sent)));
    }

    let approved = reader.respond(&serial, json!({ "body": "Lovely." })).await.created();
    writer.approve(&approved).await.ok();
    reader.respond(&serial, json!({ "body": "Again." })).await.created();
    friend
        .post(&format!("/api/responses/{}/report", id(&approved)), json!({ "reason": "Rude" }))
        .await
        .created();
    friend.act_with(&serial, "report", json!({ "reason": "Copied" })).await.created();
    writer.browser().await.form("/account/name", &[("name", "A New Name")]).await;
    site.admin.post("/api/admin/invitations", json!({ "role": "WRITER" })).await.created();
    writer.post("/api/tokens", json!({ "name": "Script" })).await.created();

    let guild = writer.guild("Friends", &[&friend]).await;
    writer.post(&format!("/api/guilds/{}/invite", id(&guild)), json!({ "user_ids": [reader.id] })).await.ok();
    let recorded = site.person(Learner).await;
    institution.guild("School", &[&learner, &recorded]).await;
    institution.put(&format!("/api/admin/users/{}", recorded.id), json!({ "consent": true })).await.ok();
    let class = format!("/api/guilds/{}", id(&teacher.guild("7B", &[&learner]).await));
    let roster = teacher
        .send(Method::POST, &format!("{class}/roster"), |request| request.body("name\nAna Reed\n"))
        .await;
    let other_teacher = site.person(Teacher).await;
    teacher.post(&format!("{class}/invite"), json!({ "user_ids": [other_teacher.id] })).await.ok();
    other_teacher.post(&format!("{class}/join"), json!({})).await.ok();
    let card = roster.created()["items"][0].clone();
    let join_code = teacher.post(&format!("{class}/code"), json!({})).await.json();
    for title in ["Handed in", "Not begun"] {
        let set = teacher.post(&format!("{class}/assignments"), json!({ "title": title })).await.created();
        if title == "Handed in" {
            let assignment = format!("/api/assignments/{}", id(&set));
            let piece = learner.post(&format!("{assignment}/begin"), json!({})).await.ok();
            learner
                .edit(&json!({ "type": "story", "id": piece["item_id"] }), json!({ "content": "Mine." }))
                .await
                .ok();
            learner.post(&format!("{assignment}/hand-in"), json!({})).await.ok();
        }
    }

    // The links that mail leads to.
    learner.post("/api/me/guardian", json!({ "email": "guardian@example.org" })).await.ok();
    let consenting = site.person(Learner).await;
    consenting.post("/api/me/guardian", json!({ "email": "parent@example.org" })).await.ok();
    site.visitor.form(&site.link_mailed_to("parent@example.org").await, &[]).await;
    site.visitor.form("/forgot", &[("login", &friend.username)]).await;
    let browser = reader.browser().await;
    browser.form("/account/email", &[("email", "moved@example.org"), ("current_password", PASSWORD)]).await;
    let mut mailed = vec!["/login".to_owned(), "/".to_owned()];
    for email in ["guardian", "parent", &friend.username, "moved"] {
        mailed.push(site.link_mailed_to(&format!("{email}@example.org")).await);
    }
    while mail::mail_notifications(&site.app).await.unwrap() {}
    let unsubscribe =
        site.database.query("SELECT unsubscribe FROM outbox WHERE unsubscribe LIKE '%/unsubscribe/%'").await;
    mailed.extend(unsubscribe.iter().map(|link| link.replace(&*site.app.public_url, "")));

    let guarded_session = session_of(&site, &guarded.username, PASSWORD).await;
    let two_step =
        [("secret", TWO_STEP_SECRET), ("code", &code(TWO_STEP_SECRET, 0)), ("current_password", PASSWORD)];
    site.visitor
        .with_header("cookie", &guarded_session)
        .form("/account/security", &two_step)
        .await
        .shows(200, "");
    site.database
        .query(&format!("INSERT INTO identities VALUES ('{issuer}', 'one', '{}', 0)", guarded.id))
        .await;

    let item = |item: &Value| ("item", id(item).to_owned());
    let text = |name, value: &str| (name, value.to_owned());
    let by_the_editor = vec![
        ("dismiss_toast", vec![]),
        ("set_word_goals", vec![item(&draft), text("in_all", "500"), text("daily", "50")]),
        ("decide_suggestions", vec![item(&draft), text("ids", id(&suggestion)), text("decision", "decline")]),
        ("create_mentioned", vec![item(&draft), text("type", "npc"), text("name", "Odile")]),
        (
            "replace_in_book",
            vec![
                item(&draft),
                text("chapters", id(&draft["chapters"][1])),
                text("from", "It went out."),
                text("to", "It ebbed."),
            ],
        ),
        ("upload_image", vec![item(&draft), text("file", "")]),
    ];
    let by_the_reader = vec![
        (
            "keep_place",
            vec![item(&serial), text("chapter", id(&serial["chapters"][0])), text("paragraph", "1")],
        ),
        (
            "keep_game_progress",
            vec![item(&barn), text("revision", &barn["revision"].to_string()), text("progress", "{}")],
        ),
    ];
    let mut visitors = vec![
        Visitor { session: String::new(), addresses: mailed, scripted: Vec::new() },
        Visitor {
            session: guarded_session,
            addresses: vec!["/account/security".to_owned()],
            scripted: Vec::new(),
        },
    ];
    let invitation = share_link["url"].as_str().unwrap().replace(&*site.app.public_url, "");
    let joining = format!("/classes/join?join_code={}", join_code["code"].as_str().unwrap());
    for (person, addresses, scripted) in [
        (&writer, vec![format!("/items/{}/history/1", id(&draft))], by_the_editor),
        (&friend, vec![], vec![]),
        (&reader, vec![invitation, joining], by_the_reader),
        (&teacher, vec![], vec![]),
        (&learner, vec![], vec![]),
        (&institution, vec![], vec![]),
        (&story_manager, vec![], vec![]),
        (&colleague, vec![], vec![]),
        (&book_manager, vec![], vec![]),
        (&moderator, vec![], vec![]),
        (
            &site.admin,
            [decided, vec![format!("/items/{}/feedback?tab=automated", id(&draft))]].concat(),
            vec![],
        ),
    ] {
        let session = session_of(&site, &person.username, PASSWORD).await;
        visitors.push(Visitor {
            session,
            addresses: [addresses, vec!["/library".to_owned()]].concat(),
            scripted,
        });
    }
    let session =
        session_of(&site, card["username"].as_str().unwrap(), card["password"].as_str().unwrap()).await;
    visitors.push(Visitor {
        session,
        addresses: vec!["/account/new-password".to_owned()],
        scripted: Vec::new(),
    });

    // Any request notes when a login was last used, unless that is recent.
    site.database.query(&format!("UPDATE logins SET last_used_at = {}", now() + DAY)).await;

    let samples = vec![
        ("date", "412".to_owned()),
        ("login", guarded.username.clone()),
        ("usernames", consenting.username.clone()),
        ("recipient", reader.username.clone()),
    ];
    Scene { site, issuer, visitors, samples }
}

pub fn twine(passage: &str) -> String {
    format!(
        r#"<tw-storydata name="Barn"><tw-passagedata name="Start">{passage}</tw-passagedata></tw-storydata><script></script>"#
    )
}
