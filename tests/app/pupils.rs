//! Who gets at a child's work, name and guardian, and what the grid says.

use crate::classes::Class;
use crate::harness::*;

impl Class {
    /// Returns the assignment's address, and the work.
    async fn with_work(&self) -> (String, Value) {
        let assignment = self.set(json!({ "title": "Doors" })).await;
        let piece = self.write(&assignment, "The door was warm.").await;
        self.hand_in(&assignment).await.ok();
        (assignment, piece)
    }

    async fn admit(&self, person: &Person) {
        self.teacher.post(&format!("{}/invite", self.path), json!({ "user_ids": [person.id] })).await.ok();
        person.post(&format!("{}/join", self.path), json!({})).await.ok();
    }

    async fn promote(&self, person: &Person) -> Reply {
        self.teacher.put(&format!("{}/members/{}", self.path, person.id), json!({ "manages": true })).await
    }

    /// Makes an account from one row of names and guardians, and signs in to it.
    async fn made(&self, row: &str) -> Person {
        let card =
            self.enrol(&self.teacher, &format!("name,guardian\n{row}")).await.created()["items"][0].clone();
        let login = self.sign_in(&card).await.ok();
        Person {
            id: id(&login["user"]).to_owned(),
            username: card["username"].as_str().unwrap().to_owned(),
            client: self
                .site
                .visitor
                .with_header("authorization", &format!("Bearer {}", login["token"].as_str().unwrap())),
        }
    }

    fn page(&self) -> String {
        self.path.replace("/api/guilds", "/classes")
    }
}

#[tokio::test]
async fn an_institution_gets_statuses_and_no_text_by_any_route() {
    let class = Class::start().await;
    let (site, pupil, (_, piece)) = (&class.site, &class.pupil, class.with_work().await);
    let school = site.person(Institution).await;
    class.admit(&school).await;
    class.promote(&school).await.ok();
    pupil.grant_guild(&piece, &json!({ "id": class.path.rsplit('/').next() }), "editor").await.ok();
    site.refuses("FORBIDDEN", pupil.grant(&piece, &school, "viewer")).await;

    school.fetch(&piece).await.refused("FORBIDDEN");
    school.get(&format!("{}/work.epub", class.path)).await.refused("FORBIDDEN");
    assert!(!school.get("/api/search?q=door").await.text.contains("warm"));
    let grid = school.get(&format!("{}/grid", class.path)).await.ok();
    assert_has(&grid["items"][0]["work"][0], json!({ "state": "handed_in", "item_id": null }));
}

#[tokio::test]
async fn only_teachers_manage_a_class_and_it_passes_to_the_admins() {
    for is_erased in [false, true] {
        let class = Class::start().await;
        let (site, teacher, (_, piece)) = (&class.site, &class.teacher, class.with_work().await);
        site.refuses("FORBIDDEN", class.promote(&class.pupil)).await;
        if is_erased {
            teacher.erase(PASSWORD).await.ok();
        } else {
            site.set_user(teacher, json!({ "role": "WRITER" })).await;
            teacher.get(&class.path).await.refused("FORBIDDEN");
            teacher.fetch(&piece).await.refused("FORBIDDEN");
        }
        assert_eq!(class.pupil.get(&class.path).await.ok()["manages"], false);
        assert_eq!(site.admin.get(&class.path).await.ok()["manages"], true);
        assert_eq!(
            (site.admin.role_on(&piece).await, &class.pupil.notices().await[0]),
            (json!("member"), &json!("work_seen_by"))
        );
    }
}

#[tokio::test]
async fn a_guild_that_becomes_a_class_loses_its_other_managers_and_an_invited_teacher_is_no_pupil() {
    let site = Site::start().await;
    let (learner, teacher, colleague) =
        (site.person(Learner).await, site.person(Teacher).await, site.person(Teacher).await);
    let path = format!("/api/guilds/{}", id(&learner.guild("Club", &[&teacher, &colleague]).await));
    let guild = learner.put(&format!("{path}/members/{}", teacher.id), json!({ "manages": true })).await.ok();
    assert_eq!(guild["manages"], false);
    assert_eq!(column(&teacher.get(&format!("{path}/grid")).await.ok(), "id"), [json!(learner.id)]);
    assert!(site.admin.browser().await.get("/admin/audit").await.words().contains("a manager of Club"));
}

