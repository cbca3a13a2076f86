//! The leak test. A unique marker is planted in every private field of every kind of thing. Then every
//! route of the router, server functions included, is asked by each kind of outsider. The props of islands
//! are in the pages that are searched.
//!
//! A feature that adds a private field plants a marker in `plant.rs`. A route with a new kind of parameter
//! fails this test until `words_for` says what it can be, a loader until `calls_of` does, and a command until
//! `form_about` has the fields that it needs.

mod plant;
mod requests;
mod search;

use std::collections::BTreeSet;

use crate::harness::*;
use plant::*;
use requests::RELEASED_COMMANDS;

/// A marker is `zq`, who may see it, `-`, and where it was planted.
const NOBODY: &str = "zqnobody";
const STAFF: &str = "zqstaff";
const MODERATORS: &str = "zqmoderators";
const CLASS: &str = "zqclass";
const TEACHER: &str = "zqteacher";
const SCHOOL: &str = "zqschool";

/// The server functions that take no item.
const LISTS: [&str; 5] = ["load_library", "load_queue", "_dashboard", "load_counts", "ask_for_toast"];

async fn shows_only(audiences: &[&str], role: Option<SiteRole>) {
    let planted = plant().await;
    let client = match role {
        Some(role) => {
            let person = planted.site.person(role).await;
            // The writer is in this guild too, which a teacher's or an institution's makes a class.
            if role.teaches() && role != Admin {
                person.guild("Another class", &[&planted.writer]).await;
            }
            person.browser().await
        }
        None => planted.site.visitor.clone(),
    };
    // An `ADMIN` may open any draft by its address, and reads the logs and the list of people.
    let is_open_to_admins = |route: &str| {
        route.contains('{')
            || (route.starts_with("/fn/") && !LISTS.iter().any(|list| route.ends_with(list)))
            || ["audit", "telemetry", "users", "people"].iter().any(|log| route.ends_with(log))
    };
    let found = planted.found_by(&client, |route| role != Some(Admin) || !is_open_to_admins(route)).await;
    let leaks: Vec<_> =
        found.iter().filter(|what| !audiences.iter().any(|audience| what.starts_with(audience))).collect();
    assert_eq!(leaks, Vec::<&String>::new());
    if role != Some(Admin) {
        assert!(
            audiences.iter().all(|audience| found.iter().any(|what| what.starts_with(audience))),
            "{found:?}"
        );
    }
}

macro_rules! outsiders {
    ($($name:ident: $role:expr, $audiences:expr;)+) => {$(
        #[tokio::test]
        async fn $name() {
            shows_only(&$audiences, $role).await;
        }
    )+};
}

outsiders! {
    nothing_leaks_to_a_visitor: None, [];
    nothing_leaks_to_an_unrelated_writer: Some(Writer), [];
    nothing_leaks_to_an_institution: Some(Institution), [];
    nothing_leaks_to_the_teacher_of_another_class: Some(Teacher), [];
    a_story_manager_gets_only_what_was_submitted: Some(StoryManager), [STAFF];
    a_book_manager_gets_only_what_was_submitted: Some(BookManager), [STAFF];
    a_content_admin_gets_reports_as_well: Some(ContentAdmin), [STAFF, MODERATORS];
    an_admins_ordinary_lists_hold_no_draft: Some(Admin), [STAFF, MODERATORS];
}

async fn member_gets(member: fn(&Class) -> &Person, audiences: &[&str]) {
    let planted = plant().await;
    let found = planted.found_by(&member(&planted.class).browser().await, |_| true).await;
    let shown: BTreeSet<_> = found.iter().filter_map(|what| what.split(['-', ' ']).next()).collect();
    assert_eq!(Vec::from_iter(shown), audiences, "{found:?}");
}

#[tokio::test]
async fn a_classmate_gets_the_briefs() {
    member_gets(|class| &class.classmate, &[CLASS]).await;
}

#[tokio::test]
async fn a_teacher_gets_the_roster_and_only_what_was_handed_in() {
    member_gets(|class| &class.teacher, &[CLASS, SCHOOL, TEACHER]).await;
}

#[tokio::test]
async fn an_institution_that_manages_the_class_gets_the_roster_and_no_work() {
    member_gets(|class| &class.school, &[CLASS, SCHOOL]).await;
}

/// Their notices still name the class.
#[tokio::test]
async fn a_former_teacher_gets_no_roster_and_no_work() {
    member_gets(|class| &class.former_teacher, &[CLASS]).await;
}

#[tokio::test]
async fn nothing_leaks_to_a_member_who_was_just_revoked() {
    let planted = plant().await;
    let found = planted.found_by(&planted.revoked.browser().await, |_| true).await;
    // They wrote that comment, so it is part of their own data.
    let own_words =
        ["/account/export", "/api/me/export"].map(|address| format!("{NOBODY}-members-comment at {address}"));
    assert_eq!(found, own_words.into());
}

#[tokio::test]
async fn the_same_search_finds_every_kind_of_marker_when_the_owner_makes_it() {
    let planted = plant().await;
    let found = planted.found_by(&planted.writer.browser().await, |route| route.starts_with("/api/")).await;
    let places = "email image alt guild relation next-version-era next-version-pin next-version-warning private-world-text private-container-value trashed-title old-revision-text next-version-happening \
                  conflict next-script since-review-heading members-comment secret-event note reason comment-false held-text held-foreword scheduled-text scheduled-afterword held-comment response";
    for place in places.split(' ') {
        assert!(found.iter().any(|what| what.contains(&format!("-{place} at"))), "{place}");
    }
    assert!(
        !found.iter().any(|what| what.contains("comment-true") || what.starts_with(MODERATORS)),
        "{found:?}"
    );
}

#[tokio::test]
async fn the_same_calls_find_markers_when_the_owner_makes_them() {
    let planted = plant().await;
    let found =
        planted.found_by(&planted.writer.browser().await, |route| route.starts_with("/fn/load_")).await;
    for function in ["library", "writer_dashboard", "wizard", "feedback", "confirmation", "new_item"] {
        assert!(found.iter().any(|what| what.ends_with(&format!("/fn/load_{function}"))), "{function}");
    }
}

#[tokio::test]
async fn a_stream_holds_nothing_and_is_silent_about_other_peoples_drafts() {
    let planted = plant().await;
    let owner = planted.writer.browser().await;
    let outsiders =
        [planted.revoked.browser().await, planted.site.person(StoryManager).await.browser().await];
    planted.site.hear_all_signals().await;
    let mut streams = [owner.stream().await, outsiders[0].stream().await, outsiders[1].stream().await];
    for stream in &mut streams {
        assert_eq!(stream.event().await.unwrap(), "event: changed\ndata: -");
    }
    let private_world = &planted.items[2];
    planted.writer.edit(private_world, text_of("world", NOBODY, "while-watched")).await.ok();
    assert_eq!(streams[0].event().await.unwrap(), "event: changed\ndata: -");
    // Signals keep their order, so the edit would have come before the end.
    for (outsider, stream) in outsiders.iter().zip(&mut streams[1..]) {
        outsider.form("/logout", &[]).await;
        assert_eq!(stream.event().await.unwrap(), "event: signed-out\ndata: -");
    }
}
