use crate::harness::*;

async fn ask_guardian(site: &Site, learner: &Person) -> String {
    learner.post("/api/me/guardian", json!({ "email": "Guardian@Example.org" })).await.ok();
    site.link_mailed_to("guardian@example.org").await
}

#[tokio::test]
async fn a_guardian_gives_consent_once_and_takes_everything_back_once() {
    let site = Site::start().await;
    let (learner, guest) = (site.person(Learner).await, site.person(Writer).await);
    let world = learner.world("Brynn").await;
    site.refuses("CONSENT_REQUIRED", learner.act(&world, "request-publish")).await;
    site.refuses(
        "INVALID_ARGUMENT",
        learner.post("/api/me/guardian", json!({ "email": format!("{}@example.org", learner.username) })),
    )
    .await;

    let give = ask_guardian(&site, &learner).await;
    site.visitor.get(&give).await.shows(200, &learner.username);
    site.refuses("CONSENT_REQUIRED", learner.act(&world, "request-publish")).await;
    assert_eq!(site.visitor.form(&give, &[]).await.status, 303);
    site.visitor.form(&give, &[]).await.shows(400, "has been used");
    site.refuses("INVALID_STATE", learner.post("/api/me/guardian", json!({ "email": "friend@example.org" })))
        .await;

    site.publish(&learner, &world).await;
    let visiting = site.public_story(&guest, &world, "Visiting").await;
    let pending = learner.act(&learner.story(&world, "Tide").await, "request-publish").await.ok();
    let take_back = site.link_mailed_to("guardian@example.org").await;
    assert_eq!(site.visitor.form(&take_back, &[]).await.status, 303);
    site.visitor.form(&take_back, &[]).await.shows(400, "has been used");

    assert_eq!(site.catalog().await, Vec::<Value>::new());
    assert_has(
        &learner.fetch(&pending).await.ok(),
        json!({ "status": "DRAFT", "content": "The tide came in." }),
    );
    assert_eq!(guest.fetch(&visiting).await.ok()["dependency_invalid"], true);
    site.refuses("CONSENT_REQUIRED", learner.act(&world, "restore")).await;
    site.refuses("INVALID_STATE", learner.post("/api/me/guardian", json!({ "email": "friend@example.org" })))
        .await;
    assert_eq!(
        column(&site.admin.get("/api/admin/audit?action=consent.withdraw").await.ok(), "actor_id"),
        [const { Value::Null }; 3]
    );
}

#[tokio::test]
async fn a_consent_link_expires_and_is_replaced_by_a_newer_one() {
    let site = Site::start().await;
    let learner = site.person(Learner).await;
    let (older, newer) = (ask_guardian(&site, &learner).await, ask_guardian(&site, &learner).await);
    site.visitor.form(&older, &[]).await.shows(400, "has expired");
    site.database.query("UPDATE single_use_links SET expires_at = expires_at - 604800000").await;
    site.visitor.form(&newer, &[]).await.shows(400, "has expired");
}

#[tokio::test]
async fn an_admin_records_consent_and_its_withdrawal() {
    let site = Site::start().await;
    let learner = site.person(Learner).await;
    site.set_user(&learner, json!({ "consent": true })).await;
    let world = site.public_world(&learner, "Brynn").await;
    site.set_user(&learner, json!({ "consent": false })).await;
    site.visitor.fetch(&world).await.refused("FORBIDDEN");
    assert_eq!(learner.notices().await, ["consent_withdrawn", "published", "consent_given"]);
}

#[tokio::test]
async fn a_withdrawal_is_told_and_shown_and_no_institution_undoes_it() {
    let site = Site::start().await;
    let (learner, school, teacher) =
        (site.person(Learner).await, site.person(Institution).await, site.person(Teacher).await);
    let class = teacher.guild("Year 8", &[&learner, &school]).await;
    teacher
        .put(&format!("/api/guilds/{}/members/{}", id(&class), school.id), json!({ "manages": true }))
        .await
        .ok();
    assert_eq!(learner.notices().await[0], "guild_overseen");

    site.visitor.form(&ask_guardian(&site, &learner).await, &[]).await;
    site.visitor.form(&site.link_mailed_to("guardian@example.org").await, &[]).await;
    for told in [&school, &teacher] {
        assert_eq!(told.notices().await[0], "learner_consent_withdrawn");
    }
    school.browser().await.get("/dashboard/institution").await.shows(200, "Consent withdrawn");
    site.refuses(
        "FORBIDDEN",
        school.put(&format!("/api/admin/users/{}", learner.id), json!({ "consent": true })),
    )
    .await;
    site.set_user(&learner, json!({ "consent": true })).await;
    assert_has(&learner.get("/api/me").await.ok(), json!({ "consent": true, "consent_withdrawn": false }));
}
