use crate::content::diff::{Block, Edit};
use crate::service::reading::{Against, Baseline, Comparison, FieldDiff};
use crate::ui::prelude::*;

pub fn view(item: &ItemView, comparison: &Comparison) -> AnyView {
    let words = |edit| comparison.fields.iter().map(|field| field.text.words(edit)).sum::<usize>();
    let choice = |baseline: &Baseline| {
        let visit = visit();
        let label = match baseline.against {
            Against::Live => t!("diff-against-live", version = baseline.version),
            Against::Previous => {
                t!("diff-against-previous", version = baseline.version, round = baseline.round.unwrap_or(1))
            }
        };
        let is_current = comparison.baseline.is_some_and(|chosen| chosen.against == baseline.against);
        let href = visit
            .query
            .clone()
            .with("tab", "changes")
            .with("against", baseline.against.name())
            .at(&visit.path);
        view! { <a href=href class="chip text-xs" aria-current=is_current.then_some("true")>{label}</a> }
    };
    view! {
        <div class="meta flex flex-wrap items-center gap-1.5">
            {t!("diff-compared-with")}
            {comparison.baselines.iter().map(choice).collect_view()}
            <span class="ml-auto font-medium text-ok">{t!("diff-added", count = words(Edit::Added))}</span>
            <span class="ml-1.5 font-medium text-danger">{t!("diff-removed", count = words(Edit::Removed))}</span>
        </div>
        {differences(item, &comparison.fields)}
    }
    .into_any()
}

pub fn differences(item: &ItemView, fields: &[FieldDiff]) -> AnyView {
    if fields.is_empty() {
        return empty_state(lu::LuCheck, t!("diff-none"), t!("diff-none-hint"), None);
    }
    fields.iter().map(|diff| field(item, diff)).collect_view().into_any()
}

fn field(item: &ItemView, diff: &FieldDiff) -> AnyView {
    let name = match (diff.field, diff.new_position.or(diff.old_position)) {
        ("chapters", _) if item.kind() != Kind::Story => t!("field-content"),
        ("chapters", Some(position)) => {
            let title = diff
                .new_position
                .and_then(|position| item.outline.chapters.get(position - 1))
                .map(|chapter| chapter.title.clone());
            [Some(chapter_name(position - 1, "")), title]
                .into_iter()
                .flatten()
                .filter(|part| !part.is_empty())
                .collect::<Vec<_>>()
                .join(" · ")
        }
        ("events", Some(position)) => t!("event-number", number = position),
        (field, _) => t!(&format!("field-{field}")),
    };
    let fate = match (diff.old_position, diff.new_position) {
        (None, Some(_)) => t!("diff-new"),
        (Some(_), None) => t!("diff-gone"),
        (Some(was), _) if diff.is_moved => t!("diff-moved", position = was),
        _ => String::new(),
    };
    view! {
        <h3 class="eyebrow mt-6">{dotted([name, fate])}</h3>
        <div class="diff mt-2 space-y-3 font-serif text-[0.9375rem]/[1.75] whitespace-pre-wrap" dir="auto">{diff.text.0.iter().map(block).collect_view()}</div>
    }
    .into_any()
}

fn block(block: &Block) -> AnyView {
    let piece = |(edit, text): &(Edit, String)| match edit {
        Edit::Same => text.clone().into_any(),
        Edit::Removed => view! { <del>{text.clone()}</del> }.into_any(),
        Edit::Added => view! { <ins>{text.clone()}</ins> }.into_any(),
    };
    match block {
        Block::Changed(pieces) => view! { <p>{pieces.iter().map(piece).collect_view()}</p> }.into_any(),
        Block::Unchanged(paragraphs) => view! {
            <details class="text-ink-2">
                <summary class="meta flex min-h-6 cursor-pointer items-center gap-3 font-sans before:flex-1 before:border-t before:border-dashed before:border-line-strong after:flex-1 after:border-t after:border-dashed after:border-line-strong">
                    {t!("diff-unchanged", count = paragraphs.len())}
                </summary>
                {paragraphs.iter().map(|text| view! { <p class="mt-3">{text.clone()}</p> }).collect_view()}
            </details>
        }
        .into_any(),
    }
}
