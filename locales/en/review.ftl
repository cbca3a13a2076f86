queue-length = { $count } open, oldest first
queue-empty = Nothing is waiting
queue-empty-hint = Writers’ requests to publish arrive here.
queue-no-dependency = No dependency
assignee-me = Me
assignee-none = Nobody

submission-title = Submission: { $item }
submission-selected = Selected submission
submission-text = Submitted text
submission-choose = Choose a submission
submission-choose-hint = You will see the text exactly as it was sent.
submission-by = { $kind } by { $name }
submission-by-in = { $kind } by { $name } in { $world }
submission-version = Version { $version }{ $round ->
        [1] {""}
       *[other] , round { $round }
    }
submission-note-from = Note from { $name }
submission-length = Length

decision-other-desk = This is at another desk, so there is nothing for you to decide.
decision-made = This submission has been decided.
decision-review-world = Review world
format-book-explained = Book: read chapter by chapter, with contents
format-text-explained = Text: one continuous page

action-claim = Claim
done-claim = Claimed. It is yours to decide.
action-release = Release
done-release = Released to the queue.
action-take_over = Take over
done-take_over = Taken over. It is yours to decide.
action-approve_story = Approve story
done-approve_story = Story approved. It goes on to format review.
action-decide_format = Set format
done-decide_format = Format set. It goes on to content review.
action-final_approve = Give final approval
done-final_approve = Approved. It can now be published.
action-publish = Publish
done-publish = Published.
action-approve = Approve
done-approve = Approved and published.
action-request_changes = Request changes
done-request_changes = Sent back to the writer with your reason.
action-reject = Reject
done-reject = Rejected. The writer has been told why.

key-move = Move
key-open = Open
key-assign = Assign to me
assigned-to = With { $name }
stages = Stages of review
stage-sent = Sent

## The tabs of a text under review

feedback-title = Feedback: { $item }
feedback-sections = About this text
section-changes = Changes
section-text = Full text
section-comments = Comments
section-automated = Automated review
section-history = History
history-earlier = Earlier

diff-compared-with = Compared with
diff-against-live = Live version { $version }
diff-against-previous = Version { $version }, round { $round }
diff-added = +{ $count ->
        [one] 1 word
       *[other] { $count } words
    }
diff-removed = −{ $count ->
        [one] 1 word
       *[other] { $count } words
    }
diff-unchanged = { $count ->
        [one] 1 unchanged paragraph
       *[other] { $count } unchanged paragraphs
    }
diff-new = New
diff-gone = Removed
diff-moved = Was number { $position }
diff-none = Nothing has changed
diff-none-hint = The two texts are the same, word for word.
diff-unseen-world = A world you cannot see

comments-none = No comments yet.
comments-resolved = Resolved
comment-new = New comment
comment-on-selection = Comment on this passage
hint-quote = To tie the comment to a passage, paste its words here. Or select them in the text, and press the button that appears.
comment-staff-only-hint = Staff only: the writer never sees this
comment-staff-only = Staff only
comment-submit = Add comment
comment-outdated = Outdated
comment-resolve = Resolve
comment-unresolve = Reopen
comment-reply = Reply
comment-your-reply = Your reply
comment-send-reply = Send reply
done-resolved = Thread resolved.
done-unresolved = Thread reopened.

## Automated review

