use super::changes::clean_picture;
use super::{calendar, secrets};
use crate::domain::text::{self, MAX_LABEL};
use crate::domain::{
    Actor, Atlas, Calendar, EntityRelation, Era, Error, ItemType, Kind, Picture, Pin, Problem, Result,
};
use crate::store::{Conn, listing};

/// A field that is `None` is left unchanged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AtlasChanges {
    pub eras: Option<Vec<Era>>,
    pub calendar: Option<Option<Calendar>>,
    pub map: Option<Option<Picture>>,
    pub pins: Option<Vec<Pin>>,
    pub relations: Option<Vec<EntityRelation>>,
}

impl From<Atlas> for AtlasChanges {
    fn from(atlas: Atlas) -> Self {
        Self {
            eras: Some(atlas.eras),
            calendar: Some(atlas.calendar),
            map: Some(atlas.map),
            pins: Some(atlas.pins),
            relations: Some(atlas.relations),
        }
    }
}

impl AtlasChanges {
    /// A writer can point only at visible items. Entries with hidden targets stay, as the writer never got them.
    pub(super) async fn apply(
        &self,
        conn: &mut Conn,
        actor: &Actor,
        item_type: ItemType,
        atlas: &mut Atlas,
    ) -> Result<()> {
        let mut asked = self.cleaned(item_type)?;
        secrets::identify(&atlas.pins, &mut asked.pins);
        secrets::identify(&atlas.relations, &mut asked.relations);
        if self.calendar.is_some() {
            atlas.calendar = self
                .calendar
                .iter()
                .flatten()
                .next()
                .map(|asked| calendar::cleaned(asked, atlas.calendar.as_ref()))
                .transpose()?;
        }
        if self.eras.is_some() {
            atlas.eras.clone_from(&asked.eras);
        }
        if self.map.is_some() {
            atlas.map.clone_from(&asked.map);
        }
        if self.pins.is_none() && self.relations.is_none() {
            return Ok(());
        }
        let visible = listing::visible_among(
            conn,
            Some(actor),
            &atlas.targets().chain(asked.targets()).cloned().collect(),
        )
        .await?;
        if asked.targets().any(|id| !visible.contains(id) && atlas.targets().all(|known| known != id)) {
            return Err(Error::invalid("target_id", Problem::NotAnEntity));
        }
        let (shown, asked) =
            (atlas.clone().showing(|id| visible.contains(id)), asked.showing(|id| visible.contains(id)));
        if self.pins.is_some() && asked.pins != shown.pins {
            atlas.pins.retain(|pin| !shown.pins.contains(pin));
            atlas.pins.splice(..0, asked.pins);
        }
        if self.relations.is_some() && asked.relations != shown.relations {
            atlas.relations.retain(|relation| !shown.relations.contains(relation));
            atlas.relations.splice(..0, asked.relations);
        }
        Ok(())
    }

    pub(super) fn cleaned(&self, item_type: ItemType) -> Result<Atlas> {
        let era = |era: &Era| {
            Ok(Era {
                name: text::required_line("eras.name", &era.name, MAX_LABEL)?,
                time_index: era.time_index,
            })
        };
        let relation = |relation: &EntityRelation| {
            Ok(EntityRelation {
                label: text::required_line("relations.label", &relation.label, MAX_LABEL)?,
                reverse_label: text::line("relations.reverse_label", &relation.reverse_label, MAX_LABEL)?,
                ..relation.clone()
            })
        };
        let mut atlas = Atlas {
            eras: self.eras.iter().flatten().map(era).collect::<Result<_>>()?,
            calendar: self
                .calendar
                .iter()
                .flatten()
                .map(|asked| calendar::cleaned(asked, None))
                .next()
                .transpose()?,
            map: self.map.iter().flatten().map(clean_picture).next().transpose()?,
            pins: self.pins.iter().flatten().map(clean_pin).collect::<Result<_>>()?,
            relations: self.relations.iter().flatten().map(relation).collect::<Result<_>>()?,
        };
        atlas.eras.sort_by_key(|era| era.time_index);
        secrets::identify(&[], &mut atlas.pins);
        secrets::identify(&[], &mut atlas.relations);
        let has_map = matches!(item_type, ItemType::World | ItemType::Location);
        for (field, count, most, is_supported) in [
            ("eras", atlas.eras.len(), Atlas::MAX_ERAS, item_type == ItemType::World),
            ("calendar", atlas.calendar.iter().len(), 1, item_type == ItemType::World),
            ("map", atlas.map.iter().len(), 1, has_map),
            ("pins", atlas.pins.len(), Atlas::MAX_PINS, has_map),
            ("relations", atlas.relations.len(), Atlas::MAX_RELATIONS, item_type.kind() == Kind::Entity),
        ] {
            text::at_most(field, count, most)?;
            if count > 0 && !is_supported {
                return Err(Error::invalid(field, Problem::Unsupported));
            }
        }
        Ok(atlas)
    }
}

fn clean_pin(pin: &Pin) -> Result<Pin> {
    if ![pin.x, pin.y].iter().all(|percent| (0.0..=100.0).contains(percent)) {
        return Err(Error::invalid("pins.x", Problem::OutOfRange(0, 100)));
    }
    let line = if pin.target_id.is_some() { text::line } else { text::required_line };
    let [x, y] = [pin.x, pin.y].map(|percent| (percent * 100.0).round() / 100.0);
    Ok(Pin { x, y, label: line("pins.label", &pin.label, MAX_LABEL)?, ..pin.clone() })
}
