## Set-up

purpose-title = What is this site for?
purpose-lede = Your answer fills in the settings. You see them all before any is saved, and can change them at any time.
purpose-later = Decide later
purpose-choose = Start from a purpose
purpose-press = A press
purpose-school = A school
purpose-table = A game table
purpose-solo = One writer
purpose-about-press = Anyone writes, and editors decide what comes out. Stories pass three desks.
purpose-about-school = Teachers make their classes. One member of staff reads whatever is to be public.
purpose-about-table = A game master and players, with room for a whole campaign and nobody to wait for.
purpose-about-solo = Your own worlds and stories, published when you say so.
purpose-limits = { $worlds } private worlds, { $stories } stories and { $characters } characters each
purpose-offer = Filled in for “{ $purpose }”. Change what you like; nothing applies until you save.

## What is left to do

chores = Left to do
chore-skip = Not needed
chore-purpose = Say what the site is for
chore-mail = Make mail work
chore-policy = Write the content policy
chore-staff = Fill the review desks
chore-backup = Make a backup
chore-hint-purpose = It chooses review tracks, quotas and sign-up to suit.
chore-hint-mail = A mail server is set. Send yourself an email through it.
chore-hint-no-mail = Invitations and password resets reach nobody yet. Set LOREHALL_SMTP_URL, restart, and send a test.
chore-hint-policy = Writers see it before they ask to publish.
chore-hint-staff = Nobody is at these, so their work waits for an administrator: { $desks }.
chore-hint-backup = This site has never been backed up.
chore-do-purpose = Choose
chore-do-policy = Write it
chore-do-staff = Invite staff
chore-do-backup = Set the schedule

## Mail

mail-title = Mail
mail-stuck = Emails that failed: { $count }, such as one to { $recipient }. The oldest was written { $when }.
mail-test-send = Send me a test
mail-test-went = The mail server took the test { $when }. Look for it in your inbox.
mail-test-filed = The test was written to that folder { $when }.
mail-test-failed = The test failed { $when }.
mail-test-subject = A test from { $site }
mail-test = Mail from { $link } reaches you.

## Backups

backups = Backups
backups-hint = They go to { $folder }, and each is checked by restoring it. Copy them to another machine.
field-backups = Backups
backups-how-often = How often
field-backups_kept = Backups to keep
schedule-never = Never
schedule-six_hourly = Every six hours
schedule-daily = Every day
schedule-weekly = Every week
backups-schedule = { $schedule }, keeping { $count }
backups-unscheduled = None are scheduled
backup-last = The last was made { $when }
backup-kilobytes = { $size } kB
backup-megabytes = { $size } MB
backup-checked = checked
backup-by-command = from the command line
backup-failed = A backup failed { $when }.
backup-under-way = Backing up…
backup-now = Back up now

## Invitations

invitation-addresses = Email addresses
invitations-mailed = Invitations being mailed: { $count }. The links are shown only now.
invitations-not-mailed = Invitations made: { $count }. No mail server is set, so pass these links on yourself. They are shown only now.
invitation-has-account = Has an account already, and was not invited
problem-not-an-address = “{ $text }” is not an email address. Nobody was invited.

## Telemetry

telemetry-events = Events
telemetry-period = Period
telemetry-month = 30 days
telemetry-year = 52 weeks
telemetry-chart = { $event }, over time
measured-publish-requested = Publication requested
measured-publish-blocked = Stopped by a private world
measured-admin-review-approved = Approved
measured-admin-review-rejected = Rejected
measured-dependency-invalid-set = Blocked when a world left
measured-dependency-invalid-cleared = Unblocked
done-chore-skipped = It is off the list. You can still do it at any time.
telemetry-took = Time to decide: { $length }
telemetry-world = World: { $world }
jobs-title = Background work
jobs-hint = The server’s log has the causes.
job-stuck = { $job }: stuck
job-stuck-hint = It began to fail { $when }, and is being tried again. Other work goes on.
job-set-aside = { $job }: { $row } is set aside
job-set-aside-hint = It first failed { $when }, and will be tried again. Tries so far: { $count }. The rest goes on.
job-releases = Releasing chapters
job-followers = Telling followers
job-digests = Writing emails
job-mail = Sending emails
job-reviews = Automated review
job-scripts = Compiling scripts
job-backups = Backups
job-reads = Counting reads
job-rooms = Saving what closed tabs left
job-trash = Emptying old trash
job-abandoned = Clearing unfinished imports
job-indexing = Indexing for search
job-expiry = Removing what has expired
job-pupils = Checking pupils’ pen names, consent and teachers
