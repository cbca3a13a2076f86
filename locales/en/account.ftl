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
hint-pen-name = What readers see on your covers.
hint-email = Never shown to readers or other writers.
hint-password = At least { $min } characters.
done-signed-out = You are signed out.

## Notifications

notifications-empty = Nothing yet
notifications-empty-hint = Editors’ decisions and news of your worlds will arrive here.
notifications-mark-read = Mark all as read
notifications-new = New
notice-unseen-item = something you can no longer see
notice-someone = Someone
notice-published = “{ $item }” is published.
notice-advanced = “{ $item }” has passed a stage of review.
notice-changes_requested = { $actor } asked for changes to “{ $item }”.
notice-rejected = { $actor } rejected “{ $item }”.
notice-withdrawn = A submission you had claimed was withdrawn: { $item }.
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
notice-account_changed = { $actor } changed your account’s role, limits or standing.

toast-world-public = World is now public—request publish.
toast-was-waiting = { $others ->
        [0] { $item } was waiting on { $world }.
       *[other] { $item } was waiting on { $world }, and { $others } more can go too.
    }
