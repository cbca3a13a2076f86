admin-title = Administration
admin-dashboards = Dashboards
admin-people-count = { $count ->
        [one] 1 account
       *[other] { $count } accounts
    }
admin-mail-unsent = { $count ->
        [0] All mail is sent
       *[other] Mail waiting to be sent: { $count }
    }
admin-mail-to-folder = No mail server is set, so mail is written to the outbox folder

## People

people-search = Name, username or email
people-published = Public items
people-joined = Joined
people-suspended = Suspended
people-suspend-hint = Suspended: cannot sign in or use a token
people-their-log = What they have done
people-account = Role and limits
people-account-hint = Changes apply to their very next request.
hint-limit-default = Blank for { $limit }

invite = Invite people
invitations = Invitations
invitations-unused = Not yet used
invitation-explained = Each link creates one account, and works for two weeks.
invitation-create = Create invitations
invitation-by-link = By link
hint-invitation-email = Up to 200, on lines or with commas. Each gets its own link. Leave it blank for one link to pass on yourself.
done-invitation-revoked = The invitation is revoked.

## Settings

settings-site = The site
settings-name = Site name
hint-site-name = Shown on every page and in mail. Blank for Lorehall.
field-sign_up = Sign-up
sign-up-open = Open to anyone
sign-up-invitation = By invitation only
settings-tracks = Review tracks
settings-tracks-hint = A submission keeps the track it began on.
kinds-world = Worlds
kinds-story = Stories
kinds-entity = Characters and other entities
track-editorial = Editorial: story, format and content review
track-single = Single: one content admin decides
track-open = Open: published at once, without review
settings-quotas-hint = For every account without limits of its own. Lowering one only blocks additions.

## Policy and reports

policy-title = Content policy
policy-explained = What may be published here. Writers see it before they ask to publish.
policy-none = This site has not written a content policy yet.
report-link = Report
report-title = Report “{ $item }”
report-lede = The editors will read this. Its writer is not told who sent it.
report-what = What is wrong?
report-submit = Send report
done-reported = Thank you. The editors will look at it.
reports-open = Open
reports-closed = Closed
reports-none = No reports
reports-none-hint = What readers report will appear here.
hint-report-reason = Needed to take it down. Its owner will see this, but not the report.
done-report-dismissed = The report is dismissed.
ruling-upheld = Upheld: taken down
ruling-dismissed = Dismissed

## Records

audit-hint = Choose a name or an item to see only its rows. Drafts are not named.
audit-when = When
audit-action = Action
audit-about = About
audit-detail = Detail
audit-show = Show
audit-overrides-only = Overrides only
audit-override = Override
audit-no-account = Someone without an account
telemetry-event = Event
telemetry-hint = These stay in this site’s own database.

audit-action-item-create = Created
audit-action-item-open_version = New version begun
audit-action-item-change_world = Worlds or container changed
audit-action-item-allow_forks = Forking switched
audit-action-item-request_publish = Publication requested
audit-action-item-publish = Published without review
audit-action-item-withdraw = Withdrawn
audit-action-item-unpublish = Unpublished
audit-action-item-take_down = Taken down
audit-action-item-lift_takedown = Takedown lifted
audit-action-item-restore = Restored
audit-action-item-archive = Archived
audit-action-item-delete = Moved to the trash
audit-action-item-recover = Recovered
audit-action-item-purge = Drafts erased from the trash
audit-action-item-open_draft = Draft opened
audit-action-item-edit = Draft edited
audit-action-item-resubmit = Resubmitted
audit-action-item-reopen = Reopened as a draft
audit-action-review-claim = Claimed
audit-action-review-release = Released
audit-action-review-take_over = Taken over
audit-action-review-approve_story = Story approved
audit-action-review-decide_format = Format decided
audit-action-review-final_approve = Final approval given
audit-action-review-publish = Published
audit-action-review-approve = Approved and published
audit-action-review-request_changes = Changes requested
audit-action-review-reject = Rejected
audit-action-dependency-invalid-set = Blocked: its world is not public
audit-action-dependency-invalid-cleared = Unblocked: its world is public
audit-action-ai_review-request = Automated review requested
audit-action-ai_review-delete = Automated review deleted
audit-action-report-uphold = Report upheld
audit-action-report-dismiss = Report dismissed
audit-action-user-create = Account created
audit-action-user-update = Account changed
audit-action-user-reset_password = Password changed
audit-action-user-change_email = Email address changed
audit-action-token-create = Personal token made
audit-action-login-revoke = Token or login revoked
audit-action-user-name_guardian = Guardian named
audit-action-consent-give = Consent given
audit-action-consent-withdraw = Consent taken back
audit-action-invitation-create = Invitation created
audit-action-invitation-revoke = Invitation revoked
audit-action-settings-update = Settings changed
audit-action-policy-update = Content policy replaced
audit-action-item-close = Opened or closed to outsiders
audit-action-access-grant = Role granted
audit-action-access-revoke = Role revoked
audit-action-access-restrict = Restricted
audit-action-access-inherit = Set to inherit
audit-action-access-create_link = Invitation link made
audit-action-access-revoke_link = Invitation link revoked
audit-action-transfer-offer = Ownership offered
audit-action-transfer-cancel = Offer of ownership ended
audit-action-transfer-accept = Ownership accepted
audit-action-guild-create = Guild founded
audit-action-guild-update = Guild changed
audit-action-guild-delete = Guild deleted
audit-action-guild-invite = Invited to a guild
audit-action-guild-join = Joined a guild
audit-action-guild-leave = Left a guild
audit-action-report-create = Reported by a reader
audit-action-item-discard = Draft discarded
audit-action-review-assign = Assigned
audit-action-pen_name-accept = Pen name accepted
audit-action-pen_name-reset = Pen name reset
settings-twine = Twine games
settings-twine-warning = A Twine game that is kept as it is runs its writer’s own scripts. It cannot reach this site or the internet, but it can show readers words and pictures that no reviewer saw.
settings-twine-allow = I understand. Let writers keep Twine games as they are
state-policy-changed = Someone else has changed the policy, so yours is not saved yet. Theirs is below. Saving again replaces it.
consent-withdrawn-warning = The guardian has taken consent back. Record it again only if they have since given it anew.
people-guardian-hint = The learner cannot replace a guardian whom you name. The former guardian is told, and consent given by their link ends.
people-guardian-save = Save the address
