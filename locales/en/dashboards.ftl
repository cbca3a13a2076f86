dashboard-greeting = Hello, { $name }
dashboard-see-all = See all
dashboard-sent-back = Sent back or rejected
dashboard-drafts = Drafts
dashboard-no-drafts = No drafts in progress.
dashboard-in-review = With the editors
dashboard-none-in-review = Nothing of yours is in review.
dashboard-sent = Sent { $when }

desk-STORY_MANAGER = Story desk
desk-BOOK_MANAGER = Format desk
desk-CONTENT_ADMIN = Content desk
dashboard-assigned = Assigned to you
dashboard-none-assigned = Nothing is assigned to you.
dashboard-waiting = Waiting at this desk
dashboard-longest = Waiting longest
dashboard-reports = { $count ->
        [one] A reader’s report is waiting
       *[other] { $count } readers’ reports are waiting
    }

figures = The last { $days } days
figure-none = None yet
figure-percent = { $percent }%
figure-reviewed = Reviewed
figure-by-me = { $count } by you
figure-by-day = Decisions by day; at most { $most } in one day
figure-approval = Approval rate
figure-approved-of = { $approved } of { $count } decisions
figure-median = Median time to decide
figure-median-explained = From reaching the desk
figure-oldest = Oldest waiting
figure-oldest-explained = Since it was sent
figure-stages = Now at each stage

institution-begin = Begin with a guild
institution-begin-hint = Found one for each class or group, and invite its teachers and learners. You will see where their submissions stand, and can record guardians’ consent.
institution-learners = Learners and consent
institution-no-learners = No learner has joined this guild yet.
institution-manage = Manage this guild
institution-work = Work
institution-statuses-only = You see each submission’s status. Its title and text stay private until it is published.
institution-not-public = No longer public
