secret = Secret
field-secret = Shown
secrecy-open = Openly
field-secrets = Secrets
command-secret = Secret
secret-editors-only = Secret: only those who can edit know it
secret-known-to = Secret: revealed to { $names }
secret-revealed-to-you = Secret: revealed to you
secret-reveal = Reveal
secret-reveal-to = Reveal to { $name }
secret-take-back = Take back from { $name }
secret-no-players = There is nobody to tell yet. Share this with a viewer or a member first.
secret-kind-passage = Passage
secret-kind-field = Field
secret-kind-relation = Relation
secret-kind-pin = Pin
secrets-hint = Editors know every secret. Anyone else with a role knows only what is revealed to them. Readers and reviewers get none.
secrets-none = No secrets
secrets-none-hint = In the editor, select a passage and press the button with a key on it. A field, a relation or a pin can be secret too.
done-revealed = Revealed. They have been told.
done-concealed = Taken back.
notice-revealed = { $actor } has revealed a secret of “{ $item }” to you.
notice-concealed = { $actor } has taken back a secret of “{ $item }”.
state-secret-gone = That secret has been rewritten or removed. Look at it as it is now.
problem-no-role = { $field } names someone who has no role on this. Share it with them first.
view-as-person = You are seeing this as { $name } does.
opening-is-seen = Those who shared it can see when you last opened it.
opened = Opened { $when }
opened-never = Not opened
dashboard-shared-worlds = Worlds shared with you
field-relations-reverse_label = From the other side
relation-incoming = Related
relations-around = Begin from a name
cast-linked = Linked in the text
finish-dead-links = { $count ->
    [one] Readers will get plain words in place of the link to { $names }, until that is published.
   *[other] Readers will get plain words in place of the links to these, until each is published: { $names }.
}
world-table = Table
table-search = Search the table
table-count = { $count } in all
table-none-hint = Characters, places and things appear here, with a column for each field.
field-templates = Templates
field-template_id = Template
field-templates-name = Name
field-templates-type = For
field-templates-fields = Fields
field-templates-fields-label = Label
field-templates-fields-kind = Kind
field-templates-fields-choices = Choices
field-templates-content = Starting text
field-kind-text = Text
field-kind-number = A number
field-kind-choice = A choice
field-kind-link = A link
templates-hint = A template gives a new entry its fields and its starting text. People with a role on the world can use them; they are never published.
template-add = Add a template
template-add-hint = Begin from one of these, and change it as you like.
template-blank = Blank
template-use = New from template
template-apply = Show its fields
template-more = Save and add more fields
template-fields-hint = Only a choice takes choices, with commas between them. A link points at another entry. Making a field secret makes its values secret too, in the entries that you can edit.
template-remove = Remove
template-remove-question = Entries that were made from it keep their fields and text.
template-remove-confirm = Remove this template
hint-template-text = Markdown. Put a secret between the lines :::secret and :::
problem-not-any-number = { $field } must be a number, such as 12 or 1.5.
problem-repeated = { $field } has “{ $name }” twice.
starter-npc-fields =  Occupation
    Age
    Attitude: Friendly, Wary, Hostile
    Lives in
    Really wants
starter-npc-text = ## At first sight
    ## How they talk
    :::secret
    What they would not want known.
    :::
starter-location-fields = Kind: Settlement, Building, Wilderness, Ruin
    Population
    Ruled by
    Hidden danger
starter-location-text = ## On arriving
    ## What goes on here
    :::secret
    What a careful search turns up.
    :::
starter-faction-fields = Stated aim
    Reach: Local, Regional, Everywhere
    Led by
    True aim
starter-faction-text = ## What people say of them
    ## How to join
    :::secret
    Their next move.
    :::
starter-artifact-fields = Rarity: Common, Rare, Unique
    Worth
    Held by
    The catch
starter-artifact-text = ## How it looks
    ## What it does
    :::secret
    Where it came from.
    :::
world-calendar = Calendar
field-calendar = Calendar
field-calendar-months = Months
field-calendar-months-name = Month
field-calendar-months-days = Days
field-calendar-months-leap_days = Leap days
field-calendar-weekdays = Days of the week
field-calendar-first_weekday = Year 1 begins on
field-calendar-leap_rule = Leap years
calendar-edit = Edit the calendar
calendar-hint = With a calendar, stories and events can have a day. Changing it loses no date.
calendar-gregorian = Begin from the Gregorian one
calendar-months-hint = In order. Dates stay with their month’s name or, if you rename it, with its row. A month has its leap days only in a leap year. To remove one, empty its row; saving gives more rows.
calendar-week = The week, and leap years
calendar-remove = Remove the calendar
calendar-remove-question = Stories and events keep their dates as they are written.
calendar-remove-confirm = Yes, remove it
gregorian-months = January, February, March, April, May, June, July, August, September, October, November, December
gregorian-weekdays = Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday
hint-commas = In order, with commas between them.
hint-first-weekday = One of those days. Left empty, it is the first.
hint-leap-rule = 4 is every fourth year. 400,!100,4 is every fourth, but not every hundredth, but every four hundredth.
problem-bad-leap-rule = { $field } must be up to six intervals of 1 to 10,000 years, such as 400,!100,4.
field-date = Date
field-end_date = Until
field-month = Month
hint-date = Such as { $example }. A month and a year will do, or a year alone.
date-until = until { $date }
problem-no-calendar = { $field } can only be a year, since this world has no calendar.
problem-not-a-date = { $field } must be a day, a month and a year, such as { $example }. The months are { $months }.
problem-no-such-day = { $field }: there is no such day. In the year { $year }, { $month } has { $days } days.
problem-ends-first = { $field } must not be before the start.
month-of-year = { $month } { $year }
month-show = Show
month-previous = Previous month
month-next = Next month
month-empty = Nothing happens in this month.
event-new = Add an event
event-new-on = Add an event on { $date }
event-needs-story = An event belongs to a story
event-needs-story-hint = You have none here that can be edited now. A campaign’s log will do.
hint-event-story = Whoever can read the story sees the event. A story is yours alone until you share it, and readers of a published one get the event after review.
done-event-added = Event added.
row-field = { $field } in row { $row }
row-remove = Remove
secrets-all = All secrets
secret-known-to-many = Secret: revealed to { $names } and { $count } more
secrecy-open-on-save = Openly, on Save
template-values-open = { $count ->
        [one] 1 entry still shows a secret field openly. Make the value secret in its details:
       *[other] { $count } entries still show a secret field openly. Make the values secret in their details:
    }
template-values-published = { $count ->
        [one] Readers still get a secret field of 1 entry, until its next version is published:
       *[other] Readers still get a secret field of { $count } entries, until their next versions are published:
    }
month-more = and { $count } more going on
month-no-day = In this month, but on none of its days
month-crowded = This month has more than fits here ({ $count } left out). The timeline has everything.
relations-cut = Only { $count } of those that point here are listed. The world’s Relations tab has them all.
world-works-unpublished = Some of your works have been private since this world was deleted ({ $count }).
world-works-restore = Restore them
