use std::ops::Deref;

use super::*;

pub const PASSWORD: &str = "forty lanterns at dusk";

/// Calls the API with a bearer token.
#[derive(Clone)]
pub struct Person {
    pub id: String,
    pub username: String,
    pub client: Client,
}

impl Deref for Person {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Person {
    pub async fn world(&self, name: &str) -> Value {
        self.post(
            "/api/worlds",
            json!({ "name": name, "description": "A place.", "content": "It has weather." }),
        )
        .await
        .created()
    }

    pub async fn story(&self, world: &Value, title: &str) -> Value {
        let body = json!({ "world_id": id(world), "title": title, "description": "A tale.", "content": "The tide came in." });
        self.post("/api/stories", body).await.created()
    }

    pub async fn game(&self, world: &Value, script: &str) -> Value {
        self.post("/api/stories", json!({ "world_id": id(world), "title": "The Weir", "script": script }))
            .await
            .created()
    }

    pub async fn npc(&self, world: &Value, name: &str) -> Value {
        let body =
            json!({ "type": "npc", "world_id": id(world), "name": name, "content": "Keeps the light." });
        self.post("/api/entities", body).await.created()
    }

    pub async fn entity(&self, kind: &str, world: &Value, name: &str, container: Option<&Value>) -> Value {
        let body = json!({ "type": kind, "world_id": id(world), "name": name, "content": "Old.", "container_id": container.map(id) });
        self.post("/api/entities", body).await.created()
    }

    pub async fn guild(&self, name: &str, members: &[&Person]) -> Value {
        let guild = self.post("/api/guilds", json!({ "name": name })).await.created();
        for member in members {
            self.post(&format!("/api/guilds/{}/invite", id(&guild)), json!({ "user_ids": [member.id] }))
                .await
                .ok();
            member.post(&format!("/api/guilds/{}/join", id(&guild)), json!({})).await.ok();
        }
        guild
    }
    pub async fn erase(&self, password: &str) -> Reply {
        self.send(reqwest::Method::DELETE, "/api/me", |request| {
            request.json(&json!({ "password": password }))
        })
        .await
    }

    pub async fn hand_over(&self, item: &Value, to: &Person) -> Reply {
        let offered = self.act_with(item, "transfer", json!({ "user_ids": [to.id] })).await;
        if offered.is_ok() { to.act(item, "transfer/accept").await } else { offered }
    }

    pub async fn quota(&self) -> Value {
        self.get("/api/me").await.ok()["quota"].clone()
    }

    pub async fn notices(&self) -> Vec<Value> {
        column(&self.get("/api/notifications").await.ok(), "kind")
    }

    /// The same person, signed in with a session cookie as well.
    pub async fn browser(&self) -> Client {
        let reply = self.form("/login", &[("login", &self.username), ("password", PASSWORD)]).await;
        assert_eq!(reply.status, 303, "{}", reply.text);
        self.with_header("cookie", reply.header("set-cookie").split(';').next().unwrap())
    }
}
