use serde::{Deserialize, Serialize};

use crate::domain::{Dependency, Result, SiteRole, Status};
use crate::ui::fields::Fields;

/// Which submissions a reviewer has in their list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct QueueQuery {
    item_type: Option<String>,
    dependency: Option<Dependency>,
    status: Option<Status>,
    desk: Option<SiteRole>,
    assignee: Option<String>,
    decided: bool,
    search: Option<String>,
}

impl QueueQuery {
    pub fn from_address(query: &Fields) -> Result<Self> {
        let text = |name| query.filled(name).map(str::to_owned);
        Ok(Self {
            item_type: text("type"),
            dependency: query.choice("dependency")?,
            status: query.choice("status")?,
            desk: query.choice("desk")?,
            assignee: text("assignee"),
            decided: text("decided").is_some(),
            search: text("q"),
        })
    }
}

#[cfg(feature = "ssr")]
mod server {
    use super::{Fields, QueueQuery, Result};
    use crate::domain::{Actor, ItemType, Named};
    use crate::service::reading::{Assignee, QueueFilter};

    impl QueueQuery {
        pub fn fields(&self) -> Fields {
            Fields::default()
                .and("decided", if self.decided { "true" } else { "" })
                .and("type", self.item_type.as_deref().unwrap_or_default())
                .and("dependency", self.dependency.map_or("", Named::name))
                .and("status", self.status.map_or("", Named::name))
                .and("desk", self.desk.map_or("", Named::name))
                .and("assignee", self.assignee.as_deref().unwrap_or_default())
                .and("q", self.search.as_deref().unwrap_or_default())
        }

        pub fn filter(&self, actor: &Actor) -> Result<QueueFilter> {
            Ok(QueueFilter {
                types: ItemType::filter(self.item_type.as_deref())?,
                dependency: self.dependency,
                status: self.status,
                desk: self.desk,
                assignee: self.assignee.as_deref().map(|name| Assignee::parse(name, actor)),
                decided: self.decided,
                search: self.search.clone(),
            })
        }

        pub fn unfiltered(&self) -> Self {
            Self { decided: self.decided, ..Self::default() }
        }
    }
}
