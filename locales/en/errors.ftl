## The gate. These sentences are fixed: scripts and tests match them.

gate-wizard = Publishing requires world { $world } to be public.
gate-request = To publish { $item }, first publish its world { $world }.
gate-request-unnamed = To publish { $item }, first publish its world.
gate-decision = Approval blocked: World { $world } is not public.
gate-decision-unnamed = Approval blocked: its world is not public.
gate-launch-unnamed = This story is unavailable because its world isn’t public.

## A field that cannot be taken as given

problem-required = { $field } is required.
problem-too-short = { $field } needs at least { $min } characters.
problem-too-long = { $field } can have at most { $max } characters.
problem-too-many = { $field } can have at most { $max } entries.
problem-one-of = { $field } must be one of: { $choices }.
problem-not-a-number = { $field } must be a whole number.
problem-out-of-range = { $field } must be from { $min } to { $max }.
problem-bad-username = { $field } needs 2 to 40 characters: the letters A to Z, digits, dots, hyphens or underscores.
problem-bad-email = { $field } must look like name@example.org.
problem-bad-cursor = { $field } is not one that this list gave out.
problem-taken = { $field } already belongs to an account.
problem-not-a-world = { $field } must name a world that exists and is not in the trash.
problem-not-an-entity = { $field } can only name characters and other entities that you can see.
problem-wrong-password = { $field } is not right.
problem-own-address = { $field } must be your guardian’s address, not your own.
problem-not-in-text = { $field } is not in the text. Copy the passage exactly, from within one chapter.
problem-inside-itself = { $field } would put this inside itself.
problem-too-deep = { $field } would nest things more than { $max } levels deep.
problem-is-home = { $field } is its home world. Choose another home first.
problem-unknown = { $field }: nobody has the username “{ $name }”. A pen name will not do.
problem-no-accessor = { $field } names no user or guild.
problem-cannot-own = { $field } must name someone else, who is a writer, teacher or learner.
problem-not-an-image = { $field } is not a PNG, JPEG, GIF or WebP picture, or is damaged.
problem-image-too-large = { $field } can be at most { $megabytes } MB and { $megapixels } megapixels.
problem-no-such-image = { $field } must name an image that was uploaded to this item.
problem-unchangeable = { $field } cannot be changed.
problem-unsupported = { $field } is not supported here.
problem-contradicts = { $field } and { $other } disagree. Send one of them.
problem-malformed = { $field } could not be read: { $detail }

## The wrong moment

state-in-review = This is with the editors, so it cannot be edited. Withdraw it first.
state-cannot-submit = Cannot submit in current status
state-not-in-review = This is not in review. It may have just been withdrawn or decided; nothing was changed.
state-wrong-stage = This submission is not at the stage for that. Someone may have just acted on it; nothing was changed.
state-submission-replaced = The text you read was withdrawn and sent again. Nothing was changed: read the new submission first.
state-already-yours = This submission is already assigned to you.
state-never-published = This has never been published.
state-was-published = This, or something that would go with it, has been published, so it cannot be deleted as a draft. Unpublish it instead.
state-archived = This has been archived. Only an administrator can reopen it.
state-nothing-to-reopen = Only a rejected or archived version can be reopened.
state-in-trash = This is in the trash. Recover it first.
state-not-in-trash = This is not in the trash.
state-home-fixed-while-public = The home world can change only while this is private.
state-link-expired = This link has been used or has expired.
state-not-editable = This needs a version that can be edited: a draft, or one sent back for changes.
state-not-reportable = Only other people’s public work can be reported.
state-already-reported = You have already reported this, and it will be looked at.
state-already-decided = Someone has already dealt with this.
state-consent-given = Consent has already been given.
state-consent-taken-back = Consent was taken back, so only the same guardian, or an administrator, can give it again.
state-not-a-learner = Only a learner has a guardian.
state-not-interactive = This story is prose: it is read, not played.
state-game-over = This game has ended. Undo a choice, or begin another.
state-game-too-long = This game has reached its limit of 2,000 turns. Undo a choice, or begin another.
state-nothing-to-undo = There is no earlier turn to go back to.
state-needs-cookie = A game is kept by a cookie. Allow cookies for this site, then choose again.
state-image-in-use = This image is in the draft, or in a submitted or published version, so it cannot be deleted.
state-last-manager = A guild needs a manager. Make someone else one first, or delete the guild.
state-already-public = This is public, so anyone can already read it. To let someone see its drafts, give them a higher role.
state-no-offer = There is no such offer. It may have been taken back.
state-last-admin = The site needs at least one administrator who can sign in.

## The wrong person

