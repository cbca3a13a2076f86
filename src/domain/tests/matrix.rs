//! Every status × action × role, against a table written from docs/publishing.md.

use super::*;

const IN_REVIEW: &str = "PENDING STORY_REVIEW STORY_APPROVED FORMAT_REVIEW CONTENT_REVIEW APPROVED";
const WITH_A_ROLE: &str = "author owner admin editor member viewer";
const STAFF: &str = "STORY_MANAGER BOOK_MANAGER CONTENT_ADMIN";

/// Action, who, statuses. `author` is the `owner_id`; lower case is a role on the item, upper case
/// a site role with none. Whatever no row allows is refused.
const ON_ANY_TRACK: &[(&str, &str, &str)] = &[
    ("read", WITH_A_ROLE, "*"),
    ("read", "ADMIN", "*"),
    ("read", STAFF, IN_REVIEW),
    ("read", STAFF, "NEEDS_REVISION REJECTED"),
    ("read", "*", "PUBLISHED"),
    ("edit", "author owner admin editor", "DRAFT NEEDS_REVISION PUBLISHED REJECTED"),
    ("edit", "ADMIN", "DRAFT NEEDS_REVISION"),
    ("change_world", "author owner", "DRAFT NEEDS_REVISION REJECTED"),
    ("request_publish", "author", "DRAFT NEEDS_REVISION"),
    ("withdraw", "author", IN_REVIEW),
    ("unpublish", "author CONTENT_ADMIN ADMIN", "PUBLISHED ARCHIVED"),
    ("restore", "author CONTENT_ADMIN ADMIN", "PUBLISHED"),
    ("restore", "ADMIN", "ARCHIVED"),
    ("archive", "CONTENT_ADMIN ADMIN", "PUBLISHED"),
    ("delete", "author owner admin", "*"),
    ("delete", "ADMIN", "DRAFT NEEDS_REVISION"),
    ("resubmit", "ADMIN", "NEEDS_REVISION"),
    ("reopen", "ADMIN", "REJECTED ARCHIVED"),
    ("approve", "ADMIN", IN_REVIEW),
    ("request_changes", "ADMIN", IN_REVIEW),
    ("reject", "ADMIN", IN_REVIEW),
];

const EDITORIAL: &[(&str, &str, &str)] = &[
    ("claim", "STORY_MANAGER ADMIN", "PENDING"),
    ("claim", "BOOK_MANAGER ADMIN", "STORY_APPROVED"),
    ("release", "STORY_MANAGER ADMIN", "STORY_REVIEW"),
    ("release", "BOOK_MANAGER ADMIN", "FORMAT_REVIEW"),
    ("take_over", "ADMIN", "STORY_REVIEW FORMAT_REVIEW"),
    ("approve_story", "STORY_MANAGER ADMIN", "STORY_REVIEW"),
    ("decide_format", "BOOK_MANAGER ADMIN", "FORMAT_REVIEW"),
    ("final_approve", "CONTENT_ADMIN ADMIN", "CONTENT_REVIEW"),
    ("publish", "CONTENT_ADMIN ADMIN", "APPROVED"),
    ("request_changes", "STORY_MANAGER", "STORY_REVIEW"),
    ("request_changes", "BOOK_MANAGER", "FORMAT_REVIEW"),
    ("request_changes", "CONTENT_ADMIN", "CONTENT_REVIEW"),
    ("reject", "STORY_MANAGER", "STORY_REVIEW"),
    ("reject", "BOOK_MANAGER", "FORMAT_REVIEW"),
    ("reject", "CONTENT_ADMIN", "CONTENT_REVIEW"),
];

const SINGLE: &[(&str, &str, &str)] = &[
    ("approve", "CONTENT_ADMIN", "PENDING"),
    ("request_changes", "CONTENT_ADMIN", "PENDING"),
    ("reject", "CONTENT_ADMIN", "PENDING"),
];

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

fn check(track: Track, rows: &[(&str, &str, &str)], statuses: &[Status]) {
    let lists = |list: &str, name: &str| list == "*" || list.split(' ').any(|listed| listed == name);
    let mut wrong = Vec::new();
    for &status in statuses {
        let item = story_at(status, track);
        for (who, person, role) in people() {
            for action in Action::all() {
                let mut table = ON_ANY_TRACK.iter().chain(rows);
                let expected = table
                    .any(|row| row.0 == action.name() && lists(row.1, who) && lists(row.2, status.name()));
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
    check(Track::Editorial, EDITORIAL, Status::ALL);
}

#[test]
fn the_single_track_allows_exactly_what_the_table_does() {
    use Status::{Archived, Draft, NeedsRevision, Pending, Published, Rejected};
    check(Track::Single, SINGLE, &[Draft, Pending, Published, NeedsRevision, Rejected, Archived]);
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