#[tokio::test]
async fn the_grid_says_what_became_of_handed_in_work() {
    let class = Class::start().await;
    let (site, teacher, pupil, (assignment, piece)) =
        (&class.site, &class.teacher, &class.pupil, class.with_work().await);
    let standing = async || {
        (class.state().await, teacher.notices().await[0].clone(), teacher.fetch(&piece).await.is_ok())
    };
    site.refuses("INVALID_STATE", pupil.revoke(&piece, teacher)).await;
    pupil.post(&format!("{assignment}/take-back"), json!({})).await.ok();
    assert_eq!(standing().await, (json!("taken_back"), json!("work_taken_back"), false));
    site.refuses("INVALID_STATE", pupil.post(&format!("{assignment}/take-back"), json!({}))).await;

    class.hand_in(&assignment).await.ok();
    pupil.delete(&piece).await.ok();
    assert_eq!(standing().await, (json!("trashed"), json!("work_trashed"), false));
    pupil.act(&piece, "recover").await.ok();
    assert_eq!(class.state().await, "handed_in");

    pupil.post(&format!("{}/leave", class.path), json!({})).await.ok();
    assert_eq!(standing().await, (json!("left"), json!("pupil_left"), false));
    class.admit(pupil).await;
    assert_eq!((class.state().await, teacher.role_on(&piece).await), (json!("handed_in"), json!("member")));

    pupil.hand_over(&piece, &site.person(Writer).await).await.ok();
    assert_eq!(standing().await, (json!("taken_back"), json!("work_taken_back"), false));
    let second = class.write(&assignment, "Another door.").await;
    class.hand_in(&assignment).await.ok();
    pupil.delete(&second).await.ok();
    site.purge_trash_of(pupil).await;
    assert_eq!(class.state().await, "trashed");
    class.write(&assignment, "A third.").await;
    assert_eq!(class.state().await, "trashed");
}

#[tokio::test]
async fn marking_and_the_book_use_the_text_that_was_handed_in() {
    let class = Class::start().await;
    let (teacher, (assignment, piece)) = (&class.teacher, class.with_work().await);
    class.write(&assignment, "A window now.").await;
    let marking = teacher.browser().await.get(&format!("/items/{}/feedback", id(&piece))).await.words();
    let book =
        teacher.get(&format!("{}/work.epub", class.path)).await.unzipped().into_values().collect::<String>();
    for text in [&marking, &book] {
        assert!(text.contains("The door was warm.") && !text.contains("A window now."), "{text}");
    }
    teacher.act_with(&piece, "comments", json!({ "body": "How warm?", "quote": "was warm" })).await.created();
    assert!(
        !class
            .pupil
            .browser()
            .await
            .get(&format!("/items/{}/share", id(&piece)))
            .await
            .words()
            .contains("Not opened")
    );
}

#[tokio::test]
async fn the_roster_name_is_the_schools_and_the_pen_name_the_pupils() {
    let class = Class::start().await;
    let (site, teacher, ona) = (&class.site, &class.teacher, class.made("Ona van Riet").await);
    assert_eq!(class.pupil.get("/api/users?q=ona").await.ok()["items"][0]["name"], "Ona");
    assert_eq!(class.made("Анна Смирнова").await.username, "anna.s");
    site.refuses("FORBIDDEN", ona.post(&format!("{}/leave", class.path), json!({}))).await;

    let before = class.row_of(&class.pupil.username).await;
    class.pupil.browser().await.form("/account/name", &[("name", "Dread Pirate")]).await;
    assert_eq!(class.row_of(&class.pupil.username).await, before);
    assert!(!site.admin.browser().await.get("/admin/audit").await.text.contains("Dread Pirate"));

    let record = format!("{}/pupils/{}", class.path, ona.id);
    site.refuses("FORBIDDEN", ona.put(&record, json!({ "name": "Nobody" }))).await;
    teacher.put(&record, json!({ "name": "Ona van der Riet" })).await.ok();
    assert_eq!(class.row_of(&ona.username).await["name"], "Ona van der Riet");
    assert!(!class.pupil.get(&class.path).await.text.contains("Riet"));
    assert_eq!(class.enrol(teacher, "name\nOna van Riet").await.created()["items"], json!([]));
    teacher.guild("8C", &[&ona]).await;
    assert!(site.admin.browser().await.get("/admin/audit").await.words().contains("added Ona van der Riet"));
}

#[tokio::test]
async fn each_class_has_its_own_world_that_does_not_name_it() {
    let class = Class::start().await;
    let (_, first) = class.with_work().await;
    let path = format!("/api/guilds/{}", id(&class.teacher.guild("8C", &[&class.pupil]).await));
    let class = Class { path, ..class };
    let (_, second) = class.with_work().await;
    assert_ne!(first["world_id"], second["world_id"]);
    assert!(!class.pupil.get("/api/worlds").await.text.contains("8C"));
}

#[tokio::test]
async fn a_roster_sent_again_makes_only_those_who_are_new_and_cards_can_be_made_anew() {
    let class = Class::start().await;
    let names = async |roster: &str| column(&class.enrol(&class.teacher, roster).await.created(), "name");
    assert_eq!(names("Name\nOna Reed\nBram Holt").await, ["Ona Reed", "Bram Holt"]);
    assert_eq!(names("Name\nOna Reed\nBram Holt").await, Vec::<Value>::new());
    assert_eq!(names("Name,Username\n\"Holt, Bram\",\nOna Reed,\nOna Reed,ona.r").await, ["Ona Reed"]);

    let cards = format!("{}/cards", class.path);
    class.site.refuses("FORBIDDEN", class.pupil.post(&cards, json!({}))).await;
    let cards = class.teacher.post(&cards, json!({ "only_unused": true })).await.ok();
    assert_eq!(column(&cards, "name"), ["Bram Holt", "Ona Reed", "Ona Reed"]);
    class.sign_in(&cards["items"][0]).await.ok();
}

