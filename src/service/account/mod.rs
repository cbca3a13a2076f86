//! Accounts, and signing in to them.

mod first_admin;
mod password;
mod register;
mod sign_in;
mod throttle;

pub use first_admin::{check_first_admin_link, create_first_admin, first_admin_link};
pub use password::reset_password;
pub use register::{NewAccount, add_user, register};
pub use sign_in::{
    Credential, LOGIN_LIFETIME, SignedIn, authenticate, forget_expired, me, sign_in, sign_out, start_login,
};

pub use crate::store::logins::Login;
pub use crate::store::users::User;
