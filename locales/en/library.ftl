library-shelves = Shelves
shelf-mine = Mine
shelf-shared = Shared with me
shelf-trash = Trash
standing-draft = Draft
standing-in-review = In review
standing-changes = Changes requested
standing-public = Public
standing-unpublished = Unpublished
standing-taken-down = Taken down
standing-rejected = Rejected
library-updated = Updated
library-empty = Begin with a world
library-empty-hint = Every story and character has a world for its home. Make your own, or write in one from the catalog.
library-begin = Create a world
library-none = Nothing of your own
library-with-editors = With the editors: { $stage }
library-reason = { $name }: { $reason }
library-next-version = Version { $version } in progress; readers have version { $live }
library-shared = { $name } · You: { $role }
shared-empty = Nothing is shared with you yet
shared-empty-hint = What other people, or your guilds, give you a role on will appear here.
library-keep-writing = Keep writing
library-read-notes = Read notes
library-see-reason = See reason
library-choose-world = Choose a world

trash-explained = What you delete stays here for 30 days. Then its drafts are erased; versions that were published are kept.
trash-empty = The trash is empty
trash-empty-hint = Whatever you delete waits here for 30 days.
trash-kept = Deleted by someone else; kept until you recover it
trash-purged = Only its published versions are kept
trash-goes = Erased in { $days ->
        [one] 1 day
       *[other] { $days } days
    }
trash-drafts-go = Its drafts are erased in { $days ->
        [one] 1 day
       *[other] { $days } days
    }

## Quotas

quotas = Quotas
meter-private_worlds = Private worlds
meter-private_stories = Private stories
meter-private_npcs = Private characters
meter-public_worlds = Public worlds
meter-public_stories = Public stories
meter-public_npcs = Public characters
slots-used = { $used } of { $limit } used
slots-unlimited = No limit
slots-left = { $count ->
        [0] No slots left
        [one] 1 slot left
       *[other] { $count } slots left
    }
slots-reserved = { $count } reserved, in review

## Actions: the control, the question, what it does, and what was done

more-actions = More actions for { $item }
action-view = View
action-edit = Edit
action-request_publish = Request publish
done-requested = Sent to the editors. You will be told what they decide.
done-published = Published.
done-saved = Draft saved.

action-withdraw = Withdraw
confirm-withdraw = Withdraw “{ $item }”?
confirm-withdraw-effect = It becomes a draft again, so you can edit it. It loses its place in the editors’ queue.
done-withdraw = Withdrawn. It is a draft again.

action-unpublish = Unpublish
confirm-unpublish = Unpublish “{ $item }”?
confirm-unpublish-effect = It becomes private, and any version in review is withdrawn. Nothing is destroyed: you can restore it without another review.
done-unpublish = Unpublished. You can restore it at any time.

action-take_down = Take down
confirm-take_down = Take down “{ $item }”?
confirm-take_down-effect = It leaves public view at once. Its owner cannot restore it, but may submit a new version.
done-take_down = Taken down. Its owner has been told why.

action-archive = Archive
confirm-archive = Archive “{ $item }”?
confirm-archive-effect = It leaves public view, and the editors’ view too. Only an administrator can restore or reopen it.
done-archive = Archived. Its owner has been told.

action-restore = Restore
confirm-restore = Restore “{ $item }”?
confirm-restore-effect = The approved version becomes public again, without another review.
done-restore = Restored. It is public again.

action-lift = Restore
confirm-lift = Lift the takedown of “{ $item }”?
confirm-lift-effect = It returns to its owner’s last choice, public or private.
done-lift = The takedown is lifted.

action-delete = Move to trash
confirm-delete = Move “{ $item }” to the trash?
confirm-delete-effect = It can be recovered from the trash for 30 days, and comes back private. If it is public or in review, that ends now.
done-delete = Moved to the trash.

action-recover = Recover
confirm-recover = Recover “{ $item }”?
confirm-recover-effect = It comes back private. A world brings back what was public with it, and its drafts as far as your slots allow.
done-recover = Recovered, unpublished, and shared as before. A world brings back what went with it; a notice names anything that had to stay.

action-resubmit = Resubmit
confirm-resubmit = Resubmit “{ $item }”?
confirm-resubmit-effect = The text its owner last submitted goes back to review, without anything written since. This is on record, and the owner is told.
done-resubmit = Sent back to review.

action-reopen = Reopen as draft
confirm-reopen = Reopen “{ $item }”?
confirm-reopen-effect = Its owner gets it back as a new draft version. This is on record, and the owner is told.
done-reopen = Reopened as a draft.

confirm-world-effect = { $count ->
        [one] 1 published work goes with this world: it leaves the catalog, and cannot be read until the world is public again.
       *[other] { $count } published works go with this world: they leave the catalog, and cannot be read until the world is public again.
    }
confirm-taken-along = { $count ->
        [one] This goes to the trash with it:
       *[other] These { $count } go to the trash with it:
    }
confirm-not-offered = This cannot be done just now. It may have been done already.
hint-reason-shown = Its owner will see this.

note-taken-down = Taken down by { $name }, { $when }
note-changes = { $name } asked for changes, { $when }
note-rejected = Rejected by { $name }, { $when }
note-see-comments = See the comments in the text
feedback-and-history = Feedback and history

## Several at once

bulk-select = Select { $item }
bulk-request = Request publish for the selected
bulk-request-hint = Each is checked and sent by itself, under the { $policy }.
bulk-share = Share the selected
bulk-step = With the selected
bulk-reason = Reason, for all of them
bulk-results = { $done } of { $count } done
bulk-done = Done
bulk-not-done = Not done
bulk-unseen = Something you cannot see
standing-returned = Sent back or rejected
library-sort = Sort
order-updated = Last updated
order-created = Newest
order-title = Title
action-discard = Discard draft
confirm-discard = Discard the draft of “{ $item }”?
confirm-discard-effect = It goes back to the approved version. The draft’s text stays in the history, from where you can bring it back.
done-discard = Draft discarded. Its text is in the history.
confirm-and-more = and { $count } more
hint-reason-optional = Optional.
hint-reason-optional-shown = Optional. Its owner will see this.
bulk-select-all = Select all
bulk-selected = Selected:
trash-left-behind = Its world came back without it. Kept until you recover it.
library-inherited = Open to its world’s people
confirm-discard-effect-secrets = It goes back to the approved version, and so do its secrets: one that gains words is no longer revealed to anyone. The draft’s text stays in the history, from where you can bring it back.
confirm-delete-own-works = { $count ->
        [one] 1 published work goes to the trash with it. Recovering the world brings it back, and restoring the world offers to publish it again.
       *[other] { $count } published works go to the trash with it. Recovering the world brings them back, and restoring the world offers to publish them again.
    }
confirm-restore-works = { $count ->
        [one] Also restore the work that was public with it
       *[other] Also restore the { $count } works that were public with it
    }
done-restore-with-works = Restored. The world and its works are public again.
done-restore-with-some-works = The world is public again, but not all of its works could be restored. They are in your library, each with the reason.
