//! Accounts, and signing in to them.

mod consent;
mod erase;
mod first_admin;
mod password;
mod profile;
mod recovery;
mod register;
mod sign_in;
mod tokens;

pub(super) use consent::set_consent;
pub use consent::{GuardianLink, follow_guardian_link, learner_behind, name_guardian};
pub use erase::erase;
pub use first_admin::{check_first_admin_link, create_first_admin, first_admin_link};
pub use password::reset_password;
pub use profile::{
    change_password, check_email_link, choose_language, finish_email_change, note_browser_language,
    request_email_change, set_pen_name,
};
pub use recovery::{check_reset_link, finish_password_reset, request_password_reset};
pub use register::{NewAccount, add_user, admission, register};
pub use sign_in::{
    Credential, LOGIN_LIFETIME, SignedIn, authenticate, forget_expired, me, sign_in, sign_out, start_login,
};
pub use tokens::{create_token, revoke_login, tokens};

pub use crate::store::logins::{Login, PersonalToken};
pub use crate::store::users::User;
