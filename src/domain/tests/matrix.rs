//! Every status × action × role, against `tests/permissions.txt`.

#[path = "../../../tests/app/harness/permissions.rs"]
mod permissions;

use super::*;

fn people() -> Vec<(&'static str, Option<Actor>, Option<ItemRole>)> {
    let by_site_role = SiteRole::ALL.iter().map(|&role| {
        let id = if role == SiteRole::Admin { "admin" } else { "staff" };
        (role.name(), Some(actor(id, role)), None)
    });
    let by_item_role =
        ItemRole::ALL.iter().map(|&role| (role.name(), Some(actor("friend", SiteRole::Writer)), Some(role)));
    let others =
        [("author", Some(actor("owner", SiteRole::Writer)), Some(ItemRole::Owner)), ("visitor", None, None)];
    by_site_role.chain(by_item_role).chain(others).collect()
}

fn check(track: Track, statuses: &[Status]) {
    let mut wrong = Vec::new();
    for &status in statuses {
        let item = story_at(status, track);
        for (who, person, role) in people() {
            for action in Action::every() {
                let expected = permissions::is_allowed(track.name(), action.name(), who, status.name());
                let verdict = Situation { role, ..situation(person.as_ref(), &item, &Quota::default()) }
                    .authorize(action);
                if verdict.is_ok() != expected {
                    wrong.push(format!("{who} {} at {}: {verdict:?}", action.name(), status.name()));
                }
            }
        }
    }
    assert_eq!(wrong, Vec::<String>::new());
}

#[test]
fn the_editorial_track_allows_exactly_what_the_table_does() {
    check(Track::Editorial, Status::ALL);
}

#[test]
fn the_single_track_allows_exactly_what_the_table_does() {
    use Status::{Archived, Draft, NeedsRevision, Pending, Published, Rejected};
    check(Track::Single, &[Draft, Pending, Published, NeedsRevision, Rejected, Archived]);
}

#[test]
fn review_state_follows_status() {
    let states: Vec<_> = Status::ALL
        .iter()
        .map(|status| format!("{}:{}", status.name(), status.review_state().name()))
        .collect();
    assert_eq!(
        states.join(" "),
        "DRAFT:draft PENDING:pending_review STORY_REVIEW:pending_review STORY_APPROVED:pending_review \
         FORMAT_REVIEW:pending_review CONTENT_REVIEW:pending_review APPROVED:approved PUBLISHED:approved \
         NEEDS_REVISION:draft REJECTED:rejected ARCHIVED:approved"
    );
}
