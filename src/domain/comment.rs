use super::{Actor, Item, ItemRole, Status, named_enum};

named_enum! {
    /// Who reads a thread, and so may answer in it. It is fixed when the thread begins.
    pub enum Audience {
        /// Begun outside review. It may quote a draft, so staff never get it.
        Members = "members",
        Review = "review",
        Staff = "staff",
    }
}

impl Audience {
    /// Assumes that the actor can see the item.
    pub fn includes(self, actor: &Actor, role: Option<ItemRole>) -> bool {
        let is_member = role >= Some(ItemRole::Member);
        match self {
            Self::Members => is_member,
            Self::Review => is_member || actor.role.reviews(),
            // Staff who are also writers of the item do not read their colleagues' notes on it.
            Self::Staff => actor.is_admin() || (actor.role.reviews() && !is_member),
        }
    }

    pub fn of_new_thread(item: &Item, staff_only: bool, has_quote: bool, quotes_held: bool) -> Self {
        match item.open_submission() {
            _ if quotes_held => Self::Members,
            _ if staff_only => Self::Staff,
            Some(_) => Self::Review,
            // This is a reply to the editors, unless it quotes text that they have not been sent.
            None if item.working.status == Status::NeedsRevision && !has_quote => Self::Review,
            None => Self::Members,
        }
    }
}
