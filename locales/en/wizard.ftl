wizard-title = { $step }: { $item }
wizard-steps = Steps
wizard-step-of = Step { $number } of { $count }
step-basics = Basics
step-write = Write
step-cast = Cast & events
step-details = Details
step-review = Review
save-draft = Save draft
wizard-saved = Saved { $when }
wizard-unsaved = Unsaved changes
wizard-in-review = This is with the editors, so it cannot be edited.
wizard-opens-next = Saving a change opens version { $next } as a draft.
wizard-opens-next-public = Saving a change opens version { $next } as a draft. Readers keep the published one until that is approved.

## Basics

wizard-basics-world = Name your world
wizard-basics-world-lede = A world is the home of stories and characters. It is published first, and they follow.
wizard-basics-story = What is the story called?
wizard-basics-story-lede = It stays private until you ask to publish it.
wizard-basics-entity = Who or what is this?
wizard-basics-entity-lede = A name, a home world, and a line to be known by.
world-choose = Choose a world
world-by = { $world }, by { $name }
hint-world = This can be published only while its world is public.
hint-world-deleted = Its world was deleted, so it needs a new home.
hint-summary = A sentence or two, for the catalog.
hint-time-index = By the world’s own calendar. It orders the world’s stories.
hint-tags = Separated by commas.

## Write

wizard-write-world = Describe the world
wizard-write-world-lede = Its places, its history, its customs: whatever a visitor should know.
wizard-write-entity = Tell us more
wizard-write-entity-lede = Looks, history, habits: whatever a reader should know.
manuscript-placeholder = Write here…
manuscript-write = Text
manuscript-preview = Preview
chapter-split = Split at the cursor
hint-markdown = Markdown: *italic*, **bold**, ## heading, > quote, and --- for a scene break.
chapter-add = Add chapter
chapter-menu = This chapter
chapter-earlier = Move earlier
chapter-later = Move later
chapter-remove = Remove chapter…
chapter-remove-question = Take this chapter out of the story?
chapter-remove-confirm = Yes, remove it

conflict-title = Not saved yet: this was changed in another tab, or by someone else.
conflict-hint = What is saved now is shown here, and what you typed is in the form below. Copy over anything you want to keep, then save again.
conflict-elsewhere = The other change was to a different part. What you typed is still in the form below; save again to keep both. A row that was removed meanwhile comes back.
conflict-by = {" "}The last save is by { $name }.

## Cast and events

wizard-cast-story = Who is in it, and what happens?
wizard-cast-story-lede = Both are optional. They tie the story into its world.
cast-hint = Readers see only those who are public.
cast-none = This world has no characters that you can see. You can add a character from the library and come back.
cast-private = Private: hidden from readers
events-hint = Moments that belong in the world’s history.
event-number = Event { $number }
event-add = Save and add another
event-remove = Remove
event-secret-hint = Not for readers: everyone with a role on the story sees it, and so do its reviewers

## An entity's details

wizard-details-entity = Facts, and where to find it
wizard-details-entity-lede = Both are optional.
custom-fields-hint = Short facts, such as Age or Founded. Empty both boxes to remove one. A new field or relation stays secret while you type, until you press Save draft or another of this page’s buttons.
custom-field-number = Field { $number }
placement = Where it is
placement-hint = Unless this is restricted, people with a role on its container or its worlds have that role here too.
placement-owner-only = Only an owner can move this, since that changes who has access.
placement-nowhere = Nothing
placement-choice = { $name } ({ $kind })

## Review

finish-ready = Ready for the editors
finish-ready-lede = Your request freezes the text as it is now. You can withdraw it at any time.
finish-ready-open = Ready to publish
finish-ready-open-lede = On this site, your request publishes it at once.
finish-world-first = One thing before it goes to the editors
finish-world-first-lede = This is ready. Its world has to be published first.
finish-not-ready = { $count ->
        [one] One thing before it goes to the editors
       *[other] { $count } things before it goes to the editors
    }
