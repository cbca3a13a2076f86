use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn a_guild_gives_its_roles_only_between_joining_and_leaving() {
    let site = Site::start().await;
    let [founder, invitee, stranger] = site.writers().await;
    let (world, guild) = (founder.world("Brynn").await, founder.guild("Cartographers", &[]).await);
    let [invite, join, leave] =
        ["invite", "join", "leave"].map(|action| format!("/api/guilds/{}/{action}", id(&guild)));
    founder.grant_guild(&world, &guild, "editor").await.ok();
    site.refuses("FORBIDDEN", stranger.post(&join, json!({}))).await;

    founder.post(&invite, json!({ "user_ids": [invitee.id] })).await.ok();
    assert_eq!(invitee.role_on(&world).await, Value::Null);
    invitee.post(&join, json!({})).await.ok();
    assert_eq!(invitee.role_on(&world).await, "editor");
    site.refuses("FORBIDDEN", invitee.post(&invite, json!({ "user_ids": [stranger.id] }))).await;
    site.refuses("INVALID_STATE", founder.post(&leave, json!({}))).await;
    invitee.post(&leave, json!({})).await.ok();
    assert_eq!(invitee.role_on(&world).await, Value::Null);
}

#[tokio::test]
async fn managers_promote_remove_and_delete() {
    let site = Site::start().await;
    let [founder, deputy, member] = site.writers().await;
    let (world, guild) =
        (founder.world("Brynn").await, founder.guild("Cartographers", &[&deputy, &member]).await);
    founder.grant_guild(&world, &guild, "viewer").await.ok();
    let address = format!("/api/guilds/{}", id(&guild));
    founder.put(&format!("{address}/members/{}", deputy.id), json!({ "manages": true })).await.ok();
    deputy.send(Method::DELETE, &format!("{address}/members/{}", member.id), |request| request).await.ok();
    assert_eq!([deputy.role_on(&world).await, member.role_on(&world).await], [json!("viewer"), Value::Null]);
    deputy.send(Method::DELETE, &address, |request| request).await.ok();
    assert_eq!([founder.role_on(&world).await, deputy.role_on(&world).await], [json!("owner"), Value::Null]);
}

#[tokio::test]
async fn an_institution_records_consent_and_sees_statuses_of_its_own_learners_but_no_draft() {
    let site = Site::start().await;
    let (school, pupil, invited) =
        (site.person(Institution).await, site.person(Learner).await, site.person(Learner).await);
    let guild = school.guild("Year 8", &[&pupil]).await;
    school
        .post(&format!("/api/guilds/{}/invite", id(&guild)), json!({ "user_ids": [invited.id] }))
        .await
        .ok();
    let [own, other] = [&pupil, &invited].map(|learner| format!("/api/admin/users/{}", learner.id));
    site.refuses("FORBIDDEN", school.put(&other, json!({ "consent": true }))).await;
    site.refuses("FORBIDDEN", school.put(&own, json!({ "consent": true, "role": "WRITER" }))).await;
    assert_eq!(
        school.put(&own, json!({ "consent": true })).await.ok(),
        json!({ "id": pupil.id, "consent": true })
    );

    let world = site.public_world(&pupil, "Brynn").await;
    let sent = pupil.act(&pupil.story(&world, "Unseen title").await, "request-publish").await.ok();
    pupil.story(&world, "Unseen draft").await;
    let statuses = school.get(&format!("/api/guilds/{}/submissions", id(&guild))).await.ok();
    assert_eq!(
        [column(&statuses, "status"), column(&statuses, "title")],
        [[json!("PENDING"), json!("PUBLISHED")], [Value::Null, json!("Brynn")]]
    );
    let page = school.browser().await.get("/dashboard/institution").await;
    page.shows(200, "Pending");
    assert!(!page.text.contains("Unseen") && !page.text.contains(id(&sent)));
    school.fetch(&sent).await.refused("FORBIDDEN");
}
