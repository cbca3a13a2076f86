use crate::ui::prelude::*;
use reading::{Assignee, QueueFilter};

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

    pub fn fields(&self) -> Fields {
        let filters = [
            ("decided", self.decided.then_some("true")),
            ("type", self.item_type.as_deref()),
            ("dependency", self.dependency.map(Named::name)),
            ("status", self.status.map(Named::name)),
            ("desk", self.desk.map(Named::name)),
            ("assignee", self.assignee.as_deref()),
            ("q", self.search.as_deref()),
        ];
        Fields(
            filters
                .into_iter()
                .filter_map(|(name, value)| Some((name.to_owned(), value?.to_owned())))
                .collect(),
        )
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
