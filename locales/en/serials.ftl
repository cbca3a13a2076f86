## Chapters and releases

ongoing = Ongoing
complete = Complete
ongoing-chapters = Ongoing · { $count ->
        [one] { $count } chapter
       *[other] { $count } chapters
    }
field-complete = Progress
facet-complete = Progress
hint-complete = An ongoing story ends with “To be continued”, not “The end”.
sort-latest_chapter = Latest chapter
field-series = Series
field-series-name = Series
field-series-position = Number in the series
hint-series = Your stories that give the same name are listed together, in order.
series-part = Part { $position } of { $name }
series-in-order = The series, in order
chapter-hold = Hold back
chapter-include = Stop holding
chapter-held = Held
chapter-add-held = Add a held chapter
chapter-details = Notes and release
chapter-scheduled = Scheduled
chapter-notes = Notes to readers
held-title = { $title } (held)
wizard-held = This chapter is held back. Reviewers and readers do not get it.
wizard-held-in-review = This chapter is held back, so you can go on writing it while the rest is with the editors.
wizard-in-review-add = This chapter is with the editors, so it cannot be edited. You can write held chapters meanwhile.
confirm-discard-held = What you have written in held chapters since the last request goes too. It stays in the history.
releases-title = Chapters and releases
releases-lede = A held chapter goes to nobody. An approved one comes out at once, unless you give it a time.
releases-none = No chapters yet
releases-none-hint = Write the first, and it is listed here.
state-release-stalled = Readers cannot open this story now, so no chapter comes out. Any that are due come out when they can.
fate-new = New: it goes to review
fate-changed = Changed: it goes to review
fate-new-unsent = Not yet approved
fate-changed-unsent = Changed since it was approved; readers get the approved text
fate-unchanged = Approved
fate-held = Held back
fate-withdrawn = Readers lose it when the next version is published
fate-in-review = With the editors
timing-out = Out
timing-out-since = Out since { $when }
timing-now = Due now
timing-due = Comes out { $when }
timing-behind = Waits for an earlier chapter, until { $when }
timing-on-approval = Comes out when it is approved
time-moment = { $date }, { $time } ({ $zone })
going = Which chapters go
going-unchanged = { $count ->
        [one] One approved chapter stays as it is.
       *[other] { $count } approved chapters stay as they are.
    }
going-change = Change
going-none = No chapter is new or changed.
going-skips-held = A new chapter goes ahead of a held one, and readers’ numbers will close the gap.
going-ongoing = Readers are told that more is to come.
going-complete = Readers are told that the story is complete.
field-release_at = Release time
field-zone = Time zone
field-every_days = Days between later chapters
hint-every-days = With 7, each later chapter that is not out gets a time a week after the one before it.
hint-release = Once approved, the chapter stays private until then. Changing the time needs no review.
release-when = Date and time
release-clear = Remove the time
release-now = Release now
field-note_before = Note before the chapter
field-note_after = Note after the chapter
hint-notes = Plain text, up to { $max } characters each. They are reviewed with the chapter.
notes-saved-now = The notes as they are saved now
problem-not-a-time = { $field } must be a date and a time, such as 2030-05-01T18:00Z.
problem-in-the-past = { $field } has already passed. Choose a later one.
state-already-out = That chapter is already out, so it cannot be given a time.
state-chapter-gone = That chapter is not in the story now.
state-chapter-changed = This chapter changed after you opened the page. Check it, then send the form again.
state-not-public = This story is not public.
audit-action-item-schedule = Set a release time
audit-action-item-release_chapter = A chapter came out at its time

## Reading and following

reader-note = From the author
reader-to-be-continued = To be continued
reader-sequel = Next in the series
reading-unread = { $count } unread
reading-not-begun = Not begun
text-settings = Text settings
text-size = Size
text-width = Width
text-face = Typeface
text-small = Small
text-medium = Medium
text-large = Large
text-largest = Largest
text-narrow = Narrow
text-wide = Wide
text-serif = Serif
text-sans = Sans serif
text-apply = Apply
notice-some-chapter = a chapter
notice-new_chapter = “{ $item }” goes on, with “{ $chapter }”.
notice-chapter_out = “{ $chapter }” of “{ $item }” is out.
unsubscribe-title = Unsubscribe
unsubscribe-lede = You will get no more mail about these:
unsubscribed = No more mail about these
unsubscribed-settings = Choose what is mailed to you
mail-topical-subject = { $headline }
mail-topical =
    { $list }

    See it all: { $url }/notifications
    Choose what is mailed to you: { $settings }
    Unsubscribe from mail like this: { $stop }

## Kudos and responses

