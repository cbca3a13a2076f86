login-title = Welcome back
login-lede = Sign in to pick up where you left off.
login-new-here = New here?
register-title = Start writing
register-lede = Everything you write is private until you ask to publish it.
register-submit = Create account
register-have-account = Already have an account?
setup-title = Set up this site
setup-lede = This account will be the site’s first administrator. The link works once.
hint-username = For signing in. Letters, digits, dots, hyphens and underscores.
hint-pen-name = What readers see on your covers. A new one reaches them once it is approved.
hint-email = Never shown to readers or other writers.
hint-password = At least { $min } characters.
register-learner = I’m a learner: a guardian must consent before I publish
done-signed-out = You are signed out.

## One's own account

account-save-name = Save name
done-account-name = Your pen name is saved.
account-notifications-hint = Takedowns, an administrator’s overrides and changes to your account always reach you.
account-save-notifications = Save preferences
done-account-notifications = Your preferences are saved.
channel-app = In the app
channel-mail = By mail
topic-decisions = Editors’ decisions
topic-comments = Comments
topic-dependencies = Changes to your work’s world
account-email-hint = Now { $email }. A link sent to the new address confirms the change.
account-save-email = Send the link
done-account-email = A link is on its way to the new address. Nothing changes until you follow it.
account-password-hint = A new password signs you out everywhere else, and revokes your personal tokens.
account-save-password = Change password
done-account-password = Your password is changed.

forgot-title = Forgot your password?
forgot-lede = We’ll mail you a link to choose a new one.
forgot-submit = Send the link
done-reset-sent = If that matches an account with an email address, a link is on its way. It works once, within an hour. Pupils without an address: ask your teacher for a new card.
reset-title = Choose a new password
done-reset = Your password is changed. Sign in with it.
email-title = Confirm this address
email-lede = Mail for your account will come here from now on.
email-submit = Use this address
done-email-changed = Your email address is changed.

## Guardians

consent-needed = You can write as much as you like. To publish, a parent or guardian has to agree first.
consent-asked = { $email } has a link to give consent, and has not used it. Each link works for a week; you can send a new one.
consent-given-on = Consent was given on { $date }. You can ask to publish.
account-save-guardian = Ask my guardian
done-account-guardian = We have written to your guardian. Their link works for a week.
consent-give = Consent to publishing
consent-give-lede = You have been named as the parent or guardian of { $name }.
consent-give-effect = If you agree, { $name } can ask to publish their writing on this site. Anyone on the internet can read what is published, under their pen name; their email address is never shown. We will mail you a link to take your consent back at any time.
consent-give-submit = I give my consent
done-consent-give = Thank you. We have mailed you a link for taking your consent back.
consent-withdraw = Take back your consent
consent-withdraw-lede = You agreed to { $name } publishing on this site.
consent-withdraw-effect = Everything that { $name } has published or created becomes private at once, with their responses to others’ stories, and anything in review is withdrawn. None of their writing is deleted.
consent-withdraw-submit = Take consent back
done-consent-withdraw = Your consent is withdrawn, and their work is private again.
consent-on-paper = Record consent that a guardian gave on paper.
consent-record = Record consent
consent-take-back = Take back…
consent-take-back-warning = This records that the guardian took consent back. It unpublishes all the learner’s work and responses, and withdraws their submissions. Only the guardian or an administrator can give it again.

## Notifications

