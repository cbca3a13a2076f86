use crate::harness::*;

const BLOCKED: &str = "This story is unavailable because its world isn’t public.";
const WEIR: &str = "VAR oars = 0\nThe bank. # speaker: Maren\n- (top)\n+ [Take an oar]\n  ~ oars++\n  You have {oars}.\n  -> top\n+ [Row] You row with {oars}.\n-> END\n";

async fn published(site: &Site) -> (Person, Value, Value) {
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = site.publish(&writer, &writer.game(&world, WEIR).await).await;
    (writer, world, story)
}

fn at(game: &Value, rest: &str) -> String {
    format!("/api/plays/{}{rest}", id(game))
}

#[tokio::test]
async fn a_game_is_played_undone_and_told_again_on_any_node() {
    let site = Site::start().await;
    let ((_, _, story), reader) = (published(&site).await, site.person(Writer).await);
    let game = reader.start(&story).await.created();
    assert_has(&game, json!({ "text": "The bank.", "choices": ["Take an oar", "Row"], "ended": false }));
    site.refuses("INVALID_STATE", reader.post(&at(&game, "/undo"), json!({}))).await;
    assert_eq!(
        site.refuses("INVALID_ARGUMENT", reader.choose(&game, 2)).await,
        "choice must be from 0 to 1."
    );
    reader.choose(&game, 0).await.ok();
    let elsewhere = reader.at(&site.second_node().await);
    assert_has(&elsewhere.choose(&game, 0).await.ok(), json!({ "text": "You have 2." }));
    assert_has(
        &reader.post(&at(&game, "/undo"), json!({})).await.ok(),
        json!({ "text": "You have 1.", "turn": 1 }),
    );
    assert_has(
        &reader.choose(&game, 1).await.ok(),
        json!({ "text": "You row with 1.", "choices": [], "ended": true }),
    );
    site.refuses("INVALID_STATE", reader.choose(&game, 0)).await;
    assert_eq!(
        column(&reader.get(&at(&game, "/transcript")).await.ok(), "text"),
        ["The bank.", "You have 1.", "You row with 1."]
    );

    for stranger in [&site.visitor, &site.admin] {
        stranger.get(&at(&game, "")).await.refused("FORBIDDEN");
        site.refuses("FORBIDDEN", stranger.post(&at(&game, "/undo"), json!({}))).await;
    }
}

#[tokio::test]
async fn a_double_click_makes_one_choice() {
    let site = Site::start().await;
    let (_, _, story) = published(&site).await;
    let page = format!("{}/play", address(&story));
    let cookie = site.visitor.get(&page).await.header("set-cookie").split(';').next().unwrap().to_owned();
    assert_eq!(site.database.query("SELECT id FROM games").await.len(), 0, "looking stores nothing");
    let browser = site.visitor.with_header("cookie", &cookie);
    browser
        .form(&page, &[("dice", "a"), ("revision", "1"), ("choice", "9")])
        .await
        .shows(400, "must be from");
    assert_eq!(site.database.query("SELECT id FROM games").await.len(), 0, "nor does a refused first choice");
    let click = [("dice", "a"), ("revision", "1"), ("turn", "0"), ("choice", "0")];
    tokio::join!(browser.form(&page, &click), browser.form(&page, &click));
    browser.form(&page, &click).await;
    browser.get(&page).await.shows(200, "You have 1.");
    assert_eq!(site.database.query("SELECT number FROM turns ORDER BY 1").await, ["0", "1"]);
    site.visitor.get(&page).await.shows(200, "The bank.");
}

#[tokio::test]
async fn the_launch_guard_applies_at_the_start_and_at_every_turn() {
    let site = Site::start().await;
    let (writer, world, story) = published(&site).await;
    let game = site.visitor.start(&story).await.created();
    writer.act(&world, "unpublish").await.ok();
    assert_eq!(site.refuses("WORLD_NOT_PUBLIC", site.visitor.start(&story)).await, BLOCKED);
    assert_eq!(site.refuses("WORLD_NOT_PUBLIC", site.visitor.choose(&game, 0)).await, BLOCKED);
    site.visitor.get(&at(&game, "/transcript")).await.refused("WORLD_NOT_PUBLIC");
    site.visitor.get(&format!("{}/play", address(&story))).await.shows(422, BLOCKED);
    writer.choose(&writer.start(&story).await.created(), 0).await.ok();
    writer.act(&world, "restore").await.ok();
    assert_has(&site.visitor.choose(&game, 0).await.ok(), json!({ "text": "You have 1." }));
}

#[tokio::test]
async fn a_game_stays_in_its_version_until_that_is_taken_down() {
    let site = Site::start().await;
    let (writer, _, story) = published(&site).await;
    let republish = async |from: &str| {
        site.publish(
            &writer,
            &writer.edit(&story, json!({ "script": WEIR.replace("You have", from) })).await.ok(),
        )
        .await
    };
    let first = site.visitor.start(&story).await.created();
    republish("Second:").await;
    let second = site.visitor.start(&story).await.created();
    assert_has(&site.visitor.choose(&first, 0).await.ok(), json!({ "text": "You have 1.", "version": 1 }));
    assert_has(&site.visitor.choose(&second, 0).await.ok(), json!({ "text": "Second: 1.", "version": 2 }));
    site.admin.take_down(&story).await.ok();
    site.visitor.choose(&first, 0).await.refused("FORBIDDEN");
    republish("Third:").await;
    site.visitor.choose(&first, 0).await.ok();
    assert!(site.visitor.get(&at(&second, "")).await.refused("FORBIDDEN").contains("no longer open"));
}

#[tokio::test]
async fn a_game_in_a_draft_ends_with_the_right_to_see_the_draft() {
    let site = Site::start().await;
    let (writer, _, story) = published(&site).await;
    let (friend, reviewer) = (site.person(Writer).await, site.person(StoryManager).await);
    writer.edit(&story, json!({ "script": WEIR.replace("bank", "draft") })).await.ok();
    writer.grant(&story, &friend, "viewer").await.ok();
    assert_eq!(reviewer.start(&story).await.created()["text"], "The bank.");
    writer.act(&story, "request-publish").await.ok();
    let games = [
        (&friend, friend.start(&story).await.created()),
        (&reviewer, reviewer.start(&story).await.created()),
    ];
    writer.revoke(&story, &friend).await.ok();
    writer.act(&story, "withdraw").await.ok();
    for (player, game) in games {
        assert_eq!(game["text"], "The draft.");
        site.refuses("FORBIDDEN", player.choose(&game, 0)).await;
    }
}

#[tokio::test]
async fn a_speaker_is_shown_only_to_those_who_may_see_them() {
    let site = Site::start().await;
    let (writer, world, story) = published(&site).await;
    let maren = writer.npc(&world, "Maren").await;
    site.publish(&writer, &writer.edit(&story, json!({ "selected_characters": [id(&maren)] })).await.ok())
        .await;
    let page = format!("{}/play", address(&story));
    let hidden = site.visitor.get(&page).await;
    assert!(hidden.status == 200 && !hidden.text.contains("Maren") && !hidden.text.contains(id(&maren)));
    site.publish(&writer, &maren).await;
    site.visitor.get(&page).await.shows(200, &address(&maren));
}