kudos = Kudos
kudos-given = Kudos given
forbidden-own-story = You cannot give kudos to your own story.
responses = Responses
field-responses = At least one ticked response
responses-to = Responses to { $subject }
responses-all = All responses to “{ $story }”
responses-none = No responses yet
responses-none-hint = They appear here once they are approved.
responses-sign-in = Sign in to respond
responses-off = This site has responses turned off.
settings-responses-off = Turn off readers’ responses, and hide those that there are
response-yours = Your response
response-your-reply = Your reply
response-send = Send response
response-reply = Reply
response-send-reply = Send reply
hint-response = Plain text, up to { $max } characters. Others see it once it is approved.
hint-response-own = Plain text, up to { $max } characters.
hint-response-edit = After a change it needs approval again.
response-pending = Awaiting approval
response-removed = Removed
response-edited = edited
response-gone = The response that began this thread is not shown.
response-menu = More about the response by { $name }
response-approve = Approve
response-delete = Delete
response-delete-question = Delete your response for good? Replies to it stay.
response-delete-confirm = Yes, delete it
response-remove = Remove
response-remove-question = Only { $name } will still see it, and they are told.
response-remove-confirm = Yes, remove it
response-block = Block this person
response-block-question = { $name } will not be able to respond to any of your stories. What they have waiting is removed.
response-block-confirm = Yes, block them
report-response = Report the response by { $name }
report-of-response = A reader’s response, as it was reported
report-remove-response = Remove the response
inbox-owner = Readers’ responses to your stories are public once you approve them. Where a learner is involved, the editors do that.
inbox-moderator = Responses by learners, or to their stories, are public once you approve them.
inbox-none = Nothing is waiting
inbox-none-hint = You are told when a response needs your approval.
inbox-reply = a reply
inbox-select = Select the response by { $name }
inbox-approve-selected = Approve selected
inbox-remove-selected = Remove selected
inbox-approve-all = Approve all { $count } shown
field-response = Response
field-response-body = Response
field-replies = A thread
inbox-approve-question = { $count ->
        [one] Make this response public?
       *[other] Make these { $count } responses public?
    }
inbox-approve-confirm = Yes, approve { $count }
inbox-remove-question = { $count ->
        [one] Remove this response? Its writer is told.
       *[other] Remove these { $count } responses? Their writers are told.
    }
inbox-remove-confirm = Yes, remove { $count }
inbox-blocked = Blocked people
inbox-blocked-hint = They can read your stories, and cannot respond to them.
inbox-unblock = Unblock
done-responded = Sent. Others see it once it is approved.
done-response-public = Your response is public.
done-response-approved = The response is public.
done-response-removed = The response is removed.
done-response-deleted = Your response is deleted.
done-responses-closed = Responses are closed.
done-responses-opened = Responses are open.
done-blocked = Blocked. They cannot respond to your stories.
done-unblocked = They can respond again.
state-responses-closed = Responses to this story are closed.
state-response-changed = A response has changed since you saw it. Read it again first.
forbidden-blocked = The author does not take responses from you.
forbidden-approver = That is for the story’s owner to decide, or for the editors where a learner is involved.
topic-responses = Readers’ responses
notice-response_waiting = A response to “{ $item }” is waiting for your approval.
notice-response_approved = Your response to “{ $item }” is public.
notice-response_removed = Your response to “{ $item }” was removed.
notice-responded = { $actor } responded to “{ $item }”.
notice-replied = { $actor } replied in your thread on “{ $item }”.
audit-action-item-close_responses = Closed responses
audit-action-item-open_responses = Opened responses
audit-action-response-approve = Approved a response
audit-action-response-remove = Removed a response
audit-action-response-block = Blocked a reader
audit-action-response-unblock = Unblocked a reader

## A story's figures

readers-title = Readers
readers-of = Readers of “{ $story }”
readers-method = A read is someone beginning a chapter. Follows and kudos count at the chapter that their reader had reached.
readers-chapter = Chapter
readers-out = Came out
readers-chart = { $measure } by chapter
readers-responses-open = Readers can respond to this story.
readers-waiting = See what is waiting
readers-close = Close responses
readers-reopen = Open responses
measure-reads = Reads
measure-follows = Follows
measure-kudos = Kudos
problem-needs-a-time = { $field } are counted from this chapter’s release time. Give it one.
state-behind-earlier-chapter = An earlier chapter is still waiting, and this one cannot come out before it. Release that one first.
state-would-come-out = Without a time, this approved chapter would come out at once. Give it a time, or press Release now.
report-response-now = Its writer has since changed it to this
notice-chapter_missed = “{ $chapter }” of “{ $item }” did not come out at its time: it was held back, not yet approved, or behind another chapter.
fate-removed = Removed
fate-changed-in-review = Its changes are with the editors; until they approve, readers get the earlier text
timing-due-if-approved = Comes out { $when }, if it is approved by then
timing-behind-if-approved = Waits for an earlier chapter, until { $when }, and for approval
timing-held-despite = Does not come out while it is held, though its time is { $when }
timing-never = Does not come out
timing-stopped = Its release was stopped. It comes out at a new time, or with the next approval
going-complete-later = Readers are told that more is to come until the last chapter is out, and then that the story is complete.
done-responded-without-consent = Saved. It can be approved, and others can see it, only once your guardian has given consent.