#[tokio::test]
async fn only_the_school_replaces_a_guardian_whom_it_named() {
    let class = Class::start().await;
    let (site, teacher, ona) = (&class.site, &class.teacher, class.made("Ona Reed,mraa@example.org").await);
    let mails_to = async |name: &str| {
        site.database.query(&format!("SELECT body FROM outbox WHERE recipient = '{name}@example.org'")).await
    };
    site.refuses("FORBIDDEN", ona.post("/api/me/guardian", json!({ "email": "ona@example.org" }))).await;
    assert_eq!(class.row_of(&ona.username).await["guardian_email"], "mraa@example.org");
    let browser = teacher.browser().await;
    let ask = async || browser.form(&class.page(), &[("move", "ask")]).await;
    ask().await;
    let mistyped = site.link_mailed_to("mraa@example.org").await;

    teacher
        .put(&format!("{}/pupils/{}", class.path, ona.id), json!({ "guardian_email": "mara@example.org" }))
        .await
        .ok();
    site.visitor.form(&mistyped, &[]).await.shows(400, "has expired");
    assert!(mails_to("mraa").await.iter().any(|mail| mail.contains("no longer work")));
    ask().await;
    let first = site.link_mailed_to("mara@example.org").await;
    for _ in 0..4 {
        ask().await;
    }
    class.made("Bram Holt,ivo@example.org").await;
    ask().await;
    assert_eq!((mails_to("mara").await.len(), mails_to("ivo").await.len()), (5, 1));
    assert_eq!(site.visitor.form(&first, &[]).await.status, 303);
    assert!(
        site.admin
            .browser()
            .await
            .get("/admin/audit")
            .await
            .words()
            .contains("The guardian of Ona Reed gave consent.")
    );

    teacher
        .put(&format!("{}/pupils/{}", class.path, ona.id), json!({ "guardian_email": "ivo@example.org" }))
        .await
        .ok();
    assert_eq!(class.row_of(&ona.username).await["consent"], "awaited");

    class.pupil.post("/api/me/guardian", json!({ "email": "own@example.org" })).await.ok();
    assert_eq!(class.row_of(&class.pupil.username).await["guardian_email"], Value::Null);
    let replace = teacher
        .put(
            &format!("{}/pupils/{}", class.path, class.pupil.id),
            json!({ "guardian_email": "other@example.org" }),
        )
        .await;
    replace.refused("FORBIDDEN");
}

#[tokio::test]
async fn without_consent_no_work_response_or_credit_of_a_learners_is_public() {
    let site = Site::start().await;
    let (learner, friend, school) =
        (site.person(Learner).await, site.person(Writer).await, site.person(Institution).await);
    school.guild("School", &[&learner]).await;
    let (account, world) =
        (format!("/api/admin/users/{}", learner.id), site.public_world(&friend, "Brynn").await);
    let read = site.public_story(&friend, &world, "Read").await;
    let response = learner.respond(&read, json!({ "body": "Lovely." })).await.created();
    site.refuses("CONSENT_REQUIRED", site.admin.approve(&response)).await;

    school.put(&account, json!({ "consent": true })).await.ok();
    site.admin.approve(&response).await.ok();
    let [kept, given] = [
        site.public_story(&learner, &world, "Kept").await,
        site.public_story(&learner, &world, "Given").await,
    ];
    learner.edit(&kept, json!({ "allow_forks": true })).await.ok();
    let fork = site.publish(&friend, &friend.act(&kept, "fork").await.created()).await;
    learner.hand_over(&given, &friend).await.ok();
    assert_ne!(site.visitor.fetch(&fork).await.ok()["forked_from"], Value::Null);

    site.refuses("FORBIDDEN", site.admin.remove(&format!("{account}/consent"))).await;
    school.remove(&format!("{account}/consent")).await.ok();
    assert_has(&learner.get("/api/me").await.ok(), json!({ "consent": false, "consent_withdrawn": false }));
    for work in [&kept, &given] {
        site.visitor.fetch(work).await.refused("FORBIDDEN");
    }
    site.refuses("CONSENT_REQUIRED", friend.act(&given, "restore")).await;
    site.refuses("CONSENT_REQUIRED", friend.act(&given, "fork")).await;
    learner.act(&kept, "fork").await.created();
    assert_eq!(site.visitor.fetch(&fork).await.ok()["forked_from"], Value::Null);
    assert_eq!(site.visitor.responses(&read).await.ok()["items"], json!([]));
    assert!(school.browser().await.get("/dashboard/institution").await.words().contains("No longer public"));
    site.assert_catalog_is_counted().await;

    school.put(&account, json!({ "consent": true })).await.ok();
    friend.act(&given, "restore").await.ok();
    school.put(&account, json!({ "consent": false })).await.ok();
    learner.erase(PASSWORD).await.ok();
    site.refuses("CONSENT_REQUIRED", friend.act(&given, "restore")).await;
}
