use crate::harness::*;

#[tokio::test]
async fn an_invitation_only_site_admits_one_person_for_each_link_in_its_role() {
    let site = Site::start().await;
    site.set(json!({ "sign_up": "invitation", "name": "Quillmere" })).await;
    let join = async |name: &str, invitation: Option<&str>| {
        let body = json!({ "username": name, "email": format!("{name}@example.org"), "password": PASSWORD, "invitation": invitation });
        site.visitor.post("/api/auth/register", body).await
    };
    site.refuses("FORBIDDEN", join("ana", None)).await;
    site.visitor.get("/register").await.shows(403, "by invitation only");
    site.visitor.get("/").await.shows(200, "· Quillmere</title>");

    site.admin
        .browser()
        .await
        .form("/admin/invitations", &[("email", "ana@example.org"), ("role", "TEACHER")])
        .await
        .shows(200, "/register?invitation=");
    let link = site.link_mailed_to("ana@example.org").await;
    assert_eq!(join("ana", link.split('=').nth(1)).await.created()["user"]["role"], "TEACHER");
    site.refuses("INVALID_STATE", join("bob", link.split('=').nth(1))).await;
}

#[tokio::test]
async fn people_are_found_by_what_is_typed_and_by_nothing_else() {
    let site = Site::start().await;
    let (manager, writer) = (site.person(StoryManager).await, site.person(Writer).await);
    for (query, found) in [
        ("q=WRITER", vec![&*writer.username]),
        ("q=_", vec![&manager.username]),
        ("q=%25", vec![]),
        ("role=WRITER", vec![&writer.username]),
    ] {
        assert_eq!(
            column(&site.admin.get(&format!("/api/admin/users?{query}")).await.ok(), "username"),
            found,
            "{query}"
        );
    }
}

#[tokio::test]
async fn each_administration_page_admits_only_its_roles() {
    let site = Site::start().await;
    let (editor, manager) =
        (site.person(ContentAdmin).await.browser().await, site.person(StoryManager).await.browser().await);
    let admin = site.admin.browser().await;
    let person = format!("people/{}", site.admin.id);
    let before = site.state().await;
    for page in
        ["policy", "published", "reports", "people", &person, "invitations", "settings", "audit", "telemetry"]
    {
        let address = format!("/admin/{page}");
        let for_editors = if matches!(page, "policy" | "published" | "reports") { 200 } else { 303 };
        assert_eq!(
            [
                admin.get(&address).await.status,
                editor.get(&address).await.status,
                manager.get(&address).await.status
            ],
            [200, for_editors, 303],
            "{page}"
        );
        let posted =
            manager.form(&address, &[("content", "Mine"), ("role", "ADMIN"), ("name", "Mine")]).await;
        assert!([403, 405].contains(&posted.status), "{page}: {}", posted.status);
    }
    assert_eq!(site.state().await, before);
}

#[tokio::test]
async fn writers_see_the_policy_before_they_submit() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    site.person(ContentAdmin)
        .await
        .browser()
        .await
        .form("/admin/policy", &[("content", "No **eels**.")])
        .await;
    site.visitor.get("/policy").await.shows(200, "No <strong>eels</strong>.");
    writer
        .browser()
        .await
        .get(&format!("/items/{}/edit/review", id(&world)))
        .await
        .shows(200, "No <strong>eels</strong>.");
}

#[tokio::test]
async fn an_upheld_report_takes_the_item_down_without_naming_the_reader() {
    let site = Site::start().await;
    let (writer, reader) = (site.person(Writer).await, site.person(Teacher).await);
    let world = site.public_world(&writer, "Brynn").await;
    let report = || reader.act_with(&world, "report", json!({ "reason": "It names a real pupil." }));
    report().await.created();
    site.refuses("INVALID_STATE", report()).await;

    let editor = site.person(ContentAdmin).await.browser().await;
    editor.get("/admin/reports").await.shows(200, "It names a real pupil.");
    let ruling = format!("/admin/reports/{}", site.database.query("SELECT id FROM reports").await[0]);
    editor.form(&ruling, &[("ruling", "upheld")]).await.shows(400, "Reason is required.");
    assert_eq!(
        editor.form(&ruling, &[("ruling", "upheld"), ("reason", "Remove the name.")]).await.status,
        303
    );
    editor.form(&ruling, &[("ruling", "dismissed")]).await.shows(400, "already dealt with");

    assert_eq!(writer.fetch(&world).await.ok()["unpublish_reason"], "Remove the name.");
    let told = writer.about(&world, "activity").await.text + &writer.get("/api/notifications").await.text;
    assert!(!told.contains(&reader.username) && !told.contains("real pupil"), "{told}");
    assert_eq!(reader.notices().await, ["report_answered"]);
}