forbidden-hidden = You don’t have access to this.
forbidden-site-role = Your role on this site does not allow this.
forbidden-item-role = Your role on this item does not allow this.
forbidden-edit = Only the owner can edit
forbidden-create = Review staff and institutions do not create worlds, stories or characters.
forbidden-world-closed = This world is closed to people who have no role in it.
forbidden-own-work = You own or have edited this, so someone else must approve it.
forbidden-not-assignee = Someone else has claimed this submission. Take it over to decide it.
forbidden-taken-down = The editors took this down, and only they can restore it. You can submit a new version.
forbidden-archived = This has been archived. Only an administrator can make it public again.
forbidden-suspended = This account is suspended. Ask the site’s administrator.
forbidden-invitation-only = This site takes new members by invitation only.
forbidden-target-role = You need to be an editor of a world or container to put something in it.
forbidden-owner-role = Only an owner can give or take the owner role.
forbidden-no-forks = Its owner has not allowed forks of this.
forbidden-guild-manager = Only a manager of this guild can do this.
forbidden-not-your-learner = This learner has not joined a guild that you run.
forbidden-version-closed = The version that this game began in is no longer open to you. Restart to play the current one.
forbidden-read-only-token = This token is read-only. Make a read-write one on your account page.
forbidden-personal-token = A personal token cannot do this. Sign in with your password.
forbidden-cross-site = This request came from another site, so it was refused.

not-ready-no-title = It needs a title before it can be published.
not-ready-bad-script = Its script must compile before it can be published.
not-ready-no-text = It needs some text before it can be published.

## Quotas: each names the limit, and what would free a slot

quota-private_worlds = The private world limit is reached ({ $limit }). Publish or delete a private world to free a slot.
quota-private_stories = The private story limit is reached ({ $limit }). Publish or delete a private story to free a slot.
quota-private_npcs = The private character limit is reached ({ $limit }). Publish or delete a private character to free a slot.
quota-public_worlds = The public world limit is reached ({ $limit }). Unpublish a world, or withdraw one from review, to free a slot.
quota-public_stories = The public story limit is reached ({ $limit }). Unpublish a story, or withdraw one from review, to free a slot.
quota-public_npcs = The public character limit is reached ({ $limit }). Unpublish a character, or withdraw one from review, to free a slot.

## Others

error-not-authenticated = Sign in, or send a valid token, to do this.
error-bad-credentials = That username or email and password do not match an account.
error-world-full = This world has reached its limit of { $limit } entities. Delete one, or use another world.
error-storage-full = Your images have reached their limit of { $megabytes } MB. Delete unused ones in an item’s history to make room.
error-not-author = Only its owner can do this.
error-consent-required = A guardian must give consent before a learner can publish, or anything that they wrote can be public.
error-not-found = There is nothing at this address.
error-conflict = Someone saved revision { $revision } after you began. Yours was not applied; it is kept among the item’s conflicts.
error-too-large = That is more than can be sent at once.
error-rate-limited = Too many attempts. Try again in { $minutes ->
        [one] a minute
       *[other] { $minutes } minutes
    }.
error-internal = Something failed on the server. Try again in a moment.

## Error pages

error-status = Error { $status }
error-title-not-found = No such page
error-title-forbidden = You cannot open this page
error-title-unavailable = Not available just now
error-title-internal = Something went wrong
error-title-refused = That didn’t work
error-browse = Browse the catalog
error-go-home = Go to your dashboard

rescue-title = Not saved, but not lost
rescue-signed-out = You are no longer signed in. Sign in again in a new tab, then come back here and save.
rescue-hint = Everything you typed is below. Keep this page open until it is saved or copied.
rescue-sign-in = Sign in, in a new tab
rescue-retry = Try saving again
state-no-draft = There is no draft to discard: this is the published version.
forbidden-not-your-comment = Only its writer can change or delete it.
problem-not-at-desk = { $field } must be someone who can review this at its present stage.
field-assignee_id = Assignee
stale-text = { $name } has changed the text since you saw it, so nothing was done. Read it again first.
stale-status = { $name } has changed its status since you saw it, so nothing was done.
stale-assignee = { $name } has changed who it is assigned to since you saw it, so nothing was done.
forbidden-image-in-history = An earlier save shows this image, so only the owner can delete it.
forbidden-consent-withdrawn = Consent was taken back. Only that guardian, or an administrator, can give it again.
stale-pen-name = The writer has changed their pen name to { $name } since you saw it, so nothing was done.
state-twine-off = This site does not play Twine games with their own scripts. An administrator can allow it, in the settings.
state-twine-only = This is a Twine game that is kept as it is. It is played on its page, and changed by uploading a new file.
stale-field = { $name } has changed “{ $field }” since this page was shown, so nothing was done. Look again, and repeat it if you still mean it.
state-not-as-warned = What this would do has changed since this page was shown, so nothing was done. Look again, and repeat it if you still mean it.
bulk-reason-kept = Your reason, to copy for the rest
state-under-way = This was sent before and has not finished. Look at what it has done before you try again.
field-consent = Guardian’s consent
field-restricted = Inherited access
field-transfer = Offer of ownership
field-allow_forks = Forks
field-closed = Writing by outsiders
field-responses_closed = Responses
done-nothing-changed = There was nothing to change.
invalid-cut-off = The file was cut off on its way here. Send it again.
state-would-open-secret = Nothing was restored: that save shows something that is secret now, or was when it was deleted, or words very like it. Copy what you need from the save, or open the secret first.
state-would-release-held = Nothing was restored: that save has words of a held chapter, or a timed one, in a chapter that is neither. Copy what you need from the history instead, or release that chapter first.
state-chapters-need-ids = Nothing was saved: the words of a held or timed chapter would go into another, and could come out early. Send `chapters`, each with its `id`.
state-months-unclear = Nothing was saved: a month was renamed where another was added or removed, so its dates could go to the wrong one. Rename it in one save, and add or remove the other in the next.
