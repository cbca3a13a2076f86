//! Methods under the names that earlier releases gave them. Other items keep theirs through `old_name!`.

use crate::domain::{Actor, FileProblem, Item, Response, Result};
use crate::i18n::Locale;
use crate::store::subjects::{ChangeLog, Subjects};
use crate::store::{Db, Tx};

impl Item {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `revise_without_review`")]
    pub fn revise_unseen(&mut self, revision: i64) {
        self.revise_without_review(revision);
    }
}

impl Response {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `may_be_approved_by`")]
    pub fn is_approved_by(&self, actor: &Actor) -> bool {
        self.may_be_approved_by(actor)
    }
}

impl ChangeLog {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `left_unchanged`")]
    pub fn have_spared(&self, relied_on: &Subjects, since: i64) -> bool {
        self.left_unchanged(relied_on, since)
    }
}

impl Locale {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `file_problem`")]
    pub fn flaw(self, flaw: &FileProblem) -> String {
        self.file_problem(flaw)
    }
}

impl Db {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `write_private`")]
    pub async fn write_unseen(&self) -> Result<Tx> {
        self.write_private().await
    }
}

impl Tx {
    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `affects_visitors`")]
    pub fn seen(&mut self) {
        self.affects_visitors();
    }

    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `affects_visitors_in`")]
    pub fn seen_in(&mut self, subjects: &Subjects) {
        self.affects_visitors_in(subjects);
    }

    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `should_yield`")]
    pub fn has_had_its_turn(&self) -> bool {
        self.should_yield()
    }
}
