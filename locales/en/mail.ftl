mail-signed =
    { $text }

    { $site }

mail-headline = { $others ->
        [0] { $news }
       *[other] { $news } (and { $others } more)
    }
mail-news-subject = { $headline }
mail-news =
    { $list }

    See it all: { $url }/notifications
    Choose what is mailed to you: { $settings }

mail-reset-subject = Reset your { $site } password
mail-reset =
    Someone asked to reset the password of { $username }. If it was you, choose a new one here:

    { $link }

    The link works once, within an hour. If it was not you, do nothing.

mail-confirm-email-subject = Confirm your address for { $site }
mail-confirm-email =
    To use this address for the account { $username }, follow this link:

    { $link }

    It works once, within a day. If you did not ask for this, do nothing.

mail-email-changed-subject = Your { $site } address was changed
mail-email-changed =
    The account { $username } now uses another email address.
    If you did not change it, tell the site’s administrator at once.

mail-invitation-subject = You are invited to { $site }
mail-invitation =
    { $name } has invited you to { $site }. Create your account here:

    { $link }

    The link works once, within two weeks.

mail-ask-consent-subject = { $name } asks for your consent on { $site }
mail-ask-consent =
    { $name } writes on { $site }, and has named you as their parent or guardian.
    They cannot publish anything unless you agree. Read what that means, and decide, here:

    { $link }

    The link works once, within a week. If you do nothing, their writing stays private.

mail-ask-consent-for-subject = { $teacher } asks for your consent for { $name } on { $site }
mail-ask-consent-for =
    { $name } writes on { $site }. Their teacher, { $teacher }, has named you as their parent or guardian.
    They cannot publish anything unless you agree. Read what that means, and decide, here:

    { $link }

    The link works once, within a week. If you do nothing, their writing stays private.

mail-consent-given-subject = Your consent for { $name } on { $site }
mail-consent-given =
    Your consent to { $name } publishing on { $site } is on record.
    Keep this mail. At any time, this link takes your consent back and makes their work private:

    { $link }
mail-guardian-changed-subject = You are no longer the guardian named on { $site }
mail-guardian-changed =
    This address was named as that of the parent or guardian of { $name } on { $site }. { $by } has now changed that.
    Links that were sent to you no longer work. If this is wrong, tell the school or the site’s administrator.
mail-consent-undone-subject = No consent is on record for { $name } on { $site }
mail-consent-undone = The record of your consent to { $name } publishing on { $site } was undone by whoever made it. Nothing of theirs is public.
