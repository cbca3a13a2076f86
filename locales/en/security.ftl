security = Sign-in and security
security-hint = Two-step sign-in, and the places where you are signed in.
security-manage = Manage sign-in
two-step = Two-step sign-in
two-step-lede = One more step, to be sure that it is you.
two-step-explained = With this on, signing in takes a code from your phone as well as your password. Turning it on signs you out everywhere else, and revokes your personal tokens.
two-step-scan = Scan this with an authenticator app, or type in the key below. Then enter the code that the app shows.
two-step-qr = QR code of the key
two-step-turn-on = Turn on
two-step-turn-off = Turn off
two-step-is-on = It is on, with { $count ->
    [one] one recovery code
   *[other] { $count } recovery codes
} left. For new codes or a new phone, turn it off and on again.
two-step-codes = Keep these recovery codes somewhere safe. Each signs you in once without your phone, and they are not shown again.
field-code = Code
hint-code = Six digits from your authenticator app, or a recovery code.
done-two-step-off = Two-step sign-in is off.
settings-two-step = Require two-step sign-in of reviewers and administrators
audit-action-two_step-on = Two-step sign-in turned on
audit-action-two_step-off = Two-step sign-in turned off
mail-two-step-off-subject = Two-step sign-in was turned off at { $site }
mail-two-step-off = Two-step sign-in has been turned off for { $username }. If that was not you, change your password now.

logins = Where you are signed in
logins-explained = A login ends after 7 days without use, and after 30 days in any case.
logins-device = Device
logins-began = Signed in
logins-this = This one
logins-unknown = Unknown
logins-end-others = Sign out everywhere else
done-login-ended = Signed out there.

error-code-needed = This account has two-step sign-in. Send its code as well.
error-bad-code = That code is not right, or has been used.
error-database-down = The site cannot reach its database just now. Please try again in a moment.
error-disk-full = The site’s disk is full, so nothing was saved. Keep your text, and tell whoever runs the site.
problem-common-password = { $field } is one that many people use. A few unrelated words make a good one.
problem-wrong-code = { $field } is not right, or has been used. Check your phone’s clock.
forbidden-two-step-required = This site requires two-step sign-in of its staff. Turn it on under Account, Sign-in and security, to go on.

## Single sign-on

sign-on = Single sign-on
sign-on-enter = Use your school or work account
sign-on-or = or a password
sign-on-is-linked = You can sign in through { $host }.
sign-on-is-not-linked = Link your account at { $host }, and you can sign in here with it.
sign-on-link = Link it
sign-on-unlink = Unlink it
done-sign-on-linked = Your account is linked.
done-sign-on-unlinked = Your account is no longer linked.
settings-sign-on-hint = Through { $host }. Linked accounts can always use it, and it never makes staff or administrators.
field-sso_sign_up = Someone new becomes
field-sso_domains = Only with an address at
hint-sso-domains = Domains such as school.example, with spaces between. The provider must have verified the address.
sign-on-as-as_site = A writer, while sign-up is open to anyone
sign-on-as-nobody = Nothing: linked accounts only
sign-on-as-LEARNER = A learner
sign-on-as-WRITER = A writer
sign-on-as-TEACHER = A teacher
problem-not-a-domain = { $field } takes domains, such as school.example.
state-provider-down = The sign-on provider cannot be reached just now. Passwords still work.
state-provider-expired = That sign-in took too long, or was begun in another browser. Try again.
state-identity-taken = That account at the provider is linked to someone else here.
state-address-has-account = An account here has that address. If it is yours, sign in with its password, and link it under Security.
state-only-way-in = Set a password first, or you could not sign in again.
state-sign-in-again = To confirm that this is you, sign out and in again through your provider, then do this within 15 minutes.
forbidden-provider-refused = The provider did not sign you in.
forbidden-bad-id-token = The provider’s answer could not be trusted, so you are not signed in. If it happens again, tell an administrator.
forbidden-provider-sign-up = You have no account here, and this site makes none for you through its provider. Ask an administrator.
audit-action-sign_on-link = Single sign-on linked
audit-action-sign_on-unlink = Single sign-on unlinked
field-two_step = Two-step sign-in
