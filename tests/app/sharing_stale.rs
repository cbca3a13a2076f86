//! Classes, guilds, grants and secrets, changed from pages that are out of date.

use std::time::Duration;

use lorehall::service::now;

use crate::harness::*;

/// A person's page, drawn now.
struct OpenPage {
    browser: Client,
    key: String,
}

impl OpenPage {
    async fn of(person: &Person) -> Self {
        let browser = person.browser().await.with_header("accept", "application/json");
        let page = Self { browser, key: format!("{}.key", now()) };
        tokio::time::sleep(Duration::from_millis(5)).await;
        page
    }

    async fn send(&self, command: &str, fields: &[(&str, &str)]) -> Reply {
        self.browser.form(&format!("/fn/{command}"), &[fields, &[("_key", &self.key)]].concat()).await
    }
}

async fn first_secret(editor: &Person, item: &Value) -> String {
    id(&editor.about(item, "secrets").await.ok()["items"][0]).to_owned()
}

#[tokio::test]
async fn a_stale_page_overwrites_no_change_to_a_class_or_a_grant() {
    let site = Site::start().await;
    let (ana, bo, pupil) =
        (site.person(Teacher).await, site.person(Teacher).await, site.person(Learner).await);
    let (class, world) = (ana.guild("7B", &[&bo, &pupil]).await, ana.world("Brynn").await);
    OpenPage::of(&ana).await.send("promote_in_guild", &[("guild", id(&class)), ("user", &bo.id)]).await.ok();
    ana.grant(&world, &bo, "admin").await.ok();
    let set = ana
        .post(&format!("/api/guilds/{}/assignments", id(&class)), json!({ "title": "A door" }))
        .await
        .created();
    let guardian = format!("guardian.{}", pupil.id);
    let about = [("item", id(&world)), ("user", &pupil.id), ("assignment", id(&set))];
    let cases = [
        ("rename_guild", ("name", "7C"), "rename_guild", ("name", "7D")),
        ("rename_guild", ("name", "7E"), "delete_guild", ("", "")),
        ("make_class_code", ("", ""), "end_class_code", ("", "")),
        (
            "ask_class_guardians",
            (&*guardian, "mum@example.org"),
            "ask_class_guardians",
            (&*guardian, "dad@example.org"),
        ),
        ("edit_assignment", ("title", "A gate"), "edit_assignment", ("title", "A wall")),
        ("edit_assignment", ("title", "A path"), "delete_assignment", ("", "")),
        ("change_grant", ("role", "editor"), "revoke_grant", ("", "")),
        ("promote_in_guild", ("", ""), "remove_from_guild", ("", "")),
    ];
    for (hers, her_field, his, his_field) in cases {
        if hers == "promote_in_guild" {
            site.set_user(&pupil, json!({ "role": "TEACHER" })).await;
        }
        // A grant's form that names a guild is about the guild's own grant.
        let guild = ("guild", if hers == "change_grant" { "" } else { id(&class) });
        let stale = OpenPage::of(&bo).await;
        OpenPage::of(&ana).await.send(hers, &[&about[..], &[guild, her_field]].concat()).await.ok();
        let refusal = stale.send(his, &[&about[..], &[guild, his_field]].concat()).await;
        refusal.says(400, &format!("{} has changed", ana.username));
    }
}

#[tokio::test]
async fn a_reveal_is_refused_only_if_that_secret_has_changed_and_taking_it_back_never_is() {
    let site = Site::start().await;
    let [master, colleague, player] = site.writers().await;
    let world = master.world("Brynn").await;
    let story = master.story(&world, "Tide").await;
    master.grant(&story, &colleague, "editor").await.ok();
    master.grant(&story, &player, "viewer").await.ok();
    let text = |open: &str, added: &str| {
        format!("{open}\n\n:::secret\nThe old road by the mill leads nowhere at all.{added}\n:::")
    };
    let story = master.edit(&story, json!({ "content": text("One.", "") })).await.ok();
    let (secret, revision) = (first_secret(&master, &story).await, story["revision"].to_string());
    let form = [
        ("item", id(&story)),
        ("secret", &secret),
        ("revision", &revision),
        ("reveal_user", &player.id),
        ("conceal_user", &player.id),
    ];

    colleague.edit(&story, json!({ "content": text("Two.", "") })).await.ok();
    OpenPage::of(&master).await.send("reveal_secret", &form).await.ok();
    let saved = colleague.edit(&story, json!({ "content": text("Two.", " Yet.") })).await.ok();
    let edited = master.edit(&story, json!({ "content": text("Three.", " Yet.") })).await.ok();
    OpenPage::of(&master).await.send("conceal_secret", &form).await.ok();
    let named = format!("{} has changed", colleague.username);
    OpenPage::of(&master).await.send("reveal_secret", &form).await.says(400, &named);

    let (base, revision) = (text("Three.", " Yet."), edited["revision"].to_string());
    let change = json!({ "from": 0, "to": base.len(), "insert": text("Three.", " Yet. Typed.") });
    let typing = json!({ "chapter": saved["chapters"][0]["id"], "seat": "a", "id": "1", "base": base, "change": change, "settle": "no" });
    colleague.browser().await.post(&format!("/items/{}/room", id(&story)), typing).await.ok();
    let form =
        [("item", id(&story)), ("secret", &secret), ("revision", &revision), ("reveal_user", &player.id)];
    OpenPage::of(&master).await.send("reveal_secret", &form).await.says(400, &named);
    assert_eq!(player.fetch(&story).await.ok()["content"], "Three.");
}

#[tokio::test]
async fn a_reveal_or_a_take_back_that_would_change_nothing_for_the_player_says_so() {
    let site = Site::start().await;
    let [master, ana, bo] = site.writers().await;
    let (world, guild) = (master.world("Brynn").await, master.guild("Table", &[&ana, &bo]).await);
    let (spy, mark) = (master.npc(&world, "Spy").await, master.npc(&world, "Mark").await);
    master.grant_guild(&spy, &guild, "viewer").await.ok();
    master.grant(&mark, &ana, "viewer").await.ok();
    master
        .edit(&spy, json!({ "relations": [{ "label": "spies on", "target_id": id(&mark), "secret": true }] }))
        .await
        .ok();
    let secret = first_secret(&master, &spy).await;
    let steps = [
        ("reveal_secret", ("reveal_user", &*bo.id), 400, "cannot see what it leads to"),
        ("reveal_secret", ("reveal_user", &*ana.id), 200, "They have been told"),
        ("reveal_secret", ("reveal_guild", id(&guild)), 200, "some of the guild cannot see"),
        ("conceal_secret", ("conceal_user", &*ana.id), 400, "through a guild"),
        ("conceal_secret", ("conceal_guild", id(&guild)), 200, "still know it"),
        ("conceal_secret", ("conceal_user", &*ana.id), 200, "Taken back."),
        ("conceal_secret", ("conceal_user", &*ana.id), 200, "nothing to change"),
    ];
    for (command, whom, status, words) in steps {
        let form = [("item", id(&spy)), ("secret", &secret), whom];
        OpenPage::of(&master).await.send(command, &form).await.says(status, words);
    }
}
