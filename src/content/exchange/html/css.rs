//! The little of a stylesheet that bears on meaning: converters write italics as classes.

use std::collections::HashMap;

use crate::content::exchange::xml::Node;

const PROPERTIES: [&str; 4] = ["font-style", "font-weight", "display", "text-align"];

/// The keys are `.class` or `tag.class`. Rules with any other selector are ignored.
#[derive(Default)]
pub struct Classes(HashMap<String, [Option<String>; PROPERTIES.len()]>);

impl Classes {
    pub fn add(&mut self, sheet: &str) {
        let mut depth = 0_usize;
        for rule in sheet.split_inclusive('}') {
            // Rules inside `@media` apply only sometimes.
            let opened = rule.matches('{').count();
            let is_conditional = depth + opened > 1;
            depth = (depth + opened).saturating_sub(1);
            let Some((selectors, declarations)) =
                rule.trim_end_matches('}').split_once('{').filter(|_| !is_conditional)
            else {
                continue;
            };
            let values = PROPERTIES.map(|property| {
                declared(declarations, property).map(|value| value.chars().take(20).collect::<String>())
            });
            let selectors = selectors
                .rsplit("*/")
                .next()
                .unwrap_or_default()
                .rsplit(';')
                .next()
                .unwrap_or_default()
                .split(',')
                .map(str::trim);
            for selector in selectors
                .filter(|selector| selector.contains('.') && self.0.len() < 20_000)
                .collect::<Vec<_>>()
            {
                let known = self.0.entry(selector.to_owned()).or_default();
                known
                    .iter_mut()
                    .zip(&values)
                    .for_each(|(known, value)| *known = value.clone().or(known.take()));
            }
        }
    }

    pub fn setting<'a>(&'a self, element: &'a Node, property: &str) -> Option<&'a str> {
        let index = PROPERTIES.iter().position(|known| *known == property)?;
        let classes = element.attribute("class").unwrap_or_default().split_whitespace().take(10);
        let mut selectors =
            classes.flat_map(|class| [format!("{}.{class}", element.name), format!(".{class}")]);
        declared(element.attribute("style").unwrap_or_default(), property)
            .or_else(|| selectors.find_map(|selector| self.0.get(&selector)?[index].as_deref()))
    }
}

fn declared<'a>(declarations: &'a str, property: &str) -> Option<&'a str> {
    let mut pairs = declarations.rsplit(';').filter_map(|declaration| declaration.split_once(':'));
    pairs
        .find(|(name, _)| name.trim() == property)
        .map(|(_, value)| value.trim().trim_end_matches("!important").trim_end())
}
