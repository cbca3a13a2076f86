site-name = Lorehall
page-title = { $page } · { $site }
footer-motto = Every story begins with its world.
skip-to-content = Skip to content
untitled = Untitled
optional = Optional
cancel = Cancel
continue = Continue
search = Search
revoke = Revoke
expires = Expires
save-changes = Save changes
done-changes-saved = Saved.
table-empty = Nothing here
table-empty-hint = There is nothing to list, or nothing that fits the filters.
table-actions = Actions
link-shown-once = Here is the link. Copy it now: it is not shown again.
accept = Accept
decline = Decline
go-ahead = Yes, go ahead
dismiss = Dismiss
number = { $value }

## Navigation

nav-main = Main
nav-browse = Browse
nav-library = Library
nav-notifications = Notifications
nav-submissions = Submissions
nav-dashboard = Dashboard
nav-reports = Reports
nav-published = Published
nav-people = People
nav-audit = Audit log
nav-telemetry = Telemetry
nav-settings = Settings
nav-guilds = Guilds
nav-write = Write
nav-review = Review
nav-my-worlds = My worlds
sidebar = Sidebar
open-navigation = Open navigation
account-menu = Your account
signed-in-as = Signed in as { $username }
sign-in = Sign in
sign-out = Sign out
start-writing = Start writing
theme = Theme
theme-system = Match the system
theme-light = Light
theme-dark = Dark
pager = Pages
pager-first = First page
pager-next = Next page

filter-type = Type
filter-status = Status
filter-stage = Stage
filter-dependency = Dependency
filter-assignee = Assignee
filter-desk = Desk
filter-all = All
filter-any = Any
filter-clear = Clear filters
filter-no-match = Nothing matches
filter-no-match-hint = Nothing here fits those filters.

## Kinds of thing

type-world = World
type-story = Story
type-npc = Character
type-location = Location
type-artifact = Artifact
type-faction = Faction
type-lore = Lore
types-world = Worlds
types-story = Stories
types-npc = Characters
types-location = Locations
types-artifact = Artifacts
types-faction = Factions
types-lore = Lore
new-world = New world
new-story = New story
new-npc = New character
new-location = New location
new-artifact = New artifact
new-faction = New faction
new-lore = New lore
new-other = New location, artifact, faction or lore

genre-none = None
genre-adventure = Adventure
genre-comedy = Comedy
genre-fantasy = Fantasy
genre-folklore = Folklore
genre-gothic = Gothic
genre-historical = Historical
genre-horror = Horror
genre-mystery = Mystery
genre-romance = Romance
genre-science-fiction = Science fiction

role-WRITER = Writer
role-TEACHER = Teacher
role-LEARNER = Learner
role-STORY_MANAGER = Story manager
role-BOOK_MANAGER = Book manager
role-CONTENT_ADMIN = Content admin
role-INSTITUTION = Institution
role-ADMIN = Admin

## Status

status-DRAFT = Draft
status-PENDING = Pending
status-STORY_REVIEW = Story review
status-STORY_APPROVED = Story approved
status-FORMAT_REVIEW = Format review
status-CONTENT_REVIEW = Content review
status-APPROVED = Approved
status-PUBLISHED = Published
status-NEEDS_REVISION = Changes requested
status-REJECTED = Rejected
status-ARCHIVED = Archived
badge-in-review = In review
badge-unpublished = Unpublished
badge-taken-down = Taken down
badge-world-not-public = World not public
badge-no-world = Needs a world
ribbon-public = World is public
ribbon-pending = World is pending
ribbon-private = World is private
ribbon-rejected = World is rejected

## Fields, by their names in the API

field-name = Name
field-title = Title
field-description = Summary
field-genre = Genre
field-world_type = Genre
field-world_id = World
field-time_index = Year
field-tags = Tags
field-content = Text
field-script = Script
field-chapters = Chapters
field-chapters-title = Chapter title
field-selected_characters = Cast
field-events = Events
field-events-title = Event title
field-events-description = What happens
field-reason = Reason
field-note = Note to the editors
field-format = Format
field-login = Username or email
field-username = Username
field-pen-name = Pen name
field-email = Email
field-role = Role
field-body = Comment
field-quote = Passage
field-items = The selection
field-current_password = Current password
field-new-password = New password
field-new-email = New email
field-guardian-email = Guardian’s email
field-usernames = Usernames
field-recipient = New owner’s username
field-guild = Guild
field-fields = Fields
field-fields-label = Label
field-fields-value = Value
field-container_id = Inside
field-other_world_ids = Also appears in
field-password = Password

## Amounts and times

length-words = { $words ->
        [one] 1 word
       *[other] { $words } words
    }
length-story = { $chapters ->
        [one] 1 chapter
       *[other] { $chapters } chapters
    }, { length-words }
length-script = Interactive, { length-words }
count-stories = { $count ->
        [one] 1 story
       *[other] { $count } stories
    }
count-characters = { $count ->
        [one] 1 character
       *[other] { $count } characters
    }
minutes = { $count } min
reading-time = Read · { $minutes } min
chapter-number = Chapter { $number }
year = Year { $year }

duration-moments = Under 1 min
duration-hours = { $count } h
duration-days = { $count } days
time-just-now = just now
time-minutes-ago = { $count } min ago
time-hours-ago = { $count } h ago
time-days-ago = { $count ->
        [one] a day ago
       *[other] { $count } days ago
    }
time-date = { $day } { $month ->
        [1] Jan
        [2] Feb
        [3] Mar
        [4] Apr
        [5] May
        [6] Jun
        [7] Jul
        [8] Aug
        [9] Sep
        [10] Oct
        [11] Nov
       *[12] Dec
    } { $year }
notice-submitted = { $actor } sent “{ $item }” for review. It waits for { $stage }.
notice-resubmitted = { $actor } sent “{ $item }” again. It waits for { $stage }.
notice-handed_on = { $actor } handed “{ $item }” on to { $stage }.
notice-assigned = { $actor } assigned “{ $item }” to you, for { $stage }.
notice-reported = A reader reported “{ $item }”.
notice-override_discarded = { $actor }, an administrator, discarded your draft of “{ $item }”. Its text is still in the history.
notice-some-stage = the next one
notice-with-others = { $news } { $count ->
        [one] 1 more work of yours is affected.
       *[other] { $count } more works of yours are affected.
    }
stage-PENDING = its first review
stage-STORY_REVIEW = story review
stage-STORY_APPROVED = format review
stage-FORMAT_REVIEW = format review
stage-CONTENT_REVIEW = content review
stage-APPROVED = publication
nav-assigned = Assigned to me
nav-decided = Decided
filter-outcome = Outcome
refusal-signed-out = You are no longer signed in. Sign in, in a new tab, then try again. What you typed is still here.
refusal-offline = The site could not be reached, so this may not have been done. What you typed is still here.
screen-restored = What you had typed here is back. If you had already sent it, look before you send it again.
screen-gone = This page no longer keeps up: you are signed out, or it is no longer open to you.
screen-unsent = What you were typing was not sent
screen-unsent-hint = The page changed while you wrote, and the form has gone. Copy anything you want to keep.

copy = Copy
copy-all = Copy all
copied = Copied
chart-summary = { $summary }. The most is { $most }.
