use super::*;

#[test]
fn an_edit_of_a_published_item_opens_a_draft_that_outsiders_do_not_get() {
    let mut item = story_at(Status::Published, Track::Single);
    item.revise(2, None);
    assert_eq!((item.working.number, item.working.status), (2, Status::Draft));
    assert_eq!(item.working.parent_id, item.live.as_ref().map(|live| live.id.clone()));
    let staff = actor("staff", SiteRole::ContentAdmin);
    for viewer in [None, Some(&staff)] {
        assert_eq!(item.edition_for(viewer, None, Prefer::Working), Some(Edition::Live));
    }
    assert_eq!(item.text_of(Edition::Live).1, 1);
}

#[test]
fn a_resubmission_publishes_the_frozen_text_and_keeps_later_edits_as_a_draft() {
    let mut item = story_at(Status::NeedsRevision, Track::Single);
    item.revise(2, None);
    item.resubmit(request(Track::Single));
    item.take_step(ReviewStep::Approve, mark("admin"), None);
    assert_eq!(item.text_of(Edition::Live).1, 1);
    assert_eq!((item.working.number, item.working.status, item.working.revision), (2, Status::Draft, 2));
}

#[test]
fn lifting_a_takedown_returns_to_the_owners_last_choice() {
    for owner_unpublished in [false, true] {
        let mut item = story_at(Status::Published, Track::Single);
        item.take_down(mark("staff"));
        if owner_unpublished {
            item.unpublish(mark("owner"));
        }
        item.restore();
        assert_eq!((item.takedown.is_none(), item.is_public()), (true, !owner_unpublished));
    }
}

#[test]
fn a_takedown_survives_the_trash_and_closes_the_open_track() {
    let mut item = story_at(Status::Published, Track::Single);
    assert_eq!(item.track_to_begin(Track::Open), Track::Open);
    item.take_down(mark("staff"));
    item.trash(&"owner".into(), None, 2);
    item.recover();
    assert!(item.takedown.is_some());
    assert_eq!(item.track_to_begin(Track::Open), Track::Single);
}