notifications-empty = Nothing yet
notifications-empty-hint = Editors’ decisions and news of your worlds will arrive here.
notifications-mark-read = Mark all as read
notifications-new = New
notice-unseen-item = something you can no longer see
notice-someone = Someone
notice-published = “{ $item }” is published.
notice-advanced = “{ $item }” has passed a stage, and goes on to { $stage }.
notice-changes_requested = { $actor } asked for changes to “{ $item }”.
notice-rejected = { $actor } rejected “{ $item }”.
notice-withdrawn = A submission on your desk was withdrawn: { $item }.
notice-taken_over = { $actor } took “{ $item }” off your desk.
notice-taken_down = { $actor } took “{ $item }” down.
notice-archived = { $actor } archived “{ $item }”.
notice-takedown_lifted = { $actor } lifted the takedown of “{ $item }”.
notice-deleted = { $actor } moved “{ $item }” to your trash. It stays there until you recover it.
notice-world_public = { toast-world-public } “{ $item }” was waiting on it.
notice-world_deleted = The world of “{ $item }” was deleted. Your text is safe; choose a new home for it.
notice-dependency_lost = Readers cannot open “{ $item }” for now, because its world is no longer public.
notice-dependency_back = Readers can open “{ $item }” again: its world is public.
notice-override_opened = { $actor }, an administrator, opened your draft “{ $item }”.
notice-override_edited = { $actor }, an administrator, edited your draft “{ $item }”.
notice-override_resubmitted = { $actor }, an administrator, sent “{ $item }” back to review as you last submitted it.
notice-override_reopened = { $actor }, an administrator, reopened “{ $item }” as a draft.
notice-override_reviewed = { $actor }, an administrator, ran an automated review of your draft “{ $item }”.
notice-commented = { $actor } commented on “{ $item }”.
notice-consent_given = Your guardian’s consent is on record. You can ask to publish.
notice-consent_withdrawn = Your guardian’s consent was taken back, so your work is private again. None of it is deleted.
notice-report_answered = The editors have looked at something you reported. Thank you.
notice-granted = { $actor } gave you a role on “{ $item }”.
notice-revoked = { $actor } took back a role that you had been given.
notice-guild_invited = { $actor } invited you to a guild.
notice-guild_lost = { $actor } ended your membership of a guild.
notice-transfer_offered = { $actor } offers to make you the owner of some of their work. Answer in your library.
notice-transfer_accepted = { $actor } accepted your offer, and now owns “{ $item }”.
notice-transfer_declined = { $actor } declined to take over “{ $item }”.
notice-account_changed = { $actor } changed your account’s role, limits or standing.

toast-world-public = World is now public—request publish.
toast-was-waiting = { $others ->
        [0] { $item } was waiting on { $world }.
       *[other] { $item } was waiting on { $world }, and { $others } more can go too.
    }
topic-desk = Work that reaches your desk
consent-withdrawn = Consent withdrawn
notice-left_in_trash = “{ $item }” stayed in the trash when its world came back, for want of a free slot. It is kept until you recover it.
notice-co_written_deleted = { $actor } moved “{ $item }”, which you wrote in, to the trash. Its owner can recover it.
notice-inherited = The owner of “{ $item }” erased their account. You wrote in it, so it is now yours, and private.
notice-learner_consent_withdrawn = Consent for { $actor } to publish was taken back, so their work is private again.
notice-guild_overseen = { $actor }, an institution, now runs a guild of yours. It sees the status of your submissions, but not your drafts. You can leave the guild.
hint-pen-name-waiting = Readers still see “{ $name }”, until an editor accepts your new name or approves your next work.
notice-pen_name_changed = A writer has taken the pen name “{ $actor }”. It waits under Pen names.
notice-pen_name_accepted = { $actor } accepted your new pen name.
notice-pen_name_reset = { $actor } reset your pen name.
field-notifications = Notifications
notice-consent_undone = Your guardian’s consent is no longer on record, so nothing of yours is public. None of it is deleted.
notice-creator_lacks_consent = “{ $item }” is out of public view and of review: the learner who created it has no guardian’s consent.
consent-not-asked = To publish, you need your guardian’s consent. Their address is { $email }, and no request is waiting for their answer.
consent-undo = Undo…
consent-undo-confirm = Undo my record
consent-undo-warning = Use this if you recorded consent by mistake. The learner is then without it, as before, and whatever they have made public since becomes private.
done-consent-undone = Your record of consent is undone.
