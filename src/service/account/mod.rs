//! Accounts, and signing in to them.

mod argon;
mod consent;
mod erase;
mod first_admin;
mod guardian;
pub(super) mod issued;
mod password;
mod profile;
mod recovery;
mod register;
mod sign_in;
pub mod sign_on;
mod tokens;
pub mod two_step;

pub(crate) use consent::BY_THE_GUARDIAN;
pub use consent::{
    GuardianLink, follow_guardian_link, hide_all_without_consent, learner_behind, undo_consent_record,
};
pub(super) use consent::{hide_unless_consented, set_consent};
pub use erase::erase;
pub use first_admin::{check_first_admin_link, create_first_admin, first_admin_link};
pub(crate) use guardian::guardianship;
pub use guardian::name_guardian;
pub(super) use guardian::{ask_guardian, set_guardian};
pub use issued::{Card, replace_issued_password};
pub use password::reset_password;
pub use profile::{
    change_password, check_email_link, choose_language, finish_email_change, request_email_change,
    set_pen_name,
};
pub use recovery::{check_reset_link, finish_password_reset, request_password_reset};
pub use register::{NewAccount, add_user, admission, register};
pub use sign_in::{
    Credential, Entry, LOGIN_LIFETIME, SignedIn, authenticate, finish_sign_in, forget_expired, logins, me,
    note_client, sign_in, sign_out, sign_out_elsewhere, start_login,
};
pub use tokens::{create_token, revoke_login, tokens};

pub use crate::store::logins::{Device, Login, PersonalToken};
pub use crate::store::users::User;
