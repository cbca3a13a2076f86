use lorehall::i18n::rfc3339;
use lorehall::service::{DAY, now};
use reqwest::Method;

use crate::harness::*;

pub struct Class {
    pub site: Site,
    pub teacher: Person,
    pub pupil: Person,
    pub path: String,
}

impl Class {
    pub async fn start() -> Self {
        let site = Site::start().await;
        let (teacher, pupil) = (site.person(Teacher).await, site.person(Learner).await);
        let path = format!("/api/guilds/{}", id(&teacher.guild("7B", &[&pupil]).await));
        Self { site, teacher, pupil, path }
    }

    pub async fn enrol(&self, by: &Person, roster: &str) -> Reply {
        by.send(Method::POST, &format!("{}/roster", self.path), |request| request.body(roster.to_owned()))
            .await
    }

    /// Answers its address.
    pub async fn set(&self, assignment: Value) -> String {
        let set = self.teacher.post(&format!("{}/assignments", self.path), assignment).await.created();
        format!("/api/assignments/{}", id(&set))
    }

    pub async fn write(&self, assignment: &str, text: &str) -> Value {
        let begun = self.pupil.post(&format!("{assignment}/begin"), json!({})).await.ok();
        self.pupil
            .edit(&json!({ "type": "story", "id": begun["item_id"] }), json!({ "content": text }))
            .await
            .ok()
    }

    pub async fn hand_in(&self, assignment: &str) -> Reply {
        self.pupil.post(&format!("{assignment}/hand-in"), json!({})).await
    }

    pub async fn row_of(&self, username: &str) -> Value {
        let grid = self.teacher.get(&format!("{}/grid", self.path)).await.ok();
        grid["items"].as_array().unwrap().iter().find(|row| row["username"] == username).unwrap().clone()
    }

    pub async fn state(&self) -> Value {
        self.row_of(&self.pupil.username).await["work"][0]["state"].clone()
    }

    pub async fn sign_in(&self, card: &Value) -> Reply {
        let login = json!({ "login": card["username"], "password": card["password"] });
        self.site.visitor.post("/api/auth/login", login).await
    }
}

#[tokio::test]
async fn a_roster_makes_every_account_or_none() {
    let class = Class::start().await;
    let (site, teacher) = (&class.site, &class.teacher);
    let message =
        site.refuses("INVALID_ARGUMENT", class.enrol(teacher, "name,username\nZoë Lee,\nBram,admin")).await;
    assert!(message.contains("Bram"), "{message}");
    site.refuses("FORBIDDEN", class.enrol(&class.pupil, "name\nZoë Lee")).await;
    site.refuses("FORBIDDEN", class.enrol(&site.person(Teacher).await, "name\nZoë Lee")).await;
    site.refuses("INVALID_ARGUMENT", class.enrol(teacher, &"Zoë Lee\n".repeat(201))).await;

    let cards = class.enrol(teacher, "name\nZoë Lee\nZoë Lee\n王小明").await.created();
    assert_eq!(column(&cards, "name"), ["Zoë Lee", "Zoë Lee", "王小明"]);
    assert_eq!(class.row_of("zoe.l2").await["name"], "Zoë Lee (zoe.l2)");
    for card in cards["items"].as_array().unwrap() {
        assert_has(
            &class.sign_in(card).await.ok()["user"],
            json!({ "role": "LEARNER", "username": card["username"] }),
        );
    }
}

#[tokio::test]
async fn a_teacher_makes_no_more_accounts_than_the_limit() {
    let class = Class::start().await;
    class.enrol(&class.teacher, "name\nZoë Lee").await.created();
    let columns = "name, password_hash, role, created_at, made_by";
    let copies = format!(
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 498)
         INSERT INTO users (id, username, username_key, email, {columns})
         SELECT 'copy' || i, 'copy' || i, 'copy' || i, i || '@example.org', {columns} FROM n, users WHERE made_by IS NOT NULL"
    );
    class.site.database.query(&copies).await;
    let message = class.site.refuses("QUOTA_EXCEEDED", class.enrol(&class.teacher, "name\nAn\nBo")).await;
    assert!(message.contains("1 more") && message.contains("500"), "{message}");
    class.enrol(&class.teacher, "name\nAn").await.created();
}