automated-explained = Checks spelling, grammar, readability and near-miss names, on this server. It advises; it never decides.
automated-with-model = Also ask the model { $model } about plot, character and consistency
automated-leaves-site = That sends this text, and notes on its world that you can see, out of this site to { $host }.
automated-run = Run automated review
automated-working = Reading your text. You can leave this page.
automated-refresh = Check again
automated-nothing = It found nothing to point out.
automated-by = By { $engines }
automated-stale = The text has changed since
automated-earlier = Earlier review, { $when }: { $count } found
automated-delete = Delete this review
automated-delete-confirm = Delete this review for good
done-review-deleted = The review is deleted.
automated-failed = The review could not be finished. Your text is unaffected; try again, or tell the administrator.
automated-not-english = This does not read as English, so spelling, grammar and readability were not checked. Names were.
automated-partly-english = Parts of this do not read as English. Spelling, grammar and readability were not checked there.
automated-ease = Flesch reading ease: { $score } of 100, where higher is easier and most fiction is 70 to 90. Sentences average { $words } words.
automated-cut-short = Only the first { $shown } of { $count } findings are shown.
automated-near-name = This is very like the name of the character { $name }. Is it a slip?
automated-long-sentence = This sentence has { $words } words. Would it read better as two?
automated-model-failed = The model { $model } answered { $answered } of { $asked } requests: { $cause }
automated-model-read-part = The model read only about the first { $percent }% of this text.
model-timed-out = it took too long.
model-busy = its server was busy or failing.
model-unreachable = its server could not be reached.
model-refused = its server refused. The administrator should check the model’s name and key.
model-malformed = its answer could not be read.
finding-spelling = Spelling
finding-grammar = Grammar
finding-readability = Readability
finding-name = Name
finding-plot = Plot
finding-character = Character
finding-consistency = Consistency
finding-try = Try: { $suggestion }
comment-members-only = Not shown to reviewers
queue-search = Search by title or writer
queue-newest-first = Newest first
decided-empty = Nothing has been decided yet
decided-empty-hint = What is published, sent back or rejected is listed here until its writer moves on.
submission-previous = Previous submission
submission-next = Next submission
submission-details = Details
submission-replaced = “{ $item }” was sent again
submission-replaced-hint = The text may differ from the one you were reading.
submission-replaced-open = Open the new text
assign-to = { $name } ({ $role })
done-assign = Assigned.
decision-skip-desks = Approve, skipping desks
decision-skip-desks-hint = Publishes it now. The desks that it has not passed will not see it.
question-request_changes = Ask for changes to “{ $item }”
question-request_changes-hint = The writer will see this, and can send it again.
question-request_changes-yes = Send back
question-reject = Reject “{ $item }”?
question-reject-hint = This is final for this version. The writer will see your reason.
question-reject-yes = Yes, reject it
question-decide_format = How will “{ $item }” be read?
question-decide_format-yes = Send to content review
comment-your-comment = Your comment
comment-quoted = Selected words
comment-edited = edited
comment-delete = Delete
comment-delete-confirm = Delete this comment for good
comment-deleted = This comment was deleted.
done-comment-edited = Comment changed.
done-comment-deleted = Comment deleted.
nav-pen-names = Pen names
pen-names-explained = Readers see a new pen name once its writer’s next work is approved, or once you accept it here.
pen-names-search = Find an author
pen-names-none = No pen name is waiting
pen-names-none-hint = To reset one that was approved, search for its author.
pen-name-readers-see = Readers see “{ $name }”
pen-name-approved = Approved
pen-name-accept = Accept
pen-name-reset = Reset to “{ $name }”
done-pen-name-accept = Readers now see the new pen name.
done-pen-name-reset = The pen name is reset.
model-unfit = its server refused a passage. The server’s reason is in the site’s log.
decision-claim-first = Claim it to begin its review.
done-about = “{ $item }”: { $said }
submission-new-name = Approving also changes their name for readers, from “{ $old }” to “{ $name }”.
submission-gone = This is not in review now. It may have been withdrawn, or reopened as a draft.
question-take_over = Take over “{ $item }”?
question-take_over-hint = { $name } has it now, and will be told.
field-policy = Content policy
field-ruling = The ruling on this report
policy-as-saved = As it is saved now. Saving again replaces it.
bulk-question = { $step }: { $count ->
    [0] none of the selected
    [one] 1 item
   *[other] { $count } items
}
bulk-taken = Will be done to
bulk-left-out = Left out: { $count }
bulk-changed = It has changed since the list was shown.
bulk-not-offered = You cannot take this step on it. Its status is { $status }.
bulk-share-effect = Each is shared with { $names }, as { $role }. Nobody’s role is lowered.
bulk-effect-claim = Each becomes yours to decide.
bulk-effect-release = Each goes back to the queue, for anyone at its desk.
bulk-effect-take_over = Each becomes yours to decide, and whoever had it is told.
bulk-effect-approve_story = Each goes on to have its format set.
bulk-effect-decide_format = Each goes on to content review, in this format.
bulk-effect-final_approve = Each is approved, and then waits to be published.
bulk-effect-publish = Each is published now.
bulk-effect-approve = Each is approved and published now.
bulk-effect-skip-desks = Each is published now. The desks that it has not passed will not see it.
bulk-effect-request_changes = Each goes back to its writer.
bulk-effect-reject = Each is rejected.
submission-unshown = Also in this text: descriptions of pictures, addresses and the like
field-former_months = Months as its dates first named them
