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
hint-decision-reason = Needed to request changes or to reject. The writer will see it.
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
