//! What refuses an action that the matrix would allow, and with which error.

use super::*;

fn shut() -> Gate {
    Gate::Shut { world: Some("Brynn".to_owned()) }
}

fn code(verdict: Result<()>) -> Option<Code> {
    verdict.err().map(|error| error.code())
}

#[test]
fn every_approving_step_needs_a_public_world_and_no_other_step_does() {
    let (admin, quota) = (actor("admin", SiteRole::Admin), Quota::default());
    let mut gated = std::collections::BTreeSet::new();
    for &status in Status::ALL.iter().filter(|status| status.is_in_review()) {
        let item = story_at(status, Track::Editorial);
        let blocked = Situation { submitted_gate: shut(), ..situation(Some(&admin), &item, &quota) };
        let is_gated = |step: &&ReviewStep| {
            code(blocked.authorize(Action::Review(**step))) == Some(Code::WorldNotPublic)
        };
        gated.extend(ReviewStep::ALL.iter().filter(is_gated).map(|step| step.name()));
    }
    assert_eq!(
        Vec::from_iter(gated),
        ["approve", "approve_story", "decide_format", "final_approve", "publish"]
    );
}

#[test]
fn a_request_is_gated_on_the_working_world_and_a_restore_on_the_live_one() {
    let (owner, quota) = (actor("owner", SiteRole::Writer), Quota::default());
    let mut item = story_at(Status::Published, Track::Single);
    item.unpublish(mark("owner"));
    item.revise(2, Some("elsewhere".into()));
    let verdicts = |situation: Situation| {
        [Action::RequestPublish, Action::Restore].map(|action| code(situation.authorize(action)))
    };
    let open = situation(Some(&owner), &item, &quota);
    assert_eq!(
        verdicts(Situation { working_gate: shut(), ..open.clone() }),
        [Some(Code::WorldNotPublic), None]
    );
    assert_eq!(verdicts(Situation { live_gate: shut(), ..open }), [None, Some(Code::WorldNotPublic)]);
}

#[test]
fn only_an_admin_approves_what_they_have_edited() {
    let (item, quota) = (story_at(Status::Pending, Track::Single), Quota::default());
    let approve = |role| {
        Situation { has_edited: true, ..situation(Some(&actor("staff", role)), &item, &quota) }
            .authorize(Action::Review(ReviewStep::Approve))
    };
    assert_eq!(approve(SiteRole::ContentAdmin), Err(NotAllowed::OwnWork.into()));
    assert_eq!(approve(SiteRole::Admin), Ok(()));
}

#[test]
fn a_claimed_submission_is_decided_by_its_assignee_until_someone_takes_it_over() {
    let (colleague, quota) = (actor("colleague", SiteRole::StoryManager), Quota::default());
    let mut item = story_at(Status::StoryReview, Track::Editorial);
    let may = |item: &Item, step| situation(Some(&colleague), item, &quota).authorize(Action::Review(step));
    assert_eq!(may(&item, ReviewStep::ApproveStory), Err(NotAllowed::NotAssignee.into()));
    assert_eq!(may(&item, ReviewStep::TakeOver), Ok(()));
    item.take_step(ReviewStep::TakeOver, mark("colleague"), None);
    assert_eq!(may(&item, ReviewStep::ApproveStory), Ok(()));
}

#[test]
fn a_learner_needs_consent_to_request_or_restore() {
    let (learner, quota) = (actor("owner", SiteRole::Learner), Quota::default());
    let mut item = story_at(Status::Published, Track::Single);
    item.unpublish(mark("owner"));
    item.revise(2, None);
    item.owner.role = SiteRole::Learner;
    for (has_consent, expected) in [(false, Some(Code::ConsentRequired)), (true, None)] {
        item.owner.has_consent = has_consent;
        for action in [Action::RequestPublish, Action::Restore] {
            assert_eq!(code(situation(Some(&learner), &item, &quota).authorize(action)), expected);
        }
    }
}

#[test]
fn the_launch_guard_stops_outsiders_and_never_people_with_a_role() {
    let quota = Quota::default();
    let item = Item { dependency_invalid: true, ..story_at(Status::Published, Track::Single) };
    let stranger = actor("stranger", SiteRole::Writer);
    assert_eq!(code(situation(None, &item, &quota).authorize(Action::Read)), Some(Code::WorldNotPublic));
    assert_eq!(
        code(situation(Some(&stranger), &item, &quota).authorize(Action::Read)),
        Some(Code::WorldNotPublic)
    );
    let viewer = Situation { role: Some(ItemRole::Viewer), ..situation(Some(&stranger), &item, &quota) };
    assert_eq!(viewer.authorize(Action::Read), Ok(()));
}
