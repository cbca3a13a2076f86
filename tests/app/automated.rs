//! Automated review. The model's side is a fake server on loopback.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use lorehall::service::automated::{Critic, run_next};
use lorehall::service::{MINUTE, now};
use reqwest::Method;

use crate::harness::*;

enum Act {
    Say(&'static str),
    Busy,
    Refuse,
    Hang,
}

#[derive(Clone, Default)]
struct FakeModel {
    script: Arc<Mutex<VecDeque<Act>>>,
    asked: Arc<Mutex<Vec<String>>>,
}

impl FakeModel {
    /// Past the end of its script, it finds nothing.
    async fn site(script: Vec<Act>) -> (Site, Self) {
        let model = Self { script: Arc::new(Mutex::new(script.into())), ..Self::default() };
        let answering = model.clone();
        let router = axum::Router::new().route(
            "/v1/chat/completions",
            axum::routing::post(move |headers, body| answering.clone().answer(headers, body)),
        );
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let mut critic = Critic::new(
            &format!("http://{}", listener.local_addr().unwrap()),
            "fake-1".to_owned(),
            Some("key".to_owned()),
        )
        .unwrap();
        critic.patience = Duration::from_secs(3);
        tokio::spawn(async { axum::serve(listener, router).await });
        (Site::start_with(|app| app.critic = Some(critic.into())).await, model)
    }

    async fn answer(self, headers: HeaderMap, body: String) -> Response {
        assert_eq!(headers["authorization"], "Bearer key");
        self.asked.lock().unwrap().push(body);
        let act = self.script.lock().unwrap().pop_front().unwrap_or(Act::Say(r#"{"findings": []}"#));
        match act {
            Act::Say(content) => {
                axum::Json(json!({ "choices": [{ "message": { "content": content } }] })).into_response()
            }
            Act::Busy => (StatusCode::TOO_MANY_REQUESTS, [("retry-after", "0")]).into_response(),
            Act::Refuse => (StatusCode::BAD_REQUEST, "too many tokens").into_response(),
            Act::Hang => std::future::pending().await,
        }
    }

    fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }
}

async fn reviewed(site: &Site, writer: &Person, story: &Value, content: &str) -> Value {
    writer.edit(story, json!({ "content": content })).await.ok();
    assert_eq!(writer.act(story, "ai-reviews").await.created()["state"], "queued");
    assert_eq!(run_next(&site.app, now()).await, Ok(true));
    writer.about(story, "ai-reviews").await.ok()["items"][0].clone()
}

fn quotes(review: &Value, kind: &str) -> Vec<Value> {
    review["findings"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|finding| finding["kind"] == kind)
        .map(|finding| finding["quote"].clone())
        .collect()
}

#[tokio::test]
async fn the_built_in_review_finds_faults_knows_the_worlds_names_and_is_seen_by_whom_it_concerns() {
    let site = Site::start().await;
    let (writer, manager, editor) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynnvale").await;
    writer.npc(&world, "Ysoldra Brack").await;
    let long = format!("She walked{} home.", " on and on".repeat(16));
    let french = "Les anguilles sont revenues pendant la dernière nuit de cet automne très pluvieux.";
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "description": french })).await.ok();
    let review = reviewed(
        &site,
        &writer,
        &story,
        &format!(
            "Ysoldra left Brynnvale with an lantern. Ysoldre was *definately* late, said Ysldraa.\n\n{long}"
        ),
    )
    .await;

    assert_eq!(review["state"], "done");
    assert!(review["engine"].as_str().unwrap().starts_with("harper-core 3"), "{review}");
    assert_eq!(
        ["spelling", "grammar", "name", "readability"].map(|kind| quotes(&review, kind)),
        [vec!["definately", "Ysldraa"], vec!["an"], vec!["Ysoldre"], vec![&long]],
        "{review:#}"
    );
    assert!(review["notes"].to_string().contains("Parts of this do not read as English"), "{review}");

    let seen_by = async |person: &Person| {
        person.about(&story, "ai-reviews").await.ok()["items"].as_array().unwrap().clone()
    };
    editor.about(&story, "ai-reviews").await.refused("FORBIDDEN");
    let story = writer.act(&story, "request-publish").await.ok();
    assert_eq!([seen_by(&manager).await.len(), seen_by(&editor).await.len()], [0, 1]);
    manager.review(&story, "claim").await.ok();
    let for_staff = &seen_by(&manager).await[0];
    let naming =
        |finding: &&Value| format!("{}{}", finding["message"], finding["suggestion"]).contains("Ysoldra");
    assert!(quotes(for_staff, "spelling").contains(&json!("definately")));
    assert_eq!(
        for_staff["findings"].as_array().unwrap().iter().find(naming),
        None,
        "the character is private"
    );

    let address = format!("/api/ai-reviews/{}", id(&review));
    for person in [&writer, &editor] {
        person.send(Method::DELETE, &address, |request| request).await.refused("FORBIDDEN");
    }
    site.admin.send(Method::DELETE, &address, |request| request).await.ok();
    assert_eq!(seen_by(&writer).await.len(), 0);
}

