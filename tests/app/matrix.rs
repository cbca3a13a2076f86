//! Every role × action × status, over HTTP, against `tests/permissions.txt`.

use lorehall::domain::{Action, ItemRole, Named};

use crate::harness::*;

const STAGED: [(SiteRole, &str); 6] = [
    (StoryManager, "claim"),
    (StoryManager, "approve_story"),
    (BookManager, "claim"),
    (BookManager, "decide_format"),
    (ContentAdmin, "final_approve"),
    (ContentAdmin, "publish"),
];

struct House {
    site: Site,
    author: Person,
    staff: Vec<(SiteRole, Person)>,
    worlds: [Value; 2],
    /// One for each role on an item.
    collaborators: Vec<(ItemRole, Person)>,
}

impl House {
    async fn open(track: &str) -> Self {
        let site = Site::start_with(|app| app.rate_limits = false).await;
        site.set(json!({ "tracks": { "story": track } })).await;
        let author = site.prolific_writer().await;
        let worlds = [site.public_world(&author, "Home").await, site.public_world(&author, "Away").await];
        let mut staff = Vec::new();
        for &role in SiteRole::ALL {
            staff.push((role, site.person(role).await));
        }
        let mut collaborators = Vec::new();
        for &role in ItemRole::ALL {
            collaborators.push((role, site.prolific_writer().await));
        }
        Self { site, author, staff, worlds, collaborators }
    }

    async fn story_for(&self, who: &str, status: &str) -> Value {
        let story = self.story_at(status).await;
        if let Some((role, person)) = self.collaborators.iter().find(|(role, _)| role.name() == who) {
            self.author.grant(&story, person, role.name()).await.ok();
        }
        story
    }

    async fn story_at(&self, status: &str) -> Value {
        let mut story = self.author.story(&self.worlds[0], "Tide").await;
        if status != "DRAFT" {
            story = self.author.act(&story, "request-publish").await.ok();
        }
        let steps = match status {
            "NEEDS_REVISION" => &[(Admin, "request_changes")][..],
            "REJECTED" => &[(Admin, "reject")],
            "PUBLISHED" | "ARCHIVED" => &[(Admin, "approve")],
            _ => &STAGED,
        };
        for (role, step) in steps {
            if story["status"] != status {
                story = self
                    .staff
                    .iter()
                    .find(|(held, _)| held == role)
                    .unwrap()
                    .1
                    .review(&story, step)
                    .await
                    .ok();
            }
        }
        if status == "ARCHIVED" {
            story = self.site.admin.act(&story, "archive").await.ok();
        }
        assert_eq!(story["status"], status);
        story
    }

    async fn attempt(&self, client: &Client, action: Action, story: &Value) -> Reply {
        match action {
            Action::Read => client.fetch(story).await,
            Action::Edit => client.edit(story, json!({ "title": "Ebb" })).await,
            Action::ChangeWorld => client.edit(story, json!({ "world_id": id(&self.worlds[1]) })).await,
            Action::Delete => client.delete(story).await,
            Action::Comment => client.act_with(story, "comments", json!({ "body": "Hm." })).await,
            Action::Rearrange => client.edit(story, json!({ "container_id": id(&self.worlds[1]) })).await,
            Action::Grant => client.grant(story, &self.staff[0].1, "viewer").await,
            Action::Transfer => client.act_with(story, "transfer", json!({ "usernames": ["admin"] })).await,
            Action::Assign => {
                client.act_with(story, "assign", json!({ "assignee_id": self.site.admin.id })).await
            }
            Action::RequestAiReview => client.act(story, "ai-reviews").await,
            Action::Review(step) => client.review(story, step.name()).await,
            other => {
                client.act_with(story, &other.name().replace('_', "-"), json!({ "reason": "Because" })).await
            }
        }
    }

    async fn check(&self, track: &str, status: &str) {
        let by_role = self.staff.iter().map(|(role, person)| (role.name(), &person.client));
        let people: Vec<_> = by_role
            .chain(self.collaborators.iter().map(|(role, person)| (role.name(), &person.client)))
            .chain([("author", &self.author.client), ("visitor", &self.site.visitor)])
            .collect();
        for (who, client) in people {
            let untouched = self.story_for(who, status).await;
            let (allowed, refused): (Vec<_>, Vec<_>) =
                Action::listed().partition(|action| is_allowed(track, action.name(), who, status));
            // An `ADMIN`'s first look at a draft is audited, and that is no effect of a refusal.
            client.get(&format!("/api/items/{}?version=working", id(&untouched))).await;
            let before = self.site.state().await;
            for action in refused {
                let reply = self.attempt(client, action, &untouched).await;
                let expected: &[u16] =
                    if who == "visitor" && action != Action::Read { &[401] } else { &[400, 403] };
                assert!(
                    expected.contains(&reply.status),
                    "{who} {} at {status}: {} {}",
                    action.name(),
                    reply.status,
                    reply.text
                );
            }
            assert_eq!(self.site.state().await, before, "a refusal of {who} at {status} changed something");
            for action in allowed {
                let story = if matches!(
                    action,
                    Action::Read | Action::Comment | Action::Report | Action::Fork | Action::Transfer
                ) {
                    untouched.clone()
                } else {
                    self.story_for(who, status).await
                };
                let reply = self.attempt(client, action, &story).await;
                assert!(reply.is_ok(), "{who} {} at {status}: {}", action.name(), reply.text);
            }
        }
    }
}

macro_rules! at_each_status {
    ($($name:ident: $track:literal $status:literal,)+) => {$(
        #[tokio::test]
        async fn $name() {
            House::open($track).await.check($track, $status).await;
        }
    )+};
}

at_each_status! {
    a_draft: "editorial" "DRAFT",
    a_pending_story: "editorial" "PENDING",
    a_story_in_story_review: "editorial" "STORY_REVIEW",
    a_story_approved_story: "editorial" "STORY_APPROVED",
    a_story_in_format_review: "editorial" "FORMAT_REVIEW",
    a_story_in_content_review: "editorial" "CONTENT_REVIEW",
    an_approved_story: "editorial" "APPROVED",
    a_published_story: "editorial" "PUBLISHED",
    a_story_that_needs_revision: "editorial" "NEEDS_REVISION",
    a_rejected_story: "editorial" "REJECTED",
    an_archived_story: "editorial" "ARCHIVED",
    a_pending_story_on_the_single_track: "single" "PENDING",
}
