## Classes

classes = Classes
class = Class
class-new = New class
class-name = Name of the class
class-open = Open the class
class-work = Work
class-pupil = Pupil
class-pupils = Pupils
class-members = Members
class-manage = Teachers, members and name
class-consent = Consent to publish
class-with-consent = With consent
class-without-consent = Without consent
class-grid = Pupils and assignments of { $class }
class-to-mark = { $count } to mark
class-no-pupils = No pupils yet
class-no-pupils-hint = Make their accounts from a list of names. Those who have one can join by a code, under Pupils.
class-add-pupils = Add pupils
class-add-pupils-to = Add pupils to { $class }
class-export-grid = The grid, as CSV
class-export-book = Handed-in work, as EPUB
class-piece-by = { $title }, by { $name }
classes-none = Make your first class
classes-none-hint = Paste your pupils’ names, print their sign-in cards, and set an assignment. No pupil needs an email address.
done-class-made = The class is made.
forbidden-teacher = Only a teacher of this class can do that.
forbidden-pupil = Only a pupil of this class can do that.
topic-classes = Assignments and their work

## Rosters and cards

field-names = Pupils’ names
hint-names = One on each line, or columns copied from a spreadsheet.
field-guardian = Guardian’s email
roster-lede = Each name becomes a learner’s account, with no email address.
roster-room = You can make { $left } more of your { $limit }.
roster-file = Or a CSV file
roster-file-hint = With a column for names. Columns for usernames and guardians’ emails are read too.
roster-none = Make the class without pupils
roster-found = Pupils found: { $count }
roster-correct = Nothing is made yet. Correct anything here, or clear a name to leave it out. A guardian’s email is optional, and is not written to until you ask.
roster-cell = { $field }, row { $number }
roster-known = The class already has a pupil of this name. This would be a second account.
roster-guessed = The file was read as { $encoding }. If letters look wrong, start again and choose its encoding.
roster-faults = Rows to correct first: { $count }.
roster-check = Check again
roster-make = Make the accounts
roster-again = Start again
file-problem-not-csv = This is a spreadsheet’s own file. Save it as CSV, or copy its names and paste them.
file-problem-no-names = No names were found. Give one on each line, or a column headed “Name”.
error-too-many-accounts = You can make { $left } more accounts, of your { $limit }. None was made.
cards = Sign-in cards
cards-print = Print
cards-once = Print these now: the passwords are shown only once. You can reset a lost one under Pupils.
card-address = Go to
card-note = You choose your own password when you first sign in.

## Passwords that someone else chose

password-reset = Reset password
password-reset-warning = { $name } is signed out everywhere, loses two-step sign-in, and is told. It goes on the record.
password-shown-once = The password for { $username }, shown only once. They must change it when they sign in.
new-password-title = Choose your own password
new-password-lede = The one that you were given works only until you do.
new-password-submit = Save and go on
field-password_again = The same again
problem-passwords-differ = The two passwords differ.
problem-same-password = Choose a password other than the one that you were given.
forbidden-new-password-required = Choose your own password first.
forbidden-not-made-here = You can reset only a learner’s account that was made for this class.
notice-password_reset = { $actor } reset your password.
account-no-email = This account has none. A link sent to a new address confirms it.

## Joining

field-join_code = Class code
class-code = Code to join by
class-code-hint = For people who already have an account. It lasts seven days.
class-code-make = Make a code
class-code-replace = Replace it
class-code-end = End it
class-code-until = Until { $when }
class-join-by-code = Join a class
class-join-by-code-hint = Its teacher has the code.
class-join-title = Join { $class }?
class-taught-by = Taught by { $names }.
class-join-effect = The class sees your name. Its teachers see whether you have begun each assignment, and read your work only once you hand it in.
class-join = Join the class
problem-no-such-code = No class has this code. It may have expired: ask your teacher.
done-class-joined = You are in the class.
done-code-made = The code is made. Any earlier one no longer works.
done-code-ended = The code no longer works.
audit-action-guild-join_code = Class code changed

## Guardians

guardians = Guardians’ consent
guardians-hint = Only publishing needs it, and handing in does not. Each guardian who has not answered gets a link by email.
guardians-ask = Ask all guardians
guardian-of = Guardian of { $name }
guardian-known = An address is known. Type one only to replace it.
consent-is-not_needed = Not needed
consent-is-no_guardian = No guardian named
consent-is-awaited = Not yet given
consent-is-given = Given
consent-is-withdrawn = Taken back
problem-teachers-address = { $field }: a teacher cannot consent for a pupil. Give the guardian’s own address.
state-no-guardians = There is nobody to write to. Give a guardian’s address first.
done-guardians-asked = Each guardian whose address is known has been asked.

## Assignments

assignment = Assignment
assignments = Assignments
assignments-none = No assignments yet
assignments-none-hint = What your teachers set will be here.
assignment-new = New assignment
assignment-edit = Change the assignment
assignment-set = Set the assignment
assignment-due = Due { $when }
assignment-for = Assignment: { $title }
assignment-world = Shared world
assignment-world-hint = The class can read it and write in it. Pupils do not see each other’s drafts.
assignment-no-world = None
assignment-same-world = The one already chosen
assignment-in-world = Set in { $world }
assignment-delete-warning = Pupils keep their work, and teachers can no longer read it.
field-brief = Brief
field-due_at = Due
done-assignment-set = The assignment is set, and the class has been told.
done-assignment-deleted = The assignment is deleted.
notice-assignment_set = { $actor } set an assignment, or changed its date.
audit-action-assignment-set = Assignment set or changed
audit-action-assignment-delete = Assignment deleted

## Work

work-not_begun = Not begun
work-writing = Writing
work-overdue = Overdue
work-handed_in = Handed in
work-late = Handed in late
work-returned = Returned
work-yours = Your work
work-unseen = Your teachers cannot read it until you hand it in. Handing in publishes nothing.
work-seen = Your teachers can read it, with any change that you make now.
work-begin = Begin writing
work-continue = Go on writing
work-comments = See the comments
work-note = The teacher’s note
hand-in = Hand in
hand-in-again = Hand in again
marking-begin = Begin marking
marking-pile = Handed-in work
marking-place = { $number } of { $count } handed in
marking-previous = Previous: { $name }
marking-next = Next: { $name }
marking-note = Note to the pupil
marking-return = Return and go on
diff-against-handed-in = As last returned, or else as handed in
done-handed-in = Handed in.
done-returned = That piece is returned to its pupil.
state-not-handed-in = No handed-in work is waiting here. A colleague may have returned it.
state-handed-in-again = The pupil has handed in a newer text. Read that before you return it.
state-other-work-handed-in = You have handed in something else for this assignment. Revise that one.
state-work-taken = This is already your work for another assignment.
state-no-work-yet = You have not begun this assignment.
notice-handed_in = { $actor } handed in “{ $item }”.
notice-returned = { $actor } returned “{ $item }”.
notice-work_seen_by = { $actor } now manages a class of yours, and can read what you have handed in there.
audit-action-item-hand_in = Handed in
audit-action-item-return = Returned to a pupil
work-not-publishing = This step is about publishing, which an assignment does not need. You can hand it in whatever is listed here.