#[tokio::test]
async fn a_critique_survives_a_busy_server_and_a_bad_answer_and_drops_invented_quotes() {
    let answer = "<think>{hm}</think>Here you are:\n```json\n{\"findings\": [{\"kind\": \"plot\", \"quote\": \"didn't row\", \"message\": \"Why not?\"}, 7,\
                  {\"kind\": \"plot\", \"quote\": \"never written\", \"message\": \"Invented.\"}]}\n```";
    let (site, model) = FakeModel::site(vec![Act::Busy, Act::Say("I liked it!"), Act::Say(answer)]).await;
    let (keeper, writer) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&keeper, "Brynn").await;
    keeper.edit(&world, json!({ "content": "UNSEEN draft" })).await.ok();
    keeper.npc(&world, "UNSEEN character").await;
    writer.npc(&world, "OWN character").await;
    let review = reviewed(&site, &writer, &writer.story(&world, "Tide").await, "She didn’t row.").await;

    assert_eq!(quotes(&review, "plot"), ["didn’t row"]);
    assert!(review["engine"].as_str().unwrap().ends_with("fake-1"), "{review}");
    let asked = model.asked();
    assert_eq!(
        asked.iter().map(|body| body.contains("OWN")).collect::<Vec<_>>(),
        [false, false, false, true]
    );
    assert!(asked[0].contains("It has weather.") && !asked.concat().contains("UNSEEN"), "{asked:?}");
}

#[tokio::test]
async fn a_long_story_goes_in_parts_and_a_time_out_leaves_the_rest_standing() {
    let (site, model) =
        FakeModel::site(vec![Act::Say(r#"[{"quote": "灯台", "message": "Again?"}]"#), Act::Hang]).await;
    let writer = site.person(Writer).await;
    let story = writer
        .edit(
            &writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await,
            json!({ "description": "" }),
        )
        .await
        .ok();
    let review = reviewed(&site, &writer, &story, &"灯台の夜".repeat(2_400)).await;

    assert_eq!((&review["state"], quotes(&review, "plot")), (&json!("done"), vec![json!("灯台")]));
    let notes = review["notes"].to_string();
    assert!(
        notes.contains("answered 1 of 5 requests: it took too long")
            && notes.contains("does not read as English"),
        "{notes}"
    );
    assert!(model.asked().iter().all(|body| body.len() < 9_000));
}

#[tokio::test]
async fn text_goes_to_the_model_only_at_its_owners_request_and_requests_are_limited() {
    let (site, _) = FakeModel::site(Vec::new()).await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer
        .browser()
        .await
        .get(&format!("/items/{}/feedback?tab=automated", id(&world)))
        .await
        .shows(200, "out of this site to 127.0.0.1");
    let by_admin = site.admin.act(&world, "ai-reviews").await.created();
    assert!(!by_admin["engine"].to_string().contains("fake-1"));
    for turn in 0..10 {
        writer.edit(&world, json!({ "content": format!("Take {turn}.") })).await.ok();
        let offline = turn % 2 == 0;
        let review = writer.act_with(&world, "ai-reviews", json!({ "offline": offline })).await.created();
        assert_eq!(review["engine"].to_string().contains("fake-1"), !offline);
    }
    writer.edit(&world, json!({ "content": "Once more." })).await.ok();
    writer.act(&world, "ai-reviews").await.refused("RATE_LIMITED");
}

#[tokio::test]
async fn a_job_whose_node_died_is_taken_up_again_when_its_lease_runs_out() {
    let (site, model) = FakeModel::site(vec![Act::Hang]).await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.act(&world, "ai-reviews").await.created();
    let app = site.app.clone();
    let node = tokio::spawn(async move { run_next(&app, now()).await });
    while model.asked().is_empty() && !node.is_finished() {
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
    node.abort();

    assert_eq!(column(&writer.about(&world, "ai-reviews").await.ok(), "state"), ["queued"]);
    assert_eq!(
        [run_next(&site.app, now()).await, run_next(&site.app, now() + MINUTE).await],
        [Ok(false), Ok(true)]
    );
    assert_eq!(column(&writer.about(&world, "ai-reviews").await.ok(), "state"), ["done"]);
}

#[tokio::test]
async fn a_passage_that_the_server_refuses_does_not_end_the_critique() {
    let (site, _) =
        FakeModel::site(vec![Act::Refuse, Act::Say(r#"[{"quote": "灯台", "message": "Again?"}]"#)]).await;
    let writer = site.person(Writer).await;
    let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
    let review = reviewed(&site, &writer, &story, &"灯台の夜".repeat(1_200)).await;
    assert_eq!(quotes(&review, "plot"), ["灯台"]);
    assert!(review["notes"].to_string().contains("refused a passage"), "{review}");
}

#[tokio::test(flavor = "multi_thread")]
async fn two_nodes_racing_for_one_job_run_it_once() {
    let (site, model) = FakeModel::site(Vec::new()).await;
    let (writer, other) = (site.person(Writer).await, site.second_app().await);
    writer.act(&writer.world("Brynn").await, "ai-reviews").await.created();
    let (one, two) = tokio::join!(run_next(&site.app, now()), run_next(&other, now()));
    assert_eq!((one.unwrap() != two.unwrap(), model.asked().len()), (true, 1));
}
