//! A world's dates, calendar and templates, in words.

use super::{Locale, say};
use crate::domain::{Calendar, Month, Named, Template, TemplateField, When};

impl Locale {
    pub fn date_in_world(self, when: &When, year: i64) -> String {
        let [start, end] = when.typed(Some(year));
        let start = if when.day.is_some() { start } else { say!(self, "year", year = start) };
        if end.is_empty() { start } else { format!("{start} – {end}") }
    }

    pub fn calendar(self, calendar: &Calendar) -> String {
        // Every field is named, so that a new one does not compile until reviewers are shown it.
        let Calendar { months, weekdays, leap_rule, first_weekday } = calendar;
        let month = |Month { name, days, leap_days, id: _, former_names: _ }: &Month| match leap_days {
            0 => format!("{name} {days}"),
            leap => format!("{name} {days}+{leap}"),
        };
        let first = weekdays.get(*first_weekday).cloned().unwrap_or_default();
        let parts = [
            ("field-calendar-months", months.iter().map(month).collect::<Vec<_>>().join(", ")),
            ("field-calendar-weekdays", weekdays.join(", ")),
            ("field-calendar-leap_rule", leap_rule.clone()),
            ("field-calendar-first_weekday", first),
        ];
        parts
            .iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(key, text)| format!("{}: {text}", say!(self, key)))
            .collect::<Vec<_>>()
            .join("\n\n")
    }

    pub fn template(self, template: &Template) -> String {
        let field = |field: &TemplateField| {
            let kind = say!(self, &format!("field-kind-{}", field.kind.name()));
            let about: Vec<_> = [kind]
                .into_iter()
                .chain(field.choices.clone())
                .chain(field.secret.then(|| say!(self, "secret")))
                .collect();
            format!("{} ({})", field.label, about.join(", "))
        };
        format!(
            "{}: {}\n\n{}",
            template.name,
            template.fields.iter().map(field).collect::<Vec<_>>().join(", "),
            template.content
        )
    }
}
