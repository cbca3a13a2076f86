//! What places an item in its world: a calendar, eras, a map with pins, and relations. These types are a stored format,
//! which the API uses too.

use serde::{Deserialize, Serialize};

use super::{Calendar, ItemId, Picture, Secrecy};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Atlas {
    /// A world's, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub eras: Vec<Era>,
    /// A world's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<Calendar>,
    /// A world's or a location's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map: Option<Picture>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pins: Vec<Pin>,
    /// An entity's.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relations: Vec<EntityRelation>,
}

/// It lasts until the next begins.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Era {
    pub name: String,
    pub time_index: i64,
}

/// `x` and `y` are percentages of the map, from its top left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Pin {
    pub x: f64,
    pub y: f64,
    #[serde(default)]
    pub label: String,
    pub target_id: Option<ItemId>,
    #[serde(flatten)]
    pub secrecy: Secrecy,
}

/// It reads "this entity, label, target".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema), schemars(rename = "Tie"))]
pub struct EntityRelation {
    pub label: String,
    pub target_id: ItemId,
    /// It reads "target, reverse label, this entity".
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reverse_label: String,
    #[serde(flatten)]
    pub secrecy: Secrecy,
}

impl Atlas {
    pub const MAX_ERAS: usize = 100;
    pub const MAX_PINS: usize = 300;
    pub const MAX_RELATIONS: usize = 100;

    pub fn targets(&self) -> impl Iterator<Item = &ItemId> {
        self.labels().map(|(target, _)| target)
    }

    /// Returns the target and label of each pin and relation that has a target, including reverse labels.
    pub fn labels(&self) -> impl Iterator<Item = (&ItemId, &String)> {
        let pins = self.pins.iter().filter_map(|pin| Some((pin.target_id.as_ref()?, &pin.label)));
        let reversed = self
            .relations
            .iter()
            .filter(|relation| !relation.reverse_label.is_empty())
            .map(|relation| (&relation.target_id, &relation.reverse_label));
        pins.chain(self.relations.iter().map(|relation| (&relation.target_id, &relation.label)))
            .chain(reversed)
    }

    /// Removes every pin and relation whose target is not visible.
    #[must_use]
    pub fn showing(mut self, is_visible: impl Fn(&ItemId) -> bool) -> Self {
        self.pins.retain(|pin| pin.target_id.as_ref().is_none_or(&is_visible));
        self.relations.retain(|relation| is_visible(&relation.target_id));
        self
    }

    pub fn era_at(&self, time_index: i64) -> Option<&Era> {
        self.eras.iter().rfind(|era| era.time_index <= time_index)
    }
}