finish-not-ready-lede = Your draft is saved, and can wait as long as you like.
finish-in-review = It is with the editors
finish-in-review-lede = You will be told what they decide.
finish-published = This version is published
finish-published-lede = Edit it to begin the next one.
finish-unpublished = This version is approved, but not public
finish-unpublished-lede = Restore it from your library, or edit it to begin the next one.
finish-refused = This version is closed
finish-refused-lede = It cannot be sent again as it is.
finish-owner-only = Only { $name } can ask to publish this.
finish-done = Done
finish-preview = As readers will see it
finish-open-world = Open world
finish-will-tell = We’ll tell you when it is public.
finish-world-out-of-sight = Its owner has made that world private. You can wait for it to return, or move this, which must be unpublished first if it is published.
hint-note = Sent with your request; a draft does not keep it.

readiness = Readiness
readiness-count = { $passed } of { $count } checks pass
check-title = Title
check-title-fails = No title yet
check-text = Text
check-text-fails = Nothing written yet
check-quota = A free slot to publish in
check-quota-fails = No room to publish
check-quota-evidence = { $meter }: { $left }
check-consent = Guardian’s consent
check-consent-fails = No consent yet
check-world = World is public
check-world-fails = World is not public yet
check-on-record = On record
finish-automated = Want a second pair of eyes first? { $link } checks spelling, grammar and names.
conflict-choices = These choices differ too, and saving again replaces them with yours: { $fields }.
audience = Who can read it while you write
audience-inherited = The world’s people
audience-inherited-hint = Everyone with a role in its world sees each save, if you are a member there too.
audience-restricted = Only me
audience-restricted-hint = Until you share it.
audience-others = { $count ->
        [0] Only you can read this draft.
        [one] One other person can read this draft as you write.
       *[other] { $count } other people can read this draft as you write.
    }
audience-change = Choose who
screen-not-saved = Not saved yet.
finish-world-not-sent = It is a draft, and is not with the editors.
audience-in-review = { $count ->
        [0] Reviewers can read what was sent. Only you can read the rest.
       *[other] Reviewers can read what was sent. Others who can read all of it: { $count }.
    }
finish-note-not-saved = Draft saved. The note to the editors is not part of it: that goes only with the request to publish.
conflict-field = { $row ->
    [0] { $label }
   *[other] { $label }, row { $row }
}
conflict-empty = (empty)
template-removed = Not saved yet: this template was removed after you opened it. Saving again brings it back, as you have it here.
conflict-wizard = Press “Save draft” to replace what is saved, or
conflict-discard = leave without saving
file-choose-again = The file that you chose was not kept. Choose it again.
finish-note-would-go = The note to the editors goes only with the request to publish. Copy it and empty its field, and then you can leave this page.
conflict-targets = What a relation or a pin leads to
finish-world-not-sent-advice = Ask to publish it from its own last step.
finish-world-sent-back = The editors have asked for changes to it.
finish-world-sent-back-advice = Make them, and ask again from its last step.
finish-world-rejected = The editors have rejected it.
finish-world-rejected-advice = Edit it to begin a new version, and ask to publish that.
finish-world-taken-down = A moderator has taken it down.
finish-world-taken-down-advice = Only they can lift that, but you can edit it and ask to publish the new version.
finish-world-unpublished = It has been unpublished.
finish-world-unpublished-advice = Restore it from its page, which needs no review.
finish-world-of-another = Only { $name } can ask to publish it. You can wait, or move this to another world.
world-in-trash = Its world is in your trash. Recover the world, and this is at home in it again.
world-in-trash-open = Open the trash
finish-taken-down = This version was taken down
finish-taken-down-lede = Only a moderator can lift that. You can edit it, and ask to publish the new version.
finish-world-archived = A moderator has archived it.
finish-world-archived-advice = Only an administrator can reopen it.
finish-world-of-another-public = Only { $name } can ask to publish it. You can wait, or unpublish this and then move it to another world.