#[tokio::test]
async fn a_teacher_resets_only_accounts_made_for_the_class_and_an_admin_any_on_the_record() {
    let class = Class::start().await;
    let (site, teacher) = (&class.site, &class.teacher);
    let card = class.enrol(teacher, "name,username\nZoë Lee,zoe").await.created()["items"][0].clone();
    let token = class.sign_in(&card).await.ok()["token"].as_str().unwrap().to_owned();
    let reset = |pupil: &str| format!("{}/members/{pupil}/password", class.path);

    site.refuses("FORBIDDEN", teacher.post(&reset(&class.pupil.id), json!({}))).await;
    let zoe = reset(id(&class.row_of("zoe").await));
    site.refuses("FORBIDDEN", class.pupil.post(&zoe, json!({}))).await;
    let new_card = teacher.post(&zoe, json!({})).await.ok();
    class.sign_in(&card).await.refused("NOT_AUTHENTICATED");
    site.visitor
        .with_header("authorization", &format!("Bearer {token}"))
        .get("/api/me")
        .await
        .refused("NOT_AUTHENTICATED");
    class.sign_in(&new_card).await.ok();

    let anyones = format!("/api/admin/users/{}/password", class.pupil.id);
    site.refuses("FORBIDDEN", teacher.post(&anyones, json!({}))).await;
    class.sign_in(&site.admin.post(&anyones, json!({})).await.ok()).await.ok();
    let record = site.admin.get("/api/admin/audit?action=user.reset_password").await.ok();
    assert_eq!(column(&record, "actor_id"), [json!(site.admin.id), json!(teacher.id)]);
}

