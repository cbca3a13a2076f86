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

deed-item-create = Created
deed-item-open_version = New version begun
deed-item-change_world = Worlds or container changed
deed-item-allow_forks = Forking switched
deed-item-request_publish = Publication requested
deed-item-publish = Published without review
deed-item-withdraw = Withdrawn
deed-item-unpublish = Unpublished
deed-item-take_down = Taken down
deed-item-lift_takedown = Takedown lifted
deed-item-restore = Restored
deed-item-archive = Archived
deed-item-delete = Moved to the trash
deed-item-recover = Recovered
deed-item-purge = Drafts erased from the trash
deed-item-open_draft = Draft opened
deed-item-edit = Draft edited
deed-item-resubmit = Resubmitted
deed-item-reopen = Reopened as a draft
deed-review-claim = Claimed
deed-review-release = Released
deed-review-take_over = Taken over
deed-review-approve_story = Story approved
deed-review-decide_format = Format decided
deed-review-final_approve = Final approval given
deed-review-publish = Published
deed-review-approve = Approved and published
deed-review-request_changes = Changes requested
deed-review-reject = Rejected
deed-dependency-invalid-set = Blocked: its world is not public
deed-dependency-invalid-cleared = Unblocked: its world is public
deed-ai_review-request = Automated review requested
deed-ai_review-delete = Automated review deleted
deed-report-uphold = Report upheld
deed-report-dismiss = Report dismissed
deed-user-create = Account created
deed-user-update = Account changed
deed-user-reset_password = Password changed
deed-user-change_email = Email address changed
deed-token-create = Personal token made
deed-login-revoke = Token or login revoked
deed-user-name_guardian = Guardian named
deed-consent-give = Consent given
deed-consent-withdraw = Consent taken back
deed-invitation-create = Invitation created
deed-invitation-revoke = Invitation revoked
deed-settings-update = Settings changed
deed-policy-update = Content policy replaced
deed-item-close = Opened or closed to outsiders
deed-access-grant = Role granted
deed-access-revoke = Role revoked
deed-access-restrict = Restricted
deed-access-inherit = Set to inherit
deed-access-create_link = Invitation link made
deed-access-revoke_link = Invitation link revoked
deed-transfer-offer = Ownership offered
deed-transfer-cancel = Offer of ownership ended
deed-transfer-accept = Ownership accepted
deed-guild-create = Guild founded
deed-guild-update = Guild changed
deed-guild-delete = Guild deleted
deed-guild-invite = Invited to a guild
deed-guild-join = Joined a guild
deed-guild-leave = Left a guild
deed-report-create = Reported by a reader
deed-item-discard = Draft discarded
deed-review-assign = Assigned
deed-pen_name-accept = Pen name accepted
deed-pen_name-reset = Pen name reset
settings-twine = Twine games
settings-twine-warning = A Twine game that is kept as it is runs its writer’s own scripts. It cannot reach this site or the internet, but it can show readers words and pictures that no reviewer saw.
settings-twine-allow = I understand. Let writers keep Twine games as they are
state-policy-changed = Someone else has changed the policy, so yours is not saved yet. Theirs is below. Saving again replaces it.
consent-withdrawn-warning = The guardian has taken consent back. Record it again only if they have since given it anew.