#[tokio::test]
async fn a_code_admits_until_it_is_replaced_or_expires() {
    let class = Class::start().await;
    let (site, [early, late]) = (&class.site, class.site.writers().await);
    let open = async || {
        class.teacher.post(&format!("{}/code", class.path), json!({})).await.created()["code"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    let join =
        async |person: &Person, code: &str| person.post("/api/classes/join", json!({ "code": code })).await;

    site.refuses("FORBIDDEN", class.pupil.post(&format!("{}/code", class.path), json!({}))).await;
    let (old, new) = (open().await, open().await);
    site.refuses("INVALID_ARGUMENT", join(&early, &old)).await;
    assert_eq!(join(&early, &new.to_lowercase()).await.ok()["name"], "7B");
    site.database.query(&format!("UPDATE guilds SET join_code_expires_at = {}", now() - 1)).await;
    site.refuses("INVALID_ARGUMENT", join(&late, &new)).await;
}

#[tokio::test]
async fn work_goes_from_begun_to_returned_without_consent_or_a_private_slot() {
    let class = Class::start().await;
    let (site, teacher, pupil) = (&class.site, &class.teacher, &class.pupil);
    site.set_user(pupil, json!({ "quota": { "private_worlds_limit": 0, "private_stories_limit": 0 } })).await;
    let (quota, assignment) =
        (pupil.quota().await, class.set(json!({ "title": "Doors", "due_at": rfc3339(now() + DAY) })).await);
    assert_eq!(class.state().await, "not_begun");
    site.refuses("INVALID_STATE", class.hand_in(&assignment)).await;

    let piece = class.write(&assignment, "The door was warm.").await;
    assert_eq!((class.state().await, pupil.quota().await), (json!("writing"), quota));
    teacher.fetch(&piece).await.refused("FORBIDDEN");
    class.hand_in(&assignment).await.ok();
    assert_eq!((class.state().await, teacher.role_on(&piece).await), (json!("handed_in"), json!("member")));

    // The teacher's page is older than the second hand-in.
    let revised = class.write(&assignment, "The door was hot.").await;
    class.hand_in(&assignment).await.ok();
    site.refuses(
        "INVALID_STATE",
        teacher.act_with(&piece, "return", json!({ "revision": piece["revision"] })),
    )
    .await;
    site.refuses("FORBIDDEN", pupil.act(&piece, "return")).await;
    teacher
        .act_with(&piece, "return", json!({ "revision": revised["revision"], "reason": "Why?" }))
        .await
        .ok();
    site.refuses("INVALID_STATE", teacher.act(&piece, "return")).await;
    assert_has(&pupil.get(&assignment).await.ok(), json!({ "state": "returned", "note": "Why?" }));
    assert_eq!(pupil.notices().await[0], "returned");

    teacher.remove(&assignment).await.ok();
    teacher.fetch(&piece).await.refused("FORBIDDEN");
    assert_eq!(pupil.fetch(&piece).await.ok()["content"], "The door was hot.");
}

#[tokio::test]
async fn lateness_follows_the_first_hand_in_and_the_date_as_it_stands() {
    let class = Class::start().await;
    let assignment = class.set(json!({ "title": "Doors", "due_at": rfc3339(now() - DAY) })).await;
    assert_eq!(class.state().await, "overdue");
    class.write(&assignment, "The door was warm.").await;
    class.hand_in(&assignment).await.ok();
    assert_eq!(class.state().await, "late");
    class.teacher.put(&assignment, json!({ "title": "Doors", "due_at": rfc3339(now() + DAY) })).await.ok();
    assert_eq!(class.state().await, "handed_in");
}

#[tokio::test]
async fn a_new_manager_gains_sight_of_handed_in_work_and_the_pupil_is_told() {
    let class = Class::start().await;
    let assignment = class.set(json!({ "title": "Doors" })).await;
    let piece = class.write(&assignment, "The door was warm.").await;
    class.hand_in(&assignment).await.ok();
    let colleague = class.site.person(Teacher).await;
    class.teacher.post(&format!("{}/invite", class.path), json!({ "user_ids": [colleague.id] })).await.ok();
    colleague.post(&format!("{}/join", class.path), json!({})).await.ok();
    colleague.fetch(&piece).await.refused("FORBIDDEN");

    for (manages, role) in [(true, json!("member")), (false, Value::Null)] {
        class
            .teacher
            .put(&format!("{}/members/{}", class.path, colleague.id), json!({ "manages": manages }))
            .await
            .ok();
        assert_eq!(colleague.role_on(&piece).await, role);
    }
    assert_eq!(class.pupil.notices().await[0], "work_seen_by");
}

#[tokio::test]
async fn the_grid_is_safe_in_a_spreadsheet_and_the_book_holds_only_what_was_handed_in() {
    let class = Class::start().await;
    class.enrol(&class.teacher, "name\n=SUM(A1)").await.created();
    let assignment = class.set(json!({ "title": "@Doors" })).await;
    class.write(&assignment, "The door was warm.").await;
    class.hand_in(&assignment).await.ok();

    class.write(&class.set(json!({ "title": "Keys" })).await, "Only begun.").await;

    let grid = class.teacher.get(&format!("{}/grid.csv", class.path)).await.text;
    assert!(grid.contains("'=SUM(A1)") && grid.contains("'@Doors") && grid.contains("Handed in"), "{grid}");
    let book = class
        .teacher
        .get(&format!("{}/work.epub", class.path))
        .await
        .unzipped()
        .into_values()
        .collect::<String>();
    assert!(book.contains("The door was warm.") && !book.contains("Only begun"));
    for file in ["grid.csv", "work.epub"] {
        class.pupil.get(&format!("{}/{file}", class.path)).await.refused("FORBIDDEN");
    }
}
